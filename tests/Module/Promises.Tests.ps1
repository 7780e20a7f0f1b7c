BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"

    function Get-GeometricMean([double[]] $Value) {
        [math]::Exp(($Value.ForEach{ [math]::Log($_) } | Measure-Object -Average).Average)
    }
}

Describe 'The second-order promise' {
    It 'meets every reference bound, quietly' {
        $ratios = foreach ($row in Import-Csv "$PSScriptRoot/Data/second-order-bounds.csv") {
            $bound = $row | New-LatticeRule -Dimension 100 -Smoothness 2 -WarningAction Stop | Measure-ErrorBound
            $bound.AttainedError | Should -BeLessThan $bound.ErrorBound
            if ($bound.PointCount -lt 10000) {
                Assert-Near $bound.ErrorBound $row.ErrorBound 1e-4
                Assert-Near $bound.AttainedError $row.AttainedError 1e-4
            }
            $bound.ErrorBound / $row.ErrorBound
        }
        ($ratios | Measure-Object -Maximum).Maximum | Should -BeLessOrEqual 1.25
        Get-GeometricMean $ratios | Should -BeLessOrEqual 1.05
    }

    It 'guarantees 5e-12 with a million points' {
        (New-LatticeRule 1048573 100 'j^-2' -Smoothness 2).ErrorBound | Should -BeLessThan 5e-12
    }

    It 'guarantees 1e-6 with at most 900 points' {
        $rule = New-LatticeRule -Tolerance 1e-6 -Dimension 100 -DerivativeBound 'j^-2' -Smoothness 2
        $rule.PointCount | Should -BeLessOrEqual 900
        $rule.ErrorBound | Should -BeLessOrEqual 1e-6
        "$($rule.Space) $($rule.Smoothness) $($rule.Transform) $($rule.SecondDerivativeBound[1])" |
            Should -Be 'Cube 2 Tent 0.0625'
    }

    It 'falls nearly as the square, over sizes and over the levels of one rule' {
        (251, 997, 4001 | New-LatticeRule -Dimension 20 -DerivativeBound 'j^-2' -Smoothness 2 |
            Measure-LatticeConvergence).Rate | Should -BeGreaterThan 1.8
        $levels = New-LatticeRule 16384 100 'j^-2' -Smoothness 2 -MinimumPointCount 256 | Measure-ErrorBound -PerLevel
        ($levels | Measure-LatticeConvergence).Rate | Should -BeGreaterThan 1.7

        # An independent implementation gives 3.4 for the worst level against a rule of its own.
        $ratios = $levels |
            ForEach-Object { $_.ErrorBound / (New-LatticeRule $_.PointCount 100 'j^-2' -Smoothness 2).ErrorBound }
        [math]::Round(($ratios | Measure-Object -Maximum).Maximum, 1) | Should -Be 3.4
    }

    It 'measures each leading part as the rule of that dimension' {
        $bounds = New-LatticeRule 251 6 'j^-2' -OrderBound 'l!' -Smoothness 2 | Measure-ErrorBound -PerDimension
        Assert-Near $bounds[3].ErrorBound (New-LatticeRule 251 4 'j^-2' -OrderBound 'l!' -Smoothness 2).ErrorBound 1e-12
    }

    It 'keeps components apart with -Distinct' {
        (New-LatticeRule 61 25 '0.3^j' -Smoothness 2 -Distinct).GeneratingVector | Sort-Object -Unique |
            Should -HaveCount 25
    }
}

Describe 'The Gaussian promise' {
    It 'meets every reference bound, quietly' {
        foreach ($row in Import-Csv "$PSScriptRoot/Data/gaussian-bounds.csv") {
            $bound = $row | New-LatticeRule -Dimension 100 -Space Gaussian -WarningAction Stop | Measure-ErrorBound
            Assert-Near $bound.ErrorBound $row.ErrorBound 0.02
            $bound.AttainedError | Should -BeNullOrEmpty
        }
    }
}

