# Going through PSResourceGet lets Get-InstalledPSResource and Uninstall-PSResource see the module.
$installed = Use-TemporaryRepository {
    param([string] $Repository, [string] $Folder)
    Copy-Item -LiteralPath $Package -Destination $Folder
    Install-PSResource LatticeQmc -Version $Version -Repository $Repository -Scope CurrentUser -Reinstall -Quiet -PassThru
}

Write-Host "Installed LatticeQmc $Version under $($installed.InstalledLocation)."
Write-Host 'In a new session, try: Get-Help about_LatticeQmc'
