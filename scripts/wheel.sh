#!/bin/sh
# Builds dist/*.whl and the source distribution, with the tools that `make wheel` puts on the PATH.
set -eu

rm -f dist/bs_ec-*
maturin sdist --out dist

if [ "$(uname)" != Linux ]; then
    exec maturin build --release --locked --out dist
fi

# Zig compiles the C++ against glibc 2.17, the oldest that Rust supports, and links its runtime in.
# An engine's thread can still be running when Python exits, so C++'s globals are never destroyed.
export CMAKE="$PWD/scripts/cmake-unity.sh" CFLAGS=-g0 CXXFLAGS='-g0 -fc++-static-destructors=thread-local'
# From a folder above Zig's own, it would give bindgen relative paths to its headers.
(cd python && maturin build --manifest-path Cargo.toml --release --locked --out ../dist \
    --zig --compatibility manylinux2014)

audit=$(auditwheel show dist/bs_ec-*.whl)
echo "$audit"
echo "$audit" | tr '\n' ' ' | grep -q 'platform  *tag:  *"manylinux_2_17_'
