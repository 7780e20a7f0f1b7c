# Cases that must behave alike wherever an integrand runs.
# Each block sets a scene and passes its integrand to $Integrate.

# Every one of these computes x0 + x1 / 4.
$sameFunction = @(
    @{ Name = 'the point as $_'; Scene = { & $Integrate { $_[0] + $_[1] / 4 } } }
    @{ Name = 'the point as $args[0]'; Scene = { & $Integrate { $args[0][0] + $args[0][1] / 4 } } }
    @{
        Name  = 'a typed parameter and return'
        Scene = { & $Integrate { param([double[]] $x) return $x[0] + $x[1] / 4 } }
    }
    @{
        Name  = 'the point both ways, beside a command'
        Scene = { & $Integrate { param($x) Write-Output ($_[0] + $x[1] / 4) } }
    }
    @{ Name = 'a variable of the caller'; Scene = { $four = 4; & $Integrate { $_[0] + $_[1] / $four } } }
    @{
        Name  = 'a script variable'
        Scene = { $script:quarter = 0.25; & $Integrate { $_[0] + $_[1] * $script:quarter } }
    }
    @{
        Name  = '$using:'
        Scene = { $x = @{ By = 1, 4 }; & $Integrate { param($x) $x[0] / $using:x.By[0] + $x[1] / "$($using:x.By[1])" } }
    }
    @{
        Name  = 'a variable that is changed for one point only'
        Scene = { $four = 3; & $Integrate { $four = $four + 1; $_[0] + $_[1] / $four } }
    }
    @{
        Name  = 'a variable that is set for some points only'
        Scene = {
            $by = 4
            & $Integrate { if ($_[0] -lt 0.5) { $by = 8; return $_[0] + 2 * $_[1] / $by }; $_[0] + $_[1] / $by }
        }
    }
    @{
        Name  = 'a type that is set for some points only'
        Scene = {
            & $Integrate {
                if ($_[0] -lt 0.5) { [int] $k = 4; $_[0] + $_[1] / $k } else { $k = 0.25; $_[0] + $_[1] * $k }
            }
        }
    }
    @{ Name = 'a point that is overwritten'; Scene = { & $Integrate { param($x) $x[1] /= 4; $x[0] + $x[1] } } }
    @{
        Name  = 'functions, a filter and an alias'
        Scene = {
            $four = 4
            filter Get-Quarter { $_ / $four }
            function Get-Sum($Point) { $Point[0] + ($Point[1] | Get-Quarter) }
            Set-Alias total Get-Sum
            & $Integrate { total $_ }
        }
    }
    @{
        Name  = 'a function itself'
        Scene = { function Get-Sum($x) { $x[0] + $x[1] / 4 }; & $Integrate (Get-Command Get-Sum) }
    }
    @{ Name = 'a closure'; Scene = { & $Integrate (& { $four = 4; { $_[0] + $_[1] / $four }.GetNewClosure() }) } }
    @{
        Name  = 'a script block cast to a delegate'
        Scene = { $four = 4; & $Integrate ([Func[double[], double]] { param($x) $x[0] + $x[1] / $four }) }
    }
    @{
        Name  = 'a function of a module, with its state'
        Scene = {
            $module = New-Module -Name Model {
                $by = 1
                function Set-Model { $script:by = 4 }
                function Get-Model($x) { $x[0] + $x[1] / $by }
            } |
                Import-Module -PassThru
            try { Set-Model; & $Integrate { Get-Model $_ } } finally { Remove-Module $module }
        }
    }
    @{
        Name  = 'arrays, a matrix and script blocks inside a record'
        Scene = {
            $matrix = [double[,]]::new(2, 3)
            $matrix[1, 2] = 1
            $model = [pscustomobject]@{
                Items  = 1, 'b', $null, @()
                Matrix = $matrix
                Steps  = [ordered]@{ Last = @{ Divide = { $args[0] / $args[1] } } }
            }
            & $Integrate { $_[0] * $model.Matrix[1, 2] + (& $model.Steps[0].Divide $_[1] $model.Items.Length) }
        }
    }
    @{
        Name  = 'a table that holds itself, and one array under two names'
        Scene = {
            $first = [string[]] ('4', 'b')
            $mesh = @{ Second = $first; Files = [IO.DirectoryInfo[]] $PSHOME }
            $mesh.Self = $mesh
            & $Integrate {
                $_[0] * [object]::ReferenceEquals($first, $mesh.Second) * ($first -is [string[]]) +
                    $_[1] / $mesh.Second[0]
            }
        }
    }
    @{
        Name  = 'script blocks in a list, a dictionary, a queue and a stack, each bound to its worker'
        Scene = {
            $four = 3
            $step = { $args[0] / $four }
            $list = [Collections.Generic.List[scriptblock]] @({ $args[0] })
            $named = [Collections.Generic.Dictionary[string, object]]::new()
            $named.Steps = [Collections.Queue]::new((, [Collections.Generic.Stack[object]]::new(@(0, $step))))
            & $Integrate { $four = 4; (& $list[0] $_[0]) + (& $named.Steps.Peek().Peek() $_[1]) }
        }
    }
    @{
        Name  = 'a script method, a script property and a delegate'
        Scene = {
            $two = 2
            $model = [pscustomobject]@{
                PSTypeName = 'Model'
                By         = 2
                Keep       = [Func[double, double]] { $args[0] * $two }
            }
            $model | Add-Member ScriptMethod Halve { $args[0] / $this.By }
            $table = @{} | Add-Member ScriptProperty Two { $two } -PassThru
            & $Integrate {
                $model.Keep.Invoke($_[0]) / 2 * ($model.pstypenames[0] -eq 'Model') + $model.Halve($_[1]) / $table.Two
            }
        }
    }
    @{
        Name  = 'tables that keep their order and their case'
        Scene = {
            $json = '{"z": 1, "m": 4, "a": 100, "k": 7, "K": 8}' | ConvertFrom-Json -AsHashtable
            $exact = [hashtable]::new()
            $exact.t, $exact.T = 1, 2
            $sorted = [Collections.Generic.SortedDictionary[string, int]]::new([StringComparer]::OrdinalIgnoreCase)
            $sorted.b, $sorted.a = 2, 1
            $set = [Collections.Generic.HashSet[string]]::new([string[]] 'on', [StringComparer]::OrdinalIgnoreCase)
            & $Integrate {
                $one = ($exact.T - $exact.t) * ($json.K - $json.k) * $sorted.A
                $one *= @($sorted.Values)[0] * $set.Contains('ON')
                $one * @($json.Values)[0] * $_[0] + $_[1] / @($json.Values)[1]
            }
        }
    }
    @{
        Name  = 'a list as scratch space'
        Scene = {
            $scratch = [Collections.Generic.List[double]] @(7, 8)
            & $Integrate {
                $scratch.Clear()
                $scratch.AddRange($_)
                Start-Sleep -Milliseconds 1
                $scratch[0] + $scratch[1] / 4
            }
        }
    }
    @{
        Name  = 'a matrix of objects, and a table nested a hundred deep'
        Scene = {
            $cells = [object[,]]::new(2, 2)
            $cells[1, 0] = @{ By = 4 }
            1..100 | ForEach-Object { $cells = @{ Next = $cells } }
            & $Integrate { $at = $cells; while ($at -is [hashtable]) { $at = $at.Next }; $_[0] + $_[1] / $at[1, 0].By }
        }
    }
    @{
        Name  = 'defaults that come from variables of the same name'
        Scene = {
            $by, $scale = 4, 1
            function Get-Scaled($Value, $scale = $scale) { $Value * $scale }
            & $Integrate { param($x, $by = $by) (Get-Scaled $x[0]) + $x[1] / $by }
        }
    }
    @{ Name = '$OFS'; Scene = { $OFS = ''; & $Integrate { $_[0] + $_[1] / "$(0, 4)" } } }
    @{
        Name  = 'a script file'
        Scene = {
            Set-Content "$TestDrive/sum.ps1" 'using namespace System.Numerics',
                'param($x) $x[0] * [BigInteger]::One.Sign + $x[1] / 4'
            & $Integrate (Get-Command "$TestDrive/sum.ps1")
        }
    }
    @{
        Name  = 'a number as text'
        Scene = { & $Integrate { " $(($_[0] + $_[1] / 4).ToString('R', [cultureinfo]::InvariantCulture)) " } }
    }
)

