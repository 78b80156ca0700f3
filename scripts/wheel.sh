#!/bin/sh
# Builds the source distribution, and from that dist/*.whl, with the tools that `make wheel` puts on the PATH.
set -eu

root=$PWD
unpacked=$(mktemp -d)
trap 'rm -rf "$unpacked"' EXIT

rm -f dist/bs_ec-*
maturin sdist --out dist
# With -m the files are new to cargo, so it never takes an earlier build for theirs.
tar -xmzf dist/bs_ec-*.tar.gz -C "$unpacked"

# Away from the checkout, a file that the distribution lacks is missed. And from a folder above
# its own, Zig would give bindgen relative paths to its headers.
build() {
    (cd "$unpacked"/bs_ec-* && maturin build --release --locked --target-dir "$root/target" --out "$root/dist" "$@")
}

if [ "$(uname)" != Linux ]; then
    build
    exit
fi

# Zig compiles the C++ against glibc 2.17, the oldest that Rust supports, and links its runtime in.
# An engine's thread can still be running when Python exits, so C++'s globals are never destroyed.
export CMAKE="$root/scripts/cmake-unity.sh" CFLAGS=-g0 CXXFLAGS='-g0 -fc++-static-destructors=thread-local'
build --zig --compatibility manylinux2014

audit=$(auditwheel show dist/bs_ec-*.whl)
echo "$audit"
echo "$audit" | tr '\n' ' ' | grep -q 'platform  *tag:  *"manylinux_2_17_'
