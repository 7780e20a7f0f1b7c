BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RunHelpers.ps1"
}

Describe 'Import-LatticeRun' {
    It 'reads a finished run, with its failures and its answers' {
        $run = New-AwkwardRun @{ CheckpointPath = "$TestDrive/whole.run" }

        $read = Import-LatticeRun "$TestDrive/whole.run"

        $read.StoredRun | Should -BeExactly $run.StoredRun
        Get-Answer $read | Should -BeExactly (Get-Answer $run)
    }

    It 'reads a run that an error ended' {
        $calls = [Collections.Generic.List[double]]::new()
        $model = { param($a, $b) if ($calls.Count -eq 80) { throw 'No licence.' } $calls.Add($a); $a + 2 * $b }
        $options = @{ Variable = $normalInputs; MaximumEvaluation = 200; Seed = 1 }
        { Invoke-LatticeModel $model @options -CheckpointPath "$TestDrive/part.run" -ErrorAction Stop } | Should -Throw

        $read = Import-LatticeRun "$TestDrive/part.run"

        $read.Evaluations | Should -BeIn (64..80)
        $read.Points.Value | Should -Be (New-NormalRun $read.Evaluations).Points.Value
    }

    It 'reads a run with holes, which then survives a file and a table' {
        $null = New-NormalRun 100 @{ CheckpointPath = "$TestDrive/holes.run" }
        $lines = Get-Content "$TestDrive/holes.run"
        $lines[0], $lines[2..($lines.Count - 1)] | Set-Content "$TestDrive/holes.run"

        $read = Import-LatticeRun "$TestDrive/holes.run"

        $read.Points[0].Index | Should -BeGreaterThan 0
        $read.Points | Where-Object { $_.Value -ne $_.a + 2 * $_.b } | Should -BeNullOrEmpty
        $read | Export-Clixml "$TestDrive/holes.xml"
        (Import-Clixml "$TestDrive/holes.xml").Points.Index | Should -Be $read.Points.Index
        Get-Answer ($read.Points | ConvertTo-Csv | ConvertFrom-Csv) | Should -BeExactly (Get-Answer $read)
    }

    It 'takes wildcards, files and literal paths, and leaves the file as it was' {
        $null = New-NormalRun 10 @{ CheckpointPath = "$TestDrive/many[1].run" }
        $null = New-NormalRun 20 @{ CheckpointPath = "$TestDrive/many2.run" }
        $before = Get-FileHash "$TestDrive/many2.run"

        (Import-LatticeRun "$TestDrive/many*.run").Evaluations | Sort-Object | Should -Be 10, 20
        (Get-ChildItem $TestDrive -Filter many* | Import-LatticeRun).Evaluations | Sort-Object | Should -Be 10, 20
        (Import-LatticeRun -LiteralPath "$TestDrive/many[1].run").Evaluations | Should -Be 10
        (Get-FileHash "$TestDrive/many2.run").Hash | Should -Be $before.Hash
    }

    It 'names the byte order mark of a run that was saved again as <_>' -ForEach @(
        'utf8BOM', 'unicode', 'bigendianunicode', 'utf32'
    ) {
        $path = "$TestDrive/$_.run"
        $saved = Invoke-LatticeModel { $_[0] } -Dimension 1 -MaximumEvaluation 64 -CheckpointPath $path
        (Get-Content $path) | Set-Content $path -Encoding $_

        { Import-LatticeRun $path -ErrorAction Stop } | Should -Throw '-Path: *byte order mark*Set-Content*'
        (Get-Content $path) | Set-Content $path
        (Import-LatticeRun $path).Evaluations | Should -Be $saved.Evaluations
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a missing file'; Make = {}; Message = '*a missing file.run*' }
        @{ Name = 'an empty file'; Make = { New-Item $path }; Message = '*no value yet*' }
        @{ Name = 'another file'; Make = { Set-Content $path 'a,b' }; Message = '*not a checkpoint*' }
        @{
            Name = 'an integration'
            Make = { Invoke-LatticeIntegration { $_[0] } -Dimension 1 -MaximumEvaluation 300 -CheckpointPath $path }
            Message = '*holds no run*'
        }
    ) {
        $path = "$TestDrive/$Name.run"
        $null = & $Make

        { Import-LatticeRun $path -ErrorAction Stop } | Should -Throw "-Path: $Message"
    }
}
