#!/usr/bin/env bash
# Runs the Windows build of PowerShell under Wine 10, on x64 Debian 12 with the .NET 10 SDK.
#   windows-pwsh.sh -NoProfile -File demo.ps1    the arguments go to pwsh.exe; drive Z: is /
#   windows-pwsh.sh --stop                       stops this script's Wine server, and no other
# PWSH_TIMEOUT is the limit in seconds (300). The first run installs what it needs.
set -euo pipefail
version=7.6.10
cache=${XDG_CACHE_HOME:-$HOME/.cache}/latticeqmc-windows
wine=$cache/root/usr/lib/wine/wine64 wineserver=$cache/root/usr/lib/wine/wineserver64
ready=$cache/ready-$version-wine10
export WINEPREFIX=$cache/prefix WINEDEBUG=${WINEDEBUG:--all}
export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off DOTNET_CLI_TELEMETRY_OPTOUT=1

if [ "${1-}" = --stop ]; then
    if [ -e "$ready" ] && "$wineserver" -k; then "$wineserver" -w; fi
    exit 0
fi

. "$(dirname "$0")/debian.sh"
install_if_missing patchelf patchelf

if [ ! -e "$ready" ]; then
    rm -rf "$cache"/{fetch,root,prefix,dotnet,pwsh,ready-*}
    mkdir -p "$cache/fetch"

    # Debian 12's Wine 8 keeps a dead handler after .NET catches an error from native code, and hangs at a later one.
    # So Debian 13's Wine is unpacked, with the C library that it needs.
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' | sed -n 1p)
    echo "deb $mirror trixie main" >"$cache/fetch/sources.list"
    unpack_packages 'wine64 libwine libz-mingw-w64 libc6 libunwind8' \
        -o Dir::Etc::SourceList="$cache/fetch/sources.list" -o Dir::Etc::SourceParts=/dev/null

    # Point Wine at its server, its data and its libraries in this folder.
    libraries=$cache/root/usr/lib/x86_64-linux-gnu
    ln -s . "$cache/root/usr/share/wine/wine"
    sed -i 's|=/usr/lib/wine/|=${0%/*}/|' "${wineserver%64}"
    for program in "$wine" "$wineserver"; do
        patchelf --set-interpreter "$libraries/ld-linux-x86-64.so.2" "$program"
        patchelf --force-rpath --set-rpath "$libraries" "$program"
    done

    # Wine takes a library for one of its own by these words at byte 64.
    cp "$cache/root/usr/x86_64-w64-mingw32/lib/zlib1.dll" "$libraries/wine/x86_64-windows"
    printf 'Wine builtin DLL\0' | dd of="$libraries/wine/x86_64-windows/zlib1.dll" bs=1 seek=64 conv=notrunc status=none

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

    # No Mono, no Gecko, no desktop menus.
    WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' timeout 300 "$wine" winecfg -v win10
    "$wineserver" -w
    # Wine links Documents and the like to the real home, where Install-PSResource would then write.
    find "$WINEPREFIX/drive_c/users" -mindepth 2 -maxdepth 2 -type l -delete -exec mkdir {} \;
    touch "$ready"
fi >&2 </dev/null

# W^X is off, because with it .NET dies under some Wines ("Internal CLR error") when it frees a dynamic method.
export DOTNET_ROOT_X64=Z:${cache//\//\\}\\dotnet DOTNET_EnableWriteXorExecute=0 LANG=${LANG:-C.UTF-8}
export LATTICEQMC_EMULATOR=Wine
unset PSModulePath
run=(timeout --foreground -k 5 "${PWSH_TIMEOUT:-300}" "$wine" "$cache/pwsh/pwsh.exe" "$@")
if [ -t 0 ] || [ -t 1 ] || [ -t 2 ]; then exec "${run[@]}"; fi

# Without a terminal Wine makes no console, and pwsh then exits with 0 having run nothing.
# So script lends it one as standard input (piped input is not read); the output goes straight out.
SHELL=$BASH exec script -qec "exec ${run[*]@Q} >&3 2>&4 3>&- 4>&-" /dev/null 3>&1 4>&2 </dev/null >/dev/null
