BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $problem = @{ Dimension = 10; DerivativeBound = 'j^-2' }
    $rule = New-LatticeRule -PointCount 251 @problem
    $path = Join-Path $TestDrive 'plot.svg'
    . "$PSScriptRoot/Support/SvgHelpers.ps1"
}

Describe 'Export-LatticePlot' {
    BeforeEach { Remove-Item "$TestDrive/*" -Recurse -Force }

    Context 'Projection' {
        It 'draws each distinct point once, for seeded rules of any n and vector' {
            $random = [random]::new(7)
            foreach ($case in 1..40) {
                $n = $random.Next(2, 121)
                $z = $random.Next($n), $random.Next($n), $random.Next($n)
                New-LatticeRule -PointCount $n -GeneratingVector $z | Export-LatticePlot $path -Coordinate 3, 1

                $expected = 0..($n - 1) | ForEach-Object { "$($_ * $z[2] % $n),$($_ * $z[0] % $n)" } |
                    Sort-Object -Unique
                Get-LatticeMark $n | Sort-Object | Should -Be $expected -Because "n = $n and z = $z"
            }
        }

        It 'draws every point of a corner when there are too many' {
            New-LatticeRule -PointCount 50021 -GeneratingVector 7, 19483 | Export-LatticePlot $path

            (Get-Text) -match 'only the corner of side 0\.2\)' | Should -HaveCount 1
            $expected = foreach ($k in 0..50020) {
                $x, $y = ($k * 7 % 50021), ($k * 19483 % 50021)
                if ($x -lt 10004.2 -and $y -lt 10004.2) { "$x,$y" }
            }
            (Get-LatticeMark 50021 0.2 | Sort-Object) -join ' ' | Should -Be (($expected | Sort-Object) -join ' ')
        }

        It 'stays small at n = 2^32 with z = <Vector>' -ForEach @(
            @{ Vector = 4294967295, 2654435769 }, @{ Vector = 1, 1 }, @{ Vector = 1, 0 }
        ) {
            New-LatticeRule -PointCount '2^32' -GeneratingVector $Vector | Export-LatticePlot $path

            $marks = (Read-Svg).GetElementsByTagName('ellipse').Count
            $marks | Should -BeGreaterThan 1000
            $marks | Should -BeLessThan 10003
        }
    }

    Context 'Logarithmic plots' {
        It 'draws the weights' {
            New-LatticeRule -PointCount 251 -Dimension 6 -Weight 'j^-3' | Export-LatticePlot $path -Kind Weight
            Assert-Curve (1..6 | ForEach-Object { -3 * [math]::Log10($_) })
        }

        It 'draws weights that no double holds' {
            New-LatticeRule -PointCount 251 -Dimension 6 -Weight '10^(-200*j)' |
                Export-LatticePlot $path -Kind Weight -WarningAction Stop
            Assert-Curve (1..6 | ForEach-Object { -200 * $_ })
        }

        It 'draws <_> by dimension' -ForEach 'ErrorBound', 'WeightedBound', 'WorstCaseError', 'AttainedError' {
            $double = Invoke-DoubleCbc -PointCount 251 -Dimension 6 -DerivativeBound '0.9^j'
            $double | Export-LatticePlot $path -Kind Dimension -Property $_

            Get-Text | Should -Contain $_
            Assert-Curve (($double | Measure-ErrorBound -PerDimension).$_ | ForEach-Object { [math]::Log10($_) })
        }

        It 'draws the bound against n, with the rate of Measure-LatticeConvergence' {
            $rules = 997, 101, 251 | New-LatticeRule @problem
            $rules | Export-LatticePlot $path -Kind Convergence

            $rate = ($rules | Measure-LatticeConvergence).Rate.ToString('0.00', [cultureinfo]::InvariantCulture)
            Get-Text | Should -Contain "Direct, rate $rate"
            Assert-Curve ($rules[1, 2, 0].ErrorBound | ForEach-Object { [math]::Log10($_) })
        }

        It 'draws each level of an embedded rule' {
            $embedded = New-LatticeRule -MinimumPointCount 32 -PointCount 512 @problem
            $embedded | Export-LatticePlot $path -Kind Convergence
            Assert-Curve (($embedded | Measure-ErrorBound -PerLevel).ErrorBound | ForEach-Object { [math]::Log10($_) })
        }

        It 'gives one rule no rate' {
            $rule | Export-LatticePlot $path -Kind Convergence
            Get-Text | Should -Contain 'Direct'
        }

        It 'falls back on the worst-case error without derivative bounds' {
            New-LatticeRule -PointCount 251 -Dimension 4 -Weight 0.5 | Export-LatticePlot $path -Kind Dimension
            Get-Text | Should -Contain 'WorstCaseError'
        }

        It 'leaves out zeros, and says so' {
            New-LatticeRule -PointCount 251 -Dimension 4 -Weight 1, 0, 0.1, 0 |
                Export-LatticePlot $path -Kind Weight -WarningVariable warnings 3>$null

            $warnings | Should -BeLike '*2 of 4 values*'
            Get-Text | Should -Contain 'Cbc (2 not shown)'
            Assert-Curve 0, -1
        }

        It 'leaves out figures that overflow or underflow' {
            New-LatticeRule -PointCount 251 -Dimension 5 -DerivativeBound '10^(400*j-800)' 3>$null |
                Export-LatticePlot $path -Kind Dimension 3>$null

            Get-Text | Should -Contain 'Direct (4 not shown)'
            Get-Content $path -Raw | Should -Not -MatchExactly 'NaN|Infinity|∞'
        }

        It 'refuses a plot with nothing to show' {
            $flat = New-LatticeRule -PointCount 251 -Dimension 3 -DerivativeBound 0
            { $flat | Export-LatticePlot $path -Kind Dimension -ErrorAction Stop } |
                Should -Throw '-Rule: every value is zero*'
            Get-ChildItem $TestDrive -Force | Should -BeNullOrEmpty
        }
    }

    Context 'Series' {
        It 'names them by what differs, and puts the rest in the subtitle' {
            $rule, (Invoke-DoubleCbc -PointCount 499 @problem) | Export-LatticePlot $path -Kind Weight
            'Direct, n = 251', 'DoubleCbc, n = 499', 's = 10, b = j^-2' | Should -BeIn (Get-Text)
        }

        It 'cuts a long formula short' {
            New-LatticeRule -PointCount 7 -Dimension 2 -DerivativeBound ('1*' * 100 + 'j^-2') | Export-LatticePlot $path
            Get-Text | Should -Contain "n = 7, s = 2, b = $('1*' * 20)..."
        }

        It 'takes rules that went through JSON' {
            $rules = 101, 251 | New-LatticeRule @problem
            $rules | Export-LatticePlot "$TestDrive/live.svg" -Kind Convergence
            Export-LatticePlot $path -Kind Convergence -Rule ($rules | ConvertTo-Json | ConvertFrom-Json)

            Get-Content $path -Raw | Should -BeExactly (Get-Content "$TestDrive/live.svg" -Raw)
        }

        It 'numbers those that nothing tells apart' {
            $rule, $rule | Export-LatticePlot $path
            'Direct #1', 'Direct #2' | Should -BeIn (Get-Text)
        }

        It 'makes one for each method and problem, however the rules are interleaved' {
            101, 251 | ForEach-Object {
                Invoke-DoubleCbc -PointCount $_ @problem
                Find-OptimalLambda -PointCount $_ @problem
                New-LatticeRule -PointCount $_ @problem -Lambda 0.6
                New-LatticeRule -PointCount $_ @problem -Lambda 1
            } | Export-LatticePlot $path -Kind Convergence -Property WeightedBound

            (Get-Text) -match ', rate ' -replace ', rate .*' |
                Should -Be 'DoubleCbc', 'IteratedCbc', 'Cbc, λ = 0.6', 'Cbc, λ = 1'
        }

        It 'starts another when an n comes again' {
            101, 251, 101, 251 | New-LatticeRule @problem |
                Export-LatticePlot $path -Kind Convergence -Label first, second
            (Get-Text) -match ', rate ' -replace ', rate .*' | Should -Be 'first', 'second'
        }

        It 'grows the picture for sixty, and keeps the plot area' {
            $rule | Export-LatticePlot $path -Kind Weight
            $area = Get-Area (Read-Svg)
            2..61 | New-LatticeRule @problem | Export-LatticePlot $path -Kind Weight

            $svg = Read-Svg
            (Get-Area $svg).height | Should -Be $area.height
            $heights = $svg.GetElementsByTagName('text') | Where-Object InnerText -Like 'Direct, n = *' |
                ForEach-Object { [double]($_.transform -replace '.*,|\)') }
            $heights | Sort-Object -Unique | Should -HaveCount 60
            $legend = $svg.GetElementsByTagName('clipPath').rect |
                Where-Object { [double] $_.y -gt $area.y + $area.height } | Select-Object -First 1
            $bottom = [double] $legend.y + [double] $legend.height
            $bottom | Should -BeLessThan ([double] $svg.height)
            # Descenders reach three pixels below the baseline.
            $heights | Where-Object { $_ -lt [double] $legend.y -or $_ + 3 -gt $bottom } | Should -BeNullOrEmpty
        }

        It 'keeps a title and a label as text' {
            $text = '<script>&"x^{2}_{j}" γ'
            $rule | Export-LatticePlot $path -Title $text -Label "$text`0`n!"

            $text, "$text  !" | Should -BeIn (Get-Text)
            (Read-Svg).GetElementsByTagName('script').Count | Should -Be 0
        }
    }

    Context 'Files' {
        It 'writes the same <_> plot in any culture' -ForEach 'Projection', 'Weight', 'Dimension', 'Convergence' {
            $rules = 101, 251 | New-LatticeRule @problem -Lambda 0.75
            $rules | Export-LatticePlot $path -Kind $_
            $culture = [cultureinfo]::CurrentCulture
            try {
                [cultureinfo]::CurrentCulture = 'sv-SE'
                $rules | Export-LatticePlot "$TestDrive/other.svg" -Kind $_ -ThrottleLimit 1
            }
            finally {
                [cultureinfo]::CurrentCulture = $culture
            }

            (Get-FileHash "$TestDrive/other.svg").Hash | Should -Be (Get-FileHash $path).Hash
        }

        It 'writes a picture for each name that a script block gives' {
            $files = 101, 251, 101 | New-LatticeRule @problem |
                Export-LatticePlot -Path { "$TestDrive/n$($_.PointCount).svg" } -PassThru

            $files.Name | Should -Be 'n101.svg', 'n251.svg'
            Get-Text $files[0] | Should -Contain 'Direct #2'
        }

        It 'writes nothing with -WhatIf' {
            $rule | Export-LatticePlot $path -WhatIf
            $path | Should -Not -Exist
        }

        It 'draws the other rules when one has nothing to show' {
            (New-LatticeRule -PointCount 7 -GeneratingVector 1, 3), $rule |
                Export-LatticePlot $path -Kind Weight -ErrorVariable faults 2>$null

            $faults | Should -BeLike '-Rule: the Given rule*no weight*'
            Get-Text | Should -Contain 'Direct'
        }

        It 'refuses <Message>, and keeps the old file' -ForEach @(
            @{ Arguments = @{ NoClobber = $true }; Message = '-Path: *already exists*' }
            @{ Arguments = @{ Coordinate = 1, 11 }; Message = '-Coordinate: *no coordinate 11*from 1 to 10*' }
            @{ Arguments = @{ Coordinate = 1, 2.5 }; Message = '*Coordinate*2.5*' }
            @{ Arguments = @{ Coordinate = 1, 2; Kind = 'Weight' }; Message = '-Coordinate: *-Kind Projection*' }
            @{ Arguments = @{ Property = 'ErrorBound' }; Message = '-Property: *-Kind Dimension*' }
            @{ Arguments = @{ Property = 'WeightedBound'; Kind = 'Dimension' }; Message = '-Rule: *no WeightedBound*' }
            @{ Arguments = @{ Label = 'a', 'b' }; Message = '-Label: 2 labels*1 series*' }
        ) {
            Set-Content $path 'old'
            { $rule | Export-LatticePlot $path @Arguments -ErrorAction Stop } | Should -Throw $Message
            Get-Content $path | Should -Be 'old'
        }

        It 'refuses another format before any rule is built' {
            { & { throw 'too late' } | Export-LatticePlot "$TestDrive/plot.png" } |
                Should -Throw '-Path: *plot.png*.svg*'
        }
    }
}
