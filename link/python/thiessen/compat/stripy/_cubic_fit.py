"""Second derivatives at the points of a plane mesh, from cubics fitted round them."""

import numpy as np

from ... import Mesh
from .._types import Floats, Integers

# The powers of x and y in each term. The first five give the derivatives, with these factors.
_POWERS = np.array([[1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [3, 0], [2, 1], [1, 2], [0, 3]])
_FACTORS = np.array([1, 1, 2, 1, 2])

# A fit is repeated with more points while its condition number is larger than this.
_WORST_CONDITION = 1e4
_FEWEST, _MOST = 18, 2304
# How many neighbours are held at once.
_BATCH = 500_000


def derivatives(mesh: Mesh, values: Floats, vertices: Integers, count: int = _FEWEST) -> Floats:
    """Rows of d/dx, d/dy, d²/dx², d²/dxdy and d²/dy², from about `count` nearest values."""
    count = min(count, mesh.vertex_count - 1)
    if count < len(_POWERS):
        raise ValueError(f"a cubic needs {len(_POWERS) + 1} points")
    if len(vertices) * count > _BATCH:
        halves = np.array_split(vertices, 2)
        return np.vstack([derivatives(mesh, values, half, count) for half in halves])
    # The nearest of all is the vertex itself.
    nearest = mesh.nearest(mesh.points[vertices], k=count + 1)
    near, distances = nearest.vertex[:, 1:], nearest.distance[:, 1:]
    reach = distances[:, -1:]
    offsets = (mesh.points[near] - mesh.points[vertices, None]) / reach[..., None]
    # Nearer values count for more, down to a hundredth of the reach.
    weights = 1 / np.maximum(distances / reach, 0.01)
    terms = (offsets[:, :, None] ** _POWERS).prod(axis=-1) * weights[..., None]
    rises = (values[near] - values[vertices, None]) * weights
    coefficients = (np.linalg.pinv(terms) @ rises[..., None])[:, :5, 0]
    found: Floats = coefficients * _FACTORS / reach ** _POWERS[:5].sum(axis=1)
    sizes = np.linalg.svd(terms, compute_uv=False)
    if (loose := sizes[:, 0] > _WORST_CONDITION * sizes[:, -1]).any():
        if count >= min(_MOST, mesh.vertex_count - 1):
            raise ValueError(f"the points round {vertices[loose][0]} do not determine a cubic")
        found[loose] = derivatives(mesh, values, vertices[loose], 2 * count)
    return found
