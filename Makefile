# `make test` runs the tests and the lints (docs/testing.md), `make bench` the benchmarks (docs/performance.md),
# and `make libs` and `make install PREFIX=...` give the libraries for Fortran and C (docs/relink.md).

# The folder of the public data sets, if you have them.
DATA ?=

VENV := target/venv
CGAL := target/bench/cgal
PEERS := target/bench/venv

.PHONY: test test-lints test-rust test-data test-external test-readme test-package bench tools-test tools-bench

# Three builds that share nothing, so they run side by side: the tests, the libraries and the lints.
test: export CARGO_INCREMENTAL ?= 0
test: tools-test
	$(MAKE) --no-print-directory -j3 --output-sync=line test-rust test-fortran test-lints
	$(MAKE) --no-print-directory -j3 --output-sync=line test-python test-external $(if $(DATA),test-data) test-readme

test-lints: export CARGO_TARGET_DIR = target/lints
test-lints: export CARGO_PROFILE_DEV_OPT_LEVEL = 0
test-lints:
	cargo fmt --all --check
	cargo clippy --quiet --locked --workspace --all-targets --all-features -- -D warnings
	cargo clippy --quiet --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --quiet --locked --workspace --all-features --no-deps

# Neither rustdoc nor the README's own `make` can reach this make's job server.
test-rust:
	MAKEFLAGS= cargo test --quiet --locked --all-features

test-data:
	THIESSEN_DATA="$(abspath $(DATA))" cargo test --quiet --locked --all-features --tests -- --ignored public_data

test-external: $(VENV)/installed
	THIESSEN_PYTHON="$(abspath $(VENV))/bin/python" cargo test --quiet --locked --all-features --tests -- --ignored external

test-readme:
	MAKEFLAGS= .ci/readme

test-package:
	.ci/new-user

# SUITE picks files of benches/suites, and ROWS picks rows by words in their names.
bench: tools-bench $(CGAL) $(PEERS)/installed
	THIESSEN_CGAL="$(abspath $(CGAL))" THIESSEN_PYTHON="$(abspath $(PEERS))/bin/python" \
	  cargo bench --quiet --locked -p thiessen-benches --features files $(SUITE:%=--bench %) -- $(ROWS)

$(CGAL): benches/suites/build/cgal.cpp | tools-bench
	mkdir -p $(@D)
	$(CXX) -O3 -DNDEBUG -std=c++17 $< -o $@ -lgmp -lmpfr

$(VENV)/installed: tests/requirements.txt
$(PEERS)/installed: benches/requirements.txt | tools-bench
$(VENV)/installed $(PEERS)/installed:
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check -r $^
	touch $@

tools-test tools-bench:
	@.ci/install $(@:tools-%=%)

include link/link.mk
include legacy-reference/proof.mk
include link/python/python.mk
