BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Default views in <_>' -ForEach 'en-US', 'de-DE' {
    BeforeAll {
        $culture = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $_
    }

    AfterAll { [cultureinfo]::CurrentCulture = $culture }

    It 'shows <Kind>' -ForEach @(
        @{
            Kind = 'a rule'
            Item = { New-LatticeRule 251 100 'j^-2' }
            Row  = 'Direct +251 +100 +1\.85e-03 +1\.85e-03 +\{1, '
        }
        @{ Kind = 'a lambda'; Item = { New-LatticeRule 10 1 1 -Lambda 0.75 }; Row = 'Cbc +10 +1 +4\.08e-02 .* 0\.750 ' }
        @{
            Kind = 'a bound'
            Item = { New-LatticeRule 10 1 1 | Measure-ErrorBound }
            Row  = 'Direct +10 +1 +4\.08e-02 +2\.89e-02 +4\.08e-02'
        }
        @{
            Kind = 'a rule from a job'
            Item = {
                [psobject] [Management.Automation.PSSerializer]::Deserialize(
                    [Management.Automation.PSSerializer]::Serialize((New-LatticeRule 10 1 1))
                )
            }
            Row  = 'Direct +10 +1 +4\.08e-02'
        }
        @{
            Kind = 'a fit'
            Item = { New-LatticeRule 10, 100 1 1 | Measure-LatticeConvergence }
            Row  = 'ErrorBound +1\.000 +4\.08e-01 +2'
        }
    ) {
        & $Item | Out-String -Width 120 | Should -Match $Row
    }

    It 'keeps the guarantee in 80 columns, and the exact sequences out of a list' {
        $rule = New-LatticeRule 10 1 1
        $rule | Out-String -Width 80 | Should -Match '4\.08e-02'
        $rule | Measure-ErrorBound | Out-String -Width 80 | Should -Match '4\.08e-02 +2\.89e-02'
        $rule | Measure-ErrorBound | Out-String -Width 80 | Should -Not -Match '…'
        $list = $rule | Format-List | Out-String
        $list | Should -Match 'GeneratingVector'
        $list | Should -Not -Match 'ExactSequences'
    }
}

