<#
.SYNOPSIS
Runs the benchmark suites against the built module and prints their tables. docs/performance.md explains them.
#>
[CmdletBinding()]
param(
    [string] $PeerPath,
    # A regular expression that picks rows of the Construction and Promise suites by their names.
    [string] $Match,
    [ValidateSet('Construction', 'Scaling', 'Promise', 'Sampling', 'Model', 'Run', 'Kernels')]
    [string[]] $Suite = @('Construction', 'Scaling', 'Promise', 'Sampling', 'Model', 'Run', 'Kernels')
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture

$system = [Runtime.InteropServices.RuntimeInformation]::OSDescription
"$system, $([Environment]::ProcessorCount) cores, PowerShell $($PSVersionTable.PSVersion)"
foreach ($name in $Suite) {
    "-- $name"
    if ($name -eq 'Kernels') {
        $artifacts = Join-Path $PSScriptRoot '../../artifacts/benchmarks'
        $project = Join-Path $PSScriptRoot '../LatticeQmc.Benchmarks'
        dotnet run --project $project -c Release -- --filter '*Benchmark*' --artifacts $artifacts
        continue
    }

    $parameters = switch ($name) {
        'Construction' { @{ PeerPath = $PeerPath; Match = $Match } }
        'Promise' { @{ Match = $Match } }
        default { @{} }
    }
    & (Join-Path $PSScriptRoot "Measure-$name.ps1") @parameters | Format-Table -Property * -AutoSize |
        Out-String -Width 200
}
