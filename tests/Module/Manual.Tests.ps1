BeforeDiscovery {
    $root = Convert-Path "$PSScriptRoot/../.."
    $pages = @(
        'README.md'
        Get-ChildItem "$root/docs" -Filter *.md -Recurse -Name | ForEach-Object { "docs/$_" -replace '\\', '/' }
    )

    # A cmdlet's examples run with its help, and the images have a test of their own.
    Import-Module "$root/src/Build/Help/Markdown.psm1"
    $walkthroughs = @(
        'README.md'
        $pages -match '^docs/(?!cmdlets/|images/)' |
            Where-Object { Read-PowerShellBlock "$root/$_" | Where-Object Runs }
    )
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
            'Import-Module ./LatticeQmc.psd1'
            Read-PowerShellBlock "$root/$Page" | Where-Object Runs |
                ForEach-Object { ". {`n$($_.Code)`n} | Out-String -Width 72" }
        ) | Set-Content $script

        $output = Invoke-Pwsh -NoProfile -NonInteractive -WorkingDirectory $folder -File $script 2>&1
        if ($LASTEXITCODE) { throw "$Page failed:`n$($output | Select-Object -Last 15 | Out-String)" }
        @{ Folder = $folder; Lines = "$($output | Out-String)" -split '\r?\n' }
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
        $targets | Where-Object { -not (Test-Path -LiteralPath (Join-Path (Split-Path $page) $_)) } |
            Should -BeNullOrEmpty
    }
}

Describe 'Following a page' {
    It 'runs <_> from top to bottom' -ForEach $walkthroughs {
        Read-PowerShellBlock "$root/$_" | Where-Object Runs | Should -Not -BeNullOrEmpty
        { Invoke-Page $_ } | Should -Not -Throw
    }

    It 'shows real output in <_>' -ForEach 'README.md', 'docs/about_LatticeQmc.md', 'docs/models.md' {
        $tables = [regex]::Matches((Get-Content "$root/$_" -Raw), '(?s)```text\r?\n(.*?)\r?\n```')
        $shown = $tables | ForEach-Object { $_.Groups[1].Value -split '\r?\n' -replace '\s+', ' ' } |
            ForEach-Object Trim
        $printed = (Invoke-Page $_).Lines -replace '\s+', ' ' | ForEach-Object Trim

        $shown.Count | Should -BeGreaterThan 2
        $shown | Where-Object { $_ -cnotin $printed } | Should -BeNullOrEmpty
    }
}

Describe 'The pictures' {
    BeforeAll { $folder = (Invoke-Page 'docs/images/README.md').Folder }

    It 'redraws <_> with the same text' -ForEach 'importance.svg', 'convergence.svg' {
        $drawn, $kept = "$folder/docs/images/$_", "$root/docs/images/$_" | Get-Item

        $drawn.LastWriteTimeUtc | Should -BeGreaterThan $kept.LastWriteTimeUtc
        ([xml](Get-Content $drawn -Raw)).svg.InnerText | Should -BeExactly ([xml](Get-Content $kept -Raw)).svg.InnerText
    }
}

Describe 'A script that users run' {
    It 'shows its help: <_>' -ForEach @(
        'build.ps1'; Get-ChildItem "$root/docs/examples" -Filter *.ps1 -Name | ForEach-Object { "docs/examples/$_" }
    ) {
        (Get-Help (Join-Path $root $_)).Synopsis | Should -Match '^[A-Z][^\[]+\.$'
    }
}
