<#
.SYNOPSIS
Measures runs: the module's own time and memory for a run and its four questions, and then the errors and the costs.
#>
[CmdletBinding()]
param(
    [ValidateSet('Time', 'Errors')]
    [string[]] $Part = @('Time', 'Errors'),
    [int] $Runs = 3
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')

# Compiled and nearly free, so that the time is the module's. It has a kink, so no fit ends early.
$source = @'
public static class Model
{
    public static double Value(double[] x)
    {
        double first = 0, second = 0;
        for (int j = 0; j < x.Length; j++) { first += x[j] / (j + 1); second += x[j] * x[x.Length - 1 - j]; }
        return System.Math.Max(1 / (1 + first), x[1]) + second * x[0];
    }
}
'@

function Measure-OwnTime([int] $Dimension, [int] $Budget) {
    $script = @"
`$ProgressPreference = `$WarningPreference = 'SilentlyContinue'
Add-Type '$source'
Import-Module '$((Convert-Path (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')).Replace("'", "''"))'
`$before = (Get-Process -Id `$PID).PeakWorkingSet64
`$time = Measure-Command {
    `$run = Invoke-LatticeModel ([Model]::Value) -Dimension $Dimension -MaximumEvaluation $Budget -Seed 1
    `$mean = `$run | Measure-LatticeIntegral
    `$run | Measure-LatticeDistribution
    `$run | Measure-LatticeProbability -Above `$mean.Estimate
    `$run | Measure-LatticeSensitivity
}
@{ Seconds = `$time.TotalSeconds; Bytes = (Get-Process -Id `$PID).PeakWorkingSet64 - `$before } | ConvertTo-Json
"@
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
    $results = 1..$Runs | ForEach-Object {
        Invoke-Pwsh -NoLogo -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded | ConvertFrom-Json
    }
    $seconds = Get-Median $results.Seconds
    [pscustomobject]@{
        Inputs                    = $Dimension
        Evaluations               = $Budget
        Seconds                   = [math]::Round($seconds, 2)
        MillisecondsPerEvaluation = [math]::Round(1000 * $seconds / $Budget, 2)
        AddedMiB                  = [int]((Get-Median $results.Bytes) / 1MB)
    }
}

if ('Time' -in $Part) {
    @(
        1024, 10240, 102400 | ForEach-Object { Measure-OwnTime 10 $_ }
        1024, 10240 | ForEach-Object { Measure-OwnTime 100 $_ }
    ) | Format-Table -AutoSize | Out-String -Width 200
}

if ('Errors' -in $Part) {
    $project = Join-Path $PSScriptRoot '../LatticeQmc.Benchmarks'
    foreach ($set in 'accuracy Tuned', 'accuracy HeldOut', 'cost Tuned', 'cost HeldOut', 'cost Textbook') {
        "-- $set"
        dotnet run --project $project -c Release -- runs @(-split $set) |
            ConvertFrom-Csv | Format-Table -Property * -AutoSize | Out-String -Width 200
    }
}
