# Reads back what Export-LatticePlot drew. The caller's $path is the file.

function Read-Svg([string] $File = $path) { ([xml](Get-Content -LiteralPath $File -Raw)).svg }

function Get-Text([string] $File = $path) { (Read-Svg $File).GetElementsByTagName('text').InnerText }

# The rectangle that the series are clipped to.
function Get-Area($Svg) {
    $rectangle = $Svg.GetElementsByTagName('clipPath') | ForEach-Object rect | Where-Object x -NE 0 |
        Select-Object -First 1
    $area = @{}
    foreach ($name in 'x', 'y', 'width', 'height') { $area[$name] = [double] $rectangle.$name }
    $area
}

# The first series of a projection as 'x,y', in units of 1/n.
function Get-LatticeMark([long] $PointCount, [double] $Side = 1) {
    $svg = Read-Svg
    $area = Get-Area $svg
    $scale = { [math]::Round(($args[0] * 1.03 - 0.015) * $Side * $PointCount) + 0 }
    foreach ($mark in $svg.GetElementsByTagName('ellipse')) {
        $across, $up = (([double] $mark.cx - $area.x) / $area.width), (1 - ([double] $mark.cy - $area.y) / $area.height)
        if ($up -gt 0) { "$([long](& $scale $across)),$([long](& $scale $up))" }
    }
}

# The first series of a logarithmic plot, read back through the labels and grid lines of the vertical axis.
function Get-CurveValue {
    $svg = Read-Svg
    $area = Get-Area $svg
    $labels = $svg.GetElementsByTagName('text').InnerText -match '^\de-?\d+$' |
        ForEach-Object { $digit, $decade = $_ -split 'e'; [math]::Log10($digit) + [double] $decade }
    $grid = foreach ($line in $svg.GetElementsByTagName('polyline') | Where-Object style -Match 'rgb\(228') {
        $null, $y1, $null, $y2 = $line.points -split '[ ,]'
        if ($y1 -eq $y2) { [double] $y1 }
    }
    $marks = $svg.GetElementsByTagName('ellipse') | Where-Object { [double] $_.cy -lt $area.y + $area.height }
    foreach ($mark in $marks) {
        $labels[0] + ([double] $mark.cy - $grid[0]) / ($grid[-1] - $grid[0]) * ($labels[-1] - $labels[0])
    }
}

function Assert-Curve([double[]] $Logarithms) {
    $drawn = @(Get-CurveValue)
    $drawn.Count | Should -Be $Logarithms.Count
    $range = $Logarithms | Measure-Object -Minimum -Maximum
    # One pixel of 380.
    $pixel = [math]::Max($range.Maximum - $range.Minimum, 0.8) / 380
    for ($i = 0; $i -lt $drawn.Count; $i++) { [math]::Abs($drawn[$i] - $Logarithms[$i]) | Should -BeLessThan $pixel }
}
