using namespace System.Numerics

BeforeDiscovery {
    . "$PSScriptRoot/Support/IntegrandCases.ps1"
}

BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 'j^-2'
    $expected = $rule | Get-LatticePoint -Seed 1 -ShiftCount 2 |
        Select-Object ShiftIndex, Index, Seed, @{
            Name       = 'Value'
            Expression = { $_.Coordinates[0] + $_.Coordinates[1] / 4 }
        } |
        Measure-LatticeIntegral -Rule $rule
    Add-Type -TypeDefinition @'
using System;
using System.Collections.Concurrent;
using System.Threading;

public sealed class TestIntegrand
{
    public double By = 4;
    public static ConcurrentDictionary<int, bool> Threads { get; } = new();
    public static double Sum(double[] x) => x[0] + x[1] / 4;
    public static Converter<double[], double> AsConverter() => Sum;
    public double Slow(double[] x)
    {
        Threads[Environment.CurrentManagedThreadId] = true;
        Thread.Sleep(1);
        return x[0] + x[1] / By;
    }
}
'@
}

Describe 'Invoke-LatticeIntegration' {
    It 'integrates with 16 shifts, an interval and the guarantee' {
        $large = New-LatticeRule -Tolerance 1e-3 -Dimension 100 -DerivativeBound 'j^-2'
        $estimate = $large | Invoke-LatticeIntegration -Integrand { param($x) [math]::Exp($x[0] + $x[1] / 4) } -Seed 1
        $integral = ([math]::E - 1) * 4 * ([math]::Exp(0.25) - 1)
        $integral | Should -BeGreaterThan $estimate.ConfidenceLow
        $integral | Should -BeLessThan $estimate.ConfidenceHigh
        $estimate.ShiftCount, $estimate.Evaluations, $estimate.ErrorBound, $estimate.Converged |
            Should -Be 16, (16 * $large.PointCount), ($large.ErrorBound / 4), $null
        $estimate | Out-String -Width 120 | Should -Match '1\.95\d+ +\d\.\d\de-04 +\d\.\d\de-04'
        ($estimate | ConvertTo-Csv -UseQuotes Never)[0] |
            Should -BeExactly ('Estimate,StandardError,ConfidenceLow,ConfidenceHigh,ErrorBound,PointCount,' +
                'ShiftCount,Evaluations,Seed,Converged,Output,Name,FailureCount,MaximumError')
    }

    It 'reports a seed that repeats the run' {
        $estimate = $rule | Invoke-LatticeIntegration { $_[0] }
        $rule | Invoke-LatticeIntegration { $_[0] } -Seed $estimate.Seed | Should -Be $estimate
    }

    It 'counts a Boolean as 1 or 0, and takes whole numbers' {
        ($rule | Invoke-LatticeIntegration { $_[0] -lt 10 / 31 } -Seed 1).Estimate | Should -Be (10 / 31)
        ($rule | Invoke-LatticeIntegration { 7 } -Seed 1).Estimate | Should -Be 7
    }

    It 'doubles n until the tolerance is met, and evaluates no point twice' {
        $embedded = New-LatticeRule -PointCount 4096 -MinimumPointCount 16 -Dimension 2 -DerivativeBound 1
        $script:calls = 0
        $estimate = $embedded |
            Invoke-LatticeIntegration { $script:calls++; $_[0] * $_[1] } -Seed 1 -RelativeTolerance 2e-3
        $estimate.Converged | Should -BeTrue
        $estimate.PointCount | Should -BeLessThan 4096
        $estimate.ConfidenceHigh / $estimate.Estimate | Should -BeLessOrEqual 1.002
        $script:calls | Should -Be $estimate.Evaluations
    }

    It 'says when the rule ran out, and when the bounds are wrong' {
        $estimate = $rule |
            Invoke-LatticeIntegration { 100 * $_[0] } -Seed 1 -AbsoluteTolerance 1e-9 -WarningVariable warnings 3>$null
        $estimate.Converged | Should -BeFalse
        $warnings[0] | Should -BeLike '*ran out at 31 points*'
        $warnings[1] | Should -BeLike '*does not keep the rule''s derivative bounds*'
    }

    It 'warns of coordinates that are counted from 1' {
        Set-StrictMode -Off
        $null = $rule | Invoke-LatticeIntegration { param($x) $x[1] * $x[2] } -WarningVariable warnings 3>$null
        "$warnings" | Should -BeLike 'The integrand reads $x`[2`]*'
        $null = $rule | Invoke-LatticeIntegration { $other = 1, 2, 3; $_[1] / $other[2] } -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }

    It 'sees the variables of the script that wrote the block, through a function of another module' {
        $relay = New-Module {
            function Invoke-Relay($Rule, $Block) {
                $four = 0
                $Rule | Invoke-LatticeIntegration $Block -Seed 1 -ShiftCount 2
            }
        }
        $four = 4
        & $relay { Invoke-Relay @args } $rule { $_[0] + $_[1] / $four } | Should -Be $expected
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'text'; Given = @{ Integrand = 'x^2' }; Message = "-Integrand: 'x^2' is not a function*" }
        @{
            Name    = 'a method of another shape'
            Given   = @{ Integrand = [math]::Exp }
            Message = '-Integrand: *double`[`]*'
        }
        @{
            Name    = 'a parameter for each coordinate'
            Given   = @{ Integrand = { param($x, $y) $x * $y } }
            Message = '-Integrand: *$y would never get a value*'
        }
        @{
            Name    = '$using: of nothing'
            Given   = @{ Integrand = { $using:absent } }
            Message = '*$using:absent*not set*'
        }
        @{
            Name    = 'a tolerance of 0'
            Given   = @{ Integrand = { 1 }; AbsoluteTolerance = 0 }
            Message = '-AbsoluteTolerance: 0 *'
        }
        @{ Name = 'no threads'; Given = @{ Integrand = { 1 }; ThrottleLimit = 0 }; Message = '*ThrottleLimit*' }
    ) {
        { Invoke-LatticeIntegration -Rule $rule @Given -ErrorAction Stop } | Should -Throw $Message
    }
}

