# What the tasks on other platforms share. Each dot-sources this file, which starts its time limit.
# They hand on Unix paths, which Wine finds on its current drive, Z:.

if (-not $IsLinux -or [Runtime.InteropServices.RuntimeInformation]::OSArchitecture -ne 'X64') {
    throw 'This task needs x86-64 Debian 12. On a Windows or Arm machine, run ./build.ps1 Test.'
}

$deadline = [datetime]::UtcNow.AddMinutes($TimeoutMinutes)

# Runs a script of this project in a new pwsh of the platform, and sets $LASTEXITCODE. It throws once time is up.
function Invoke-OnPlatform {
    param(
        [ValidateSet('Linux', 'Windows', 'Arm')] [string] $Platform,
        [string] $Script,
        [hashtable] $Parameters = @{},
        [int] $MostSeconds = [int]::MaxValue
    )

    $PSNativeCommandUseErrorActionPreference = $false
    $arguments = Get-ChildShellArgument $Script $Parameters
    $launcher = Join-Path $Root "src/Build/Platforms/$($Platform.ToLowerInvariant())-pwsh.sh"
    $seconds = [int] [math]::Max(1, [math]::Ceiling(($deadline - [datetime]::UtcNow).TotalSeconds))
    $seconds = [math]::Min($seconds, $MostSeconds)
    Push-Location -LiteralPath $Root
    try {
        if ($Platform -eq 'Linux') { timeout --foreground -k 5 $seconds (Get-PwshCommand) @arguments }
        else { env "PWSH_TIMEOUT=$seconds" bash $launcher @arguments }
    }
    finally {
        Pop-Location
    }

    # A program that a test left running would hold the output open for ever.
    $exitCode = $LASTEXITCODE
    if ($Platform -eq 'Windows') { bash $launcher --stop }
    $global:LASTEXITCODE = $exitCode

    if ([datetime]::UtcNow -ge $deadline) {
        throw "Time ran out in $Script on $Platform. Raise -TimeoutMinutes from $TimeoutMinutes."
    }
}

# Each file has a process of its own, so that a crash or a hang of Wine costs one file and is counted.
function Invoke-PesterOnPlatform([string] $Platform) {
    $files = & (Join-Path $Root 'src/Build/Find-TestFile.ps1') ($Name ? (Split-List $Name) : '*')
    $results = New-EmptyDirectory (Join-Path $Artifacts "tests-$Platform")
    $parameters = @{ PesterPath = Get-PesterPath }
    if ($Filter) { $parameters.Filter = $Filter }
    $mostSeconds = $Platform -eq 'Windows' ? 480 : [int]::MaxValue

    $total, $failedFiles = @{ Passed = 0; Failed = 0; Skipped = 0 }, @()
    foreach ($file in $files) {
        $parameters.Name = (Split-Path $file -Leaf) -replace '\.Tests\.ps1$'
        $parameters.ReportPath = Join-Path $results "$($parameters.Name).json"
        Write-Host "-- $($parameters.Name)" -ForegroundColor Cyan
        Invoke-OnPlatform $Platform 'src/Build/Invoke-PesterSuite.ps1' $parameters $mostSeconds

        $count = Read-PesterReport $parameters.ReportPath
        if ($count.Count -eq 0) { $count.Failed = 1 }
        if ($count.Failed) { $failedFiles += $parameters.Name }
        foreach ($outcome in $count.Keys) { $total[$outcome] += $count[$outcome] }
    }

    if ($failedFiles) { Write-Host "To repeat the failures: ./build.ps1 $Platform -Name $($failedFiles -join ',')" }
    Write-Host "$($total.Passed) passed, $($total.Failed) failed, $($total.Skipped) skipped"
    $global:LASTEXITCODE = $total.Failed -or -not ($total.Passed + $total.Skipped) ? 1 : 0
}
