Describe 'The released surface' {
    BeforeAll {
        Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
        $recorded = Get-Content "$PSScriptRoot/Surface.txt"
        $present = & "$PSScriptRoot/../../src/Build/Surface/Get-ModuleSurface.ps1"
    }

    It 'has lost no cmdlet, parameter, alias or output property' {
        $recorded | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty -Because 'scripts rely on them'
    }

    It 'has nothing that is not recorded' {
        $present | Where-Object { $_ -cnotin $recorded } |
            Should -BeNullOrEmpty -Because 'only what ./build.ps1 Record has listed is guarded'
    }
}
