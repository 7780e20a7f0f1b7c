BeforeDiscovery {
    Import-Module "$PSScriptRoot/../../src/Build/Help/Markdown.psm1"
    $cmdlets = foreach ($name in (Import-PowerShellDataFile "$PSScriptRoot/../../LatticeQmc.psd1").CmdletsToExport) {
        $page = "$PSScriptRoot/../../docs/cmdlets/$name.md"
        @{ Name = $name; Page = $page; Examples = @(if (Test-Path $page) { Read-PowerShellBlock $page }) }
    }
}

BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest, "$PSScriptRoot/../../src/Build/Help/Markdown.psm1"
}

Describe 'The help of <Name>' -ForEach $cmdlets {
    BeforeAll {
        $command = Get-Command $Name -Module LatticeQmc
        $help = Get-Help $Name -Full
        $parameters = $command.Parameters.Keys |
            Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object
    }

    It 'has a page with the usual sections' {
        $Page | Should -Exist
        $outline = Read-MarkdownPage $Page
        $outline.Title | Should -BeExactly $Name
        $outline.Sections.Title -ne 'Notes' |
            Should -BeExactly 'Description', 'Examples', 'Parameters', 'Inputs', 'Outputs', 'Related links'
    }

    It 'has a synopsis, a description, inputs and links' {
        $help.Synopsis | Should -BeExactly (Read-MarkdownPage $Page).Blocks[0].Text
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $help.InputTypes.InputType.Description.Text | Should -Not -BeNullOrEmpty
        $help.RelatedLinks.NavigationLink.LinkText | Should -Not -BeNullOrEmpty
    }

    It 'describes every parameter' {
        $described = $help.Parameters.Parameter | Where-Object { $_.Description.Text } | ForEach-Object Name
        $parameters | Where-Object { $_ -notin $described } | Should -BeNullOrEmpty
    }

    It 'describes no parameter that is gone' {
        $headings = ((Read-MarkdownPage $Page).Sections | Where-Object Title -EQ 'Parameters').Sections.Title
        $headings | Where-Object { $_.TrimStart('-') -cnotin $parameters } | Should -BeNullOrEmpty
    }

    It 'describes every output type' {
        $command.OutputType | Should -Not -BeNullOrEmpty
        $described = $help.ReturnValues.ReturnValue | Where-Object { $_.Description.Text } |
            ForEach-Object { $_.Type.Name }
        $command.OutputType.Name | Where-Object { $_ -notin $described } | Should -BeNullOrEmpty
    }

    It 'shows the syntax of every parameter set' {
        @($help.Syntax.SyntaxItem).Count | Should -Be $command.ParameterSets.Count
    }

    It 'shows the examples of its page, each explained' {
        $help.Examples.Example | Should -Not -BeNullOrEmpty
        foreach ($example in $help.Examples.Example) {
            $example.Code | Should -BeIn $Examples.Code
            $example.Remarks.Text | Should -Not -BeNullOrEmpty
        }
    }

    It 'runs the example at line <Line>' -ForEach @($Examples | Where-Object Runs) -AllowNullOrEmptyForEach {
        $folder = New-Item (Join-Path $TestDrive "$Name-$Line") -ItemType Directory
        $state = [initialsessionstate]::CreateDefault2()
        $state.ImportPSModule($manifest)
        $shell = [powershell]::Create($state)
        try {
            $null = $shell.AddCommand('Set-Location').AddParameter('LiteralPath', $folder.FullName).Invoke()
            $shell.Commands.Clear()
            $null = $shell.AddScript($Code).AddCommand('Out-String').Invoke()
            $shell.Streams.Error | Should -BeNullOrEmpty
            $shell.Streams.Warning | Should -BeNullOrEmpty
        }
        finally {
            $shell.Dispose()
        }
    }
}

Describe 'about_LatticeQmc' {
    BeforeAll { $topic = Get-Help about_LatticeQmc }

    It 'is found, with its synopsis' {
        $topic.Synopsis | Should -BeLike 'Studies a costly model*guaranteed error.'
    }

    It 'names <Name>' -ForEach $cmdlets {
        $topic | Should -Match "- ${Name}: "
    }

    It 'fits 80 columns' {
        $topic -split '\r?\n' | Where-Object Length -GT 80 | Should -BeNullOrEmpty
    }
}
