# Ways for a model to fail, which -SkipFailure must record alike wherever it runs.

$crashes = @(
    @{ Name = 'throws'; Fail = { throw 'no mesh' }; Report = 'no mesh*' }
    @{ Name = 'writes an error'; Fail = { Write-Error 'no file' }; Report = 'no file*' }
    @{ Name = 'calls a method that throws'; Fail = { [int]::Parse('x') }; Report = '*Parse*' }
    @{ Name = 'calls no such command'; Fail = { Get-NoSuchThing }; Report = '*Get-NoSuchThing*' }
    @{
        Name   = 'ends an advanced function'
        Fail   = {
            [CmdletBinding()] param()
            $PSCmdlet.ThrowTerminatingError([Management.Automation.ErrorRecord]::new([exception] 'over', 'Id', 0, 0))
        }
        Report = 'over*'
    }
    @{ Name = 'is cancelled'; Fail = { throw [OperationCanceledException]::new('late') }; Report = 'late*' }
    @{
        Name   = 'stops its pipeline'
        Fail   = { throw [Management.Automation.PipelineStoppedException]::new() }
        Report = '*stopped*'
    }
    @{ Name = 'exits'; Fail = { exit }; Report = '*break, continue or exit*' }
    @{
        Name   = 'runs a program that fails'
        Fail   = { & ($IsWindows ? $env:ComSpec : 'sh') ($IsWindows ? '/c' : '-c') 'exit 3' }
        Report = '*exit code*3*'
    }
    @{ Name = 'returns infinity'; Fail = { [double]::PositiveInfinity }; Report = '*returned Infinity*' }
    @{ Name = 'returns nothing'; Fail = { }; Report = '*returned *' }
    @{ Name = 'returns a record of its error'; Fail = { @{ Error = 'diverged' } }; Report = '*Error*' }
)

# $program starts a child and waits for it. The child adds to the file that it is given for as long as it lives.
$hangs = @(
    @{ Name = 'in a program and its child'; Fail = { & $program $pulse } }
    @{ Name = 'waiting for a process'; Fail = { [Diagnostics.Process]::Start($program, "`"$pulse`"").WaitForExit() } }
    @{ Name = 'in a loop that catches errors'; Fail = { while ($true) { try { Start-Sleep 600 } catch { } } } }
)
