<#
.SYNOPSIS
Measures integration without a rule: the module's own time and memory, and then the evaluations to a tolerance.
#>
[CmdletBinding()]
param(
    [ValidateSet('Time', 'Evaluations')]
    [string[]] $Part = @('Time', 'Evaluations'),
    [int] $Runs = 5
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')

# Compiled and nearly free, so that the time is the module's. No surrogate fits it exactly, so every level is reached.
$source = @'
public static class Model
{
    public static double Value(double[] x)
    {
        double first = 0, second = 0;
        for (int j = 0; j < 10; j++) { first += x[j] / (j + 1); second += x[j] * x[9 - j]; }
        return 1 / (1 + first) + second * second * x[0];
    }
}
'@

function Measure-OwnTime([int] $Dimension, [int] $Budget, [Nullable[double]] $Aim) {
    $call = "Invoke-LatticeIntegration ([Model]::Value) -Dimension $Dimension -MaximumEvaluation $Budget -Seed 1"
    $script = @"
`$ProgressPreference = 'SilentlyContinue'
Add-Type '$source'
Import-Module '$((Convert-Path (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')).Replace("'", "''"))'
`$first, `$second = 1..2 | ForEach-Object { (Measure-Command { $call }).TotalSeconds }
@{ First = `$first; Second = `$second; Bytes = (Get-Process -Id `$PID).PeakWorkingSet64 } | ConvertTo-Json -Compress
"@
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
    $results = 1..$Runs | ForEach-Object {
        Invoke-Pwsh -NoLogo -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded | ConvertFrom-Json
    }
    [pscustomobject]@{
        Variables         = $Dimension
        Evaluations       = $Budget
        FirstCallSeconds  = [math]::Round((Get-Median $results.First), 2)
        SecondCallSeconds = [math]::Round((Get-Median $results.Second), 2)
        AimSeconds        = $Aim
        ProcessMiB        = [int]((Get-Median $results.Bytes) / 1MB)
    }
}

if ('Time' -in $Part) {
    @(
        Measure-OwnTime 10 1100 0.3
        Measure-OwnTime 10 16500 0.3
        Measure-OwnTime 1000 17500 2
        Measure-OwnTime 10 (1MB + 100) $null
        Measure-OwnTime 10 (8MB + 100) $null
    ) | Format-Table -AutoSize | Out-String -Width 200
}

if ('Evaluations' -in $Part) {
    dotnet run --project (Join-Path $PSScriptRoot '../LatticeQmc.Benchmarks') -c Release -- black-box |
        ConvertFrom-Csv | Format-Table -Property * -AutoSize | Out-String -Width 200
}
