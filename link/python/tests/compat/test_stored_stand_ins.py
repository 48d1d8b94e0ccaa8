"""The stand-ins that the first release pickled still open, and still answer.

Never remake the sample. Its objects were made of the points below, and their values.
"""

import pickle
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from point_sets import scattered

POINTS = scattered(12)
VALUES = POINTS @ [1.0, 2.0]


def test_the_first_pickles_open():
    stored = pickle.loads((Path(__file__).parent / "stand_ins_1.pickle").read_bytes())
    for name in "linear", "cubic", "nearest":
        assert_allclose(stored[name](POINTS), VALUES)
    for name in "plane", "sphere":
        sigma = stored[name].get_spline_tension_factors(VALUES)
        assert_allclose(stored[name].interpolate_cubic(*POINTS.T, VALUES, sigma=sigma)[0], VALUES)
    assert_allclose(stored["cells"].calculate_areas().sum(), 4 * np.pi)
    assert len(stored["cells"].regions) == 12
    stored["delaunay"].add_points([[2, 2]])
    assert stored["delaunay"].simplices.max() == 12
