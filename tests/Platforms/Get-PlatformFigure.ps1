<#
.SYNOPSIS
Emits the vectors, bounds, points and estimates that are compared between platforms. The module must be loaded.
#>
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
. "$PSScriptRoot/Figures.ps1"

$promises = [ordered]@{
    product     = @{ DerivativeBound = 'j^-2' }
    exponential = @{ DerivativeBound = 'exp(-j/3)' }
    POD         = @{ DerivativeBound = '0.1*j^-1.7'; OrderBound = '(l!)^1.5' }
    weights     = @{ Weight = '0.7^j/log(j+1)' }
    lambda      = @{ DerivativeBound = 'j^-2'; Lambda = 0.6 }
    second      = @{ DerivativeBound = 'j^-2.5'; Smoothness = 2 }
    periodic    = @{ Weight = '0.1*j^-4'; Space = 'Periodic'; Smoothness = 2 }
    third       = @{ Weight = '0.3*j^-5.5'; Space = 'Periodic'; Smoothness = 3 }
    Gaussian    = @{ DerivativeBound = '0.2*0.8^j'; Space = 'Gaussian'; GrowthRate = '0.2*0.8^j' }
    growing     = @{ DerivativeBound = '0.3*j^-2'; Space = 'Gaussian'; GrowthRate = 1 }
}
foreach ($name in $promises.Keys) {
    $promise = $promises[$name]
    foreach ($count in 251, 1000, 4096, 8191, 65521) {
        Get-RuleFigure "$name $count" (New-LatticeRule $count 12 @promise)
    }
    Get-RuleFigure "$name embedded" (New-LatticeRule 2048 12 @promise -MinimumPointCount 64)
}

foreach ($name in 'product', 'exponential', 'POD') {
    $promise = $promises[$name]
    Get-RuleFigure "$name tolerance" (New-LatticeRule -Tolerance 1e-3 -Dimension 12 @promise)
    foreach ($count in 251, 1999) {
        Get-RuleFigure "$name $count double" (Invoke-DoubleCbc $count 30 @promise)
        Get-RuleFigure "$name $count iterated" (Find-OptimalLambda $count 30 @promise)
    }
}

$rule = New-LatticeRule 127 4 'j^-2'
foreach ($transform in 'None', 'Tent', 'Normal') {
    foreach ($point in $rule | Get-LatticePoint -Seed 3 -Transform $transform -First 20) {
        New-Figure ($transform -eq 'Normal' ? 'MappedPoint' : 'Point') "$transform $($point.Index)" $point.Coordinates
    }
}

$laws = 'Normal(0, 1)', 'LogNormal(7, 0.1)', 'LogUniform(1, 1000)', 'Triangular(0, 1, 4)', 'Exponential(2)',
    'TruncatedNormal(0, 1, -1, 2)', 'Gamma(2.5, 1)', 'Gamma(400, 1)', 'Weibull(1.5, 2)', 'Beta(2, 5)', 'Beta(0.5, 0.5)'
foreach ($law in $laws) {
    $points = New-LatticeRule 509 1 1 | Get-LatticePoint -Variable @{ x = $law } -Seed 3
    New-Figure MappedPoint $law $points.x
}

$smooth = { param($x) [math]::Exp($x[0] + $x[1] / 4) * [math]::Cos($x[2] / 9 + $x[3] / 16) }
foreach ($seed in 1..5) {
    $rule | Invoke-LatticeIntegration { $_[0] * $_[1] + $_[2] / (1 + $_[3]) } -Seed $seed -ShiftCount 4 |
        ForEach-Object { New-Figure ArithmeticEstimate "rational $seed" ($_.Estimate, $_.StandardError) }
    foreach ($transform in 'None', 'Tent', 'Normal') {
        $rule | Invoke-LatticeIntegration $smooth -Seed $seed -ShiftCount 4 -Transform $transform |
            Get-ResultFigure Estimate "$transform $seed"
    }
}

$models = [ordered]@{
    smooth   = @{ Integrand = $smooth; Dimension = 4 }
    rational = @{ Integrand = { 1 / (1 + $_[0] + $_[1] * $_[2]) }; Dimension = 3 }
    wave     = @{ Integrand = { [math]::Cos(1 + 3 * $_[0] + 2 * $_[1] + $_[2] + $_[3] / 2) }; Dimension = 4 }
    payoff   = @{ Integrand = { [math]::Max(0.0, $_[0] + $_[1] - 1) }; Covariance = (1, 0.5), (0.5, 2) }
    beam     = @{
        Integrand = { param($load, $length, $width) $load * $length / $width }
        Variable  = [ordered]@{ load = 'LogNormal(7, 0.1)'; length = 'Uniform(90, 110)'; width = 'Gamma(90, 0.03)' }
    }
}
foreach ($name in $models.Keys) {
    $model = $models[$name]
    foreach ($seed in 1..3) {
        Invoke-LatticeIntegration @model -Seed $seed -MaximumEvaluation 600 |
            Get-ResultFigure FittedEstimate "$name $seed"
    }

    $run = Invoke-LatticeModel @model -Seed 1 -MaximumEvaluation 256
    $mean = $run | Measure-LatticeIntegral
    $mean | Get-ResultFigure RunAnswer "$name mean"
    $run | Measure-LatticeDistribution -Percentile 5, 95 | Get-ResultFigure RunAnswer $name
    $run | Measure-LatticeProbability -Above $mean.Estimate.ToString('G2', [cultureinfo]::InvariantCulture) |
        Get-ResultFigure RunAnswer "$name probability"

    if (-not $model['Covariance']) {
        $run | Measure-LatticeSensitivity | Get-ResultFigure RunAnswer "$name run"
        Measure-LatticeSensitivity @model -Seed 1 -MaximumEvaluation 1000 | Get-ResultFigure FittedEstimate $name
    }
}

Measure-LatticeProbability $smooth -Dimension 4 -Above 3.3 -MaximumEvaluation 1000 -Seed 1 |
    Get-ResultFigure RunAnswer 'a small probability'
