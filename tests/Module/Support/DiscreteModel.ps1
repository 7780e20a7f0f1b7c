# The job, the function and the estimate that $sameDiscrete in OutputCases.ps1 speaks of.

$mixed = @{
    Rule          = New-LatticeRule 31 -GeneratingVector 1, 12, 7
    Variable      = [ordered]@{ n = 'Integer(1, 4)'; stuff = 'Discrete(steel: 0.5, wood: 0.5)'; x = 'Uniform(0, 1)' }
    Seed          = 1
    ShiftCount    = 2
    ErrorAction   = 'Stop'
    WarningAction = 'Stop'
}
$discrete = { param($k, $label, $u) 1 * ($k -is [int] -and $u -is [double]) * ($label -ceq 'steel' ? $k : 7) * $u }
$onCube = { ($_[1] -lt 0.5 ? [math]::Floor(1 + 4 * $_[0]) : 7) * $_[2] }
$mixedEstimate = Invoke-LatticeIntegration $onCube -Rule $mixed.Rule -Seed 1 -ShiftCount 2
