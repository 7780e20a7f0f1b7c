BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"

    # How the inputs were understood, without their percentiles, and then any warnings.
    function Get-Reading([hashtable] $Given) {
        $said = Get-LatticePoint @Given -First 1 -Verbose -ErrorAction Stop 3>&1 4>&1
        $lines = @($said.Where{ $_ -is [Management.Automation.VerboseRecord] }.ForEach{ "$_" })
        @{
            Inputs   = $lines -replace ', with P5.*P95 [^,]*?(?=,|\.$)' -replace '\.$' -join '; '
            Warnings = "$($said.Where{ $_ -is [Management.Automation.WarningRecord] })"
        }
    }

    function New-Table([string[]] $Lines, [string] $Encoding = 'utf8') {
        Set-Content "$TestDrive/table.csv" $Lines -Encoding $Encoding
        "$TestDrive/table.csv"
    }
}

Describe 'A table of inputs' {
    It 'reads <Name> alike from its path and from its records' -ForEach @(
        @{
            Name  = 'limits beside a whole text'
            Lines = 'Name,Distribution,Min,Max', 'load,"Normal(10, 5)",8,20', 'width,"Uniform(1, 2)",1,'
            Read  = 'load is TruncatedNormal(10, 5, 8, 20); width is Uniform(1, 2)'
        }
        @{
            Name  = 'arguments in columns'
            Lines = 'name,distribution,mean,sd,lower,upper', 'a,normal,0.4,0.05,,', 'b,uniform,,,2,6',
                'c,lognormal,120,30,-,NA'
            Read  = 'a is Normal(0.4, 0.05); b is Uniform(2, 6); c is LogNormal(mean = 120, sd = 30)'
        }
        @{
            Name  = 'rows with no kind'
            Lines = 'ID,Risk,Type,Low (k$),High (k$),Mean,Std Dev,Probability,Value', '1,a,Threat,1,2,,,,',
                '2,b,Threat,,,5,1,,', '3,c,Threat,,,,,5%,', '4,d,Threat,,,,,,7', '5,e,Threat,3,3,,,,'
            Read  = 'a is Uniform(1, 2); b is Normal(5, 1); c is Bernoulli(0.05), an integer; d is fixed at 7; ' +
                'e is fixed at 3'
        }
        @{
            Name  = 'one row with longer headers'
            Lines = 'Work package,Type,Min cost,Most likely cost,Max cost,Group', 'a,Triangle,1,2,4,site'
            Read  = 'a is Triangular(1, 2, 4), in the group site'
        }
        @{
            Name  = 'arguments by position'
            Lines = 'Input,Dist,P1,P2', 'a,Normal,1,2', 'b,Exponential,3,'
            Read  = 'a is Normal(1, 2); b is Exponential(3)'
        }
    ) {
        $path = New-Table $Lines
        foreach ($table in $path, (Get-Item $path), (Import-Csv $path)) {
            $reading = Get-Reading @{ Variable = $table }
            $reading.Inputs | Should -BeExactly $Read
            $reading.Warnings | Should -BeNullOrEmpty
        }
    }

    It 'reads a file with <Name>' -ForEach @(
        @{ Name = 'semicolons'; Lines = 'Nr;Name;Min;Max', '1.1;größe;0,5;1200' }
        @{ Name = 'tabs in UTF-16'; Lines = "Name`tMin`tMax", "größe`t0,5`t1 200"; Encoding = 'unicode' }
        @{ Name = 'a legacy code page'; Lines = 'Name,Min,Max', 'größe,0.5,1200'; Encoding = 'latin1' }
        @{ Name = 'titles'; Lines = 'Costs, May 2024,', ',,,', ',Name,Min,Max', ',größe,$0.50,"$1,200.00"', ',,,' }
        @{ Name = 'a sep= line'; Lines = 'sep=|', 'Name|Min|Max', 'größe|0.5|1200' }
        @{ Name = 'a column of row numbers'; Lines = '#,Name,Min,Max', '# a remark', '#1,größe,0.5,1200' }
        @{ Name = 'no quotes'; Lines = 'Name,Distribution', 'größe,Uniform(0.5, 1200)' }
        @{ Name = 'no header'; Lines = , 'größe, Uniform(0.5, 1200)' }
        @{ Name = 'bare lines'; Lines = , 'größe  0.5  1200  # metres' }
        @{ Name = 'lines set out with tabs'; Lines = "longer name`t1`t`t2", "größe`t`t0.5`t1200" }
        @{ Name = 'Markdown'; Lines = '| Name | Min | Max |', '| --- | --: | --: |', '| größe | 0.5 | 1200 |' }
    ) {
        $reading = Get-Reading @{ Variable = New-Table $Lines ($_['Encoding'] ?? 'utf8') }
        $reading.Inputs | Should -BeLikeExactly '*größe is Uniform(0.5, 1200)'
        $reading.Warnings | Should -BeNullOrEmpty
    }

    It 'reads SALib''s lines, with its groups and kinds' {
        $lines = '# name, lower, upper, group, dist', 'a 0 1 g unif', 'seed 5 2 g norm', 'c 8 0.25 NA triang'
        (Get-Reading @{ Variable = New-Table $lines }).Inputs | Should -BeExactly (
            'a is Uniform(0, 1), in the group g; seed is Normal(5, 2), in the group g; c is Triangular(0, 2, 8)')
        (Get-Reading @{ Variable = New-Table '# name mean sd', 'a 1 2' }).Inputs | Should -Be 'a is Normal(1, 2)'
    }

    It 'asks for the kind of three points, and takes the answer' {
        $path = New-Table 'Task,Low,Most likely,High', 'a,2,3,7', 'b,1,,2', 'Total,3,3,9'
        { Get-Reading @{ Variable = $path } } | Should -Throw "*'a' has three points*-DefaultDistribution Pert*line 2*"
        $reading = Get-Reading @{ Variable = $path; DefaultDistribution = 'pert' }
        $reading.Inputs | Should -BeExactly 'a is Pert(2, 3, 7); b is Uniform(1, 2)'
        $reading.Warnings | Should -BeLike "*'Total', is left out*"
    }

    It 'warns that <Column> is not used' -ForEach @(
        @{ Column = 'SD'; Lines = 'Name,Distribution,SD', 'a,"Normal(1, 2)",3' }
        @{ Column = 'Max'; Lines = 'Name,Distribution,Max', 'a,"Uniform(1, 2)",3' }
        @{ Column = 'Max seen'; Lines = 'Name,Distribution,Max seen', 'a,"Normal(1, 2)",3' }
        @{ Column = 'Mode'; Lines = 'Name,Distribution,Min,Mode,Max', 'a,Uniform,1,2,3' }
        @{ Column = 'Impact'; Lines = 'Risk,Probability,Impact', 'a,0.3,500' }
        @{ Column = 'Nominal'; Lines = 'Name,Min,Nominal,Max', 'a,1,2,5' }
        @{ Column = 'Probability'; Lines = 'Risk,Probability,Min,Max', 'a,0.3,1,2' }
    ) {
        (Get-Reading @{ Variable = Import-Csv (New-Table $Lines) }).Warnings |
            Should -BeLike "The column '$Column' looks like an argument, and is not used for 'a'*"
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a doubtful comma'; Lines = 'Name,Min,Max', 'a,1,"1,200"'; Message = '*line 2*ambiguous*' }
        @{ Name = 'two marks'; Lines = 'Name;Min;Max', 'a;0,5;1.200'; Message = '*one decimal mark*' }
        @{ Name = 'a row too long'; Lines = 'Name,Min,Max', 'a,0,5,2'; Message = '*line 2*4 cells*' }
        @{ Name = 'a word'; Lines = 'Name,Min,Max', 'a,some,2'; Message = "*'Min' of 'a' is 'some'*" }
        @{ Name = 'half a range'; Lines = 'Name,Min,Max', 'a,1,'; Message = "*'a' has only its low*" }
        @{ Name = 'two lows'; Lines = 'Name,Min,Low,Max', 'a,1,2,3'; Message = '*both give the low*' }
        @{ Name = 'a normal of a range'; Lines = 'Name,Dist,Min,Max', 'a,Normal,1,2'; Message = '*mean and sd*' }
        @{ Name = 'no useful column'; Lines = 'Name,Size', 'a,1'; Message = '*needs Name and Distribution*' }
        @{ Name = 'three bare numbers'; Lines = , 'a 1 2 3'; Message = '*third point*' }
        @{ Name = 'an open quote'; Lines = 'Name,Min,Max', '"a,1,2'; Message = '*never closed*' }
        @{ Name = 'no rows'; Lines = , 'Name,Min,Max'; Message = '*no rows*' }
    ) {
        { Get-Reading @{ Variable = New-Table $Lines } } | Should -Throw "-Variable: $Message"
    }

    It 'warns when a code page may have garbled a name' {
        [IO.File]::WriteAllBytes("$TestDrive/mixed.csv", [Text.Encoding]::UTF8.GetBytes("größe 1 2`n# ") + 0xE9)
        (Get-Reading @{ Variable = "$TestDrive/mixed.csv" }).Warnings | Should -BeLike '*save the file as UTF-8.'
    }

    It 'names the separator that Import-Csv was not given' {
        { Get-Reading @{ Variable = Import-Csv (New-Table 'Task;Low;High', 'a;1;2', 'b;1;2') } } |
            Should -Throw "*-Delimiter ';'*"
    }
}

