#Requires -Version 7.4

<#
.SYNOPSIS
Integrates a diffusion equation over its random coefficient to a guaranteed tolerance, with Monte Carlo beside it.

.DESCRIPTION
The equation is -(a u')' = 1 on (0, 1) with u(0) = u(1) = 0. Its coefficient is
a(x, y) = 1 + Σ (y_j - 1/2) c_j sin(jπx), with c_j = Amplitude / j² and y uniform on the unit cube.
We want the expected value of G(y) = ∫ u dx.
docs/derivative-bounds.md derives the bounds, which hold for the finite-element solution on any mesh.

The same bounds cover first and second derivatives, so each tolerance is met twice: with FirstOrderPoints under the
promise of Gilbert, Kuo and Sloan, and with PointCount under the second-order promise. The second rule is integrated.

The four errors are root-mean-square errors for PointCount evaluations: the two guarantees, what the shifts showed, and
that of Monte Carlo. Estimate is the mean of all the shifts, so it is better still.

With -Certain the tolerance is a limit on MaximumError, which holds for every shift and not only on average. One shift
is then enough, so PointCount is the whole cost.

.EXAMPLE
./docs/examples/Invoke-Diffusion.ps1 -Tolerance 1e-6 -Certain

.EXAMPLE
./docs/examples/Invoke-Diffusion.ps1 -Tolerance 1e-7
#>
[CmdletBinding()]
param(
    [double[]] $Tolerance = (1e-5, 1e-6, 1e-7),
    # The number of random terms.
    [ValidateRange(1, 10000)] [int] $Dimension = 100,
    # Above 12 / π² the coefficient could reach zero.
    [ValidateRange(0.0, 1.2)] [double] $Amplitude = 0.5,
    [ValidateRange(2, 100000)] [int] $CellCount = 256,
    [ValidateRange(2, 10000)] [int] $ShiftCount = 16,
    [int] $Seed = 1,
    [switch] $Certain
)

. (Join-Path $PSScriptRoot 'Import-DiffusionModel.ps1')

[double[]] $amplitudes = 1..$Dimension | ForEach-Object { $Amplitude / $_ / $_ }
$model = [DiffusionModel]::new($amplitudes, $CellCount)

# a(x, y) is never below this.
[double] $floor = 1 - ($amplitudes | Measure-Object -Sum).Sum / 2

# A derivative of total order l is at most l! Π b_j / (12 floor), with b_j = c_j / floor.
# The module squares b_j but takes B_l as it is, so the rest is squared here.
$bounds = @{
    Dimension       = $Dimension
    DerivativeBound = $amplitudes | ForEach-Object { $_ / $floor }
    OrderBound      = "(l! / (12 * $floor))^2"
}

if ($Certain) {
    foreach ($wanted in $Tolerance) {
        $rule = New-LatticeRule -MaximumError $wanted -Smoothness 2 @bounds
        $rule | Invoke-LatticeIntegration -Integrand $model.Integrand -ShiftCount 1 -Seed $Seed
    }
    return
}

[double] $deviation = $model.StandardDeviation(4000, $Seed)

foreach ($wanted in $Tolerance) {
    $rule = New-LatticeRule -Tolerance $wanted -Smoothness 2 @bounds
    $result = $rule | Invoke-LatticeIntegration -Integrand $model.Integrand -ShiftCount $ShiftCount -Seed $Seed
    [pscustomobject]@{
        PSTypeName       = 'LatticeQmc.Example.Diffusion'
        Tolerance        = $wanted
        FirstOrderPoints = (New-LatticeRule -Tolerance $wanted @bounds).PointCount
        PointCount       = $rule.PointCount
        Estimate         = $result.Estimate
        FirstOrderBound  = (New-LatticeRule -PointCount $rule.PointCount @bounds).ErrorBound
        ErrorBound       = $rule.ErrorBound
        MaximumError     = $rule.MaximumError
        ObservedError    = $result.StandardError * [math]::Sqrt($ShiftCount)
        MonteCarloError  = $deviation / [math]::Sqrt($rule.PointCount)
        Rule             = $rule
    }
}
