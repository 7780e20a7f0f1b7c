BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
    $header = 'Name,PointCount,Dimension,DerivativeBound,OrderBound'
    $lines = 'heat,31,4,j^-2,l!', 'flow,37,3,0.25,'
}

Describe 'A table piped to <_>' -ForEach 'New-LatticeRule', 'Invoke-DoubleCbc', 'Find-OptimalLambda' {
    BeforeAll {
        $constructor = $_
        $expected = @($header) + $lines | ConvertFrom-Csv | & $constructor | Get-RuleText
    }

    It 'gives the same rules with <Untidy>' -ForEach @(
        @{ Untidy = 'a space after every header'; Edit = { ($header -replace ',|$', ' $0'), $lines } }
        @{ Untidy = 'a space after one header'; Edit = { "$header ", $lines } }
        @{
            Untidy = 'a no-break space and a tab'
            Edit   = { ($header -replace 'OrderBound', "`u{A0}OrderBound`t"), $lines }
        }
        @{ Untidy = 'a zero-width space'; Edit = { "$header`u{200B}", $lines } }
        @{ Untidy = 'a space after an alias'; Edit = { ($header -replace 'PointCount', 'n '), $lines } }
        @{ Untidy = 'rows of empty cells'; Edit = { $header, $lines[0], ',,,,', $lines[1], ' , ,,,' } }
    ) {
        $run = Invoke-Recorded { & $Edit | Write-Output | ConvertFrom-Csv | & $constructor }
        $run.Errors + $run.Warnings | Should -BeNullOrEmpty
        $run.Output | Get-RuleText | Should -BeExactly $expected
    }

    It 'says which row is at fault, whoever finds the fault, under the header <_>' -ForEach 'Dimension', 'Dimension ' {
        $rows = "Name,N,$_,DerivativeBound", 'a,31,2.5,1', ',,,', 'b,31,2,1', ',31,2,j^', 'd,1,2,1', 'e,31,x,1' |
            ConvertFrom-Csv
        $run = Invoke-Recorded { $rows | & $constructor }
        $run.Output | Should -HaveCount 1
        $run.Errors.Exception.Message -replace '.*This is ' |
            Should -Be "row 1 of the input, 'a'.", 'row 4 of the input.', "row 5 of the input, 'd'.",
                "row 6 of the input, 'e'."
        Assert-Refused { & $constructor 31 2.5 1 } '*thousands separator.'
    }

    It 'names the separator <Shown> and -Delimiter, once' -ForEach @(
        @{ Separator = ';'; Shown = "';'" }
        @{ Separator = "`t"; Shown = '"``t"' }
    ) {
        $rows = @($header) + $lines -replace ',', $Separator | ConvertFrom-Csv
        Assert-Refused { $rows | & $constructor } "*separator is $Shown. Give Import-Csv -Delimiter $Shown*"
    }

    It 'names a sep= line' {
        Assert-Refused { 'sep=,', $header, $lines[0] | ConvertFrom-Csv | & $constructor } '*sep= line*-Delimiter*'
    }

    It 'refuses a table that says nothing, but not one that a script block reads' {
        $rows = 'size,colour', '3,red', '4,blue' | ConvertFrom-Csv
        Assert-Refused { $rows | & $constructor 31 3 1 } "*none of the columns 'size, colour' names a parameter*"
        ($rows | & $constructor 31 -Dimension { $_.size } -DerivativeBound 1).Dimension | Should -Be 3, 4
    }

    It 'refuses two columns that differ only by a space' {
        $rows = 'N,Dimension,DerivativeBound,OrderBound,OrderBound ', '31,3,1,1,l!' | ConvertFrom-Csv
        Assert-Refused { $rows | & $constructor } '*two columns are named OrderBound*'
    }

    It 'lets no untidy cell reach the next row, or override the command line' {
        $rows = [pscustomobject]@{ 'OrderBound ' = 'l!'; 'Dimension ' = 9; N = 31 }, [pscustomobject]@{ N = 31 }
        $rules = $rows | & $constructor -Dimension 3 -DerivativeBound 1
        $rules.Dimension | Should -Be 3, 3
        $rules[0].OrderBound | Should -Be 1, 2, 6
        Get-RuleText $rules[1] | Should -BeExactly (& $constructor 31 3 1 | Get-RuleText)
    }

    It 'reads an untidy column after a tidy one' {
        $rows = [pscustomobject]@{ N = 31; OrderBound = 'l' }, [pscustomobject]@{ N = 31; 'OrderBound ' = 'l!' }
        ($rows | & $constructor -Dimension 3 -DerivativeBound 1)[1].OrderBound | Should -Be 1, 2, 6
    }

    It 'takes one row as -InputObject' {
        $row = $header, $lines[0] | ConvertFrom-Csv
        & $constructor -InputObject $row | Get-RuleText | Should -BeExactly $expected[0]
    }
}

Describe 'A name in a file that is not UTF-8' {
    It 'gets one warning from a table' {
        $header, 'Größe,31,2,1,', 'Höhe,31,2,1,' | Set-Content TestDrive:/problems.csv -Encoding latin1
        $run = Invoke-Recorded { Import-Csv TestDrive:/problems.csv | New-LatticeRule }
        $run.Output | Should -HaveCount 2
        $run.Warnings | Should -HaveCount 1
        "$($run.Warnings)" | Should -BeLike 'The Name * has lost letters*-Encoding.'
    }

    It 'gets a warning from a rule file' {
        $json = '{ "Format": "LatticeQmc.Rule", "Version": 2, "Name": "Größe", "Space": "Cube", "Smoothness": 1, ' +
            '"PointCount": 7, "GeneratingVector": [1] }'
        foreach ($encoding in 'utf8', 'latin1') {
            Set-Content TestDrive:/rule.json $json -Encoding $encoding
            (Invoke-Recorded { Import-LatticeRule TestDrive:/rule.json }).Warnings -like '*not UTF-8*' |
                Should -HaveCount ([int] ($encoding -eq 'latin1'))
        }
    }
}

Describe 'A table of stored rules' {
    BeforeAll {
        $rows = 31, 37, 41 | New-LatticeRule -Dimension 2 -DerivativeBound 1 | ConvertTo-Csv | ConvertFrom-Csv
        $rows[0].Dimension = $rows[2].Dimension = 3
    }

    It 'says which rows cannot be extended' {
        $run = Invoke-Recorded { $rows | New-LatticeRule -Dimension 4 }
        $run.Output.PointCount | Should -Be 37
        $run.Errors.Exception.Message -replace '.*Make the two agree. This is ' |
            Should -Be 'row 1 of the input.', 'row 3 of the input.'
    }

    It 'names its separator' {
        Assert-Refused {
            $rows[1] | ConvertTo-Csv -Delimiter ';' -UseQuotes AsNeeded | ConvertFrom-Csv | Measure-ErrorBound
        } "*-Delimiter ';'*"
    }

    It 'never loses a misspelt column' {
        $row = 'Method,PointCount,GeneratingVector,DerivativeBound,Order Bound', 'Given,31,1 12,1,l!' | ConvertFrom-Csv
        Assert-Refused { $row | Measure-ErrorBound } "*'Order Bound'*rename it to OrderBound*"
        Assert-Refused { $row | New-LatticeRule -Dimension 3 } "*'Order Bound'*rename it to OrderBound*"
    }

    It 'says which rule cannot be measured' {
        Assert-Refused { $rows[2] | Measure-ErrorBound } "*This is the rule with Method 'Direct', PointCount '41'*"
    }
}
