BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
}

Describe 'Import-LatticeRule under <_>' -ForEach 'en-US', 'de-DE' {
    BeforeAll {
        $before = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $_
        Push-Location $TestDrive
        Set-Content a.txt '# lattice', '# embedded from 2^6 to 2^10', 3, 1024, 1, 433, 229
        Set-Content -LiteralPath 'b[1].txt' '# lattice', 2, 251, 1, 70
        Set-Content column.dat 1, 433, 229
    }

    AfterAll {
        Pop-Location
        [cultureinfo]::CurrentCulture = $before
    }

    It 'gives a published vector the guarantee of the same vector typed in' {
        Set-Content lattice-39102-64-1024.3 '    1      1', '    2    433', '    3    229'
        $bound = Import-LatticeRule lattice-39102-64-1024.3 -Dimension 2 | Measure-ErrorBound -DerivativeBound 'j^-2'
        $bound.PointCount, $bound.Dimension | Should -Be 1024, 2
        $bound.ErrorBound |
            Should -Be (New-LatticeRule -PointCount 1024 -GeneratingVector 1, 433 -DerivativeBound 'j^-2').ErrorBound
    }

    It 'gives one rule for each level, and goes on after one that the file does not hold' {
        $rules =
            Import-LatticeRule a.txt -PointCount '2^6', 1000, 1KB -ErrorVariable faults -ErrorAction SilentlyContinue
        $rules.PointCount | Should -Be 64, 1024
        $rules[0].GeneratingVector | Should -Be 1, 49, 37
        $faults.FullyQualifiedErrorId | Should -BeLike 'InvalidPointCount,*'
    }

    It 'asks for -PointCount where the file does not say n' {
        { Import-LatticeRule column.dat -ErrorAction Stop } | Should -Throw '*Give -PointCount*'
        { Import-LatticeRule column.dat -PointCount 2.5 } | Should -Throw '*PointCount*'
        (Import-LatticeRule column.dat -N 1024).GeneratingVector | Should -Be 1, 433, 229
    }

    It 'resolves wildcards, literal paths, drives and piped files' {
        (Import-LatticeRule ?*.txt).PointCount | Sort-Object | Should -Be 251, 1024
        (Import-LatticeRule -LiteralPath 'b[1].txt').PointCount | Should -Be 251
        (Import-LatticeRule 'b`[1`].txt').PointCount | Should -Be 251
        (Import-LatticeRule TestDrive:/a.txt).PointCount | Should -Be 1024
        (Get-ChildItem *.txt | Import-LatticeRule).PointCount | Should -Be 1024, 251
        ('a.txt', './a.txt' | Import-LatticeRule).Count | Should -Be 2
    }

    It 'resolves ~ to the home folder' {
        $provider = Get-PSProvider FileSystem
        $realHome, $provider.Home = $provider.Home, "$TestDrive"
        try { (Import-LatticeRule ~/a.txt).PointCount | Should -Be 1024 }
        finally { $provider.Home = $realHome }
    }

    It 'names <Path> as "<Cause>" and reads the next file' -ForEach @(
        @{ Path = 'missing.txt'; Cause = 'does not exist' }
        @{ Path = 'missing/*.txt'; Cause = 'Check the path' }
        @{ Path = '*.npy'; Cause = 'no file matches' }
        @{ Path = 'b[1.txt'; Cause = 'Check the path' }
        @{ Path = '.'; Cause = 'is a folder' }
        @{ Path = 'Env:PATH'; Cause = 'Environment provider' }
        @{ Path = 'NoSuchDrive:/a.txt'; Cause = 'leads nowhere' }
    ) {
        $output = Import-LatticeRule $Path, a.txt -ErrorAction Continue 2>&1
        "$($output[0])" | Should -BeLike "-Path: *$Cause*"
        $output[1].PointCount | Should -Be 1024
    }

    It 'computes the guarantee of an edited vector afresh' {
        $rule = New-LatticeRule -PointCount 251 -Dimension 2 -DerivativeBound 'j^-2'
        $rule | Export-LatticeRule edited.json
        (Get-Content edited.json) -replace '(?<="GeneratingVector": )\[.*\]', '[1, 1]' | Set-Content edited.json

        $edited = Import-LatticeRule edited.json -WarningVariable warnings -WarningAction SilentlyContinue
        $edited.Method | Should -Be Given
        $edited.ErrorBound |
            Should -Be (New-LatticeRule -PointCount 251 -GeneratingVector 1, 1 -DerivativeBound 'j^-2').ErrorBound
        $edited.ErrorBound | Should -BeGreaterThan (2 * $rule.ErrorBound)
        "$warnings" | Should -BeLike '*was changed*'
    }

    It 'gives a prefix the figures of its own dimensions' {
        $problem = @{ PointCount = 251; DerivativeBound = 'j^-2'; OrderBound = 'l!' }
        New-LatticeRule @problem -Dimension 6 | Export-LatticeRule long.json
        (Import-LatticeRule long.json -Dimension 3).ErrorBound |
            Should -Be (New-LatticeRule @problem -Dimension 3).ErrorBound
    }

    It 'extends a stored rule by its formulas' {
        $problem = @{ PointCount = 251; DerivativeBound = 'j^-2'; OrderBound = '(l!)^2' }
        New-LatticeRule @problem -Dimension 3 | Export-LatticeRule short.json
        $extended = Import-LatticeRule short.json | New-LatticeRule -Dimension 6
        $extended.GeneratingVector | Should -Be (New-LatticeRule @problem -Dimension 6).GeneratingVector
        $extended.OrderBound[5] | Should -Be 518400
    }

    # The fixture stands for every file that users hold. Never regenerate it.
    It 'reads version 1 of the JSON format, and writes it with the same bytes' {
        $fixture = "$PSScriptRoot/../Fixtures/rules.version-1.json"
        $rules = Import-LatticeRule $fixture -WarningAction Stop
        $rules.Method | Should -Be Direct, Cbc, DoubleCbc, IteratedCbc, Given
        $rules[0].MinimumPointCount, $rules[0].PointCount | Should -Be 64, 1024
        $rules[0].OrderBound | Should -Be 1, 4, 36, 576
        $rules[1].ProjectionWeight['1,3'] | Should -Be 0.25
        $rules[3].Lambda | Should -BeGreaterThan 0.5
        $rules[4].PointCount | Should -Be 7

        $rules | Export-LatticeRule again.json
        (Get-FileHash again.json).Hash | Should -Be (Get-FileHash $fixture).Hash
    }
}
