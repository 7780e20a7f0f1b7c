BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

# The rules are LatNet Builder's.
Describe 'A peer rule for n = <Peer.PointCount>, s = <Peer.Dimension>, <Peer.Weight> <Peer.OrderWeight>' -ForEach @(
    Get-Content "$PSScriptRoot/Data/peer-rules.json" -Raw | ConvertFrom-Json | ForEach-Object { @{ Peer = $_ } }
) {
    It 'has the reference squared error to 1e-8' {
        $given = $Peer | New-LatticeRule
        $given.Method | Should -Be 'Given'
        $given.GeneratingVector | Should -Be $Peer.GeneratingVector
        Assert-Near ([math]::Pow($given.WorstCaseError, 2)) $Peer.SquaredWorstCaseError 1e-8
    }

    It 'is matched within 3% by the rule built here' {
        $built = $Peer | Select-Object -ExcludeProperty GeneratingVector | New-LatticeRule
        $built.Method | Should -Be 'Cbc'
        $built.WorstCaseError | Should -BeLessOrEqual (1.03 * [math]::Sqrt($Peer.SquaredWorstCaseError))
    }
}
