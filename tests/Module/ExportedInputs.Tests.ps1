BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule 61 2 20
    $shifts = @{ Seed = 1; ShiftCount = 4 }

    function Get-Exported([hashtable] $Given, $Of = $rule) {
        $Of | Export-LatticePoint "$TestDrive/points.csv" @Given @shifts
        Import-Csv "$TestDrive/points.csv"
    }
}

Describe 'Values that come back without their inputs' {
    It 'get no guarantee under <Name>' -ForEach @(
        @{ Name = 'a lognormal'; Column = 'a'; Given = @{ Variable = @{ a = 'LogNormal(0, 3)'; b = 'U(0, 1)' } } }
        @{ Name = 'normals'; Column = 'a'; Given = @{ Variable = @{ a = 'Normal(0, 1)' } } }
        @{ Name = 'a count'; Column = 'a'; Given = @{ Variable = @{ a = 'Poisson(3)' } } }
        @{ Name = 'a covariance'; Column = 'x1'; Given = @{ Covariance = (1, 0.5), (0.5, 1) } }
        @{ Name = 'a narrow box'; Column = 'x1'; Given = @{ LowerLimit = 1e12; UpperLimit = 1e12 + 1 } }
        @{
            Name   = 'correlated uniforms'
            Column = 'a'
            Given  = @{ Variable = @{ a = 'U(0, 1)'; b = 'U(0, 1)' }; Correlation = @{ 'a,b' = 0.5 } }
        }
    ) {
        $estimate = Get-Exported $Given | Measure-LatticeIntegral $rule -Property $Column -WarningVariable said 3>$null
        $estimate.ErrorBound | Should -BeNullOrEmpty
        "$said" | Should -BeLike 'There is no ErrorBound*'
    }

    It 'get the volume and the guarantee of the box to <Upper>' -ForEach @(@{ Upper = 3, 4 }, @{ Upper = -3, 4 }) {
        $box = @{ LowerLimit = 1; UpperLimit = $Upper }
        $direct = $rule | Invoke-LatticeIntegration { $_[0] } @box @shifts
        $estimate = Get-Exported $box | Measure-LatticeIntegral $rule -Property x1 -WarningAction Stop
        $estimate.Estimate, $estimate.ErrorBound | Should -Be $direct.Estimate, $direct.ErrorBound
        $estimate.ErrorBound | Should -BeGreaterThan 0
    }

    It 'keep the guarantee of a Gaussian rule' {
        $gaussian = New-LatticeRule 61 1 2 -Space Gaussian -GrowthRate 0
        $normal = @{ Variable = @{ a = 'Normal(5, 1)' } }
        (Get-Exported $normal $gaussian | Measure-LatticeIntegral $gaussian -Property a).ErrorBound |
            Should -Be ($gaussian | Invoke-LatticeIntegration { $_[0] } @normal @shifts).ErrorBound
    }

    It 'get their weights under infinite limits, through the pipeline too' {
        $limits = @{ LowerLimit = 0, 2; UpperLimit = 'inf', 0 }
        $job = @{ Rule = $rule; WarningAction = 'Ignore'; ErrorAction = 'Stop' }
        $value = @{ Name = 'Value'; Expression = { [math]::Exp(-$_.Coordinates[0]) } }
        $values = $rule | Get-LatticePoint @limits @shifts | Select-Object *, $value
        [math]::Abs(($values | Measure-LatticeIntegral @job).Estimate + 2) | Should -BeLessThan 0.02
        ($values | Measure-LatticeIntegral @job @limits) | Should -Be ($values | Measure-LatticeIntegral @job)
        { $values | Select-Object ShiftIndex, Index, Value | Measure-LatticeIntegral @job @limits } |
            Should -Throw '*weight*InputKind*'
    }

    It 'are refused under other inputs than the points had' {
        $job = @{ Rule = $rule; Property = 'x1'; ErrorAction = 'Stop' }
        $rows = Get-Exported @{ LowerLimit = 0; UpperLimit = 2 }
        { $rows | Measure-LatticeIntegral @job -LowerLimit 0 -UpperLimit 3 } | Should -Throw "*'Uniform*4'*'Uniform*9'*"
        $rows[9].InputKind = 'Other'
        { $rows | Measure-LatticeIntegral @job } | Should -Throw '*InputKind of record 10*'
    }
}

Describe 'Exported labels' {
    It 'stay text in a CSV file, and are explained for a .npy file' {
        $labels = @{ Variable = @{ a = 'Discrete("=1+1", "a, b")' } }
        (Get-Exported $labels).a | Sort-Object -Unique | Should -Be "'=1+1", 'a, b'
        $rule | Export-LatticePoint "$TestDrive/points.npy" @labels -Seed 1 -WarningVariable said 3>$null
        "$said" | Should -BeLike '*same inputs*0 for =1+1, 1 for a, b*'
    }
}
