<#
.SYNOPSIS
Holds the platforms' figures to the table in docs/platforms.md, and prints the largest difference of each kind.
#>
param([Parameter(Mandatory)] [string] $Folder)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The manual's own numbers, so that it cannot promise more than is checked.
$allowed = @{}
Select-String -LiteralPath "$PSScriptRoot/../../docs/platforms.md" -Pattern '^\| `(\w+)` \|[^|]+\| ([\d.e-]+) ' |
    ForEach-Object { $allowed[$_.Matches[0].Groups[1].Value] = [double] $_.Matches[0].Groups[2].Value }

function Get-Difference([object] $Expected, [object] $Actual) {
    if ($Expected.Values.Count -ne $Actual.Values.Count) { return [double]::PositiveInfinity }
    $largest = 0.0
    for ($i = 0; $i -lt $Expected.Values.Count; $i++) {
        if ($Expected.Values[$i].Equals($Actual.Values[$i])) { continue }
        $largest = [math]::Max($largest, [math]::Abs($Expected.Values[$i] - $Actual.Values[$i]) / $Expected.Scale)
    }
    [double]::IsNaN($largest) ? [double]::PositiveInfinity : $largest
}

function Compare-Figure([string] $Subject, [string] $ExpectedFile, [string] $ActualFile) {
    $expected, $actual = $ExpectedFile, $ActualFile | ForEach-Object { Import-Clixml (Join-Path $Folder $_) }
    if ("$($expected.Name)" -cne "$($actual.Name)") { throw "$ExpectedFile and $ActualFile list other figures." }
    for ($i = 0; $i -lt $expected.Count; $i++) {
        $kind = $expected[$i].Kind
        [pscustomobject]@{
            Subject    = $Subject
            Kind       = $kind
            Name       = "$($expected[$i].Name) in $ActualFile"
            Difference = Get-Difference $expected[$i] $actual[$i]
            Allowed    = $allowed[$kind] ?? $(throw "docs/platforms.md promises nothing for $kind.")
        }
    }
}

$platforms = 'Linux', 'Windows', 'Arm'
$comparisons = @(
    foreach ($other in 'Windows', 'Arm') { Compare-Figure $other 'Linux/figures.xml' "$other/figures.xml" }
    foreach ($writer in $platforms) {
        foreach ($reader in $platforms -ne $writer) {
            Compare-Figure 'Moved files' "$writer/from-$writer.xml" "$reader/from-$writer.xml"
        }
    }
)

$comparisons | Group-Object Subject, Kind | Format-Table @(
    @{ Name = 'Subject'; Expression = { $_.Group[0].Subject } }
    @{ Name = 'Kind'; Expression = { $_.Group[0].Kind } }
    'Count'
    @{ Name = 'Unequal'; Expression = { @($_.Group | Where-Object Difference).Count } }
    @{ Name = 'Largest'; Expression = { ($_.Group | Measure-Object Difference -Maximum).Maximum }; Format = 'G2' }
    @{ Name = 'Allowed'; Expression = { $_.Group[0].Allowed }; Format = 'G2' }
) | Out-String -Width 120

$broken = @($comparisons | Where-Object { $_.Difference -gt $_.Allowed })
$broken | ForEach-Object { "$($_.Name) differs by $($_.Difference), where $($_.Allowed) is promised." }
$count = @($comparisons | Where-Object Subject -EQ 'Windows').Count
$moved = $comparisons.Count - 2 * $count
"$count figures on three platforms, and $moved from moved files: $($broken.Count) too far apart"
exit ($broken ? 1 : 0)
