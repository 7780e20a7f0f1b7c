# A run of 16 points whose model fails in a given way where x is one of the first or the sixth point's.

. "$PSScriptRoot/Platform.ps1"

$study = @{ Variable = @{ x = 'Uniform(0, 1)' }; MaximumEvaluation = 16; Seed = 1; ErrorAction = 'Stop' }
$xs = (Invoke-LatticeModel { param($x) $x } @study).Points.x
$skipping = $study + @{ SkipFailure = $true; WarningAction = 'Ignore' }

$child = New-OutsideProgram "$TestDrive/child" -Sh @(
    'for n in $(seq 1200); do echo >> "$1"; sleep 0.05; done'
) -Cmd @(
    'for /l %%n in (1, 1, 100) do (echo.>> %1 & ping -n 2 127.0.0.1 >nul)'
)
$program = New-OutsideProgram "$TestDrive/parent" -Sh "'$child' `"`$1`" & wait" -Cmd "cmd /c `"`"$child`" %1`""

function Invoke-Failing([scriptblock] $Fail, [int[]] $At, [hashtable] $With) {
    $bad = $xs[$At]
    Invoke-LatticeModel { param($x) foreach ($one in $x) { $one -in $bad ? (& $Fail) : $one } } @skipping @With
}

function Assert-Skipped($Run, [int[]] $At, [string] $Report) {
    $Run.Failures.x | Should -Be $xs[$At]
    $Run.Failures.Error | Should -BeLike $Report
    $Run.Points.Where{ $_.x -notin $xs[$At] }.Value | Should -Be $xs.Where{ $_ -notin $xs[$At] }
}

function Test-Beating([string] $Pulse) {
    if (-not (Test-Path -LiteralPath $Pulse)) { return $false }
    $before = (Get-Item -LiteralPath $Pulse).Length
    Start-Sleep -Milliseconds ($IsWindows ? 2500 : 400)
    (Get-Item -LiteralPath $Pulse).Length -gt $before
}
