<#
.SYNOPSIS
Opens or resumes a copy of each file that each platform wrote, and records the figures that come out.
#>
param([Parameter(Mandatory)] [string] $Folder, [Parameter(Mandatory)] [string] $Platform)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
. "$PSScriptRoot/StoredCases.ps1"

foreach ($writer in 'Linux', 'Windows', 'Arm') {
    $copies = [IO.Directory]::CreateDirectory((Join-Path $Folder $Platform "from-$writer")).FullName
    $figures = foreach ($case in $StoredCases) {
        $path = Join-Path $copies $case.Name
        Copy-Item -LiteralPath (Join-Path $Folder $writer $case.Name) -Destination $path
        (& $case.Read) ?? $(throw "$($case.Name) from $writer gave nothing.")
    }
    Export-Figure "$copies.xml" $figures
    "$Platform opened the $($StoredCases.Count) files from $writer."
}
