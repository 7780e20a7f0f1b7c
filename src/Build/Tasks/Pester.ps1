$parameters = @{ PesterPath = Get-PesterPath }
if ($Name) { $parameters.Name = Split-List $Name }
if ($Filter) { $parameters.Filter = $Filter }
Invoke-ChildShell 'src/Build/Invoke-PesterSuite.ps1' $parameters
