import numpy as np
import pytest

import thiessen


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture
def square():
    """A rectangle with one point inside."""
    return thiessen.PlaneMesh([[0, 0], [4, 0], [4, 3], [0, 3], [2, 1]])


@pytest.fixture
def plane(rng):
    """Random points in the unit square, and its corners."""
    return thiessen.PlaneMesh(np.vstack([[[0, 0], [1, 0], [1, 1], [0, 1]], rng.random((196, 2))]))


@pytest.fixture
def globe(rng):
    return thiessen.SphereMesh(rng.normal(size=(200, 3)))


@pytest.fixture(params=["plane", "globe"])
def mesh(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def places(mesh, rng):
    """Places inside the hull of `mesh`."""
    if isinstance(mesh, thiessen.PlaneMesh):
        return rng.random((60, 2))
    vectors = rng.normal(size=(60, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
