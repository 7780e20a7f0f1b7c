BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RunHelpers.ps1"
    . "$PSScriptRoot/Support/SvgHelpers.ps1"
    $path = "$TestDrive/plot.svg"

    # The corners of the longest line, as shares of the plot area's height from its foot.
    function Get-Height {
        $svg = Read-Svg
        $area = Get-Area $svg
        $line = $svg.GetElementsByTagName('polyline') | Sort-Object { $_.points.Length } | Select-Object -Last 1
        $line.points -split ' ' | ForEach-Object { 1 - ([double] ($_ -split ',')[1] - $area.y) / $area.height }
    }

    function New-Run([scriptblock] $Model, [int] $Count = 256, [int] $Dimension = 1) {
        Invoke-LatticeModel $Model -Dimension $Dimension -MaximumEvaluation $Count -Seed 1 -WarningAction Ignore
    }
}

Describe 'Export-LatticePlot of a run' {
    It 'draws a bar at each of a few values, as high as its share' {
        New-Run { $_[0] -lt 0.25 } | Export-LatticePlot $path

        $heights = @(Get-Height) -gt 0.01
        $heights.Count | Should -Be 4
        [math]::Abs($heights[2] / $heights[0] - 1 / 3) | Should -BeLessThan 0.02
    }

    It 'draws even bars for an even spread' {
        New-Run { $_[0] } 1024 | Export-LatticePlot $path -Kind Histogram

        $heights = @(Get-Height) -gt 0.01
        $heights.Count | Should -Be 40
        $heights | Should -BeGreaterThan 0.85
    }

    It 'draws the cumulative share through the level of each step' {
        New-Run { $_[0] -lt 0.25 ? 1 : 2 } | Export-LatticePlot $path -Kind Cumulative

        Get-Height | ForEach-Object { [math]::Round(1.04 * $_, 2) + 0 } | Select-Object -Unique | Should -Be 0, 0.25, 1
    }

    It 'gives a heavy tail a logarithmic axis, and counts far values that it leaves out' {
        New-Run { [math]::Pow($_[0], -3) } | Export-LatticePlot $path
        (Get-Text) -match '^1e\d+$' | Should -Not -BeNullOrEmpty

        New-Run { $_[0] -lt 1 / 256 ? 1e6 : $_[0] - 0.5 } | Export-LatticePlot $path
        (Get-Text) -match 'far values? (is|are) off the axis' | Should -Not -BeNullOrEmpty
    }

    It 'draws a <_> plot of a constant, and of values near the ends of the doubles' -ForEach @(
        'Histogram', 'Cumulative', 'Scatter'
    ) {
        $kind = $_
        foreach ($model in { 3 }, { 1e307 * ($_[0] - 0.5) }, { 1 + 1e-15 * $_[0] }, { 1e-310 * $_[0] }) {
            New-Run $model 32 | Export-LatticePlot $path -Kind $kind -ErrorAction Stop

            (Get-Content $path) -cmatch 'NaN|Infinity' | Should -BeNullOrEmpty
        }
    }

    It 'names several runs, and draws the outputs that are asked for' {
        (New-AwkwardRun), (New-AwkwardRun @{ Name = '<b>&{x}'; Seed = 2 }) | Export-LatticePlot $path -Output Force

        (Get-Text) -match '^(beam|<b>&\{x\}) \(100 evaluations, \d failed\)$' | Should -HaveCount 2
        Get-Text | Should -Contain 'Force'
        Get-Text | Should -Not -Contain 'Mass'
    }

    It 'draws every point against each input that varies, with its labels' {
        $run = New-AwkwardRun

        $run | Export-LatticePlot $path -Kind Scatter -Output Mass

        (Read-Svg).GetElementsByTagName('ellipse').Count | Should -Be (3 * (100 - $run.FailureCount))
        'x', 'kind', 'steel', 'wood', 'n' | Should -BeIn (Get-Text)
        Get-Text | Should -Not -Contain 'g'
    }

    It 'chooses among many inputs those that matter, also through a bend' {
        New-Run { [math]::Abs($_[29] - 0.5) + 0.3 * $_[17] } 256 30 | Export-LatticePlot $path -Kind Scatter

        $drawn = (Get-Text) -match '^x\d+$'
        $drawn[0] | Should -Be 'x30'
        $drawn | Should -Contain 'x18'
        (Get-Text) -match 'the 12 strongest of 30 inputs' | Should -HaveCount 1
    }

    It 'refuses <Message>' -ForEach @(
        @{ Given = @{ Output = 'Speed' }; Message = "-Output: the run has no output 'Speed'*" }
        @{ Given = @{ Kind = 'Scatter'; Variable = 'c' }; Message = "-Variable: the run has no input 'c'*" }
        @{ Given = @{ Variable = 'a' }; Message = '-Variable: a Histogram plot does not use it*' }
        @{ Given = @{ Kind = 'Weight' }; Message = '-Kind: *Histogram or Cumulative or Scatter*' }
    ) {
        { New-NormalRun 16 | Export-LatticePlot "$TestDrive/none.svg" @Given -ErrorAction Stop } |
            Should -Throw $Message
        "$TestDrive/none.svg" | Should -Not -Exist
    }

    It 'marks groups, and says what the fit leaves unexplained' {
        $grouped = 'Name,Distribution,Group', 'a,"Normal(0, 1)",both', 'b,"Normal(0, 1)",both' | ConvertFrom-Csv

        New-NormalRun 64 @{ Variable = $grouped } | Measure-LatticeSensitivity | Export-LatticePlot $path

        Get-Text | Should -Contain 'both (group)'
        (Get-Text) -match 'of the variance unexplained|with its 95% interval' | Should -HaveCount 2
    }
}
