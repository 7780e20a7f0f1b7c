<#
.SYNOPSIS
Prints the bounds of the three constructions side by side, for the first table of Gilbert, Kuo and Sloan's
"Hiding the weights".
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')

$problem = @{ Dimension = 100; DerivativeBound = 'j^-2' }
$rows = foreach ($n in 251, 499, 997, 1999, 4001, 7993, 16001, 32003) {
    [pscustomobject]@{
        PointCount  = $n
        DoubleCbc   = (Invoke-DoubleCbc -PointCount $n @problem).WeightedBound
        IteratedCbc = (Find-OptimalLambda -PointCount $n @problem).WeightedBound
        Direct      = (New-LatticeRule -PointCount $n @problem).ErrorBound
    }
}

"Guaranteed root-mean-square error in $($problem.Dimension) variables, " +
    "with derivative bounds b_j = $($problem.DerivativeBound)"
$rows | Format-Table @(
    'PointCount'
    foreach ($method in 'DoubleCbc', 'IteratedCbc', 'Direct') { @{ Expression = $method; FormatString = '0.00e+00' } }
    @{ Name = 'Gain'; Expression = { [math]::Min($_.DoubleCbc, $_.IteratedCbc) / $_.Direct }; FormatString = '0.0x' }
)
'DoubleCbc and IteratedCbc are the bounds of Gilbert, Kuo and Sloan (WeightedBound).'
'Direct is the ErrorBound of New-LatticeRule: a sharper guarantee from the same promise.'
'Next, in PowerShell: Import-Module ./LatticeQmc.psd1; Get-Help about_LatticeQmc'
