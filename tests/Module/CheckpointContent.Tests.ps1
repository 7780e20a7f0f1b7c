BeforeDiscovery {
    . "$PSScriptRoot/Support/ContentCases.ps1"
    . "$PSScriptRoot/Support/Platform.ps1"
}

BeforeAll {
    $manifest = "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/../../src/Build/Pwsh.ps1"
    $rule = New-LatticeRule -PointCount 8 -GeneratingVector 1, 3
}

Describe 'A checkpoint' {
    BeforeEach {
        $path = Join-Path $TestDrive "$(New-Guid).checkpoint"
        $job = @{ Rule = $rule; Seed = 7; ShiftCount = 2; CheckpointPath = $path; ErrorAction = 'Stop' }
    }

    It 'compares <Name> by its content' -ForEach $contents {
        $value = 1 | ForEach-Object $Make
        $first = Invoke-LatticeIntegration $Read @job -WarningAction Stop
        $value = 1 | ForEach-Object $Make
        Invoke-LatticeIntegration $Read @job -WarningAction Stop | Should -Be $first
        $value = 5 | ForEach-Object $Make
        { Invoke-LatticeIntegration $Read @job } | Should -Throw '*another integrand (changed: *'
    }

    It 'names a value that has no content to compare, once there is something to resume' {
        $source = [Random]::new(1)
        $null = Invoke-LatticeIntegration { $_[0] + $source.Next(1) } @job -WarningAction Stop
        $null = Invoke-LatticeIntegration { $_[0] + $source.Next(1) } @job -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*cannot tell whether $source (Random) changed*'
    }

    It 'refuses two unit inputs that have changed places' {
        $model, $unit = { param($a, $b) $a * $a + 9 * $b }, 'Uniform(0, 1)'
        $null = Invoke-LatticeIntegration $model @job -Variable ([ordered]@{ a = $unit; b = $unit })
        { Invoke-LatticeIntegration $model @job -Variable ([ordered]@{ b = $unit; a = $unit }) } |
            Should -Throw '*(changed: the inputs)*'
    }

    It 'from before there were details resumes, and names what it cannot vouch for' {
        Copy-Item "$PSScriptRoot/../Fixtures/content.version-2.checkpoint" $path
        $script:calls = 0
        $settings, $plain, $gain, $k = [xml] '<model gain="2"/>', [ordered]@{ z = 1; a = 2, 3 }, 3, 4
        $terms = [Collections.Generic.List[scriptblock]] @({ $gain })
        $model = { param($x, $k = $k) $script:calls++; $x[0] * $settings.model.gain * $plain.z * (& $terms[0]) * $k }
        $estimate = Invoke-LatticeIntegration $model @job -WarningVariable warnings 3>$null
        $script:calls | Should -Be 0
        $estimate | Should -Be (Invoke-LatticeIntegration $model -Rule $rule -Seed 7 -ShiftCount 2)
        $warnings | Should -BeLike '*earlier release, and cannot tell whether $k, $settings, $gain changed*'
    }

    It 'gives an error record at a limit on the size of files, and resumes' -Skip:(Test-Missing RealUnix 'ulimit') {
        Set-Content "$path.ps1" {
            param([string] $Manifest, [string] $Path)
            Import-Module $Manifest
            $job = @{ Dimension = 2; MaximumEvaluation = 1000; Seed = 1; CheckpointPath = $Path }
            Measure-LatticeSensitivity { $_[0] * $_[1] } @job 2>&1 | ForEach-Object { "$($_.FullyQualifiedErrorId)|$_" }
        }

        # .NET does not start under so small a limit, unless it may keep its code out of a file.
        $limited = 'ulimit -f 4; DOTNET_EnableWriteXorExecute=0 exec "$@"'
        sh -c $limited sh (Get-PwshCommand) -NoProfile -File "$path.ps1" $manifest $path |
            Should -BeLike 'InvalidCheckpointPath,*|-CheckpointPath: *limit on the size of a file*ulimit -f*'
        $study = @{ Integrand = { $_[0] * $_[1] }; Dimension = 2; MaximumEvaluation = 1000; Seed = 1 }
        Measure-LatticeSensitivity @study -CheckpointPath $path | Should -Be (Measure-LatticeSensitivity @study)
    }
}
