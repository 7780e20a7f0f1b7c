BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
}

Describe 'Bad input to <_>' -ForEach 'New-LatticeRule', 'Invoke-DoubleCbc', 'Find-OptimalLambda' {
    BeforeAll { $constructor = $_ }

    It 'names the parameter, the value and the remedy for <Name> = <Value>' -ForEach @(
        @{ Name = 'PointCount'; Value = 1; Message = '-PointCount: 1 *at least 2*' }
        @{ Name = 'PointCount'; Value = -7; Message = '-PointCount: -7 *at least 2*' }
        @{ Name = 'PointCount'; Value = 2.5; Message = '-PointCount: 2.5 is not a whole number. Give*' }
        @{ Name = 'PointCount'; Value = 1e30; Message = '-PointCount: 1E+30 is too large*Give*' }
        @{ Name = 'Dimension'; Value = 0; Message = '-Dimension: *0*at least 1*' }
        @{ Name = 'Dimension'; Value = 2.5; Message = "*'Dimension'. 2.5 is not a whole number. Give*" }
        @{ Name = 'DerivativeBound'; Value = 1, 0.5; Message = '-DerivativeBound: only 2 values*at least 3*' }
        @{ Name = 'DerivativeBound'; Value = 1, -0.5, 1; Message = '-DerivativeBound: *index 2 is -0.5*not negative*' }
        @{ Name = 'DerivativeBound'; Value = [double]::NaN; Message = '-DerivativeBound: *index 1 is NaN*finite*' }
        @{ Name = 'DerivativeBound'; Value = 'j^^2'; Message = "-DerivativeBound: *'j^^2'*position 3*as in*" }
        @{ Name = 'OrderBound'; Value = '1/(3-l)'; Message = "-OrderBound: *'1/(3-l)' at index 3 is Infinity*finite*" }
        @{ Name = 'ThrottleLimit'; Value = 0; Message = "*'ThrottleLimit'. 0 is out of range. Give*" }
    ) {
        $problem = @{ PointCount = 31; Dimension = 3; DerivativeBound = 'j^-2' }
        $problem[$Name] = $Value
        Assert-Refused { & $constructor @problem } $Message
    }

    It 'goes on past a bad point count' {
        $problem = @{ Dimension = 3; DerivativeBound = 'j^-2' }
        $given = { & $constructor 31, 1, 2.5, 'many', 61 @problem }
        $piped = { 31, 1, 2.5, 'many', 61 | & $constructor @problem }
        foreach ($command in $given, $piped) {
            $run = Invoke-Recorded $command
            $run.Output.PointCount | Should -Be 31, 61
            $run.Errors.TargetObject | Should -Be 1, 2.5, 'many'
            $run.Errors.FullyQualifiedErrorId | Should -BeLike 'InvalidPointCount,*'
        }
    }

    It 'stops at the first error under -ErrorAction Stop' {
        { & $constructor 1, 31 3 'j^-2' -ErrorAction Stop } | Should -Throw '-PointCount*'
    }

    It 'reports a missing -<_> instead of prompting' -ForEach 'PointCount', 'Dimension', 'DerivativeBound' {
        $problem = @{ PointCount = 31; Dimension = 3; DerivativeBound = 'j^-2' }
        $problem.Remove($_)

        # With nothing promised at all, this cmdlet builds the general-purpose rule.
        if ($constructor -eq 'New-LatticeRule') { $problem.OrderBound = 'l!' }
        Assert-Refused { & $constructor @problem | Write-Output } "*-$_*"
        Assert-Refused { [pscustomobject] $problem | & $constructor } "*-$_*"
    }
}