Describe 'One input' {
    It 'keeps the meaning of <Text>, and warns' -ForEach @(
        @{ Text = '10-20'; Read = 'fixed at -10'; Hint = 'Uniform(10, 20)' }
        @{ Text = '(0.5 - 1.5)'; Read = 'fixed at -1'; Hint = 'Uniform(0.5, 1.5)' }
        @{ Text = '-5--2'; Read = 'fixed at -3'; Hint = 'Uniform(-5, -2)' }
        @{ Text = '5 +- 1'; Read = 'fixed at 4'; Hint = 'Normal(5, 1)' }
        @{ Text = '2-3-7'; Read = 'fixed at -8'; Hint = 'Pert(2, 3, 7)' }
        @{ Text = 'Exp(2)'; Read = 'fixed at 7.389*'; Hint = 'Exponential(rate = 2)' }
        @{ Text = 'LogNormal(100, 20)'; Read = 'LogNormal(100, 20)'; Hint = 'LogNormal(mean = 100, sd = 20)' }
        @{ Text = 'LogNormal(10, 2)'; Read = 'LogNormal(10, 2)'; Hint = 'LogNormal(mean = 10, sd = 2)' }
        @{ Text = 1, 2; Read = 'Data(1, 2)'; Hint = 'Uniform(1, 2)' }
    ) {
        $reading = Get-Reading @{ Variable = [ordered]@{ a = $Text; b = 'U(0, 1)' } }
        $reading.Inputs | Should -BeLike "a is $Read; b*"
        $reading.Warnings | Should -BeLike "The input 'a' *$Hint*"
    }

    It 'is quiet about ordinary texts' {
        $texts = '1e-3', '-2', '1/3', '2*pi', '1 - 0.05', 'exp(-1)', 'LogNormal(7.71, 1.0056)', 'LogNormal(0, 3)',
            'LogNormal(mu = 100, sigma = 20)', 'Uniform(5 - 1, 5 + 1)', (3, 1, 2), @{ Low = 1; High = 2 }
        $variables = @{}
        $texts.ForEach{ $variables["v$($variables.Count)"] = $_ }
        (Get-Reading @{ Variable = $variables }).Warnings | Should -BeNullOrEmpty
    }

    It 'refuses data with a gap' {
        { Get-Reading @{ Variable = @{ a = 1, '', 3 } } } | Should -Throw "-Variable: value 2 of 'a' is ''*"
    }

    It 'is previewed with no rule, as an integer, a label or a measurement' {
        $inputs = [ordered]@{ n = 'Integer(1, 4)'; kind = 'Discrete(steel: 0.75, wood: 0.25)'; seed = 2.5, 1, 7, 1 }
        $points = Get-LatticePoint -Variable $inputs -Seed 1
        $points[0].n | Should -BeOfType int
        ($points.n | Group-Object).ForEach{ $_.Count } | Should -Be 256, 256, 256, 256
        ($points.kind -eq 'wood').Count | Should -Be 256
        ($points.seed -eq 1).Count | Should -Be 512
        $points[0] | Out-String | Should -Match '(?s) n +kind +seed.*(steel|wood)'
    }

    It 'reaches the model as an integer or a label' {
        $inputs = [ordered]@{ n = 'Poisson(2)'; kind = 'Discrete(steel: 0.7, wood: 0.3)' }
        $model = { param($n, $kind) if ($n -is [int]) { $n * @{ steel = 10; wood = 0 }[$kind] } }
        $estimate = Invoke-LatticeIntegration $model -Variable $inputs -RelativeTolerance 0.005 -Seed 1
        [math]::Abs($estimate.Estimate - 14) | Should -BeLessThan 0.14
    }
}

