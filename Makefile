.PHONY: demo test bench setup

demo: setup
	cargo build --release --locked
	target/release/bsec solve examples/switch.csv

test:
	@sh scripts/setup.sh --tests
	cargo test --locked --features proptest

bench: setup
	cargo build --release --locked
	python3 benches/run.py $(ARGS)

setup:
	@sh scripts/setup.sh
