. (Join-Path $Root 'src/Build/Platforms/Platforms.ps1')

$results = New-EmptyDirectory (Join-Path $Artifacts 'platforms')
foreach ($script in 'Write-PlatformResult', 'Resume-PlatformFile') {
    foreach ($platform in 'Linux', 'Windows', 'Arm') {
        Write-Host "-- $script on $platform" -ForegroundColor Cyan
        Invoke-OnPlatform $platform "tests/Platforms/$script.ps1" @{ Folder = $results; Platform = $platform }
        if ($LASTEXITCODE) { throw "$script failed on $platform." }
    }
}

Invoke-OnPlatform Linux 'tests/Platforms/Compare-PlatformResult.ps1' @{ Folder = $results }
