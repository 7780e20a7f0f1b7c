using namespace System.Numerics

BeforeDiscovery {
    . "$PSScriptRoot/Support/IntegrandCases.ps1"
}

BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 31 -Dimension 2 -DerivativeBound 'j^-2'
    $expected = $rule | Get-LatticePoint -Seed 1 -ShiftCount 2 |
        Select-Object ShiftIndex, Index, Seed, @{ Name = 'Value'; Expression = { $_.Coordinates[0] + $_.Coordinates[1] / 4 } } |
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
    public double Slow(double[] x) { Threads[Environment.CurrentManagedThreadId] = true; Thread.Sleep(1); return x[0] + x[1] / By; }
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
        $estimate.ShiftCount, $estimate.Evaluations, $estimate.ErrorBound, $estimate.Converged | Should -Be 16, (16 * $large.PointCount), ($large.ErrorBound / 4), $null
        $estimate | Out-String -Width 120 | Should -Match '1\.95\d+ +\d\.\d\de-04 +\d\.\d\de-04'
        ($estimate | ConvertTo-Csv -UseQuotes Never)[0] | Should -BeExactly 'Estimate,StandardError,ConfidenceLow,ConfidenceHigh,ErrorBound,PointCount,ShiftCount,Evaluations,Seed,Converged,Output,Name'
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
        $estimate = $embedded | Invoke-LatticeIntegration { $script:calls++; $_[0] * $_[1] } -Seed 1 -RelativeTolerance 2e-3
        $estimate.Converged | Should -BeTrue
        $estimate.PointCount | Should -BeLessThan 4096
        $estimate.ConfidenceHigh / $estimate.Estimate | Should -BeLessOrEqual 1.002
        $script:calls | Should -Be $estimate.Evaluations
    }

    It 'says when the rule ran out, and when the bounds are wrong' {
        $estimate = $rule | Invoke-LatticeIntegration { 100 * $_[0] } -Seed 1 -AbsoluteTolerance 1e-9 -WarningVariable warnings -WarningAction SilentlyContinue
        $estimate.Converged | Should -BeFalse
        $warnings[0] | Should -BeLike '*ran out at 31 points*'
        $warnings[1] | Should -BeLike '*does not keep the rule''s derivative bounds*'
    }

    It 'warns of coordinates that are counted from 1' {
        Set-StrictMode -Off
        $null = $rule | Invoke-LatticeIntegration { param($x) $x[1] * $x[2] } -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike 'The integrand reads $x`[2`]*'
        $null = $rule | Invoke-LatticeIntegration { $other = 1, 2, 3; $_[1] / $other[2] } -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }

    It 'sees the variables of the script that wrote the block, through a function of another module' {
        $relay = New-Module { function Invoke-Relay($Rule, $Block) { $four = 0; $Rule | Invoke-LatticeIntegration $Block -Seed 1 -ShiftCount 2 } }
        $four = 4
        & $relay { Invoke-Relay @args } $rule { $_[0] + $_[1] / $four } | Should -Be $expected
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'text'; Given = @{ Integrand = 'x^2' }; Message = "-Integrand: 'x^2' is not a function*" }
        @{ Name = 'a method of another shape'; Given = @{ Integrand = [math]::Exp }; Message = '-Integrand: *double`[`]*' }
        @{ Name = 'a parameter for each coordinate'; Given = @{ Integrand = { param($x, $y) $x * $y } }; Message = '-Integrand: *$y would never get a value*' }
        @{ Name = '$using: of nothing'; Given = @{ Integrand = { $using:absent } }; Message = '*$using:absent*not set*' }
        @{ Name = 'a tolerance of 0'; Given = @{ Integrand = { 1 }; AbsoluteTolerance = 0 }; Message = '-AbsoluteTolerance: 0 *' }
        @{ Name = 'no threads'; Given = @{ Integrand = { 1 }; ThrottleLimit = 0 }; Message = '*ThrottleLimit*' }
    ) {
        { Invoke-LatticeIntegration -Rule $rule @Given -ErrorAction Stop } | Should -Throw $Message
    }
}