Describe 'The guarantee' {
    BeforeAll {
        $rules = @{
            First    = $rule
            Second   = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 'j^-2' -Smoothness 2
            Periodic = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 1 -Space Periodic -Smoothness 2
            Gaussian = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 1 -Space Gaussian -GrowthRate 0
        }
        $gentle = { [math]::Sin($_[0]) / 1e6 }
        $normals = [ordered]@{ a = 'Normal(3, 2)'; b = 'LogNormal(0, 1)' }
    }

    It 'of a <Kind> rule is <Factor> times its own with <Name>' -ForEach @(
        @{ Kind = 'First'; Name = 'the tent'; Given = { @{ Transform = 'Tent' } }; Factor = 1 }
        @{ Kind = 'First'; Name = 'a box'; Given = { @{ LowerLimit = 1; UpperLimit = 3, 5 } }; Factor = 8 }
        @{ Kind = 'Second'; Name = 'nothing said'; Given = { @{} }; Factor = 1 }
        @{
            Kind   = 'Second'
            Name   = 'uniform variables'
            Given  = { @{ Variable = @{ a = 'Uniform(1, 3)'; b = 'Uniform(1, 5)' } } }
            Factor = 1
        }
        @{ Kind = 'Gaussian'; Name = 'nothing said'; Given = { @{} }; Factor = 1 }
        @{ Kind = 'Gaussian'; Name = 'normal variables'; Given = { @{ Variable = $normals } }; Factor = 1 }
    ) {
        $choice = & $Given
        ($rules[$Kind] | Invoke-LatticeIntegration $gentle @choice -Seed 1 -WarningAction Stop).ErrorBound |
            Should -Be ($Factor * $rules[$Kind].ErrorBound / 4)
    }

    It 'of a <Kind> rule is null, with a warning, with <Name>' -ForEach @(
        @{ Kind = 'First'; Name = 'the normal transform'; Given = { @{ Transform = 'Normal' } } }
        @{ Kind = 'First'; Name = 'normal variables'; Given = { @{ Variable = $normals } } }
        @{ Kind = 'Second'; Name = 'a triangular variable'; Given = { @{ Variable = @{ a = 'Triangular(0, 1, 3)' } } } }
        @{ Kind = 'Periodic'; Name = 'the tent'; Given = { @{ Transform = 'Tent' } } }
        @{ Kind = 'Gaussian'; Name = 'a covariance'; Given = { @{ Covariance = (1, 0.5), (0.5, 1) } } }
        @{ Kind = 'Gaussian'; Name = 'the unit box'; Given = { @{ LowerLimit = 0; UpperLimit = 1 } } }
        @{
            Kind  = 'Gaussian'
            Name  = 'normal variables under the tent'
            Given = { @{ Variable = $normals; Transform = 'Tent' } }
        }
    ) {
        $choice = & $Given
        $estimate = $rules[$Kind] |
            Invoke-LatticeIntegration $gentle @choice -WarningVariable warnings -WarningAction SilentlyContinue
        $estimate.ErrorBound | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike 'There is no ErrorBound: *'
    }

    It 'of a second-order rule is the first-order one without the tent' {
        $firstOrder =
            New-LatticeRule -PointCount 31 -GeneratingVector $rules.Second.GeneratingVector -DerivativeBound 'j^-2'
        $rules.Second | Invoke-LatticeIntegration $gentle -Seed 1 -Transform None |
            Should -Be ($firstOrder | Invoke-LatticeIntegration $gentle -Seed 1)
    }

    It 'comes with the transform of a <Kind> rule, <Transform>' -ForEach @(
        @{ Kind = 'Second'; Transform = 'Tent' }
        @{ Kind = 'Gaussian'; Transform = 'Normal' }
    ) {
        $bare = New-LatticeRule -PointCount 31 -GeneratingVector $rules[$Kind].GeneratingVector
        $own = $rules[$Kind] | Invoke-LatticeIntegration $gentle -Seed 1
        $own.Estimate | Should -Be ($bare | Invoke-LatticeIntegration $gentle -Seed 1 -Transform $Transform).Estimate

        $rules[$Kind] | Export-LatticePoint "$TestDrive/own.csv" -Seed 1 -ShiftCount 16
        Import-Csv "$TestDrive/own.csv" |
            Select-Object ShiftIndex, Index, Seed, @{
                Name       = 'Value'
                Expression = { [math]::Sin([double] $_.x1) / 1e6 }
            } |
            Measure-LatticeIntegral $rules[$Kind] | Should -Be $own
    }

    It 'of a second-order rule is not claimed for points that were exported without the tent' {
        $rules.Second | Export-LatticePoint "$TestDrive/plain.csv" -Seed 1 -ShiftCount 16 -Transform None
        Import-Csv "$TestDrive/plain.csv" |
            Select-Object *, @{ Name = 'Value'; Expression = { [math]::Sin([double] $_.x1) / 1e6 } } |
            Measure-LatticeIntegral $rules.Second |
            Should -Be ($rules.Second | Invoke-LatticeIntegration $gentle -Seed 1 -Transform None)
    }

    It 'does not turn the unit box of a Gaussian rule into normal variables' {
        $estimate = $rules.Gaussian |
            Invoke-LatticeIntegration { $_[0] } -LowerLimit 0 -UpperLimit 1 -Seed 1 -WarningAction SilentlyContinue
        [math]::Abs($estimate.Estimate - 0.5) | Should -BeLessThan 0.01
    }

    It 'is withheld from the one output that breaks the bounds' {
        $small, $large = $rule |
            Invoke-LatticeIntegration {
                $_[0], (100 * $_[0])
            } -Output Small, Large -Seed 1 -WarningVariable warnings -WarningAction SilentlyContinue
        $small.ErrorBound, $large.ErrorBound | Should -Be ($rule.ErrorBound / 4), $null
        "$warnings" | Should -BeLike "*The output 'Large' does not keep*"
    }
}

