BeforeAll {
    Set-StrictMode -Version Latest
    $root = "$PSScriptRoot/../.."
    Import-Module "$root/LatticeQmc.psd1"
    . "$root/src/Build/Pwsh.ps1"
    $heard = @{ WarningVariable = 'warnings'; WarningAction = 'SilentlyContinue'; ErrorAction = 'Stop' }
}

Describe 'A result on too little evidence' {
    It 'goes on until it meets a rare cost beside a smooth one' {
        foreach ($seed in 1..6) {
            $call = @{ Dimension = 2; Seed = $seed; RelativeTolerance = 0.2 }
            $mean = Invoke-LatticeIntegration { $_[0] + 1000 * ($_[1] -gt 0.995) } @call -WarningAction Stop
            [math]::Abs($mean.Estimate - 5.5) | Should -BeLessThan 1.1
        }
    }

    It 'does not converge on the edge of a peak, and says why' {
        $call = @{ LowerLimit = -1e4; UpperLimit = 1e4; AbsoluteTolerance = 1e-4; MaximumEvaluation = 600; Seed = 1 }
        (Invoke-LatticeIntegration { [math]::Exp(-$_[0] * $_[0] / 2) } @call @heard).Converged | Should -BeFalse
        "$warnings" | Should -BeLike '*edge of a peak*'
    }

    It 'distrusts the indices of a heavy tail' {
        $skewed = [ordered]@{ a = 'LogNormal(0, 1.5)'; b = 'LogNormal(0, 1.5)' }
        $indices = Measure-LatticeSensitivity { $_[0] * $_[1] } -Variable $skewed -Seed 1 -MaximumEvaluation 2000 @heard
        "$warnings" | Should -BeLike '*cannot be trusted*'
        $indices.TotalHigh | Should -Be 1, 1
    }
}

Describe 'Indices of sets of inputs' {
    It 'are given for each group and each correlated set' {
        $inputs = 'Name;Distribution;Group', 'a;Normal(0, 1);', 'b;Normal(0, 1);', 'c;Normal(0, 1);rest',
        'd;Normal(0, 2);rest' | ConvertFrom-Csv -Delimiter ';'
        $call = @{ Variable = $inputs; Correlation = @{ 'a,b' = 0.5 }; Seed = 1 }

        $indices = Measure-LatticeSensitivity { param($a, $b, $c, $d) $a + $b + $c + $d } @call @heard

        $indices.ForEach{ "$($_.Variable) $($_.IsGroup)" } | Should -Be 'c False', 'd False', 'a+b True', 'rest True'
        [math]::Abs($indices[3].Total - 5 / (7 + 4 * [math]::Sin([math]::PI / 12))) | Should -BeLessThan 0.01
        "$warnings" | Should -BeLike '*no index of its own*'
    }
}

Describe 'Two thousand outputs in a heap of 256 MiB' {
    AfterAll { $env:DOTNET_GCHeapHardLimit = $null }

    It 'fit, or are refused by a stated limit' {
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        $means, $withRule, $indices, $refusal = Invoke-Pwsh -NoProfile -Args "$root/LatticeQmc.psd1" -Command {
            Import-Module $args[0]
            $model = [Func[double[], double[]]] {
                param($x)
                , [double[]] [Linq.Enumerable]::ToArray([Linq.Enumerable]::Repeat($x[0] * $x[0] + $x[1], 2000))
            }
            $call = @{ Integrand = $model; Output = 1..2000; Seed = 1; MaximumEvaluation = 2100 }
            (Invoke-LatticeIntegration @call -Dimension 2).Count
            (New-LatticeRule 128 2 2 -MinimumPointCount 2 | Invoke-LatticeIntegration @call).Count
            (Measure-LatticeSensitivity @call -Dimension 2).Count
            try { Invoke-LatticeIntegration @call -Dimension 2 -ShiftCount 200 -ErrorAction Stop } catch { "$_" }
        }
        $means, $withRule, $indices | Should -Be 2000, 2000, 4000
        $refusal | Should -BeLike '-Output: 2000 outputs would take * MiB*the limit is 128 MiB*'
    }
}
