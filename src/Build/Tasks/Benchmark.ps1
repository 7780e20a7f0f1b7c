$parameters = @{}
if ($PeerPath) { $parameters.PeerPath = $PeerPath }
if ($Suite) { $parameters.Suite = Split-List $Suite }
Invoke-ChildShell 'tests/Benchmarks/Invoke-Benchmark.ps1' $parameters
