#!/usr/bin/env bash
# Runs PowerShell for Linux on Arm64 under qemu-user, on x64 Debian 12 with the .NET 10 SDK.
#   arm-pwsh.sh -NoProfile -File demo.ps1    the arguments go to pwsh
# PWSH_TIMEOUT is the limit in seconds (600). The first run installs what it needs.
set -euo pipefail
version=7.6.10
cache=${XDG_CACHE_HOME:-$HOME/.cache}/latticeqmc-arm
export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off DOTNET_CLI_TELEMETRY_OPTOUT=1

# As in windows-pwsh.sh, but qemu leaves no server to stop.
if [ "${1-}" = --stop ]; then exit 0; fi

. "$(dirname "$0")/debian.sh"
install_if_missing qemu-aarch64 qemu-user

if [ ! -e "$cache/ready-$version" ]; then
    rm -rf "$cache"/{fetch,root,dotnet,pwsh,ready-*}
    mkdir -p "$cache/fetch"

    unpack_packages 'libc6 libgcc-s1 libstdc++6 libicu72 libssl3' -o APT::Architecture=arm64 -o APT::Architectures=arm64

    # The tool package has no Arm64 launcher, but that of any program named pwsh starts pwsh.dll.
    echo 'return;' >"$cache/fetch/Program.cs"
    cat >"$cache/fetch/pwsh.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>Exe</OutputType>
    <RuntimeIdentifier>linux-arm64</RuntimeIdentifier>
    <DefaultItemExcludes>packages/**</DefaultItemExcludes>
    <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
  </PropertyGroup>
  <ItemGroup>
    <PackageDownload Include="PowerShell" Version="[$version]" />
    <PackageDownload Include="Microsoft.NETCore.App.Runtime.linux-arm64"
                     Version="[\$(BundledNETCoreAppPackageVersion)]" />
  </ItemGroup>
</Project>
XML
    packages=$cache/fetch/packages
    dotnet build "$cache/fetch" --packages "$packages" --output "$cache/fetch/bin" \
        --verbosity quiet --disable-build-servers
    mv "$packages/powershell/$version/tools/net10.0/any/unix" "$cache/pwsh"
    mv "$cache/fetch/bin/pwsh" "$cache/pwsh/pwsh"

    # Lay the runtime out as an installed .NET.
    net=$(ls "$packages/microsoft.netcore.app.runtime.linux-arm64")
    shared=$cache/dotnet/shared/Microsoft.NETCore.App/$net
    mkdir -p "$shared" "$cache/dotnet/host/fxr/$net"
    mv "$packages/microsoft.netcore.app.runtime.linux-arm64/$net/runtimes/linux-arm64"/{lib/net10.0,native}/* "$shared"
    mv "$shared/libhostfxr.so" "$cache/dotnet/host/fxr/$net"
    rm -rf "$cache/fetch"
    touch "$cache/ready-$version"
fi >&2 </dev/null

# With W^X on, .NET misbehaves under qemu: even Import-Module fails.
export DOTNET_ROOT_ARM64=$cache/dotnet DOTNET_EnableWriteXorExecute=0
export LATTICEQMC_EMULATOR=Qemu
unset PSModulePath
exec timeout --foreground -k 5 "${PWSH_TIMEOUT:-600}" qemu-aarch64 -L "$cache/root" "$cache/pwsh/pwsh" "$@"
