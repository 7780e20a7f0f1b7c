BeforeDiscovery {
    . "$PSScriptRoot/Support/OutputCases.ps1"
}

BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 31 -GeneratingVector 1, 12
    $variables = [ordered]@{ load = 'Uniform(0, 2)'; span = 'Normal(5, 1)'; count = 4 }
    $job = @{
        Rule          = $rule
        Variable      = $variables
        Seed          = 1
        ShiftCount    = 2
        ErrorAction   = 'Stop'
        WarningAction = 'Stop'
    }
    $expected = $rule | Get-LatticePoint -Variable $variables -Seed 1 -ShiftCount 2 |
        Select-Object ShiftIndex, Index, Seed, @{
            Name       = 'Sum'
            Expression = { $_.load + $_.span / 4 }
        }, @{ Name = 'Work'; Expression = { $_.load * $_.span } } |
        Measure-LatticeIntegral $rule -Property Sum, Work
    Add-Type -TypeDefinition @'
using System.Linq;

public sealed class TestOutputs
{
    public double Sum { get; set; }
    public double Work { get; set; }
    public static double One(double[] x) => x[0];
    public static double[] Array(double[] x) => new[] { x[0] + x[1] / 4, x[0] * x[1] };
    public static TestOutputs Record(double[] x) => new TestOutputs { Sum = x[0] + x[1] / 4, Work = x[0] * x[1] };
    public static double[][] Batch(double[][] points) => points.Select(Array).ToArray();
}
'@
}

Describe 'Several outputs with -ThrottleLimit <Limit>' -ForEach @{ Limit = 1 }, @{ Limit = 2 } {
    It 'come from <Name>' -ForEach $sameOutputs {
        Invoke-LatticeIntegration @job @Given -ThrottleLimit $Limit | Should -Be $expected
    }

    It 'name the variables where one <Name>' -ForEach $outputFaults {
        { Invoke-LatticeIntegration @job @Given -ThrottleLimit $Limit } |
            Should -Throw "-Integrand: it $Deed the point *, (load = 1.9*, span = *, count = 4). *"
    }
}

