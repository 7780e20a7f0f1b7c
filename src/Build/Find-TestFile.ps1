<#
.SYNOPSIS
Gives the paths of the Pester files with these names, which lack .Tests.ps1 and may hold wildcards.
#>
param([string[]] $Name)

$folder = Join-Path $PSScriptRoot '../../tests/Module'
foreach ($pattern in $Name) {
    $matching = Get-ChildItem -LiteralPath $folder -Filter "$pattern.Tests.ps1" | Sort-Object Name
    if (-not $matching) { throw "No file in tests/Module is named $pattern.Tests.ps1." }
    $matching.FullName
}
