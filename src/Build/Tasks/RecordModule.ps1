Invoke-ChildShell 'src/Build/Surface/Update-SurfaceRecord.ps1'
