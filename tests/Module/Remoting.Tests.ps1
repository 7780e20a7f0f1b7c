BeforeDiscovery {
    . "$PSScriptRoot/Support/IntegrandCases.ps1"
    . "$PSScriptRoot/Support/SshServer.ps1"
    $hasServer = [bool] (Find-SshServer)
    if (-not $hasServer) { Write-Warning 'The remoting tests are skipped: they need OpenSSH''s sshd, on Linux or macOS.' }
}

Describe 'Invoke-LatticeIntegration -Session' -Skip:(-not $hasServer) {
    BeforeAll {
        Set-StrictMode -Version Latest
        Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
        . "$PSScriptRoot/Support/SshServer.ps1"
        $server = Start-SshServer $TestDrive
        $connection = $server.Connection
        function Open-Session { New-PSSession @connection -ErrorAction Stop }
        $sessions = (Open-Session), (Open-Session)
        function Wait-Available($Session) { foreach ($try in 1..600) { if ($Session.Availability -eq 'Busy') { Start-Sleep -Milliseconds 100 } } }
        $rule = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 'j^-2'
        $job = @{ Rule = $rule; Seed = 1; ShiftCount = 2; ErrorAction = 'Stop' }
        $expected = Invoke-LatticeIntegration { $_[0] + $_[1] / 4 } @job
        $Integrate = { Invoke-LatticeIntegration $args[0] @job -Session $sessions }
    }

    AfterAll {
        Get-PSSession | Where-Object { $_.Runspace.ConnectionInfo.Port -eq $connection.Port } | Remove-PSSession
        $server.Process.Kill()
    }

    It 'gives the estimate of one thread and of several runspaces, to the last bit' {
        $large = @{ Rule = New-LatticeRule -PointCount 1024 -MinimumPointCount 256 -Dimension 300 -DerivativeBound 'j^-2'; Seed = 5; ShiftCount = 4; Transform = 'Normal' }
        $integrand = { param($x) [math]::Exp($x[0] / 3 + $x[299] / 7) }
        $alone = Invoke-LatticeIntegration $integrand @large
        Invoke-LatticeIntegration $integrand @large -ThrottleLimit 3 | Should -Be $alone
        Invoke-LatticeIntegration $integrand @large -Session $sessions | Should -Be $alone
    }

    It 'uses both sessions, needs no module there, and leaves nothing behind' {
        $survey = { (Get-Variable -Scope Global).Name + (Get-ChildItem function:, alias:).Name + [AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'LatticeQmc|^mark$|Get-Mark' }
        $mark = "$TestDrive/worked"
        function Get-Mark { "$mark.$PID" }
        $null = & $Integrate { Set-Content (Get-Mark) ''; 1 }
        (Get-ChildItem "$mark.*").Extension.TrimStart('.') | Sort-Object | Should -Be (Invoke-Command $sessions { "$PID" } | Sort-Object)
        Invoke-Command $sessions $survey | Should -BeNullOrEmpty
    }

    It 'can use what a session was given beforehand' {
        Invoke-Command $sessions { function Get-HostModel($x) { $x[0] + $x[1] / $hostDivisor }; $hostDivisor = 4 }
        & $Integrate { Get-HostModel $_ } | Should -Be $expected
    }

    It 'can use <Name>' -ForEach $sameFunction {
        & $Scene | Should -Be $expected
    }

    It 'names the point where the integrand <Name>' -ForEach $faults {
        $bad = ($rule | Get-LatticePoint -Seed 1 -ShiftCount 2 -Skip 20 -First 1)[-1].Coordinates[0]
        { & $Integrate $Integrand } | Should -Throw "-Integrand: it $Deed at the point with ShiftIndex 1 and Index 20, *"
        $sessions.Availability | Should -Be 'Available', 'Available'
    }

    It 'breaks off a long point in one session when the integrand fails in another' {
        Invoke-Command $sessions[0] { $global:isSlow = $true }
        $begun = "$TestDrive/slow"
        $integrand = {
            if (Test-Path variable:global:isSlow) { $null = New-Item $begun; Start-Sleep -Seconds 600 }
            while (-not (Test-Path $begun)) { Start-Sleep -Milliseconds 20 }
            throw 'no mesh'
        }
        { & $Integrate $integrand } | Should -Throw '-Integrand: it failed with "no mesh*'
        Wait-Available $sessions[0]
        $sessions.Availability | Should -Be 'Available', 'Available'
    }

    # Such a stop breaks the session only now and then, so the test looks at what was sent.
    It 'sends no stop for a command that the host has not begun, and cleans up when the host wakes' {
        $sluggish = New-PSSession @connection -Subsystem recorded -ErrorAction Stop
        $remoteProcess = Invoke-Command $sluggish { $PID }
        function Measure-Packet([string] $Kind) { @(Select-String -LiteralPath "$TestDrive/received" -SimpleMatch "<$Kind ").Count }
        $commandsBefore = Measure-Packet Command
        sh -c "kill -STOP $remoteProcess"
        try { { Invoke-LatticeIntegration { throw 'no mesh' } @job -Session $sluggish, $sessions[0] } | Should -Throw '*no mesh*' }
        finally { sh -c "kill -CONT $remoteProcess" }

        Measure-Packet Signal | Should -Be 0
        foreach ($try in 1..600) { if ((Measure-Packet Close) -lt $commandsBefore + 2) { Start-Sleep -Milliseconds 100 } }
        Measure-Packet Close | Should -Be ($commandsBefore + 2) -Because 'the set-up ends, and the clean-up follows'
        Wait-Available $sluggish
        Invoke-Command $sluggish { @(Get-Variable LatticeQmc* -Scope Global).Count } -ErrorAction Stop | Should -Be 0
    }

    It 'lets the others finish when a session is killed at work, and passes over it afterwards' {
        $doomed = Open-Session
        Invoke-Command $doomed { $global:lives = 3 }
        $death = "$TestDrive/death"
        $integrand = {
            if (-not (Test-Path variable:global:lives)) { while (-not (Test-Path $death)) { Start-Sleep -Milliseconds 20 } }
            elseif (--$global:lives -eq 0) { $null = New-Item $death; [System.Diagnostics.Process]::GetCurrentProcess().Kill() }
            $_[0] + $_[1] / 4
        }
        foreach ($round in 1, 2) {
            Invoke-LatticeIntegration $integrand @job -Session $doomed, $sessions[0] -WarningVariable warnings -WarningAction SilentlyContinue | Should -Be $expected
            "$warnings" | Should -BeLike "The session $($doomed.Name) on 127.0.0.1 was lost*take over*"
        }
    }

    It 'outlives a connection that breaks while something is being sent' {
        $doomed = Open-Session
        $remoteProcess = Invoke-Command $doomed { $PID }
        $null = Invoke-LatticeIntegration { 1 } @job -Session $doomed

        # An unsent byte in the pipe to ssh stands for the race, which would end this very process.
        $hidden = [System.Reflection.BindingFlags] 'Instance, Public, NonPublic'
        $transport = $doomed.Runspace
        foreach ($name in 'RunspacePool', 'RemoteRunspacePoolInternal', 'DataStructureHandler', 'TransportManager') {
            $transport = $transport.GetType().GetProperty($name, $hidden).GetValue($transport)
        }
        $field = $transport.GetType().GetField('_stdInWriter', $hidden)
        $field.GetValue($transport).BaseStream.WriteByte(32)
        Stop-Process -Id $remoteProcess -Force
        while ($field.GetValue($transport)) { Start-Sleep -Milliseconds 20 }

        Invoke-LatticeIntegration { $_[0] + $_[1] / 4 } @job -Session $doomed, $sessions[0] -WarningAction SilentlyContinue | Should -Be $expected
    }

    It 'fails when the last session dies, and resumes elsewhere from the checkpoint' {
        $doomed = Open-Session
        Invoke-Command $doomed { $global:lives = 40 }
        $integrand = { if ((Test-Path variable:global:lives) -and --$global:lives -eq 0) { [System.Diagnostics.Process]::GetCurrentProcess().Kill() }; $_[0] + $_[1] / 4 }
        { Invoke-LatticeIntegration $integrand @job -Session $doomed -CheckpointPath "$TestDrive/run" } | Should -Throw '-Session: no session is left, with [1-3][0-9] of 62 values done*'
        Invoke-LatticeIntegration $integrand @job -CheckpointPath "$TestDrive/run" | Should -Be $expected
    }

    It 'breaks off a long point on Ctrl+C, and leaves the session fit for use' {
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Rule, $Session, $begun)
                Import-Module $Manifest
                $Rule | Invoke-LatticeIntegration { $null = New-Item $begun; Start-Sleep -Seconds 600 } -Session $Session
            }).AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", $rule, $sessions[0], "$TestDrive/begun"))
        $running = $shell.BeginInvoke()
        while (-not (Test-Path "$TestDrive/begun") -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Dispose()
        Wait-Available $sessions[0]
        Invoke-LatticeIntegration { $_[0] + $_[1] / 4 } @job -Session $sessions[0] | Should -Be $expected
    }

    It 'refuses a delegate' {
        { & $Integrate ([Func[double[], double]] [System.Linq.Enumerable]::Sum) } | Should -Throw '-Session: a delegate cannot be sent*'
    }
}
