# Times one command as the first call in a new pwsh, after the import. The suites dot-source this file.

function Get-Median([double[]] $Value) { ($Value | Sort-Object)[[math]::Floor($Value.Count / 2)] }

# Emits the run of median time, out of several new processes.
function Measure-FirstCall([string] $Command, [int] $Runs = 5, [switch] $Warm) {
    $manifest = (Convert-Path (Join-Path $PSScriptRoot '../../LatticeQmc.psd1')).Replace("'", "''")
    $script = @"
`$ErrorActionPreference = 'Stop'
`$process, `$clock = [Diagnostics.Process]::GetCurrentProcess(), [Diagnostics.Stopwatch]::new()
Import-Module '$manifest'
$(if ($Warm) { "`$null = $Command" })
`$before = `$process.WorkingSet64
`$clock.Start()
`$rule = $Command
`$clock.Stop()
`$process.Refresh()
`$bytes = `$process.PeakWorkingSet64 - `$before
@{ Seconds = `$clock.Elapsed.TotalSeconds; Bytes = `$bytes; Iterations = `$rule.Iterations; Vector = `$rule.GeneratingVector } | ConvertTo-Json -Compress
"@
    # As a .NET tool, PowerShell is a library that dotnet runs.
    $library = @(if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes("`$ProgressPreference = 'SilentlyContinue'; $script"))
    $results = foreach ($run in 1..$Runs) {
        & ([Environment]::ProcessPath) @library -NoLogo -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded | ConvertFrom-Json
    }

    $median = Get-Median $results.Seconds
    $results | Where-Object Seconds -EQ $median | Select-Object -First 1
}
