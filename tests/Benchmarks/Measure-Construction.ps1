<#
.SYNOPSIS
Times constructions in 100 dimensions, beside LatNet Builder when given its executable.
#>
[CmdletBinding()]
param([string] $PeerPath, [string] $Match)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'FirstCall.ps1')
Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')

$product = @{ Weight = 'j^-2' }
$pod = @{ Weight = '0.1*j^-2'; OrderWeight = 'l!' }
$periodic = @{ Weight = '0.1*j^-4'; Space = 'Periodic'; Smoothness = 2 }
$cases = @(
    @{ Name = 'prime, product'; Target = 28; Size = @{ PointCount = 1048573 }; Weights = $product }
    @{ Name = '2^20, product'; Target = 28; Size = @{ PointCount = 1048576 }; Weights = $product }
    @{ Name = 'prime, POD'; Target = 70; Size = @{ PointCount = 1048573 }; Weights = $pod }
    @{ Name = '2^20, POD'; Target = 200; Size = @{ PointCount = 1048576 }; Weights = $pod }
    @{ Name = 'embedded'; Target = 22; Size = @{ PointCount = 1048576; MinimumPointCount = 1024 }; Weights = $product }
    @{ Name = 'prime, P4'; Target = 20; Size = @{ PointCount = 1048573 }; Weights = $periodic }
    @{ Name = '32003, warm'; Target = 10; Size = @{ PointCount = 32003 }; Weights = $product }
)

function Measure-Peer([hashtable] $Size, [hashtable] $Weights) {
    $numbers = New-LatticeRule -PointCount 2 -Dimension 100 @Weights -WarningAction Ignore

    # The peer's P2 kernel is 2 pi^2 times the cube's.
    $divisor = $numbers.Space -eq 'Cube' ? 2 * [math]::PI * [math]::PI : 1
    $scaled = $numbers.Weight.ForEach{ $_ / $divisor } -join ','
    $isPowerOfTwo = [long]::IsPow2($Size.PointCount)
    $arguments = @(
        '-t', 'lattice', '-c', 'ordinary', '-q', '2', '-e', 'fast-CBC', '-d', '100'
        '-f', "CU:P$(2 * $numbers.Smoothness)"
        '-s', ($isPowerOfTwo ? "2^$([long]::Log2($Size.PointCount))" : "$($Size.PointCount)")
        '-w', ($numbers.OrderWeight ? "POD:0:$($numbers.OrderWeight -join ','):0:$scaled" : "product:0:$scaled")
        if ($Size.ContainsKey('MinimumPointCount')) { '-M', 'true', '-F', 'norm:P2-SL10:select:10,20', '-C', 'sum' }
    )
    $times = foreach ($run in 1..3) { (Measure-Command { $output = & $PeerPath @arguments }).TotalSeconds }
    if ("$output" -notmatch 'Generating vector = \[([\d, ]+)\]') { throw "The peer printed no vector: $output" }
    @{ Seconds = Get-Median $times; Vector = [long[]] ($Matches[1] -split ', ') }
}

# Both vectors are measured here, since the peer's own figure is off by several per cent at this size.
# An embedded vector is judged by its worst level, against a rule built for that level alone.
function Measure-Quality([hashtable] $Size, [hashtable] $Weights, [long[]] $Vector) {
    $rule = New-LatticeRule @Size @Weights -GeneratingVector $Vector
    if (-not $rule.MinimumPointCount) { return $rule.WorstCaseError }
    $ratios = $rule | Measure-ErrorBound -PerLevel |
        ForEach-Object {
            $_.WorstCaseError / (New-LatticeRule -PointCount $_.PointCount -Dimension 100 @Weights).WorstCaseError
        }
    ($ratios | Measure-Object -Maximum).Maximum
}

foreach ($case in $cases | Where-Object Name -Match $Match) {
    $options = ($case.Size + $case.Weights).GetEnumerator().ForEach{
        $_.Value -is [string] ? "-$($_.Key) '$($_.Value)'" : "-$($_.Key) $($_.Value)"
    }
    $warm = $case.Name -like '*warm'
    $command = "New-LatticeRule -Dimension 100 $options"
    $all, $one = Measure-FirstCall $command, "$command -ThrottleLimit 1" -Warm:$warm
    if ("$($all.Vector)" -ne "$($one.Vector)") { throw "$($case.Name): one thread built another vector." }
    $row = [ordered]@{
        Case          = $case.Name
        Milliseconds  = '{0:F1}' -f (1000 * $all.Seconds)
        OneThread     = '{0:F1}' -f (1000 * $one.Seconds)
        Import        = '{0:F0}' -f (1000 * $all.ImportSeconds)
        BytesPerPoint = $warm ? $null : [int] ($all.Bytes / $case.Size.PointCount)
    }
    if ($PeerPath) {
        $peer = Measure-Peer $case.Size $case.Weights
        $errorRatio = (Measure-Quality $case.Size $case.Weights $all.Vector) /
            (Measure-Quality $case.Size $case.Weights $peer.Vector)
        $row += [ordered]@{
            PeerMilliseconds = [int] (1000 * $peer.Seconds)
            Speedup          = '{0:F1}' -f ($peer.Seconds / $all.Seconds)
            OneThreadSpeedup = '{0:F1}' -f ($peer.Seconds / $one.Seconds)
            Target           = $case.Target
            ErrorRatio       = '{0:F3}' -f $errorRatio
            Met              = $peer.Seconds / $all.Seconds -ge $case.Target -and $errorRatio -le 1.03
        }
    }

    [pscustomobject] $row
}
