#Requires -Version 7.4

<#
.SYNOPSIS
Drives an outside program through a template input file, and emits the run.

.DESCRIPTION
For each point it fills in beam.template in a new folder, starts Invoke-BeamSolver.ps1 in a process of its own, and
reads two numbers from the report. A point at which the solver gives up or hangs is recorded, and its folder is kept.
The same command resumes from the checkpoint in the work folder, and a larger budget evaluates only what it adds.

.EXAMPLE
./docs/examples/Invoke-TemplateModel.ps1 -WorkPath beam | Measure-LatticeDistribution -Percentile 50
#>
[CmdletBinding()]
param(
    # The folder for the checkpoint and the solver's files. It is created if need be.
    [Parameter(Mandatory)] [string] $WorkPath,
    [long] $MaximumEvaluation = 32,
    [int] $ThrottleLimit = [Environment]::ProcessorCount,
    [double] $TimeoutSeconds = 120,
    [long] $Seed = 1
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if (-not (Get-Module LatticeQmc)) { Import-Module (Join-Path $PSScriptRoot '../../LatticeQmc.psd1') }
[string] $work = (New-Item -Path $WorkPath -ItemType Directory -Force).FullName

$inputs = [ordered]@{
    material = 'Discrete(steel: 0.7, aluminium: 0.3)'
    length   = 'Uniform(1.9, 2.1)'
    depth    = 'Normal(0.06, 0.002)'
    load     = 'LogNormal(mean = 900, sd = 200)'
}

# The model reads this variable, so the checkpoint notices a changed template.
[string] $template = Get-Content -LiteralPath (Join-Path $PSScriptRoot beam.template) -Raw

# Your program's name would stand here. As a .NET tool, PowerShell is a library that dotnet runs.
[string] $solver = [Environment]::ProcessPath
[string[]] $options = @(
    if ((Split-Path $solver -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll }
    '-NoProfile', '-File', (Join-Path $PSScriptRoot Invoke-BeamSolver.ps1)
)

$model = {
    param([string] $material, [double] $length, [double] $depth, [double] $load)

    # Calls run side by side, so each has a folder of its own.
    [string] $folder = (New-Item -Path (Join-Path $work (New-Guid)) -ItemType Directory).FullName
    [string] $inputPath = Join-Path $folder beam.txt
    [string] $reportPath = Join-Path $folder report.txt

    # Within quotes, PowerShell writes a number with a decimal point in every culture.
    [hashtable] $values = @{ material = $material; length = $length; depth = $depth; load = $load }
    Set-Content -LiteralPath $inputPath ($template -replace '{{(\w+)}}', { "$($values[$_.Groups[1].Value])" })

    # An exit code other than 0 fails the point. What the solver prints must not pass for the model's value.
    & $solver @options $inputPath $reportPath *> (Join-Path $folder log.txt)

    [string] $report = Get-Content -LiteralPath $reportPath -Raw
    [ordered]@{
        Deflection = [regex]::Match($report, 'Tip deflection: (\S+)').Groups[1].Value
        Stress     = [regex]::Match($report, 'Root stress: (\S+)').Groups[1].Value
    }
    Remove-Item -LiteralPath $folder -Recurse
}

$job = @{
    Variable          = $inputs
    MaximumEvaluation = $MaximumEvaluation
    Seed              = $Seed
    ThrottleLimit     = $ThrottleLimit
    TimeoutSeconds    = $TimeoutSeconds
    SkipFailure       = $true
    CheckpointPath    = Join-Path $work beam.run
}
Invoke-LatticeModel $model @job
