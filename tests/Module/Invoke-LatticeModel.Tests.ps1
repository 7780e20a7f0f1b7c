BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RunHelpers.ps1"
}

Describe 'Invoke-LatticeModel' {
    It 'spends a budget of <_> exactly, and keeps what the model got and gave' -ForEach 2, 100, 257 {
        $seen = [Collections.Generic.List[double]]::new()
        $model = { param($a, $b) $seen.Add($a); $a + 2 * $b }

        $run = Invoke-LatticeModel $model -Variable $normalInputs -MaximumEvaluation $_ -Seed 3 -Name trial

        $run | Should -BeOfType ([LatticeQmc.LatticeRun])
        $run.Evaluations, $run.Points.Count, $seen.Count | Should -Be $_, $_, $_
        $run.Seed, $run.Name, $run.Converged, $run.Failures.Count | Should -Be 3, 'trial', $null, 0
        $run.Points.a | Sort-Object | Should -Be ($seen | Sort-Object)
        $run.Points | Where-Object { $_.Value -ne $_.a + 2 * $_.b } | Should -BeNullOrEmpty
    }

    It 'gives a run that must be piped to Measure-Lattice<_>, which says so' -ForEach @(
        'Integral', 'Distribution', 'Probability', 'Sensitivity'
    ) {
        $question, $limit = "Measure-Lattice$_", ($_ -eq 'Probability' ? @{ Above = 1 } : @{})

        { & $question (New-NormalRun 10) @limit -ErrorAction Stop } | Should -Throw '*Pipe the run to a question*'
    }

    It 'lets its points be indexed as an array is' {
        $points = (New-NormalRun 10).Points

        $points[3].Index, $points[-1].Index | Should -Be 3, 9
        $points[2..4].Index | Should -Be 2, 3, 4
        $points[10] | Should -BeNullOrEmpty
        $points.Length, [bool] (New-NormalRun 10).Failures | Should -Be 10, $false
        (Measure-LatticeIntegral -InputObject $points).Seed | Should -Be 1
    }

    It 'stops at a tolerance' {
        $run = Invoke-LatticeModel { 1 + $_[0] * $_[1] } -Dimension 2 -RelativeTolerance 1e-3 -Seed 1

        $run.Converged | Should -BeTrue
        Assert-Holds ($run | Measure-LatticeIntegral) 1.25 2.5e-3
    }

    It 'gives the same run on several runspaces, in batches and under its method''s name' {
        $run = New-NormalRun 100
        $batched = { param($a, $b) for ($i = 0; $i -lt $a.Count; $i++) { $a[$i] + 2 * $b[$i] } }

        (New-NormalRun 100 @{ ThrottleLimit = 2 }).StoredRun | Should -BeExactly $run.StoredRun
        (New-NormalRun 100 @{ Method = "$($run.Method)" }).StoredRun | Should -BeExactly $run.StoredRun
        (Invoke-LatticeModel $batched -Variable $normalInputs -MaximumEvaluation 100 -Seed 1 -BatchSize 16).StoredRun |
            Should -BeExactly $run.StoredRun
    }

    It 'records failures with their inputs, and says how many there were' {
        $warnings = @(New-AwkwardRun @{ WarningAction = 'Continue' } 3>&1)
        $run = $warnings[-1]

        $run.Failures.Count | Should -BeIn (1..6)
        $run.Failures.Index | Should -Be ($run.Points | Where-Object x -GT 0.97).Index
        $run.Failures.Error | Should -BeLike '*It broke.*'
        $run.Points[$run.Failures[0].Index].Mass | Should -BeNullOrEmpty
        "$($warnings[0])" | Should -BeLike "$($run.FailureCount) of 100 evaluations failed*It broke.*"
    }

    It 'resumes a checkpoint under the method that began it' {
        $checkpoint = @{ CheckpointPath = "$TestDrive/method.run" }
        $null = New-NormalRun 20 ($checkpoint + @{ Method = 'Lattice' })

        (New-NormalRun 30 $checkpoint).Method | Should -Be 'Lattice'
    }

    It 'refuses <Message> before the first evaluation' -ForEach @(
        @{ Given = @{ MaximumEvaluation = 1 }; Message = '-MaximumEvaluation: 1 *' }
        @{ Given = @{ MaximumEvaluation = 1e9 }; Message = '-MaximumEvaluation: *limit*' }
        @{ Given = @{ MaximumEvaluation = 1e7; Output = 1..10 }; Message = '-MaximumEvaluation: *past the limit*' }
        @{ Given = @{ TimeoutSeconds = 0 }; Message = '-TimeoutSeconds: 0 *' }
        @{ Given = @{ MaximumRetryCount = -1 }; Message = "*'MaximumRetryCount'*" }
        @{ Given = @{ TrustCheckpoint = $true }; Message = '-TrustCheckpoint: *-CheckpointPath*' }
        @{ Given = @{ RelativeTolerance = -1 }; Message = '-RelativeTolerance: *' }
        @{ Given = @{ Method = 'Best' }; Message = "*'Best' is not one choice*" }
        @{ Given = @{ CheckpointPath = 'no/such/folder/a.run' }; Message = '-CheckpointPath: *' }
    ) {
        $calls = [Collections.Generic.List[object]]::new()

        { Invoke-LatticeModel { $calls.Add($_); $_[0] } -Dimension 1 @Given -ErrorAction Stop } | Should -Throw $Message
        $calls.Count | Should -Be 0
    }

    It 'evaluates nothing for a question that is wrongly put' {
        $calls = [Collections.Generic.List[object]]::new()

        { Invoke-LatticeModel { $calls.Add($_); $_[0] } -Dimension 1 | Measure-LatticeDistribution -Percentile 200 } |
            Should -Throw '-Percentile: *200*'
        $calls.Count | Should -Be 0
    }
}

