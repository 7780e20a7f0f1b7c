$solution = Join-Path $Root 'LatticeQmc.sln'

# The analyzers run inside the compiler, where every warning is an error.
dotnet build $solution --configuration Release --verbosity quiet --nologo
dotnet format $solution --verify-no-changes --no-restore
dotnet format whitespace (Join-Path $Root 'docs') --folder --verify-no-changes

$files = Get-ChildItem -LiteralPath $Root -Recurse -File |
    Where-Object Extension -In '.cs', '.ps1', '.psm1', '.psd1', '.ps1xml' |
    Where-Object { [IO.Path]::GetRelativePath($Root, $_.FullName) -notmatch '(^|[\\/])(bin|obj|artifacts)[\\/]' }

$faults = $files |
    Where-Object Extension -In '.ps1', '.psm1', '.psd1' |
    ForEach-Object {
        $parseErrors = $null
        $null = [Management.Automation.Language.Parser]::ParseFile($_.FullName, [ref] $null, [ref] $parseErrors)
        $parseErrors
    }
if ($faults) { throw "Some scripts do not parse:`n$($faults -join "`n")" }

$longLines = foreach ($file in $files) {
    Select-String -LiteralPath $file.FullName -Pattern '^.{121}' |
        ForEach-Object { "$([IO.Path]::GetRelativePath($Root, $_.Path)):$($_.LineNumber)" }
}
if ($longLines) {
    $longLines | Write-Host
    throw 'Wrap the lines listed above, which are over 120 columns.'
}