Describe "The periodic promise, beside LatNet Builder's rules" {
    BeforeAll { $peers = Get-Content "$PSScriptRoot/Data/peer-periodic-rules.json" -Raw | ConvertFrom-Json }

    It 'gives each vector its exact squared error to 1e-6' {
        foreach ($peer in $peers) {
            $measured = $peer | New-LatticeRule -Space Periodic
            Assert-Near ([math]::Pow($measured.WorstCaseError, 2)) $peer.SquaredError 1e-6
        }
    }

    It 'builds rules as good, and a far better one where doubles run out' {
        $ratios = foreach ($peer in $peers) {
            ($peer | Select-Object -ExcludeProperty GeneratingVector |
                New-LatticeRule -Dimension 20 -Space Periodic).WorstCaseError / [math]::Sqrt($peer.SquaredError)
        }
        ($ratios | Measure-Object -Maximum).Maximum | Should -BeLessThan 1.01
        $ratios[-1] | Should -BeLessThan 0.25
    }
}

Describe '<Name>' -ForEach @(
    @{
        Name = 'A second-order rule'
        Promise = @{ Smoothness = 2; DerivativeBound = 'j^-2'; OrderBound = 'l!' }
        Transform = 'Tent'
    }
    @{
        Name = 'A rule with its own second bounds'
        Promise = @{ Smoothness = 2; DerivativeBound = 'j^-2'; SecondDerivativeBound = 'j^-3' }
        Transform = 'Tent'
    }
    @{
        Name = 'A periodic rule'
        Promise = @{ Space = 'Periodic'; Smoothness = 3; DerivativeBound = '3/j'; OrderBound = 'l' }
        Transform = 'None'
    }
    @{
        Name = 'A periodic rule with weights'
        Promise = @{ Space = 'Periodic'; Smoothness = 2; DerivativeBound = '3/j'; Weight = 'j^-2' }
        Transform = 'None'
    }
    @{
        Name = 'A Gaussian rule'
        Promise = @{ Space = 'Gaussian'; DerivativeBound = '0.2/j'; GrowthRate = '0.2/j'; OrderBound = 'l!' }
        Transform = 'Normal'
    }
) {
    BeforeAll {
        $rule = New-LatticeRule 64 4 @Promise -MinimumPointCount 16 -Name $Name
        $whole = New-LatticeRule 64 7 @Promise -MinimumPointCount 16 -Name $Name | Get-RuleText
    }

    It 'knows its transform, and integrates with its guarantee' {
        $rule.Transform | Should -Be $Transform
        $estimate = $rule | Invoke-LatticeIntegration {
            1 + 1e-3 * [math]::Sin(2 * [math]::PI * $_[0])
        } -Seed 1 -ShiftCount 4 -WarningAction Stop
        Assert-Near $estimate.ErrorBound ($rule.ErrorBound / 2) 1e-6
    }

    It 'comes back whole from <Way>, and extends as the rule built whole' -ForEach @(
        @{ Way = 'JSON'; Trip = { $_ | ConvertTo-Json | ConvertFrom-Json } }
        @{ Way = 'CSV'; Trip = { $_ | ConvertTo-Csv | ConvertFrom-Csv } }
        @{
            Way = 'the serialiser of jobs and remoting'
            Trip = {
                [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_))
            }
        }
        @{
            Way = 'a file'
            Trip = { $_ | Export-LatticeRule "$TestDrive/rule.json" -Force; Import-LatticeRule "$TestDrive/rule.json" }
        }
        @{
            Way = 'a choice of its properties'
            Trip = { $_ | Select-Object Name, PointCount, MinimumPointCount, GeneratingVector, Method, ExactSequences }
        }
    ) {
        $back = $rule | ForEach-Object $Trip
        [LatticeQmc.LatticeRule] $back | Get-RuleText | Should -BeExactly ($rule | Get-RuleText)
        $back | New-LatticeRule -Dimension 7 | Get-RuleText | Should -BeExactly $whole
    }

    It 'is stored in versions that a reader of the first ones refuses' {
        $rule | Export-LatticeRule "$TestDrive/rule.json" -Force
        (Get-Content "$TestDrive/rule.json" -Raw | ConvertFrom-Json).Version | Should -Be 2
        $rule.ExactSequences | Should -BeLike 'v2;*'
    }

    It 'gives its vector the same guarantee when that is given or measured' {
        $bare = New-LatticeRule 64 -GeneratingVector $rule.GeneratingVector
        ($bare | Measure-ErrorBound @Promise).ErrorBound | Should -Be $rule.ErrorBound
        ($bare | New-LatticeRule @Promise).ErrorBound | Should -Be $rule.ErrorBound
        (New-LatticeRule 64 -GeneratingVector $rule.GeneratingVector @Promise).ErrorBound | Should -Be $rule.ErrorBound
    }

    It 'meets a tolerance' {
        $tolerance = $rule.ErrorBound / 3
        (New-LatticeRule -Tolerance $tolerance -Dimension 4 @Promise).ErrorBound | Should -BeLessOrEqual $tolerance
    }
}

