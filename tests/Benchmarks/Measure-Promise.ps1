<#
.SYNOPSIS
Measures what a construction costs under each promise, beside the first-order one for the same bounds.
#>
[CmdletBinding()]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')

function Format-Rule([long] $PointCount, [string] $Bounds) { "New-LatticeRule $PointCount 100 $Bounds" }

$pod = "'0.5*j^-2' -OrderBound '(l!)^2'"
$comparisons = @(
    @{ Name = 'second order, 0.8^j, n = 32003'; Limit = 3; Baseline = Format-Rule 32003 "'0.8^j'"; Promise = '-Smoothness 2' }
    @{ Name = 'second order, 0.8^j, n = 131071'; Limit = 3; Baseline = Format-Rule 131071 "'0.8^j'"; Promise = '-Smoothness 2' }
    @{ Name = 'second order, j^-1, POD, both searches'; Limit = 3; Baseline = Format-Rule 131071 "'j^-1' -OrderBound 'l!'"; Promise = '-Smoothness 2' }
    @{ Name = 'second order, 0.8^j, precise at first'; Limit = 12; Baseline = Format-Rule 1048573 "'0.8^j'"; Promise = '-Smoothness 2' }
    @{ Name = 'second order, j^-2, precise'; Limit = 12; Baseline = Format-Rule 1048573 "'j^-2'"; Promise = '-Smoothness 2' }
    @{ Name = 'second order, POD, precise'; Limit = 12; Baseline = Format-Rule 1048573 $pod; Promise = '-Smoothness 2' }
    @{ Name = 'Gaussian'; Limit = 3; Baseline = Format-Rule 1048573 "'0.5*j^-2'"; Promise = "-Space Gaussian -GrowthRate '0.5*j^-2'" }
    @{
        Name     = 'periodic P2, the same criterion'
        Limit    = 1.1
        Baseline = Format-Rule 1048573 "-Weight 'j^-2'"
        Command  = Format-Rule 1048573 "-Weight 'j^-2/(2*pi^2)' -Space Periodic"
    }
    @{
        Name     = 'second order, n from 1e6 to 1e7'
        Limit    = 16
        Baseline = Format-Rule 1000003 "'j^-2' -Smoothness 2"
        Command  = Format-Rule 10000019 "'j^-2' -Smoothness 2"
    }
)

foreach ($comparison in $comparisons) {
    $command = $comparison['Command'] ?? "$($comparison.Baseline) $($comparison.Promise)"
    $run, $baseline = Measure-FirstCall $command, $comparison.Baseline -Runs 5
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
