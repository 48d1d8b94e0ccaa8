"""Exact Delaunay triangulations, Voronoi cells and interpolation, in the plane and on the sphere.

Start from `PlaneMesh`, `SphereMesh` or `Terrain`. `thiessen.compat` has stand-ins for stripy and
for parts of SciPy.

>>> import thiessen
>>> mesh = thiessen.PlaneMesh([[0, 0], [4, 0], [4, 3], [0, 3], [2, 1]])
>>> mesh.triangles.shape
(4, 3)
>>> mesh.interpolate([0, 0, 0, 0, 6], x=2, y=[1, 2, 9]).tolist()
[6.0, 3.0, nan]
"""

from . import _native
from ._cells import Cell, Cells, voronoi
from ._errors import DegenerateError, InputError, PortError
from ._legacy import (
    Adjacency,
    LinkedLists,
    triangles_in_adjacency,
    triangles_in_columns,
    triangles_in_linked_lists,
)
from ._mesh import Mesh, PlaneMesh, SphereMesh
from ._ports import Triangulation, check, triangulate
from ._refine import Quality, Refinement, Shortfall
from ._relax import Relaxation, relax
from ._results import Constraints, Location, Nearest, Ragged
from ._sphere import EARTH_RADIUS_KM, icosahedron, lon_lat, unit_vectors
from ._spline import Spline
from ._terrain import Contour, Earthwork, Grid, Slope, Terrain, TerrainReport
from ._threads import get_threads, set_threads
from ._weights import Weights

__version__: str = _native.VERSION

__all__ = [
    "EARTH_RADIUS_KM",
    "Adjacency",
    "Cell",
    "Cells",
    "Constraints",
    "Contour",
    "DegenerateError",
    "Earthwork",
    "Grid",
    "InputError",
    "LinkedLists",
    "Location",
    "Mesh",
    "Nearest",
    "PlaneMesh",
    "PortError",
    "Quality",
    "Ragged",
    "Refinement",
    "Relaxation",
    "Shortfall",
    "Slope",
    "SphereMesh",
    "Spline",
    "Terrain",
    "TerrainReport",
    "Triangulation",
    "Weights",
    "check",
    "get_threads",
    "icosahedron",
    "lon_lat",
    "relax",
    "set_threads",
    "triangles_in_adjacency",
    "triangles_in_columns",
    "triangles_in_linked_lists",
    "triangulate",
    "unit_vectors",
    "voronoi",
]

# A pickle names the module of each class and function in it. This keeps the private modules' names
# out of the stored format.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
del _name
