<#
.SYNOPSIS
Installs the module five times in a row, while sessions hold earlier installs. It replaces the user's own install,
so it runs only under Wine, where the user is a scratch one.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if ($env:LATTICEQMC_EMULATOR -ne 'Wine') { throw 'Run this through ./build.ps1 WindowsInstall.' }
. "$PSScriptRoot/../../src/Build/Pwsh.ps1"

$build = Convert-Path -LiteralPath "$PSScriptRoot/../../build.ps1"
$userFolder = Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell'
$signals = [IO.Directory]::CreateTempSubdirectory().FullName
$sessionScript = Join-Path $signals 'session.ps1'

# It loads the installed module by using it, waits, and must then still work.
Set-Content -LiteralPath $sessionScript {
    param([string] $Signal, [string] $UserFolder)
    $ErrorActionPreference = 'Stop'
    $rule = New-LatticeRule 31 2 1
    if (-not (Get-Module LatticeQmc).Path.StartsWith($UserFolder)) { throw 'Another copy was loaded.' }
    $null = New-Item "$Signal.loaded"
    while (-not (Test-Path "$Signal.go")) { Start-Sleep -Milliseconds 100 }
    $rule | Export-LatticePlot "$Signal.svg"
    exit ([math]::Abs(($rule | Invoke-LatticeIntegration { $_[0] } -Seed 1).Estimate - 0.5) -lt 0.02 ? 0 : 1)
}

function Start-Session([int] $Round) {
    $signal = Join-Path $signals $Round
    $start = New-PwshStartInfo '-NoProfile', '-NonInteractive', '-File', $sessionScript, $signal, $userFolder
    $process = [Diagnostics.Process]::Start($start)
    while (-not (Test-Path "$signal.loaded")) {
        if ($process.WaitForExit(100)) { throw "Install $Round does not load." }
    }
    @{ Round = $Round; Signal = $signal; Process = $process }
}

function Stop-Session([Parameter(ValueFromPipeline)] [hashtable] $Session) {
    process {
        $null = New-Item "$($Session.Signal).go"
        $Session.Process.WaitForExit()
        if ($Session.Process.ExitCode) { throw "The session that had loaded install $($Session.Round) broke." }
    }
}

$sessions = @()
foreach ($round in 1..5) {
    # The last install meets no session, and so must clear away what the others moved aside.
    if ($round -eq 5) { $sessions | Stop-Session }
    Invoke-Pwsh -NoProfile -NonInteractive -File $build Install -NoBuild
    if ($LASTEXITCODE) { throw "Install $round failed." }
    $sessions += Start-Session $round
}
$sessions[-1] | Stop-Session

if (Test-Path -LiteralPath "$userFolder/LatticeQmc.replaced") { throw 'Assemblies of earlier installs are left over.' }
Uninstall-PSResource LatticeQmc
if (Get-Module LatticeQmc -ListAvailable) { throw 'The module is still there after Uninstall-PSResource.' }
Remove-Item -LiteralPath $signals -Recurse
'Five installs in a row succeeded, three of them over a loaded one.'