Describe 'Ctrl+C' {
    It 'shows progress, and then what <Command> had reached' -ForEach @(
        @{
            Command = 'Invoke-LatticeModel'; Quick = 200
            Reached = 'Stopped. The estimate so far is 3.3* ± *, from 128 evaluations with seed 1.*-CheckpointPath*'
        }
        @{
            Command = 'Measure-LatticeSensitivity'; Quick = 3000
            Reached = "Stopped. The share of 'x?' in the variance so far is 0.* alone and 0.* in total, from *"
        }
    ) {
        $stuck = [Threading.ManualResetEventSlim]::new()
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Command, [Threading.SemaphoreSlim] $quick, $stuck)
                Import-Module $Manifest
                $model = {
                    if ($quick.CurrentCount -in 1..10) { Start-Sleep -Milliseconds 80 }
                    if (-not $quick.Wait(0)) { $stuck.Set(); Start-Sleep -Seconds 600 }
                    3 + [math]::Abs($_[0] - $_[1])
                }
                & $Command $model -Dimension 2 -AbsoluteTolerance 1e-12 -Seed 1
            }).AddParameters(@($manifest, $Command, [Threading.SemaphoreSlim]::new($Quick), $stuck))
        try {
            $running = $shell.BeginInvoke()
            while (-not $stuck.IsSet -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
            $shell.Stop()

            "$($shell.Streams.Warning)" | Should -BeLike $Reached
            $shell.Streams.Progress.Activity | Should -Contain $Command
        }
        finally { $shell.Dispose() }
    }
}