Describe 'No false certainty' {
    BeforeAll { $embedded = New-LatticeRule 1024 2 -Weight 1 -MinimumPointCount 16 -Name corner }

    It 'comes from a rare event that the first level misses' {
        $estimate = $embedded |
            Invoke-LatticeIntegration { $_[0] -lt .03 -and $_[1] -lt .03 } -Seed 1 -RelativeTolerance 1e-2 3>$null
        $estimate.Converged | Should -BeFalse
        $estimate.ConfidenceLow | Should -BeLessThan 9e-4
        $estimate.ConfidenceHigh | Should -BeGreaterThan 9e-4
    }

    It 'comes from values that never varied' {
        $estimate = $embedded |
            Invoke-LatticeIntegration { $_[0] -lt 0 } -RelativeTolerance 1e-2 -WarningVariable warnings 3>$null
        $estimate.Evaluations, $estimate.Converged, $estimate.Name | Should -Be 8192, $false, 'corner'
        "$warnings" | Should -BeLike '*never varied*8192 points*'
    }

    It 'comes from a large offset' {
        $estimate = New-LatticeRule 127 2 1e-3 | Invoke-LatticeIntegration { 1e12 + 1e-3 * $_[0] } -Seed 1
        $rounding = [math]::BitIncrement(1e12) - 1e12
        $estimate.ErrorBound, ($estimate.ConfidenceHigh - $estimate.Estimate) | Should -BeGreaterOrEqual $rounding
    }

    It 'is asked of a zero integral, which is told of -AbsoluteTolerance' {
        $job = @{
            Rule              = $embedded
            Seed              = 1
            AbsoluteTolerance = 0
            RelativeTolerance = 1e-2
            WarningVariable   = 'warnings'
            WarningAction     = 'SilentlyContinue'
        }
        (Invoke-LatticeIntegration { $_[0] } @job).Converged | Should -BeTrue
        (Invoke-LatticeIntegration { $_[0] - 0.5 } @job).Converged | Should -BeFalse
        "$warnings" | Should -BeLike '*may be 0*give -AbsoluteTolerance.'
    }
}

