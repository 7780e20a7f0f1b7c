#!/usr/bin/env pwsh
#Requires -Version 7.4

<#
.SYNOPSIS
Builds, tests, packages and installs LatticeQmc. It needs only the .NET SDK.

.PARAMETER Task
One or more of Build, Test, Lint, Demo, Package, Install, Benchmark and Record. Each first runs the tasks it needs.

.PARAMETER PeerPath
For Benchmark: a LatNet Builder executable to time beside the module.

.PARAMETER Suite
For Benchmark: the suites to run.

.EXAMPLE
./build.ps1 Lint, Test

.EXAMPLE
dotnet tool exec PowerShell -- ./build.ps1 Demo
#>
[CmdletBinding()]
param(
    [ArgumentCompletions('Build', 'Test', 'Lint', 'Demo', 'Package', 'Install', 'Benchmark', 'Record')]
    [string[]] $Task = 'Build',
    [string] $PeerPath,
    [string[]] $Suite
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
. (Join-Path $PSScriptRoot 'src/Build/Common.ps1')

$steps = [ordered]@{
    Build     = 'Build'
    Test      = 'Build', 'Test'
    Lint      = 'Lint'
    Demo      = 'Build', 'Demo'
    Package   = 'Build', 'Package'
    Install   = 'Build', 'Package', 'Install'
    Benchmark = 'Build', 'Benchmark'
    Record    = 'RecordEngine', 'Build', 'RecordModule'
}

$plan = foreach ($name in Split-List $Task) {
    $steps[$name] ?? $(throw "There is no task '$name'. Choose from $($steps.Keys -join ', ').")
}

foreach ($step in $plan | Select-Object -Unique) {
    Write-Host "== $step" -ForegroundColor Cyan
    $global:LASTEXITCODE = 0
    try {
        & (Join-Path $PSScriptRoot "src/Build/Tasks/$step.ps1")
    }
    catch [Management.Automation.NativeCommandExitException] {
        # The program has already said why.
        Write-Host "$step failed." -ForegroundColor Red
        exit 1
    }
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}
