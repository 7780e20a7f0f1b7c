<#
.SYNOPSIS
Lists the NuGet packages that the build put in module/lib, each with its files and its notice.

.DESCRIPTION
The copyright comes from the package itself, and so does the licence when the package holds it as a file.
The text of a licence that a package only names is kept in this folder, as <SPDX identifier>.txt.
#>
$assets = Get-Content -LiteralPath (Join-Path $Root 'src/LatticeQmc.Cmdlets/obj/project.assets.json') -Raw |
    ConvertFrom-Json -AsHashtable

foreach ($library in @($assets.targets.Values)[0].GetEnumerator()) {
    if ($library.Value.type -ne 'package' -or -not $library.Value['runtime']) { continue }
    $files = $library.Value.runtime.Keys |
        ForEach-Object { Join-Path $Root 'module/lib' (Split-Path $_ -Leaf) } |
        ForEach-Object { Get-Item -LiteralPath $_ -ErrorAction Ignore }
    if (-not $files) { continue }

    $folder = $assets.packageFolders.Keys |
        ForEach-Object { Join-Path $_ $assets.libraries[$library.Key].path } |
        Where-Object { Test-Path -LiteralPath $_ } |
        Select-Object -First 1
    $about = ([xml](Get-ChildItem -LiteralPath $folder -Filter '*.nuspec' | Get-Content -Raw)).package.metadata
    $licence = $about['license'] ?? $(throw "$($library.Key) states no licence, so it cannot be bundled.")
    $licencePath = $licence.type -eq 'file' ?
        (Join-Path $folder $licence.InnerText) :
        (Join-Path $PSScriptRoot "$($licence.InnerText).txt")
    if (-not (Test-Path -LiteralPath $licencePath)) {
        throw "$($library.Key) is under the licence $($licence.InnerText). Add its text as $licencePath."
    }

    [pscustomobject]@{
        Files  = $files
        Notice = @(
            "$($about.id) $($about.version) ($($files.Name -join ', '))"
            $about['projectUrl']?.InnerText
            ''
            "Copyright (c) $(($about['copyright'] ?? $about['authors']).InnerText -replace '^(Copyright|\(c\)|©|\s)+')"
            ''
            Get-Content -LiteralPath $licencePath
        )
    }
}
