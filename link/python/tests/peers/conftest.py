"""These tests need the real SciPy or stripy, so link/python/peers.mk runs them apart."""

import sys
from pathlib import Path

import pytest

# The inputs are those of the tests that need no peer.
sys.path.append(str(Path(__file__).parent.parent / "compat"))


def pytest_addoption(parser):
    parser.addoption("--points", type=int, default=400, help="the size of each set of points")


@pytest.fixture(scope="session")
def count(request):
    return request.config.getoption("--points")
