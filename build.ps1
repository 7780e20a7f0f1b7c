#!/usr/bin/env pwsh
#Requires -Version 7.4
<#
.SYNOPSIS
Builds and tests LatticeQmc.
#>
[CmdletBinding()]
param([string[]] $Task = 'Build')

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

dotnet publish (Join-Path $PSScriptRoot 'src/LatticeQmc.Cmdlets') -c Release -o (Join-Path $PSScriptRoot 'module') -v quiet
