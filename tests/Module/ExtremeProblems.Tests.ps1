BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe '<_>' -ForEach 'New-LatticeRule', 'Invoke-DoubleCbc', 'Find-OptimalLambda' {
    BeforeAll { $constructor = $_ }

    It 'gives finite, correct figures for <Case>' -ForEach @(
        @{
            Case    = 'bounds that underflow'
            Problem = @{ N = 61; Dimension = 2000; DerivativeBound = '0.5^j' }
            Beta    = { [math]::Pow(0.25, $_) }
            Ratio   = { 1 }
        }
        @{
            Case    = 'order bounds that overflow'
            Problem = @{ N = 61; Dimension = 300; DerivativeBound = '0.1*j^-2'; OrderBound = '(l!)^2' }
            Beta    = { 0.01 * [math]::Pow($_, -4) }
            Ratio   = { $_ * $_ }
        }
        @{
            Case    = 'one dimension'
            Problem = @{ N = 61; Dimension = 1; DerivativeBound = 3 }
            Beta    = { 9 }
            Ratio   = { 1 }
        }
        @{
            Case    = 'two points'
            Problem = @{ N = 2; Dimension = 5; DerivativeBound = '1/j' }
            Beta    = { 1 / $_ / $_ }
            Ratio   = { 1 }
        }
        @{
            Case    = 'some bounds of 0'
            Problem = @{ N = 61; Dimension = 4; DerivativeBound = 0, 1, 0, 0.5 }
            Beta    = { (0, 1, 0, 0.25)[$_ - 1] }
            Ratio   = { 1 }
        }
    ) {
        $rule = & $constructor @Problem -ErrorAction Stop
        Assert-Near $rule.ErrorBound (Get-PlainError $rule $Beta $Ratio) 1e-9
        $bound = $rule | Measure-ErrorBound
        $bound.AttainedError | Should -BeGreaterThan 0
        $bound.AttainedError | Should -BeLessOrEqual $rule.ErrorBound
        if ($rule.Method -ne 'Direct') {
            [double]::IsFinite($rule.WeightedBound) | Should -BeTrue
            $rule.WeightedBound | Should -BeGreaterOrEqual $rule.ErrorBound
            Assert-Near $rule.WeightedBound ($rule.WorstCaseError * [math]::Sqrt($rule.NormBound)) 1e-12
        }
    }

    It 'reports a figure that truly overflows as infinite, with a warning' {
        $run = Invoke-Recorded { & $constructor 61 400 1000 }
        $run.Output[0].ErrorBound | Should -Be ([double]::PositiveInfinity)
        $run.Warnings | Should -Not -BeNullOrEmpty
    }
}
