# The files hold New-AwkwardRun as a release stored it. Never regenerate them; add one for each new version.
BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $fixtures = "$PSScriptRoot/../Fixtures"
    $table = Import-Csv "$fixtures/run-points.version-1.csv"
}

Describe 'A stored run' {
    It 'opens whole from <File>, with the points that its model got' -ForEach @(
        @{ File = 'stored-run.version-1.clixml'; Reader = 'Import-Clixml' }
        @{ File = 'model.version-3.checkpoint'; Reader = 'Import-LatticeRun' }
    ) {
        $run = & $Reader "$fixtures/$File"

        $run.Name, $run.Seed, "$($run.Method)", $run.Evaluations | Should -Be 'beam', 7, 'Network', 100
        $run.Inputs + $run.Outputs | Should -Be 'x', 'kind', 'n', 'g', 'Mass', 'Force'
        $run.Points.x | Should -Be ([double[]] $table.x)
        $run.Points.kind | Should -Be $table.kind
        $run.Failures.Index | Should -Be ($table | Where-Object Mass -EQ '').Index
        $run.Failures.Error | Select-Object -Unique | Should -BeLike '*It broke.*'
        $wrong = $run.Points | Where-Object x -LE 0.97 | Where-Object {
            $_.Force -ne $_.g * $_.x -or $_.Mass -ne $_.x * $_.n * ($_.kind -eq 'steel' ? 8 : 1)
        }
        $wrong | Should -BeNullOrEmpty
    }

    It 'is found in the table of its points' {
        $WarningPreference = 'SilentlyContinue'
        $stored = Import-Clixml "$fixtures/stored-run.version-1.clixml" | Measure-LatticeIntegral

        $means = $table | Measure-LatticeIntegral

        $means.Seed | Should -Be 7, 7
        $means.Estimate | Should -Be $stored.Estimate
    }
}
