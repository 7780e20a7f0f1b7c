BeforeDiscovery {
    $ab = @{ Variable = [ordered]@{ a = 'Uniform(0, 1)'; sigma = 'Uniform(0, 1)' } }
}

BeforeAll {
    Set-StrictMode -Off
    Import-Module "$PSScriptRoot/../../LatticeQmc.psd1"
    $rule = New-LatticeRule -PointCount 7 -GeneratingVector 1, 3
    $sigma, $strike, $counts = 0.5, 1, (2, 3)
    $settings = @{ Sigma = 0.5; Floor = 0 }
    function Get-Slip($x) { $x[0] * $sigmaa }
    function Add-Sigma($value) { $value + $sigma }
    function Get-Payoff($value) { [math]::Max(0, $value) }
    function Get-Scaled($x) { $x[0] * $callerScale }
    function Get-Smaller($i, $list) { [math]::Min($list.Count, $i) }

    function Get-Warning([scriptblock] $Integrand, [hashtable] $Given = @{}) {
        $job = @{ Rule = $rule; Seed = 1; ShiftCount = 2; WarningAction = 'SilentlyContinue'; ErrorAction = 'Stop' }
        $null = Invoke-LatticeIntegration $Integrand @job @Given -WarningVariable warnings
        $warnings
    }
}

