<#
.SYNOPSIS
Runs every cmdlet once and emits what came out as JSON, for comparing one host or installation with another.
It never imports the module, so that it also shows whether the module loads by itself.
#>
param([Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
$problem = @{ Dimension = 10; DerivativeBound = 'j^-2'; OrderBound = 'l!' }
$rule = New-LatticeRule -Tolerance 5e-3 @problem
$rule | Export-LatticeRule (Join-Path $Folder 'rule.json')
$rule | Export-LatticePoint -Path (Join-Path $Folder 'points.csv') -Seed 1
$rule | Export-LatticePlot (Join-Path $Folder 'plot.svg') -Kind Dimension
$values = $rule | Get-LatticePoint -Seed 1 -ShiftCount 2 |
    Select-Object ShiftIndex, Index, @{ Name = 'Value'; Expression = { $_.Coordinates[0] } }
$model = @{
    Integrand         = { param($a, $b) $a * $b }
    Variable          = @{ a = 'Gamma(2, 1)'; b = 'Uniform(0, 1)' }
    Seed              = 1
    MaximumEvaluation = 600
}
$indices = Measure-LatticeSensitivity @model
$indices | Export-LatticePlot { Join-Path $Folder 'bars.svg' }

$figures = [ordered]@{
    Direct      = $rule.ErrorBound
    Imported    = (Import-LatticeRule (Join-Path $Folder 'rule.json') | Measure-ErrorBound).AttainedError
    Rebound     = ($rule | ConvertTo-Json | ConvertFrom-Json | Measure-ErrorBound).ErrorBound
    DoubleCbc   = (Invoke-DoubleCbc -PointCount 1000 @problem).WeightedBound
    IteratedCbc = (Find-OptimalLambda -PointCount 251 @problem).WeightedBound
    Rate        = (1024, 32003 | New-LatticeRule @problem | Measure-LatticeConvergence).Rate
    Integrated  =
        ($rule | Invoke-LatticeIntegration -Integrand { $_[0] * $_[1] } -Seed 1 -ShiftCount 2 -ThrottleLimit 2).Estimate
    SecondOrder = (New-LatticeRule 127 @problem -Smoothness 2).ErrorBound
    Model       = (Invoke-LatticeIntegration @model).Estimate
    Sensitivity = $indices[0].Total
    Collected   = ($values | Measure-LatticeIntegral -Rule $rule).Estimate
}

[ordered]@{
    Figures = @($figures.Keys | ForEach-Object {
        "$_ $($figures[$_].ToString('G10', [cultureinfo]::InvariantCulture))"
    })
    Vector  = $rule.GeneratingVector -join ' '
    Points  = (Get-FileHash -LiteralPath (Join-Path $Folder 'points.csv')).Hash
    Plot    = @(
        ([xml](Get-Content -LiteralPath (Join-Path $Folder 'plot.svg') -Raw)).svg.GetElementsByTagName('text').InnerText
    ) -join '|'
    Bars    = (Get-Item -LiteralPath (Join-Path $Folder 'bars.svg')).Length -gt 0
    Table   = ($rule, $rule | Out-String -Width 60) -replace '\e\[[\d;]*m' -replace '\s+', ' '
    Help    = (Get-Help New-LatticeRule).Synopsis
} | ConvertTo-Json -Compress -EscapeHandling EscapeNonAscii
