BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'New-LatticeRule' {
    Context 'constructions' {
        It 'builds the direct rule from bounds alone' {
            $rule = New-LatticeRule 251 10 'j^-2' -OrderBound 'l!'
            $rule.Method | Should -Be 'Direct'
            $rule.NormBound, $rule.WeightedBound, $rule.Lambda, $rule.MinimumPointCount |
                Should -Be $null, $null, $null, $null
            Assert-Near $rule.ErrorBound (Get-PlainError $rule { [math]::Pow($_, -4) } { $_ }) 1e-9
            $rule.GeneratingVector |
                Should -Be (New-LatticeRule 251 10 -Weight 'j^-4' -OrderWeight 'l!').GeneratingVector
        }

        It 'runs plain CBC for <Kind> weights' -ForEach @(
            @{ Kind = 'product'; Weights = @{ Weight = '0.9^j' }; Gamma = { [math]::Pow(0.9, $_) }; Ratio = { 1 } }
            @{ Kind = 'order-dependent'; Weights = @{ OrderWeight = '0.5^l' }; Gamma = { 1 }; Ratio = { 0.5 } }
            @{
                Kind = 'POD'
                Weights = @{ Weight = 'j^-2'; OrderWeight = 'l!' }
                Gamma = { 1 / $_ / $_ }
                Ratio = { $_ }
            }
        ) {
            $rule = New-LatticeRule -N 360 -Dimension 8 @Weights
            $rule.Method | Should -Be 'Cbc'
            $rule.ErrorBound | Should -BeNullOrEmpty
            Assert-Near $rule.WorstCaseError (Get-PlainError $rule $Gamma $Ratio) 1e-9
        }

        It 'gives one rule for each point count, in order' {
            (New-LatticeRule 499, '2^8', 1e3 5 'j^-2').PointCount | Should -Be 499, 256, 1000
            (499, '2^8', 1e3 | New-LatticeRule -Dimension 5 -DerivativeBound 'j^-2').PointCount |
                Should -Be 499, 256, 1000
        }

        It 'builds the same rule for any -ThrottleLimit' {
            $one, $all = 1, 64 | ForEach-Object { New-LatticeRule 131071 20 'j^-2' -ThrottleLimit $_ }
            Get-RuleText $one | Should -BeExactly (Get-RuleText $all)
        }

        It 'builds a million points in 100 dimensions' {
            $rule = New-LatticeRule -PointCount 1048573 -Dimension 100 -DerivativeBound 'j^-2'

            # No rule beats its first coordinate's error, 1 / (n √6),
            # and the paper's problems converge at a rate near 1.
            $rule.ErrorBound | Should -BeGreaterThan (1 / 1048573 / [math]::Sqrt(6))
            $rule.ErrorBound | Should -BeLessThan (1.854e-3 * [math]::Pow(251 / 1048573, 0.95))
        }

        It 'measures a given vector that repeats components and shares factors with n' {
            $rule = New-LatticeRule -PointCount 360 -GeneratingVector 1, 6, 6, 180, 354, 0, 367 -DerivativeBound '0.8^j'
            $rule.Method | Should -Be 'Given'
            $rule.Dimension | Should -Be 7
            Assert-Near $rule.ErrorBound (Get-PlainError $rule { [math]::Pow(0.64, $_) }) 1e-10
        }

        It 'takes the dimension from an array of bounds, in every constructor' {
            foreach ($constructor in 'New-LatticeRule', 'Invoke-DoubleCbc', 'Find-OptimalLambda') {
                (& $constructor 31 -DerivativeBound 1, 0.5, 0.25).Dimension | Should -Be 3
            }
        }

        It 'returns lists that read like arrays and cannot be changed' {
            $rule = New-LatticeRule 251 5 'j^-2'
            $rule.GeneratingVector.Length, $rule.DerivativeBound.Length, $rule.DerivativeBound[-1] |
                Should -Be 5, 5, 0.04
            { $rule.ErrorBound = 0 } | Should -Throw
            { $rule.GeneratingVector[1] = 2 } | Should -Throw
            { $rule.DerivativeBound[1] = 2 } | Should -Throw
        }
    }

    Context '-Tolerance' {
        It 'needs at most 740 points where the paper needs 32003' {
            $rule = New-LatticeRule -Tolerance 2e-3 -Dimension 100 -DerivativeBound '0.8^j'
            $rule.ErrorBound | Should -BeLessOrEqual 2e-3
            $rule.PointCount | Should -BeLessOrEqual 740
            2..27 | Where-Object { $rule.PointCount % $_ -eq 0 } | Should -BeNullOrEmpty
        }

        It 'refuses a tolerance out of reach, with an estimate of n' {
            Assert-Refused {
                New-LatticeRule -Tolerance 1e-14 -Dimension 100 -DerivativeBound 'j^-2'
            } '-Tolerance: *1E-14*[0-9]*points*'
        }
    }

    Context 'embedded rules' {
        It 'is within 1.29 of a dedicated rule at every level from 2^10 to 2^20' {
            $rule = New-LatticeRule -MinimumPointCount 1024 -PointCount 1MB -Dimension 100 -Weight 'j^-2'
            $levels = $rule | Measure-ErrorBound -PerLevel
            $dedicated = Import-Csv "$PSScriptRoot/Data/dedicated-levels.csv"
            $levels.PointCount | Should -Be $dedicated.PointCount
            foreach ($row in 0..10) {
                $levels[$row].WorstCaseError / $dedicated[$row].WorstCaseError | Should -BeLessOrEqual 1.29
            }
        }

        It 'builds one from bounds alone' {
            $rule = New-LatticeRule -MinimumPointCount 64 -PointCount 1024 -Dimension 10 -DerivativeBound 'j^-2'
            $rule.MinimumPointCount | Should -Be 64
            foreach ($level in $rule | Measure-ErrorBound -PerLevel) {
                $level.ErrorBound | Should -BeLessThan (1.29 * (New-LatticeRule $level.PointCount 10 'j^-2').ErrorBound)
            }
        }
    }

    Context '-ProjectionWeight' {
        It 'equals product weights when it lists every set' {
            $sets = @{ 1 = 1; '2' = 0.5; '3' = 0.25; '1,2' = 0.5; '3, 1' = 0.25; (2, 3) = 0.125; '1 2 3' = '1/8' }
            $general = New-LatticeRule 251 3 -ProjectionWeight $sets
            $product = New-LatticeRule 251 3 -Weight 1, 0.5, 0.25
            $general.GeneratingVector | Should -Be $product.GeneratingVector
            Assert-Near $general.WorstCaseError $product.WorstCaseError 1e-12
            $bySets = $product | Measure-ErrorBound -ProjectionWeight $sets
            Assert-Near $bySets.WorstCaseError $product.WorstCaseError 1e-12
            $general.ProjectionWeight['1,3'] | Should -Be 0.25
        }
    }

    Context 'extension' {
        It 'gives what building all dimensions at once gives, for <Kind>' -ForEach @(
            @{ Kind = 'bounds'; Problem = @{ DerivativeBound = 'j^-1'; OrderBound = 'l' } }
            @{ Kind = 'weights'; Problem = @{ Weight = 'j^-2' } }
            @{ Kind = 'a lambda'; Problem = @{ DerivativeBound = 'j^-2'; Lambda = 0.7 } }
            @{ Kind = 'a script block'; Problem = @{ DerivativeBound = { 1 / $_ } } }
            @{ Kind = 'an embedded rule'; Problem = @{ Weight = 'j^-2'; MinimumPointCount = 64 } }
        ) {
            $extended = New-LatticeRule 512 10 @Problem | New-LatticeRule -Dimension 25
            Get-RuleText $extended | Should -BeExactly (New-LatticeRule 512 25 @Problem | Get-RuleText)
        }

        It 'goes on with the double CBC, also after serialisation' {
            $stored = Invoke-DoubleCbc 251 10 'j^-2' -OrderBound 'l' | ConvertTo-Json | ConvertFrom-Json
            $extended = $stored | New-LatticeRule -Dimension 20
            $whole = Invoke-DoubleCbc 251 20 'j^-2' -OrderBound 'l'
            $extended.Method | Should -Be 'DoubleCbc'
            $extended.GeneratingVector | Should -Be $whole.GeneratingVector
            Assert-Near $extended.WeightedBound $whole.WeightedBound 1e-9
        }

        It 'keeps the components of a given vector' {
            $given = New-LatticeRule -PointCount 251 -GeneratingVector 7, 7, 200
            $extended = New-LatticeRule -Rule $given -Dimension 6 -DerivativeBound 'j^-2'
            $extended.GeneratingVector[0..2] | Should -Be 7, 7, 200
            Assert-Near $extended.ErrorBound (Get-PlainError $extended { [math]::Pow($_, -4) }) 1e-9
        }

        It 'takes new order bounds alone, and keeps the rule''s derivative bounds' {
            $extended = New-LatticeRule 251 3 'j^-2' | New-LatticeRule -Dimension 4 -OrderBound 'l!'
            $extended.DerivativeBound | Should -Be 1, 0.25, (1 / 9), 0.0625
            $extended.OrderBound | Should -Be 1, 2, 6, 24
        }

        It 'attaches bounds to a vector without a -Dimension, and keeps its levels' {
            $given = New-LatticeRule 256 -GeneratingVector 1, 75, 97 -MinimumPointCount 16
            $rule = $given | New-LatticeRule -DerivativeBound 'j^-2'
            $rule.Method, $rule.Dimension, $rule.MinimumPointCount | Should -Be 'Given', 3, 16
            $rule.ErrorBound | Should -Be ($given | Measure-ErrorBound -DerivativeBound 'j^-2').ErrorBound
        }

        It 'claims the iterated CBC only for the bounds that it searched with' {
            $iterated = Find-OptimalLambda 101 3 'j^-2'
            ($iterated | New-LatticeRule -Dimension 5).Method | Should -Be 'IteratedCbc'
            ($iterated | New-LatticeRule -Dimension 5 -DerivativeBound 3).Method | Should -Be 'Cbc'
        }

        It 'extends each piped rule by its own bounds' {
            $rules = 'j^-2', '0.5^j' | ForEach-Object { New-LatticeRule 251 3 $_ } | New-LatticeRule -Dimension 4
            $rules | ForEach-Object { $_.DerivativeBound[2] } | Should -Be (1 / 9), 0.125
        }
    }

    Context '-Distinct' {
        It 'forbids the repeats and mirrors that quickly decaying weights bring' {
            $folded = {
                param($rule)
                @($rule.GeneratingVector | ForEach-Object { [math]::Min($_, 251 - $_) } | Sort-Object -Unique).Count
            }
            & $folded (New-LatticeRule 251 100 '0.5^j') | Should -BeLessThan 100
            & $folded (New-LatticeRule 251 125 '0.5^j' -Distinct) | Should -Be 125
        }

        It 'says when n has too few components' {
            Assert-Refused { New-LatticeRule 251 126 '0.5^j' -Distinct } '*Distinct*125*'
        }
    }

    Context 'limits' {
        It 'refuses <Case> at once' -ForEach @(
            @{
                Case = 'a construction past 2^28 points'
                Command = { New-LatticeRule '2^28+1' 5 'j^-2' }
                Message = '-PointCount: *268435457*'
            }
            @{
                Case = 'a given vector past 2^32 points'
                Command = { New-LatticeRule '2^32+1' -GeneratingVector 1, 3 }
                Message = '-PointCount: *4294967297*2^32*'
            }
            @{
                Case = 'more than 100,000 dimensions'
                Command = { New-LatticeRule 251 1e10 'j^-2' }
                Message = '-Dimension: *10000000000*100000*'
            }
            @{
                Case = 'a job past any memory'
                Command = { New-LatticeRule '2^28' 1000 -Weight 1 -OrderWeight 'l!' }
                Message = '*GiB*'
            }
        ) {
            $errors = (Invoke-Recorded $Command).Errors
            $errors | Should -HaveCount 1
            $errors[0].Exception.Message | Should -BeLike $Message
            $errors[0].CategoryInfo.Category | Should -Be 'LimitsExceeded'
        }

        It 'takes a given vector of 2^32 points, and 100,000 dimensions' {
            (New-LatticeRule 4GB -GeneratingVector 1, 4294967295).GeneratingVector | Should -Be 1, 4294967295
            (New-LatticeRule 31 1e5 'j^-2').GeneratingVector.Count | Should -Be 100000
        }
    }
}
