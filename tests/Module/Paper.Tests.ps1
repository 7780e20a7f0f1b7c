BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'The column of table <Table> for <Method> <Weight><OrderWeight><Lambda>' -ForEach @(
    Import-Csv "$PSScriptRoot/Data/paper-rates.csv" | ConvertTo-Json | ConvertFrom-Json -AsHashtable
) {
    BeforeAll {
        $cells = @(Import-Csv "$PSScriptRoot/Data/paper-tables.csv").Where({
                $_.Table -eq $Table -and $_.Method -eq $Method -and $_.Weight -eq $Weight -and
                    $_.OrderWeight -eq $OrderWeight -and $_.Lambda -eq $Lambda
            })
        $constructor = @{
            Cbc         = 'New-LatticeRule'
            DoubleCbc   = 'Invoke-DoubleCbc'
            IteratedCbc = 'Find-OptimalLambda'
        }[$Method]
        $rules = $cells | & $constructor -Dimension 100 -ErrorAction Stop
    }

    It 'has eight bounds within 2.5% beyond their printed rounding' {
        $rules.Method | Should -Be (@($Method) * 8)
        $misses = foreach ($row in 0..7) {
            $printed = [double] $cells[$row].WeightedBound
            $rounding = 0.05 * [math]::Pow(10, [int] "$(($cells[$row].WeightedBound -split 'e')[1])")
            $bound = $rules[$row].WeightedBound
            if (-not ($bound -ge 0.975 * ($printed - $rounding) -and $bound -le 1.025 * ($printed + $rounding))) {
                "n = $($cells[$row].PointCount): $bound for $printed"
            }
        }
        $misses | Should -BeNullOrEmpty
    }

    It 'has the rate <Rate> within 0.02' {
        $fit = $rules | Measure-LatticeConvergence -Property WeightedBound
        [math]::Abs($fit.Rate - $Rate) | Should -BeLessOrEqual 0.02
    }

    if ($Method -eq 'IteratedCbc') {
        It 'has eight values of λ* within 0.005' {
            foreach ($row in 0..7) {
                [math]::Abs($rules[$row].Lambda - $cells[$row].OptimalLambda) |
                    Should -BeLessOrEqual 0.005 -Because "n = $($cells[$row].PointCount)"
            }
        }
    }
}

Describe 'The reference tables' {
    It 'hold 240 bounds and 56 values of λ*, eight for each of the 30 rates' {
        $cells = Import-Csv "$PSScriptRoot/Data/paper-tables.csv"
        $cells | Should -HaveCount 240
        $cells.Where({ $_.OptimalLambda }) | Should -HaveCount 56
        Import-Csv "$PSScriptRoot/Data/paper-rates.csv" |
            Sort-Object Table, Method, Weight, OrderWeight, Lambda -Unique | Should -HaveCount 30
    }
}

Describe "The direct construction on the paper's problems" {
    It 'is within 3% of the reference or lower on all 56' {
        $problems = Import-Csv "$PSScriptRoot/Data/direct-bounds.csv"
        $bounds = $problems | New-LatticeRule -Dimension 100 | Measure-ErrorBound
        $bounds | Should -HaveCount 56
        foreach ($row in 0..55) {
            $bounds[$row].ErrorBound |
                Should -BeLessOrEqual (1.03 * $problems[$row].ErrorBound) -Because "$($problems[$row])"
            $bounds[$row].ErrorBound | Should -BeGreaterThan $bounds[$row].AttainedError
            $bounds[$row].AttainedError | Should -BeGreaterThan (0.8 * $problems[$row].AttainedError)
        }
    }
}
