#Requires -Version 7.4

<#
.SYNOPSIS
Drives an outside program over exported points, as a batch scheduler would, and collects the integral.

.DESCRIPTION
The three steps share nothing but files, so they can run on different days and machines:

  Prepare  writes rule.json, and points-1.csv, points-2.csv and so on, one for each job.
  Run      starts Invoke-Simulator.ps1 in a process of its own for each points file that has no values file yet.
  Collect  reads the values files and emits the estimate. It names any point that is missing.

The integrand is exp(Σ x_j / j²). docs/derivative-bounds.md derives its bounds and its exact integral.

.EXAMPLE
./docs/examples/Invoke-BatchJob.ps1 -WorkPath batch
#>
[CmdletBinding()]
param(
    # The folder for the files. It is created if need be, and Prepare needs it empty.
    [Parameter(Mandatory)] [string] $WorkPath,
    [ValidateSet('Prepare', 'Run', 'Collect')] [string[]] $Step = ('Prepare', 'Run', 'Collect'),
    [long] $PointCount = 509,
    [ValidateRange(1, 10000)] [int] $Dimension = 10,
    [int] $ShiftCount = 8,
    [ValidateRange(1, 10000)] [int] $JobCount = 4,
    [long] $Seed = 1
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if (-not (Get-Module LatticeQmc)) { Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1') }
[string] $folder = (New-Item -Path $WorkPath -ItemType Directory -Force).FullName
[string] $rulePath = Join-Path $folder rule.json

if ('Prepare' -in $Step) {
    # Values left by another run would pass for those of the new points.
    if (Get-ChildItem -LiteralPath $folder) {
        throw "'$folder' is not empty. Choose a new folder, or go on with -Step Run, Collect."
    }

    # Every mixed derivative is f times Π 1/j², and f is at most exp(Σ 1/j²). B_l takes the square of that.
    [double] $largest = [math]::Exp((1..$Dimension | Measure-Object -Sum { 1 / $_ / $_ }).Sum)
    $bounds = @{ DerivativeBound = 'j^-2'; OrderBound = $largest * $largest }
    $rule = New-LatticeRule -PointCount $PointCount -Dimension $Dimension @bounds
    $rule | Export-LatticeRule -LiteralPath $rulePath

    # One seed gives every job the same shifts, and each job takes its own stretch of every shift.
    [long] $share = [math]::Ceiling($PointCount / $JobCount)
    for ($job = 0; $job * $share -lt $PointCount; $job++) {
        $pointPath = Join-Path $folder "points-$($job + 1).csv"
        $stretch = @{ Skip = $job * $share; First = [math]::Min($share, $PointCount - $job * $share) }
        $rule | Export-LatticePoint -LiteralPath $pointPath -Seed $Seed -ShiftCount $ShiftCount @stretch
    }
}

if ('Run' -in $Step) {
    # As a .NET tool, PowerShell is a library that dotnet runs.
    [string] $pwsh = [Environment]::ProcessPath
    [string[]] $library = @(if ((Split-Path $pwsh -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll })
    [string] $simulator = Join-Path $PSScriptRoot Invoke-Simulator.ps1

    # On a cluster this loop is an array job.
    foreach ($points in Get-ChildItem -LiteralPath $folder -Filter points-*.csv) {
        $valuePath = Join-Path $folder ($points.Name -replace '^points', 'values')
        if (Test-Path -LiteralPath $valuePath) { continue }

        # The values get their name only when the job has succeeded, so a job that was killed runs again.
        & $pwsh @library -NoProfile -File $simulator $points.FullName "$valuePath.part"
        if ($LASTEXITCODE) { throw "The job for $($points.Name) failed. Repeat -Step Run to go on from there." }
        Move-Item -LiteralPath "$valuePath.part" -Destination $valuePath
    }
}

if ('Collect' -in $Step) {
    Get-ChildItem -LiteralPath $folder -Filter values-*.csv |
        Import-Csv |
        Measure-LatticeIntegral -Rule (Import-LatticeRule -LiteralPath $rulePath)
}
