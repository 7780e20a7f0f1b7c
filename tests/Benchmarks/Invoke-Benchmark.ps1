<#
.SYNOPSIS
Runs the benchmark suites against the built module and prints their tables. docs/performance.md explains them.
#>
[CmdletBinding()]
param(
    [string] $PeerPath,
    [ValidateSet('Construction', 'Scaling', 'Promise', 'Sampling', 'Model', 'Kernels')]
    [string[]] $Suite = @('Construction', 'Scaling', 'Promise', 'Sampling', 'Model', 'Kernels')
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture

"$([Runtime.InteropServices.RuntimeInformation]::OSDescription), $([Environment]::ProcessorCount) cores, PowerShell $($PSVersionTable.PSVersion)"
foreach ($name in $Suite) {
    "-- $name"
    if ($name -eq 'Kernels') {
        $artifacts = Join-Path $PSScriptRoot '../../artifacts/benchmarks'
        dotnet run --project (Join-Path $PSScriptRoot '../LatticeQmc.Benchmarks') -c Release -- --filter '*Benchmark*' --artifacts $artifacts
        continue
    }

    $parameters = $name -eq 'Construction' ? @{ PeerPath = $PeerPath } : @{}
    & (Join-Path $PSScriptRoot "Measure-$name.ps1") @parameters | Format-Table -Property * -AutoSize | Out-String -Width 200
}
