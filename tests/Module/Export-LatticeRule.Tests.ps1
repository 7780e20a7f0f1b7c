BeforeDiscovery { . "$PSScriptRoot/Support/Platform.ps1" }

BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    . "$PSScriptRoot/Support/Platform.ps1"
    $rule, $other = 251, 499 | New-LatticeRule -Dimension 5 -DerivativeBound '0.5^j'
}

Describe 'Export-LatticeRule under <_>' -ForEach 'en-US', 'de-DE' {
    BeforeAll {
        $before = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $_
    }

    AfterAll { [cultureinfo]::CurrentCulture = $before }

    BeforeEach { Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory) }

    AfterEach { Pop-Location }

    It 'keeps every property of <Name> in JSON' -ForEach @(
        @{
            Name  = 'a rule with bounds beyond a double'
            Build = { New-LatticeRule -PointCount 31 -Dimension 120 -DerivativeBound '0.001^j' -OrderBound '(l!)^2' }
        }
        @{
            Name  = 'an embedded rule'
            Build = { New-LatticeRule -MinimumPointCount 16 -PointCount 256 -Dimension 4 -Weight { 1 / $_ } }
        }
        @{
            Name  = 'a rule for projection weights'
            Build = { New-LatticeRule -PointCount 100 -Dimension 3 -ProjectionWeight @{ '1' = 1; '2,3' = 0.1 } }
        }
        @{
            Name  = 'a double CBC rule'
            Build = { Invoke-DoubleCbc -PointCount 127 -Dimension 4 -DerivativeBound 'j^-2' -OrderBound 'l!' }
        }
        @{
            Name  = 'an iterated CBC rule'
            Build = { Find-OptimalLambda -PointCount 127 -Dimension 4 -DerivativeBound 0.1 }
        }
    ) {
        $original = & $Build
        $original | Export-LatticeRule rule.json
        Import-LatticeRule rule.json -WarningAction Stop | ConvertTo-Json |
            Should -BeExactly ($original | ConvertTo-Json)
    }

    It 'round-trips the vector as <_>' -ForEach 'Json', 'Lattice', 'TwoColumn', 'OneColumn', 'Npy' {
        $rule | Export-LatticeRule rule.dat -Format $_
        (Import-LatticeRule rule.dat -PointCount 251).GeneratingVector | Should -Be $rule.GeneratingVector
    }

    It 'chooses the format by the extension, and asks when that says nothing' {
        $rule | Export-LatticeRule rule.TXT
        Get-Content rule.TXT -First 1 | Should -Be '# lattice'
        { $rule | Export-LatticeRule rule.csv } | Should -Throw '-Format:*'
    }

    It 'takes a rule that was serialised' {
        $rule | ConvertTo-Json | ConvertFrom-Json | Export-LatticeRule rule.json
        (Import-LatticeRule rule.json).ErrorBound | Should -Be $rule.ErrorBound
    }

    It 'keeps several rules in one JSON file, also the file they came from' {
        Export-LatticeRule rules.json -Rule $rule, $other
        Import-LatticeRule rules.json -Dimension 2 | Export-LatticeRule rules.json
        Import-LatticeRule rules.json | ForEach-Object { "$($_.PointCount) $($_.Dimension)" } |
            Should -Be '251 2', '499 2'
    }

    It 'refuses several rules for a format that holds one, and leaves the old file' {
        Set-Content rule.txt old
        { $rule, $other | Export-LatticeRule rule.txt -ErrorAction Stop } |
            Should -Throw '*holds one rule, and 2 were given*'
        Get-Content rule.txt | Should -Be old
    }

    It 'names a file for each rule by a script block, and never writes one twice' {
        $quietly = @{ ErrorVariable = 'faults'; ErrorAction = 'SilentlyContinue' }
        $files = $rule, $other, $rule | Export-LatticeRule -Path { "rule-$($_.PointCount).txt" } -PassThru @quietly
        $files.Name | Should -Be 'rule-251.txt', 'rule-499.txt'
        ($files | Import-LatticeRule).PointCount | Should -Be 251, 499
        $faults.FullyQualifiedErrorId | Should -BeLike 'PathUsedTwice,*'
    }

    It 'writes nothing for -WhatIf or for no rule' {
        $rule | Export-LatticeRule rule.json -WhatIf -PassThru | Should -BeNullOrEmpty
        @() | Export-LatticeRule rule.json
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'refuses -NoClobber before the rule is built, even with -Force' {
        Set-Content rule.json old
        { & { throw 'built' } | Export-LatticeRule rule.json -NoClobber -Force } | Should -Throw -ErrorId 'NoClobber,*'
        Get-Content rule.json | Should -Be old
    }

    It 'replaces a read-only file only with -Force, and leaves it read-only' {
        (New-Item rule.json -Value old).IsReadOnly = $true
        { $rule | Export-LatticeRule rule.json } | Should -Throw -ErrorId 'ReadOnlyFile,*'
        $rule | Export-LatticeRule rule.json -Force
        (Import-LatticeRule rule.json).PointCount | Should -Be 251
        (Get-Item rule.json).IsReadOnly | Should -BeTrue
    }

    It 'resolves literal paths, drives and a wildcard that matches one file' {
        $null = New-PSDrive Here FileSystem $PWD.ProviderPath
        $rule | Export-LatticeRule -LiteralPath 'Here:/a[1].json'
        $other | Export-LatticeRule a*.json
        (Import-LatticeRule -LiteralPath 'a[1].json').PointCount | Should -Be 499
        $rule | Export-LatticeRule a2.json
        { $rule | Export-LatticeRule a*.json } | Should -Throw '*matches 2 files*'
    }

    It 'refuses <Path> with "<Cause>"' -ForEach @(
        @{ Path = 'missing/rule.json'; Cause = 'folder that does not exist' }
        @{ Path = '.'; Cause = 'is a folder' }
        @{ Path = 'Variable:rule.json'; Cause = 'Variable provider' }
        @{ Path = 'x' * 300 + '.json'; Cause = 'was left as it was' }
    ) {
        { $rule | Export-LatticeRule $Path -ErrorAction Stop } | Should -Throw "-Path: *$Cause*"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'writes through a symbolic link and keeps the mode' -Skip:(Test-Missing Unix 'a link needs a privilege') {
        (New-Item real.json).UnixFileMode = 'UserRead, UserWrite'
        $null = New-Item link.json -ItemType SymbolicLink -Target real.json
        $rule | Export-LatticeRule link.json
        (Get-Item link.json).LinkTarget | Should -Be real.json
        (Import-LatticeRule real.json).PointCount | Should -Be 251
        (Get-Item real.json).UnixMode | Should -Be '-rw-------'
    }

    It 'does not replace a named pipe' -Skip:(Test-Missing Unix 'FileSystem.Tests.ps1 has the devices of Windows') {
        mkfifo pipe.json
        { $rule | Export-LatticeRule pipe.json } | Should -Throw -ErrorId 'NotAFile,*'
    }

    It 'exchanges vectors with NumPy' -Skip:(Test-Missing NumPy) {
        $rule | Export-LatticeRule ours.npy
        $rule | Export-LatticeRule ours.txt
        & (Find-NumPyPython) -c (@(
            'import numpy as np'
            'np.save("theirs.npy", np.load("ours.npy").astype(">u4"))'
            'np.savetxt("theirs.txt", np.loadtxt("ours.txt")[2:])'
        ) -join '; ')
        foreach ($name in 'theirs.npy', 'theirs.txt') {
            (Import-LatticeRule $name -PointCount 251).GeneratingVector | Should -Be $rule.GeneratingVector
        }
    }
}