Describe '-PerLevel' {
    It 'gives each level of a rule the estimate that a budget would stop at' {
        $job = @{ Rule = New-LatticeRule 64 2 1 -MinimumPointCount 16; Integrand = { $_[0] * $_[1] }; Seed = 1 }
        Invoke-LatticeIntegration @job -PerLevel |
            Should -Be (256, 512, 1024).ForEach{ Invoke-LatticeIntegration @job -MaximumEvaluation $_ }
    }
}

Describe 'A script block with -ThrottleLimit <Limit>' -ForEach @{ Limit = 1 }, @{ Limit = 2 } {
    BeforeAll {
        $Integrate = {
            $rule | Invoke-LatticeIntegration $args[0] -Seed 1 -ShiftCount 2 -ThrottleLimit $Limit -ErrorAction Stop
        }
    }

    It 'can use <Name>' -ForEach $sameFunction {
        & $Scene | Should -Be $expected
    }

    It 'names the point where it <Name>' -ForEach $faults {
        $bad = ($rule | Get-LatticePoint -Seed 1 -ShiftCount 2 -Skip 20 -First 1)[-1].Coordinates[0]
        { & $Integrate $Integrand } |
            Should -Throw ("-Integrand: it $Deed at the point with ShiftIndex 1 and Index 20, " +
                '*-Seed 1 -ShiftCount 2 -Skip 20 -First 1.')
    }

    It 'has the folder, the script root and the namespaces of its caller' {
        Push-Location $TestDrive
        try {
            Set-Content four.txt 4
            $root = $PSScriptRoot
            & $Integrate {
                $_[0] * [BigInteger]::One.Sign + $_[1] / (Get-Content four.txt) * ($PSScriptRoot -eq $root)
            } |
                Should -Be $expected
        }
        finally { Pop-Location }
    }

    It 'passes on its warnings' {
        (& $Integrate { Write-Warning 'coarse mesh'; $_[0] } 3>&1).Where{ "$_" -eq 'coarse mesh' } |
            Should -HaveCount 62
    }
}

Describe 'Several runspaces' {
    It 'all get work, share other objects, and are closed afterwards' {
        $before = @(Get-Runspace).Count
        $seen = [System.Collections.Concurrent.ConcurrentDictionary[int, bool]]::new()
        $null = $rule |
            Invoke-LatticeIntegration { $seen[[runspace]::DefaultRunspace.Id] = $true; $_[0] } -ThrottleLimit 3
        $seen.Count | Should -Be 3
        @(Get-Runspace).Count | Should -Be $before
    }

    It 'each get their own copy of an array' {
        $scratch = [double[]]::new(1)
        $rule |
            Invoke-LatticeIntegration {
                $scratch[0] = $_[0]
                $scratch[0] + $_[1] / 4
            } -Seed 1 -ShiftCount 2 -ThrottleLimit 2 |
            Should -Be $expected
        $scratch[0] | Should -Be 0
    }

    It 'refuse closures that give one name two values' {
        $first, $second = (1, 4).ForEach{ $by = $_; { $args[0] / $by }.GetNewClosure() }
        {
            $rule |
                Invoke-LatticeIntegration { (& $first $_[0]) + (& $second $_[1]) } -ThrottleLimit 2 -ErrorAction Stop
        } |
            Should -Throw '*$by means different things*'
    }
}

