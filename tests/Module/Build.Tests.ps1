# The real build scripts, in a folder of their own where dotnet is a stand-in.
Describe 'build.ps1' {
    BeforeAll {
        $sandbox = Join-Path $TestDrive "the user's project"
        $null = 'src', 'tests/Module', 'tests/Benchmarks' |
            ForEach-Object { New-Item "$sandbox/$_" -ItemType Directory }
        Copy-Item "$PSScriptRoot/../../build.ps1", "$PSScriptRoot/../../LatticeQmc.psd1" $sandbox
        Copy-Item "$PSScriptRoot/../../src/Build" "$sandbox/src" -Recurse
        Set-Content "$sandbox/src/Build/Tasks/Build.ps1" ''
        Copy-Item (Get-Module Pester).ModuleBase "$sandbox/packages/pester/1.0/tools" -Recurse

        function dotnet {
            $global:LASTEXITCODE = 0
            if ($args[0] -eq 'msbuild') {
                @{
                    Properties = @{ NuGetPackageRoot = "$sandbox/packages" }
                    Items      = @{ PackageDownload = @(@{ Identity = 'Pester'; Version = '[1.0]' }) }
                } |
                    ConvertTo-Json -Depth 3
            }
            elseif ($args[0] -eq 'test') {
                $global:LASTEXITCODE = [int]($Outcome -ne 'passes')
                if ($Outcome -eq 'crashes') { return }
                $failures = [int]($Outcome -eq 'fails')
                $counters = "<Counters total='$(11 + $failures)' passed='10' failed='$failures'/>"
                "<TestRun><ResultSummary>$counters</ResultSummary></TestRun>" |
                    Set-Content "$sandbox/artifacts/tests/xunit.trx"
            }
        }

        function Invoke-BuildScript { & "$sandbox/build.ps1" @args *>&1 | ForEach-Object ToString }
    }

    It 'ends with "<Line>" when xunit <Outcome> and Pester runs <Pester>' -ForEach @(
        @{ Outcome = 'passes'; Pester = 'It a { }'; Line = '11 passed, 0 failed, 1 skipped'; ExitCode = 0 }
        @{ Outcome = 'fails'; Pester = 'It a { }'; Line = '11 passed, 1 failed, 1 skipped'; ExitCode = 1 }
        @{ Outcome = 'crashes'; Pester = 'It a { }'; Line = '1 passed, 1 failed, 0 skipped'; ExitCode = 1 }
        @{
            Outcome  = 'passes'
            Pester   = 'It a { }; It b { throw }; It c -Skip { }'
            Line     = '11 passed, 1 failed, 2 skipped'
            ExitCode = 1
        }
        @{
            Outcome  = 'passes'
            Pester   = 'It a { }; AfterAll { throw }'
            Line     = '11 passed, 1 failed, 1 skipped'
            ExitCode = 1
        }
    ) {
        Set-Content "$sandbox/tests/Module/Some.Tests.ps1" "Describe some { $Pester }"

        (Invoke-BuildScript Test)[-1] | Should -Be $Line
        $LASTEXITCODE | Should -Be $ExitCode
    }

    It 'runs each step once, and passes the options of Benchmark on' {
        'param([string] $PeerPath, [string[]] $Suite) "$PeerPath|$($Suite -join "|")"' |
            Set-Content "$sandbox/tests/Benchmarks/Invoke-Benchmark.ps1"

        Invoke-BuildScript 'build,Benchmark' -PeerPath 'a $peer''s path' -Suite 'one, two', three |
            Should -Be '== Build', '== Benchmark', 'a $peer''s path|one|two|three'
    }

    It 'fails when a step does' {
        Set-Content "$sandbox/tests/Benchmarks/Invoke-Benchmark.ps1" 'throw "slow"'

        (Invoke-BuildScript Benchmark, Test)[-1] | Should -Be 'Benchmark failed.'
        $LASTEXITCODE | Should -Be 1
    }

    It 'refuses an unknown task before it runs any' {
        { Invoke-BuildScript Test, Publish } | Should -Throw "There is no task 'Publish'. Choose from Build, Test,*"
    }
}
