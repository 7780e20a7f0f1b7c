#Requires -Version 7.4

<#
.SYNOPSIS
Stands in for your own program in Invoke-BatchJob.ps1. It knows nothing of LatticeQmc.

.DESCRIPTION
Reads a CSV file of points and writes f(x) = exp(Σ x_j / j²) for each, beside the columns that say which point it was.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $PointPath,
    [Parameter(Mandatory)] [string] $ValuePath
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$values = foreach ($point in Import-Csv -LiteralPath $PointPath) {
    [double] $sum = 0
    for ($j = 1; $point.PSObject.Properties["x$j"]; $j++) {
        $sum += [double] $point."x$j" / $j / $j
    }

    [pscustomobject]@{
        ShiftIndex = $point.ShiftIndex
        Index      = $point.Index
        Seed       = $point.Seed
        Transform  = $point.PSObject.Properties['Transform']?.Value
        Value      = [math]::Exp($sum).ToString('R', [cultureinfo]::InvariantCulture)
    }
}

$values | Export-Csv -LiteralPath $ValuePath