Describe 'A run' {
    BeforeAll { $run = New-AwkwardRun }

    It 'survives Export-Clixml, also inside another object' {
        @{ Runs = @($run) } | Export-Clixml "$TestDrive/run.xml"
        $copy = (Import-Clixml "$TestDrive/run.xml").Runs[0]

        $copy | Should -BeOfType ([LatticeQmc.LatticeRun])
        $copy.Points | ConvertTo-Csv | Should -BeExactly ($run.Points | ConvertTo-Csv)
        $copy.Failures | ConvertTo-Csv | Should -BeExactly ($run.Failures | ConvertTo-Csv)
        Get-Answer $copy | Should -BeExactly (Get-Answer $run)
    }

    It 'is still a run when it was read before the module was loaded' {
        $run | Export-Clixml "$TestDrive/early.xml"
        $shell = [powershell]::Create().AddScript({
                param($Path, $Manifest)
                $early = Import-Clixml $Path
                Import-Module $Manifest
                $early.PSTypeNames[0], $early.Points.Count
                ($early | Measure-LatticeIntegral -WarningAction Ignore)[0].Estimate
            }).AddArgument("$TestDrive/early.xml").AddArgument($manifest)

        $found = try { $shell.Invoke() } finally { $shell.Dispose() }

        $mean = ($run | Measure-LatticeIntegral -WarningAction Ignore)[0].Estimate
        $found | Should -Be 'Deserialized.LatticeQmc.LatticeRun', 100, $mean
    }

    It 'goes into a job and comes back whole' -Skip:(Test-Missing Jobs 'it starts a job') {
        $job = Start-Job { Import-Module $using:manifest; $using:run }
        $copy = $job | Receive-Job -Wait -AutoRemoveJob

        $copy | Should -BeOfType ([LatticeQmc.LatticeRun])
        $copy.StoredRun | Should -BeExactly $run.StoredRun
    }

    It 'is made in a remote session on a German host, and is the same here' -Skip:(Test-Missing Ssh) {
        . "$PSScriptRoot/Support/SshServer.ps1"
        $server = Start-SshServer $TestDrive
        $connection = $server.Connection
        try {
            $remote, $lines = Invoke-Command @connection -ErrorAction Stop -ArgumentList $manifest, $PSScriptRoot {
                [cultureinfo]::CurrentCulture = 'de-DE'
                Import-Module $args[0]
                . "$($args[1])/Support/RunHelpers.ps1"
                $made = New-AwkwardRun
                $made, ($made.Points | ConvertTo-Csv -UseCulture | Out-String)
            }
        }
        finally { $server.Process.Kill() }

        $remote.StoredRun | Should -BeExactly $run.StoredRun
        Get-Answer ($lines | ConvertFrom-Csv -Delimiter ';') | Should -BeExactly (Get-Answer $remote)
    }

    It 'is told from a function' {
        { Measure-LatticeSensitivity $run -ErrorAction Stop } | Should -Throw '-Integrand: a run is not*Pipe*'
    }

    It 'is refused when its stored form is <Kind>' -ForEach @(
        @{ Kind = 'cut short'; Edit = { $_.Substring(0, $_.Length - 30) }; Message = '*damaged*' }
        @{ Kind = 'incomplete'; Edit = { $_ -replace '"values":\["[^"]*",', '"values":[' }; Message = '*damaged*' }
        @{ Kind = 'newer'; Edit = { $_ -replace '"version":1,"run"', '"version":99,"run"' }; Message = '*version 99*' }
        @{ Kind = 'of a new method'; Edit = { $_ -replace '"method":"', '"method":"Q' }; Message = "*method 'Q*" }
    ) {
        $stored = [pscustomobject]@{ StoredRun = $run.StoredRun | ForEach-Object $Edit }

        { $stored | Measure-LatticeIntegral -ErrorAction Stop } | Should -Throw $Message
    }

    It 'shows itself and its answers within 80 columns' {
        $WarningPreference = 'SilentlyContinue'
        $views = [ordered]@{
            'Evaluations +Failed' = $run
            'Estimate .*Failed' = $run | Measure-LatticeIntegral
            'Estimate +Low +High' = $run | Measure-LatticeDistribution
            'Above +Estimate +Low +High' = $run | Measure-LatticeProbability -Above 1
            'Total .*Unexplained' = $run | Measure-LatticeSensitivity
        }

        foreach ($header in $views.Keys) {
            $lines = $views[$header] | Out-String -Width 79 -Stream
            $lines -match $header | Should -Not -BeNullOrEmpty -Because $header
            $lines | Where-Object Length -GT 79 | Should -BeNullOrEmpty
        }

        # One after the other, as a script emits them, none falls back to a list.
        ($views.Values | ForEach-Object { $_ } | Out-String -Width 79 -Stream) -match ' : ' | Should -BeNullOrEmpty
    }
}
