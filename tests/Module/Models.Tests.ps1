BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
}

Describe 'Without a rule' {
    It 'gives an estimate for each output and no guarantee, with the same bits however it is run' {
        $job = @{
            Variable      = [ordered]@{ length = 'Uniform(90, 110)'; width = 'Normal(3, 0.05)' }
            Seed          = 1
            Name          = 'plate'
            WarningAction = 'Stop'
        }
        $model = { param($length, $width) [ordered]@{ Area = $length * $width; Edge = 2 * ($length + $width) } }
        $estimates = Invoke-LatticeIntegration $model @job
        $estimates.ForEach{ "$($_.Name) $($_.Output) $([math]::Round($_.Estimate)) $($_.Converged) $($_.ErrorBound)" } |
            Should -Be 'plate Area 300 True ', 'plate Edge 206 True '
        Invoke-LatticeIntegration $model @job -ThrottleLimit 2 | Should -Be $estimates
        Invoke-LatticeIntegration { foreach ($x in $_) { & $model @x } } @job -BatchSize 100 | Should -Be $estimates
    }

    It 'counts the pilot, keeps to the budget, and shows each level' {
        $script:calls = 0
        $call = @{ Dimension = 2; MaximumEvaluation = 1500; PerLevel = $true }
        $said = Invoke-LatticeIntegration { $script:calls++; $_[0] * $_[1] } @call -Verbose 4>&1
        $levels, $lines = $said.Where({ $_ -is [LatticeQmc.LatticeEstimate] }, 'Split')
        $levels[-1].Evaluations | Should -Be $script:calls
        $script:calls | Should -BeLessOrEqual 1500
        $levels.Count | Should -BeGreaterThan 1
        "$lines" | Should -BeLike '*pilot*'
        $levels.ForEach{ "$lines" | Should -BeLike "* $($_.Evaluations) evaluations*" }
    }

    It 'integrates the borehole model of the manual' {
        Import-Module "$PSScriptRoot/../../src/Build/Help/Markdown.psm1"
        $blocks = (Read-PowerShellBlock "$PSScriptRoot/../../docs/models.md").Code
        Push-Location $TestDrive
        try { . ([scriptblock]::Create($blocks[0])) } finally { Pop-Location }
        $estimate = & ([scriptblock]::Create(($blocks -like 'Invoke-LatticeIntegration*')[0]))

        # From a product of Gauss rules.
        $mean = 73.73893647
        [math]::Abs($estimate.Estimate - $mean) | Should -BeLessThan (1e-4 * $mean)
        $estimate.Evaluations | Should -BeLessThan 3000
        $ofRun = $run | Measure-LatticeIntegral
        $ofRun.ConfidenceLow | Should -BeLessThan $mean
        $ofRun.ConfidenceHigh | Should -BeGreaterThan $mean
    }

    It 'prices a geometric Asian option with 64 steps through -Covariance' {
        Add-Type 'using System.Linq; public static class Asian { public static double Payoff(double[] x) =>
            System.Math.Max(0, System.Math.Exp(x.Average()) - 1); }'
        $times = 1..64 | ForEach-Object { $_ / 64.0 }
        $covariance = foreach ($s in $times) { , @(foreach ($t in $times) { 0.04 * [math]::Min($s, $t) }) }
        $inputs = @{ Covariance = $covariance; Mean = '0.03*j/64' }
        $estimate = Invoke-LatticeIntegration ([Asian]::Payoff) @inputs -RelativeTolerance 1e-4 -Seed 1

        # The mean of the logarithms is normal, so this is Black and Scholes's formula. Φ is from its Taylor series.
        $mean, $variance = (0.03 * 65 / 128), (0.04 * 65 * 129 / 6 / 64 / 64)
        function Get-Phi([double] $z) {
            $term = $sum = $z
            foreach ($k in 1..20) { $term *= $z * $z / (2 * $k + 1); $sum += $term }
            0.5 + $sum * [math]::Exp(-$z * $z / 2) / [math]::Sqrt(2 * [math]::PI)
        }
        $deviation = [math]::Sqrt($variance)
        $exact = [math]::Exp($mean + $variance / 2) * (Get-Phi ($mean / $deviation + $deviation)) -
            (Get-Phi ($mean / $deviation))
        [math]::Abs($estimate.Estimate - $exact) | Should -BeLessThan (1e-4 * $exact)
    }

    It 'refuses <Name> before any evaluation' -ForEach @(
        @{ Name = 'no inputs'; Given = @{}; Message = '-Variable: nothing says*-Dimension*' }
        @{
            Name    = 'a transform'
            Given   = @{ Dimension = 2; Transform = 'Normal' }
            Message = '-Transform: without -Rule*'
        }
        @{
            Name    = 'a budget too small for the pilot'
            Given   = @{ Dimension = 50; MaximumEvaluation = 20 }
            Message = '-MaximumEvaluation: *'
        }
        @{
            Name    = 'an unknown distribution'
            Given   = @{ Variable = @{ a = 'Cauchy(0, 1)' } }
            Message = '-Variable: *Cauchy*'
        }
        @{
            Name    = 'a low above its high'
            Given   = @{ Variable = @{ a = 'Uniform(2, 1)' } }
            Message = '-Variable: *low must be below*'
        }
        @{
            Name    = 'a covariance that is not symmetric'
            Given   = @{ Covariance = (1, 0.2), (0.3, 1) }
            Message = '-Covariance: *not symmetric*'
        }
        @{
            Name    = 'an indefinite covariance'
            Given   = @{ Covariance = (1, 2), (2, 1) }
            Message = '-Covariance: *semi-definite*'
        }
        @{
            Name    = 'a covariance in brackets'
            Given   = @{ Covariance = (1, '(0.5)'), ('(0.5)', 1) }
            Message = '-Covariance: *-0.5 or as 0.5.'
        }
        @{
            Name    = 'a limit in brackets'
            Given   = @{ LowerLimit = 0, '(2)'; UpperLimit = 3 }
            Message = '-LowerLimit: *-2 or as 2.'
        }
        @{ Name = 'a mean in brackets'; Given = @{ Covariance = 1; Mean = '(2)' }; Message = '-Mean: *-2 or as 2.' }
        @{
            Name    = 'a fixed input in brackets'
            Given   = @{ Variable = @{ a = 'Beta(1, 2)'; b = '(2)' } }
            Message = '-Variable: *-2 or as 2.'
        }
    ) {
        $strictly = @{ CheckpointPath = "$TestDrive/refused"; ErrorAction = 'Stop' }
        { Invoke-LatticeIntegration { throw 'evaluated' } @Given @strictly } |
            Should -Throw $Message
        "$TestDrive/refused" | Should -Not -Exist
    }
}
