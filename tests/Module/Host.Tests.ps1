# What the module must put up with in a user's process. Each test starts a pwsh of its own.
BeforeAll {
    $root = Convert-Path -LiteralPath "$PSScriptRoot/../.."
    . "$root/src/Build/Pwsh.ps1"
}

Describe 'A session with Math.NET <MathNet> and OxyPlot <OxyPlot> of its own' -ForEach @(
    @{ MathNet = '4.15.0'; OxyPlot = '2.0.0' }
    @{ MathNet = '5.0.0'; OxyPlot = '2.2.0' }
) {
    BeforeAll {
        # An emulated platform has no SDK, but its Pester comes from the same cache.
        $packages = $env:LATTICEQMC_EMULATOR ?
            (Convert-Path "$((Get-Module Pester).ModuleBase)/../../..") :
            (dotnet msbuild "$root/tests/LatticeQmc.Tests" -getProperty:NuGetPackageRoot)
        $libraries = "mathnet.numerics/$MathNet", "oxyplot.core/$OxyPlot" | ForEach-Object {
            (Get-ChildItem -LiteralPath "$packages/$_/lib" -Filter *.dll -Recurse).FullName -match 'netstandard' |
                Sort-Object -Bottom 1
        }
        $session = {
            param($Manifest, $Libraries, $First, $Plot)
            $ErrorActionPreference = 'Stop'
            if ($First -eq 'theirs') { Add-Type -LiteralPath $Libraries }
            Import-Module $Manifest
            $rule = New-LatticeRule 31 2 1
            $rule | Export-LatticePlot $Plot
            ($rule | Invoke-LatticeIntegration { $_[0] } -Seed 1).Estimate
            if ($First -eq 'ours') { Add-Type -LiteralPath $Libraries }
            [MathNet.Numerics.SpecialFunctions].Assembly.Location
            [OxyPlot.PlotModel].Assembly.Location
        }
    }

    It 'integrates, plots and keeps its own libraries when <_> load first' -ForEach 'theirs', 'ours' {
        $plot = Join-Path $TestDrive "$_.svg"
        $estimate, $loaded =
            Invoke-Pwsh -NoProfile -Command $session -Args "$root/LatticeQmc.psd1", $libraries, $_, $plot

        [math]::Abs($estimate - 0.5) | Should -BeLessThan 0.02
        Get-Content $plot -Raw | Should -Match '<svg'
        $loaded | Should -Be $libraries
    }
}

Describe 'A limit on the managed heap' {
    AfterAll { $env:DOTNET_GCHeapHardLimit = $null }

    It 'does not refuse a search, whose memory is native' {
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        Invoke-Pwsh -NoProfile -Args "$root/LatticeQmc.psd1" -Command {
            Import-Module $args[0]
            (New-LatticeRule 16MB 2 1).PointCount
        } | Should -Be 16MB
    }
}

Describe 'A script of this project' {
    It 'never starts the pwsh in PSHOME, which the .NET tool has for x86-64 alone' {
        Get-ChildItem -LiteralPath "$root/src/Build", "$root/tests", "$root/docs" -Include *.ps1 -Recurse -File |
            Where-Object Extension -EQ '.ps1' |
            Select-String '\$PSHOME\W+pwsh(?!\.dll)' |
            Should -BeNullOrEmpty
    }
}
