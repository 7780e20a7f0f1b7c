BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
    . "$PSScriptRoot/Support/SvgHelpers.ps1"
    $path = Join-Path $TestDrive 'plot.svg'
    $markup = '<script>&"x^{2}"'

    function Get-Legend { (Get-Text) -match ', rate ' -replace ', rate .*' }
}

Describe 'A plot of sensitivities' {
    BeforeAll {
        function New-Index($Variable, $FirstOrder, $Total, $Output) {
            [pscustomobject]@{
                Output = $Output; Variable = $Variable
                FirstOrder = $FirstOrder; FirstOrderStandardError = 0.01; Total = $Total; TotalStandardError = 0.05
            }
        }
    }

    It 'draws bars and whiskers to scale, the largest on top, and no bar below 0' {
        (New-Index small -0.004 0.2), (New-Index large 0.6 0.8) | Export-LatticePlot $path

        $svg = Read-Svg
        $area = Get-Area $svg
        $unit = $area.width / (0.9 * 1.12)
        $bars = $svg.GetElementsByTagName('rect') |
            Where-Object { $_.style -match '86,180,233|230,159,0' -and [double] $_.y -lt $area.y + $area.height } |
            Sort-Object { [double] $_.y }
        $bars.ForEach{ [math]::Round([double] $_.width / $unit, 2) } -ne 0 | Should -Be 0.6, 0.8, 0.2
        $ends = $svg.GetElementsByTagName('polyline') | Where-Object style -Match 'stroke:black' | ForEach-Object {
            $across = $_.points -split ' ' |
                ForEach-Object { [math]::Round(([double] ($_ -split ',')[0] - $area.x) / $unit, 2) }
            "$($across[0] + 0) $($across[-1])"
        }
        $ends | Should -Be '0 0.02', '0.58 0.62', '0.1 0.3', '0.7 0.9'
        Get-Text | Should -Contain '-0.004'
    }

    It 'has a chart for each output, keeps names as text, and draws the same from a CSV file' {
        $inputs = [ordered]@{ $markup = 'Uniform(0, 1)'; b = 'Normal(0, 1)' }
        $study = @{ Variable = $inputs; Output = '=1+1', '<b>'; MaximumEvaluation = 1000 }
        $indices = Measure-LatticeSensitivity { $_[0], ($_[0] * $_[1]) } @study
        $indices | Export-LatticePlot $path
        $indices | ConvertTo-Csv | ConvertFrom-Csv | Export-LatticePlot "$TestDrive/copy.svg"

        '=1+1', '<b>' | Should -BeIn (Get-Text)
        (Get-Text) -ceq $markup | Should -HaveCount 2
        (Read-Svg).GetElementsByTagName('script').Count | Should -Be 0
        Get-Text "$TestDrive/copy.svg" | Should -Be (Get-Text)
    }

    It 'says when it shows only the largest variables' {
        1..40 | ForEach-Object { New-Index "x$_" 0 ($_ / 100) } | Export-LatticePlot $path
        (Get-Text) -match '^x' | Should -Be (16..40).ForEach{ "x$_" }
        Get-Text | Should -Contain 'the 25 largest of 40 variables'
    }
}

Describe 'A plot of estimates' {
    BeforeAll {
        $rule = New-LatticeRule 256 2 1 -MinimumPointCount 16 -Name $markup
        $call = @{
            Integrand         = { [math]::Exp($_[0] * $_[1]) }
            Seed              = 1
            ShiftCount        = 4
            AbsoluteTolerance = 1e-12
            WarningAction     = 'Ignore'
        }
        $levels = $rule | Invoke-LatticeIntegration @call -PerLevel
        $estimate = $rule | Invoke-LatticeIntegration @call
    }

    It 'puts each level where the labels of the axis say' {
        $estimate | Export-LatticePlot $path

        $svg = Read-Svg
        $area = Get-Area $svg
        $labels = [double[]] ((Get-Text) -match '^1\.\d+$')
        $perPixel = ($labels[1] - $labels[0]) * ($labels.Count - 0.7) / $area.height
        $drawn = $svg.GetElementsByTagName('ellipse') |
            Where-Object { [double] $_.cy -lt $area.y + $area.height } |
            ForEach-Object {
                ($labels[0] + $labels[-1]) / 2 + ($area.y + $area.height / 2 - [double] $_.cy) * $perPixel
            }
        $drawn | Should -HaveCount 5
        0..4 | ForEach-Object { [math]::Abs($drawn[$_] - $levels[$_].Estimate) | Should -BeLessThan $perPixel }
        Get-Text | Should -Contain $markup
    }

    It 'draws the same from levels that went through JSON' {
        $estimate | Export-LatticePlot $path
        $levels | ConvertTo-Json | ConvertFrom-Json | Export-LatticePlot "$TestDrive/copy.svg"
        Get-Content "$TestDrive/copy.svg" -Raw | Should -BeExactly (Get-Content $path -Raw)
    }

    It 'draws the standard error as Convergence' {
        $estimate | Export-LatticePlot $path Convergence
        Assert-Curve $levels.ForEach{ [math]::Log10($_.StandardError) }
    }

    It 'gives every tick a label of its own for <Estimate> ± <Half>' -ForEach @(
        @{ Estimate = 1e12; Half = 1 }
        @{ Estimate = -1e-300; Half = 1e-302 }
        @{ Estimate = 1e307; Half = 1e307 }
        @{ Estimate = 0; Half = 0 }
        @{ Estimate = 3; Half = 0 }
    ) {
        [pscustomobject]@{
            Estimate       = $Estimate
            Evaluations    = 7e6
            ConfidenceLow  = $Estimate - $Half
            ConfidenceHigh = $Estimate + $Half
        } |
            Export-LatticePlot $path
        $ticks = [double[]] ((Get-Text) -match '^-?\d' -notmatch '^\de[67]$')
        $ticks | Should -Be ($ticks | Sort-Object -Unique)
        $ticks[0] | Should -BeLessOrEqual ($Estimate - $Half)
        $ticks[-1] | Should -BeGreaterOrEqual ($Estimate + $Half)
    }
}

