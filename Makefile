.PHONY: demo test test-rust test-python wheel bench setup venv

VENV = target/python
PIP = $(VENV)/bin/pip install --quiet --disable-pip-version-check

demo: setup
	cargo build --release --locked
	target/release/bsec solve examples/switch.csv

test: test-rust test-python

test-rust:
	@sh scripts/setup.sh --tests
	cargo test --locked --features proptest

# Tests WHEEL, or else a wheel of the dev profile, which shares its solvers with `cargo test`.
test-python: venv
	sh scripts/test-python.sh "$(VENV)" $(WHEEL)

wheel: venv
	$(PIP) --requirement python/requirements-build.txt
	PATH="$(abspath $(VENV))/bin:$$PATH" sh scripts/wheel.sh

bench: venv
	cargo build --release --locked
	$(PIP) --requirement benches/requirements.txt
	$(VENV)/bin/python benches/run.py $(ARGS)

setup:
	@sh scripts/setup.sh

venv:
	@sh scripts/setup.sh --python
	@test -x "$(VENV)/bin/pip" || python3 -m venv "$(VENV)"
