"""Stand-ins for SciPy's triangulation in the plane, its interpolators and its spherical cells.

The names are also in `spatial` and `interpolate`, where SciPy has them.
"""

from . import interpolate, spatial
from .interpolate import (
    CloughTocher2DInterpolator,
    LinearNDInterpolator,
    NearestNDInterpolator,
    griddata,
)
from .spatial import Delaunay, QhullError, SphericalVoronoi, tsearch

__all__ = [
    "CloughTocher2DInterpolator",
    "Delaunay",
    "LinearNDInterpolator",
    "NearestNDInterpolator",
    "QhullError",
    "SphericalVoronoi",
    "griddata",
    "interpolate",
    "spatial",
    "tsearch",
]

# A pickle names its class's module. This keeps the private modules' names out of what users store.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
del _name
