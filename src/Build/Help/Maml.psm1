# Turns a cmdlet and its page into MAML, the XML that Get-Help reads.
# The prose comes from the page; types, sets and pipeline binding come from the cmdlet.

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$namespaces = @{
    maml    = 'http://schemas.microsoft.com/maml/2004/10'
    command = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    dev     = 'http://schemas.microsoft.com/maml/dev/2004/10'
}

# $Content is text, or a script block that emits child elements.
function New-Element([string] $Name, $Content, [Collections.IDictionary] $Attributes = @{}) {
    $prefix, $localName = $Name -split ':'
    $element = [Xml.Linq.XElement]::new([Xml.Linq.XName]::Get($localName, $namespaces[$prefix]))
    foreach ($key in $Attributes.Keys) { $element.SetAttributeValue($key, $Attributes[$key]) }
    foreach ($child in $Content -is [scriptblock] ? (& $Content) : "$Content") { $element.Add($child) }
    $element
}

function Get-Section($Parent, [string] $Title) {
    ($Parent.Sections | Where-Object Title -EQ $Title | Select-Object -First 1) ?? @{ Blocks = @(); Sections = @() }
}

function New-Paragraph($Blocks) {
    foreach ($block in $Blocks) {
        switch ($block.Kind) {
            'Text' { New-Element maml:para $block.Text }
            'Item' { New-Element maml:para "$($block.Marker) $($block.Text)" }
            'Code' { New-Element maml:para ($block.Text -replace '(?m)^', '    ') }
        }
    }
}

function New-Prose($Section) {
    New-Paragraph $Section.Blocks
    foreach ($subsection in $Section.Sections) {
        New-Element maml:para "$($subsection.Title):"
        New-Prose $subsection
    }
}

function Get-TypeName([type] $Type) {
    $Type = [Nullable]::GetUnderlyingType($Type) ?? $Type
    if (-not $Type.IsGenericType) { return $Type.Name }
    "$($Type.Name -replace '`.*')[$($Type.GenericTypeArguments.Name -join ',')]"
}

function Get-OwnParameter($Parameters) {
    $Parameters | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)
}

# $Uses holds the parameter as it appears in one parameter set, or in each.
function New-Parameter($Cmdlet, $Page, [object[]] $Uses) {
    $parameter = $Uses[0]
    $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
    $binding = @(
        if ($Uses.ValueFromPipeline -contains $true) { 'ByValue' }
        if ($Uses.ValueFromPipelineByPropertyName -contains $true) { 'ByPropertyName' }
    )
    $attributes = [ordered]@{
        required       = $Uses.IsMandatory -notcontains $false
        variableLength = $type.IsArray
        globbing       = [bool]($parameter.Attributes | Where-Object { $_ -is [SupportsWildcards] })
        pipelineInput  = $binding ? "True ($($binding -join ', '))" : 'False'
        position       = $parameter.Position -ge 0 ? $parameter.Position : 'named'
        aliases        = $parameter.Aliases ? $parameter.Aliases -join ', ' : 'none'
    }
    # Null or zero stands for "not given", and then the page's prose says what happens.
    $default = $Cmdlet.PSObject.Properties[$parameter.Name]?.Value
    New-Element command:parameter -Attributes $attributes {
        New-Element maml:name $parameter.Name
        New-Element maml:description { New-Prose (Get-Section (Get-Section $Page 'Parameters') "-$($parameter.Name)") }
        if ($type.IsEnum) {
            New-Element command:parameterValueGroup {
                foreach ($choice in $type.GetEnumNames()) {
                    New-Element command:parameterValue $choice @{ required = $false }
                }
            }
        }
        if ($type -ne [switch]) { New-Element command:parameterValue (Get-TypeName $type) @{ required = $true } }
        New-Element dev:type { New-Element maml:name (Get-TypeName $type) }
        New-Element dev:defaultValue (($default -or $default -is [enum] -or $default -is [switch]) ? $default : '')
    }
}

function New-TypeList([string] $ElementName, $Section) {
    $none = @{ Title = 'None'; Blocks = $Section.Blocks; Sections = @() }
    foreach ($entry in $Section.Sections ? $Section.Sections : $none) {
        New-Element $ElementName {
            New-Element dev:type { New-Element maml:name $entry.Title }
            New-Element maml:description { New-Prose $entry }
        }
    }
}

function New-Example($Section, [int] $Number) {
    $code = $Section.Blocks | Where-Object Kind -EQ 'Code' | Select-Object -First 1
    New-Element command:example {
        New-Element maml:title "---------- Example ${Number}: $($Section.Title) ----------"
        New-Element dev:code (${code}?.Text)
        New-Element dev:remarks {
            # Get-Help puts no blank lines between remarks, or after them.
            New-Paragraph ($Section.Blocks | Where-Object { $_ -ne $code }) |
                ForEach-Object { $_; New-Element maml:para '' }
        }
    }
}

function ConvertTo-MamlCommand([Management.Automation.CmdletInfo] $Command, $Page) {
    $cmdlet = [Activator]::CreateInstance($Command.ImplementingType)
    $sets = $Command.ParameterSets | Sort-Object IsDefault -Descending -Stable
    New-Element command:command {
        New-Element command:details {
            New-Element command:name $Command.Name
            New-Element command:verb $Command.Verb
            New-Element command:noun $Command.Noun
            New-Element maml:description { New-Paragraph $Page.Blocks }
        }
        New-Element maml:description { New-Prose (Get-Section $Page 'Description') }
        New-Element command:syntax {
            foreach ($set in $sets) {
                New-Element command:syntaxItem {
                    New-Element maml:name $Command.Name
                    Get-OwnParameter $set.Parameters |
                        Sort-Object { $_.Position -ge 0 ? $_.Position : [int]::MaxValue } -Stable |
                        ForEach-Object { New-Parameter $cmdlet $Page $_ }
                }
            }
        }
        New-Element command:parameters {
            Get-OwnParameter $sets.Parameters | Group-Object Name |
                ForEach-Object { New-Parameter $cmdlet $Page $_.Group }
        }
        New-Element command:inputTypes { New-TypeList command:inputType (Get-Section $Page 'Inputs') }
        New-Element command:returnValues { New-TypeList command:returnValue (Get-Section $Page 'Outputs') }
        New-Element maml:alertSet { New-Element maml:alert { New-Prose (Get-Section $Page 'Notes') } }
        New-Element command:examples {
            $number = 0
            foreach ($example in (Get-Section $Page 'Examples').Sections) { New-Example $example (++$number) }
        }
        New-Element command:relatedLinks {
            foreach ($link in (Get-Section $Page 'Related links').Blocks) {
                New-Element maml:navigationLink { New-Element maml:linkText $link.Text; New-Element maml:uri '' }
            }
        }
    }
}

function Export-Maml([Xml.Linq.XElement[]] $Commands, [string] $Path) {
    $root = [Xml.Linq.XElement]::Parse('<helpItems schema="maml" xmlns="http://msh" />')
    foreach ($prefix in $namespaces.Keys | Sort-Object) {
        $root.SetAttributeValue([Xml.Linq.XNamespace]::Xmlns.GetName($prefix), $namespaces[$prefix])
    }
    foreach ($command in $Commands) { $root.Add($command) }
    $root.Save($Path)
}

Export-ModuleMember -Function ConvertTo-MamlCommand, Export-Maml
