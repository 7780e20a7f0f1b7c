BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

Describe 'PowerShell 7.4' -Skip:(Test-Missing Sdk 'it builds the host') {
    BeforeAll {
        $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
        Import-Module $manifest
        $project = Join-Path $PSScriptRoot '../PowerShell74Host'
        $log = dotnet build $project --configuration Release --verbosity quiet --nologo
        if ($LASTEXITCODE) { throw "The 7.4 host did not build: $log" }
        $oldHost = dotnet msbuild $project -property:Configuration=Release -getProperty:RunCommand
    }

    It 'is the host under test, on .NET 8' {
        & $oldHost '$PSVersionTable.PSVersion.ToString(); [Environment]::Version.Major' | Should -Be '7.4.22', '8'
    }

    It 'gives the results of the current host in every cmdlet' {
        $smoke = Join-Path $PSScriptRoot 'Support/Invoke-Smoke.ps1'
        $expected = & $smoke $TestDrive
        $quoted = $manifest, $smoke, $TestDrive -replace "'", "''"

        $actual = & $oldHost ("Import-Module '{0}'; & '{1}' '{2}'" -f $quoted)

        $LASTEXITCODE | Should -Be 0
        $actual | Should -BeExactly $expected
    }
}
