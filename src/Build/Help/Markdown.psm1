# Reads the pages under docs/ with Markdig, which PowerShell ships.
# Markdig's containers are enumerable, so they are walked with foreach and never sent down a pipeline.

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Add-Type -LiteralPath (Join-Path $PSHOME 'Markdig.Signed.dll')
$pipeline = [Markdig.MarkdownExtensions]::UsePipeTables([Markdig.MarkdownPipelineBuilder]::new(), $null).Build()

function Read-Document([string] $Path) {
    , [Markdig.Markdown]::Parse([IO.File]::ReadAllText($Path), $pipeline, $null)
}

function ConvertFrom-Inline($Inline) {
    switch ($Inline.GetType().Name) {
        'LiteralInline' { $Inline.Content.ToString() }
        'CodeInline' { $Inline.Content }
        'LineBreakInline' { ' ' }
        'AutolinkInline' { $Inline.Url }
        'HtmlInline' { $Inline.Tag }
        'HtmlEntityInline' { $Inline.Transcoded.ToString() }
        default {
            $text = -join @(foreach ($child in $Inline) { ConvertFrom-Inline $child })
            $Inline -is [Markdig.Syntax.Inlines.LinkInline] ? (Format-Link $text $Inline.Url) : $text
        }
    }
}

# A console has no links, so a link spells out its target. The package holds docs/ too.
function Format-Link([string] $Text, [string] $Url) {
    $page = $Url -replace '#.*' -replace '^\.\./'
    if ($Url -match '^https?:') { return "$Text ($Url)" }
    if (-not $page -or $page -match '(^|/)([A-Z]\w+-[A-Z]\w+|about_\w+)\.md$') { return $Text }
    $Text.EndsWith($page) ? "docs/$page" : "$Text (docs/$page)"
}

function ConvertTo-FlatText($Container) {
    @(foreach ($child in $Container) { (ConvertFrom-Block $child).Text }) -join ' '
}

# Emits Kind (Text, Item or Code) and Text. A table becomes a list, which fits any console.
function ConvertFrom-Block($Block) {
    switch ($Block.GetType().Name) {
        'ParagraphBlock' { @{ Kind = 'Text'; Text = ConvertFrom-Inline $Block.Inline } }
        { $_ -in 'FencedCodeBlock', 'CodeBlock' } { @{ Kind = 'Code'; Text = $Block.Lines.ToString() } }
        'QuoteBlock' { foreach ($child in $Block) { ConvertFrom-Block $child } }
        'ListBlock' {
            foreach ($item in $Block) {
                @{ Kind = 'Item'; Marker = $Block.IsOrdered ? "$($item.Order)." : '-'; Text = ConvertTo-FlatText $item }
            }
        }
        'Table' {
            $header, $rows = foreach ($row in $Block) { , @(foreach ($cell in $row) { ConvertTo-FlatText $cell }) }
            foreach ($cells in $Block.Count -eq 2 ? , $rows : $rows) {
                $facts = for ($i = 1; $i -lt $cells.Count; $i++) {
                    if ($cells[$i]) { $header.Count -gt 2 ? "$($header[$i]): $($cells[$i])" : $cells[$i] }
                }
                @{ Kind = 'Item'; Marker = '-'; Text = "$($cells[0]): $($facts -join '; ')" }
            }
        }
    }
}

# The page as a tree of sections, each with a Title, its Blocks as plain text, and its Sections.
function Read-MarkdownPage([string] $Path) {
    $open = [Collections.Generic.Stack[hashtable]]::new()
    $root = @{ Level = 0; Blocks = @(); Sections = @() }
    $open.Push($root)
    foreach ($block in (Read-Document $Path)) {
        if ($block -isnot [Markdig.Syntax.HeadingBlock]) {
            $open.Peek().Blocks += @(ConvertFrom-Block $block)
            continue
        }

        while ($open.Peek().Level -ge $block.Level) { $null = $open.Pop() }
        $section = @{ Level = $block.Level; Title = ConvertFrom-Inline $block.Inline; Blocks = @(); Sections = @() }
        $open.Peek().Sections += $section
        $open.Push($section)
    }

    $root.Sections | Select-Object -First 1
}

function Read-Node([string] $Path) {
    [Markdig.Syntax.MarkdownObjectExtensions]::Descendants([Markdig.Syntax.MarkdownObject](Read-Document $Path))
}

# The page's PowerShell blocks. One fenced 'powershell norun' is not meant to be run.
function Read-PowerShellBlock([string] $Path) {
    foreach ($block in Read-Node $Path) {
        if ($block -is [Markdig.Syntax.FencedCodeBlock] -and $block.Info -eq 'powershell') {
            @{ Code = $block.Lines.ToString(); Line = $block.Line + 1; Runs = $block.Arguments -ne 'norun' }
        }
    }
}

function Read-LinkTarget([string] $Path) {
    foreach ($inline in Read-Node $Path) {
        if ($inline -is [Markdig.Syntax.Inlines.LinkInline]) { $inline.Url }
    }
}

Export-ModuleMember -Function Read-MarkdownPage, Read-PowerShellBlock, Read-LinkTarget
