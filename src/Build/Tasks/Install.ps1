# Going through PSResourceGet lets Get-InstalledPSResource and Uninstall-PSResource see the module.
$repository = "LatticeQmc-$PID"
Register-PSResourceRepository -Name $repository -Uri $Artifacts -Trusted
try {
    $installed = Install-PSResource -Name LatticeQmc -Version $Version -Repository $repository -Scope CurrentUser -Reinstall -Quiet -PassThru
}
finally {
    Unregister-PSResourceRepository -Name $repository
}

Write-Host "Installed LatticeQmc $Version under $($installed.InstalledLocation). In a new session, try: Get-Help about_LatticeQmc"
