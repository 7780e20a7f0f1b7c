# The analyzer's own fix lists new public members. Until it has, they fail the build.
foreach ($project in 'LatticeQmc', 'LatticeQmc.Cmdlets') {
    dotnet format analyzers (Join-Path $Root "src/$project/$project.csproj") --diagnostics RS0016
}
