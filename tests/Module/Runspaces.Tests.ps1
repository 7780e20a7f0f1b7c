BeforeDiscovery {
    . "$PSScriptRoot/Support/OutputCases.ps1"
}

BeforeAll {
    $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/../../src/Build/Pwsh.ps1"
    $job = @{ Rule = New-LatticeRule 31 -GeneratingVector 1, 12; Seed = 1; ShiftCount = 2; ErrorAction = 'Stop' }

    class Spring {
        [double] $Rate = 3
        [double] Force([double] $x) { return $this.Rate * $x }
        static [double] Twice([double] $x) { return 2 * $x }
    }
}

Describe 'With -ThrottleLimit' {
    It 'refuses <Name> by name' -ForEach @(
        @{ Name = 'a method of a class'; Make = { [Spring]::new() }; Read = { $value.Force($_[0]) } }
        @{ Name = 'a class in a table'; Make = { @{ All = , [Spring]::new() } }; Read = { $value.All[0].Force($_[0]) } }
        @{ Name = 'a class as a value'; Make = { [Spring] }; Read = { $value::Twice($_[0]) } }
        @{
            Name = 'a script block in a shared table'
            Make = { [hashtable]::Synchronized(@{ Step = { $args[0] } }) }
            Read = { & $value.Step $_[0] }
        }
        @{
            Name = 'a script block in a tuple'
            Make = { [Tuple]::Create(1, { $args[0] }) }
            Read = { & $value.Item2 $_[0] }
        }
        @{
            Name = 'a function''s object'
            Make = { function Get-It($x) { $x }; Get-Command Get-It }
            Read = { & $value $_[0] }
        }
    ) {
        $value = & $Make
        (Invoke-LatticeIntegration $Read @job).Estimate | Should -BeGreaterThan 0.4
        { Invoke-LatticeIntegration $Read @job -ThrottleLimit 2 } |
            Should -Throw '-Integrand: $value *leave out -ThrottleLimit.'
    }

    It 'refuses a class that the script names' {
        { Invoke-LatticeIntegration { [Spring]::Twice($_[0]) } @job -ThrottleLimit 2 } |
            Should -Throw '-Integrand: it uses the PowerShell class Spring, whose method Twice*'
    }

    It 'takes the data of a class' {
        $spring = [Spring]::new()
        Invoke-LatticeIntegration { $spring.Rate * $_[0] } @job -ThrottleLimit 2 |
            Should -Be (Invoke-LatticeIntegration { 3 * $_[0] } @job)
    }

    It 'shares a collection that is made for threads' {
        $seen = [Collections.Concurrent.ConcurrentQueue[double]]::new()
        $null = Invoke-LatticeIntegration { $seen.Enqueue($_[0]); $_[0] } @job -ThrottleLimit 2
        $seen.Count | Should -Be 62
    }
}

Describe 'Discrete inputs with -ThrottleLimit <Limit>' -ForEach @{ Limit = 1 }, @{ Limit = 2 } {
    BeforeAll { . "$PSScriptRoot/Support/DiscreteModel.ps1" }

    It 'come as integers and labels <Name>' -ForEach $sameDiscrete {
        Invoke-LatticeIntegration @mixed @Given -ThrottleLimit $Limit | Should -Be $mixedEstimate
    }

    It 'are shown so at a failed point' {
        $model = { param($n, $stuff, $x) $n -eq 4 -and $stuff -eq 'wood' ? [int] $stuff : $x }
        { Invoke-LatticeIntegration $model @mixed -ThrottleLimit $Limit } |
            Should -Throw "*(n = 4, stuff = 'wood', x = *"
    }

    It 'draw a warning where they would round another number' {
        $model = { param($n, $stuff, $x) [math]::Max($n, 5 * $x) }
        { Invoke-LatticeIntegration $model @mixed -ThrottleLimit $Limit 3>$null } |
            Should -Throw '*Beside the integer $n*'
    }
}

Describe '-BatchSize' {
    It 'keeps each point with its weight under infinite limits' {
        $infinity = [double]::PositiveInfinity
        $plane = $job + @{ LowerLimit = -$infinity, 0; UpperLimit = $infinity, $infinity }
        $plane.Rule = New-LatticeRule 610 -GeneratingVector 1, 377
        $alone = Invoke-LatticeIntegration { [math]::Exp(-$_[0] * $_[0] - $_[1]) } @plane
        [math]::Abs($alone.Estimate - [math]::Sqrt([math]::PI)) | Should -BeLessThan 0.01
        $many = { foreach ($p in $_) { [math]::Exp(-$p[0] * $p[0] - $p[1]) } }
        Invoke-LatticeIntegration $many @plane -BatchSize 100 -ThrottleLimit 2 | Should -Be $alone
    }

    It 'makes smaller calls where a full one would not fit in memory' {
        Set-Content "$TestDrive/wide.ps1" {
            Import-Module $args[0]
            $rule = New-LatticeRule 32768 -GeneratingVector (0..999).ForEach{ 2 * $_ + 1 }
            $first = { foreach ($point in $_) { $point[0] } }
            ($rule | Invoke-LatticeIntegration $first -BatchSize 65536 -ShiftCount 2 -Seed 1).Estimate
        }
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try { $estimate = Invoke-Pwsh -NoProfile -File "$TestDrive/wide.ps1" $manifest }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
        [math]::Abs([double] $estimate - 0.5) | Should -BeLessThan 1e-4
    }
}
