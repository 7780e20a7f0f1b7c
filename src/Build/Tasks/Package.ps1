$stage = New-EmptyDirectory (Join-Path $Artifacts 'LatticeQmc')
$binaries = New-EmptyDirectory (Join-Path $stage 'module')
$libraries = & (Join-Path $Root 'src/Build/Notices/Get-BundledLibrary.ps1')

# Files are picked by name, so that a library left over from an earlier build does not ship without its notice.
Get-ChildItem -LiteralPath $Root | Where-Object Name -In 'LatticeQmc.psd1', 'README.md', 'docs' | Copy-Item -Destination $stage -Recurse
Get-ChildItem -LiteralPath (Join-Path $Root 'module') | Where-Object Name -Match '^LatticeQmc.*\.dll$|\.(ps1xml|psd1)$|^en-US$' | Copy-Item -Destination $binaries -Recurse
$libraries.Files | Copy-Item -Destination $binaries

@(
    'LatticeQmc bundles these libraries. Each notice covers only the files it names.'
    foreach ($library in $libraries) { '', ('-' * 79); $library.Notice }
) | Set-Content -LiteralPath (Join-Path $stage 'ThirdPartyNotices.txt')

$package = Join-Path $Artifacts "LatticeQmc.$Version.nupkg"
Remove-Item -LiteralPath $package -ErrorAction Ignore
Compress-PSResource -Path $stage -DestinationPath $Artifacts
Write-Host "Wrote $(Convert-Path -LiteralPath $package)"
