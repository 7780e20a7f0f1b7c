BeforeDiscovery {
    . "$PSScriptRoot/Support/FailureCases.ps1"
    . "$PSScriptRoot/Support/Platform.ps1"
}

Describe 'Invoke-LatticeModel -Session' -Skip:(Test-Missing Ssh) {
    BeforeAll {
        $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
        Import-Module $manifest
        . "$PSScriptRoot/Support/SshServer.ps1"
        . "$PSScriptRoot/Support/FailureHelpers.ps1"
        $server = Start-SshServer $TestDrive
        $connection = $server.Connection
        $sessions = 1, 2 | ForEach-Object { New-PSSession @connection -ErrorAction Stop }
    }

    AfterAll {
        $sessions | Remove-PSSession
        $server.Process.Kill()
    }

    It 'goes on past a point that <Name>' -ForEach $crashes {
        Assert-Skipped (Invoke-Failing $Fail 0, 5 @{ Session = $sessions }) 0, 5 $Report
        $timedBatches = @{ Session = $sessions; BatchSize = 8; TimeoutSeconds = 600 }
        Assert-Skipped (Invoke-Failing $Fail 0, 5 $timedBatches) 0, 5 $Report
    }

    It 'breaks off a call that hangs <Name>' -ForEach $hangs {
        $pulse = Join-Path $TestDrive (New-Guid)
        Assert-Skipped (Invoke-Failing $Fail 5 @{ Session = $sessions; TimeoutSeconds = 1.5 }) 5 '*timed out*'
        Test-Path $pulse | Should -Be ("$Fail" -like '*$program*')
        Test-Beating $pulse | Should -BeFalse
        $sessions.Availability | Should -Be 'Available', 'Available'
    }

    It 'resumes a program that crashes and hangs after a kill, with nothing lost' {
        $folder = New-Item "$TestDrive/killed" -ItemType Directory

        # In 32 points it crashes at two or three, hangs at one or two, and crashes once at its third call.
        $null = New-OutsideProgram "$folder/simulate" -Cmd 'exit /b 1' -Sh @(
            'cd "${0%/*}"; echo "$1" >> calls'
            'case $1 in 0.1[0-7]*) exit 3 ;; 0.5[0-3]*) sleep 600 & echo $! >> sleepers; wait ;; esac'
            '[ "$(wc -l < calls)" -ge 3 ] && mkdir crashed 2> /dev/null && exit 4'
            'echo "$1"'
        )
        $connection | Export-Clixml "$folder/connection.xml"
        Set-Content "$folder/run.ps1" {
            Import-Module $args[0]
            $connection = Import-Clixml "$PSScriptRoot/connection.xml"
            $folder = $PSScriptRoot
            $job = @{
                Variable          = @{ x = 'Uniform(0, 1)' }
                MaximumEvaluation = 32
                Seed              = 1
                Session           = (New-PSSession @connection), (New-PSSession @connection)
                CheckpointPath    = "$folder/study.run"
                SkipFailure       = $true
                MaximumRetryCount = 1
                TimeoutSeconds    = 1.5
            }
            $model = { param($x) Start-Sleep -Milliseconds 250; & "$folder/simulate" $x }
            Invoke-LatticeModel $model @job -WarningAction Ignore | Export-Clixml "$folder/run.xml"
        }
        function Read-Run { Import-LatticeRun "$folder/study.run" -WarningAction Ignore -ErrorAction SilentlyContinue }

        $start = '-NoProfile', '-File', "$folder/run.ps1", $manifest
        $process = [Diagnostics.Process]::Start((New-PwshStartInfo $start))
        try {
            do { Start-Sleep -Milliseconds 200; $run = Read-Run }
            until ($process.HasExited -or ($run.Evaluations -ge 8 -and $run.FailureCount))
            $process.HasExited | Should -BeFalse
        }
        finally { $process.Kill($true); $process.WaitForExit() }

        $unfinished = Read-Run
        $unfinished.Evaluations | Should -BeIn (8..31)
        Start-Sleep -Seconds 2
        Remove-Item "$folder/calls"
        Invoke-Pwsh @start
        $run = Import-LatticeRun "$folder/study.run" -WarningAction Ignore

        $all = (Invoke-LatticeModel { param($x) $x } @study -MaximumEvaluation 32).Points.x
        $run.Points.x | Should -Be $all
        $run.Failures.Where{ $_.Error -like '*exit code*3*' }.x | Should -Be $all.Where{ $_ -ge 0.1 -and $_ -lt 0.18 }
        $run.Failures.Where{ $_.Error -like '*timed out*' }.x | Should -Be $all.Where{ $_ -ge 0.5 -and $_ -lt 0.54 }
        $run.Failures.Error -notmatch 'exit code.*3|timed out' | Should -BeNullOrEmpty
        $run.Points.Where{ $null -ne $_.Value -and [math]::Abs($_.Value - $_.x) -gt 1e-14 } | Should -BeNullOrEmpty
        (Import-Clixml "$folder/run.xml").StoredRun | Should -Be $run.StoredRun

        # The second process evaluated just the points that the file lacked.
        $rest = $all.Where{ $_ -notin $unfinished.Points.x }.ForEach{ [math]::Round($_, 9) } | Sort-Object
        (Get-Content "$folder/calls").ForEach{ [math]::Round([double] $_, 9) } | Sort-Object -Unique | Should -Be $rest
        $sleepers = Get-Content "$folder/sleepers"
        $sleepers | Should -Not -BeNullOrEmpty
        Get-Process -Id $sleepers -ErrorAction Ignore | Where-Object CommandLine | Should -BeNullOrEmpty
    }
}
