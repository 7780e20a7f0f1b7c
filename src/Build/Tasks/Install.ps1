if ($IsWindows) {
    $userFolder = Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell'
    Move-LoadedAssembly "$userFolder/Modules/LatticeQmc" -Aside "$userFolder/LatticeQmc.replaced"
}

# Going through PSResourceGet lets Get-InstalledPSResource and Uninstall-PSResource see the module.
$installed = Use-TemporaryRepository {
    param([string] $Repository, [string] $Folder)
    Copy-Item -LiteralPath $Package -Destination $Folder
    $wanted = @{ Name = 'LatticeQmc'; Version = $Version; Repository = $Repository; Scope = 'CurrentUser' }
    Install-PSResource @wanted -Reinstall -Quiet -PassThru
}

Write-Host "Installed LatticeQmc $Version under $($installed.InstalledLocation)."
Write-Host 'In a new session, try: Get-Help about_LatticeQmc'
