# Shared by the tests of the cmdlets that build and measure rules.

function Invoke-Recorded {
    <# Runs a command, and sorts what it wrote into output, errors, warnings and verbose lines. #>
    param([scriptblock] $Command)

    $records = @(try { & $Command 2>&1 3>&1 4>&1 } catch { $_ })
    [pscustomobject]@{
        Output   = @($records | Where-Object {
            $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.InformationalRecord]
        })
        Errors   = @($records | Where-Object { $_ -is [Management.Automation.ErrorRecord] })
        Warnings = @($records | Where-Object { $_ -is [Management.Automation.WarningRecord] })
        Verbose  = @($records | Where-Object { $_ -is [Management.Automation.VerboseRecord] })
    }
}

function Assert-Refused {
    <# The command must write nothing but one error, whose message matches the wildcard. #>
    param([scriptblock] $Command, [string] $Message)

    $run = Invoke-Recorded $Command
    $run.Output | Should -BeNullOrEmpty
    $run.Errors | Should -HaveCount 1
    $run.Errors[0].Exception.Message | Should -BeLike $Message
    $run.Errors[0].CategoryInfo.Category | Should -Not -Be 'NotSpecified'
}

function Assert-Near {
    param([double] $Actual, [double] $Expected, [double] $Relative)

    [math]::Abs($Actual / $Expected - 1) | Should -BeLessOrEqual $Relative -Because "$Actual should be near $Expected"
}

function Get-RuleText {
    <# Everything that a rule or bound holds, at full precision, for comparing two. #>
    param([Parameter(ValueFromPipeline)] [object] $Item)

    process { $Item | ConvertTo-Json -Compress }
}

function Get-PlainError {
    <# The worst-case error straight from its definition, for POD weights given as γ_j and the ratios Γ_l / Γ_(l-1). #>
    param([object] $Rule, [scriptblock] $Weight, [scriptblock] $OrderRatio = { 1 })

    if (-not ('PlainWorstCaseError' -as [type])) { Add-Type -LiteralPath "$PSScriptRoot/PlainWorstCaseError.cs" }
    $indices = 1..$Rule.Dimension
    [PlainWorstCaseError]::Of(
        $Rule.PointCount,
        @($Rule.GeneratingVector),
        @($indices | ForEach-Object $Weight),
        @($indices | ForEach-Object $OrderRatio)
    )
}

function New-ModuleShell {
    <# A runspace of its own with the module loaded. It has no host, so a prompt fails instead of waiting. #>
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument("$PSScriptRoot/../../../LatticeQmc.psd1").Invoke()
    $shell.Commands.Clear()
    $shell
}
