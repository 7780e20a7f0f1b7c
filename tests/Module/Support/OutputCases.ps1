# Ways to take inputs and to give several outputs, which must behave alike wherever an integrand runs.
# The inputs are load, span and the fixed count = 4.

# Every one of these gives Sum = load + span / count, and then Work = load * span.
$sameOutputs = @(
    @{
        Name  = 'a record'
        Given = @{ Integrand = { param($load, $span, $count) [pscustomobject]@{ Sum = $load + $span / $count; Work = $load * $span } } }
    }
    @{ Name = 'a hashtable, which is sorted'; Given = @{ Integrand = { @{ Work = $_[0] * $_[1]; Sum = $_[0] + $_[1] / $_[2] } } } }
    @{
        Name  = 'parameters in another order, typed, and one with a default'
        Given = @{ Integrand = { param([double] $Span, $by = 4, $load) [ordered]@{ Sum = $load + $span / $by; Work = $load * $span } } }
    }
    @{
        Name  = 'one table that is filled again and again'
        Given = @{ Integrand = { param($x) $script:kept = $script:kept ?? [ordered]@{}; $script:kept.Sum = $x[0] + $x[1] / 4; $script:kept.Work = $x[0] * $x[1]; $script:kept } }
    }
    @{
        Name  = 'fields chosen from a record'
        Given = @{
            Output    = 'Sum', 'Work'
            Integrand = { param($load, $span) [pscustomobject]@{ Log = 'ok'; work = $load * $span; Sum = $load + $span / 4 } }
        }
    }
    @{
        Name  = 'an unrolled array'
        Given = @{ Output = 'Sum', 'Work'; Integrand = { param($load, $span) $load + $span / 4; $load * $span } }
    }
    @{
        Name  = 'a whole array'
        Given = @{ Output = 'Sum', 'Work'; Integrand = { param($x) , [double[]] (($x[0] + $x[1] / 4), ($x[0] * $x[1])) } }
    }
    foreach ($separator in ' ', ',', ', ', "`t", ';') {
        @{
            Name  = "a line parted by '$separator'"
            Given = @{
                Output    = 'Sum', 'Work'
                Integrand = { param($load, $span) (($load + $span / 4), ($load * $span)).ForEach{ $_.ToString('R', [cultureinfo]::InvariantCulture) } -join $separator }.GetNewClosure()
            }
        }
    }
    @{
        Name  = 'a line with decimal commas'
        Given = @{
            Output    = 'Sum', 'Work'
            Integrand = { param($x) [string]::Format([cultureinfo] 'de-DE', '{0:R} {1:R}', $x[0] + $x[1] / 4, $x[0] * $x[1]) }
        }
    }
    @{
        Name  = 'batches of points, as records'
        Given = @{
            BatchSize = 20
            Integrand = { param($points) foreach ($x in $points) { [pscustomobject]@{ Sum = $x[0] + $x[1] / 4; Work = $x[0] * $x[1] } } }
        }
    }
    @{
        Name  = 'batches of one point'
        Given = @{ BatchSize = 1; Output = 'Sum', 'Work'; Integrand = { foreach ($x in $_) { , (($x[0] + $x[1] / 4), ($x[0] * $x[1])) } } }
    }
    @{
        Name  = 'batches of points, unrolled'
        Given = @{ BatchSize = 61; Output = 'Sum', 'Work'; Integrand = { foreach ($x in $_) { $x[0] + $x[1] / 4; $x[0] * $x[1] } } }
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
        Given = @{ Integrand = { param($load) @{ A = 1; B = [math]::Sqrt(1.9 - $load) } } }
        Deed  = "returned NaN for 'B' at"
    }
    @{
        Name  = 'is text'
        Given = @{ Integrand = { param($load) @{ A = 1; B = $load -gt 1.9 ? 'diverged' : 2 } } }
        Deed  = "returned 'diverged' for 'B', * at"
    }
    @{
        Name  = 'is missing'
        Given = @{ Output = 'A', 'B'; Integrand = { param($load) $load -gt 1.9 ? @{ A = 1 } : @{ A = 1; B = 2 } } }
        Deed  = "returned the output 'A', where -Output names the outputs 'A', 'B', at"
    }
    @{
        Name  = 'is one too many'
        Given = @{ Output = 'A', 'B'; Integrand = { param($load) 1, 2; if ($load -gt 1.9) { 3 } } }
        Deed  = 'returned 3 values *-Output names 2, at'
    }
    @{
        Name  = 'is cut from its line'
        Given = @{ Output = 'A', 'B'; Integrand = { param($load) $load -gt 1.9 ? '1' : '1 2' } }
        Deed  = "returned '1', where -Output names 2, at"
    }
    @{
        Name  = 'is NaN inside a batch'
        Given = @{ BatchSize = 40; Integrand = { param($load) foreach ($one in $load) { [math]::Sqrt(1.9 - $one) } } }
        Deed  = 'returned NaN at'
    }
)
