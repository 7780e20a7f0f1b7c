BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RunHelpers.ps1"

    # The normal model passes this limit, four standard deviations out, with this chance.
    $limit = 4 * [Math]::Sqrt(5)
    $exact = 3.16712e-5
    $small = @{ Variable = $normalInputs; Above = $limit; MaximumEvaluation = 1024; Seed = 1 }
}

Describe 'Measure-LatticeProbability with a function' {
    It 'reaches one in ten million, in two regions' {
        $chance = Measure-LatticeProbability { param($a, $b) [Math]::Abs($a + $b) / [Math]::Sqrt(2) } `
            -Variable $normalInputs -Above 5.3 -Seed 1 -WarningAction Stop
        Assert-Holds $chance 1.15803e-7 6e-9
        $chance.Evaluations | Should -Be 4096
        $chance.Trusted | Should -BeTrue
    }

    It 'takes labels and skewed inputs' {
        $inputs = [ordered]@{ kind = 'Discrete(sound: 0.999, flawed: 0.001)'; load = 'Exponential(1)' }
        $chance = Measure-LatticeProbability { param($kind, $load) $kind -eq 'flawed' ? 3 * $load : $load } `
            -Variable $inputs -Above 12 -Seed 1
        Assert-Holds $chance (0.001 * [Math]::Exp(-4) + 0.999 * [Math]::Exp(-12)) 5e-6
    }

    It 'takes correlated inputs' {
        $chance = Measure-LatticeProbability { param($x) $x[0] + $x[1] } -Covariance @(1, 0.5), @(0.5, 1) `
            -Below (-4 * [Math]::Sqrt(3)) -MaximumEvaluation 1024 -Seed 1
        Assert-Holds $chance $exact 3e-6
    }

    It 'gives the same bits on several workers' {
        $alone = Measure-LatticeProbability $normalModel @small
        $shared = Measure-LatticeProbability $normalModel @small -ThrottleLimit 2
        Assert-Holds $alone $exact 3e-6
        ConvertTo-Json $shared | Should -BeExactly (ConvertTo-Json $alone)
    }

    It 'resumes after a crash without paying twice' {
        $path = Join-Path $TestDrive 'event.checkpoint'
        $state = @{ Calls = 0; Most = 700 }
        $crashing = { param($a, $b) if (++$state.Calls -gt $state.Most) { throw 'It broke.' }; $a + 2 * $b }
        $stored = @{ CheckpointPath = $path; TrustCheckpoint = $true; WarningAction = 'Ignore' }
        { Measure-LatticeProbability $crashing @small @stored -ErrorAction Stop } | Should -Throw '*It broke*'

        $state.Calls = 0
        $resumed = Measure-LatticeProbability $crashing @small @stored
        $state.Calls | Should -BeLessOrEqual (1024 - 640)
        $resumed.Estimate | Should -Be (Measure-LatticeProbability $normalModel @small).Estimate
    }

    It 'allows for failed points, and says so' {
        $model = { param($a, $b) if ($a + 2 * $b -gt 9.3) { throw 'It broke.' }; $a + 2 * $b }
        $chance = Measure-LatticeProbability $model @small -SkipFailure -WarningVariable said 3>$null
        $chance.FailureCount | Should -BeGreaterThan 0
        $chance.ConfidenceLow | Should -BeLessThan (0.6 * $exact)
        $chance.ConfidenceHigh | Should -BeGreaterThan $exact
        "$said" | Should -Match 'failed points set the width'
    }

    It 'does not trust an event that it never reached' {
        $chance = Measure-LatticeProbability { param($x) $x[0] } -Dimension 1 -Above 2 -MaximumEvaluation 128 `
            -WarningVariable said 3>$null
        $chance.Trusted | Should -BeFalse
        "$said" | Should -Match 'never reached'
    }

    It 'refuses an infinite range' {
        { Measure-LatticeProbability { 1 } -LowerLimit 0 -UpperLimit ([double]::PositiveInfinity) -Above 0 -ea Stop } |
            Should -Throw '*infinite limit*'
    }
}
