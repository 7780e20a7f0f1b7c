#Requires -Version 7.4

<#
.SYNOPSIS
Integrates a diffusion equation over a lognormal coefficient, and shows the observed error under the guarantee.

.DESCRIPTION
The equation is -(a u')' = 1 on (0, 1) with u(0) = u(1) = 0. Its coefficient is a(x, y) = exp(Σ y_j c_j sin(jπx)), with
c_j = Amplitude / j² and independent standard normal y_j. We want the expected value of G(y) = ∫ u dx.
docs/derivative-bounds.md derives the bounds, which hold for the finite-element solution on any mesh.

Each point count gives one result. Its three errors are root-mean-square errors for that many evaluations:
the guarantee, what the shifts showed, and that of Monte Carlo.

.EXAMPLE
./docs/examples/Invoke-LognormalDiffusion.ps1 -PointCount 4001
#>
[CmdletBinding()]
param(
    [long[]] $PointCount = (251, 997, 4001),
    # The number of random terms.
    [ValidateRange(1, 10000)] [int] $Dimension = 100,
    [ValidateRange(0.0, 2.0)] [double] $Amplitude = 0.25,
    [ValidateRange(2, 100000)] [int] $CellCount = 256,
    [ValidateRange(2, 10000)] [int] $ShiftCount = 16,
    [int] $Seed = 1
)

. (Join-Path $PSScriptRoot 'Import-DiffusionModel.ps1')

[double[]] $amplitudes = 1..$Dimension | ForEach-Object { $Amplitude / $_ / $_ }
$model = [DiffusionModel]::new($amplitudes, $CellCount)
$model.IsLognormal = $true

# A mixed derivative of order l is at most (l! / 12) Π (c_j / ln 2) exp(Σ c_j |y_j|).
$promise = @{
    Space           = 'Gaussian'
    Dimension       = $Dimension
    DerivativeBound = @($amplitudes | ForEach-Object { $_ / [math]::Log(2) })
    OrderBound      = '(l! / 12)^2'
    GrowthRate      = $amplitudes
}

[double] $deviation = $model.StandardDeviation(4000, $Seed)

foreach ($rule in $PointCount | New-LatticeRule @promise) {
    $result = $rule | Invoke-LatticeIntegration -Integrand $model.Integrand -ShiftCount $ShiftCount -Seed $Seed
    [pscustomobject]@{
        PSTypeName      = 'LatticeQmc.Example.LognormalDiffusion'
        PointCount      = $rule.PointCount
        Estimate        = $result.Estimate
        ErrorBound      = $rule.ErrorBound
        ObservedError   = $result.StandardError * [math]::Sqrt($ShiftCount)
        MonteCarloError = $deviation / [math]::Sqrt($rule.PointCount)
        Rule            = $rule
    }
}
