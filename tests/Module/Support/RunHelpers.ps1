# A model whose answers are known: Value = a + 2b is normal with mean 0 and variance 5.
$normalInputs = [ordered]@{ a = 'Normal(0, 1)'; b = 'Normal(0, 1)' }
$normalModel = { param($a, $b) $a + 2 * $b }

function New-NormalRun([int] $Count = 256, [hashtable] $With = @{}) {
    $options = @{ Variable = $normalInputs; MaximumEvaluation = $Count; Seed = 1 }
    foreach ($name in $With.Keys) { $options[$name] = $With[$name] }
    Invoke-LatticeModel $normalModel @options
}

# Two outputs, labels, a fixed input and some failures: all that a stored form must carry.
function New-AwkwardRun([hashtable] $With = @{}) {
    $inputs = [ordered]@{ x = 'Uniform(0, 1)'; kind = 'Discrete(steel: 0.7, wood: 0.3)'; n = 'Integer(1, 4)'; g = 9.81 }
    $model = {
        param($x, $kind, $n, $g)
        if ($x -gt 0.97) { throw 'It broke.' }
        [ordered]@{ Mass = $x * $n * ($kind -eq 'steel' ? 8 : 1); Force = $g * $x }
    }
    $options = @{ MaximumEvaluation = 100; Seed = 7; Name = 'beam'; SkipFailure = $true; WarningAction = 'Ignore' }
    foreach ($name in $With.Keys) { $options[$name] = $With[$name] }
    Invoke-LatticeModel $model -Variable $inputs @options
}

# Every digit of every answer to the four questions, as text.
function Get-Answer($Subject) {
    $WarningPreference = 'SilentlyContinue'
    $answers = @(
        $Subject | Measure-LatticeIntegral
        $Subject | Measure-LatticeDistribution -Percentile 25, 50
        $Subject | Measure-LatticeProbability -Above 1
        $Subject | Measure-LatticeSensitivity
    )
    ConvertTo-Json $answers
}

function Assert-Holds($Answer, [double] $Exact, [double] $Width) {
    $Answer.ConfidenceLow | Should -BeLessOrEqual $Exact
    $Answer.ConfidenceHigh | Should -BeGreaterOrEqual $Exact
    $Answer.ConfidenceHigh - $Answer.ConfidenceLow | Should -BeLessThan $Width
}
