# The one way to skip a test that cannot run everywhere, and to give it an outside program that can.
# Dot-source this file in BeforeDiscovery for Test-Missing, and in BeforeAll for the rest.

$reportedSkips = [Collections.Generic.HashSet[string]]::new()

function Find-NumPyPython {
    $PSNativeCommandUseErrorActionPreference = $false
    $names = $IsWindows ? 'python' : ('/usr/bin/python3', 'python3', 'python')
    Get-Command $names -CommandType Application -ErrorAction Ignore |
        Where-Object { (& $_ -c 'import numpy; print(1)' 2>$null) -eq '1' } |
        Select-Object -First 1 -ExpandProperty Source
}

function Find-SshServer {
    if ($IsWindows -or -not (Get-Command ssh -CommandType Application -ErrorAction Ignore)) { return }
    Get-Command sshd, /usr/sbin/sshd -CommandType Application -ErrorAction Ignore |
        Select-Object -First 1 -ExpandProperty Source
}

function Test-Missing {
    <#
    For -Skip: true when this machine lacks what a test needs, and then it prints which test is skipped and why.
    It 'keeps the mode' -Skip:(Test-Missing Unix 'Windows has no file modes') { ... }
    #>
    param(
        [Parameter(Mandatory)]
        [ValidateSet('Unix', 'RealUnix', 'Windows', 'RealWindows', 'Sdk', 'Clone', 'Ssh', 'NumPy', 'Jobs')]
        [string] $Need,
        [string] $Because
    )

    # The scripts in src/Build/Platforms set this to Wine or Qemu.
    $emulator = $env:LATTICEQMC_EMULATOR
    $isX64 = [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture -eq 'X64'
    $isPresent, $wanted = switch ($Need) {
        Unix { -not $IsWindows; 'Linux or macOS' }
        RealUnix { -not $IsWindows -and -not $emulator; 'Linux or macOS without emulation' }
        Windows { $IsWindows; 'Windows' }
        RealWindows { $IsWindows -and -not $emulator; 'Windows itself, and not Wine' }
        Sdk { -not $emulator -and (Get-Command dotnet -ErrorAction Ignore); 'the .NET SDK of this platform' }
        Clone {
            (Get-Command git -ErrorAction Ignore) -and (Test-Path -LiteralPath "$PSScriptRoot/../../../.git")
            'git, and a clone of the project'
        }
        Ssh { -not $emulator -and (Find-SshServer); 'OpenSSH''s sshd, on Linux or macOS without emulation' }
        NumPy { [bool] (Find-NumPyPython); 'Python with NumPy' }
        Jobs {
            $isX64 -or (Split-Path ([Environment]::ProcessPath)) -eq $PSHOME
            'Start-Job, which the .NET tool has for x86-64 alone'
        }
    }

    $place = "$([IO.Path]::GetFileName($MyInvocation.ScriptName)):$($MyInvocation.ScriptLineNumber)"
    if (-not $isPresent -and $reportedSkips.Add($place)) {
        Write-Host "Skipping $place, which needs $wanted$($Because ? ": $Because" : '')."
    }
    -not $isPresent
}

function New-OutsideProgram {
    <# Writes a program in the language of this platform's shell, and gives its path. $Path has no extension. #>
    param([string] $Path, [Parameter(Mandatory)] [string[]] $Sh, [Parameter(Mandatory)] [string[]] $Cmd)

    $file = $IsWindows ? "$Path.cmd" : $Path
    Set-Content -LiteralPath $file ($IsWindows ? @('@echo off'; $Cmd) : @('#!/bin/sh'; $Sh))
    if (-not $IsWindows) { (Get-Item -LiteralPath $file).UnixFileMode = 'UserRead, UserWrite, UserExecute' }
    Convert-Path -LiteralPath $file
}
