Invoke-ChildShell 'src/Build/Show-Demo.ps1'
