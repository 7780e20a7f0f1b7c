BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $guide = Get-Content "$PSScriptRoot/../../docs/derivative-bounds.md" -Raw
    $weightedSum, $product = [regex]::Matches($guide, '(?s)```powershell(.*?)```') | ForEach-Object { [scriptblock]::Create($_.Groups[1].Value) }
}

Describe 'The guide to derivative bounds' {
    It 'keeps its guarantee for a function of a weighted sum' {
        $result = & $weightedSum
        $result.StandardError | Should -BeLessThan $result.ErrorBound
    }

    It 'keeps its guarantee for a product, at about half that of the pointwise bound' {
        $result = . $product
        $result.StandardError | Should -BeLessThan $result.ErrorBound
        [math]::Abs($result.Estimate - $integral) | Should -BeLessThan (3 * $result.ErrorBound)

        $pointwise = $rule | Measure-ErrorBound -DerivativeBound $c -OrderBound ([math]::Exp(2 * ($c | Measure-Object -Sum).Sum))
        [math]::Round($rule.ErrorBound / $pointwise.ErrorBound, 1) | Should -Be 0.5
    }
}
