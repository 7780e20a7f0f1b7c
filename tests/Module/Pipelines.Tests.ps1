BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Pipelines in <_>' -ForEach 'en-US', 'de-DE' {
    BeforeAll {
        $culture = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $cultureName = $_
        $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
        $rules = @(
            New-LatticeRule 61 120 '0.1*j^-2' -OrderBound '(l!)^2'
            New-LatticeRule 61 1200 '0.5^j'
            New-LatticeRule 61 6 { 1 / 3 / $_ } -OrderBound { [bigint]::Pow(10, 60 * $_) }
            New-LatticeRule 61 1 (1 / 3)
            New-LatticeRule 64 5 -Weight 'j^-2' -MinimumPointCount 8
            New-LatticeRule 61 3 -ProjectionWeight @{ '1' = 1 / 3; '1,3' = '1e-400' }
            New-LatticeRule 4GB -GeneratingVector 1, 4294967295
            Invoke-DoubleCbc 61 600 '0.5^j'
            Find-OptimalLambda 61 120 '0.1*j^-2' -OrderBound '(l!)^2'
        )
        $expected = $rules | Get-RuleText

        function Get-Stored([object] $Rule) { $Rule | ConvertTo-Json | ConvertFrom-Json }
    }

    AfterAll { [cultureinfo]::CurrentCulture = $culture }

    Context 'a travelled rule' {
        It 'is the same rule after <Journey>' -ForEach @(
            @{ Journey = 'JSON'; Send = { $rules | ConvertTo-Json | ConvertFrom-Json } }
            @{
                Journey = 'JSON with named methods, as tables'
                Send    = { $rules | ConvertTo-Json -EnumsAsStrings | ConvertFrom-Json -AsHashtable }
            }
            @{
                Journey = 'Clixml'
                Send    = { $rules | Export-Clixml TestDrive:/rules.xml; Import-Clixml TestDrive:/rules.xml }
            }
            @{ Journey = 'CSV'; Send = { $rules | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture } }
            @{
                Journey = 'ForEach-Object -Parallel'
                Send    = { $rules | ForEach-Object -Parallel { $_ } -ThrottleLimit 1 }
            }
            @{ Journey = 'serialisation inside another object'; Send = {
                    $rules |
                        ForEach-Object {
                            [Management.Automation.PSSerializer]::Deserialize(
                                [Management.Automation.PSSerializer]::Serialize([pscustomobject]@{ Rule = $_ }, 1)
                            ).Rule
                        }
                }
            }
        ) {
            $travelled = @(& $Send)
            $travelled | ForEach-Object { [LatticeQmc.LatticeRule] $_ } | Get-RuleText | Should -BeExactly $expected
            $travelled[-1] | Measure-ErrorBound | Get-RuleText |
                Should -BeExactly ($rules[-1] | Measure-ErrorBound | Get-RuleText)
            (Measure-ErrorBound -Rule $travelled[0]).ErrorBound | Should -Be $rules[0].ErrorBound
            $travelled[0] | New-LatticeRule -Dimension 125 | Get-RuleText |
                Should -BeExactly ($rules[0] | New-LatticeRule -Dimension 125 | Get-RuleText)
        }

        It 'is whole as the first release serialised it' {
            $rows = Get-Content "$PSScriptRoot/../Fixtures/serialised-rules.version-1.csv" | ConvertFrom-Csv
            $rows | Should -HaveCount 6
            foreach ($row in $rows) {
                $rule = [LatticeQmc.LatticeRule] $row
                "$($rule.Method)", $rule.ExactSequences | Should -BeExactly $row.Method, $row.ExactSequences
                $printed = [double]::Parse($row.WorstCaseError, [cultureinfo]::InvariantCulture)
                Assert-Near $rule.WorstCaseError $printed 1e-12
            }
        }

        It 'binds inside a job, and again on its way back' -Skip:(Test-Missing Jobs) {
            $returned = Start-Job {
                [cultureinfo]::CurrentCulture = $using:cultureName
                Import-Module $using:manifest
                $using:rules | ForEach-Object { [LatticeQmc.LatticeRule] $_ }
            } | Receive-Job -Wait -AutoRemoveJob
            $returned[0].PSObject.TypeNames[0] | Should -Be 'Deserialized.LatticeQmc.LatticeRule'
            $returned | ForEach-Object { [LatticeQmc.LatticeRule] $_ } | Get-RuleText | Should -BeExactly $expected
            ($returned[2] | Measure-ErrorBound).ErrorBound | Should -Be $rules[2].ErrorBound
        }

        It 'is measured in another runspace, where its script block gives no new term' {
            $run = Invoke-Recorded {
                $rules[2] | ForEach-Object -TimeoutSeconds 60 -Parallel {
                    Import-Module $using:manifest
                    $_ | Measure-ErrorBound
                    $_ | New-LatticeRule -Dimension 7
                }
            }
            $run.Output.ErrorBound | Should -Be $rules[2].ErrorBound
            $run.Errors | Should -HaveCount 1
            $run.Errors[0].Exception.Message | Should -BeLike '-*Bound: *another runspace*index 7*'
        }

        It 'needs its script block again to be extended' {
            $stored = Get-Stored (New-LatticeRule 61 3 { 1 / $_ })
            Assert-Refused { $stored | New-LatticeRule -Dimension 4 } '-DerivativeBound: only 3 values*'
            ($stored | New-LatticeRule -Dimension 4 -DerivativeBound { 1 / $_ }).DerivativeBound[3] | Should -Be 0.25
        }
    }

    Context 'an edited rule' {
        BeforeEach {
            $original = New-LatticeRule 61 3 'j^-2' -OrderBound 'l!'
            $stored = Get-Stored $original
        }

        It 'gets the guarantee of its new <Change>, and counts as given' -ForEach @(
            @{ Change = 'vector'; Edit = { $stored.GeneratingVector[1] = 1 }; Bound = 'j^-2'; Order = 'l!' }
            @{ Change = 'point count'; Edit = { $stored.PointCount = 59 }; Bound = 'j^-2'; Order = 'l!' }
            @{
                Change = 'length'
                Edit   = { $stored.GeneratingVector += 5; $stored.Dimension = 4 }
                Bound  = 'j^-2'
                Order  = 'l!'
            }
            @{ Change = 'term'; Edit = { $stored.DerivativeBound[1] = 2 }; Bound = 1, 2, (1 / 9); Order = 'l!' }
            @{ Change = 'formula'; Edit = { $stored.DerivativeBound = '2 / j' }; Bound = '2/j'; Order = 'l!' }
            @{ Change = 'constant'; Edit = { $stored.OrderBound = 7 }; Bound = 'j^-2'; Order = 7 }
            @{ Change = 'lack of order bounds'; Edit = { $stored.OrderBound = $null }; Bound = 'j^-2'; Order = $null }
        ) {
            & $Edit
            $bound = $stored | Measure-ErrorBound
            $bound.Method | Should -Be 'Given'
            $bound.ErrorBound | Should -Not -Be $original.ErrorBound
            $given = @{ GeneratingVector = $stored.GeneratingVector; DerivativeBound = $_.Bound; OrderBound = $Order }
            $bound.ErrorBound | Should -Be (New-LatticeRule $stored.PointCount @given).ErrorBound
        }

        It 'has its figures computed anew' {
            $stored.ErrorBound = $stored.WorstCaseError = 1e-30
            [LatticeQmc.LatticeRule] $stored | Get-RuleText | Should -BeExactly (Get-RuleText $original)
        }

        It 'keeps the terms beyond a double beside an edited one' {
            $stored = Get-Stored $rules[0]
            $stored.OrderBound[0] = 4
            $edited = { $_ -eq 1 ? 4 : "($_!)^2" }
            ($stored | Measure-ErrorBound).ErrorBound |
                Should -Be ($rules[0] | Measure-ErrorBound -OrderBound $edited).ErrorBound
        }

        It 'takes edited weights' {
            $stored = Get-Stored $rules[5]
            $stored.ProjectionWeight.'1' = 3
            Assert-Near ($stored | Measure-ErrorBound).WorstCaseError (3 * $rules[5].WorstCaseError) 1e-12
        }

        It 'counts as given without its exact sequences' {
            $bound = $stored | Select-Object -ExcludeProperty ExactSequences | Measure-ErrorBound
            $bound.Method | Should -Be 'Given'
            $bound.ErrorBound | Should -Be $original.ErrorBound
        }

        It 'is refused with the reason after <Edit>, and the next rule still runs' -ForEach @(
            @{ Edit = { $stored.Dimension = 2 }; Message = '*Dimension is 2*3 components*' }
            @{ Edit = { $stored.PointCount = 60.5 }; Message = '*60.5 is not a whole number*' }
            @{ Edit = { $stored.GeneratingVector[1] = 'x' }; Message = "*component 2 is 'x'*" }
            @{ Edit = { $stored.DerivativeBound[2] = -1 }; Message = '*index 3 is -1*' }
            @{ Edit = { $stored.DerivativeBound = 1, 0.25 }; Message = '*only 2 values*' }
            @{ Edit = { $stored.Weight[0] = 5 }; Message = '*Weight does not follow from its bounds*' }
            @{ Edit = { $stored.Method = 'Best' }; Message = "*Method is 'Best'*" }
            @{
                Edit    = { $stored.ExactSequences = $stored.ExactSequences.Replace('j^-2', 'j^-3') }
                Message = '*ExactSequences was edited*'
            }
        ) {
            & $Edit
            $measure = { $stored, $original | Measure-ErrorBound }
            $extend = { $stored, $original | New-LatticeRule -Dimension 4 }
            foreach ($command in $measure, $extend) {
                $run = Invoke-Recorded $command
                $run.Output | Should -HaveCount 1
                $run.Errors | Should -HaveCount 1
                $run.Errors[0].Exception.Message | Should -BeLike $Message
            }
        }
    }

    Context 'a table of problems' {
        It 'binds to New-LatticeRule by column, where an empty cell is not given' {
            $header = -split 'N Tolerance Dimension DerivativeBound OrderBound Lambda Weight ProjectionWeight
                GeneratingVector MinimumPointCount Distinct Note'
            $built = @'
2^6;;30;0.5^j;l!;0,75;;;;;;first
61;;30;0.5^j;;;;;;;TRUE;
61;;30;0.5^j; ;;;;;;;
;1E-02;4;0,5;;;;;;;false;
64;;4;;;;j^-2;;;16;;
61;;2;;;;;"1=1; 1,2=0.5";;;;
61;;;1 0.5;;;;;1 17;;;
'@ -split '\r?\n' | ConvertFrom-Csv -Delimiter ';' -Header $header | New-LatticeRule
            $built | Get-RuleText | Should -BeExactly @(
                @(
                    New-LatticeRule 64 30 '0.5^j' -OrderBound 'l!' -Lambda 0.75
                    New-LatticeRule 61 30 '0.5^j' -Distinct
                    New-LatticeRule 61 30 '0.5^j'
                    New-LatticeRule -Tolerance 0.01 -Dimension 4 -DerivativeBound 0.5
                    New-LatticeRule 64 4 -Weight 'j^-2' -MinimumPointCount 16
                    New-LatticeRule 61 2 -ProjectionWeight @{ '1' = 1; '1,2' = 0.5 }
                    New-LatticeRule 61 -GeneratingVector 1, 17 -DerivativeBound 1, 0.5
                ) | Get-RuleText)
        }

        It 'binds to the other two constructors' {
            $header = 'PointCount,Dimension,DerivativeBound,OrderWeight,FirstWeight,OptimizeFirstWeight,' +
                'InitialLambda,Tolerance,MaximumIteration'
            $rows = $header, '61,5,j^-2,l,0.5,,0.9,1e6,3', '61,5,j^-2,,,yes,,,' | ConvertFrom-Csv
            $rows | Invoke-DoubleCbc | Get-RuleText | Should -BeExactly @(
                Invoke-DoubleCbc 61 5 'j^-2' -OrderWeight l -FirstWeight 0.5 | Get-RuleText
                Invoke-DoubleCbc 61 5 'j^-2' -OptimizeFirstWeight | Get-RuleText)
            $rows | Find-OptimalLambda | Get-RuleText | Should -BeExactly @(
                Find-OptimalLambda 61 5 'j^-2' -InitialLambda 0.9 -Tolerance 1e6 | Get-RuleText
                Find-OptimalLambda 61 5 'j^-2' | Get-RuleText)
        }

        It 'goes on past bad rows, and lets no value of one reach the next' {
            $rows = 'PointCount,Dimension,DerivativeBound,Lambda,Distinct',
                '31,3,j^-2,0.7,', '37,2.5,j^-2,,', '41,3,j^,,', '43,3,j^-2,half,', '47,,j^-2,,',
                '53,3,j^-2,0.7,maybe', '59,3,j^-2,,' | ConvertFrom-Csv
            $run = Invoke-Recorded { $rows | New-LatticeRule }
            $run.Errors | Should -HaveCount 5
            $run.Output.PointCount | Should -Be 31, 59
            $run.Output.Method | Should -Be 'Cbc', 'Direct'
        }

        It 'warns once of the column <_>, whose loss would understate the bound' -ForEach @(
            'OrderBounds', 'order_bound', 'Order Bound', 'OrderBuond', 'OderBound'
        ) {
            $rows = "N,Dimension,DerivativeBound,$_", '31,3,j^-2,l!', '37,3,j^-2,l!' | ConvertFrom-Csv
            foreach ($constructor in 'New-LatticeRule', 'Invoke-DoubleCbc', 'Find-OptimalLambda') {
                $rows | & $constructor -WarningVariable warnings -WarningAction SilentlyContinue | Should -HaveCount 2
                $warnings | Should -HaveCount 1
                "$warnings" | Should -BeLike "The column '$_' *rename it to OrderBound."
            }
        }

        It 'does not warn of other columns, or of one whose parameter is given' {
            $rows = 'N,Dimension,DerivativeBound,DerivativeBound2,OrderBounds,ErrorBound,NormBound,Note,7',
                '31,3,j^-2,j^-3,l,1,1,first,' | ConvertFrom-Csv
            $rows | New-LatticeRule -OrderBound 'l!' -WarningVariable warnings | Should -HaveCount 1
            $warnings | Should -BeNullOrEmpty
        }

        It 'gives way to the command line' {
            $row = [pscustomobject]@{ PointCount = 31; Dimension = 3; DerivativeBound = 1 }
            ($row | New-LatticeRule -Dimension 2).Dimension | Should -Be 2
        }
    }

    Context 'Export-Csv' {
        It "shows a rule's vector and weights, not type names" {
            $row = $rules[5] | ConvertTo-Csv | ConvertFrom-Csv
            $row.GeneratingVector | Should -Be ($rules[5].GeneratingVector -join ' ')
            $row.ProjectionWeight | Should -Be '1=0.3333333333333333; 1,3=0'
            $rules | ConvertTo-Csv | Should -Not -Match 'System\.|LatticeQmc\.'
        }

        It 'keeps bounds that can still be fitted' {
            $bounds = 251, 499, 997 | Invoke-DoubleCbc -Dimension 10 -DerivativeBound '0.5^j' | Measure-ErrorBound
            $bounds | Export-Csv TestDrive:/bounds.csv
            $fromFile = Import-Csv TestDrive:/bounds.csv | Measure-LatticeConvergence
            Assert-Near $fromFile.Rate ($bounds | Measure-LatticeConvergence).Rate 1e-12
        }
    }
}
