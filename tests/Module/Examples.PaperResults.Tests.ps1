Describe 'Export-PaperResults.ps1' {
    BeforeAll {
        Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $example = "$PSScriptRoot/../../docs/examples/Export-PaperResults.ps1"
            $files = & $example -OutputPath "$TestDrive/paper" -PointCount 251, 499 -FigurePointCount 251
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }

        function Get-Cell($Row) {
            $Row.PSObject.Properties.Value | Select-Object -Skip 1 | ForEach-Object { [double] $_ }
        }
    }

    It 'writes eight tables and three figures' {
        $files.Name |
            Should -Be @(1..8 | ForEach-Object { "table$_.csv" }; 'figure1a.svg', 'figure1b.svg', 'figure2.svg')
    }

    # The row n = 251 as Gilbert, Kuo and Sloan print it.
    It 'has the columns of table <Table> in the order of the paper' -ForEach @(
        @{ Table = 1; Printed = '6.8e-3 7.0e-3 3.5e-2 7.5e-3 8.2e-3 1.3e-2' }
        @{ Table = 2; Printed = '4.1e-3 3.3e-3 2.8e-2 5.5e-3 3.3e-3 6.7e-3' }
        @{ Table = 3; Printed = '9.9e-2 8.3e-2 2.0e-1 2.8e0 1.6e-1 1.2e-1' }
        @{ Table = 4; Printed = '0.672 0.616 0.756' }
        @{ Table = 5; Printed = '8.6e-3 8.5e-3 8.7e-3 0.680' }
        @{ Table = 6; Printed = '9.2e-3 1.1e-2 9.7e-3 0.692' }
        @{ Table = 7; Printed = '4.9e-3 5.0e-3 3.8e-3 0.619' }
        @{ Table = 8; Printed = '5.1e-3 5.1e-3 4.0e-3 0.625' }
    ) {
        $cells = Get-Cell (Import-Csv "$TestDrive/paper/table$Table.csv")[0]
        $column = 0
        foreach ($text in -split $Printed) {
            # A bound is within 2.5% beyond its rounding, and a λ within 0.005.
            $allowed = $text -match 'e(.+)' ? 0.025 * [double] $text + 0.05 * [math]::Pow(10, $Matches[1]) : 0.005
            [math]::Abs($cells[$column++] - [double] $text) |
                Should -BeLessOrEqual $allowed -Because "the paper prints $text"
        }
    }

    It 'ends table <_> with the direct bound, the lowest in each row, and with the rates' -ForEach 1, 2, 3, 5, 6, 7, 8 {
        $rows = Import-Csv "$TestDrive/paper/table$_.csv"
        $rows.n | Should -Be '251', '499', 'rate'
        foreach ($row in $rows[0, 1]) {
            (Get-Cell $row | Measure-Object -Minimum).Minimum | Should -Be ([double] $row.Direct)
        }

        $rate = [math]::Log([double] $rows[0].Direct / [double] $rows[1].Direct) / [math]::Log(499 / 251)
        [math]::Abs([double] $rows[2].Direct - $rate) | Should -BeLessThan 0.002
    }

    It 'draws the series of the paper and the direct rule in <File>' -ForEach @(
        @{ File = 'figure1a'; Series = 'DoubleCbc', 'IteratedCbc', 'Cbc, γ = j^-2', 'Direct' }
        @{ File = 'figure1b'; Series = 'DoubleCbc', 'IteratedCbc', 'Cbc, γ = j^-2', 'Direct' }
        @{ File = 'figure2'; Series = 'DoubleCbc: WeightedBound', 'IteratedCbc: WeightedBound', 'Direct: ErrorBound' }
    ) {
        $text = ([xml](Get-Content "$TestDrive/paper/$File.svg" -Raw)).svg.GetElementsByTagName('text').InnerText
        $Series | Should -BeIn $text
    }
}
