BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $guide = Get-Content "$PSScriptRoot/../../docs/derivative-bounds.md" -Raw
    $weightedSum, $smoothSum, $product, $smoothProduct = [regex]::Matches($guide, '(?s)```powershell(.*?)```') |
        ForEach-Object { [scriptblock]::Create($_.Groups[1].Value) }
}

Describe 'The guide to derivative bounds' {
    It 'keeps its guarantee for a function of a weighted sum, at both orders' {
        $first, $second = (& $weightedSum), (& $smoothSum)
        $first.StandardError | Should -BeLessThan $first.ErrorBound
        $second.StandardError | Should -BeLessThan $second.ErrorBound
        [math]::Abs($first.Estimate - $second.Estimate) | Should -BeLessThan (3 * $first.ErrorBound)
    }

    It 'keeps its guarantee for a product, at about half that of the pointwise bound' {
        $result = . $product
        $result.StandardError | Should -BeLessThan $result.ErrorBound
        [math]::Abs($result.Estimate - $integral) | Should -BeLessThan (3 * $result.ErrorBound)

        $pointwise = $rule |
            Measure-ErrorBound -DerivativeBound $k -OrderBound ([math]::Exp(2 * ($k | Measure-Object -Sum).Sum))
        [math]::Round($rule.ErrorBound / $pointwise.ErrorBound, 1) | Should -Be 0.5
    }

    It 'keeps a far smaller one for that product at the second order' {
        $first, $second = (. $product), (. $smoothProduct)
        [math]::Abs($second.Estimate - $integral) | Should -BeLessThan (3 * $second.ErrorBound)
        $second.ErrorBound | Should -BeLessThan ($first.ErrorBound / 10)
    }
}