# Each fails where x0 is $bad.
$faults = @(
    @{ Name = 'throws'; Integrand = { if ($_[0] -eq $bad) { throw 'no mesh' }; 1 }; Deed = 'failed with "no mesh*"' }
    @{
        Name      = 'divides by zero and carries on'
        Integrand = { if ($_[0] -eq $bad) { $null = 1 / 0 }; 1 }
        Deed      = 'failed with "*"'
    }
    @{
        Name      = 'writes an error and carries on'
        Integrand = { if ($_[0] -eq $bad) { Write-Error 'no file' }; 1 }
        Deed      = 'failed with "no file*"'
    }
    @{
        Name      = 'runs a program that fails'
        Integrand = {
            if ($_[0] -eq $bad) { & ($IsWindows ? $env:ComSpec : 'sh') ($IsWindows ? '/c' : '-c') 'exit 3' }
            1
        }
        Deed      = 'failed with "*exit code*3*"'
    }
    @{ Name = 'returns NaN'; Integrand = { $_[0] -eq $bad ? [double]::NaN : 1 }; Deed = 'returned NaN' }
    @{ Name = 'returns nothing'; Integrand = { if ($_[0] -ne $bad) { 1 } }; Deed = 'returned nothing' }
    @{ Name = 'returns $null'; Integrand = { $_[0] -eq $bad ? $null : 1 }; Deed = 'returned $null, *' }
    @{ Name = 'returns several values'; Integrand = { 1; if ($_[0] -eq $bad) { 2 } }; Deed = 'returned 2 values *' }
    @{ Name = 'returns a word'; Integrand = { $_[0] -eq $bad ? 'diverged' : 1 }; Deed = "returned 'diverged', *" }
    @{
        Name      = 'stops its pipeline'
        Integrand = { if ($_[0] -eq $bad) { throw [Management.Automation.PipelineStoppedException]::new() }; 1 }
        Deed      = 'failed with "*stopped*"'
    }
    @{
        Name      = 'continues'
        Integrand = { if ($_[0] -eq $bad) { continue }; 1 }
        Deed      = 'left through break, continue or exit'
    }
    @{ Name = 'exits'; Integrand = { if ($_[0] -eq $bad) { exit }; 1 }; Deed = 'left through break, continue or exit' }
)
