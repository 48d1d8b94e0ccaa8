# The stand-ins beside the real SciPy and stripy (docs/stand-ins.md).

PY_PEERS := $(PY)/tests/peers
POINTS := 400

.PHONY: test-stand-ins test-peers

test-python: test-stand-ins

# stripy can hang, and its Fortran can STOP with the status of success. Then no report is written.
test-stand-ins test-peers: $(PY_NUMPY2)/ready $(PY_NUMPY1)/ready
	$(PY_NUMPY2)/bin/python $(PYTEST) $(PY_PEERS)/test_against_scipy.py --points $(POINTS)
	rm -f $(PY_NUMPY1)/$@.xml
	timeout 900 $(PY_NUMPY1)/bin/python $(PYTEST) $(PY_PEERS) --points $(POINTS) --junit-xml $(PY_NUMPY1)/$@.xml
	test -s $(PY_NUMPY1)/$@.xml

test-peers: POINTS := 10000

# The benchmarks put the optimised wheel beside SciPy, and beside stripy with its NumPy 1.
PY_WITH_STRIPY := target/bench/stripy

ifneq ($(filter python,$(or $(SUITE),python)),)
bench: $(PEERS)/ready $(PY_WITH_STRIPY)/ready
bench: export THIESSEN_STRIPY_PYTHON = $(abspath $(PY_WITH_STRIPY))/bin/python
endif

$(PY_WITH_STRIPY)/installed: benches/requirements-stripy.txt
	python3 -m venv --clear $(@D)
	$(@D)/bin/python $(PIP_INSTALL) -r $^
	touch $@

$(PEERS)/ready $(PY_WITH_STRIPY)/ready: %/ready: %/installed $(PY_RELEASE_WHEEL)/built
	$*/bin/python $(PIP_INSTALL) --no-deps --force-reinstall $(PY_RELEASE_WHEEL)/*.whl
	touch $@
