BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"

    $rule = New-LatticeRule 127 2 'j^-2' -Smoothness 2
    $wave = { [math]::Cos($_[0] + $_[1] / 4) }
    $integral = 4 * ([math]::Cos(1) + [math]::Cos(0.25) - [math]::Cos(1.25) - 1)
}

Describe 'MaximumError of a rule' {
    It 'matches every reference figure to its printed digits' {
        foreach ($row in Import-Csv "$PSScriptRoot/Data/maximum-errors.csv") {
            $built = $row | New-LatticeRule -Dimension 100 -Smoothness 2 -WarningAction Stop
            Assert-Near $built.ErrorBound $row.ErrorBound 5e-5
            Assert-Near $built.MaximumError $row.MaximumError 5e-5
        }
    }

    It 'is given to any vector that is measured against the second-order promise, and to no other' {
        $first = New-LatticeRule 127 2 'j^-2'
        $first.MaximumError | Should -BeNull
        ($first | Measure-ErrorBound -Smoothness 2).MaximumError | Should -BeGreaterThan $rule.ErrorBound
        ($rule | Measure-ErrorBound -Smoothness 1).MaximumError | Should -BeNull
    }

    It 'is computed for the stored rules in <_> that hold the promise' -ForEach @(
        'rules.version-2.json', 'serialised-rules.version-2.csv'
    ) {
        $path = "$PSScriptRoot/../Fixtures/$_"
        $rules = $_ -like '*.json' ? (Import-LatticeRule $path) : [LatticeQmc.LatticeRule[]] (Import-Csv $path)
        $second, $others = $rules.Where({ $_.Space -eq 'Cube' -and $_.Smoothness -eq 2 }, 'Split')
        $second | Should -Not -BeNullOrEmpty
        $second.ForEach{ $_.MaximumError | Should -BeGreaterThan $_.ErrorBound }
        $others.ForEach{ $_.MaximumError | Should -BeNull }
    }

    It 'is written to a table, and never read back from one' {
        $stored = $rule | ConvertTo-Csv | ConvertFrom-Csv
        [double] $stored.MaximumError | Should -Be $rule.MaximumError
        $stored.MaximumError = 1e-30
        ($stored | Measure-ErrorBound).MaximumError | Should -Be $rule.MaximumError
    }

    It 'shows in the table only where there is one' {
        $rule | Out-String -Width 120 | Should -Match 'ErrorBound MaximumError'
        New-LatticeRule 127 2 'j^-2' | Out-String -Width 200 | Should -Not -Match MaximumError
    }

    It 'falls nearly as 1/n^2, and can be drawn' {
        $embedded = New-LatticeRule 4096 2 'j^-2' -Smoothness 2 -MinimumPointCount 64
        $fit = $embedded | Measure-ErrorBound -PerLevel | Measure-LatticeConvergence -Property MaximumError
        $fit.Rate | Should -BeGreaterThan 1.7
        $embedded | Export-LatticePlot "$TestDrive/levels.svg" -Kind Convergence -Property ErrorBound, MaximumError
        Get-Content "$TestDrive/levels.svg" -Raw | Should -Match 'MaximumError, rate 1\.[7-9]'
    }
}

Describe 'New-LatticeRule -MaximumError' {
    It 'finds a certain 1e-6 in 100 variables with at most 5400 points' {
        $found = New-LatticeRule -MaximumError 1e-6 -Dimension 100 -DerivativeBound 'j^-2' -Smoothness 2
        $found.MaximumError | Should -BeLessOrEqual 1e-6
        $found.PointCount | Should -BeLessOrEqual 5400
    }

    It 'says so when it makes the second-order promise unasked' {
        $run = Invoke-Recorded { New-LatticeRule -MaximumError 1e-3 -Dimension 3 -DerivativeBound 'j^-2' }
        $run.Output.Smoothness | Should -Be 2
        "$($run.Warnings)" | Should -BeLike '*second derivatives*-Smoothness 2*'
    }

    It 'takes the limit from a row' {
        $rows = 'MaximumError,Dimension,DerivativeBound,Smoothness', '1e-2,3,j^-2,2', '1e-4,3,j^-2,2' | ConvertFrom-Csv
        $loose, $tight = $rows | New-LatticeRule
        $loose.MaximumError | Should -BeGreaterThan 1e-3
        $tight.MaximumError | Should -BeLessOrEqual 1e-4
    }

    It 'does not take the figure of a piped rule or bound for a limit' {
        $bound = $rule | Measure-ErrorBound
        $huge = New-LatticeRule 127 2 1e100 -Smoothness 2 -WarningAction Ignore
        $huge.MaximumError | Should -Be ([double]::PositiveInfinity)
        foreach ($item in $rule, $bound, $huge) {
            foreach ($form in $item, ($item | ConvertTo-Csv | ConvertFrom-Csv)) {
                ($form | New-LatticeRule -Dimension 3 -DerivativeBound 'j^-2').PointCount | Should -Be 127
            }
        }
    }

    It 'refuses <message>' -ForEach @(
        @{ Given = @{ Smoothness = 1 }; Message = '*cannot be proved with -Space Cube -Smoothness 1*' }
        @{ Given = @{ Space = 'Periodic' }; Message = '*cannot be proved with -Space Periodic*' }
        @{ Given = @{ Tolerance = 1e-3 }; Message = '*together with -Tolerance*' }
        @{ Given = @{ PointCount = 127 }; Message = '*together with -PointCount*' }
        @{ Given = @{ MinimumPointCount = 8 }; Message = '*together with -MinimumPointCount*' }
        @{ Given = @{ GeneratingVector = 1, 5 }; Message = '*together with -GeneratingVector*' }
        @{ Given = @{ DerivativeBound = $null }; Message = '*limit on MaximumError, which needs derivative bounds*' }
        @{ Given = @{ MaximumError = 0 }; Message = '*0 is not a positive number*' }
        @{ Given = @{ MaximumError = 'small' }; Message = "*'small' is not a number*" }
        @{ Given = @{ MaximumError = 1e-25 }; Message = '*would need about * points*' }
    ) {
        $arguments = @{ MaximumError = 1e-4; Dimension = 2; DerivativeBound = 'j^-2'; Smoothness = 2 }
        $Given.GetEnumerator().ForEach{ $arguments[$_.Key] = $_.Value }
        Assert-Refused { New-LatticeRule @arguments } "-MaximumError: $Message"
    }
}

