<#
.SYNOPSIS
Generates the module's help from the pages under docs/. A missing page is left for the tests to report.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot '../Common.ps1')
'Markdown', 'Maml', 'AboutTopic' | ForEach-Object { Import-Module (Join-Path $PSScriptRoot "$_.psm1") }

$output = New-EmptyDirectory (Join-Path $Root 'en-US')
foreach ($page in Get-ChildItem -LiteralPath (Join-Path $Root 'docs') -Filter 'about_*.md') {
    ConvertTo-AboutTopic (Read-MarkdownPage $page.FullName) |
        Set-Content -LiteralPath (Join-Path $output "$($page.BaseName).help.txt")
}

$commands = foreach ($command in (Import-Module $Manifest -PassThru).ExportedCmdlets.Values) {
    $page = Join-Path $Root "docs/cmdlets/$($command.Name).md"
    if (Test-Path -LiteralPath $page) { ConvertTo-MamlCommand $command (Read-MarkdownPage $page) }
}
Export-Maml $commands (Join-Path $output 'LatticeQmc.Cmdlets.dll-Help.xml')
