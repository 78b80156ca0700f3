#!/bin/sh
# Usage: test-python.sh VENV [WHEEL]. Installs a wheel and tests it, with no compiler on the PATH.
set -eu

bin=$(cd "$1/bin" && pwd)
install() { "$bin/pip" install --quiet --disable-pip-version-check "$@"; }

wheel=${2:-}
if [ -z "$wheel" ]; then
    install 'maturin>=1.16,<2'
    rm -rf target/dev-wheel
    "$bin/maturin" build --locked --profile dev --auditwheel skip --interpreter "$bin/python" --out target/dev-wheel
    wheel=$(echo target/dev-wheel/*.whl)
fi

install --requirement python/requirements-test.txt
PATH=$bin
install --force-reinstall --no-index "$wheel"
pytest
