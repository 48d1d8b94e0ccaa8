"""The points that stripy adds to refine a triangulation."""

from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from .._rim import is_sliver
from .._types import Floats, Integers, Pair
from ._columns import remove_duplicates
from ._topology import Topology, as_numbers


class Refinements(Topology):
    """Each method returns two coordinates, from which a new triangulation can be made.

    Those with "refine" in their names give the old points first. They pass over slivers, whose new
    points would fall on old ones. On the sphere, a point is placed on the chord or the flat
    triangle, and then moved out along its radius.
    """

    # Where stripy trisects an edge, which is not quite the same on the two surfaces.
    _THIRD: ClassVar[float]

    def _means(self, corners: ArrayLike, width: int) -> Pair:
        corners = as_numbers(corners).reshape(-1, width)
        return self._project(self._mesh.points[corners].mean(axis=1))

    def _with(self, added: Pair) -> Pair:
        return np.append(self._columns[0], added[0]), np.append(self._columns[1], added[1])

    def _proper(self, triangles: ArrayLike | None = None) -> Integers:
        """The corners of all the triangles or of some, each once, but for slivers."""
        numbers = np.arange(self._mesh.triangle_count)
        if triangles is not None:
            numbers = np.array(list(dict.fromkeys(numbers[as_numbers(triangles)])), dtype=np.intp)
        return self._mesh.triangles[numbers[~is_sliver(self._mesh, numbers)]]

    def _sides(self, corners: Integers) -> Integers:
        """The ends of the sides of some triangles, each once, ordered as `identify_segments`."""
        others = np.roll(corners, 1, axis=1)
        keys = np.unique(self._key(np.minimum(corners, others), np.maximum(corners, others)))
        return np.column_stack(np.divmod(keys, self.npoints))

    def _ending_at(self, edges: Integers, vertices: ArrayLike) -> Integers:
        return edges[np.isin(edges, self._vertices(vertices)).any(axis=1)]

    def _tripoints(self, edges: Integers, ratio: float) -> Pair:
        starts, ends = self._mesh.points[edges.T]
        return self._project(np.vstack([s * starts + (1 - s) * ends for s in (ratio, 1 - ratio)]))

    def face_midpoints(self, simplices: ArrayLike | None = None) -> Pair:
        """The centroid of every triangle, or of those with the given corners."""
        return self._means(self._mesh.triangles if simplices is None else simplices, 3)

    def segment_midpoints(self, segments: ArrayLike | None = None) -> Pair:
        """The midpoint of every edge, or of those with the given ends."""
        return self._means(self.identify_segments() if segments is None else segments, 2)

    def segment_midpoints_by_vertices(self, vertices: ArrayLike) -> Pair:
        """The midpoint of each edge that ends at any of some points."""
        return self.segment_midpoints(self._ending_at(self.identify_segments(), vertices))

    def segment_tripoints(self, ratio: float = 0.33333) -> Pair:
        """Two points on every edge, each this share of the way from an end."""
        return self._tripoints(self.identify_segments(), ratio)

    def uniformly_refine_triangulation(self, faces: bool = False, trisect: bool = False) -> Pair:
        """Add the `face_midpoints`, or else the `segment_tripoints`, or else the midpoints."""
        if faces:
            return self._with(self.face_midpoints(self._proper()))
        edges = self._sides(self._proper())
        if trisect:
            return self._with(self._tripoints(edges, self._THIRD))
        return self._with(self.segment_midpoints(edges))

    def midpoint_refine_triangulation_by_vertices(self, vertices: ArrayLike) -> Pair:
        """Add the midpoint of each edge that ends at any of some points."""
        edges = self._sides(self._proper(self.identify_vertex_triangles(vertices)))
        return self._with(self.segment_midpoints(self._ending_at(edges, vertices)))

    def edge_refine_triangulation_by_triangles(self, triangles: ArrayLike) -> Pair:
        """Add the midpoint of each side of some triangles, given by their numbers."""
        return self._with(self.segment_midpoints(self._sides(self._proper(triangles))))

    def edge_refine_triangulation_by_vertices(self, vertices: ArrayLike) -> Pair:
        """Add the midpoint of each side of the triangles round some points."""
        return self.edge_refine_triangulation_by_triangles(self.identify_vertex_triangles(vertices))

    def centroid_refine_triangulation_by_triangles(self, triangles: ArrayLike) -> Pair:
        """Add the centroids of some triangles, given by their numbers."""
        return self._with(self.face_midpoints(self._proper(triangles)))

    def centroid_refine_triangulation_by_vertices(self, vertices: ArrayLike) -> Pair:
        """Add the centroids of the triangles round some points."""
        triangles = self.identify_vertex_triangles(vertices)
        return self.centroid_refine_triangulation_by_triangles(triangles)

    def join(self, t2: Topology, unique: bool = False) -> tuple[Floats, Floats]:
        """The points of both triangulations, sorted and without repeats unless `unique`."""
        joined = self._with(t2._columns)
        first, second = joined if unique else remove_duplicates(joined)
        return first, second
