BeforeAll {
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/RuleHelpers.ps1"

    $random = [Random]::new(5)

    function Get-Mutation([string] $Text) {
        $pieces = '', '0', '7', ',', '.', '-', '−', ' ', 'e', '^', '!', '(', 'j', 'KB', '=', ';', '/', '1e400', "`0"
        $at = $random.Next($Text.Length)
        $Text.Remove($at, $random.Next(2)).Insert($at, $pieces[$random.Next($pieces.Count)])
    }

    # Gives 'result' or 'error' for a run that ended well, and otherwise says what went wrong.
    function Get-Outcome([scriptblock] $Command) {
        $run = Invoke-Recorded $Command
        $cause = $run.Errors.Count -eq 1 ? $run.Errors[0].Exception : $null
        $isResult = $run.Errors.Count -eq 0 -and $run.Output.Count -eq 1 -and
            -not [double]::IsNaN($run.Output[0].ErrorBound)
        if ($isResult) { 'result' }
        elseif ($run.Output.Count -eq 0 -and ($cause -is [LatticeQmc.LatticeInputException] -or
                $cause.Message -cmatch '\. (Give|Write|Make|Edit|Restore|Keep|List|Name|Every) |\. -\w+: ')) {
            'error'
        }
        else { "$($run.Errors) $($run.Output)" }
    }
}

Describe 'Mutated input' {
    It 'ends in a rule or a clear error for -<Name>' -ForEach @(
        @{ Name = 'PointCount'; Text = '2^4+1' }
        @{ Name = 'MinimumPointCount'; Text = '1.6e1' }
        @{ Name = 'Lambda'; Text = '0,75' }
        @{ Name = 'DerivativeBound'; Text = '1 0.5 2E-1' }
        @{ Name = 'OrderBound'; Text = '(l!)^2/3' }
        @{ Name = 'ProjectionWeight'; Text = '1=1; 1,2=0.5' }
        @{ Name = 'GeneratingVector'; Text = '1 19 27' }
    ) {
        $outcomes = foreach ($round in 1..80) {
            $problem = @{ PointCount = 64; GeneratingVector = 1, 19, 27 }
            if ($Name -ne 'PointCount') { $problem.DerivativeBound = 'j^-2' }
            $problem[$Name] = Get-Mutation $Text
            Get-Outcome { New-LatticeRule @problem }
        }
        $outcomes | Sort-Object -Unique | Should -Be 'error', 'result'
    }

    It 'ends in a bound or a clear error for a cell of a serialised rule' {
        $csv = Find-OptimalLambda 31 3 'j^-2' -OrderBound 1, 2, 6 | ConvertTo-Csv
        $outcomes = foreach ($round in 1..300) {
            $row = $csv | ConvertFrom-Csv
            $cell = @($row.PSObject.Properties)[$round % @($row.PSObject.Properties).Count]
            $cell.Value = Get-Mutation "$($cell.Value) "
            Get-Outcome { $row | Measure-ErrorBound }
        }
        $outcomes | Sort-Object -Unique | Should -Be 'error', 'result'
    }
}