Describe 'A promise laid over a rule' {
    BeforeAll { $second = New-LatticeRule 127 4 'j^-2' -Smoothness 2 -SecondDerivativeBound 'j^-3' }

    It 'drops what has no meaning in the new space' {
        $asFirst = New-LatticeRule 127 -GeneratingVector $second.GeneratingVector -DerivativeBound 'j^-2'
        ($second | Measure-ErrorBound -Smoothness 1).ErrorBound | Should -Be $asFirst.ErrorBound
        ($second | Measure-ErrorBound -Space Gaussian -GrowthRate 0).Smoothness | Should -Be 1
        (New-LatticeRule 127 4 'j^-2' -Lambda 0.7 | New-LatticeRule -Smoothness 2).Weight | Should -BeNullOrEmpty
    }

    It 'lets the default second bounds follow an edit of the first ones' {
        $record = New-LatticeRule 127 2 'j^-2' -Smoothness 2 | ConvertTo-Json | ConvertFrom-Json
        $record.DerivativeBound = 3, 2
        ([LatticeQmc.LatticeRule] $record).SecondDerivativeBound | Should -Be 9, 4
    }

    It 'asks a script for its old terms again before it takes new ones' {
        $scale = 1
        $rule = New-LatticeRule 127 3 'j^-2' -OrderBound { $scale * $_ }
        $scale = 1e-6
        Assert-Refused { $rule | Measure-ErrorBound -Smoothness 2 } '-OrderBound: *no longer gives*'
    }
}

Describe 'A promise with no meaning' {
    It 'is refused by name: <Message>' -ForEach @(
        @{ Given = @{ Smoothness = 4 }; Message = '-Smoothness: *4*1 or 2*' }
        @{ Given = @{ Smoothness = 0 }; Message = '-Smoothness: *0*' }
        @{ Given = @{ Space = 'Gaussian'; GrowthRate = 0; Smoothness = 2 }; Message = '-Smoothness: *Gaussian*' }
        @{ Given = @{ Smoothness = 2; Weight = 1 }; Message = '-Weight: *-Smoothness 2*Leave*' }
        @{ Given = @{ Space = 'Gaussian'; GrowthRate = 0; OrderWeight = 'l' }; Message = '-OrderWeight: *Gaussian*' }
        @{
            Given = @{ Smoothness = 2; ProjectionWeight = @{ '1' = 1 } }
            Message = '-ProjectionWeight: *-Smoothness 2*'
        }
        @{ Given = @{ Smoothness = 2; OrderBound = 1, 2, 3 }; Message = '-OrderBound: only 3 values*at least 6*' }
        @{ Given = @{ Smoothness = 2; Lambda = 0.7 }; Message = '-Lambda: 0.7*first-order*' }
        @{ Given = @{ Space = 'Periodic'; Lambda = 0.7 }; Message = '-Lambda: 0.7*Periodic*' }
        @{ Given = @{ SecondDerivativeBound = 1 }; Message = '-SecondDerivativeBound: *-Smoothness 2*' }
        @{
            Given = @{ Space = 'Periodic'; Smoothness = 2; SecondDerivativeBound = 1 }
            Message = '-SecondDerivativeBound: *Periodic*'
        }
        @{ Given = @{ GrowthRate = 1 }; Message = '-GrowthRate: *-Space Gaussian*' }
        @{ Given = @{ Space = 'Gaussian' }; Message = '-GrowthRate: none was given*0 if*' }
        @{ Given = @{ Space = 'Gaussian'; GrowthRate = -1 }; Message = '-GrowthRate: *-1*' }
    ) {
        Assert-Refused { New-LatticeRule 31 3 'j^-2' @Given } $Message
        Assert-Refused { New-LatticeRule 31 3 'j^-2' | Measure-ErrorBound @Given } $Message
    }

    It 'is refused without bounds' {
        Assert-Refused { New-LatticeRule 31 3 -Smoothness 2 } '-DerivativeBound: none was given*'
        Assert-Refused { New-LatticeRule 31 3 -Space Periodic } '-DerivativeBound: none was given*-Weight*'
    }

    It 'is refused below the rounding floor' {
        Assert-Refused {
            New-LatticeRule -Tolerance 1e-17 -Dimension 3 -DerivativeBound 1 -Smoothness 2
        } '-Tolerance: *rounding floor*'
    }

    It "draws a warning from the paper's algorithms" {
        $run = Invoke-Recorded {
            [pscustomobject]@{ PointCount = 31; Dimension = 3; DerivativeBound = 'j^-2'; Smoothness = 2 } |
                Invoke-DoubleCbc
        }
        $run.Output.Smoothness | Should -Be 1
        "$($run.Warnings)" | Should -BeLike '*Smoothness is ignored*first-order*'
    }
}

