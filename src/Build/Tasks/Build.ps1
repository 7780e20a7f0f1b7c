# Publishing, unlike building, copies the libraries the module needs.
dotnet publish (Join-Path $Root 'src/LatticeQmc.Cmdlets') --configuration Release --output (Join-Path $Root 'module') --verbosity quiet --nologo
