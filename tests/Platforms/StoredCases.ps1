# The files that each platform writes and every platform opens. Write gets a path; Read gets a copy, and emits figures.

. "$PSScriptRoot/Figures.ps1"

# Some of these differ in the last bit between platforms, and the checkpoints below depend on them.
[double[]] $waves = 1..2000 | ForEach-Object { [math]::Exp([math]::Sin($_ / 810)) }
$covariance = foreach ($i in 0..39) {
    , @(foreach ($j in 0..39) { [math]::Cos(($i * $i - $j * $j) / 810) + ($i -eq $j ? 0.1 * $i + 0.1 : 0) })
}
$variables = [ordered]@{ load = 'LogNormal(log(1100), 0.1)'; length = 'Uniform(90, 110)'; width = 'Gamma(90, 0.03)' }

$BreakAt = 200
function Step-Call { if (--$script:left -eq 0) { throw 'The power is cut.' } }
$product = { param($x) Step-Call; [math]::Exp($x[0] * $x[1] / 50) * $waves[7] }
$beam = { param($load, $length, $width) Step-Call; @{ Stress = $load * $length / $width * $waves[7] } }

# Breaks off a command, and so leaves its checkpoint unfinished.
function Stop-Midway([string] $Command, [hashtable] $Job, [string] $Path) {
    $script:left = $BreakAt
    try { $null = & $Command @Job -Seed 1 -CheckpointPath $Path }
    catch { if ($_ -notlike '*The power is cut*') { throw } }
    if ($script:left) { throw "$Command was not broken off." }
}

function Resume-Command([string] $Command, [hashtable] $Job, [string] $Path) {
    $script:left = 0
    $results = @(& $Command @Job -CheckpointPath $Path)
    $repeated = $BreakAt - 1 - $script:left - $results[0].Evaluations
    if ($repeated) { throw "$Command evaluated $repeated points of $Path again." }
    $results
}

function New-CheckpointCase([string] $Name, [string] $Kind, [string] $Command, [hashtable] $Job) {
    @{
        Name  = "$Name.checkpoint"
        Kind  = $Kind
        Call  = $Command, $Job
        Write = { Stop-Midway $case.Call[0] $case.Call[1] $path }
        Read  = { Resume-Command $case.Call[0] $case.Call[1] $path | Get-ResultFigure $case.Kind $case.Name }
    }
}

function New-RuleCase([string] $Name, [scriptblock] $Build, [hashtable] $Import = @{}) {
    @{
        Name   = $Name
        Build  = $Build
        Import = $Import
        Write  = { & $case.Build | Export-LatticeRule $path }
        Read   = {
            $import = $case.Import
            Import-LatticeRule $path @import | ForEach-Object { Get-RuleFigure "$($case.Name) $($_.Method)" $_ }
        }
    }
}

function New-RunCase([string] $Name, [scriptblock] $Save, [scriptblock] $Open) {
    @{
        Name  = $Name
        Write = $Save
        Open  = $Open
        Read  = { Get-RunFigure $case.Name (& $case.Open) }
    }
}

function Invoke-WholeRun {
    $script:left = 0
    Invoke-LatticeModel @runJob -Seed 1 @args
}

$runJob = @{ Integrand = $beam; Variable = $variables; MaximumEvaluation = 256 }
$rule = New-LatticeRule 127 -GeneratingVector 1, 29
$StoredCases = @(
    New-RuleCase first-order.json { New-LatticeRule 251 8 'exp(-j/3)' -OrderBound 'l!'; Find-OptimalLambda 251 8 0.5 }
    New-RuleCase second-order.json { New-LatticeRule 256 8 'j^-2.5' -Smoothness 2 -MinimumPointCount 16 }
    New-RuleCase gaussian.json { New-LatticeRule 251 8 '0.2*0.8^j' -Space Gaussian -GrowthRate 0.5 }
    New-RuleCase vector.txt { New-LatticeRule 251 8 'j^-2' }
    New-RuleCase vector.npy { New-LatticeRule 251 8 'j^-2' } @{ PointCount = 251 }
    New-CheckpointCase rule Estimate Invoke-LatticeIntegration @{ Integrand = $product; Rule = $rule; ShiftCount = 4 }
    New-CheckpointCase covariance FittedEstimate Invoke-LatticeIntegration @{
        Integrand = $product; Covariance = $covariance; MaximumEvaluation = 500
    }
    New-CheckpointCase model FittedEstimate Invoke-LatticeIntegration @{
        Integrand = $beam; Variable = $variables; MaximumEvaluation = 500
    }
    New-CheckpointCase sensitivity FittedEstimate Measure-LatticeSensitivity @{
        Integrand = $beam; Variable = $variables; MaximumEvaluation = 700
    }
    New-RunCase finished.run { $null = Invoke-WholeRun -CheckpointPath $path } { Import-LatticeRun $path }
    New-RunCase unfinished.run { Stop-Midway Invoke-LatticeModel $runJob $path } {
        Resume-Command Invoke-LatticeModel $runJob $path
    }
    New-RunCase run.xml { Invoke-WholeRun | Export-Clixml $path } { Import-Clixml $path }
    New-RunCase points.csv { (Invoke-WholeRun).Points | Export-Csv $path } { Import-Csv $path }
)
