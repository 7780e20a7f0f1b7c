<#
.SYNOPSIS
Compiles the solver and loads the table views that the two diffusion examples share.
#>
if (-not ('DiffusionModel' -as [type])) { Add-Type -LiteralPath (Join-Path $PSScriptRoot 'DiffusionModel.cs') }
if (-not (Get-FormatData LatticeQmc.Example.Diffusion)) {
    Update-FormatData -AppendPath ([WildcardPattern]::Escape((Join-Path $PSScriptRoot 'Diffusion.Format.ps1xml')))
}
