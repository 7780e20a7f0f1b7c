# Ways to take inputs and to give several outputs, which must behave alike wherever an integrand runs.
# The inputs are load, span and the fixed count = 4.

# Every one of these gives Sum = load + span / count, and then Work = load * span.
$sameOutputs = @(
    @{
        Name  = 'a record'
        Given = @{
            Integrand = {
                param($load, $span, $count)
                [pscustomobject]@{ Sum = $load + $span / $count; Work = $load * $span }
            }
        }
    }
    @{
        Name  = 'a hashtable, which is sorted'
        Given = @{ Integrand = { @{ Work = $_[0] * $_[1]; Sum = $_[0] + $_[1] / $_[2] } } }
    }
    @{
        Name  = 'parameters in another order, typed, and one with a default'
        Given = @{
            Integrand = {
                param([double] $Span, $by = 4, $load)
                [ordered]@{ Sum = $load + $span / $by; Work = $load * $span }
            }
        }
    }
    @{
        Name  = 'one table that is filled again and again'
        Given = @{
            Integrand = {
                param($x)
                $script:kept = $script:kept ?? [ordered]@{}
                $script:kept.Sum = $x[0] + $x[1] / 4
                $script:kept.Work = $x[0] * $x[1]
                $script:kept
            }
        }
    }
    @{
        Name  = 'inputs as fields of the point, one with the name of an array''s own'
        Given = @{ Integrand = { param($p) [ordered]@{ Sum = $_.load + $p.Span / $p.count; Work = $p[0] * $p.span } } }
    }
    @{
        Name  = 'inputs as fields of each point of a batch'
        Given = @{
            BatchSize = 5
            Integrand = { foreach ($p in $_) { [ordered]@{ Sum = $p.load + $p.span / 4; Work = $p.load * $p.span } } }
        }
    }
    @{
        Name  = 'fields chosen from a record'
        Given = @{
            Output    = 'Sum', 'Work'
            Integrand = {
                param($load, $span)
                [pscustomobject]@{ Log = 'ok'; work = $load * $span; Sum = $load + $span / 4 }
            }
        }
    }
    @{
        Name  = 'an unrolled array'
        Given = @{ Output = 'Sum', 'Work'; Integrand = { param($load, $span) $load + $span / 4; $load * $span } }
    }
    @{
        Name  = 'a whole array'
        Given = @{
            Output    = 'Sum', 'Work'
            Integrand = { param($x) , [double[]] (($x[0] + $x[1] / 4), ($x[0] * $x[1])) }
        }
    }
    foreach ($separator in ' ', ',', ', ', "`t", ';') {
        @{
            Name  = "a line parted by '$separator'"
            Given = @{
                Output    = 'Sum', 'Work'
                Integrand = {
                    param($load, $span)
                    (($load + $span / 4), ($load * $span)).ForEach{
                        $_.ToString('R', [cultureinfo]::InvariantCulture)
                    } -join $separator
                }.GetNewClosure()
            }
        }
    }
    @{
        Name  = 'a line with decimal commas'
        Given = @{
            Output    = 'Sum', 'Work'
            Integrand = {
                param($x)
                [string]::Format([cultureinfo] 'de-DE', '{0:R} {1:R}', $x[0] + $x[1] / 4, $x[0] * $x[1])
            }
        }
    }
    @{
        Name  = 'batches of points, as records'
        Given = @{
            BatchSize = 20
            Integrand = {
                param($points)
                foreach ($x in $points) { [pscustomobject]@{ Sum = $x[0] + $x[1] / 4; Work = $x[0] * $x[1] } }
            }
        }
    }
    @{
        Name  = 'batches of one point'
        Given = @{
            BatchSize = 1
            Output    = 'Sum', 'Work'
            Integrand = { foreach ($x in $_) { , (($x[0] + $x[1] / 4), ($x[0] * $x[1])) } }
        }
    }
    @{
        Name  = 'batches of points, unrolled'
        Given = @{
            BatchSize = 61
            Output    = 'Sum', 'Work'
            Integrand = { foreach ($x in $_) { $x[0] + $x[1] / 4; $x[0] * $x[1] } }
        }
    }
    @{
        Name  = 'batches by name, as a record of columns'
        Given = @{
            BatchSize = 61
            Integrand = {
                param($span, $load)
                $all = 0..($load.Count - 1)
                [pscustomobject]@{
                    Sum  = foreach ($at in $all) { $load[$at] + $span[$at] / 4 }
                    Work = $all.ForEach{ $load[$_] * $span[$_] }
                }
            }
        }
    }
)

# Each goes wrong where load is above 1.9, and the message must match.
$outputFaults = @(
    @{
        Name  = 'is NaN'
        Given = @{ Integrand = { param($load, $span) @{ A = 1; B = [math]::Sqrt(1.9 - $load) } } }
        Deed  = "returned NaN for 'B' at"
    }
    @{
        Name  = 'is text'
        Given = @{ Integrand = { param($load, $span) @{ A = 1; B = $load -gt 1.9 ? 'diverged' : 2 } } }
        Deed  = "returned 'diverged' for 'B', * at"
    }
    @{
        Name  = 'is missing'
        Given = @{
            Output    = 'A', 'B'
            Integrand = { param($load, $span) $load -gt 1.9 ? @{ A = 1 } : @{ A = 1; B = 2 } }
        }
        Deed  = "returned the output 'A', where -Output names the outputs 'A', 'B', at"
    }
    @{
        Name  = 'is one too many'
        Given = @{ Output = 'A', 'B'; Integrand = { param($load, $span) 1, 2; if ($load -gt 1.9) { 3 } } }
        Deed  = 'returned 3 values *-Output names 2, at'
    }
    @{
        Name  = 'is cut from its line'
        Given = @{ Output = 'A', 'B'; Integrand = { param($load, $span) $load -gt 1.9 ? '1' : '1 2' } }
        Deed  = "returned '1', where -Output names 2, at"
    }
    @{
        Name  = 'is NaN inside a batch'
        Given = @{
            BatchSize = 40
            Integrand = { param($load, $span) foreach ($one in $load) { [math]::Sqrt(1.9 - $one) } }
        }
        Deed  = 'returned NaN at'
    }
)

# The inputs are n = Integer(1, 4), stuff = Discrete(steel: 0.5, wood: 0.5) and x = Uniform(0, 1).
# Each of these gives $discrete's value, which is 0 unless it gets an integer, a label and a double.
$sameDiscrete = @(
    @{ Name = 'by name'; Given = @{ Integrand = { param($n, $stuff, $x) & $discrete $n $stuff $x } } }
    @{
        Name  = 'by name in a plain formula'
        Given = @{ Integrand = { param($n, $stuff, $x) 1 * ($n -is [int]) * ($stuff -ceq 'steel' ? $n : 7) * $x } }
    }
    @{ Name = 'in the point'; Given = @{ Integrand = { & $discrete $_[0] $_[1] $_[2] } } }
    @{ Name = 'as fields'; Given = @{ Integrand = { & $discrete $_.n $_.stuff $_.x } } }
    @{
        Name  = 'in a batch of points'
        Given = @{ BatchSize = 30; Integrand = { foreach ($p in $_) { & $discrete $p[0] $p[1] $p[2] } } }
    }
    @{
        Name  = 'in a batch of columns'
        Given = @{
            BatchSize = 30
            Integrand = {
                param($n, $stuff, $x)
                0..($n.Count - 1) | ForEach-Object { & $discrete $n[$_] $stuff[$_] $x[$_] }
            }
        }
    }
)
