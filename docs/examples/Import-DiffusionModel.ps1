<#
.SYNOPSIS
Sets up what the two diffusion examples share: strict mode, the module, the solver and the table views.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if (-not (Get-Module LatticeQmc)) { Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1') }
if (-not ('DiffusionModel' -as [type])) { Add-Type -LiteralPath (Join-Path $PSScriptRoot 'DiffusionModel.cs') }
if (-not (Get-FormatData LatticeQmc.Example.Diffusion)) {
    Update-FormatData -AppendPath ([WildcardPattern]::Escape((Join-Path $PSScriptRoot 'Diffusion.Format.ps1xml')))
}
