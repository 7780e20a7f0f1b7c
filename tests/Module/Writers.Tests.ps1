BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
    $rules = 7, 11 | New-LatticeRule -Dimension 2 -DerivativeBound 1
}

Describe 'A script block as the path of <Writer>' -ForEach @(
    @{ Writer = 'Export-LatticeRule'; Ending = 'json' }
    @{ Writer = 'Export-LatticePoint'; Ending = 'csv' }
    @{ Writer = 'Export-LatticePlot'; Ending = 'svg' }
) {
    It 'names a file for each rule, by position as by name' {
        ($rules | & $Writer { "$TestDrive/a$($_.PointCount).$Ending" } -PassThru).Name |
            Should -Be "a7.$Ending", "a11.$Ending"
        ($rules | & $Writer -Path { "$TestDrive/b$($_.PointCount).$Ending" } -PassThru).Name |
            Should -Be "b7.$Ending", "b11.$Ending"
    }

    It 'sees a column that was added to a stored rule' {
        $row = $rules[0] | Select-Object *, @{ Name = 'Case'; Expression = { 'heat' } }
        ($row | & $Writer { "$TestDrive/$($_.Case).$Ending" } -PassThru).Name | Should -Be "heat.$Ending"
    }

    It 'is refused when it gives no path, gives two, or fails' {
        Assert-Refused { $rules[0] | & $Writer { } } '-Path: *is not one path*'
        Assert-Refused { $rules[0] | & $Writer { 'a', 'b' } } '-Path: a list of 2 values is not one path*'
        Assert-Refused { $rules[0] | & $Writer { throw 'no name' } } '-Path: its script block failed: no name*'
    }
}

Describe 'A format that keeps only the vector' {
    It 'warns of <Lost> in <Format>' -ForEach @(
        @{
            Format  = 'Lattice'
            Promise = @{ DerivativeBound = 1; Smoothness = 2; Name = 'heat' }
            Lost    = "-Smoothness 2*Tent*'heat'"
        }
        @{
            Format  = 'Npy'
            Promise = @{ DerivativeBound = 1; Space = 'Gaussian'; GrowthRate = 0 }
            Lost    = 'Gaussian*Normal*number of points'
        }
        @{ Format = 'OneColumn'; Promise = @{ Weight = 1; Space = 'Periodic' }; Lost = '-Space Periodic' }
        @{ Format = 'TwoColumn'; Promise = @{}; Lost = 'Tent transform' }
    ) {
        $run = Invoke-Recorded { New-LatticeRule 64 2 @Promise | Export-LatticeRule "$TestDrive/z" -Format $Format }
        $run.Warnings | Should -HaveCount 1
        "$($run.Warnings)" | Should -BeLike "The $Format format *$Lost*.json*"
    }

    It 'tells only -Verbose of the bounds and the name of a first-order rule' {
        $run = Invoke-Recorded { New-LatticeRule 64 2 1 -Name heat | Export-LatticeRule "$TestDrive/z.txt" -Verbose }
        $run.Warnings | Should -BeNullOrEmpty
        "$($run.Verbose)" | Should -BeLike "*loses its name 'heat', any weights or bounds*"
    }
}