Describe 'MaximumError of an estimate' {
    It 'holds for one shift, and does not fall with more' {
        foreach ($count in 1, 16) {
            $estimate = $rule | Invoke-LatticeIntegration $wave -Seed 1 -ShiftCount $count -WarningAction Stop
            [math]::Abs($estimate.Estimate - $integral) | Should -BeLessThan $estimate.MaximumError
            $estimate.MaximumError | Should -BeGreaterThan $rule.MaximumError
            Assert-Near $estimate.MaximumError $rule.MaximumError 1e-9
        }
    }

    It 'holds with <name>, where there is no ErrorBound' -ForEach @(
        @{ Name = 'no shift'; Given = @{ NoShift = $true } }
        @{ Name = 'a chosen shift'; Given = @{ Shift = 0.25, 0.5 } }
    ) {
        $values = $rule | Get-LatticePoint @Given |
            Select-Object *, @{ Name = 'Value'; Expression = { , $_.Coordinates | ForEach-Object $wave } }
        $estimate = $values | Measure-LatticeIntegral $rule
        $estimate.ErrorBound | Should -BeNull
        [math]::Abs($estimate.Estimate - $integral) | Should -BeLessThan $estimate.MaximumError
        Assert-Near $estimate.MaximumError $rule.MaximumError 1e-9
    }

    It 'grows with the volume of a box, whichever way round its limits are' {
        foreach ($limits in (0, 3), (3, 0)) {
            $box = @{ LowerLimit = $limits[0], 0; UpperLimit = $limits[1], 2 }
            $estimate = $rule | Invoke-LatticeIntegration { [math]::Cos($_[0] / 3 + $_[1] / 8) } @box -Seed 1
            Assert-Near $estimate.MaximumError (6 * $rule.MaximumError) 1e-8
            $estimate.ErrorBound | Should -BeGreaterThan 0
        }
    }

    It 'is null under <name>' -ForEach @(
        @{ Name = 'no transform'; Given = @{ Transform = 'None' } }
        @{ Name = 'the normal transform'; Given = @{ Transform = 'Normal' } }
        @{ Name = 'a normal input'; Given = @{ Variable = [ordered]@{ a = 'Normal(0, 1)'; b = 'Uniform(0, 1)' } } }
        @{
            Name  = 'correlated uniform inputs'
            Given = @{ Variable = [ordered]@{ a = 'U(0, 1)'; b = 'U(0, 1)' }; Correlation = @{ 'a,b' = 0.5 } }
        }
        @{ Name = 'an infinite limit'; Given = @{ LowerLimit = 0, 0; UpperLimit = 1, [double]::PositiveInfinity } }
        @{ Name = 'a discrete input'; Given = @{ Variable = [ordered]@{ a = 'Integer(0, 1)'; b = 'Uniform(0, 1)' } } }
    ) {
        $run = Invoke-Recorded { $rule | Invoke-LatticeIntegration $wave @Given -Seed 1 }
        $run.Output | Should -HaveCount 1
        $run.Output.MaximumError | Should -BeNull
        "$($run.Warnings)" | Should -Not -BeLike '*does not keep*'
    }

    It 'is withheld, with ErrorBound, when the values of <_> shifts disprove the bounds' -ForEach 1, 2, 16 {
        $count = $_
        $run = Invoke-Recorded { $rule | Invoke-LatticeIntegration { 50 * $_[0] * $_[1] } -Seed 1 -ShiftCount $count }
        $run.Output.ErrorBound | Should -BeNull
        $run.Output.MaximumError | Should -BeNull
        "$($run.Warnings)" | Should -BeLike "*does not keep the rule's derivative bounds*"
    }

    It 'is withheld only from the output that disproves them' {
        $outputs = { [ordered]@{ small = $_[0]; large = 50 * $_[0] * $_[1] } }
        $small, $large = $rule | Invoke-LatticeIntegration $outputs -Seed 1 -WarningAction Ignore
        $small.MaximumError | Should -BeGreaterThan 0
        $large.MaximumError | Should -BeNull
    }
}

