. (Join-Path $Root 'src/Build/Platforms/Platforms.ps1')
Invoke-PesterOnPlatform Windows