Describe 'A script block with -ThrottleLimit <Limit>' -ForEach @{ Limit = 1 }, @{ Limit = 2 } {
    BeforeAll {
        $Integrate = { $rule | Invoke-LatticeIntegration $args[0] -Seed 1 -ShiftCount 2 -ThrottleLimit $Limit -ErrorAction Stop }
    }

    It 'can use <Name>' -ForEach $sameFunction {
        & $Scene | Should -Be $expected
    }

    It 'names the point where it <Name>' -ForEach $faults {
        $bad = ($rule | Get-LatticePoint -Seed 1 -ShiftCount 2 -Skip 20 -First 1)[-1].Coordinates[0]
        { & $Integrate $Integrand } | Should -Throw "-Integrand: it $Deed at the point with ShiftIndex 1 and Index 20, *-Seed 1 -ShiftCount 2 -Skip 20 -First 1."
    }

    It 'has the folder, the script root and the namespaces of its caller' {
        Push-Location $TestDrive
        try {
            Set-Content four.txt 4
            $root = $PSScriptRoot
            & $Integrate { $_[0] * [BigInteger]::One.Sign + $_[1] / (Get-Content four.txt) * ($PSScriptRoot -eq $root) } | Should -Be $expected
        }
        finally { Pop-Location }
    }

    It 'passes on its warnings' {
        (& $Integrate { Write-Warning 'coarse mesh'; 1 } 3>&1).Where{ "$_" -eq 'coarse mesh' } | Should -HaveCount 62
    }
}

Describe 'Several runspaces' {
    It 'all get work, share other objects, and are closed afterwards' {
        $before = @(Get-Runspace).Count
        $seen = [System.Collections.Concurrent.ConcurrentDictionary[int, bool]]::new()
        $null = $rule | Invoke-LatticeIntegration { $seen[[runspace]::DefaultRunspace.Id] = $true; 1 } -ThrottleLimit 3
        $seen.Count | Should -Be 3
        @(Get-Runspace).Count | Should -Be $before
    }

    It 'each get their own copy of an array' {
        $scratch = [double[]]::new(1)
        $rule | Invoke-LatticeIntegration { $scratch[0] = $_[0]; $scratch[0] + $_[1] / 4 } -Seed 1 -ShiftCount 2 -ThrottleLimit 2 | Should -Be $expected
        $scratch[0] | Should -Be 0
    }

    It 'refuse closures that give one name two values' {
        $first, $second = (1, 4).ForEach{ $by = $_; { $args[0] / $by }.GetNewClosure() }
        { $rule | Invoke-LatticeIntegration { (& $first $_[0]) + (& $second $_[1]) } -ThrottleLimit 2 -ErrorAction Stop } | Should -Throw '*$by means different things*'
    }
}

Describe 'A delegate' {
    It 'may be <Name>' -ForEach @(
        @{ Name = 'a static method'; Make = { [TestIntegrand]::Sum } }
        @{ Name = 'a Func'; Make = { [Func[double[], double]] [TestIntegrand]::Sum } }
        @{ Name = 'of another delegate type'; Make = { [TestIntegrand]::AsConverter() } }
        @{ Name = 'a method of a PowerShell class'; Make = { class Scripted { static [double] Sum([double[]] $x) { return $x[0] + $x[1] / 4 } }; [Scripted]::Sum } }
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
        $job = @{ Rule = $rule; Seed = 1; ShiftCount = 2; CheckpointPath = "$TestDrive/delegate.checkpoint"; ErrorAction = 'Stop' }
        $null = Invoke-LatticeIntegration $model.Slow @job
        Invoke-LatticeIntegration $model.Slow @job | Should -Be $expected
        $model.By = 5
        { Invoke-LatticeIntegration $model.Slow @job } | Should -Throw '*another integrand (changed: its object)*'
    }
}

Describe 'Ctrl+C' {
    It 'breaks off a long point with -ThrottleLimit <_>, and the checkpoint keeps the earlier ones' -ForEach 1, 2 {
        $path = "$TestDrive/stopped$_.checkpoint"
        $quick = [System.Threading.SemaphoreSlim]::new(20)
        $stuck = [System.Threading.CountdownEvent]::new($_)
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $rule, $quick, $stuck, $Limit, $Path)
                Import-Module $Manifest
                $rule | Invoke-LatticeIntegration { if (-not $quick.Wait(0)) { $null = $stuck.Signal(); Start-Sleep -Seconds 600 }; 1 } -ThrottleLimit $Limit -CheckpointPath $Path
            }).AddParameters(@("$PSScriptRoot/../../LatticeQmc.psd1", $rule, $quick, $stuck, $_, $path))
        try {
            $running = $shell.BeginInvoke()
            while (-not $stuck.IsSet -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 20 }
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        }
        finally { $shell.Dispose() }

        (Get-Content $path | Select-Object -Skip 1 | ForEach-Object { [int] $_.Split(' ')[2] } | Measure-Object -Sum).Sum | Should -Be 20
    }
}
