BeforeDiscovery {
    . "$PSScriptRoot/Support/FailureCases.ps1"
    . "$PSScriptRoot/Support/Platform.ps1"
}

BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/FailureHelpers.ps1"
    Add-Type -TypeDefinition @'
using System.Linq;

public sealed class FailingModel
{
    public double Bad;
    public volatile string Way;

    public double One(double[] x)
    {
        if (x[0] != Bad) return x[0];
        if (Way == "throws") throw new System.OperationCanceledException("no mesh");
        if (Way == "sleeps") System.Threading.Thread.Sleep(600_000);
        while (Way == "spins") { }
        return double.NaN;
    }

    public double[] Many(double[][] points) => points.Select(One).ToArray();
}
'@
}

Describe 'A script with -ThrottleLimit <Limit>' -ForEach @{ Limit = 1 }, @{ Limit = 2 } {
    It 'goes on past a point that <Name>' -ForEach $crashes {
        Assert-Skipped (Invoke-Failing $Fail 0, 5 @{ ThrottleLimit = $Limit }) 0, 5 $Report
        $timedBatches = @{ ThrottleLimit = $Limit; BatchSize = 8; TimeoutSeconds = 600 }
        Assert-Skipped (Invoke-Failing $Fail 0, 5 $timedBatches) 0, 5 $Report
    }

    It 'breaks off a call that hangs <Name>' -ForEach $hangs {
        $pulse = Join-Path $TestDrive (New-Guid)
        Assert-Skipped (Invoke-Failing $Fail 5 @{ ThrottleLimit = $Limit; TimeoutSeconds = 1.5 }) 5 '*timed out*1.5 s*'
        Test-Path $pulse | Should -Be ("$Fail" -like '*$program*')
        Test-Beating $pulse | Should -BeFalse
    }

    It 'tries a point again, and no more often than it is told' {
        $tries = [Collections.Concurrent.ConcurrentQueue[double]]::new()
        $model = { param($x) $tries.Enqueue($x); if (@($tries.ToArray() -eq $x).Count -lt 3) { throw 'busy' }; $x }
        (Invoke-LatticeModel $model @study -MaximumRetryCount 2 -ThrottleLimit $Limit).Points.Value | Should -Be $xs
        $tries.Count | Should -Be 48
        $tries.Clear()
        { Invoke-LatticeModel $model @study -MaximumRetryCount 1 -ThrottleLimit $Limit } | Should -Throw '*"busy"*'
    }

    It 'stops early when every point fails' {
        $tries = [Collections.Concurrent.ConcurrentQueue[double]]::new()
        $model = { param($x) $tries.Enqueue($x); throw 'no licence' }
        { Invoke-LatticeModel $model @skipping -MaximumEvaluation 4000 -ThrottleLimit $Limit } |
            Should -Throw '-Integrand: it failed at *, so the run was stopped*no licence*'
        $tries.Count | Should -BeLessThan 25
    }
}

Describe 'The error for a failed point' {
    It 'advises -SkipFailure only if <Command> has it' -ForEach @(
        @{ Command = 'Invoke-LatticeModel'; More = @{}; Advises = $true }
        @{ Command = 'Measure-LatticeProbability'; More = @{ Above = 1 }; Advises = $true }
        @{ Command = 'Invoke-LatticeIntegration'; More = @{}; Advises = $false }
    ) {
        $fault = { & $Command { throw 'no mesh' } -Dimension 1 @More -ErrorAction Stop } |
            Should -Throw '*no mesh*' -PassThru

        "$fault".Contains('-SkipFailure') | Should -Be $Advises
    }
}

Describe 'Compiled code' {
    It 'goes on past a point where <Method> <Way>' -ForEach @(
        @{ Method = 'One'; Way = 'throws'; Report = 'no mesh'; With = @{} }
        @{ Method = 'One'; Way = 'gives NaN'; Report = '*NaN*'; With = @{} }
        @{ Method = 'Many'; Way = 'throws'; Report = 'no mesh'; With = @{ BatchSize = 8 } }
        @{ Method = 'One'; Way = 'spins'; Report = '*timed out*'; With = @{ TimeoutSeconds = 1 } }
        @{ Method = 'Many'; Way = 'sleeps'; Report = '*timed out*'; With = @{ TimeoutSeconds = 1; BatchSize = 2 } }
    ) {
        $model = [FailingModel]@{ Bad = $xs[5]; Way = $Way }
        try { Assert-Skipped (Invoke-LatticeModel $model.$Method @skipping @With -ThrottleLimit 2) 5 $Report }
        finally { $model.Way = 'ends' }
    }

    It 'is left behind with its runspace when a script calls it and it spins' {
        $model = [FailingModel]@{ Bad = $xs[0]; Way = 'spins' }
        try { $run = Invoke-LatticeModel { $model.One($_) } @skipping -TimeoutSeconds 1 -ThrottleLimit 2 }
        finally { $model.Way = 'ends' }
        Assert-Skipped $run 0 '*timed out*'
    }
}

