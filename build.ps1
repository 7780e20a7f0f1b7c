#!/usr/bin/env pwsh
#Requires -Version 7.4

<#
.SYNOPSIS
Builds, tests, packages and installs LatticeQmc. It needs only the .NET SDK.

.PARAMETER Task
One or more of Build, Test, Pester, Lint, Demo, Package, Install, Benchmark, Record, Windows, Arm, WindowsInstall and
ComparePlatforms. Each first runs the tasks it needs. Test runs both suites, and Pester only the module's. The last
four run the module under Wine and on an emulated Arm processor, and need x86-64 Debian 12.

.PARAMETER PeerPath
For Benchmark: a LatNet Builder executable to time beside the module.

.PARAMETER Suite
For Benchmark: the suites to run.

.PARAMETER Name
For Pester, Windows and Arm: the files to run, without .Tests.ps1. Wildcards are allowed.

.PARAMETER Filter
For Pester, Windows and Arm: a part of the names of the tests to run.

.PARAMETER TimeoutMinutes
For the four tasks on other platforms: the time limit of each task.

.PARAMETER NoBuild
Uses the module as it was last built.

.EXAMPLE
./build.ps1 Lint, Test

.EXAMPLE
./build.ps1 Pester -Name Pipelines, Export-* -Filter 'a table'

.EXAMPLE
dotnet tool exec PowerShell -- ./build.ps1 Demo
#>
[CmdletBinding()]
param(
    [ArgumentCompletions(
        'Build', 'Test', 'Pester', 'Lint', 'Demo', 'Package', 'Install', 'Benchmark', 'Record',
        'Windows', 'Arm', 'WindowsInstall', 'ComparePlatforms')]
    [string[]] $Task = 'Build',
    [string] $PeerPath,
    [string[]] $Suite,
    [string[]] $Name,
    [string] $Filter,
    [ValidateRange(0.01, 1440)]
    [double] $TimeoutMinutes = 60,
    [switch] $NoBuild
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
. (Join-Path $PSScriptRoot 'src/Build/Common.ps1')

$steps = [ordered]@{
    Build            = 'Build'
    Test             = 'Build', 'Test'
    Pester           = 'Build', 'Pester'
    Lint             = 'Lint'
    Demo             = 'Build', 'Demo'
    Package          = 'Build', 'Package'
    Install          = 'Build', 'Package', 'Install'
    Benchmark        = 'Build', 'Benchmark'
    Record           = 'RecordTypes', 'Build', 'RecordModule'
    Windows          = 'Build', 'Windows'
    Arm              = 'Build', 'Arm'
    WindowsInstall   = 'Build', 'WindowsInstall'
    ComparePlatforms = 'Build', 'ComparePlatforms'
}

$plan = foreach ($wanted in Split-List $Task) {
    $steps[$wanted] ?? $(throw "There is no task '$wanted'. Choose from $($steps.Keys -join ', ').")
}

foreach ($step in $plan | Select-Object -Unique) {
    if ($NoBuild -and $step -eq 'Build') { continue }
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