Describe 'A delegate' {
    It 'may be <Name>' -ForEach @(
        @{ Name = 'a static method'; Make = { [TestIntegrand]::Sum } }
        @{ Name = 'a Func'; Make = { [Func[double[], double]] [TestIntegrand]::Sum } }
        @{ Name = 'of another delegate type'; Make = { [TestIntegrand]::AsConverter() } }
        @{
            Name = 'a method of a PowerShell class'
            Make = {
                class Scripted { static [double] Sum([double[]] $x) { return $x[0] + $x[1] / 4 } }
                [Scripted]::Sum
            }
        }
    ) {
        $rule | Invoke-LatticeIntegration (& $Make) -Seed 1 -ShiftCount 2 | Should -Be $expected
    }

    It 'runs on <Name>' -ForEach @(
        @{ Name = 'every core'; Given = @{}; Threads = [math]::Min([Environment]::ProcessorCount, 62) }
        @{ Name = 'as many threads as it is allowed'; Given = @{ ThrottleLimit = 1 }; Threads = 1 }
    ) {
        $model = [TestIntegrand]::new()
        [TestIntegrand]::Threads.Clear()
        $rule | Invoke-LatticeIntegration $model.Slow -Seed 1 -ShiftCount 2 @Given | Should -Be $expected
        [TestIntegrand]::Threads.Count | Should -Be $Threads
    }

    It 'is told from one with other data by a checkpoint' {
        $model = [TestIntegrand]::new()
        $job = @{
            Rule           = $rule
            Seed           = 1
            ShiftCount     = 2
            CheckpointPath = "$TestDrive/delegate.checkpoint"
            ErrorAction    = 'Stop'
        }
        $null = Invoke-LatticeIntegration $model.Slow @job
        Invoke-LatticeIntegration $model.Slow @job | Should -Be $expected
        $model.By = 5
        { Invoke-LatticeIntegration $model.Slow @job } | Should -Throw '*another integrand (changed: its object)*'
    }
}

Describe 'Ctrl+C' {
    It 'shows the estimate so far <Name>' -ForEach @(
        @{ Name = 'without a rule'; Given = { @{ Dimension = 2; RelativeTolerance = 1e-12 } } }
        @{
            Name  = 'of a rule, in two runspaces'
            Given = {
                @{ Rule = New-LatticeRule 4096 2 1 -MinimumPointCount 16; RelativeTolerance = 1e-12; ThrottleLimit = 2 }
            }
        }
    ) {
        $quick = [System.Threading.SemaphoreSlim]::new(2000)
        $stuck = [System.Threading.ManualResetEventSlim]::new()
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Choice, $quick, $stuck)
                Import-Module $Manifest
                Invoke-LatticeIntegration {
                    if (-not $quick.Wait(0)) { $stuck.Set(); Start-Sleep -Seconds 600 }
                    3 + [math]::Abs($_[0] - $_[1])
                } @Choice -Seed 1
            }).AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", (& $Given), $quick, $stuck))
        try {
            $running = $shell.BeginInvoke()
            while (-not $stuck.IsSet -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
            $shell.Stop()
            "$($shell.Streams.Warning)" |
                Should -BeLike 'Stopped. The estimate so far is 3.3* ± *, from 1* evaluations with seed 1.'
        }
        finally { $shell.Dispose() }
    }

    It 'breaks off a long point with -ThrottleLimit <_>, and the checkpoint keeps the earlier ones' -ForEach 1, 2 {
        $path = "$TestDrive/stopped$_.checkpoint"
        $quick = [System.Threading.SemaphoreSlim]::new(20)
        $stuck = [System.Threading.CountdownEvent]::new($_)
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $rule, $quick, $stuck, $Limit, $Path)
                Import-Module $Manifest
                $rule |
                    Invoke-LatticeIntegration {
                        if (-not $quick.Wait(0)) { $null = $stuck.Signal(); Start-Sleep -Seconds 600 }
                        1
                    } -ThrottleLimit $Limit -CheckpointPath $Path
            }).AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", $rule, $quick, $stuck, $_, $path))
        try {
            $running = $shell.BeginInvoke()
            while (-not $stuck.IsSet -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        }
        finally { $shell.Dispose() }

        $counts = Get-Content $path | Select-Object -Skip 1 | ForEach-Object { [int] $_.Split(' ')[2] }
        ($counts | Measure-Object -Sum).Sum | Should -Be 20
    }
}