Describe 'A matrix' {
    It 'reads the covariance in the layout <Name>' -ForEach @(
        @{ Name = 'of pandas'; Lines = ',0,1', '0,1.0,0.5', '1,0.5,2.0' }
        @{ Name = 'of R'; Lines = '"","V1","V2"', '"1",1,0.5', '"2",0.5,2' }
        @{ Name = 'with another case'; Lines = 'variable,LOAD,WIDTH', 'load,1,0.5', 'width,0.5,2' }
        @{ Name = 'with spaces'; Lines = 'variable,load ,width ', 'load,1,0.5', 'width,0.5,2' }
        @{ Name = 'with rows in another order'; Lines = 'x,a,b', 'b,0.5,2', 'a,1,0.5' }
        @{ Name = 'with an empty half'; Lines = 'x,a,b', 'a,1,', 'b,0.5,2' }
        @{ Name = 'with no row names'; Lines = 'a,b', '1,0.5', '0.5,2' }
    ) {
        $wanted = (Get-LatticePoint -Covariance (1, 0.5), (0.5, 2) -Seed 1 -First 2).Coordinates
        $path = New-Table $Lines
        foreach ($matrix in $path, (Import-Csv $path -WarningAction Ignore)) {
            (Get-LatticePoint -Covariance $matrix -Seed 1 -First 2).Coordinates | Should -Be $wanted
        }
    }

    It 'takes no column of numbers for row names when a row is missing' {
        { Get-LatticePoint -Covariance (Import-Csv (New-Table 'a,b,c', '1,2,1', '2,1,3')) -ErrorAction Stop } |
            Should -Throw '*2 rows*length of row 1 is 3*'
    }

    It 'refuses 4000 rows before it copies them' {
        foreach ($matrix in [double[,]]::new(4000, 4000), (, [double[]]::new(4000) * 4000)) {
            $before = [GC]::GetAllocatedBytesForCurrentThread()
            { Get-LatticePoint -Covariance $matrix -ErrorAction Stop } | Should -Throw '*4000 rows*limit is 2048*'
            [GC]::GetAllocatedBytesForCurrentThread() - $before | Should -BeLessThan 32MB
        }
    }

    It 'gives no guarantee under a diagonal covariance' {
        $rule = New-LatticeRule 127 2 0.1 -Space Gaussian -GrowthRate 0
        $job = @{ Integrand = { $_[1] / 20 }; Seed = 1; ShiftCount = 2; WarningAction = 'Ignore' }
        ($rule | Invoke-LatticeIntegration @job -Covariance (900, 0), (0, 1)).ErrorBound | Should -BeNullOrEmpty
        ($rule | Invoke-LatticeIntegration @job -Covariance (1, 0), (0, 1)).ErrorBound | Should -BeGreaterThan 0
    }

    It 'reads the correlation from <Name>' -ForEach @(
        @{ Name = 'pairs'; Given = { @{ 'C, a' = 0.6 } } }
        @{ Name = 'nested pairs'; Given = { @{ a = @{ c = '0.6' } } } }
        @{ Name = 'a record of pairs'; Given = { '{"a,c": 0.6}' | ConvertFrom-Json } }
        @{ Name = 'a matrix of some'; Given = { New-Table ';c;a', 'c;1;', 'a;0,6;1' } }
        @{ Name = 'records'; Given = { Import-Csv (New-Table 'name,a,b,c', 'a,1,0,0.6', 'b,0,1,0', 'c,0.6,0,1') } }
        @{ Name = 'a table of pairs'; Given = { Import-Csv (New-Table 'First,Second,Rho', 'a,c,0.6') } }
        @{ Name = 'pairs with no header'; Given = { New-Table 'a,c,0.6', 'a,b,0' } }
        @{ Name = 'rows'; Given = { (1, 0, 0.6), (0, 1, 0), (0.6, 0, 1) } }
    ) {
        $variables = [ordered]@{ a = 'U(0, 1)'; b = 'U(0, 1)'; c = 'N(0, 1)' }
        (Get-Reading @{ Variable = $variables; Correlation = & $Given }).Inputs |
            Should -BeLike '*Normal(0, 1); a and c have the rank correlation 0.6'
    }

    It 'refuses a correlation with <Name>' -ForEach @(
        @{ Name = 'no variables'; Given = @{ Dimension = 2; Correlation = @{ 'a,b' = 0.5 } } }
        @{ Name = 'one name'; Given = @{ Variable = @{ a = 'U(0, 1)' }; Correlation = @{ a = 0.5 } } }
        @{ Name = 'no order'; Given = @{ Variable = @{ a = 'U(0,1)'; b = 'U(0,1)' }; Correlation = (1, 0), (0, 1) } }
    ) {
        { Get-LatticePoint @Given -ErrorAction Stop } | Should -Throw '-Correlation: *'
    }
}

