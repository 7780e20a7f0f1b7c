#Requires -Version 7.4

<#
.SYNOPSIS
Compares the cost of integration and export with the plain ways of doing the same, in one run of the built module.

.OUTPUTS
One object for each comparison, with Case, Measured, Target and Met.
#>
[CmdletBinding()]
param(
    # Each time is the best of this many, taken in turns with its rival.
    [ValidateRange(1, 100)]
    [int] $Repeat = 5
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$manifest = Join-Path $PSScriptRoot '../../LatticeQmc.psd1'
Import-Module $manifest

# The integrand costs next to nothing, so what is timed is the making of points and the summing of values.
Add-Type -CompilerOptions '-optimize' -TypeDefinition @'
using System;
using System.Runtime.CompilerServices;

public static class BareLoop
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Ends(double[] x) => x[0] + x[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(Func<double[], double> f, long n, long[] z, double[] shift)
    {
        var x = new double[z.Length];
        double sum = 0;
        for (long k = 0; k < n; k++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                double shifted = (double)(k * z[j] % n) / n + shift[j];
                x[j] = shifted - Math.Floor(shifted);
            }

            sum += f(x);
        }

        return sum / n;
    }
}
'@

function New-Comparison([string] $Case, [double] $Measured, [string] $Target, [bool] $Met) {
    [pscustomobject]@{ Case = $Case; Measured = [math]::Round($Measured, 2); Target = $Target; Met = $Met }
}

# The time of the first block over that of the second. Both must return the same mean.
function Measure-TimeRatio([scriptblock] $First, [scriptblock] $Second) {
    $best = [double]::MaxValue, [double]::MaxValue
    foreach ($round in 1..$Repeat) {
        $means = foreach ($side in 0, 1) {
            $clock = [System.Diagnostics.Stopwatch]::StartNew()
            & ($First, $Second)[$side]
            $best[$side] = [math]::Min($best[$side], $clock.Elapsed.TotalSeconds)
        }
        if ([math]::Abs($means[0] / $means[1] - 1) -gt 1e-10) { throw "The two sides disagree: $means." }
    }
    $best[0] / $best[1]
}

function New-KorobovRule([long] $PointCount, [int] $Dimension) {
    New-LatticeRule -PointCount $PointCount -GeneratingVector (0..($Dimension - 1)).ForEach{
        [long] [bigint]::ModPow(17797, $_, $PointCount)
    }
}

foreach ($size in @{ N = 16777213; S = 2 }, @{ N = 4194301; S = 10 }, @{ N = 1048573; S = 100 }) {
    $rule = New-KorobovRule $size.N $size.S
    $shift = ($rule | Get-LatticePoint -Seed 1 -First 1).Coordinates
    [Func[double[], double]] $ends = [BareLoop]::Ends
    $ratio = Measure-TimeRatio {
        ($rule | Invoke-LatticeIntegration $ends -Seed 1 -ShiftCount 1 -ThrottleLimit 1).Estimate
    } {
        [BareLoop]::Mean($ends, $rule.PointCount, $rule.GeneratingVector, $shift)
    }
    $title = "Delegate on one thread, s = $($size.S): time over that of a bare C# loop"
    New-Comparison $title $ratio 'at most 2' ($ratio -le 2)
}

$bodies = [ordered]@{
    'a short formula'       = '[math]::Exp($x[0] + $x[1] / 4)'
    'a loop over the point' = '$product = 1.0; foreach ($coordinate in $x) { $product *= 0.5 + $coordinate }; $product'
}
$rule = New-KorobovRule 262139 10
foreach ($name in $bodies.Keys) {
    $integrand = [scriptblock]::Create("param(`$x) $($bodies[$name])")
    $inline = [scriptblock]::Create("`$x = `$_.Coordinates; $($bodies[$name])")
    $ratio = Measure-TimeRatio {
        ($rule | Get-LatticePoint -Seed 1 | ForEach-Object $inline | Measure-Object -Average).Average
    } {
        ($rule | Invoke-LatticeIntegration $integrand -Seed 1 -ShiftCount 1).Estimate
    }
    $title = "Script block, ${name}: speed over that of Get-LatticePoint | ForEach-Object"
    New-Comparison $title $ratio 'at least 2' ($ratio -ge 2)
}

# A new process for each, since a peak is never forgotten.
. (Join-Path $PSScriptRoot '../../src/Build/Pwsh.ps1')
foreach ($format in 'npy', 'csv') {
    $path = Join-Path ([IO.Path]::GetTempPath()) "$(New-Guid).$format"
    try {
        $mebibytes = Invoke-Pwsh -NoProfile -Args $manifest, $path -Command {
            param([string] $Manifest, [string] $Path)
            $ErrorActionPreference = 'Stop'
            $ProgressPreference = 'SilentlyContinue'
            $own = (Get-Process -Id $PID).WorkingSet64
            Import-Module $Manifest
            New-LatticeRule -PointCount 1MB -GeneratingVector (1..100).ForEach{ 2 * $_ * 4099 + 1 } |
                Export-LatticePoint -LiteralPath $Path -Seed 1
            if ((Get-Item -LiteralPath $Path).Length -lt 800MB) { throw 'The file is too short to hold the points.' }
            ((Get-Process -Id $PID).PeakWorkingSet64 - $own) / 1MB
        }
    }
    finally { Remove-Item -LiteralPath $path -ErrorAction Ignore }
    $title = "Export of 2^20 x 100 points to .${format}: peak MiB beyond pwsh's own"
    New-Comparison $title $mebibytes 'under 100' ($mebibytes -lt 100)
}
