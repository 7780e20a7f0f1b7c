#!/usr/bin/env bash
# Runs the Windows build of PowerShell under Wine, on x64 Debian with the .NET 10 SDK.
#   windows-pwsh.sh -NoProfile -File demo.ps1    the arguments go to pwsh.exe; drive Z: is /
#   windows-pwsh.sh --stop                       stops this script's Wine server, and no other
# PWSH_TIMEOUT is the limit in seconds (300). The first run installs what it needs.
set -euo pipefail
version=7.6.10
cache=${XDG_CACHE_HOME:-$HOME/.cache}/latticeqmc-windows
wine=/usr/lib/wine/wine64 wineserver=/usr/lib/wine/wineserver64
export WINEPREFIX=$cache/prefix WINEDEBUG=${WINEDEBUG:--all}
export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off DOTNET_CLI_TELEMETRY_OPTOUT=1

if [ "${1-}" = --stop ]; then
    if [ -d "$WINEPREFIX" ] && "$wineserver" -k; then "$wineserver" -w; fi
    exit 0
fi

as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }

if [ ! -x "$wine" ]; then
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends wine64
fi >&2 </dev/null

if [ ! -e "$cache/ready-$version" ]; then
    rm -rf "$cache"/{fetch,dotnet,pwsh,ready-*}
    mkdir -p "$cache/fetch"
    # The tool package holds pwsh.exe. The runtimes are of the version that came with the SDK.
    cat >"$cache/fetch/fetch.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>
    <PackageDownload Include="PowerShell" Version="[$version]" />
    <PackageDownload Include="Microsoft.NETCore.App.Runtime.win-x64;Microsoft.WindowsDesktop.App.Runtime.win-x64"
                     Version="[\$(BundledNETCoreAppPackageVersion)]" />
  </ItemGroup>
</Project>
XML
    packages=$cache/fetch/packages
    dotnet restore "$cache/fetch" --packages "$packages" --verbosity quiet --disable-build-servers
    mv "$packages/powershell/$version/tools/net10.0/any/win" "$cache/pwsh"

    # Lay the runtimes out as an installed .NET.
    net=$(ls "$packages/microsoft.netcore.app.runtime.win-x64")
    for name in Microsoft.NETCore.App Microsoft.WindowsDesktop.App; do
        mkdir -p "$cache/dotnet/shared/$name/$net"
        mv "$packages/${name,,}.runtime.win-x64/$net/runtimes/win-x64"/{lib/net10.0,native}/* "$_"
    done
    mkdir -p "$cache/dotnet/host/fxr/$net"
    mv "$cache/dotnet/shared/Microsoft.NETCore.App/$net/hostfxr.dll" "$_"
    rm -rf "$cache/fetch"

    # No Mono, no Gecko, no desktop menus. Wine 8 poses as Windows 7 unless told otherwise.
    WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' timeout 300 "$wine" winecfg -v win10
    "$wineserver" -w
    # Wine links Documents and the like to the real home, where Install-PSResource would then write.
    find "$WINEPREFIX/drive_c/users" -mindepth 2 -maxdepth 2 -type l -delete -exec mkdir {} \;
    touch "$cache/ready-$version"
fi >&2 </dev/null

# With W^X on, .NET dies under Wine 8 ("Internal CLR error") when it first frees a dynamic method.
export DOTNET_ROOT_X64=Z:${cache//\//\\}\\dotnet DOTNET_EnableWriteXorExecute=0 LANG=${LANG:-C.UTF-8}
export LATTICEQMC_EMULATOR=Wine
unset PSModulePath
run=(timeout --foreground -k 5 "${PWSH_TIMEOUT:-300}" "$wine" "$cache/pwsh/pwsh.exe" "$@")
if [ -t 0 ] || [ -t 1 ] || [ -t 2 ]; then exec "${run[@]}"; fi

# Without a terminal Wine makes no console, and pwsh then exits with 0 having run nothing.
# So script lends it one as standard input (piped input is not read); the output goes straight out.
SHELL=$BASH exec script -qec "exec ${run[*]@Q} >&3 2>&4 3>&- 4>&-" /dev/null 3>&1 4>&2 </dev/null >/dev/null
