# How the build, the tests and the benchmarks start a new pwsh. Dot-source this file.

# The program that started this PowerShell, and its first argument if it needs one.
# The pwsh in $PSHOME will not do: in the .NET tool it is built for x86-64 alone.
function Get-PwshCommand {
    [Environment]::ProcessPath
    if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
}

# Takes the arguments of pwsh, and sets $LASTEXITCODE.
function Invoke-Pwsh {
    $program, $library = Get-PwshCommand
    & $program $library @args
}

# For a process that is to be watched or killed.
function New-PwshStartInfo([string[]] $ArgumentList) {
    $program, $arguments = @(Get-PwshCommand) + $ArgumentList
    [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
}