Describe 'A narrow console' {
    BeforeAll {
        $rule = New-LatticeRule 997 100 'j^-2'
        function Get-Line([object] $Item, [int] $Width) { ($Item | Out-String -Width $Width) -split '\r?\n' -ne '' }
    }

    It 'drops whole columns of <Kind>, and cuts no number, at any width' -ForEach @(
        @{ Kind = 'a rule'; Item = { Find-OptimalLambda 997 10 'j^-2' } }
        @{ Kind = 'a named second-order rule'; Item = { New-LatticeRule 997 10 'j^-2' -Smoothness 2 -Name heat } }
        @{ Kind = 'a bound'; Item = { $rule | Measure-ErrorBound } }
        @{ Kind = 'a sensitivity'; Item = { Measure-LatticeSensitivity { $_[0] } -Dimension 1 -MaximumEvaluation 500 } }
        @{ Kind = 'a point'; Item = { $rule | Get-LatticePoint -First 1 -Seed ([long]::MaxValue) } }
        @{
            Kind = 'an estimate'
            Item = { $rule | Invoke-LatticeIntegration { -1e-100 * $_[0] } -ShiftCount 2 -Seed 1 }
        }
    ) {
        $shown = & $Item
        $header, $null, $row = Get-Line $shown 500
        $whole = -split "$header $row …"
        $faults = foreach ($width in 20..130) {
            $lines = Get-Line $shown $width
            $cut = -split "$($lines[0]) $($lines[2])" | Where-Object { $_ -cnotin $whole }
            if ($cut -or $lines.Count -ne 3) { "at ${width}: $lines" }
        }
        $faults | Should -BeNullOrEmpty
    }

    It 'leaves out an empty column before one that has a figure' {
        -split (Get-Line $rule 60)[0] | Should -Be 'Method', 'PointCount', 'Dimension', 'ErrorBound', 'WorstCaseError'
    }

    It 'shows a name and a promise only where there is one, and repeats the header only for other columns' {
        $rules = $rule, (Invoke-DoubleCbc 31 2 1), (New-LatticeRule 31 2 1 -Space Gaussian -GrowthRate 0 -Name "a`nb")
        $lines = Get-Line $rules 120
        $lines | Should -HaveCount 7
        $lines[0] | Should -Not -Match 'Name|Space|Smoothness|Transform'
        $lines[4] | Should -Match '^Name .* Space .* Transform'
        $lines[6] | Should -Match '^a b +Direct +31 +2 .* Gaussian .* Normal'
    }

    It 'keeps two tables apart that are written at once' {
        $text = $rule, $rule | ForEach-Object { $null = $_ | Measure-ErrorBound | Out-String -Width 30; $_ } |
            Out-String -Width 80
        $text -split '\r?\n' -match 'Direct' | Sort-Object -Unique | Should -BeExactly (Get-Line $rule 80)[2]
    }

    It 'shows every column to Format-Table' {
        $rule | Format-Table | Out-String -Width 200 |
            Should -Match 'Direct +997 +100 +4\.75e-04 +Cube +1 +4\.75e-04 +None'
    }
}

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'New-LatticeRule -DerivativeBound j'; Offers = "'j^-2'", "'j^-3'" }
        @{ Line = "Measure-ErrorBound -Weight '0.5"; Offers = "'0.5^j'" }
        @{ Line = 'Invoke-DoubleCbc -OrderBound '; Offers = "'(l!)^2'", "'l!'", "'l'", "'1'" }
        @{ Line = 'Measure-LatticeConvergence -Property w'; Offers = 'WeightedBound', 'WorstCaseError' }
    ) {
        (TabExpansion2 $Line).CompletionMatches.CompletionText | Should -Be $Offers
    }

    It 'offers only formulas that work, and files too' {
        foreach ($parameter in 'Weight', 'OrderWeight') {
            foreach ($formula in (TabExpansion2 "New-LatticeRule -$parameter ").CompletionMatches.ListItemText) {
                $weights = @{ $parameter = $formula }
                (New-LatticeRule 7 2 @weights).WorstCaseError | Should -BeGreaterThan 0
            }
        }
        Set-Content TestDrive:/bounds.csv 1
        (TabExpansion2 'New-LatticeRule -DerivativeBound TestDrive:/bou').CompletionMatches.ListItemText |
            Should -Be 'bounds.csv'
    }
}

Describe 'Long work' {
    BeforeAll { $shell = New-ModuleShell }

    BeforeEach {
        $shell.Commands.Clear()
        $shell.Streams.ClearStreams()
    }

    AfterAll { $shell.Dispose() }

    # Left alone, each of these would run for many minutes.
    It 'shows progress and stops on Ctrl+C in <_>' -ForEach @(
        'New-LatticeRule 1048573 1e5 0.01'
        'Invoke-DoubleCbc 1048573 1e5 0.01'
        'Find-OptimalLambda 1048573 1e5 0.01'
        'New-LatticeRule 4GB -GeneratingVector (1..1000) | Measure-ErrorBound -DerivativeBound 0.1'
    ) {
        $running = $shell.AddScript($_).BeginInvoke()
        $patience = [Diagnostics.Stopwatch]::StartNew()
        while ($shell.Streams.Progress.Count -eq 0 -and -not $running.IsCompleted) {
            if ($patience.Elapsed.TotalSeconds -ge 60) { break }
            Start-Sleep -Milliseconds 20
        }
        $stopped = $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000)

        $stopped | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Error | Should -BeNullOrEmpty
        $_ | Should -BeLike "*$($shell.Streams.Progress[0].Activity) *"
        $shell.Streams.Progress[0].PercentComplete | Should -BeIn (0..99)
    }

    It 'stops on Ctrl+C in <_>' -ForEach @(
        'New-LatticeRule 31 1e5 { Start-Sleep 1; 1 }'
        '@{ PointCount = 4GB; GeneratingVector = 1..1000; Method = "Given"; DerivativeBound = 0.1 } | ' +
            'Measure-ErrorBound'
    ) {
        $null = $shell.AddScript($_).BeginInvoke()
        Start-Sleep -Milliseconds 500
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Error | Should -BeNullOrEmpty
    }
}
