. (Join-Path $Root 'src/Build/Platforms/Platforms.ps1')
Invoke-OnPlatform Windows 'tests/Platforms/Test-RepeatedInstall.ps1'