Describe 'Limits' {
    It 'may be infinite' {
        Add-Type 'public static class Bell { public static double At(double[] x) => System.Math.Exp(-x[0]*x[0]-x[1]); }'
        $job = @{ LowerLimit = '-inf', 0; UpperLimit = [double]::PositiveInfinity; AbsoluteTolerance = 1e-6; Seed = 1 }
        $estimate = Invoke-LatticeIntegration ([Bell]::At) @job -WarningAction Stop
        [math]::Abs($estimate.Estimate - [math]::Sqrt([math]::PI)) | Should -BeLessThan 1e-6
    }

    It 'follow the sign rule from <Lower> to <Upper>' -ForEach @(
        @{ Lower = 1; Upper = 0; Integral = 1 - [math]::E }
        @{ Lower = '-inf'; Upper = 1; Integral = [math]::E }
        @{ Lower = 1; Upper = '-inf'; Integral = - [math]::E }
    ) {
        $job = @{ LowerLimit = $Lower; UpperLimit = $Upper; AbsoluteTolerance = 1e-4; Seed = 1 }
        $estimate = Invoke-LatticeIntegration { [math]::Exp($_[0]) } @job
        [math]::Abs($estimate.Estimate - $Integral) | Should -BeLessThan 3e-4
        $estimate.ConfidenceLow | Should -BeLessOrEqual $estimate.ConfidenceHigh
    }
}

