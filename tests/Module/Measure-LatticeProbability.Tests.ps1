BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RunHelpers.ps1"
}

Describe 'Measure-LatticeProbability of a run' {
    BeforeAll {
        $run = New-NormalRun 512 @{ Name = 'sum' }
        $deviation = [math]::Sqrt(5)
    }

    It 'gives the chance above, below and between limits' {
        Assert-Holds ($run | Measure-LatticeProbability -Above $deviation) 0.158655 0.07
        Assert-Holds ($run | Measure-LatticeProbability -Below $deviation) 0.841345 0.07
        Assert-Holds ($run | Measure-LatticeProbability -Above 0 -Below $deviation) 0.341345 0.09
    }

    It 'gives an answer for each limit, with the facts of the run' {
        $chances = $run | Measure-LatticeProbability -Above 0, 1

        $chances.Above | Should -Be 0, 1
        $chances[0].Evaluations, $chances[0].Seed, $chances[0].Name | Should -Be 512, 1, 'sum'
    }

    It 'is one-sided for an event that no point met' {
        $chance = $run | Measure-LatticeProbability -Above 100 -WarningAction SilentlyContinue

        $chance.OneSided, $chance.ConfidenceLow | Should -Be $true, 0
        $chance.ConfidenceHigh | Should -BeGreaterThan (1 / 512)
    }

    It 'refuses <Message>' -ForEach @(
        @{ Given = @{}; Message = '-Above: no limit*' }
        @{ Given = @{ Above = 2; Below = 1 }; Message = '-Above: no value is both*' }
        @{ Given = @{ Above = 1, 2; Below = 3 }; Message = '-Below: it has 1 limits*' }
    ) {
        { $run | Measure-LatticeProbability @Given } | Should -Throw $Message
    }
}

Describe 'Measure-LatticeProbability of a function' {
    BeforeAll { $options = @{ Variable = $normalInputs; Above = 4 * [math]::Sqrt(5); MaximumEvaluation = 1024 } }

    It 'finds a small probability within its budget, and resumes without calling the function' {
        $calls = [Collections.Generic.List[double]]::new()
        $model = { param($a, $b) $calls.Add($a); $a + 2 * $b }
        $checkpoint = @{ CheckpointPath = "$TestDrive/event.run"; TrustCheckpoint = $true; Seed = 1 }

        $chance = Measure-LatticeProbability $model @options @checkpoint -Name tail
        $again = Measure-LatticeProbability $model @options @checkpoint

        Assert-Holds $chance 3.167124e-5 2e-5
        $chance.Name, $chance.Evaluations, $again.Estimate | Should -Be 'tail', $calls.Count, $chance.Estimate
        $calls.Count | Should -BeLessOrEqual 1024
        { Import-LatticeRun "$TestDrive/event.run" -ErrorAction Stop } | Should -Throw '*holds no run*'
    }

    It 'goes on past failures when told to' {
        $model = { param($a, $b) if ($a -lt -2) { throw 'It broke.' } $a + 2 * $b }

        { Measure-LatticeProbability $model @options -Seed 1 -ErrorAction Stop } | Should -Throw '*It broke.*'
        (Measure-LatticeProbability $model @options -Seed 1 -SkipFailure -WarningAction Ignore).FailureCount |
            Should -BeGreaterThan 0
    }

    It 'takes one limit' {
        { Measure-LatticeProbability $normalModel -Variable $normalInputs -Above 1, 2 } | Should -Throw '-Above: 2 lim*'
    }
}
