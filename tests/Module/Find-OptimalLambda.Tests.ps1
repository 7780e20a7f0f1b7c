BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Find-OptimalLambda' {
    It 'shows each iteration under -Verbose' {
        $run = Invoke-Recorded { Find-OptimalLambda 251 20 'j^-2' -Verbose }
        $run.Output[0].Method | Should -Be 'IteratedCbc'
        $run.Output[0].Iterations | Should -BeGreaterThan 1
        @($run.Verbose.Message -match '^Iteration \d+') | Should -HaveCount $run.Output[0].Iterations
        $run.Warnings | Should -BeNullOrEmpty
    }

    It 'warns when it runs out of iterations, and still gives a rule' {
        $run = Invoke-Recorded { Find-OptimalLambda 251 20 'j^-2' -InitialLambda 1 -MaximumIteration 1 }
        $run.Warnings | Should -HaveCount 1
        $run.Warnings[0].Message | Should -BeLike '*MaximumIteration*'
        $run.Output[0].Iterations | Should -Be 1
    }

    It 'stops at once under a tolerance that any lambda meets' {
        $rule = Find-OptimalLambda 251 20 'j^-2' -InitialLambda 0.9 -Tolerance 1e6
        $rule.Iterations | Should -Be 1
        $rule.GeneratingVector | Should -Be (New-LatticeRule 251 20 'j^-2' -Lambda 0.9).GeneratingVector
    }

    It 'finds a lambda that no neighbour beats for its vector' {
        $rule = Find-OptimalLambda 499 30 '0.8^j'
        foreach ($step in -0.02, 0.02) {
            $weights = (New-LatticeRule 499 30 '0.8^j' -Lambda ($rule.Lambda + $step)).Weight
            ($rule | Measure-ErrorBound -Weight $weights).WeightedBound | Should -BeGreaterThan $rule.WeightedBound
        }
    }
}
