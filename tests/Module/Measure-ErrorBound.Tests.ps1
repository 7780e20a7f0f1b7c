BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Measure-ErrorBound' {
    BeforeAll { $rule = New-LatticeRule 251 8 'j^-2' -Lambda 0.7 }

    It "defaults to the rule's own bounds and weights" {
        $bound = $rule | Measure-ErrorBound
        $names = 'PointCount', 'Dimension', 'Method', 'WorstCaseError', 'NormBound', 'WeightedBound', 'ErrorBound'
        foreach ($name in $names) { $bound.$name | Should -Be $rule.$name }
        Assert-Near $bound.AttainedError (Get-PlainError $rule { [math]::Pow($_, -4) / 2 }) 1e-9
        $bound.TheoreticalBound | Should -BeNullOrEmpty
    }

    It 'measures against other bounds and weights' {
        $bound = Measure-ErrorBound $rule -DerivativeBound '0.5^j' -OrderBound '(l!)^2' -Weight '1/j' -OrderWeight 'l!'
        Assert-Near $bound.ErrorBound (Get-PlainError $rule { [math]::Pow(0.25, $_) } { $_ * $_ }) 1e-9
        Assert-Near $bound.WorstCaseError (Get-PlainError $rule { 1 / $_ } { $_ }) 1e-9
    }

    It "adds the paper's a priori bound for a lambda" {
        # For λ = 1 it is √((Π (1 + γ_j / 6) − 1) / (n − 1)) √M.
        $product = 1
        foreach ($weight in $rule.Weight) { $product *= 1 + $weight / 6 }
        $measured = $rule | Measure-ErrorBound -Lambda 1
        Assert-Near $measured.TheoreticalBound ([math]::Sqrt(($product - 1) / 250 * $rule.NormBound)) 1e-12
    }

    It 'gives the figures of every leading part under -PerDimension' {
        $bounds = $rule | Measure-ErrorBound -PerDimension
        $bounds.Dimension | Should -Be (1..8)
        foreach ($bound in $bounds) {
            $leading = $rule.GeneratingVector[0..($bound.Dimension - 1)]
            $part = New-LatticeRule 251 -GeneratingVector $leading -DerivativeBound 'j^-2'
            Assert-Near $bound.ErrorBound $part.ErrorBound 1e-12
        }
    }

    It "gives each level's guarantee under -PerLevel" {
        $embedded = New-LatticeRule 256 5 'j^-2' -MinimumPointCount 32
        $bounds = $embedded | Measure-ErrorBound -PerLevel
        $bounds.PointCount | Should -Be 32, 64, 128, 256
        foreach ($bound in $bounds) {
            $vector = $embedded.GeneratingVector
            $level = New-LatticeRule $bound.PointCount -GeneratingVector $vector -DerivativeBound 'j^-2'
            Assert-Near $bound.ErrorBound $level.ErrorBound 1e-12
        }
    }

    It 'takes several rules, and goes on past one it cannot measure' {
        $bare = New-LatticeRule 7 -GeneratingVector 1, 3
        foreach ($command in { Measure-ErrorBound $bare, $rule }, { $bare, $rule |
            Measure-ErrorBound }, { 'rule.json', $rule | Measure-ErrorBound }) {
            $run = Invoke-Recorded $command
            $run.Output.PointCount | Should -Be 251
            $run.Errors | Should -HaveCount 1
        }
    }
}
