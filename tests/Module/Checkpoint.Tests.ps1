BeforeAll {
    Set-StrictMode -Version Latest
    $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/../../src/Build/Pwsh.ps1"
    $rule = New-LatticeRule -PointCount 64 -MinimumPointCount 16 -GeneratingVector 1, 19
    function Measure-Saved([string] $Path, [int] $Skip) {
        (Get-Content $Path | Select-Object -Skip $Skip | Measure-Object -Sum { [int] $_.Split(' ')[2] }).Sum
    }
}

Describe '-CheckpointPath' {
    BeforeEach {
        $path = Join-Path $TestDrive "$(New-Guid).checkpoint"
        $job = @{ Rule = $rule; ShiftCount = 2; CheckpointPath = $path; ErrorAction = 'Stop' }
    }

    It 'resumes a killed process with <_> runspaces, under the seed that it drew' -ForEach 1, 2 {
        $log = "$path.log"
        $null = New-Item $log -ItemType Directory
        Set-Content "$path.ps1" {
            param([string] $Manifest, [string] $Path, [int] $Limit)
            Import-Module $Manifest
            $log = "$Path.log"
            $rule = New-LatticeRule -PointCount 64 -MinimumPointCount 16 -GeneratingVector 1, 19
            $rule | Invoke-LatticeIntegration -ShiftCount 2 -CheckpointPath $Path -ThrottleLimit $Limit -Integrand {
                [IO.File]::WriteAllText("$log/$(New-Guid)", '')
                while ([IO.Directory]::GetFiles($log).Count -gt 80 -and -not (Test-Path "$log.go")) {
                    Start-Sleep -Milliseconds 100
                }
                [math]::Exp($_[0] * $_[1])
            } | ConvertTo-Json
        }
        $arguments = '-NoProfile', '-File', "$path.ps1", $manifest, $path, $_
        $process = [System.Diagnostics.Process]::Start((New-PwshStartInfo $arguments))
        try {
            while (@(Get-ChildItem $log).Count -le 80 -and -not $process.HasExited) { Start-Sleep -Milliseconds 50 }
            $process.HasExited | Should -BeFalse
        }
        finally { $process.Kill(); $process.WaitForExit() }

        $saved = Measure-Saved $path -Skip 1
        $seed = (Get-Content $path -First 1 | ConvertFrom-Json).seed
        Add-Content $path '1 40 3 12' -NoNewline
        Get-ChildItem $log | Remove-Item
        $null = New-Item "$log.go"
        $resumed = Invoke-Pwsh @arguments | ConvertFrom-Json

        $saved | Should -BeGreaterThan 30
        @(Get-ChildItem $log).Count | Should -Be (128 - $saved)
        $whole = $rule | Invoke-LatticeIntegration { [math]::Exp($_[0] * $_[1]) } -ShiftCount 2 -Seed $seed
        $resumed.Estimate, $resumed.StandardError, $resumed.Seed |
            Should -Be $whole.Estimate, $whole.StandardError, $seed
    }

    It 'resumes a file of version 1' {
        Copy-Item "$PSScriptRoot/../Fixtures/run.version-1.checkpoint" $path
        $script:calls = 0
        $model = @{ Shift = 0.5; Scale = [double[]] (1, 4); Name = 'ramp' }
        function Get-Ramp($x) { $x[0] / $model.Scale[0] + $x[1] / $model.Scale[1] - $model.Shift }
        $estimate = Invoke-LatticeIntegration { $script:calls++; Get-Ramp $_ } @job
        $script:calls | Should -Be 64
        $estimate | Should -Be ($rule | Invoke-LatticeIntegration { Get-Ramp $_ } -Seed 7 -ShiftCount 2)
    }

    It 'leaves a file of version 1 whole for the next run' {
        Copy-Item "$PSScriptRoot/../Fixtures/run.version-1.checkpoint" $path
        $model = @{ Shift = 0.5; Scale = [double[]] (1, 4); Name = 'ramp' }
        function Get-Ramp($x) { $x[0] / $model.Scale[0] + $x[1] / $model.Scale[1] - $model.Shift }
        foreach ($round in 1, 2) {
            $script:calls = 0
            $null = Invoke-LatticeIntegration { $script:calls++; Get-Ramp $_ } @job -WarningAction Stop
        }
        $script:calls | Should -Be 0
        (Get-Content $path -First 1 | ConvertFrom-Json).version | Should -Be 1
    }

    It 'resumes a file of version 2' {
        Copy-Item "$PSScriptRoot/../Fixtures/run.version-2.checkpoint" $path
        $model = { param($load, $span) [pscustomobject]@{ Sum = $load + $span; Work = $load * $span } }
        $variables = [ordered]@{ load = 'Uniform(0, 2)'; span = 'Uniform(1, 5)' }
        $estimates = Invoke-LatticeIntegration $model @job -Variable $variables -WarningAction Stop
        $estimates | Should -Be ($rule | Invoke-LatticeIntegration $model -Variable $variables -Seed 7 -ShiftCount 2)
        Measure-Saved $path -Skip 8 | Should -Be 64
    }

    It 'covers <Command> without a rule when it fails at call <FailAt>' -ForEach @(
        @{ Command = 'Invoke-LatticeIntegration'; FailAt = 5 }
        @{ Command = 'Invoke-LatticeIntegration'; FailAt = 300 }
        @{ Command = 'Measure-LatticeSensitivity'; FailAt = 300 }
    ) {
        $model = {
            if (--$script:left -eq 0) { throw 'out of time' }
            @{ A = [math]::Exp($_[0] * $_[1]); B = $_[2] * $_[2] }
        }
        $study = @{ Integrand = $model; Dimension = 3; MaximumEvaluation = 1000; ErrorAction = 'Stop' }
        $script:left = $FailAt
        { & $Command @study -CheckpointPath $path } | Should -Throw '*out of time*'

        $resumed = & $Command @study -CheckpointPath $path
        -$script:left | Should -Be ($resumed[0].Evaluations - $FailAt + 1)
        $resumed | Should -Be (& $Command @study -Seed $resumed[0].Seed)
    }

    It 'refuses other inputs or outputs, and a run without its rule' {
        $null = Invoke-LatticeIntegration { $_[0], $_[1] } @job -LowerLimit 0 -UpperLimit 2 -Output a, b
        { Invoke-LatticeIntegration { $_[0], $_[1] } @job -LowerLimit 0 -UpperLimit 3 -Output a, b } |
            Should -Throw '*(changed: the inputs)*'
        { Invoke-LatticeIntegration { $_[0], $_[1] } @job -LowerLimit 0 -UpperLimit 2 -Output b, a } |
            Should -Throw '*(changed: -Output)*'
        $job.Remove('Rule')
        { Invoke-LatticeIntegration { $_[0], $_[1] } @job -LowerLimit 0, 0 -UpperLimit 2 -Output a, b } |
            Should -Throw '*another rule*'
    }

    It 'refuses another seed, rule or script' {
        $null = Invoke-LatticeIntegration { $_[0] } @job -Seed 1
        { Invoke-LatticeIntegration { $_[0] } @job -Seed 2 } | Should -Throw '-CheckpointPath: *another seed, 1.*'
        { Invoke-LatticeIntegration { $_[0] } @job -Rule (New-LatticeRule -PointCount 64 -GeneratingVector 1, 27) } |
            Should -Throw '*another rule*'
        { Invoke-LatticeIntegration { $_[1] } @job } | Should -Throw '*another integrand (changed: the script)*'
    }

    It 'refuses the same script when <Changed> has changed' -ForEach @(
        @{ Changed = '$rate'; Change = { $rate = [math]::BitIncrement($rate) } }
        @{ Changed = '$using:floor'; Change = { $floor = 1 } }
        @{ Changed = '$model'; Change = { $model.Layers[1].Depth = 3 } }
        @{ Changed = 'function:Get-Inner'; Change = { function Get-Inner { 2 * $rate } } }
    ) {
        $rate, $floor, $model = 0.1, 0, @{ Layers = 1, [pscustomobject]@{ Depth = 2 } }
        $model.Self = $model
        function Get-Inner { $rate }
        function Get-Outer { Get-Inner }
        $integrand = { $_[0] + (Get-Outer) + $using:floor + $model.Layers[1].Depth }
        $null = Invoke-LatticeIntegration $integrand @job
        . $Change
        { Invoke-LatticeIntegration $integrand @job } | Should -Throw "*(changed: $Changed)*"
    }

    It 'is not put off by variables that only share a name with those of the integrand' {
        $integrand = {
            param($x)
            $sum = 0
            foreach ($term in $x) { $sum += $term }
            if ($sum -gt 1) { $top = 1 } else { $top = $sum }
            $top
        }
        $first = Invoke-LatticeIntegration $integrand @job
        $x = $sum = $term = $top = 5
        Invoke-LatticeIntegration $integrand @job -ThrottleLimit 2 | Should -Be $first
    }

    It 'knows compiled code again, and tells it from other code' {
        function New-Method([string] $Call) {
            # A new source file each time, since Add-Type refuses a name that it has seen.
            $dll = Join-Path $TestDrive "$(New-Guid).dll"
            $method = "public static double At(double[] x) => System.Math.$Call(x[0]);"
            Add-Type "public static class Wave { $method } // $dll" -OutputAssembly $dll
            [System.Reflection.Assembly]::Load([IO.File]::ReadAllBytes($dll)).GetType('Wave')::At
        }
        $first = Invoke-LatticeIntegration (New-Method Sin) @job
        Invoke-LatticeIntegration (New-Method Sin) @job | Should -Be $first
        { Invoke-LatticeIntegration (New-Method Cos) @job } | Should -Throw '*(changed: its code)*'
    }

    It 'follows the PowerShell location, and refuses a folder that does not exist' {
        Push-Location $TestDrive
        try {
            $null = Invoke-LatticeIntegration { 1 } @job -CheckpointPath 'run[1].checkpoint'
        } finally { Pop-Location }
        Test-Path -LiteralPath "$TestDrive/run[1].checkpoint" | Should -BeTrue
        { Invoke-LatticeIntegration { 1 } @job -CheckpointPath "$TestDrive/absent/run" } |
            Should -Throw '-CheckpointPath: *cannot be opened*'
    }
}