Describe 'The general-purpose rule' {
    BeforeAll { $rule = New-LatticeRule 1024 10 -MinimumPointCount 64 }

    It 'is for the tent, and has no guarantee' {
        "$($rule.Method) $($rule.Transform)" | Should -Be 'GeneralPurpose Tent'
        $estimate = $rule |
            Invoke-LatticeIntegration { [math]::Exp($_[0] + $_[1] / 2) } -Seed 1 -ShiftCount 4 -WarningAction Stop
        $estimate.ErrorBound | Should -BeNullOrEmpty
        Assert-Near $estimate.Estimate (2 * ([math]::E - 1) * ([math]::Sqrt([math]::E) - 1)) 1e-5
    }

    It 'keeps its transform through storage' {
        $rule | Export-LatticeRule "$TestDrive/general.json"
        Import-LatticeRule "$TestDrive/general.json" | Get-RuleText | Should -BeExactly ($rule | Get-RuleText)
        [LatticeQmc.LatticeRule] ($rule | ConvertTo-Csv | ConvertFrom-Csv) | Get-RuleText |
            Should -BeExactly ($rule | Get-RuleText)
    }
}

Describe 'A name' {
    It 'comes from a column, and reaches bounds and files as text: <_>' -ForEach 'wing "A", <b>', "two`nlines",
        '2024-01-02T03:04:05', '007', 'größe' {
        $rule = [pscustomobject]@{ Name = $_; PointCount = 31; Dimension = 2; DerivativeBound = 1 } | New-LatticeRule
        ($rule | Measure-ErrorBound).Name | Should -BeExactly $_
        ($rule | ConvertTo-Json | ConvertFrom-Json | Measure-ErrorBound).Name | Should -BeExactly $_
        $rule | Export-LatticeRule "$TestDrive/named.json" -Force
        Import-LatticeRule "$TestDrive/named.json" -WarningAction Stop | Get-RuleText |
            Should -BeExactly ($rule | Get-RuleText)
    }

    It 'is changed without changing the rule' {
        $renamed = Find-OptimalLambda 31 3 'j^-2' -Name old | New-LatticeRule -Name new
        "$($renamed.Name) $($renamed.Method)" | Should -Be 'new IteratedCbc'
    }
}

Describe 'The rule file of version 2' {
    It 'opens whole, and is written again as it was' {
        $fixture = "$PSScriptRoot/../Fixtures/rules.version-2.json"
        $rules = Import-LatticeRule $fixture -WarningAction Stop
        $rules.ForEach{ "$($_.Name) $($_.Method) $($_.Space) $($_.Smoothness) $($_.Transform)" } | Should -Be @(
            'second Direct Cube 2 Tent', 'periodic Cbc Periodic 3 None', 'normal Direct Gaussian 1 Normal',
                ' GeneralPurpose Cube 1 Tent', 'plain Direct Cube 1 None')
        $rules | Export-LatticeRule "$TestDrive/again.json"
        Get-Content "$TestDrive/again.json" -Raw | Should -BeExactly (Get-Content $fixture -Raw)
    }

    It 'opens as serialised rules too' {
        $stored = Get-Content "$PSScriptRoot/../Fixtures/serialised-rules.version-2.csv" | ConvertFrom-Csv
        $stored.ForEach{ ([LatticeQmc.LatticeRule] $_).ExactSequences } | Should -BeExactly $stored.ExactSequences
    }
}
