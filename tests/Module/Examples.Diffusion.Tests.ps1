BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $example = "$PSScriptRoot/../../docs/examples/Invoke-Diffusion.ps1"
}

Describe 'The diffusion example' {
    BeforeAll {
        $rows = & $example -Tolerance 1e-3, 1e-4 -CellCount 32

        # The same finite elements the slow way: assemble the tridiagonal system and eliminate.
        function Get-MeanSolution([double[]] $Coefficient) {
            [double] $h = 1 / $Coefficient.Count
            $pivot, $load, $mean = [double]::PositiveInfinity, 0.0, 0.0
            foreach ($node in 1..($Coefficient.Count - 1)) {
                $coupling = $Coefficient[$node - 1] / $h
                $load = $h + $coupling / $pivot * $load
                $pivot = $coupling + $Coefficient[$node] / $h - $coupling * $coupling / $pivot
                $mean += $load * $load / $pivot
            }
            $mean
        }

        # A mixed difference quotient is the mean of the mixed derivative over its box, so it obeys the same bound.
        function Get-MixedDifference([object] $Model, [double[]] $Corner, [int[]] $Set, [double] $Step) {
            if (-not $Set) { return $Model.MeanSolution($Corner) }
            $moved = $Corner.Clone()
            $moved[$Set[0] - 1] += $Step
            [int[]] $rest = @($Set | Select-Object -Skip 1)
            ((Get-MixedDifference $Model $moved $rest $Step) - (Get-MixedDifference $Model $Corner $rest $Step)) / $Step
        }
    }

    It 'meets each tolerance, with an observed error under the guarantee and under that of Monte Carlo' {
        $rows.Tolerance | Should -Be 1e-3, 1e-4
        foreach ($row in $rows) {
            $row.ErrorBound | Should -BeLessOrEqual $row.Tolerance
            $row.ObservedError | Should -BeLessThan $row.ErrorBound
            $row.ObservedError | Should -BeLessThan $row.MonteCarloError
        }
        [math]::Abs($rows[0].Estimate - $rows[1].Estimate) | Should -BeLessThan $rows[0].ErrorBound
    }

    It 'reaches a certain 1e-6 with one shift' {
        $certain, $finer = & $example -Tolerance 1e-6, 1e-7 -Certain -CellCount 32 -WarningAction Stop
        $certain.MaximumError | Should -BeLessOrEqual 1e-6
        $certain.ShiftCount | Should -Be 1
        [math]::Abs($certain.Estimate - $finer.Estimate) | Should -BeLessThan 9e-7
    }

    It 'shows both guarantees and the points that each needs, with every digit that matters' {
        $rows[1].FirstOrderBound | Should -BeGreaterThan (3 * $rows[1].ErrorBound)
        $rows[1].FirstOrderPoints | Should -BeGreaterThan (5 * $rows[1].PointCount)
        $rows | Format-Table | Out-String -Width 200 | Should -Match '1e-04 +\d+ +\d+( +[1-9].\d\de-0\d){4} +0.08\d{7}'
    }

    It 'keeps the Gaussian guarantee with a lognormal coefficient' {
        $script = "$PSScriptRoot/../../docs/examples/Invoke-LognormalDiffusion.ps1"
        $lognormal = & $script -PointCount 251, 997 -CellCount 32 -WarningAction Stop
        foreach ($row in $lognormal) {
            $row.ObservedError | Should -BeLessThan $row.ErrorBound
            $row.ObservedError | Should -BeLessThan $row.MonteCarloError
        }

        # Far out, where the coefficient is small, the derivatives must still keep the promise.
        $rule, $model = $lognormal[0].Rule, [DiffusionModel]::new((0.25, 0.0625, (0.25 / 9)), 32)
        $model.IsLognormal = $true
        foreach ($set in (, 1), (1, 3), (1, 2, 3)) {
            $growth = [math]::Exp(4 * ($rule.GrowthRate[0..2] | Measure-Object -Sum).Sum)
            $promise = [math]::Sqrt($rule.OrderBound[$set.Count - 1]) * $growth
            foreach ($j in $set) { $promise *= $rule.DerivativeBound[$j - 1] }
            [math]::Abs((Get-MixedDifference $model (-4, -4, -4) $set 0.01)) | Should -BeLessThan $promise
        }
    }

    It 'solves the finite-element equations' {
        $coefficient = 0..15 | ForEach-Object {
            $x = [math]::PI * ($_ + 0.5) / 16
            1 + 0.4 * 0.5 * [math]::Sin($x) - 0.3 * 0.125 * [math]::Sin(2 * $x)
        }
        $mean = [DiffusionModel]::new((0.5, 0.125), 16).MeanSolution((0.9, 0.2))
        [math]::Abs($mean / (Get-MeanSolution $coefficient) - 1) | Should -BeLessThan 1e-13
    }

    It 'promises bounds that the derivative for {<_>} keeps where the coefficient is smallest' -ForEach @(
        '1', '3', '1,2', '1,3', '1,2,3', '1,3,5', '1,1', '1,1,3,3'
    ) {
        [int[]] $set = $_ -split ','
        $rule = $rows[0].Rule
        $promise = $rule.OrderBound[$set.Count - 1]
        foreach ($j in $set) { $promise *= [math]::Pow($rule.DerivativeBound[$j - 1], 2) }

        $model = [DiffusionModel]::new((1..100 | ForEach-Object { 0.5 / $_ / $_ }), 32)
        $derivative = Get-MixedDifference $model ([double[]]::new(100)) $set 0.1
        $derivative * $derivative | Should -BeLessThan $promise
    }

    It 'squares the factorial and the constant, and leaves b_j unsquared' {
        # 1.6349839 is the sum of 1/j² up to j = 100.
        $floor = 1 - 0.25 * 1.6349839
        [math]::Abs($rows[0].Rule.DerivativeBound[1] * $floor / 0.125 - 1) | Should -BeLessThan 1e-8
        [math]::Abs($rows[0].Rule.OrderBound[2] * 144 * $floor * $floor / 36 - 1) | Should -BeLessThan 1e-8
    }
}
