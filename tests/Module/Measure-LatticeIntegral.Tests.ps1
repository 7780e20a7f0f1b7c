BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 64 -MinimumPointCount 8 -Dimension 2 -DerivativeBound 1
    $integrand = { param($x) $x[0] * $x[1] }
    function Get-Value([hashtable] $Choice) {
        $rule | Get-LatticePoint @Choice |
            Select-Object ShiftIndex, Index, Seed, Transform, @{
                Name       = 'Value'
                Expression = { & $integrand $_.Coordinates }
            }
    }
    $values = Get-Value @{ Seed = 2; ShiftCount = 3 }
    $expected = $rule | Invoke-LatticeIntegration $integrand -Seed 2 -ShiftCount 3
}

Describe 'Measure-LatticeIntegral' {
    It 'gives the estimate of Invoke-LatticeIntegration, in any order' {
        $expected.ErrorBound | Should -BeGreaterThan 0
        $values | Sort-Object Value | Measure-LatticeIntegral -Rule $rule | Should -Be $expected
        Measure-LatticeIntegral -Rule $rule -InputObject $values | Should -Be $expected
        $values.ForEach{ @{ ShiftIndex = $_.ShiftIndex; index = $_.Index; value = $_.Value; Seed = 2 } } |
            Measure-LatticeIntegral $rule | Should -Be $expected
    }

    It 'reads the strings of Import-Csv under <_>' -ForEach 'en-US', 'de-DE' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $values | Export-Csv "$TestDrive/values.csv" -UseCulture
            $estimate = Import-Csv "$TestDrive/values.csv" -UseCulture | Measure-LatticeIntegral -Rule $rule
        }
        finally { [cultureinfo]::CurrentCulture = $before }

        # Export-Csv keeps 15 digits.
        [math]::Abs($estimate.Estimate / $expected.Estimate - 1) | Should -BeLessThan 1e-14
        $estimate.ErrorBound, $estimate.Evaluations, $estimate.Seed | Should -Be $expected.ErrorBound, 192, 2
    }

    It 'needs only ShiftIndex, Index and Value' {
        $estimate = $values | Select-Object ShiftIndex, Index, Value | Measure-LatticeIntegral -Rule $rule
        $estimate.Estimate, $estimate.ErrorBound, $estimate.Seed |
            Should -Be $expected.Estimate, $expected.ErrorBound, $null
    }

    It 'takes the transform <_> from the parameter or from the records' -ForEach 'Tent', 'Normal' {
        $WarningPreference = 'SilentlyContinue'
        $transformed = Get-Value @{ Seed = 2; ShiftCount = 3; Transform = $_ }
        $direct = $rule | Invoke-LatticeIntegration $integrand -Seed 2 -ShiftCount 3 -Transform $_
        $transformed | Measure-LatticeIntegral -Rule $rule | Should -Be $direct
        $transformed | Select-Object -ExcludeProperty Transform | Measure-LatticeIntegral -Rule $rule -Transform $_ |
            Should -Be $direct

        $rule | Export-LatticePoint "$TestDrive/points.csv" -Seed 2 -ShiftCount 3 -Transform $_
        Import-Csv "$TestDrive/points.csv" |
            Select-Object *, @{ Name = 'Value'; Expression = { [double] $_.x1 * [double] $_.x2 } } |
            Measure-LatticeIntegral -Rule $rule | Should -Be $direct
    }

    It 'finds the transform in a column with a stray space' {
        $lines = Get-Value @{ Seed = 2; ShiftCount = 3; Transform = 'Normal' } | ConvertTo-Csv -UseQuotes Never
        $estimate = $lines -replace 'Transform', 'Transform ' | ConvertFrom-Csv |
            Measure-LatticeIntegral $rule -WarningVariable warnings -WarningAction SilentlyContinue
        $estimate.Evaluations, $estimate.ErrorBound | Should -Be 192, $null
        "$warnings" | Should -BeLike '*nothing under -Transform Normal*'
    }

    It 'warns of a misspelt Transform column' {
        $null = $values | Select-Object ShiftIndex, Index, Value, @{ Name = 'Transfrom'; Expression = { 'Normal' } } |
            Measure-LatticeIntegral $rule -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*'Transfrom' is ignored*"
    }

    It 'skips the rows of empty cells that a spreadsheet leaves' {
        $estimate = @($values | ConvertTo-Csv) + ',,,,' + ',,,,' | ConvertFrom-Csv |
            Measure-LatticeIntegral $rule -ErrorAction Stop
        $estimate.Evaluations | Should -Be 192
    }

    It 'gives an estimate for each column of -Property, times the volume of a box' {
        $box = @{ LowerLimit = 1; UpperLimit = 1.5, 2 }
        $estimates = $rule | Get-LatticePoint @box -Seed 2 -ShiftCount 3 |
            Select-Object *, @{ Name = 'First'; Expression = { $_.Coordinates[0] } }, @{
                Name       = 'Second'
                Expression = { $_.Coordinates[1] }
            } |
            Measure-LatticeIntegral $rule @box -Property First, Second -WarningAction Stop
        $estimates |
            Should -Be ($rule | Invoke-LatticeIntegration { $_ } @box -Output First, Second -Seed 2 -ShiftCount 3)
        $estimates.ForEach{ [math]::Round($_.Estimate, 1) } | Should -Be 0.6, 0.8
    }

    It 'gives no guarantee for shifts that were not drawn' {
        $unshifted = Get-Value @{ NoShift = $true }
        ($unshifted | Measure-LatticeIntegral -Rule $rule).ErrorBound | Should -BeNullOrEmpty
        (
            $unshifted | Select-Object ShiftIndex, Index, Value | Measure-LatticeIntegral -Rule $rule -FixedShift
        ).ErrorBound |
            Should -BeNullOrEmpty
        (
            Get-Value @{ Shift = (0.1, 0.2), (0.3, 0.4) } | ConvertTo-Csv | ConvertFrom-Csv |
                Measure-LatticeIntegral -Rule $rule
        ).ErrorBound |
            Should -BeNullOrEmpty
    }

    It 'gives a whole level the guarantee of that level' {
        $estimate = Get-Value @{ Seed = 2; ShiftCount = 4; Order = 'RadicalInverse'; First = 16 } |
            Measure-LatticeIntegral -Rule $rule -PointCount 16
        $estimate.PointCount | Should -Be 16
        $estimate.ErrorBound |
            Should -Be (($rule | Measure-ErrorBound -PerLevel | Where-Object PointCount -EQ 16).ErrorBound / 2)
    }

    It 'gives one error and no estimate for <Name>' -ForEach @(
        @{
            Name    = 'a gap'
            Records = { $values | Select-Object -SkipIndex 70 }
            Message = '*missing: ShiftIndex 1 Index 6.*'
        }
        @{ Name = 'a doubled point'; Records = { $values; $values[3] }; Message = '*doubled: ShiftIndex 0 Index 3.*' }
        @{
            Name    = 'copies of one shift'
            Records = { foreach ($copy in 0..3) { $values[0..63] |
                Select-Object Index, Value, @{ Name = 'ShiftIndex'; Expression = { $copy } } } }
            Message = '*ShiftIndex 0, 1, 2, 3 *are copies*'
        }
        @{
            Name    = 'an index that is out of range'
            Records = { $values[0..4]; @{ ShiftIndex = 0; Index = 64; Value = 1 } }
            Message = '*Index 64 *row 6 *'
        }
        @{
            Name    = 'two transforms in a cell'
            Records = { @{ ShiftIndex = 0; Index = 0; Value = 1; Transform = 'Normal,None' } }
            Message = '*just one of*'
        }
        @{ Name = 'no records'; Records = { }; Message = '*no values*' }
        @{ Name = 'a null'; Records = { $values; $null }; Message = '*record 193 has no ShiftIndex*' }
        @{
            Name    = 'no Value'
            Records = { $values | Select-Object ShiftIndex, Index }
            Message = '*record 1 has no Value*'
        }
        @{
            Name    = 'an empty cell'
            Records = { @{ ShiftIndex = '0'; Index = '5'; Value = '' }; $values }
            Message = "*Value at ShiftIndex 0 Index 5 is ''*"
        }
        @{
            Name    = 'nan'
            Records = { @{ ShiftIndex = '0'; Index = '5'; Value = 'nan' } }
            Message = "*Index 5 is 'nan'*"
        }
        @{
            Name    = 'an ambiguous comma'
            Records = { @{ ShiftIndex = '0'; Index = '5'; Value = '1,234' } }
            Message = "*Index 5 is '1,234'*"
        }
        @{
            Name    = 'a fractional index'
            Records = { @{ ShiftIndex = 0; Index = 2.5; Value = 1 } }
            Message = '*Index of record 1 is 2.5*'
        }
        @{
            Name    = 'parts under two seeds'
            Records = { Get-Value @{ Seed = 1; First = 32 }; Get-Value @{ Seed = 2; Skip = 32 } }
            Message = "*record 33 has the Seed '2'*"
        }
        @{
            Name    = 'parts under two transforms'
            Records = { Get-Value @{ Seed = 1; First = 32 }; Get-Value @{ Seed = 1; Skip = 32; Transform = 'Tent' } }
            Message = "*record 33 has the Transform 'Tent'*"
        }
    ) {
        & $Records | Measure-LatticeIntegral -Rule $rule -ErrorVariable failures -ErrorAction SilentlyContinue |
            Should -BeNullOrEmpty
        $failures | Should -HaveCount 1
        "$failures" | Should -BeLike $Message
    }

    It 'notices a last shift that is missing when told how many there are' {
        { $values | Measure-LatticeIntegral -Rule $rule -ShiftCount 4 -ErrorAction Stop } |
            Should -Throw '*missing: ShiftIndex 3 Index 0..63.*'
    }
}
