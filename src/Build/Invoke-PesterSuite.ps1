<#
.SYNOPSIS
Runs the module's Pester tests and writes their counts as JSON.
#>
param(
    [Parameter(Mandatory)] [string] $PesterPath,
    [Parameter(Mandatory)] [string] $ReportPath
)

# The tests run under a user's defaults, so strict mode and preferences are left alone here.
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
$env:POWERSHELL_UPDATECHECK = 'Off'
Import-Module $PesterPath -ErrorAction Stop

$configuration = New-PesterConfiguration
$configuration.Run.Path = Join-Path $PSScriptRoot '../../tests/Module'
$configuration.Run.PassThru = $true
$run = Invoke-Pester -Configuration $configuration

@{
    Passed  = $run.PassedCount
    Failed  = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skipped = $run.SkippedCount + $run.InconclusiveCount
} | ConvertTo-Json | Set-Content -LiteralPath $ReportPath
exit ($run.Result -eq 'Passed' ? 0 : 1)
