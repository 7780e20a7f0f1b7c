# What the tasks share. build.ps1 dot-sources this file.

. (Join-Path $PSScriptRoot 'Pwsh.ps1')

$Root = Convert-Path -LiteralPath (Join-Path $PSScriptRoot '../..')
$Manifest = Join-Path $Root 'LatticeQmc.psd1'
$Artifacts = Join-Path $Root 'artifacts'
$TestProject = Join-Path $Root 'tests/LatticeQmc.Tests/LatticeQmc.Tests.csproj'
$Version = (Import-PowerShellDataFile -LiteralPath $Manifest).ModuleVersion
$Package = Join-Path $Artifacts "LatticeQmc.$Version.nupkg"

# From outside PowerShell, 'a,b' arrives as one string.
function Split-List([string[]] $Value) {
    $Value -split ',' | ForEach-Object Trim | Where-Object { $_ }
}

# The arguments with which a new pwsh runs a script of this project.
function Get-ChildShellArgument([string] $Script, [hashtable] $Parameters) {
    $quote = { "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }
    $words = @(
        Join-Path $Root $Script | ForEach-Object $quote
        foreach ($name in $Parameters.Keys) { "-$name"; ($Parameters[$name] | ForEach-Object $quote) -join ',' }
    )
    '-NoLogo', '-NoProfile', '-NonInteractive', '-Command', "& $words"
}

# Runs a script in a new pwsh. Whatever imports the module runs there: a process
# never unloads a binary module, and on Windows it would lock the next build out.
function Invoke-ChildShell([string] $Script, [hashtable] $Parameters = @{}) {
    # Start-Job starts a pwsh of its own choice, which under the .NET tool must be told where .NET is.
    if (@(Get-PwshCommand).Count -gt 1) { $env:DOTNET_ROOT ??= Split-Path ([Environment]::ProcessPath) }
    $arguments = Get-ChildShellArgument $Script $Parameters
    Invoke-Pwsh @arguments
}

# Pester is restored with the xunit project, so that the build needs no PowerShell gallery.
function Get-PesterPath {
    dotnet restore $TestProject --verbosity quiet | Out-Host
    $restored = dotnet msbuild $TestProject -getProperty:NuGetPackageRoot -getItem:PackageDownload | ConvertFrom-Json
    $pesterVersion = ($restored.Items.PackageDownload | Where-Object Identity -EQ 'Pester').Version.Trim('[', ']')
    Join-Path $restored.Properties.NuGetPackageRoot "pester/$pesterVersion/tools/Pester.psd1"
}

# The counts that Invoke-PesterSuite.ps1 wrote, or none if it crashed.
function Read-PesterReport([string] $Path) {
    (Test-Path -LiteralPath $Path) ? (Get-Content -LiteralPath $Path -Raw | ConvertFrom-Json -AsHashtable) : @{}
}

# Gives the script block the name and the folder of an empty repository, which lasts until the block ends.
# It is outside the clone, because PSResourceGet cannot work under a path with [ or ].
function Use-TemporaryRepository([scriptblock] $Action) {
    $repository, $folder = "LatticeQmc-$PID", [IO.Directory]::CreateTempSubdirectory().FullName
    Register-PSResourceRepository -Name $repository -Uri $folder -Trusted
    try {
        & $Action $repository $folder
    }
    finally {
        Unregister-PSResourceRepository -Name $repository

        # PSResourceGet leaves the package open until its stream is collected, and Windows deletes no open file.
        [GC]::Collect()
        [GC]::WaitForPendingFinalizers()
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}

# Windows lets a loaded assembly be moved, though not replaced. This moves each one under $Path to $Aside, on the
# same drive, where its session goes on using it. A later call deletes those whose sessions have ended.
function Move-LoadedAssembly([string] $Path, [string] $Aside) {
    if (-not $IsWindows) { return }
    if (Test-Path -LiteralPath $Aside) {
        Get-ChildItem -LiteralPath $Aside | Where-Object { -not (Test-FileInUse $_) } | Remove-Item
        if (-not (Get-ChildItem -LiteralPath $Aside)) { Remove-Item -LiteralPath $Aside }
    }

    if (-not (Test-Path -LiteralPath $Path)) { return }
    foreach ($file in Get-ChildItem -LiteralPath $Path -Filter *.dll -Recurse | Where-Object { Test-FileInUse $_ }) {
        $file.MoveTo((Join-Path ([IO.Directory]::CreateDirectory($Aside).FullName) "$(New-Guid).old"))
    }
}

function Test-FileInUse([IO.FileInfo] $File) {
    try { $File.Open('Open', 'ReadWrite', 'None').Dispose(); $false }
    catch [IO.IOException], [UnauthorizedAccessException] { $true }
}

# The folder itself stays: Windows may finish deleting one only after it has been made again.
function New-EmptyDirectory([string] $Path) {
    $folder = [IO.Directory]::CreateDirectory($Path).FullName
    Get-ChildItem -LiteralPath $folder -Force | Remove-Item -Recurse -Force
    $folder
}
