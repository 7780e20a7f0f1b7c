BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Measure-LatticeConvergence' {
    It 'finds the exact law of one dimension, 1 / (n √6)' {
        $rules = New-LatticeRule 10, 100, 1000 1 1
        foreach ($fit in ($rules | Measure-LatticeConvergence), (Measure-LatticeConvergence -InputObject $rules)) {
            $fit.Property, $fit.Count | Should -Be 'ErrorBound', 3
            Assert-Near $fit.Rate 1 1e-12
            Assert-Near $fit.Constant (1 / [math]::Sqrt(6)) 1e-12
        }
    }

    It 'fits any figure of bounds' {
        $fit = New-LatticeRule 10, 100 1 1 | Measure-ErrorBound | Measure-LatticeConvergence AttainedError
        Assert-Near $fit.Constant (1 / [math]::Sqrt(12)) 1e-12
    }

    It 'fits a column added to rules' {
        $fit = New-LatticeRule 10, 100 1 1 | Select-Object *, @{ n = 'Seen'; e = { 3 / [math]::Sqrt($_.PointCount) } } |
            Measure-LatticeConvergence Seen
        Assert-Near $fit.Rate 0.5 1e-12
    }

    It 'does not trust the figure of a stored rule' {
        $stored = New-LatticeRule 10, 100 1 1 | ConvertTo-Json | ConvertFrom-Json
        $stored[1].ErrorBound = 1e-9
        Assert-Near ($stored | Measure-LatticeConvergence).Rate 1 1e-12
    }

    It 'reports each unusable item and fits the rest' {
        $items = @(New-LatticeRule 10, 100 1 1) + 'text' + (New-LatticeRule 50 1 -Weight 1) +
            [pscustomobject]@{ PointCount = 7; ErrorBound = 0 }
        $run = Invoke-Recorded { $items | Measure-LatticeConvergence }
        $run.Errors | Should -HaveCount 3
        $run.Output[0].Count | Should -Be 2
    }

    It 'needs two point counts' {
        Assert-Refused { New-LatticeRule 10, 10 1 1 | Measure-LatticeConvergence } '*2 different point counts*'
    }

    It "refuses a spreadsheet's row of totals" {
        $rows = 'PointCount,ErrorBound', '100,0.01', '200,0.005', '400,0.0025', '700,0.0175' | ConvertFrom-Csv
        Assert-Refused { $rows | Measure-LatticeConvergence } '-InputObject: the last row*totals*'
        Assert-Near ($rows[0..2] | Measure-LatticeConvergence).Rate 1 1e-12
    }
}
