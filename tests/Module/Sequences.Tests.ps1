BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Sequences and numbers in <_>' -ForEach 'en-US', 'de-DE' {
    BeforeAll {
        $culture = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $_
        Push-Location $TestDrive
        Set-Content b.csv '0.5', '0.25', '0.125'
        Set-Content plain '1 0.5', '2 0.25', '3 0.125'
        Set-Content j '9', '9', '9'
    }

    AfterAll {
        Pop-Location
        [cultureinfo]::CurrentCulture = $culture
    }

    It 'reads <Form>' -ForEach @(
        @{ Form = 'a formula'; Value = { ' 0.5 ** J ' } }
        @{ Form = 'an array'; Value = { 0.5, 0.25, 0.125, 7 } }
        @{ Form = 'an array of other types'; Value = { 0.5d, [float] 0.25, '1/8' } }
        @{ Form = 'cells with decimal commas'; Value = { '0,5', '0,25', '1,25E-01' } }
        @{ Form = 'a cell with a list'; Value = { '0.5 0.25 0.125' } }
        @{ Form = 'a script block of $_'; Value = { { [math]::Pow(0.5, $_) } } }
        @{ Form = 'a script block with a parameter'; Value = { { param($j) 1 / (1 -shl $j) } } }
        @{ Form = 'a relative path'; Value = { './b.csv' } }
        @{ Form = 'a name with no extension'; Value = { 'plain' } }
        @{ Form = 'a path on a drive'; Value = { 'TestDrive:/b.csv' } }
        @{ Form = 'a file object'; Value = { Get-Item b.csv } }
        @{ Form = 'a resolved path'; Value = { Resolve-Path b.csv } }
        @{ Form = "a file's lines"; Value = { Get-Content b.csv } }
    ) {
        (New-LatticeRule 31 3 -DerivativeBound (& $Value)).DerivativeBound | Should -Be 0.5, 0.25, 0.125
    }

    It 'reads <_> as the constant 0.5' -ForEach 0.5, '0.5', '0,5', '5E−01' {
        (New-LatticeRule 31 2 $_).DerivativeBound | Should -Be 0.5, 0.5
    }

    It 'reads past a blank row in a single column, and warns that a value may be missing' {
        Set-Content gap.csv 'b', '0.5', '0.25', '', '0.125'
        (New-LatticeRule 31 3 ./gap.csv -WarningVariable warnings -WarningAction SilentlyContinue).DerivativeBound |
            Should -Be 0.5, 0.25, 0.125
        "$warnings" | Should -BeLike '*gap.csv* has a blank row above line 5*'
    }

    It 'prefers a formula to a file of that name' {
        (New-LatticeRule 31 3 j).DerivativeBound | Should -Be 1, 2, 3
        (New-LatticeRule 31 3 ./j).DerivativeBound | Should -Be 9, 9, 9
    }

    It 'keeps terms beyond a double from a big integer, and from the list of another rule' {
        $exact = New-LatticeRule 31 3 1e-200 -OrderBound '2^(1400*l)'
        $exact.OrderBound | Should -Be (@([double]::PositiveInfinity) * 3)
        (New-LatticeRule 31 3 1e-200 -OrderBound { [bigint]::Pow(2, 1400 * $_) }).ErrorBound |
            Should -Be $exact.ErrorBound
        ($exact | Invoke-DoubleCbc).OrderBound | Should -Be $exact.OrderBound
    }

    It "lets a script block see the caller's variables and functions, and runs it once for each index" {
        function Get-Scale { 2 }
        $asked = [Collections.Generic.List[int]]::new()
        (New-LatticeRule 31, 61 3 { $asked.Add($_); (Get-Scale) * $_ })[1].DerivativeBound | Should -Be 2, 4, 6
        $asked | Should -Be 1, 2, 3
    }

    It 'refuses to extend a rule whose script block has since lost its variable' {
        $rule = & { $scale = 0.5; New-LatticeRule 31 3 { $scale / $_ } }
        Assert-Refused { $rule | New-LatticeRule -Dimension 5 } '-DerivativeBound: *no longer gives*GetNewClosure*'
        $closed = & { $scale = 0.5; New-LatticeRule 31 3 { $scale / $_ }.GetNewClosure() }
        ($closed | New-LatticeRule -Dimension 5).DerivativeBound[4] | Should -Be 0.1
    }

    It 'refuses the sequence <Value>' -ForEach @(
        @{ Value = '1,5'; Message = '*comma at position 2*decimal point*' }
        @{ Value = '0,5^j'; Message = '*comma at position 2*decimal point*' }
        @{ Value = '$(New-Item ran)'; Message = '*position 1*' }
        @{ Value = '1', '1,000', '1'; Message = "*index 2 is '1,000'*thousands*" }
        @{ Value = 1, $null, 1; Message = '*index 2 is $null*' }
        @{ Value = $true; Message = '*$true is not a sequence*' }
        @{ Value = @{ 1 = 1 }; Message = '*is not a sequence*' }
        @{ Value = 'missing.csv'; Message = '*missing.csv*' }
        @{ Value = { 0.1 * $j }; Message = '*uses $j, which is not its index*param($j)*' }
        @{ Value = {}; Message = '*gave nothing at index 1*' }
        @{ Value = { 1, 2 }; Message = '*gave a list of 2 values at index 1*' }
        @{ Value = { 1 / (2 - $_) }; Message = '*failed at index 2*' }
        @{ Value = { throw 'no data' }; Message = '*failed at index 1: no data*' }
    ) {
        Assert-Refused { New-LatticeRule 31 3 $Value } "-DerivativeBound: $Message"
        'ran' | Should -Not -Exist
    }

    It 'refuses a formula past the limit of <Limit>' -ForEach @(
        @{ Limit = 2000; Text = 'j+' * 1e6 + '1' }
        @{ Limit = 100; Text = '(' * 900 + 'j' + ')' * 900 }
    ) {
        Assert-Refused { New-LatticeRule 31 3 $Text } "-DerivativeBound: *limit*$Limit*"
    }

    It 'takes <Value> as <Count> points' -ForEach @(
        @{ Value = '2^20'; Count = 1048576 }, @{ Value = 1e6; Count = 1000000 }, @{ Value = '1e6'; Count = 1000000 }
        @{ Value = 1MB; Count = 1048576 }, @{ Value = '1mb'; Count = 1048576 }
        @{ Value = ' 2 ^ 20 - 3 '; Count = 1048573 }
        @{ Value = [bigint] 251; Count = 251 }, @{ Value = 251.0d; Count = 251 }
    ) {
        (New-LatticeRule $Value -GeneratingVector 1).PointCount | Should -Be $Count
    }

    It 'refuses <_> points' -ForEach '0,5', '2,5', '2.5', '2,000', '2.000', '2 000', 'j', '1e-400', $true {
        $count = $_
        Assert-Refused { New-LatticeRule $count -GeneratingVector 1 } '-PointCount: *is not a whole number*'
    }

    It "never reads '0,5' as 5" {
        (Invoke-DoubleCbc 31 3 1 -FirstWeight '0,5').Weight[0] | Should -Be 0.5
        (New-LatticeRule 31 3 1 -Lambda '0,75').Lambda | Should -Be 0.75
        (New-LatticeRule -Tolerance '0,005' -Dimension 1 -DerivativeBound 1).ErrorBound | Should -BeLessOrEqual 0.005
        (New-LatticeRule 31 1 -ProjectionWeight @{ 1 = '0,5' }).ProjectionWeight['1'] | Should -Be 0.5
        (Invoke-Recorded { New-LatticeRule 31 1 0,5 }).Warnings | Should -BeLike '*two values*0.5*'
        Assert-Refused { New-LatticeRule 31 '0,5' 1 } "*'0,5' is not a whole number*"
        Assert-Refused { Invoke-DoubleCbc 31 3 1 -FirstWeight '1,500' } "*'1,500'*thousands*"
    }
}
