<#
.SYNOPSIS
Computes this platform's figures, and writes the files that every platform will open.
#>
param([Parameter(Mandatory)] [string] $Folder, [Parameter(Mandatory)] [string] $Platform)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'

$actual = $IsWindows ? 'Windows' : [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture
if ("$actual" -ne @{ Linux = 'X64'; Windows = 'Windows'; Arm = 'Arm64' }[$Platform]) { throw "This is $actual." }

Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
. "$PSScriptRoot/StoredCases.ps1"

$own = [IO.Directory]::CreateDirectory((Join-Path $Folder $Platform)).FullName
Export-Figure (Join-Path $own 'figures.xml') (& "$PSScriptRoot/Get-PlatformFigure.ps1")
foreach ($case in $StoredCases) {
    $path = Join-Path $own $case.Name
    & $case.Write
}
