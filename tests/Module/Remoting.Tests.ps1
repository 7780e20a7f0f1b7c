BeforeDiscovery {
    . "$PSScriptRoot/Support/IntegrandCases.ps1"
    . "$PSScriptRoot/Support/OutputCases.ps1"
    . "$PSScriptRoot/Support/Platform.ps1"
}

Describe 'Invoke-LatticeIntegration -Session' -Skip:(Test-Missing Ssh) {
    BeforeAll {
        Set-StrictMode -Version Latest
        Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
        . "$PSScriptRoot/Support/SshServer.ps1"
        $server = Start-SshServer $TestDrive
        $connection = $server.Connection
        function Open-Session { New-PSSession @connection -ErrorAction Stop }
        $sessions = (Open-Session), (Open-Session)
        function Wait-Available($Session) {
            foreach ($try in 1..600) { if ($Session.Availability -eq 'Busy') { Start-Sleep -Milliseconds 100 } }
        }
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
        $large = @{
            Rule       = New-LatticeRule -PointCount 1024 -MinimumPointCount 256 -Dimension 300 -Weight 'j^-4'
            Seed       = 5
            ShiftCount = 4
            Transform  = 'Normal'
        }
        $integrand = { param($x) [math]::Exp($x[0] / 3 + $x[299] / 7) }
        $alone = Invoke-LatticeIntegration $integrand @large
        Invoke-LatticeIntegration $integrand @large -ThrottleLimit 3 | Should -Be $alone
        Invoke-LatticeIntegration $integrand @large -Session $sessions | Should -Be $alone
    }

    It 'uses both sessions, needs no module there, and leaves nothing behind' {
        $survey = {
            (Get-Variable -Scope Global).Name + (Get-ChildItem function:, alias:).Name +
                [AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'LatticeQmc|^mark$|Get-Mark'
        }
        $mark = "$TestDrive/worked"
        function Get-Mark { "$mark.$PID" }
        $null = & $Integrate { Set-Content (Get-Mark) ''; $_[0] }
        (Get-ChildItem "$mark.*").Extension.TrimStart('.') | Sort-Object |
            Should -Be (Invoke-Command $sessions { "$PID" } | Sort-Object)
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
        { & $Integrate $Integrand } |
            Should -Throw "-Integrand: it $Deed at the point with ShiftIndex 1 and Index 20, *"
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
        function Measure-Packet([string] $Kind) {
            @(Select-String -LiteralPath "$TestDrive/received" -SimpleMatch "<$Kind ").Count
        }
        $commandsBefore = Measure-Packet Command
        sh -c "kill -STOP $remoteProcess"
        try {
            { Invoke-LatticeIntegration { throw 'no mesh' } @job -Session $sluggish, $sessions[0] } |
                Should -Throw '*no mesh*'
        }
        finally { sh -c "kill -CONT $remoteProcess" }

        Measure-Packet Signal | Should -Be 0
        foreach ($try in 1..600) {
            if ((Measure-Packet Close) -lt $commandsBefore + 2) { Start-Sleep -Milliseconds 100 }
        }
        Measure-Packet Close | Should -Be ($commandsBefore + 2) -Because 'the set-up ends, and the clean-up follows'
        Wait-Available $sluggish
        Invoke-Command $sluggish { @(Get-Variable LatticeQmc* -Scope Global).Count } -ErrorAction Stop | Should -Be 0
    }

    It 'lets the others finish when a session is killed at work, and passes over it afterwards' {
        $doomed = Open-Session
        Invoke-Command $doomed { $global:lives = 3 }
        $death = "$TestDrive/death"
        $integrand = {
            if (-not (Test-Path variable:global:lives)) {
                while (-not (Test-Path $death)) { Start-Sleep -Milliseconds 20 }
            }
            elseif (--$global:lives -eq 0) {
                $null = New-Item $death
                [System.Diagnostics.Process]::GetCurrentProcess().Kill()
            }
            $_[0] + $_[1] / 4
        }
        foreach ($round in 1, 2) {
            Invoke-LatticeIntegration $integrand @job -Session $doomed, $sessions[0] -WarningVariable warnings 3>$null |
                Should -Be $expected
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

        Invoke-LatticeIntegration { $_[0] + $_[1] / 4 } @job -Session $doomed, $sessions[0] 3>$null |
            Should -Be $expected
    }

    It 'fails when the last session dies, and resumes elsewhere from the checkpoint' {
        $doomed = Open-Session
        Invoke-Command $doomed { $global:lives = 40 }
        $integrand = {
            if ((Test-Path variable:global:lives) -and --$global:lives -eq 0) {
                [System.Diagnostics.Process]::GetCurrentProcess().Kill()
            }
            $_[0] + $_[1] / 4
        }
        { Invoke-LatticeIntegration $integrand @job -Session $doomed -CheckpointPath "$TestDrive/run" } |
            Should -Throw '-Session: no session is left, with [1-3][0-9] of 62 values done*'
        Invoke-LatticeIntegration $integrand @job -CheckpointPath "$TestDrive/run" | Should -Be $expected
    }

    It 'breaks off a long point on Ctrl+C, and leaves the session fit for use' {
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Rule, $Session, $begun)
                Import-Module $Manifest
                $Rule | Invoke-LatticeIntegration {
                    $null = New-Item $begun
                    Start-Sleep -Seconds 600
                } -Session $Session
            }).AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", $rule, $sessions[0], "$TestDrive/begun"))
        $running = $shell.BeginInvoke()
        while (-not (Test-Path "$TestDrive/begun") -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Dispose()
        Wait-Available $sessions[0]
        Invoke-LatticeIntegration { $_[0] + $_[1] / 4 } @job -Session $sessions[0] | Should -Be $expected
    }

    Context 'with named inputs and several outputs' {
        BeforeAll {
            $named = $job + @{ Variable = [ordered]@{ load = 'Uniform(0, 2)'; span = 'Normal(5, 1)'; count = 4 } }
            $named.Rule = New-LatticeRule -PointCount 31 -GeneratingVector 1, 12
            $both = Invoke-LatticeIntegration { $_[0] + $_[1] / 4; $_[0] * $_[1] } @named -Output Sum, Work
        }

        It 'takes <Name>' -ForEach $sameOutputs {
            Invoke-LatticeIntegration @named @Given -Session $sessions | Should -Be $both
        }

        It 'names the variables where an output <Name>' -ForEach $outputFaults {
            { Invoke-LatticeIntegration @named @Given -Session $sessions } |
                Should -Throw "-Integrand: it $Deed the point *, (load = 1.9*"
        }

        It 'keeps names as text, and fields in their order' {
            $odd = [ordered]@{ "a'; throw 1; '" = 'Uniform(0, 2)'; Keys = 'Normal(5, 1)' }
            $model = {
                param(${a'; throw 1; '}, $Keys)
                [ordered]@{ 'z$(throw 2)' = ${a'; throw 1; '} * $Keys; '<a>' = $Keys; m = 2 * $Keys }
            }
            $estimates = Invoke-LatticeIntegration $model @named -Variable $odd -Session $sessions
            $estimates.Output | Should -Be 'z$(throw 2)', '<a>', 'm'
            $estimates[0].Estimate | Should -Be $both[1].Estimate
        }

        It 'gives the sensitivities of a local run' {
            $study = @{
                Integrand         = { param($load, $span) @{ Work = $load * $span } }
                Variable          = $named.Variable
                MaximumEvaluation = 600
                Seed              = 1
            }
            Measure-LatticeSensitivity @study -Session $sessions | Should -Be (Measure-LatticeSensitivity @study)
        }
    }

    It 'gives discrete inputs <Name>' -ForEach $sameDiscrete {
        . "$PSScriptRoot/Support/DiscreteModel.ps1"
        Invoke-LatticeIntegration @mixed @Given -Session $sessions | Should -Be $mixedEstimate
    }

    It 'resumes an outside program of three outputs after a kill, and matches a local run' {
        . "$PSScriptRoot/../../src/Build/Pwsh.ps1"
        $folder = New-Item "$TestDrive/killed" -ItemType Directory
        Set-Content "$folder/simulate" @'
#!/bin/sh
# Logs each call in $1. The first run hangs from its 60th call on, until it is let go.
echo >> "$1"
waits=0
while [ "${1##*/}" = first ] && [ "$(wc -l < "$1")" -ge 60 ] && [ ! -e "$1.go" ] &&
    [ $((waits += 1)) -lt 1200 ]; do sleep 0.1; done
LC_ALL=C awk -v a="$2" -v b="$3" 'BEGIN { printf "%.17g %.17g %.17g\n", a * b, a / b, exp(a) }'
'@
        chmod +x "$folder/simulate"
        $connection | Export-Clixml "$folder/connection.xml"
        Set-Content "$folder/run.ps1" {
            param([string] $Manifest, [string] $Log, [long] $LocalSeed = -1)
            Import-Module $Manifest
            $program = "$PSScriptRoot/simulate"
            $job = @{
                Variable          = [ordered]@{ a = 'Normal(1, 0.2)'; b = 'Uniform(1, 2)' }
                Output            = 'Product', 'Ratio', 'Growth'
                MaximumEvaluation = 300
            }
            if ($LocalSeed -ge 0) {
                $job.Seed, $hostLog = $LocalSeed, $Log
            }
            else {
                $connection = Import-Clixml "$PSScriptRoot/connection.xml"
                $job.Session = (New-PSSession @connection), (New-PSSession @connection)
                $job.CheckpointPath = "$PSScriptRoot/run.checkpoint"
                Invoke-Command $job.Session { $hostLog = $using:Log }
            }
            Invoke-LatticeIntegration { param($a, $b) & $program $hostLog $a $b } @job | ConvertTo-Json
        }
        $start = '-NoProfile', '-File', "$folder/run.ps1", "$PSScriptRoot/../../LatticeQmc.psd1"
        function Measure-Call([string] $Log) { @(Get-Content "$folder/$Log" -ErrorAction Ignore).Count }

        $process = [System.Diagnostics.Process]::Start((New-PwshStartInfo ($start + "$folder/first")))
        try {
            while ((Measure-Call first) -lt 60 -and -not $process.HasExited) { Start-Sleep -Milliseconds 50 }
            $process.HasExited | Should -BeFalse
        }
        finally { $process.Kill(); $process.WaitForExit(); $null = New-Item "$folder/first.go" }

        $saved = (Get-Content "$folder/run.checkpoint" | Select-Object -Skip 1 |
            ForEach-Object { [int] $_.Split(' ')[2] } | Measure-Object -Sum).Sum
        $resumed = Invoke-Pwsh @start "$folder/second"
        $estimates = $resumed | ConvertFrom-Json
        $estimates.Output | Should -Be 'Product', 'Ratio', 'Growth'
        [math]::Abs($estimates[0].Estimate - 1.5) | Should -BeLessThan 0.01
        $saved | Should -BeGreaterThan 0
        Measure-Call second | Should -Be ($estimates[0].Evaluations - $saved)
        Invoke-Pwsh @start "$folder/local" $estimates[0].Seed | Should -Be $resumed
    }

    It 'warns once of a variable that neither the caller nor a session has' {
        Invoke-Command $sessions { $hostScale = 1 }
        $null = Invoke-LatticeIntegration {
            $_[0] * $hostScale + $sigmaa
        } @job -Session $sessions -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike '*$sigmaa, which is set nowhere*'
    }

    It 'names the endpoint to use when a session says that it is Windows PowerShell 5.1' {
        $old = Open-Session
        Invoke-Command $old { $PSVersionTable['PSVersion'] = [version] '5.1.19041' }
        { Invoke-LatticeIntegration { $_[0] } @job -Session $old } |
            Should -Throw '-Session: *runs PowerShell 5.1*-ConfigurationName PowerShell.7*'
    }

    It 'asks for the version in syntax that Windows PowerShell 5.1 can parse' {
        $assembly = [LatticeQmc.Cmdlets.InvokeLatticeIntegrationCommand].Assembly
        $setUp = $assembly.GetType('LatticeQmc.Cmdlets.SessionScripts').GetField('SetUp').GetValue($null)
        $tokens = $null
        $null = [System.Management.Automation.Language.Parser]::ParseInput($setUp, [ref] $tokens, [ref] $null)
        $tokens.Text | Should -Contain '$PSVersionTable'
        $tokens.Kind -match '^(Question.*|AndAnd|OrOr|Clean)$' | Should -BeNullOrEmpty
    }

    It 'refuses a value that would arrive as text' {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('gain', [double]), $table.Rows.Add(4)
        $model = @{ Folder = Get-Item $PSHOME }
        { & $Integrate { $_[0] * $table.Rows[0].gain } } |
            Should -Throw '-Integrand: $table holds a DataTable, whose Rows*'
        { & $Integrate { $_[0] * $model.Folder.Parent.Name.Length } } | Should -Throw '-Integrand: $model*whose Parent*'
    }

    It 'refuses a delegate' {
        { & $Integrate ([Func[double[], double]] [System.Linq.Enumerable]::Sum) } |
            Should -Throw '-Session: a delegate cannot be sent*'
    }
}
