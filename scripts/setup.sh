#!/bin/sh
# Installs what the build lacks, through apt, Homebrew or cargo. --tests and --python add what those need.
set -eu

VERIPB_VERSION=3.0.2

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] || [ "$(uname)" = Darwin ] && return
    for library in /usr/lib/llvm-*/lib/libclang.so /usr/lib*/libclang.so; do
        [ -e "$library" ] && return
    done
    return 1
}

has cargo || { echo "Rust is missing: install it from https://rustup.rs" >&2; exit 1; }

is_pinned_veripb() { "$1" --version 2>/dev/null | grep -qx "veripb $VERIPB_VERSION"; }

# It goes under target/, so that a VeriPB of your own stays as it is. Without LTO it builds sooner.
install_veripb() {
    tools=$(dirname "$0")/../target/tools
    is_pinned_veripb veripb || is_pinned_veripb "$tools/bin/veripb" ||
        CARGO_PROFILE_RELEASE_LTO=false cargo install veripb --version "=$VERIPB_VERSION" --locked --root "$tools"
}

missing=
has cmake || missing="$missing cmake"
has c++ || missing="$missing g++"
has_libclang || missing="$missing libclang-dev"
if [ "${1:-}" = --tests ]; then
    has glpsol || missing="$missing glpk-utils"
    has python3 || missing="$missing python3"
fi
if [ "${1:-}" = --python ]; then
    python3 -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
fi

install() {
    if has apt-get; then
        as_root=
        [ "$(id -u)" = 0 ] || as_root=sudo
        $as_root apt-get update -qq &&
            $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing
    else
        has brew && brew install $(echo "$missing" | sed 's/glpk-utils/glpk/; s/g++/gcc/; s/libclang-dev/llvm/; s/python3-venv/python/')
    fi
}

if [ -n "$missing" ]; then
    echo "Installing what is missing:$missing"
    install || {
        echo "That failed. Install these packages (Debian's names) and try again:$missing" >&2
        exit 1
    }
fi
[ "${1:-}" != --tests ] || install_veripb
