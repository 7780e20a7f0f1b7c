#Requires -Version 7.4

<#
.SYNOPSIS
Stands in for your own program in Invoke-TemplateModel.ps1. It knows nothing of LatticeQmc.

.DESCRIPTION
Reads a file of "name = value" lines, and writes a report on a cantilever of square section. Like a real solver it
sometimes gives up: a beam that bends by more than 1.5% of its length ends it with exit code 2.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $InputPath,
    [Parameter(Mandatory)] [string] $ReportPath
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

[hashtable] $beam = Get-Content -LiteralPath $InputPath -Raw | ConvertFrom-StringData
[double] $length, [double] $depth, [double] $load = $beam.length, $beam.depth, $beam.load
[double] $modulus = @{ steel = 210e9; aluminium = 70e9 }[$beam.material]
[double] $deflection = 4 * $load * [math]::Pow($length, 3) / ($modulus * [math]::Pow($depth, 4))
[double] $stress = 6 * $load * $length / [math]::Pow($depth, 3)

if ($deflection -gt 0.015 * $length) {
    [Console]::Error.WriteLine('The deflection is too large for a linear analysis.')
    exit 2
}

Set-Content -LiteralPath $ReportPath @(
    'BEAM SOLVER REPORT'
    "Tip deflection: $(1e3 * $deflection) mm"
    "Root stress: $($stress / 1e6) MPa"
)