Describe 'Inputs that doubles resolve poorly' {
    BeforeAll {
        function Assert-Covered([scriptblock] $Command, [double] $Exact) {
            $run = Invoke-Recorded $Command
            $miss = [math]::Abs($run.Output.Estimate - $Exact)
            $miss | Should -BeLessThan $run.Output.ErrorBound
            $miss | Should -BeLessThan ($run.Output.MaximumError ?? 1)
            $run.Warnings | Should -HaveCount 1
            "$($run.Warnings)" | Should -BeLike "The input '*' runs from * where doubles lie *most of the guarantee*"
        }
    }

    It 'widens the guarantees for <name>' -ForEach @(
        @{ Name = 'a narrow box'; Given = @{ LowerLimit = 1e14; UpperLimit = 1e14 + 1 } }
        @{ Name = 'a narrow Uniform'; Given = @{ Variable = @{ a = 'Uniform(1e14, 1e14 + 1)' } } }
    ) {
        foreach ($smoothness in 1, 2) {
            $line = New-LatticeRule 8191 1 1 -Smoothness $smoothness
            $function = { [math]::Exp($_[0] - 1e14 - 1) }
            Assert-Covered {
                $line | Invoke-LatticeIntegration $function @Given -Seed 1 -ShiftCount 4
            } (1 - 1 / [math]::E)
        }
    }

    It 'widens the guarantee of a periodic rule' {
        $line = New-LatticeRule 1021 1 7 -Space Periodic -Smoothness 2
        $box = @{ LowerLimit = -1e14 - 1; UpperLimit = -1e14 }
        Assert-Covered {
            $line | Invoke-LatticeIntegration { [math]::Cos(2 * [math]::PI * ($_[0] + 1e14)) } @box -Seed 1
        } 0
    }

    It 'widens the Gaussian guarantee for <law>' -ForEach @(
        @{ Law = 'Normal(1e15, 1)'; Function = { [math]::Cos($_[0] - 1e15) } }
        @{ Law = 'LogNormal(0, 1e-15)'; Function = { [math]::Cos(($_[0] - 1) * 1e15) } }
    ) {
        $line = New-LatticeRule 8191 1 1 -Space Gaussian -GrowthRate 0
        $given = @{ Variable = @{ a = $Law }; Seed = 1; ShiftCount = 4 }
        Assert-Covered { $line | Invoke-LatticeIntegration $Function @given } ([math]::Exp(-0.5))
    }

    It 'gives none where a side holds hardly any doubles, and says why' {
        $box = @{ LowerLimit = 1e16, 0; UpperLimit = (1e16 + 2), 1 }
        $run = Invoke-Recorded { $rule | Invoke-LatticeIntegration { ($_[0] - 1e16) / 2 } @box -Seed 1 }
        $run.Output.ErrorBound | Should -BeNull
        $run.Output.MaximumError | Should -BeNull
        "$($run.Warnings)" | Should -BeLike '*where doubles lie up to 2.0e+00 apart*'
        "$($run.Warnings)" | Should -Not -BeLike '*derivative bounds*'
    }

    It 'counts the same rounding when the values of <law> come back from a file' -ForEach @(
        @{ Law = 'Uniform(100, 101)'; Smoothness = 2 }
        @{ Law = 'Uniform(5000, 5001)'; Smoothness = 1 }
    ) {
        $line = New-LatticeRule 127 1 1 -Smoothness $Smoothness
        $given = @{ Variable = @{ a = $Law }; Seed = 1; ShiftCount = 2 }
        $direct = $line | Invoke-LatticeIntegration { $_[0] } @given
        $line | Export-LatticePoint "$TestDrive/points.csv" @given -Force
        $collected = Import-Csv "$TestDrive/points.csv" | Measure-LatticeIntegral $line -Property a -WarningAction Stop
        $collected.ErrorBound | Should -Be ($line.ErrorBound / [math]::Sqrt(2))
        $collected.MaximumError | Should -Be $direct.MaximumError
    }

    It 'leaves ErrorBound as it is in an ordinary box' {
        $box = @{ LowerLimit = 100; UpperLimit = 101; Dimension = 2 }
        $estimate = $rule | Invoke-LatticeIntegration $wave @box -Seed 1 -WarningAction Stop
        $estimate.ErrorBound | Should -Be ($rule.ErrorBound / 4)
    }
}
