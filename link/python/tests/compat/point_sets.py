"""Seeded inputs for the tests of the stand-ins, and ways to compare answers whose order is free."""

import numpy as np


def scattered(count, seed=1):
    return np.random.default_rng(seed).random((count, 2))


def decimal_grid(count):
    ticks = np.arange(int(np.sqrt(count))) * 0.1
    return np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)


def turned_grid(count):
    cosine, sine = np.cos(0.3), np.sin(0.3)
    return decimal_grid(count) @ np.array([[cosine, sine], [-sine, cosine]])


def repeated(count):
    points = scattered(count)
    return np.vstack([points[: count // 2], points[::7], points[count // 2 :]])


PLANE = [scattered, decimal_grid, turned_grid, repeated]


def globe(count, seed=1):
    """Longitudes and latitudes in radians, as are those below."""
    u, v = scattered(count, seed).T
    return np.column_stack([np.pi * (2 * u - 1), np.arcsin(2 * v - 1)])


def region(count, seed=1):
    """A patch across the date line."""
    return scattered(count, seed) + np.array([2.7, -0.2])


def graticule(count):
    """A regional grid in tenths of a degree."""
    return np.radians(decimal_grid(count) + np.array([10.0, 45.0]))


def world_grid(count):
    """A grid that repeats each pole and the date line."""
    side = int(np.sqrt(count))
    grid = np.meshgrid(np.linspace(-np.pi, np.pi, side), np.linspace(-np.pi / 2, np.pi / 2, side))
    return np.stack(grid, axis=-1).reshape(-1, 2)


SPHERE = [globe, region, graticule, world_grid]


def unit_vectors(places):
    lon, lat = places.T
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def around(points, count, margin=0.1):
    """Random places in the points' box, widened by a share of its size."""
    shares = scattered(count, seed=2) * (1 + 2 * margin) - margin
    return points.min(axis=0) + shares * np.ptp(points, axis=0)


def hills(points):
    return np.sin(2 * points[:, 0]) * np.cos(points[:, 1]) + points[:, -1]


def as_sets(table):
    return {frozenset(row) for row in np.asarray(table).tolist()}


def as_cycle(items):
    """A cyclic sequence, started from its least item."""
    items = list(items)
    first = items.index(min(items))
    return tuple(items[first:] + items[:first])


def in_order(table):
    """Rows of coordinates, sorted along a direction in which no two distinct rows tie."""
    return table[np.argsort(table @ np.array([1.0, np.pi, np.e])[: table.shape[1]])]


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))
