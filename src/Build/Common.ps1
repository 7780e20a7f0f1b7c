# What the tasks share. build.ps1 dot-sources this file.

$Root = Convert-Path -LiteralPath (Join-Path $PSScriptRoot '../..')
$Manifest = Join-Path $Root 'LatticeQmc.psd1'
$Artifacts = Join-Path $Root 'artifacts'
$Version = (Import-PowerShellDataFile -LiteralPath $Manifest).ModuleVersion

# From outside PowerShell, 'a,b' arrives as one string.
function Split-List([string[]] $Value) {
    $Value -split ',' | ForEach-Object Trim | Where-Object { $_ }
}

# Runs a script in a new pwsh. Whatever imports the module runs there: a process
# never unloads a binary module, and on Windows it would lock the next build out.
function Invoke-ChildShell([string] $Script, [hashtable] $Parameters = @{}) {
    $quote = { "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }
    $words = @(
        Join-Path $Root $Script | ForEach-Object $quote
        foreach ($name in $Parameters.Keys) { "-$name"; ($Parameters[$name] | ForEach-Object $quote) -join ',' }
    )
    $program, $library = Join-Path $PSHOME 'pwsh'
    if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') {
        # As a .NET tool, PowerShell is a library that dotnet runs. A pwsh that a test starts must be told where .NET is.
        $program, $library = [Environment]::ProcessPath, (Join-Path $PSHOME 'pwsh.dll')
        $env:DOTNET_ROOT ??= Split-Path $program
    }

    & $program $library -NoLogo -NoProfile -NonInteractive -Command "& $words"
}

function New-EmptyDirectory([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
    [IO.Directory]::CreateDirectory($Path).FullName
}
