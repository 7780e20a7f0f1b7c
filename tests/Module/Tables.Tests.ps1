BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RunHelpers.ps1"
}

Describe 'The questions that were there before runs' {
    BeforeAll { $run = New-NormalRun 256 @{ Name = 'sum' } }

    It 'gives a run''s mean, and its integral over a box' {
        $mean = $run | Measure-LatticeIntegral
        $box = Invoke-LatticeModel { $_[0] * $_[1] } -LowerLimit 0 -UpperLimit 2, 3 -MaximumEvaluation 256 -Seed 1

        Assert-Holds $mean 0 0.1
        $mean.Name, $mean.Seed, $mean.Evaluations, $mean.ErrorBound | Should -Be 'sum', 1, 256, $null
        Assert-Holds ($box | Measure-LatticeIntegral) 9 0.2
    }

    It 'gives a run''s indices, piped or named' {
        $indices = $run | Measure-LatticeSensitivity

        $indices.Variable | Should -Be 'a', 'b'
        [math]::Abs($indices[0].FirstOrder - 0.2), [math]::Abs($indices[1].Total - 0.8) | Should -BeLessThan 0.01
        $indices.Unexplained | Should -BeLessThan 0.01
        (Measure-LatticeSensitivity -InputObject $run).Total | Should -Be $indices.Total
    }

    It 'takes groups that were thought of after the run, and no other inputs' {
        $grouped = 'Name,Distribution,Group', 'a,"Normal(0, 1)",both', 'b,"Normal(0, 1)",both' | ConvertFrom-Csv

        ($run | Measure-LatticeSensitivity -Variable $grouped | Where-Object IsGroup).Variable | Should -Be 'both'
        { $run | Measure-LatticeSensitivity -Variable @{ a = 'Normal(0, 2)'; b = 'Normal(0, 1)' } -ErrorAction Stop } |
            Should -Throw '-Variable: these inputs are not*'
    }
}

Describe 'A run''s points' {
    BeforeAll {
        $run = New-AwkwardRun
        $answers = Get-Answer $run
        $rows = $run.Points | ConvertTo-Csv | ConvertFrom-Csv
        function Get-Warning($Table) {
            $null = $Table | Measure-LatticeIntegral -Property Mass -WarningVariable warnings 3>$null
            $warnings -match 'no longer the run'
        }
    }

    It 'give the run''s answers after a CSV file, in any order' {
        Get-Answer $rows | Should -BeExactly $answers
        Get-Answer ($rows | Sort-Object kind, x) | Should -BeExactly $answers
    }

    It 'give them from a file with semicolons and decimal commas' {
        ($run.Points | ConvertTo-Csv -Delimiter ';' -UseQuotes Never) -replace '(\d)\.(\d+(;|E))(?=.*;?run1)', '$1,$2' |
            Set-Content "$TestDrive/points.csv"

        Get-Content "$TestDrive/points.csv" -Raw | Should -Match ';9,81;'
        Get-Answer (Get-Item "$TestDrive/points.csv") | Should -BeExactly $answers
    }

    It 'are still the run with <_> digits' -ForEach 6, 10, 15 {
        $format = "G$_"
        $rounded = $run.Points | ForEach-Object {
            foreach ($name in 'x', 'Mass', 'Force') { $_.$name = ($_.$name)?.ToString($format, [cultureinfo] '') }
            $_
        }

        Get-Warning $rounded | Should -BeNullOrEmpty
        ($rounded | Measure-LatticeIntegral -WarningAction Ignore).Seed | Should -Be 7, 7
    }

    It 'are a plain table after <Name>' -ForEach @(
        @{ Name = 'a filter'; Edit = { $table | Where-Object kind -EQ steel } }
        @{ Name = 'the last row is lost'; Edit = { $table[0..98] } }
        @{ Name = 'one row replaces another'; Edit = { $table[0..98] + $table[98] } }
        @{ Name = 'a small edit'; Edit = { $table[50].Mass += 1e-8; $table } }
        @{ Name = 'an edit to a round number'; Edit = { $table[50].Mass = 0; $table } }
        @{ Name = 'a value is emptied'; Edit = { $table[50].Force = $null; $table } }
        @{ Name = 'a failure is filled in'; Edit = { $table[$run.Failures[0].Index].Mass = 0; $table } }
        @{ Name = 'an input is edited'; Edit = { $table[50].x *= 1.001; $table } }
        @{ Name = 'a label is edited'; Edit = { $table[50].kind = 'glass'; $table } }
        @{ Name = 'a swap'; Edit = { $table[5].Mass, $table[6].Mass = $table[6].Mass, $table[5].Mass; $table } }
        @{ Name = 'another run is added'; Edit = { $table + @((New-AwkwardRun @{ Seed = 8 }).Points) } }
    ) {
        $table = @($run.Points)
        $edited = & $Edit

        Get-Warning $edited | Should -Not -BeNullOrEmpty
        $mean = $edited | Measure-LatticeIntegral -Property Mass -WarningAction Ignore
        $mean.Seed, $mean.Evaluations | Should -Be $null, $edited.Count
        { $edited | Measure-LatticeSensitivity -Property Mass -ErrorAction Stop -WarningAction Ignore } |
            Should -Throw '-Variable*'
    }

    It 'take a column that is computed from the others, which fails where they did' {
        $twice = $rows | Select-Object *, @{ Name = 'Twice'; Expression = { 2 * $_.Force } } |
            Measure-LatticeIntegral -Property Force, Twice -WarningAction Ignore

        $twice.Seed | Should -Be 7, 7
        $twice[1].FailureCount | Should -Be $run.FailureCount
        [math]::Abs($twice[1].Estimate / $twice[0].Estimate - 2) | Should -BeLessThan 1e-6
    }

    It 'keep apart names that clash, and keep formulas text' {
        $inputs = [ordered]@{
            Index = 'Uniform(0, 1)'; Value = 'Uniform(0, 1)'; PSObject = 1; '=1+1' = 'Discrete(@a: 0.5, b: 0.5)'
        }
        $model = { [ordered]@{ Value = $_[0] + $_[1]; Run = $_[0] } }
        $clashing = Invoke-LatticeModel $model -Variable $inputs -MaximumEvaluation 64 -Seed 1 -WarningAction Ignore
        $table = $clashing.Points | ConvertTo-Csv | ConvertFrom-Csv

        $table[0].PSObject.Properties.Name |
            Should -Be 'Index_', 'Index', 'Value', 'PSObject_', "'=1+1", 'Value_', 'Run', 'Run_'
        $table."'=1+1" | Sort-Object -Unique | Should -Be "'@a", 'b'
        Get-Answer $table | Should -BeExactly (Get-Answer $clashing)
        Assert-Holds ($table | Measure-LatticeIntegral -Property Value) 1 0.1
    }
}

