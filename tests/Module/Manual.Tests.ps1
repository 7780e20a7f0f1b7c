BeforeDiscovery {
    $root = Convert-Path "$PSScriptRoot/../.."
    $pages = @('README.md'; Get-ChildItem "$root/docs" -Filter *.md -Recurse -Name | ForEach-Object { "docs/$_" -replace '\\', '/' })

    # A cmdlet's examples run with its help, and the images have a test of their own.
    Import-Module "$root/src/Build/Help/Markdown.psm1"
    $walkthroughs = @('README.md'; $pages -match '^docs/(?!cmdlets/|images/)' | Where-Object { Read-PowerShellBlock "$root/$_" | Where-Object Runs })
}

BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    Import-Module "$root/src/Build/Help/Markdown.psm1"
    . "$root/src/Build/Pwsh.ps1"

    # As a reader would: the page's blocks in order, in one new session, in a folder that holds the built module.
    function Invoke-Page([string] $Page) {
        $folder = New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory
        Copy-Item "$root/LatticeQmc.psd1", "$root/module", "$root/en-US", "$root/docs" $folder -Recurse
        $script = Join-Path $TestDrive 'page.ps1'
        @(
            '$ErrorActionPreference = $WarningPreference = "Stop"'
            # Only the README has to show the import.
            if ($Page -ne 'README.md') { 'Import-Module ./LatticeQmc.psd1' }
            (Read-PowerShellBlock "$root/$Page" | Where-Object Runs).Code
        ) | Set-Content $script

        $output = Invoke-Pwsh -NoProfile -NonInteractive -WorkingDirectory $folder -File $script 2>&1
        if ($LASTEXITCODE) { throw "$Page failed:`n$($output | Select-Object -Last 15 | Out-String)" }
        $folder
    }
}

Describe '<_>' -ForEach $pages {
    BeforeAll { $page = Join-Path $root $_ }

    It 'has PowerShell blocks that parse' {
        $faults = foreach ($block in Read-PowerShellBlock $page) {
            $parseErrors = $null
            $null = [Management.Automation.Language.Parser]::ParseInput($block.Code, [ref] $null, [ref] $parseErrors)
            $parseErrors | ForEach-Object { "line $($block.Line): $($_.Message)" }
        }
        $faults | Should -BeNullOrEmpty
    }

    It 'links only to files that exist' {
        $targets = @(Read-LinkTarget $page) -notmatch '^(https?:|#)' -replace '#.*'
        $targets | Where-Object { -not (Test-Path -LiteralPath (Join-Path (Split-Path $page) $_)) } | Should -BeNullOrEmpty
    }
}

Describe 'Following a page' {
    It 'runs <_> from top to bottom' -ForEach $walkthroughs {
        Read-PowerShellBlock "$root/$_" | Where-Object Runs | Should -Not -BeNullOrEmpty
        { Invoke-Page $_ } | Should -Not -Throw
    }

    It 'redraws the plot of the README with the same text' {
        $folder = Invoke-Page 'docs/images/README.md'
        $drawn, $kept = "$folder/docs/images/convergence.svg", "$root/docs/images/convergence.svg" | Get-Item

        $drawn.LastWriteTimeUtc | Should -BeGreaterThan $kept.LastWriteTimeUtc
        ([xml](Get-Content $drawn -Raw)).svg.InnerText | Should -BeExactly ([xml](Get-Content $kept -Raw)).svg.InnerText
    }
}

Describe 'A script that users run' {
    It 'shows its help: <_>' -ForEach @('build.ps1'; Get-ChildItem "$root/docs/examples" -Filter *.ps1 -Name | ForEach-Object { "docs/examples/$_" }) {
        (Get-Help (Join-Path $root $_)).Synopsis | Should -Match '^[A-Z][^\[]+\.$'
    }
}
