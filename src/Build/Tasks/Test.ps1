# Both suites always run, so that one run shows every failure.
$results = New-EmptyDirectory (Join-Path $Artifacts 'tests')

# A suite that crashed or found no tests counts as one failure.
function New-Tally([int] $ExitCode, [int] $Passed, [int] $Failed, [int] $Skipped) {
    if ($ExitCode -or -not $Passed) { $Failed = [math]::Max($Failed, 1) }
    [pscustomobject]@{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

$pesterPath = Get-PesterPath

$PSNativeCommandUseErrorActionPreference = $false

$report = Join-Path $results 'xunit.trx'
dotnet test $TestProject --configuration Release --no-restore --nologo --logger "trx;LogFileName=$report"
$count = @{ total = 0; passed = 0; failed = 0 }
if (Test-Path -LiteralPath $report) {
    $count = ([xml](Get-Content -LiteralPath $report -Raw)).TestRun.ResultSummary.Counters
}
$xunit = New-Tally $LASTEXITCODE $count.passed $count.failed ($count.total - $count.passed - $count.failed)

$report = Join-Path $results 'pester.json'
Invoke-ChildShell 'src/Build/Invoke-PesterSuite.ps1' @{ PesterPath = $pesterPath; ReportPath = $report }
$count = Read-PesterReport $report
$pester = New-Tally $LASTEXITCODE @count

$passed, $failed, $skipped = ($xunit, $pester | Measure-Object Passed, Failed, Skipped -Sum).Sum
Write-Host "$passed passed, $failed failed, $skipped skipped"
exit ($failed ? 1 : 0)
