BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $example = "$PSScriptRoot/../../docs/examples/Invoke-TemplateModel.ps1"
    function Get-Deflection($Point) {
        $modulus = $Point.material -eq 'steel' ? 210e9 : 70e9
        $inertia = [math]::Pow($Point.depth, 4) / 12
        $Point.load * [math]::Pow($Point.length, 3) / (3 * $modulus * $inertia)
    }
}

Describe 'The template example' {
    BeforeAll {
        $job = @{ WorkPath = Join-Path $TestDrive 'a beam'; MaximumEvaluation = 12; ThrottleLimit = 2; Seed = 3 }
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $run = & $example @job -WarningAction SilentlyContinue
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        $tooBent, $solved = $run.Points.Where({ (Get-Deflection $_) -gt 0.015 * $_.length }, 'Split')
    }

    It 'gets the deflection of the beam formula' {
        $solved.Count | Should -BeGreaterThan 4
        foreach ($point in $solved) {
            [math]::Abs($point.Deflection / 1000 / (Get-Deflection $point) - 1) | Should -BeLessThan 1e-12
        }
    }

    It 'records the points at which the solver gives up, and keeps only their folders' {
        $tooBent.Count | Should -BeGreaterThan 0
        $run.Failures.load | Should -Be $tooBent.load
        $logs = @(Get-ChildItem $job.WorkPath -Directory | ForEach-Object { Get-Content "$_/log.txt" -Raw })
        $logs | Should -HaveCount $tooBent.Count
        $logs | Should -BeLike '*too large*'
    }

    It 'resumes without starting the solver' {
        (& $example @job -WarningAction SilentlyContinue).StoredRun | Should -Be $run.StoredRun
        @(Get-ChildItem $job.WorkPath -Directory) | Should -HaveCount $tooBent.Count
    }
}
