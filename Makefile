# `make test` runs every check, `make bench` prints the tables of docs/performance.md,
# `make libs` and `make install PREFIX=...` give the libraries for Fortran and C.

# Where the public data sets are, if you have them: see docs/testing.md.
DATA ?=

VENV := target/venv
CGAL := target/bench/cgal

.PHONY: test test-rust test-lints test-external test-data test-package bench

test: test-lints test-rust $(if $(DATA),test-data) test-external test-fortran test-package

test-lints: tools-test
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
	cargo clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps

test-rust:
	cargo test --locked

test-data:
	THIESSEN_DATA="$(abspath $(DATA))" cargo test --locked --tests -- --ignored public_data

test-external: tools-test $(VENV)/installed
	THIESSEN_PYTHON="$(abspath $(VENV))/bin/python" cargo test --locked --tests -- --ignored external

test-fortran: tools-test

test-package:
	.ci/new-user

bench: tools-bench $(CGAL)
	cargo bench --locked -p thiessen-benches --features files --no-run
	THIESSEN_CGAL="$(abspath $(CGAL))" cargo bench --quiet -p thiessen-benches --features files $(SUITE:%=--bench %) -- $(ROWS)

$(CGAL): benches/suites/build/cgal.cpp | tools-bench
	mkdir -p $(@D)
	$(CXX) -O3 -DNDEBUG -std=c++17 $< -o $@ -lgmp -lmpfr

$(VENV)/installed: tests/requirements.txt | tools-test
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@

.PHONY: tools-test tools-bench
tools-test tools-bench:
	@.ci/install $(@:tools-%=%)

-include link/link.mk
-include legacy-reference/proof.mk
