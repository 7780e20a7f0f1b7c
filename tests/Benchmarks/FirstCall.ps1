# Times one command as the first call in a new pwsh, after the import. The suites dot-source this file.

. (Join-Path $PSScriptRoot '../../src/Build/Pwsh.ps1')

function Get-Median([double[]] $Value) { ($Value | Sort-Object)[[math]::Floor($Value.Count / 2)] }

function Invoke-FirstCall([string] $Command, [bool] $Warm) {
    $manifest = (Convert-Path (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')).Replace("'", "''")
    $script = @"
`$ErrorActionPreference = 'Stop'
`$ProgressPreference = 'SilentlyContinue'
`$process, `$clock = [Diagnostics.Process]::GetCurrentProcess(), [Diagnostics.Stopwatch]::new()
`$import = (Measure-Command { Import-Module '$manifest' }).TotalSeconds
$(if ($Warm) { "`$null = $Command" })
`$before = `$process.WorkingSet64
`$clock.Start()
`$rule = $Command
`$clock.Stop()
`$process.Refresh()
`$bytes = `$process.PeakWorkingSet64 - `$before
@{
    Seconds = `$clock.Elapsed.TotalSeconds; ImportSeconds = `$import; Bytes = `$bytes
    Iterations = `$rule.Iterations; Vector = `$rule.GeneratingVector
} | ConvertTo-Json -Compress
"@
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
    Invoke-Pwsh -NoLogo -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded | ConvertFrom-Json
}

# Emits each command's run of median time. The commands take turns, so that a slow spell of the machine hits all alike.
function Measure-FirstCall([string[]] $Command, [int] $Runs = 7, [switch] $Warm) {
    $results = @{}
    foreach ($run in 1..$Runs) {
        foreach ($text in $Command) { $results[$text] += @(Invoke-FirstCall $text $Warm) }
    }

    foreach ($text in $Command) {
        $results[$text] | Where-Object Seconds -EQ (Get-Median $results[$text].Seconds) | Select-Object -First 1
    }
}
