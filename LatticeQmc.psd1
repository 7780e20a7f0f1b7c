@{
    ModuleVersion        = '1.0.0'
    GUID                 = '1da3af1b-5376-40e5-b2c7-d67c45966a32'
    Author               = 'The LatticeQmc developers'
    Description          = 'Lattice rules for costly models: means, percentiles, risks, sensitivities, proved errors.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')

    # Not NestedModules, which refuses a path with [ or ]. Get-Help then seeks en-US beside this file.
    RootModule           = 'module/LatticeQmc.Cmdlets.dll'
    # Loaded first: the type file names their types, and so may a script before any cmdlet has run.
    RequiredAssemblies   = @('module/LatticeQmc.dll', 'module/LatticeQmc.Cmdlets.dll')
    FormatsToProcess     = @('module/LatticeQmc.Format.ps1xml', 'module/LatticeQmc.Runs.Format.ps1xml')
    TypesToProcess       = @('module/LatticeQmc.Types.ps1xml')

    CmdletsToExport      = @(
        'Export-LatticePlot'
        'Export-LatticePoint'
        'Export-LatticeRule'
        'Find-OptimalLambda'
        'Get-LatticePoint'
        'Import-LatticeRule'
        'Import-LatticeRun'
        'Invoke-DoubleCbc'
        'Invoke-LatticeIntegration'
        'Invoke-LatticeModel'
        'Measure-ErrorBound'
        'Measure-LatticeConvergence'
        'Measure-LatticeDistribution'
        'Measure-LatticeIntegral'
        'Measure-LatticeProbability'
        'Measure-LatticeSensitivity'
        'New-LatticeRule'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()

    PrivateData          = @{
        PSData = @{
            Tags = @('QMC', 'Lattice', 'Integration', 'Numerics', 'Sensitivity', 'Uncertainty', 'Windows', 'Linux')
        }
    }
}