Describe 'Bad input' {
    BeforeAll { $rule = New-LatticeRule 31 3 'j^-2' }

    It 'is refused in <Command>' -ForEach @(
        @{ Command = { New-LatticeRule 31 3 'j^-2' -Lambda 0.5 }; Message = '-Lambda: *0.5*1*' }
        @{ Command = { New-LatticeRule 31 3 'j^-2' -Lambda 1.01 }; Message = '-Lambda: *1.01*' }
        @{
            Command = { New-LatticeRule 31 3 'j^-2' -Lambda 0, 6 }
            Message = "*'Lambda'. a list of 2 values*decimal point*"
        }
        @{ Command = { New-LatticeRule 31 3 'j^-2' -Lambda NaN }; Message = "*'Lambda'. 'NaN' is not a finite number*" }
        @{ Command = { New-LatticeRule 31 3 'j^-2' -Lambda 0.7 -Weight 1 }; Message = '*-Lambda*' }
        @{ Command = { New-LatticeRule 31 3 'j^-2' -Tolerance 0.1 }; Message = '*-Tolerance*' }
        @{ Command = { New-LatticeRule -Tolerance 0 -Dimension 3 -DerivativeBound 1 }; Message = '-Tolerance: *0*' }
        @{
            Command = { New-LatticeRule 31 3 -Weight 1 -OrderBound 'l' }
            Message = '-OrderBound: *Give -DerivativeBound*'
        }
        @{
            Command = { New-LatticeRule 31 3 -Weight 1 -ProjectionWeight @{ 1 = 1 } }
            Message = '-ProjectionWeight: *one kind*'
        }
        @{
            Command = { New-LatticeRule 31 3 -ProjectionWeight @{ 1.2 = 1 } }
            Message = '-ProjectionWeight: 1.2 is not a set*'
        }
        @{
            Command = { New-LatticeRule 31 3 -ProjectionWeight @{ '1,2' = 'much' } }
            Message = "-ProjectionWeight: *'1,2' is 'much'*"
        }
        @{ Command = { New-LatticeRule 31 3 -ProjectionWeight @{ '1,4' = 1 } }; Message = '-ProjectionWeight: *4*' }
        @{ Command = { New-LatticeRule 31 3 -ProjectionWeight 5 }; Message = '-ProjectionWeight: 5 is not a table*' }
        @{
            Command = { New-LatticeRule 31 -GeneratingVector 1, 2.5 }
            Message = '*-GeneratingVector: component 2 is 2.5. Give*'
        }
        @{
            Command = { New-LatticeRule 31 -GeneratingVector '1,0' }
            Message = "*-GeneratingVector: component 1 is '1,0'. Give*"
        }
        @{
            Command = { New-LatticeRule 31 -GeneratingVector 1, -3 }
            Message = '-GeneratingVector: component 2 is -3. Give*'
        }
        @{
            Command = { New-LatticeRule 1000 3 'j^-2' -MinimumPointCount 16 }
            Message = '-PointCount: 1000 is not a power of two*1024*'
        }
        @{ Command = { $rule | New-LatticeRule -Dimension 2 }; Message = '-Dimension: *2*' }
        @{ Command = { $rule | New-LatticeRule -Dimension 5 -PointCount 61 }; Message = '*-PointCount*' }
        @{ Command = { Invoke-DoubleCbc 31 3 'j^-2' -FirstWeight 0 }; Message = '-FirstWeight: *0*' }
        @{
            Command = { Invoke-DoubleCbc 31 3 'j^-2' -FirstWeight 1 -OptimizeFirstWeight }
            Message = '*-OptimizeFirstWeight*'
        }
        @{ Command = { Find-OptimalLambda 31 3 'j^-2' -InitialLambda 0.5 }; Message = '-InitialLambda: *0.5*' }
        @{ Command = { Find-OptimalLambda 31 3 'j^-2' -Tolerance -1 }; Message = '-Tolerance: *-1*' }
        @{
            Command = { Find-OptimalLambda 31 3 'j^-2' -MaximumIteration 0 }
            Message = "*'MaximumIteration'. 0 is out of range*"
        }
        @{ Command = { Measure-ErrorBound }; Message = '-Rule: no value is given. Give*' }
        @{ Command = { 'rule.json' | Measure-ErrorBound }; Message = "*'rule.json' is not a rule*Import-LatticeRule*" }
        @{
            Command = { New-LatticeRule -Rule rule.json -Dimension 5 }
            Message = "*'rule.json' is not a rule*Import-LatticeRule*"
        }
        @{
            Command = {
                $rule | Export-LatticeRule TestDrive:/rule.json -PassThru | Get-Content | ConvertFrom-Json |
                    Measure-ErrorBound
            }
            Message = '*Read that file with Import-LatticeRule*'
        }
        @{ Command = { $rule | Measure-ErrorBound -Lambda 2 }; Message = '-Lambda: *2*' }
        @{ Command = { $rule | Measure-ErrorBound -PerLevel }; Message = '-PerLevel: *31*' }
    ) {
        Assert-Refused $Command $Message
    }
}
