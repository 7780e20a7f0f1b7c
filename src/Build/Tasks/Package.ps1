$stage = New-EmptyDirectory (Join-Path $Artifacts 'LatticeQmc')
$binaries = New-EmptyDirectory (Join-Path $stage 'module')
$libraries = & (Join-Path $Root 'src/Build/Notices/Get-BundledLibrary.ps1')

# Files are picked by name, so that a library left over from an earlier build does not ship without its notice.
Get-ChildItem -LiteralPath $Root |
    Where-Object Name -In 'LatticeQmc.psd1', 'README.md', 'docs', 'en-US' |
    Copy-Item -Destination $stage -Recurse
Get-ChildItem -LiteralPath (Join-Path $Root 'module') |
    Where-Object Name -Match '^LatticeQmc.*\.dll$|\.ps1xml$' |
    Copy-Item -Destination $binaries
$libraries.Files | Copy-Item -Destination (New-EmptyDirectory (Join-Path $binaries 'lib'))

@(
    'LatticeQmc bundles these libraries. Each notice covers only the files it names.'
    foreach ($library in $libraries) { '', ('-' * 79); $library.Notice }
) | Set-Content -LiteralPath (Join-Path $stage 'ThirdPartyNotices.txt')

# Compress-PSResource would need no repository, but PowerShell lacks it before 7.4.10.
Use-TemporaryRepository {
    param([string] $Repository, [string] $Folder)
    Copy-Item -LiteralPath $stage -Destination $Folder -Recurse
    Publish-PSResource -Path (Join-Path $Folder 'LatticeQmc') -Repository $Repository
    [IO.File]::Copy((Join-Path $Folder (Split-Path $Package -Leaf)), $Package, $true)
}
Write-Host "Wrote $Package"