Describe 'A study' {
    It 'refuses a checkpoint whose <Name> changed, and takes another spelling' -ForEach @(
        @{ Name = 'data'; Change = @{ Variable = [ordered]@{ a = 1, 2, 5; b = 'U(0, 1)' } } }
        @{ Name = 'correlation'; Change = @{ Correlation = @{ 'a,b' = 0.4 } } }
    ) {
        $job = @{
            Integrand      = { $_[0] * $_[1] }
            Rule           = New-LatticeRule 31 2
            ShiftCount     = 2
            CheckpointPath = "$TestDrive/$Name.checkpoint"
            Variable       = [ordered]@{ a = 1, 2, 4; b = 'U(0, 1)' }
            Correlation    = @{ 'a,b' = 0.5 }
            ErrorAction    = 'Stop'
        }
        $first = Invoke-LatticeIntegration @job
        Invoke-LatticeIntegration @job -Variable ([ordered]@{ a = 4, 1, 2; b = '0 to 1' }) | Should -Be $first
        $Change.Keys.ForEach{ $job[$_] = $Change[$_] }
        { Invoke-LatticeIntegration @job } | Should -Throw '*the inputs*'
    }

    It 'takes the manual''s risk register to its P80 and its drivers' {
        Import-Module "$PSScriptRoot/../../src/Build/Help/Markdown.psm1"
        $register, $study = (Read-PowerShellBlock "$PSScriptRoot/../../docs/inputs.md")[0, 1].Code
        Push-Location $TestDrive
        try { $answers = & ([scriptblock]::Create("$register`n$study")) } finally { Pop-Location }

        # From a convolution of the densities.
        [math]::Abs($answers.Where{ $_.PSObject.Properties['Statistic']?.Value -eq 'P80' }.Estimate - 291.2) |
            Should -BeLessThan 2
        $answers[-3, -2].Variable | Sort-Object | Should -Be 'build', 'flood'
    }
}
