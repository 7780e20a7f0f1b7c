$solution = Join-Path $Root 'LatticeQmc.sln'

# The analyzers run inside the compiler, where every warning is an error.
dotnet build $solution --configuration Release --verbosity quiet --nologo
dotnet format $solution --verify-no-changes --no-restore
dotnet format whitespace (Join-Path $Root 'docs') --folder --verify-no-changes

$faults = Get-ChildItem -LiteralPath $Root -Recurse -File |
    Where-Object Extension -In '.ps1', '.psm1', '.psd1' |
    ForEach-Object {
        $parseErrors = $null
        $null = [Management.Automation.Language.Parser]::ParseFile($_.FullName, [ref] $null, [ref] $parseErrors)
        $parseErrors
    }
if ($faults) { throw "Some scripts do not parse:`n$($faults -join "`n")" }