Describe 'A script block' {
    It 'draws one warning for <Integrand>' -ForEach @(
        @{
            Integrand = { $_[1] + $_[0] * $sigmaa + $sigmaa }
            Message   = 'The integrand reads $sigmaa, which is set nowhere*'
        }
        @{
            Integrand = { $_[1] + $_[0] * $sigmaa }
            Given     = @{ ThrottleLimit = 2 }
            Message   = '*$sigmaa, which is set nowhere*'
        }
        @{ Integrand = { $_[1] + (Get-Slip $_) }; Message = '*function Get-Slip reads $sigmaa*' }
        @{ Integrand = { $_[1] + $script:sigmaa }; Message = '*$script:sigmaa, which is set nowhere*' }
        @{ Integrand = { $_[1] + $env:LATTICE_SIGMAA }; Message = '*$env:LATTICE_SIGMAA, which is set nowhere*' }
        @{ Integrand = { $_[1] + $settings.Sigmaa }; Message = '*$settings.Sigmaa, and $settings has no such field*' }
        @{
            Integrand = { $_[0] + $width }
            Given     = @{ Variable = @{ width = 'Uniform(0, 1)' } }
            Message   = '*declare it: param($width)*'
        }
        @{
            Integrand = { $_[0] + $sigma }
            Given     = @{ Variable = @{ sigma = 'Uniform(0, 1)' } }
            Message   = "*the caller's `$sigma, and not the input*"
        }
        @{
            Integrand = { param($x) $x[0] + $x[1] }
            Given     = @{ Variable = @{ x = 'Uniform(0, 1)'; y = 'Uniform(0, 1)' } }
            Message   = '*gets one number*'
        }
        @{ Integrand = { $_[0] + $_.b }; Message = '*$_.b, and the point has no such field*-Variable.' }
        @{ Integrand = { $p = $_; $p[0] + $p.bb }; Given = $ab; Message = '*$p.bb, and the point has no such field*' }
        @{
            Integrand = { param($p) $p.length + $p[1] }
            Given     = @{ Variable = @{ length = 'Uniform(90, 110)'; slack = 'Uniform(0, 1)' } }
            Message   = '*$p.length, which is that of the array, and not the input*'
        }
        @{ Integrand = { param($a) $a }; Given = $ab; Message = "*never receives the input 'sigma'.*" }
        @{
            Integrand = { param($a) 1, 2 | ForEach-Object { $a * $_ } | Select-Object -Last 1 }
            Given     = $ab
            Message   = "*never receives the input 'sigma'.*"
        }
        @{ Integrand = { Get-Random }; Given = $ab; Message = "*never receives the inputs 'a', 'sigma'.*" }
        @{ Integrand = { param($a) Add-Sigma $a }; Given = $ab; Message = "*Add-Sigma reads the caller's `$sigma, *" }
        @{ Integrand = { Add-Sigma $_[0] }; Given = $ab; Message = "*Add-Sigma reads the caller's `$sigma, *" }
        @{ Integrand = { $_[1] + [math]::Max(0, $_[0] - 0.5) }; Message = '*::Max(0, *Write 0.0 in its place.' }
        @{ Integrand = { $_[1] + [System.Math]::min(-1, -3 * $_[0]) }; Message = '*Write -1.0 in its place.' }
        @{ Integrand = { $_[1] + [math]::Clamp($_[0], 0, 1) }; Message = '*::Clamp(*Write 0.0 in its place.' }
        @{ Integrand = { $_[1] + (Get-Payoff $_[0]) }; Message = '*function Get-Payoff calls *::Max(0, $value)*' }
        @{
            Integrand = { param($x) $x[1] + [math]::Max($strike, 2 * $x[0]) }
            Message   = '*Write `[double`] $strike in*'
        }
        @{ Integrand = { $_[1] + [math]::Max($settings.Floor, $_[0]) }; Message = '*integer $settings.Floor*' }
        @{
            Integrand = { $top = 0; foreach ($x in $_) { $top = [math]::Max($top, $x) }; $top + $_[0] }
            Message   = '*integer $top*'
        }
    ) {
        $warnings = @(Get-Warning $Integrand ($Given ?? @{}))
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike $Message
    }

    It 'draws one for a function of a module, unless that is installed' {
        $folder = New-Item "$TestDrive/Modules/Slipping" -ItemType Directory
        Set-Content "$folder/Slipping.psm1" 'function Get-Slipped($x) { $x[0] + $absent }'
        $module, $before = (Import-Module "$folder/Slipping.psm1" -PassThru), $env:PSModulePath
        try {
            Get-Warning { Get-Slipped $_ } | Should -BeLike '*function Get-Slipped reads $absent*'
            $env:PSModulePath += [IO.Path]::PathSeparator + $folder.Parent.FullName
            Get-Warning { Get-Slipped $_ } | Should -BeNullOrEmpty
        }
        finally { $env:PSModulePath = $before; Remove-Module $module }
    }

    It 'draws none for named inputs and <_>' -ForEach @(
        { param($a, $sigma) Add-Sigma $a }
        { param($a) $a + $_[1] }
        { param($p) $p.a * $p.Length + ($p.optional ?? 0) }
        { $name = 'sigma'; $_.$name + $_.a }
        { $terms = $_ | ForEach-Object { @{ Size = $_ } }; ($terms | ForEach-Object { $_.Size })[0] }
        { $first = { $_[0] }; & $first }
        { $args[0][0] }
        { 7 }
    ) {
        Get-Warning $_ @{ Variable = [ordered]@{ a = 'Uniform(0, 1)'; sigma = 'Uniform(0, 1)' } } |
            Should -BeNullOrEmpty
    }

    It 'draws none for <_>' -ForEach @(
        { $_[0] * $sigma + $settings.Sigma + $settings.Count }
        { $sum += $_[0]; $sum }
        { $callerScale = 2; Get-Scaled $_ }
        {
            if ($verbose) { Write-Verbose $verbose }
            $_[0] * ($scale ?? 1) * ($null -eq $other ? 1 : $other) * ($third ? $third : 1)
        }
        { $_[0] * ($settings.Optional ?? 1) }
        { $null = Write-Output $_[0] -OutVariable caught; $caught[0] }
        { Set-Variable "na$('me')" $_[0]; $name }
        { $_ | ForEach-Object { $part = $PSItem }; $part + "$env:LATTICE_ABSENT".Length }
        { [math]::Max(0.0, $_[0] - 0.5) }
        { [math]::Max($_[0] - 0.5, 0) }
        { [math]::Max(0, [math]::Floor(5 * $_[0])) + [math]::Min(3, [int] (9 * $_[1])) }
        { $sum = 0.0; for ($i = 0; $i -lt 2; $i++) { $sum += $_[[math]::Max(0, $i - 1)] }; $sum }
        { $_[0] * [math]::Min(2, $counts[1]) * [math]::Max(1, $_.Count) * (Get-Smaller 1 $counts) }
        { $top = 0.0; foreach ($x in $_) { $top = [math]::Max($top, $x) }; $top }
        { 7 }
    ) {
        Get-Warning $_ | Should -BeNullOrEmpty
    }
}
