<#
.SYNOPSIS
Runs the module's Pester tests, or the chosen ones, and writes their counts as JSON.
#>
param(
    [Parameter(Mandatory)] [string] $PesterPath,
    [string] $ReportPath,
    [string[]] $Name = '*',
    [string] $Filter
)

# The tests run under a user's defaults, so strict mode and preferences are left alone here.
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
$env:POWERSHELL_UPDATECHECK = 'Off'
Import-Module $PesterPath -ErrorAction Stop

$files = & (Join-Path $PSScriptRoot 'Find-TestFile.ps1') $Name

$configuration = New-PesterConfiguration
$configuration.Run.Path = [string[]] $files
$configuration.Run.PassThru = $true
if ($Filter) { $configuration.Filter.FullName = "*$Filter*" }
$run = Invoke-Pester -Configuration $configuration

if ($ReportPath) {
    @{
        Passed  = $run.PassedCount
        Failed  = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
        Skipped = $run.SkippedCount + $run.InconclusiveCount
    } | ConvertTo-Json | Set-Content -LiteralPath $ReportPath
}
exit ($run.Result -eq 'Passed' -and $run.PassedCount + $run.SkippedCount ? 0 : 1)
