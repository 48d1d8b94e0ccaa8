# The Python package's wheel, and its tests (docs/testing.md).

PY := link/python

# Folders that each hold one wheel, once their file `built` is made.
PY_WHEEL := target/python/wheel
PY_RELEASE_WHEEL := target/python/release-wheel

# Environments that have the first of those wheels, once their file `ready` is made.
PY_NUMPY2 := target/python/numpy2
PY_NUMPY1 := target/python/numpy1

PIP_INSTALL := -m pip install --quiet --disable-pip-version-check --no-compile
# With -I the package comes from the wheel, and never from the checkout.
PYTEST := -I -m pytest --quiet -c pyproject.toml

.PHONY: test-python test-python-lints test-python-numpy2 test-python-numpy1 test-python-readme cargo-decides

test-python: test-python-numpy2 test-python-numpy1 test-python-readme test-python-lints

test-python-numpy2: $(PY_NUMPY2)/ready
	$(<D)/bin/python $(PYTEST) $(PY)/tests --ignore $(PY)/tests/peers

test-python-numpy1: $(PY_NUMPY1)/ready
	$(<D)/bin/python $(PYTEST) $(PY)/tests --ignore $(PY)/tests/peers --ignore $(PY)/tests/test_examples.py \
		--ignore $(PY)/tests/test_labelled_arrays.py

test-python-readme: $(PY_NUMPY2)/ready
	.ci/readme-python $(<D)/bin/python

test-python-lints: $(PY_NUMPY2)/installed
	$(<D)/bin/ruff check --quiet --no-cache .
	$(<D)/bin/ruff format --quiet --no-cache --check $(PY)
	$(<D)/bin/mypy

# Not optimised, and beside the lints, whose macros and build scripts it shares.
$(PY_WHEEL)/built: MATURIN := CARGO_TARGET_DIR=target/lints CARGO_PROFILE_DEV_OPT_LEVEL=0 maturin build --profile dev
$(PY_RELEASE_WHEEL)/built: MATURIN := maturin build --release
$(PY_WHEEL)/built $(PY_RELEASE_WHEEL)/built: $(PY_NUMPY2)/installed cargo-decides
	rm -rf $(@D)
	PATH="$(abspath $(<D))/bin:$$PATH" MAKEFLAGS= $(MATURIN) --quiet --auditwheel skip --out $(@D)
	touch $@

$(PY_NUMPY2)/installed $(PY_NUMPY1)/installed: target/python/%/installed: $(PY)/tests/requirements-%.txt
	python3 -m venv --clear $(@D)
	$(@D)/bin/python $(PIP_INSTALL) -r $<
	touch $@

$(PY_NUMPY2)/ready $(PY_NUMPY1)/ready: %/ready: %/installed $(PY_WHEEL)/built
	$*/bin/python $(PIP_INSTALL) --no-deps --force-reinstall $(PY_WHEEL)/*.whl
	touch $@

-include $(PY)/peers.mk
