BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 16 -Dimension 2

    function Get-Target([scriptblock] $Call) {
        $ErrorActionPreference = 'Stop'
        try { $null = & $Call } catch { return , $_.TargetObject }
        throw 'The call gave no error.'
    }
}

Describe 'The TargetObject of an error' {
    It 'is the value of -<Parameter>, which the message names' -ForEach @(
        @{ Parameter = 'DerivativeBound'; Value = 'j^'; Call = { New-LatticeRule 127 3 'j^' } }
        @{ Parameter = 'Dimension'; Value = 200000; Call = { New-LatticeRule 127 200000 } }
        @{ Parameter = 'ShiftCount'; Value = 1; Call = { Invoke-LatticeIntegration { 1 } -Dimension 2 -ShiftCount 1 } }
        @{
            Parameter = 'Weight'; Value = 'j^'
            Call = { Measure-ErrorBound -Rule $rule -Weight 'j^' }
        }
        @{
            Parameter = 'MaximumEvaluation'; Value = 2
            Call = { Measure-LatticeSensitivity { $_[0] } -Dimension 2 -MaximumEvaluation 2 }
        }
        @{
            Parameter = 'CheckpointPath'; Value = 'no/such/folder/a.run'
            Call = { $rule | Invoke-LatticeIntegration { $_[0] } -CheckpointPath 'no/such/folder/a.run' }
        }
        @{
            Parameter = 'PointCount'; Value = 5
            Call = { Measure-LatticeIntegral $rule -PointCount 5 -InputObject @() }
        }
        @{
            Parameter = 'Property'; Value = 'ErrorBound'
            Call = { $rule | Export-LatticePlot "$TestDrive/a.svg" -Kind Weight -Property ErrorBound }
        }
    ) {
        Get-Target $Call | ForEach-Object { $_ } | Should -Be $Value
    }

    It 'is the table of inputs, and not the function or the rule' {
        $inputs = @{ a = 'Normal(0, -1)' }

        Get-Target { Invoke-LatticeIntegration { $_[0] } -Variable $inputs } | Should -BeOfType ([hashtable])
        Get-Target { $rule | Get-LatticePoint -Variable $inputs } | Should -BeOfType ([hashtable])
    }

    It 'is the function that failed, also under a piped rule' {
        Get-Target { $rule | Invoke-LatticeIntegration { throw "at $_" } } | Should -BeOfType ([scriptblock])
    }

    It 'is the item that failed, among several' {
        Get-Target { 128, 127 | New-LatticeRule -Dimension 2 -MinimumPointCount 8 } | Should -Be 127
        Get-Target { New-LatticeRule 128, 127 -Dimension 2 -MinimumPointCount 8 } | Should -Be 127
    }

    It 'is the row that failed' {
        $rows = 'Name,PointCount,Dimension,DerivativeBound', 'good,31,2,1', 'bad,31,2,j^' | ConvertFrom-Csv

        (Get-Target { $rows | New-LatticeRule }).Name | Should -Be 'bad'
    }
}
