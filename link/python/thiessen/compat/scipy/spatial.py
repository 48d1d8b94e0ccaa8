"""The stand-ins for names in `scipy.spatial`."""

from ._delaunay import Delaunay, QhullError, tsearch
from ._spherical_voronoi import SphericalVoronoi

__all__ = ["Delaunay", "QhullError", "SphericalVoronoi", "tsearch"]
