BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RunHelpers.ps1"
}

Describe 'Measure-LatticeDistribution' {
    BeforeAll { $run = New-NormalRun 512 }

    It 'gives the mean, the standard deviation and three percentiles' {
        $figures = $run | Measure-LatticeDistribution

        $figures.Statistic | Should -Be 'Mean', 'StandardDeviation', 'P5', 'P50', 'P95'
        $exact = 0, 1, -1.644854, 0, 1.644854 | ForEach-Object { $_ * [math]::Sqrt(5) }
        0..4 | ForEach-Object { Assert-Holds $figures[$_] $exact[$_] 0.9 }
    }

    It 'says when a percentile is beyond the run''s reach' {
        $far = ($run | Measure-LatticeDistribution 99.999 -WarningAction SilentlyContinue)[-1]

        $far.OneSided, $far.ConfidenceHigh | Should -Be $true, ([double]::PositiveInfinity)
    }

    It 'answers for each run that is piped, under its name' {
        $runs = 'first', 'second' | ForEach-Object { New-NormalRun 64 @{ Name = $_ } }

        ($runs | Measure-LatticeDistribution 50 | Where-Object Statistic -EQ P50).Name | Should -Be 'first', 'second'
    }

    It 'answers for the outputs that are named' {
        $several = New-AwkwardRun
        $WarningPreference = 'SilentlyContinue'

        ($several | Measure-LatticeDistribution 50 -Property force).Output | Should -Be 'Force', 'Force', 'Force'
        { $several | Measure-LatticeDistribution -Property Speed -ErrorAction Stop } |
            Should -Throw "-Property: the run has no output 'Speed'*'Mass', 'Force'*"
    }

    It 'takes bare numbers' {
        (1..101 | Measure-LatticeDistribution 50).Estimate[0, 2] | Should -Be 51, 51
    }

    It 'refuses an empty pipeline' {
        { @() | Measure-LatticeDistribution -ErrorAction Stop } | Should -Throw '-InputObject: no value*'
    }
}
