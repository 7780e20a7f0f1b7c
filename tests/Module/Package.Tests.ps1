BeforeDiscovery {
    . "$PSScriptRoot/Support/Platform.ps1"
    $cannotBuild = (Test-Missing Sdk) -or (Test-Missing Clone)
}

BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    $module = Import-Module "$root/LatticeQmc.psd1" -PassThru
    . "$root/src/Build/Pwsh.ps1"
}

Describe 'The manifest' {
    It 'has the version of the assemblies' {
        [LatticeQmc.LatticeRule].Assembly.GetName().Version.ToString(3) | Should -Be "$($module.Version)"
    }

    It 'lists exactly the cmdlets that exist, which autoloading relies on' {
        $compiled = $module.ImplementingAssembly.GetTypes().ForEach{
            $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
        }
        (Import-PowerShellDataFile "$root/LatticeQmc.psd1").CmdletsToExport | Sort-Object |
            Should -Be ($compiled.ForEach{ "$($_.VerbName)-$($_.NounName)" } | Sort-Object)
    }
}

# A clone holds only what is committed, so these also catch a file that was never added.
Describe 'A clone of a git URL, under a path with a comma and brackets' -Skip:$cannotBuild {
    BeforeAll {
        # Runs a command as a user with this home folder. Only NuGet's cache is kept, to save the downloads.
        function Invoke-AsUser([string] $UserHome, [string] $Command) {
            $start = New-PwshStartInfo '-NoProfile', '-NonInteractive', '-Command',
                "`$ErrorActionPreference = 'Stop'; $Command"
            $start.WorkingDirectory = [IO.Directory]::CreateDirectory($UserHome).FullName
            $start.RedirectStandardOutput = $start.RedirectStandardError = $true
            @($start.Environment.Keys) -match '^(XDG_.*|PSModulePath)$' |
                ForEach-Object { $null = $start.Environment.Remove($_) }
            $start.Environment['DOTNET_CLI_HOME'] = $env:DOTNET_CLI_HOME ?? $HOME
            $start.Environment['HOME'] = $UserHome
            # A build server would outlive the build and hold the pipes open.
            $start.Environment['MSBUILDDISABLENODEREUSE'] = '1'
            $start.Environment['UseSharedCompilation'] = 'false'

            $process = [Diagnostics.Process]::Start($start)
            $errors = $process.StandardError.ReadToEndAsync()
            $output = $process.StandardOutput.ReadToEnd().Trim()
            $process.WaitForExit()
            if ($process.ExitCode) { throw "$Command failed:`n$output`n$($errors.Result)" }
            $output
        }

        $builder = Join-Path $TestDrive 'builder'
        $clone = Join-Path $builder 'Team, Inc [old]/my clone'
        git -c advice.detachedHead=false clone --quiet ([uri]::new($root, [UriKind]::Absolute).AbsoluteUri) $clone
        $asBefore7410 = 'function Compress-PSResource { throw "This host has no Compress-PSResource." }'
        $task = $IsWindows ? 'Package' : 'Install'
        $null = Invoke-AsUser $builder "$asBefore7410; & './Team, Inc [old]/my clone/build.ps1' $task"
        $changes = git -C $clone status --porcelain

        $repository = New-Item (Join-Path $TestDrive 'repository') -ItemType Directory
        $package = Get-ChildItem -LiteralPath "$clone/artifacts" -Filter *.nupkg |
            Copy-Item -Destination $repository -PassThru
        $unpacked = Join-Path $TestDrive 'unpacked'
        [IO.Compression.ZipFile]::ExtractToDirectory($package, $unpacked)

        $smoke = Copy-Item "$PSScriptRoot/Support/Invoke-Smoke.ps1" $TestDrive -PassThru
        $expected = & $smoke $TestDrive
    }

    It 'stays clean through the build' {
        $changes | Should -BeNullOrEmpty
    }

    It 'imports where it is, with its help and its views' {
        $command = "Import-Module './Team, Inc [old]/my clone/LatticeQmc.psd1'; & ../Invoke-Smoke.ps1 `$PWD"
        Invoke-AsUser $builder $command | Should -BeExactly $expected
    }

    It 'makes one package, named for its version' {
        $package.Name | Should -Be "LatticeQmc.$($module.Version).nupkg"
    }

    It 'gives every bundled library its copyright and licence' {
        $libraries = (Get-ChildItem "$unpacked/module" -Filter *.dll -Recurse).Name -notlike 'LatticeQmc*'
        $notices = (Get-Content "$unpacked/ThirdPartyNotices.txt" -Raw) -split '-{79}'

        $libraries | Should -Contain 'OxyPlot.dll'
        foreach ($library in $libraries) {
            $notices -like "*$library*" | Should -Match '(?s)Copyright \(c\) \w.*Permission is hereby granted'
        }
    }

    It 'bundles neither PowerShell nor symbols' {
        (Get-ChildItem $unpacked -Recurse).Name -match '^System\.Management\.Automation|\.pdb$' | Should -BeNullOrEmpty
    }

    # The twin for Windows is ./build.ps1 WindowsInstall.
    Context 'for a user with an empty home folder' -Skip:(Test-Missing Unix 'Windows would change the real one') {
        It 'installs over an earlier copy, and leaves no repository registered' {
            $installed = "$builder/.local/share/powershell/Modules/LatticeQmc/$($module.Version)/module/LatticeQmc.dll"
            Set-Content $installed 'damaged'

            $null = Invoke-AsUser $builder "& './Team, Inc [old]/my clone/build.ps1' Install"

            (Get-FileHash $installed).Hash | Should -Be (Get-FileHash -LiteralPath "$clone/module/LatticeQmc.dll").Hash
            Invoke-AsUser $builder '(Get-PSResourceRepository).Name' | Should -Not -Match 'LatticeQmc'
        }

        It 'autoloads and works once the clone is gone' {
            Remove-Item -LiteralPath $clone -Recurse -Force
            Invoke-AsUser $builder '& ../Invoke-Smoke.ps1 $PWD' | Should -BeExactly $expected
        }

        It 'has its about topic before it is imported' {
            Invoke-AsUser $builder 'Get-Help about_LatticeQmc' | Should -Match 'guarantee'
        }

        It 'uninstalls' {
            Invoke-AsUser $builder 'Uninstall-PSResource LatticeQmc; @(Get-Module LatticeQmc -ListAvailable).Count' |
                Should -Be '0'
        }

        It 'installs from a folder repository' {
            $user = Join-Path $TestDrive 'user'
            $null = Invoke-AsUser $user 'Register-PSResourceRepository -Name Packages -Uri ../repository -Trusted
                Install-PSResource LatticeQmc -Repository Packages'
            Invoke-AsUser $user '& ../Invoke-Smoke.ps1 $PWD' | Should -BeExactly $expected
        }
    }
}
