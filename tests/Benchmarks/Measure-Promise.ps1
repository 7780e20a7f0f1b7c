<#
.SYNOPSIS
Measures what a construction costs under each promise, beside the first-order one for the same bounds.
#>
[CmdletBinding()]
param([string] $Match)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')

function Format-Rule([long] $PointCount, [string] $Bounds) { "New-LatticeRule $PointCount 100 $Bounds" }

function New-Comparison([string] $Name, [double] $Limit, [string] $Baseline, [string] $Promise = '-Smoothness 2') {
    @{ Name = $Name; Limit = $Limit; Baseline = $Baseline; Command = "$Baseline $Promise" }
}

$million = 1048573
$gaussian = "-Space Gaussian -GrowthRate '0.5*j^-2'"
$comparisons = @(
    New-Comparison 'second order, 0.8^j, n = 32003' 3 (Format-Rule 32003 "'0.8^j'")
    New-Comparison 'second order, 0.8^j, n = 131071' 3 (Format-Rule 131071 "'0.8^j'")
    New-Comparison 'second order, j^-1, POD, both searches' 3 (Format-Rule 131071 "'j^-1' -OrderBound 'l!'")
    New-Comparison 'second order, 0.8^j, precise at first' 4.5 (Format-Rule $million "'0.8^j'")
    New-Comparison 'second order, j^-2, precise' 4.5 (Format-Rule $million "'j^-2'")
    New-Comparison 'second order, POD, precise' 4.5 (Format-Rule $million "'0.5*j^-2' -OrderBound '(l!)^2'")
    New-Comparison 'Gaussian' 3 (Format-Rule $million "'0.5*j^-2'") $gaussian
    @{
        Name     = 'periodic P2, the same criterion'
        Limit    = 1.1
        Baseline = Format-Rule $million "-Weight 'j^-2'"
        Command  = Format-Rule $million "-Weight 'j^-2/(2*pi^2)' -Space Periodic"
    }
    @{
        Name     = 'second order, n from 1e6 to 1e7'
        Limit    = 16
        Baseline = Format-Rule 1000003 "'j^-2' -Smoothness 2"
        Command  = Format-Rule 10000019 "'j^-2' -Smoothness 2"
    }
)

foreach ($comparison in $comparisons | Where-Object Name -Match $Match) {
    $run, $baseline = Measure-FirstCall $comparison.Command, $comparison.Baseline -Runs 5
    [pscustomobject]@{
        Case                 = $comparison.Name
        Milliseconds         = [int] (1000 * $run.Seconds)
        BaselineMilliseconds = [int] (1000 * $baseline.Seconds)
        Ratio                = '{0:F2}' -f ($run.Seconds / $baseline.Seconds)
        MemoryRatio          = '{0:F2}' -f ($run.Bytes / $baseline.Bytes)
        Limit                = $comparison.Limit
        Met                  = $run.Seconds / $baseline.Seconds -le $comparison.Limit
    }
}
