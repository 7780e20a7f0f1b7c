# What the launchers share. Each sets $cache and then sources this file.

as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }

# install_if_missing PROGRAM PACKAGE
install_if_missing() {
    if command -v "$1" >/dev/null; then return; fi
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$2"
} >&2 </dev/null

# unpack_packages 'PACKAGE ...' [OPTION ...] unpacks into $cache/root. The options tell apt where to look.
# Nothing is installed, and private lists leave the system's apt as it was.
unpack_packages() {
    local packages deb
    read -ra packages <<<"$1"
    local apt=(apt-get -qq "${@:2}"
        -o Dir::State::Lists="$cache/fetch/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$cache/fetch")
    mkdir -p "$cache/fetch/lists/partial"
    "${apt[@]}" update
    (cd "$cache/fetch" && "${apt[@]}" download "${packages[@]}")
    for deb in "$cache"/fetch/*.deb; do dpkg-deb --extract "$deb" "$cache/root"; done
}
