<#
.SYNOPSIS
Measures how the cost of a construction grows with n and s, and what the paper's algorithms cost beside plain CBC.
#>
[CmdletBinding()]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')

$product = "-Weight 'j^-2'"
$pod = "-Weight '0.1*j^-2' -OrderWeight 'l!'"
$productProblem = "-PointCount 1048573 -Dimension 100 -DerivativeBound 'j^-2'"
$podProblem = "$productProblem -OrderBound 'l!'"
function Format-Cbc([long] $PointCount, [int] $Dimension, [string] $Weights) {
    "New-LatticeRule -PointCount $PointCount -Dimension $Dimension $Weights"
}

# The paper's algorithms are compared with a plain CBC run on the same problem, which also reports both errors.
$comparisons = @(
    , ('n from 1e6 to 1e7, prime', 16, (Format-Cbc 10000019 100 $product), (Format-Cbc 1000003 100 $product))
    , ('s from 100 to 1000, product', 12, (Format-Cbc 1048573 1000 $product), (Format-Cbc 1048573 100 $product))
    , ('s from 100 to 1000, POD', 12, (Format-Cbc 1048573 1000 $pod), (Format-Cbc 1048573 100 $pod))
    , ('n = 1000000 against 1048573', 2, (Format-Cbc 1000000 100 $product), (Format-Cbc 1048573 100 $product))
    , ('n = 1048583 against 1048573', 2, (Format-Cbc 1048583 100 $product), (Format-Cbc 1048573 100 $product))
    , ('double CBC, product', 1.3, "Invoke-DoubleCbc $productProblem", "New-LatticeRule $productProblem -Lambda 0.62")
    , ('double CBC, POD', 1.3, "Invoke-DoubleCbc $podProblem", "New-LatticeRule $podProblem -Lambda 0.62")
    , ('iterated CBC per iteration, product', 3, "Find-OptimalLambda $productProblem",
        "New-LatticeRule $productProblem -Lambda 0.62")
    , ('iterated CBC per iteration, POD', 3, "Find-OptimalLambda $podProblem",
        "New-LatticeRule $podProblem -Lambda 0.62")
)

foreach ($comparison in $comparisons) {
    $name, $limit, $command, $baseline = $comparison
    $seconds, $baselineSeconds = Measure-FirstCall $command, $baseline |
        ForEach-Object { $_.Seconds / ($_.Iterations ?? 1) }
    [pscustomobject]@{
        Case                 = $name
        Milliseconds         = [int] (1000 * $seconds)
        BaselineMilliseconds = [int] (1000 * $baselineSeconds)
        Ratio                = '{0:F2}' -f ($seconds / $baselineSeconds)
        Limit                = $limit
        Met                  = $seconds / $baselineSeconds -le $limit
    }
}