Describe 'Several outputs' {
    It 'have the exact means within their intervals' {
        $expected.Output | Should -Be 'Sum', 'Work'
        $large = New-LatticeRule -PointCount 1021 -Dimension 2 -Weight 1
        $sum, $work = $large | Invoke-LatticeIntegration ([TestOutputs]::Record) -Variable $variables -Seed 1
        $sum.ConfidenceLow -lt 2.25 -and 2.25 -lt $sum.ConfidenceHigh | Should -BeTrue
        $work.ConfidenceLow -lt 5 -and 5 -lt $work.ConfidenceHigh | Should -BeTrue
    }

    It 'come from compiled code that returns <Method>' -ForEach @(
        @{ Method = 'Array'; Given = @{ Output = 'Sum', 'Work' } }
        @{ Method = 'Record'; Given = @{} }
        @{ Method = 'Batch'; Given = @{ Output = 'Sum', 'Work'; BatchSize = 7 } }
    ) {
        Invoke-LatticeIntegration ([TestOutputs]::$Method) @job @Given | Should -Be $expected
    }

    It 'must all meet the tolerance' {
        $embedded = @{
            Rule              = New-LatticeRule -PointCount 4096 -MinimumPointCount 16 -GeneratingVector 1, 1557
            Seed              = 1
            AbsoluteTolerance = 2e-3
        }
        $easy, $hard = Invoke-LatticeIntegration { [ordered]@{ Easy = $_[0] / 100; Hard = $_[1] } } @embedded
        $hard.PointCount | Should -Be (Invoke-LatticeIntegration { $_[1] } @embedded).PointCount
        $easy.PointCount | Should -BeGreaterThan (Invoke-LatticeIntegration { $_[0] / 100 } @embedded).PointCount
        $easy.Converged, $hard.Converged | Should -Be $true, $true
    }

    It 'are refused for <Name>' -ForEach @(
        @{
            Name    = 'stray output'
            Given   = @{ Integrand = { $_[0]; $_[1] } }
            Message = '*returned 2 values*name them with -Output*'
        }
        @{
            Name    = 'a line without names'
            Given   = @{ Integrand = { "1 $($_[0])" } }
            Message = '*not a number*name them with -Output*'
        }
        @{ Name = 'a time span'; Given = @{ Integrand = { [timespan]::FromDays($_[0]) } }; Message = '*not a number*' }
        @{
            Name    = 'a field of text'
            Given   = @{ Integrand = { @{ A = $_[0]; Log = 'ok' } } }
            Message = "*'ok' for 'Log'*choose the fields*-Output*"
        }
        @{
            Name    = 'a new field'
            Given   = @{ Integrand = { $_[0] -gt 1.9 ? @{ A = 1; B = 2 } : @{ A = 1 } } }
            Message = "*where another point gave the output*(load = *"
        }
        @{
            Name    = 'a number after records'
            Given   = @{ Integrand = { $_[0] -gt 1.9 ? 1 : @{ A = 1 } } }
            Message = '*a lone number*(load = *'
        }
        @{
            Name    = 'a name given twice'
            Given   = @{ Integrand = { 1, 2 }; Output = 'a', 'A' }
            Message = "-Output: 'A' is given twice*"
        }
        @{
            Name    = 'a batch with too few values'
            Given   = @{ Integrand = { $_[0][0] }; BatchSize = 9 }
            Message = '*1 value *in the call with 9 points that begins at*'
        }
        @{
            Name    = 'columns run together'
            Given   = @{ Integrand = { param($load, $span) $load; $span }; BatchSize = 9; Output = 'a', 'b' }
            Message = '*18 values *record of columns*'
        }
        @{
            Name    = 'a short column'
            Given   = @{ Integrand = { param($load, $span) @{ A = $load; B = 1 } }; BatchSize = 9 }
            Message = "*column 'B' of length 1 in the call*"
        }
        @{
            Name    = 'a batch that fails'
            Given   = @{ Integrand = { throw 'no mesh' }; BatchSize = 9 }
            Message = '*"no mesh" in the call with 9 points*'
        }
    ) {
        { Invoke-LatticeIntegration @job @Given } | Should -Throw $Message
    }
}

Describe 'Parameters by name' {
    It 'are refused before any evaluation when one names no variable' {
        $calls = [System.Collections.Generic.List[int]]::new()
        { Invoke-LatticeIntegration { param($load, $spam) $calls.Add(1); $load } @job } |
            Should -Throw "*`$spam names none of the variables 'load', 'span', 'count'*"
        $calls | Should -BeNullOrEmpty
    }

    It 'may have any name, with -ThrottleLimit <_>' -ForEach 1, 2 {
        $odd = [ordered]@{ "a'; throw 1; '" = 'Uniform(0, 2)'; 'Keys' = 'Normal(5, 1)' }
        $model = { param(${a'; throw 1; '}, $Keys) Write-Output (${a'; throw 1; '} * $Keys) }
        (Invoke-LatticeIntegration $model @job -Variable $odd -ThrottleLimit $_).Estimate |
            Should -Be $expected[1].Estimate
    }
}

Describe '-BatchSize' {
    It 'fills each call, across the shifts' {
        $sizes = [System.Collections.Generic.List[int]]::new()
        $null = Invoke-LatticeIntegration { $sizes.Add($_.Count); foreach ($x in $_) { $x[0] } } @job -BatchSize 25
        $sizes | Should -Be 25, 25, 12
    }

    It 'must fit a compiled method' {
        { Invoke-LatticeIntegration ([TestOutputs]::One) @job -BatchSize 5 } |
            Should -Throw '-BatchSize: the method takes one point*'
        { Invoke-LatticeIntegration ([TestOutputs]::Batch) @job } |
            Should -Throw '*takes a list of points*Give -BatchSize*'
    }
}
