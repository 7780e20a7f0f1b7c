BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/Platform.ps1"
    $rule = New-LatticeRule -PointCount 64 -GeneratingVector 1, 19, 27
    $choice = @{ Seed = 3; ShiftCount = 2; Order = 'Gray'; Transform = 'Normal'; Skip = 4; First = 50 }
    $points = $rule | Get-LatticePoint @choice
}

Describe 'Export-LatticePoint' {
    It 'heads the columns with the names of the variables, which stay text' {
        $variables = [ordered]@{
            'a, "b"'     = 'Normal(5, 2)'
            '=1+1'       = 'Uniform(2, 3)'
            'größe'      = 7
            "two`nlines" = 'Beta(2, 3)'
        }
        $rule | Export-LatticePoint "$TestDrive/named.csv" -Variable $variables -Seed 1
        $rows = Import-Csv "$TestDrive/named.csv"
        $rows[0].PSObject.Properties.Name |
            Should -BeExactly 'ShiftIndex', 'Index', 'Seed', 'a, "b"', "'=1+1", 'größe', "two`nlines"
        [double[]] $rows.ForEach{ $_.PSObject.Properties.Value[3..6] } |
            Should -Be ($rule | Get-LatticePoint -Variable $variables -Seed 1).Coordinates
    }

    It 'writes CSV that reads back to the same bits under <_>' -ForEach 'en-US', 'de-DE', 'sv-SE' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $rule | Export-LatticePoint "$TestDrive/points.csv" @choice
        }
        finally { [cultureinfo]::CurrentCulture = $before }

        Get-Content "$TestDrive/points.csv" -First 1 | Should -BeExactly 'ShiftIndex,Index,Seed,x1,x2,x3,Transform'
        $rows = Import-Csv "$TestDrive/points.csv"
        $rows.ForEach{ "$($_.ShiftIndex) $($_.Index) $($_.Seed)" } |
            Should -Be $points.ForEach{ "$($_.ShiftIndex) $($_.Index) 3" }
        [System.Linq.Enumerable]::SequenceEqual(
            [double[]] $rows.ForEach{ $_.x1; $_.x2; $_.x3 }, [double[]] $points.Coordinates
        ) |
            Should -BeTrue
    }

    It 'leaves the seed empty for fixed shifts, and has room for the longest numbers' {
        $rule | Export-LatticePoint "$TestDrive/fixed.csv" -Shift 1.2345678901234567E-300, 0, 0.5 -First 1
        Get-Content "$TestDrive/fixed.csv" |
            Should -BeExactly 'ShiftIndex,Index,Seed,x1,x2,x3', '0,0,,1.2345678901234568E-300,0,0.5'
    }

    It 'writes .npy that NumPy loads' -Skip:(Test-Missing NumPy) {
        $rule | Export-LatticePoint "$TestDrive/points.npy" @choice
        $program = 'import sys, numpy; a = numpy.load(sys.argv[1]); print(a.shape, a.dtype); ' +
            '[print(repr(float(x))) for row in a for x in row]'
        $lines = & (Find-NumPyPython) -c $program "$TestDrive/points.npy"
        $lines[0] | Should -BeExactly '(100, 3) float64'
        [System.Linq.Enumerable]::SequenceEqual([double[]] $lines[1..300], [double[]] $points.Coordinates) |
            Should -BeTrue
    }

    It 'tells the seed that it drew for a .npy file' {
        $rule | Export-LatticePoint "$TestDrive/drawn.npy" -WarningVariable warning -WarningAction SilentlyContinue
        $rule |
            Export-LatticePoint "$TestDrive/again.npy" -Seed ([regex]::Match("$warning", '-Seed (\d+)').Groups[1].Value)
        (Get-FileHash "$TestDrive/again.npy").Hash | Should -Be (Get-FileHash "$TestDrive/drawn.npy").Hash
    }

    It 'honours -WhatIf, -PassThru and -NoClobber' {
        $rule | Export-LatticePoint "$TestDrive/once.csv" -WhatIf
        "$TestDrive/once.csv" | Should -Not -Exist
        ($rule | Export-LatticePoint "$TestDrive/once.csv" -PassThru).Name | Should -Be 'once.csv'
        { $rule | Export-LatticePoint "$TestDrive/once.csv" -NoClobber -ErrorAction Stop } |
            Should -Throw '*already exists*'
    }

    It 'refuses an ending that names no format, and leaves a file whole on bad input' {
        { $rule | Export-LatticePoint "$TestDrive/points.txt" -ErrorAction Stop } |
            Should -Throw '-Path: *.csv or .npy*'
        Set-Content "$TestDrive/kept.csv" 'old'
        { $rule | Export-LatticePoint "$TestDrive/kept.csv" -NoShift -Transform Normal -ErrorAction Stop } |
            Should -Throw '-NoShift: *'
        Get-Content "$TestDrive/kept.csv" | Should -Be 'old'
    }
}
