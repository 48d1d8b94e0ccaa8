"""A triangulated map that is wrapped round the sphere, for drawing textures."""

import numpy as np

from .cartesian import Triangulation

__all__ = ["warped_xy_mesh_sphere"]


class warped_xy_mesh_sphere(Triangulation):
    """A grid on the unit square, whose rows stop `epsilon` radians short of the poles.

    `SS` and `TT` are the texture's coordinates, and `XX`, `YY` and `ZZ` the places on the sphere.
    """

    def __init__(self, res_lon: int, res_lat: int, epsilon: float = 0.001) -> None:
        margin = epsilon / np.pi
        grid = np.meshgrid(np.linspace(0, 1, res_lon), np.linspace(margin, 1 - margin, res_lat))
        self.SS, self.TT = (axis.ravel() for axis in grid)
        lons, colats = 2 * np.pi * self.SS, np.pi * self.TT
        self.XX, self.YY = np.sin(colats) * np.cos(lons), np.sin(colats) * np.sin(lons)
        self.ZZ = np.cos(colats)
        super().__init__(self.SS, self.TT, permute=True)
