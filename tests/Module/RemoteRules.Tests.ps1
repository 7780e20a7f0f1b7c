BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

Describe 'A rule sent over SSH remoting' -Skip:(Test-Missing Ssh) {
    BeforeAll {
        $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
        Import-Module $manifest
        . "$PSScriptRoot/Support/RuleHelpers.ps1"
        . "$PSScriptRoot/Support/SshServer.ps1"
        $server = Start-SshServer $TestDrive
        $connection = $server.Connection
        $session = New-PSSession @connection -ErrorAction Stop
    }

    AfterAll {
        if ($session) { Remove-PSSession $session }
        $server.Process.Kill()
    }

    It 'is extended on a German host, and binds here as the rule that this side would build' {
        $rule = New-LatticeRule 61 120 { 0.1 / $_ / $_ } -OrderBound '(l!)^2'
        $returned, $extended = Invoke-Command $session -ErrorAction Stop {
            [cultureinfo]::CurrentCulture = 'de-DE'
            Import-Module $using:manifest
            [LatticeQmc.LatticeRule] $using:rule
            $using:rule | New-LatticeRule -Dimension 130 -DerivativeBound '0.1/j/j'
        }
        $returned | Measure-ErrorBound | Get-RuleText | Should -BeExactly ($rule | Measure-ErrorBound | Get-RuleText)
        $direct = New-LatticeRule 61 130 '0.1/j/j' -OrderBound '(l!)^2' | Measure-ErrorBound | Get-RuleText
        $extended | Measure-ErrorBound | Get-RuleText | Should -BeExactly $direct
    }
}