Describe 'A time-out' {
    It 'ends the run at its point without -SkipFailure, after the script has cleaned up' {
        $script:cleaned = $false
        $model = { param($x) try { Start-Sleep 600 } finally { $script:cleaned = $true } }
        { Invoke-LatticeModel $model @study -TimeoutSeconds 1 } | Should -Throw '*timed out after 1 s at *(x = *'
        $script:cleaned | Should -BeTrue
    }

    It 'breaks off a script that waits in compiled code' {
        Assert-Skipped (Invoke-Failing { [Threading.Thread]::Sleep(600000) } 5 @{ TimeoutSeconds = 1 }) 5 '*timed out*'
    }

    It 'passes on warnings with -ThrottleLimit <_>' -ForEach 1, 2 {
        $model = { param($x) Write-Warning 'coarse mesh'; $x }
        $written = Invoke-LatticeModel $model @study -TimeoutSeconds 600 -ThrottleLimit $_ 3>&1
        @($written -like 'coarse mesh').Count | Should -Be 16
    }

    It 'leaves the program of another worker alone' {
        $hung, $healthy = "$TestDrive/hung", "$TestDrive/healthy"
        $seen = [hashtable]::Synchronized(@{})
        $model = {
            param($x)
            if ($x -eq $xs[0]) { try { & $program $hung } finally { $seen.IsStopped = $true } }
            elseif ($x -eq $xs[1]) { Start-Sleep -Seconds 3 }
            elseif ($x -eq $xs[2]) {
                # This call spans the moment at which the first one runs out of time.
                $seen.Process = [Diagnostics.Process]::Start($program, "`"$healthy`"")
                while (-not $seen.IsStopped) { Start-Sleep -Milliseconds 20 }
                $seen.HasSurvived = -not $seen.Process.WaitForExit(200)
            }
            $x
        }
        try { $run = Invoke-LatticeModel $model @skipping -TimeoutSeconds 4.5 -ThrottleLimit 2 }
        finally { $seen.Process?.Kill($true) }
        Assert-Skipped $run 0 '*timed out*'
        $seen.HasSurvived | Should -BeTrue
        Test-Beating $hung | Should -BeFalse
    }

    It 'ends a child whose parent has gone' -Skip:(Test-Missing Unix 'Windows keeps no trace of where it came from') {
        $pulse = "$TestDrive/orphan"
        $fail = { sh -c "'$child' '$pulse' > /dev/null &"; Start-Sleep 600 }
        Assert-Skipped (Invoke-Failing $fail 5 @{ ThrottleLimit = 2; TimeoutSeconds = 1.5 }) 5 '*timed out*'
        Test-Path $pulse | Should -BeTrue
        Test-Beating $pulse | Should -BeFalse
    }

    It 'lets Ctrl+C through, and records no failure for it' {
        $begun, $path = "$TestDrive/begun", "$TestDrive/stopped.run"
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Job, $begun, $last)
                Import-Module $Manifest
                $model = { param($x) if ($x -eq $last) { $null = New-Item $begun; Start-Sleep 600 }; $x }
                Invoke-LatticeModel $model @Job -TimeoutSeconds 600
            })
        $job = $skipping + @{ CheckpointPath = $path }
        $running = $shell.AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", $job, $begun, $xs[9])).BeginInvoke()
        while (-not (Test-Path $begun) -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.Dispose()
        $run = Import-LatticeRun $path -WarningAction Ignore
        $run.Evaluations, $run.FailureCount | Should -Be 9, 0
    }
}

Describe '-TrustCheckpoint' {
    It 'has left a stored file of version 3 that resumes' {
        Copy-Item "$PSScriptRoot/../Fixtures/failures.version-3.checkpoint" "$TestDrive/stored.run"
        $job = @{
            Variable       = [ordered]@{ a = 'Uniform(0, 2)'; b = 'Uniform(1, 5)' }
            CheckpointPath = "$TestDrive/stored.run"
            Seed           = 7
        }
        $stored = Import-LatticeRun $job.CheckpointPath -WarningAction Ignore
        $stored.Evaluations, $stored.FailureCount | Should -Be 16, 2
        $stored.Failures.Error | Should -BeLike 'still no mesh'
        $model = { param($a, $b) if ($a -gt 1.8) { throw 'still no mesh' }; $a * $b }
        $run = Invoke-LatticeModel $model @job -MaximumEvaluation 16 -SkipFailure -WarningAction Ignore
        $run.Points.Value | Should -Be $stored.Points.Value
    }

    It 'evaluates only the failed points with the mended function, and still refuses other inputs' {
        $job = $skipping + @{ CheckpointPath = "$TestDrive/mended.run" }
        $null = Invoke-Failing { throw 'no mesh' } 0, 5 @{ CheckpointPath = $job.CheckpointPath }
        $script:calls = 0
        $mended = { param($x) $script:calls++; $x }
        { Invoke-LatticeModel $mended @job } | Should -Throw '*-TrustCheckpoint*'
        { Invoke-LatticeModel $mended @job -TrustCheckpoint -Variable @{ x = 'Uniform(0, 2)' } } |
            Should -Throw '*(changed: the inputs)*'
        (Invoke-LatticeModel $mended @job -TrustCheckpoint).Points.Value | Should -Be $xs
        (Invoke-LatticeModel $mended @job).FailureCount | Should -Be 0
        $script:calls | Should -Be 2
    }
}
