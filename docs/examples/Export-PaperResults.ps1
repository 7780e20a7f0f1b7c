#Requires -Version 7.4

<#
.SYNOPSIS
Regenerates the tables and figures of Gilbert, Kuo and Sloan's "Hiding the weights", with the direct bound beside them.

.DESCRIPTION
Writes table1.csv to table8.csv, figure1a.svg, figure1b.svg and figure2.svg, numbered as in the paper.
The paper's columns hold its bound E, which is WeightedBound. The column Direct holds the ErrorBound of the direct
construction.

.EXAMPLE
./docs/examples/Export-PaperResults.ps1 -OutputPath paper
#>
[CmdletBinding()]
param(
    # The folder to write to. It is created if need be.
    [Parameter(Mandatory)] [string] $OutputPath,
    # The rows of the tables: at least two, for the rates.
    [ValidateCount(2, 100)] [long[]] $PointCount = (251, 499, 997, 1999, 4001, 7993, 16001, 32003),
    # The number of points of the figures.
    [long] $FigurePointCount = 1999,
    [int] $Dimension = 100
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if (-not (Get-Module LatticeQmc)) { Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1') }
$folder = (New-Item -Path $OutputPath -ItemType Directory -Force).FullName

# With a decimal point in any culture.
function Format-Number([double[]] $Values, [string] $Format = '0.000') {
    foreach ($value in $Values) { $value.ToString($Format, [cultureinfo]::InvariantCulture) }
}

# $Columns maps a heading to its cells.
function Export-Table([int] $Number, [Collections.IDictionary] $Columns) {
    $path = Join-Path $folder "table$Number.csv"
    $rows = for ($i = 0; $i -lt @($Columns.Values)[0].Count; $i++) {
        $row = [ordered]@{ n = $i -lt $PointCount.Count ? $PointCount[$i] : 'rate' }
        foreach ($heading in $Columns.Keys) { $row[$heading] = $Columns[$heading] | Select-Object -Index $i }
        [pscustomobject] $row
    }
    $rows | Export-Csv -LiteralPath $path
    Get-Item -LiteralPath $path
}

# One figure of each rule, and then its rate.
function Get-Column([object[]] $Rules, [string] $Property = 'WeightedBound') {
    Format-Number $Rules.$Property '0.000e+00'
    Format-Number ($Rules | Measure-LatticeConvergence -Property $Property).Rate
}

# Tables 1 to 4: B = 1 and product weights.
$table = 0
$lambdas = [ordered]@{}
foreach ($b in 'j^-2', '0.5^j', '0.8^j') {
    $problem = @{ PointCount = $PointCount; Dimension = $Dimension; DerivativeBound = $b }
    $iterated = Find-OptimalLambda @problem
    $lambdas["b=$b"] = Format-Number $iterated.Lambda
    Export-Table (++$table) ([ordered]@{
            'DoubleCbc'    = Get-Column (Invoke-DoubleCbc @problem)
            'IteratedCbc'  = Get-Column $iterated
            'gamma=j^-1.1' = Get-Column (New-LatticeRule @problem -Weight 'j^-1.1')
            'gamma=j^-2'   = Get-Column (New-LatticeRule @problem -Weight 'j^-2')
            'lambda=0.6'   = Get-Column (New-LatticeRule @problem -Lambda 0.6)
            'lambda=1'     = Get-Column (New-LatticeRule @problem -Lambda 1)
            'Direct'       = Get-Column (New-LatticeRule @problem) ErrorBound
        })
}
Export-Table (++$table) $lambdas

# Tables 5 to 8: POD weights. The double CBC runs with Γ = B, and with the other of l and l!.
foreach ($b in 'j^-2', '0.5^j') {
    foreach ($order in 'l', 'l!') {
        $other = $order -eq 'l' ? 'l!' : 'l'
        $problem = @{ PointCount = $PointCount; Dimension = $Dimension; DerivativeBound = $b; OrderBound = $order }
        $iterated = Find-OptimalLambda @problem
        Export-Table (++$table) ([ordered]@{
                'DoubleCbc Gamma=B'      = Get-Column (Invoke-DoubleCbc @problem)
                "DoubleCbc Gamma=$other" = Get-Column (Invoke-DoubleCbc @problem -OrderWeight $other)
                'IteratedCbc'            = Get-Column $iterated
                'lambda'                 = Format-Number $iterated.Lambda
                'Direct'                 = Get-Column (New-LatticeRule @problem) ErrorBound
            })
    }
}

# Figure 1: the weights that each algorithm chooses. The direct construction's are b_j².
$size = @{ PointCount = $FigurePointCount; Dimension = $Dimension }
foreach ($figure in @{ Name = 'figure1a'; Bound = 'j^-2' }, @{ Name = 'figure1b'; Bound = '0.5^j' }) {
    $problem = $size + @{ DerivativeBound = $figure.Bound }
    (Invoke-DoubleCbc @problem), (Find-OptimalLambda @problem), (New-LatticeRule @problem -Weight 'j^-2'),
        (New-LatticeRule @problem) |
        Export-LatticePlot -LiteralPath (Join-Path $folder "$($figure.Name).svg") -Kind Weight -PassThru
}

# Figure 2: the bound in each dimension. The paper draws the two WeightedBound curves.
$problem = $size + @{ DerivativeBound = '0.8^j' }
(Invoke-DoubleCbc @problem), (Find-OptimalLambda @problem), (New-LatticeRule @problem) |
    Export-LatticePlot -LiteralPath "$folder/figure2.svg" -Kind Dimension -Property WeightedBound, ErrorBound -PassThru
