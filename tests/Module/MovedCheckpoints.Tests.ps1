BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $job = "$PSScriptRoot/Support/MovedJob.ps1"
}

Describe 'A checkpoint with <_>' -ForEach 'covariance', 'variables' {
    BeforeAll { $kind = $_ }

    BeforeEach {
        $path = Join-Path $TestDrive "$kind-$(New-Guid).checkpoint"
        Copy-Item "$PSScriptRoot/../Fixtures/$kind-from-$($IsWindows ? 'linux' : 'windows').version-2.checkpoint" $path
    }

    It 'resumes on another platform, where last bits are <Way>' -ForEach @(
        @{ Way = 'the same'; Change = { $args[0] } }
        @{ Way = 'higher'; Change = { [math]::BitIncrement($args[0]) } }
        @{ Way = 'lower'; Change = { [math]::BitDecrement([math]::BitDecrement($args[0])) } }
    ) {
        & $job $path $Change | Should -Be 0
    }

    It 'is refused there when the ninth digit of <_> has changed' -ForEach 'rate', 'table', 'model', 'inputs' {
        $only = $_
        { & $job $path { $args[0] * (1 + 1e-9) } $only } | Should -Throw "*(changed: *$only)*"
    }

    It 'is refused on its own platform over the last bit of <_>' -ForEach 'rate', 'table', 'model', 'inputs' {
        $only = $_
        Remove-Item $path
        & $job $path | Should -Be 16
        { & $job $path { [math]::BitIncrement($args[0]) } $only } | Should -Throw "*(changed: *$only)*"
    }
}
