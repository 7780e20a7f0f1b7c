BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"

    # Sum has the variances 1 and 4. Product is all interaction, since both factors have the mean 0.
    $variables = [ordered]@{ b = 'Normal(0, 1)'; fixed = 3; a = 'Normal(0, 2)' }
    $model = { param($a, $b, $fixed) [pscustomobject]@{ Sum = $a + $b + $fixed; Product = $a * $b } }
    $study = @{
        Variable          = $variables
        Seed              = 1
        MaximumEvaluation = 20000
        ErrorAction       = 'Stop'
        WarningAction     = 'Stop'
    }
    $indices = Measure-LatticeSensitivity $model @study
}

Describe 'Measure-LatticeSensitivity' {
    It 'gives the indices of each output, with the variables in their order' {
        $indices.ForEach{ "$($_.Output) $($_.Variable)" } |
            Should -Be 'Sum b', 'Sum fixed', 'Sum a', 'Product b', 'Product fixed', 'Product a'
        $firstOrder, $total = (0.2, 0, 0.8, 0, 0, 0), (0.2, 0, 0.8, 1, 0, 1)
        foreach ($at in 0..5) {
            [math]::Abs($indices[$at].FirstOrder - $firstOrder[$at]) | Should -BeLessThan 0.05
            [math]::Abs($indices[$at].Total - $total[$at]) | Should -BeLessThan 0.05
        }
    }

    It 'gives the same bits in runspaces and in batches' {
        Measure-LatticeSensitivity $model @study -ThrottleLimit 2 | Should -Be $indices
        $batched = { foreach ($x in $_) { $x[2] + $x[0] + $x[1]; $x[2] * $x[0] } }
        Measure-LatticeSensitivity $batched @study -BatchSize 1000 -Output Sum, Product | Should -Be $indices
    }

    It 'counts every evaluation, and meets its default tolerance' {
        $script:calls = 0
        $first, $second = Measure-LatticeSensitivity { $script:calls++; $_[0] + 2 * $_[1] } -Dimension 2 -Seed 1
        $first.Variable, $second.Variable, $first.Evaluations, $first.Converged |
            Should -Be 'x1', 'x2', $script:calls, $true
        [math]::Abs($second.Total - 0.8) | Should -BeLessThan 0.01
    }

    It 'uses all the points of a piped rule' {
        $rule = New-LatticeRule -PointCount 64 -Dimension 4
        (
            $rule | Measure-LatticeSensitivity { $_[0] + $_[1] } -LowerLimit 0, 0 -UpperLimit 1, 2 -ShiftCount 3
        ).Evaluations |
            Should -Be 768, 768
    }

    It 'refuses <Name> before any evaluation' -ForEach @(
        @{ Name = 'no inputs'; Given = @{}; Message = '-Variable: nothing says*' }
        @{
            Name    = 'correlated inputs'
            Given   = @{ Covariance = (1, 0.5), (0.5, 1) }
            Message = '-Covariance: *independent*'
        }
        @{ Name = 'one shift'; Given = @{ Dimension = 2; ShiftCount = 1 }; Message = '-ShiftCount: *' }
    ) {
        { Measure-LatticeSensitivity { throw 'evaluated' } @Given -ErrorAction Stop } | Should -Throw $Message
    }
}
