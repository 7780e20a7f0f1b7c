# Lays a page out as an about_ topic: plain text, 80 columns wide.

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

function Format-Wrapped([string] $Text, [string] $Lead) {
    $width = 80 - $Lead.Length
    foreach ($line in [regex]::Matches($Text, "\S.{0,$($width - 1)}(?=\s|$)|\S+")) {
        $Lead + $line.Value
        $Lead = ' ' * $Lead.Length
    }
}

function Format-Section([string] $Title, $Blocks, $Subsections) {
    $Title.ToUpperInvariant()
    $previous = $null
    foreach ($block in $Blocks) {
        if ($previous -and ($previous -ne 'Item' -or $block.Kind -ne 'Item')) { '' }
        switch ($block.Kind) {
            'Text' { Format-Wrapped $block.Text '    ' }
            'Item' { Format-Wrapped $block.Text "    $($block.Marker) " }
            'Code' { $block.Text -split '\n' -replace '^(?=.)', '        ' }
        }
        $previous = $block.Kind
    }
    ''
    foreach ($section in $Subsections) { Format-Section $section.Title $section.Blocks $section.Sections }
}

# Get-Help takes the synopsis from the fifth line.
function ConvertTo-AboutTopic($Page) {
    'TOPIC', "    $($Page.Title)", ''
    Format-Section 'Short description' $Page.Blocks $Page.Sections
}

Export-ModuleMember -Function ConvertTo-AboutTopic
