"""Does one job once, and prints the seconds and a figure by which to compare the answers.

Usage: contestant.py JOB ours|theirs. Imports and making the input do not count.
"""

import importlib
import sys
import time

import numpy as np

RANDOM = np.random.default_rng(1)


def on_sphere(count):
    """The longitudes and latitudes of points drawn evenly over the sphere."""
    return RANDOM.uniform(-np.pi, np.pi, count), np.arcsin(RANDOM.uniform(-1, 1, count))


def directions(count):
    vectors = RANDOM.standard_normal((count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def simplices(spatial):
    points = RANDOM.random((1_000_000, 2))
    return lambda: spatial.Delaunay(points).simplices


def areas(spatial):
    points = directions(100_000)
    return lambda: spatial.SphericalVoronoi(points).calculate_areas()


def regions(spatial):
    points = directions(100_000)

    def work():
        diagram = spatial.SphericalVoronoi(points)
        diagram.sort_vertices_of_regions()
        _ = diagram.vertices, diagram.regions
        return diagram.calculate_areas()

    return work


def queries(stripy):
    (lons, lats), places = on_sphere(100_000), on_sphere(200_000)
    mesh, values = stripy.sTriangulation(lons, lats), np.sin(3 * lons) * np.cos(lats)
    return lambda: mesh.interpolate_linear(*places, values)[0]


def main(name, side):
    peer = "stripy" if name == "queries" else "scipy.spatial"
    module = importlib.import_module({"ours": "thiessen.compat." + peer, "theirs": peer}[side])
    work = {job.__name__: job for job in (simplices, areas, regions, queries)}[name](module)
    start = time.perf_counter()
    answer = work()
    seconds = time.perf_counter() - start
    print(seconds, np.square(answer, dtype=float).sum())


if __name__ == "__main__":
    main(*sys.argv[1:])
