# The analyzer's own fix lists new public members. Until it has, they fail the build.
dotnet format analyzers (Join-Path $Root 'src/LatticeQmc/LatticeQmc.csproj') --diagnostics RS0016
