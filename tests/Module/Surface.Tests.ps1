Describe 'The released surface' {
    BeforeAll {
        Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
        $recorded = Get-Content "$PSScriptRoot/Surface.txt"
        $present = & "$PSScriptRoot/../../src/Build/Surface/Get-ModuleSurface.ps1"
    }

    It 'has lost no cmdlet, parameter, alias or output property' {
        $recorded | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty -Because 'scripts rely on them'
    }

    It 'still reads -<Short> of <Command> as -<Long>, though a newer parameter begins alike' -ForEach @(
        @{ Command = 'Invoke-LatticeIntegration'; Short = 'd'; Long = 'Dimension' }
        @{ Command = 'Invoke-LatticeIntegration'; Short = 'co'; Long = 'Covariance' }
        @{ Command = 'Get-LatticePoint'; Short = 'c'; Long = 'Covariance' }
        @{ Command = 'Measure-LatticeSensitivity'; Short = 'i'; Long = 'Integrand' }
        @{ Command = 'Measure-LatticeSensitivity'; Short = 'in'; Long = 'Integrand' }
    ) {
        (Get-Command $Command).ResolveParameter($Short).Name | Should -Be $Long
    }

    It 'has nothing that is not recorded' {
        $present | Where-Object { $_ -cnotin $recorded } |
            Should -BeNullOrEmpty -Because 'only what ./build.ps1 Record has listed is guarded'
    }
}
