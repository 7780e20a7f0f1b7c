Move-LoadedAssembly (Join-Path $Root 'module') -Aside (Join-Path $Artifacts 'replaced')

# Publishing, unlike building, copies the libraries the module needs.
dotnet publish (Join-Path $Root 'src/LatticeQmc.Cmdlets') --configuration Release --verbosity quiet --nologo

# An earlier release kept the libraries and the help here, where they would still be found first.
Get-ChildItem -LiteralPath (Join-Path $Root 'module') |
    Where-Object Name -Match '^(?!LatticeQmc).*\.dll$|^en-US$' |
    Remove-Item -Recurse

$helpWritten = [IO.File]::GetLastWriteTimeUtc((Join-Path $Root 'en-US/LatticeQmc.Cmdlets.dll-Help.xml'))
$newerSources = 'module/LatticeQmc.Cmdlets.dll', 'LatticeQmc.psd1', 'docs', 'src/Build/Help' |
    ForEach-Object { Get-ChildItem -LiteralPath (Join-Path $Root $_) -Recurse } |
    Where-Object LastWriteTimeUtc -GE $helpWritten
if ($newerSources) { Invoke-ChildShell 'src/Build/Help/Write-Help.ps1' }
