# The job of the fixtures *-from-*.checkpoint, which emits its number of calls. The numbers named by $Only pass
# through $Change, as if another platform had computed them.
param([string] $Path, [scriptblock] $Change = { $args[0] }, [string] $Only = '*')

function Get-Number([string] $Place, [double] $Value) { $Place -like $Only ? (& $Change $Value) : $Value }

$rate = Get-Number rate 0.1
[double[]] $table = 2, (Get-Number table 0.5)
$model = @{ Layers = 1, [pscustomobject]@{ Depth = Get-Number model 1 } }
$spread = Get-Number inputs 0.3
$inputs = $Path -like '*covariance*' ?
    @{ Covariance = (1, 0), (0, $spread) } :
    @{ Variable = [ordered]@{ a = 'Uniform(0, 1)'; b = "Normal(0, $($spread | ConvertTo-Json))" } }

$script:calls = 0
$null = New-LatticeRule 8 -GeneratingVector 1, 3 |
    Invoke-LatticeIntegration -Seed 1 -ShiftCount 2 -CheckpointPath $Path -ErrorAction Stop @inputs -Integrand {
        param($x)
        $script:calls++
        $x[0] * $rate + $x[1] * $table[1] + $model.Layers[1].Depth
    }
$script:calls