Describe 'Results from a scheduler' {
    BeforeAll {
        $rule = New-LatticeRule -PointCount 61 -Dimension 2
        $results = $rule | Get-LatticePoint -Seed 1 -ShiftCount 8 |
            Select-Object *, @{ Name = 'Value'; Expression = { $_.Coordinates[0] + 2 * $_.Coordinates[1] } }
    }

    It 'get their interval from the shifts' {
        $mean = $results | Measure-LatticeIntegral
        $plain = $results.Value | Measure-LatticeIntegral

        [math]::Abs($mean.Estimate - ($results | Measure-LatticeIntegral $rule).Estimate) | Should -BeLessThan 1e-12
        $mean.ShiftCount | Should -Be 8
        $mean.StandardError | Should -BeLessThan ($plain.StandardError / 3)
    }

    It 'give indices from the coordinates' {
        $totals = ($results | Measure-LatticeSensitivity -Dimension 2).Total

        [math]::Abs($totals[0] - 0.2), [math]::Abs($totals[1] - 0.8) | Should -BeLessThan 0.01
    }

    It 'keep the rule''s estimate when they come from a file' {
        $results | Select-Object ShiftIndex, Index, Value | Export-Csv "$TestDrive/values.csv"

        $read = Measure-LatticeIntegral $rule -Path "$TestDrive/val*.csv"

        [math]::Abs($read.Estimate - ($results | Measure-LatticeIntegral $rule).Estimate) | Should -BeLessThan 1e-12
    }

    It 'give no mean in place of the integral that they were made for' {
        $box = @{ LowerLimit = 0; UpperLimit = 2, 3 }
        $rule | Export-LatticePoint "$TestDrive/box.csv" @box -Seed 1 -ShiftCount 8
        $rule | Export-LatticePoint "$TestDrive/line.csv" -LowerLimit 0 -UpperLimit 1, inf -Seed 1 -ShiftCount 8
        $asked = @{ Property = 'x1'; ErrorAction = 'Stop' }

        { Measure-LatticeIntegral -Path "$TestDrive/box.csv" @asked } | Should -Throw '*a volume of 6*'
        Assert-Holds (Measure-LatticeIntegral -Path "$TestDrive/box.csv" @asked @box) 6 0.2
        { Measure-LatticeIntegral -Path "$TestDrive/line.csv" @asked } | Should -Throw '*infinite limit*-Rule*'
    }

    It 'are a plain sample when a job is lost' {
        $mean = $results | Select-Object -Skip 5 | Measure-LatticeIntegral -WarningVariable warnings 3>$null

        $warnings | Should -BeLike '5 points are missing*'
        $mean.ShiftCount | Should -Be 1
    }

    It 'are refused when a point is doubled, or a shift is a copy' {
        $copied = $results[0..60] | Select-Object Index, Value, @{ Name = 'ShiftIndex'; Expression = { 8 } }

        { $results + $results[3] | Measure-LatticeDistribution -ErrorAction Stop } |
            Should -Throw '*row 489*earlier row*'
        { $results + $copied | Select-Object ShiftIndex, Index, Value | Measure-LatticeIntegral -ErrorAction Stop } |
            Should -Throw '*a copy*'
    }
}

