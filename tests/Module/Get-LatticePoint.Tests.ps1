BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 8 -GeneratingVector 1, 3
}

Describe 'Get-LatticePoint' {
    It 'gives named variables their real values, a fixed one taking no coordinate' {
        $unit = $rule | Get-LatticePoint -Seed 1
        $variables = [ordered]@{ depth = 7; load = 'Uniform(0, 4)'; span = 'Uniform(0, 2)' }
        $points = $rule | Get-LatticePoint -Seed 1 -Variable $variables
        $points.ForEach{ $_.depth, ($_.load / 4), ($_.span / 2) } | Should -Be $unit.ForEach{ 7; $_.Coordinates }
        $points.Coordinates | Should -Be $points.ForEach{ $_.depth, $_.load, $_.span }
    }

    It 'refuses <Name> with inputs' -ForEach @(
        @{
            Name    = 'a name that a point has already'
            Given   = @{ Variable = @{ index = 'Uniform(0, 1)' } }
            Message = "-Variable: *'index'*another name."
        }
        @{
            Name    = 'the normal transform'
            Given   = @{ UpperLimit = 2; LowerLimit = 0; Transform = 'Normal' }
            Message = '-Transform: *'
        }
        @{
            Name    = 'the origin of a normal variable'
            Given   = @{ Variable = @{ a = 'Normal(0, 1)' }; NoShift = $true }
            Message = '-NoShift: *'
        }
        @{ Name = 'too small a rule'; Given = @{ Dimension = 3 }; Message = '-Rule: *' }
    ) {
        { $rule | Get-LatticePoint @Given -ErrorAction Stop } | Should -Throw $Message
    }

    It 'gives every point under one random shift, and reports the seed that repeats it' {
        $points = $rule | Get-LatticePoint
        $points.Index | Should -Be (0..7)
        $points.ShiftIndex | Should -Be (, 0 * 8)
        ($rule | Get-LatticePoint -Seed $points[0].Seed).Coordinates | Should -Be $points.Coordinates
        (1..3).ForEach{ ($rule | Get-LatticePoint -First 1).Seed } | Sort-Object -Unique |
            Measure-Object | ForEach-Object Count | Should -BeGreaterThan 1
    }

    It 'takes 0 as a seed like any other' {
        $point = $rule | Get-LatticePoint -Seed 0 -First 1
        $point.Seed | Should -BeExactly 0
        $point.Coordinates | Should -Be 0.6524484863740322, 0.7012121095215252
    }

    It 'keeps the earlier shifts when asked for more' {
        ($rule | Get-LatticePoint -Seed 1 -ShiftCount 5 | Select-Object -First 16).Coordinates |
            Should -Be ($rule | Get-LatticePoint -Seed 1 -ShiftCount 2).Coordinates
    }

    It 'counts -Skip and -First within each shift' {
        ($rule | Get-LatticePoint -Seed 1 -ShiftCount 2 -Skip 5 -First 2).ForEach{ "$($_.ShiftIndex):$($_.Index)" } |
            Should -Be '0:5', '0:6', '1:5', '1:6'
    }

    It 'streams a rule of 2^32 points and reaches its last one' {
        $largest = New-LatticeRule -PointCount '2^32' -GeneratingVector 1, 4294967295
        ($largest | Get-LatticePoint | Select-Object -First 2).Index | Should -Be 0, 1
        ($largest | Get-LatticePoint -NoShift -Skip '2^32 - 1').Coordinates | Should -Be (4294967295 / 4GB), (1 / 4GB)
    }

    It 'takes one shift of the user, or several, and then has no seed' {
        ($rule | Get-LatticePoint -Shift 0.5, '0,75' -Skip 1 -First 1).Coordinates | Should -Be 0.625, 0.125
        $points = $rule | Get-LatticePoint -Shift (0, 0.5), (0.25, 0) -First 1
        $points.Coordinates | Should -Be 0, 0.5, 0.25, 0
        $points.ShiftIndex | Should -Be 0, 1
        $points[0].Seed | Should -BeNullOrEmpty
    }

    It 'applies the order and the transform' {
        $points = $rule | Get-LatticePoint -NoShift -Order RadicalInverse -Transform Tent -First 4
        $points.Index | Should -Be 0, 4, 2, 6
        $points.ForEach{ $_.Coordinates[0] } | Should -Be 0, 1, 0.5, 0.5
    }

    It 'refuses <Name>' -ForEach @(
        @{
            Name    = 'the normal transform without a shift'
            Given   = @{ NoShift = $true; Transform = 'Normal' }
            Message = '*origin*infinity*'
        }
        @{ Name = 'a short shift'; Given = @{ Shift = 0.5 }; Message = '-Shift: *1 values*2 dimensions*' }
        @{ Name = 'a word for a shift'; Given = @{ Shift = 0.5, 'half' }; Message = "-Shift: 'half' is not a number*" }
        @{ Name = 'a fraction of a point'; Given = @{ First = 2.5 }; Message = '*First*2.5*' }
        @{ Name = 'a negative seed'; Given = @{ Seed = -1 }; Message = '*Seed*-1*' }
        @{ Name = 'no shifts'; Given = @{ ShiftCount = 0 }; Message = '*ShiftCount*0*' }
        @{ Name = 'a transform that does not exist'; Given = @{ Transform = 7 }; Message = '*Transform*' }
    ) {
        { Get-LatticePoint -Rule $rule @Given -ErrorAction Stop } | Should -Throw $Message
    }

    It 'goes on after a rule that does not suit the order' {
        $points = (New-LatticeRule -PointCount 7 -GeneratingVector 1), $rule |
            Get-LatticePoint -Order Gray -ErrorVariable failures -ErrorAction SilentlyContinue
        $points | Should -HaveCount 8
        "$failures" | Should -BeLike '-Order: *power of two*'
    }

    It 'shows the seed and the leading coordinates in its table' {
        $rule | Get-LatticePoint -Seed 1234567890 -First 1 | Out-String -Width 120 |
            Should -Match '0 +0 1234567890 +0\.\d{6} +0\.\d{6}'
    }
}
