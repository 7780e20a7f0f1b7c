# Publishing, unlike building, copies the libraries the module needs.
dotnet publish (Join-Path $Root 'src/LatticeQmc.Cmdlets') --configuration Release --output (Join-Path $Root 'module') --verbosity quiet --nologo

$helpWritten = [IO.File]::GetLastWriteTimeUtc((Join-Path $Root 'module/en-US/LatticeQmc.Cmdlets.dll-Help.xml'))
$newerSources = 'module/LatticeQmc.Cmdlets.dll', 'LatticeQmc.psd1', 'docs', 'src/Build/Help' |
    ForEach-Object { Get-ChildItem -LiteralPath (Join-Path $Root $_) -Recurse } |
    Where-Object LastWriteTimeUtc -GE $helpWritten
if ($newerSources) { Invoke-ChildShell 'src/Build/Help/Write-Help.ps1' }
