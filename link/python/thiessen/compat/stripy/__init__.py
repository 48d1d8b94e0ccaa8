"""A stand-in for stripy: ``from thiessen.compat import stripy``. Angles are in radians."""

from . import cartesian, cartesian_meshes, hybrid_st_meshes, spherical, spherical_meshes
from ._columns import remove_duplicates as remove_duplicate_points
from ._lumping import weighted_average_to_nodes
from .cartesian import Triangulation
from .spherical import sTriangulation

__all__ = [
    "Triangulation",
    "cartesian",
    "cartesian_meshes",
    "hybrid_st_meshes",
    "remove_duplicate_points",
    "sTriangulation",
    "spherical",
    "spherical_meshes",
    "weighted_average_to_nodes",
]
