<#
.SYNOPSIS
Adds what is new in the module to its recorded surface. It never removes a line.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot '../Common.ps1')
Import-Module $Manifest

$record = Join-Path $Root 'tests/Module/Surface.txt'
$facts = [string[]] @(Get-Content -LiteralPath $record; & (Join-Path $PSScriptRoot 'Get-ModuleSurface.ps1'))
[Collections.Generic.SortedSet[string]]::new($facts, [StringComparer]::Ordinal) | Set-Content -LiteralPath $record
