BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Invoke-DoubleCbc' {
    It 'starts from a first weight of 1, or from the one given' {
        (Invoke-DoubleCbc 251 10 'j^-2').Weight[0] | Should -Be 1
        (Invoke-DoubleCbc 251 10 'j^-2' -FirstWeight 0.25).Weight[0] | Should -Be 0.25
    }

    It 'reports the figures of the weights it chose' {
        $rule = Invoke-DoubleCbc 251 10 'j^-2'
        $rule.Method | Should -Be 'DoubleCbc'
        $norm = 1
        foreach ($j in 1..10) { $norm *= 1 + [math]::Pow($j, -4) / $rule.Weight[$j - 1] }
        Assert-Near $rule.NormBound $norm 1e-12
        Assert-Near $rule.WeightedBound ([math]::Sqrt($norm) * (Get-PlainError $rule { $rule.Weight[$_ - 1] })) 1e-9
    }

    It 'takes the order bounds for order weights unless others are given' {
        (Invoke-DoubleCbc 251 4 'j^-2' -OrderBound 'l!').OrderWeight | Should -Be 1, 2, 6, 24
        (Invoke-DoubleCbc 251 4 'j^-2' -OrderBound 'l!' -OrderWeight 'l').OrderWeight | Should -Be 1, 2, 3, 4
    }

    It 'lowers the bound for <Bound> to <Best> by optimising the first weight' -ForEach @(
        @{ Bound = '0.5^j'; Best = 2.88e-5 }
        @{ Bound = 'j^-2'; Best = 6.94e-5 }
    ) {
        (Invoke-DoubleCbc 32003 100 $Bound -OptimizeFirstWeight).WeightedBound | Should -BeLessOrEqual (1.025 * $Best)
    }
}