Describe 'A study from another tool' {
    It 'reads <Name>' -ForEach @(
        @{ Name = 'plain text'; Lines = 'x,y', '1,1.5', '2,2.5', '3,5' }
        @{ Name = 'semicolons and decimal commas'; Lines = 'x;y', '1;1,500', '2;2,5', '3;5' }
        @{ Name = 'a mark that only another column shows'; Lines = 'x;y', '0,5;1,500', '2;2,500', '3;5,000' }
        @{ Name = 'padded headers and blank rows'; Lines = ' x , Y ', '1, 1.5', ',', '', '2,2.5 ', '3,5', ',' }
        @{ Name = 'tabs and notes'; Lines = "note`ty", "one`t1.5", "two`t25E-1", "3 or so`t500%" }
        @{ Name = 'grouped thousands'; Lines = 'x,y', '1,"1,001.5"', '2,"-1,000"', '3,7.5' }
        @{ Name = 'a label that could head a summary'; Lines = 'x,y', 'good,1', 'good,3', 'average,5' }
        @{ Name = 'failures'; Lines = 'x,y', '1,1.5', '2,2.5', '3,5', '4,#N/A', '5,', '6,NaN'; Failed = 3 }
    ) {
        Set-Content "$TestDrive/study.csv" $Lines

        $mean = Measure-LatticeIntegral -Path "$TestDrive/study.csv" -Property y -WarningAction Ignore

        [math]::Abs($mean.Estimate - 3) | Should -BeLessThan 1e-12
        $mean.Output, $mean.FailureCount | Should -Be 'y', ([int] $Failed)
    }

    It 'refuses <Message>' -ForEach @(
        @{ Lines = 'x,y', '1,2', '2,about 3'; Message = "*the 'y' of row 2 is 'about 3'*" }
        @{ Lines = 'x,y', '1,2', '2,####'; Message = "*row 2 is '####'*" }
        @{ Lines = 'x,y', '1,2', '2,"1,234"'; Message = '*do not show what its comma means*' }
        @{ Lines = 'x,z', '1,2'; Message = "-Property: the table has no column 'y'. Its columns are 'x', 'z'.*" }
        @{ Lines = 'x;y', '1;2'; Message = '*Give Import-Csv the file''s -Delimiter*' }
        @{ Lines = 'x,y', '1,2', '2,4', 'Mean,3'; Message = "*row 3 is 'Mean'. Remove that row*" }
        @{ Lines = 'x,y', '1,2', '2,4', '3,1', '4,1', '5,3', ',11'; Message = '*row 6 is the sum of those above*' }
        @{ Lines = 'x,y', '1,', '2,#N/A'; Message = "*'y' holds no number*" }
    ) {
        { $Lines | ConvertFrom-Csv | Measure-LatticeDistribution -Property y -ErrorAction Stop } |
            Should -Throw $Message
    }

    It 'gives indices from named inputs, and says which column is missing' {
        $study = (New-NormalRun 200).Points | Select-Object b, a, @{ Name = 'Sum'; Expression = 'Value' }
        $asked = @{ Variable = $normalInputs; Property = 'Sum'; ErrorAction = 'Stop' }

        [math]::Abs(($study | Measure-LatticeSensitivity @asked)[1].FirstOrder - 0.8) | Should -BeLessThan 0.02
        { $study | Select-Object a, Sum | Measure-LatticeSensitivity @asked } | Should -Throw "*the input 'b'*"
        { $study | Measure-LatticeIntegral -ErrorAction Stop } | Should -Throw '-Property: *which columns are outputs*'
    }
}
