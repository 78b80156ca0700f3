.PHONY: demo test bench setup

demo: setup
	cargo build --release --locked
	target/release/bsec solve examples/switch.csv

test:
	@sh scripts/setup.sh --tests
	cargo test --locked --features proptest

bench: setup
	cargo build --release --locked
	python3 -m venv target/python
	target/python/bin/pip install --quiet --requirement benches/requirements.txt
	target/python/bin/python benches/run.py $(ARGS)

setup:
	@sh scripts/setup.sh
