BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $example = "$PSScriptRoot/../../docs/examples/Invoke-BatchJob.ps1"
}

Describe 'The batch job example' {
    BeforeAll {
        $folder = Join-Path $TestDrive 'a batch'
        $result = & $example -WorkPath $folder -PointCount 61 -Dimension 4 -ShiftCount 8 -JobCount 2 -Seed 3
    }

    It 'comes within three times its guarantee of the exact integral' {
        $exact = 1.0
        foreach ($j in 1..4) { $exact *= ([math]::Exp(1 / $j / $j) - 1) * $j * $j }
        $result.Evaluations | Should -Be (61 * 8)
        [math]::Abs($result.Estimate - $exact) | Should -BeLessThan (3 * $result.ErrorBound)
        $result.StandardError | Should -BeLessThan $result.ErrorBound
    }

    It 'gives the estimate of the same integration in one process' {
        $here = Import-LatticeRule "$folder/rule.json" |
            Invoke-LatticeIntegration -Integrand {
                [math]::Exp($_[0] + $_[1] / 4 + $_[2] / 9 + $_[3] / 16)
            } -ShiftCount 8 -Seed 3
        [math]::Abs($result.Estimate / $here.Estimate - 1) | Should -BeLessThan 1e-14
        $result.ErrorBound | Should -Be $here.ErrorBound
    }

    It 'refuses to collect over a lost job, and runs that job alone again' {
        $finished = (Get-Item "$folder/values-1.csv").LastWriteTimeUtc
        Remove-Item "$folder/values-2.csv"
        { & $example -WorkPath $folder -Step Collect } | Should -Throw '*missing*'
        (& $example -WorkPath $folder -Step Run, Collect).Estimate | Should -Be $result.Estimate
        (Get-Item "$folder/values-1.csv").LastWriteTimeUtc | Should -Be $finished
    }

    It 'does not prepare over the values of another run' {
        { & $example -WorkPath $folder -Seed 4 } | Should -Throw '*is not empty*'
    }
}