Describe 'A plot of several promises' {
    BeforeAll {
        $problem = @{ Dimension = 3; DerivativeBound = 'j^-2' }

        # No n comes twice, so only the promise can part the series.
        $rules = @(
            31, 101 | New-LatticeRule @problem
            37, 103 | New-LatticeRule @problem -Smoothness 2
            41, 107 | New-LatticeRule @problem -Space Periodic
            43, 109 | New-LatticeRule @problem -Space Gaussian -GrowthRate 0
        )
    }

    It 'makes a series of each, from rules as from their bounds' {
        $rules | Export-LatticePlot $path Convergence
        (Get-Legend) -replace ', a = .*' |
            Should -Be 'Direct', 'Direct, smoothness 2', 'Direct, periodic, smoothness 1', 'Direct, Gaussian'
        $rules | Measure-ErrorBound | ConvertTo-Json | ConvertFrom-Json | Export-LatticePlot $path
        Get-Legend | Should -Be 'Direct', 'Direct, smoothness 2', 'Direct, periodic, smoothness 1', 'Direct, Gaussian'
    }

    It 'draws AttainedError only on the cube, without a warning' {
        $run = Invoke-Recorded { $rules | Export-LatticePlot $path Convergence -Property ErrorBound, attainederror }
        $run.Errors + $run.Warnings | Should -BeNullOrEmpty
        (Get-Legend) -cmatch 'AttainedError' | Should -Be 'Direct: AttainedError', 'Direct, smoothness 2: AttainedError'
        Assert-Refused {
            $rules[-1] | Export-LatticePlot $path Dimension -Property AttainedError
        } '*has no AttainedError*'
    }

    It 'has no weights for a second-order or a Gaussian rule' {
        foreach ($weightless in $rules[2, 6]) {
            Assert-Refused { $weightless | Export-LatticePlot $path Weight } '*no weight for each coordinate*'
        }
    }

    It 'calls a series by its name' {
        @(31, 61 | New-LatticeRule @problem -Name $markup; 37, 67 | New-LatticeRule @problem -Name flow) |
            Export-LatticePlot $path Convergence
        Get-Legend | Should -BeExactly $markup, 'flow'
    }

    It 'draws bounds by dimension when that is what varies' {
        $bounds = $rules[0] | Measure-ErrorBound -PerDimension
        $bounds | Export-LatticePlot $path
        Assert-Curve $bounds.ForEach{ [math]::Log10($_.ErrorBound) }
        Get-Text | Should -Contain 'dimension'
    }

    It 'refuses <Message>' -ForEach @(
        @{
            Command = { 'rule.json' | Export-LatticePlot $path }
            Message = '*is not a rule, a bound, an estimate, a sensitivity or a run*'
        }
        @{ Command = { $rules[0] | Export-LatticePlot $path Sensitivity }; Message = '-Kind: *Leave -Kind out*' }
        @{
            Command = { $rules[0], ($rules[0] | Measure-ErrorBound) | Export-LatticePlot $path }
            Message = '*cannot share*row 2*'
        }
        @{
            Command = { $rules[0] | Measure-ErrorBound | Export-LatticePlot $path -Property StandardError }
            Message = '-Property: *no StandardError*'
        }
        @{
            Command = { [pscustomobject]@{ Estimate = 'x'; Evaluations = 8 } | Export-LatticePlot $path }
            Message = "*Estimate 'x'*"
        }
        @{ Command = { Export-LatticePlot $path }; Message = '-InputObject: no value*' }
    ) {
        Assert-Refused $Command $Message
    }
}
