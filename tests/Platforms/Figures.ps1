# A figure is a few numbers that are compared between platforms. Its Kind names a row of the table in
# docs/platforms.md, and a difference is measured in units of its Scale.

function New-Figure([string] $Kind, [string] $Name, [double[]] $Values, [double] $Scale) {
    if (-not $Values.Count) { throw "$Name has no values." }
    if (-not $PSBoundParameters.ContainsKey('Scale')) {
        $Scale = ($Values | ForEach-Object { [math]::Abs($_) } | Measure-Object -Maximum).Maximum
    }
    [pscustomobject]@{ Kind = $Kind; Name = $Name; Values = $Values; Scale = $Scale }
}

function Get-RuleFigure([string] $Name, [object] $Rule) {
    $isPlain = $Rule.Space -eq 'Cube' -and $Rule.Smoothness -eq 1 -and $Rule.Method -ne 'IteratedCbc'
    $kind = $isPlain ? 'Figure' : 'SensitiveFigure'
    New-Figure Vector $Name (@($Rule.PointCount) + $Rule.GeneratingVector)
    foreach ($property in 'ErrorBound', 'MaximumError', 'WorstCaseError', 'WeightedBound', 'NormBound', 'Lambda') {
        if ($Rule.$property) { New-Figure $kind "$Name $property" $Rule.$property }
    }
}

# Takes estimates, statistics, probabilities and sensitivities. Rounding alone can be all of an interval.
function Get-ResultFigure([string] $Kind, [string] $Name, [Parameter(ValueFromPipeline)] [object] $Result) {
    process {
        $values = $null -eq $Result.Total ?
            ($Result.Estimate, $Result.ConfidenceLow, $Result.ConfidenceHigh) :
            ($Result.Total, $Result.TotalLow, $Result.TotalHigh)
        $label = ($Name, $Result.Output, $Result.Variable, $Result.Statistic | Where-Object { $_ }) -join ' '
        $figure = New-Figure $Kind $label $values
        if ($Kind -in 'FittedEstimate', 'RunAnswer') {
            $figure.Scale = [math]::Max(($values[2] - $values[1]) / 2, 1e-11 * $figure.Scale)
        }
        $figure
    }
}

# Takes a run, or a table of its points.
function Get-RunFigure([string] $Name, [object[]] $Run) {
    $points = $Run.Count -gt 1 ? $Run : $Run[0].Points
    New-Figure Estimate "$Name values" $points.Stress
    $Run | Measure-LatticeIntegral | Get-ResultFigure RunAnswer "$Name mean"
    $Run | Measure-LatticeDistribution -Percentile 95 | Get-ResultFigure RunAnswer $Name
    $Run | Measure-LatticeSensitivity | Get-ResultFigure RunAnswer $Name
}

function Export-Figure([string] $Path, [object[]] $Figure) { Export-Clixml -LiteralPath $Path -InputObject $Figure }
