"""The objects of pandas, GeoPandas and xarray as input."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr
from numpy.testing import assert_allclose

import thiessen


def test_coordinates_on_different_axes_are_not_paired(plane):
    grid = xr.Dataset(coords={"x": [0.1, 0.2, 0.3], "y": [0.4, 0.5, 0.9]})
    values = plane.points @ [1, 10]
    with pytest.raises(thiessen.InputError, match=r"xarray\.broadcast"):
        plane.interpolate(values, x=grid.x, y=grid.y)
    y, x = xr.broadcast(grid.y, grid.x)
    with pytest.raises(thiessen.InputError, match="have the axes"):
        thiessen.SphereMesh.from_lon_lat(x, y.T)
    for columns in (x, grid.x):
        assert_allclose(plane.interpolate(values, x=columns, y=y), x + 10 * y)


def test_a_gap_in_a_table_is_a_missing_value(square):
    table = pd.DataFrame({"a": [1, 1, 1, 1, None], "b": [0, 0, 0, 0, 6]}, dtype="Int64")
    assert_allclose(square.interpolate(table, [2, 1]), [np.nan, 6])
    assert_allclose(square.interpolate(table, [2, 1], skip_missing=True), [1, 6])


def test_any_collection_of_polygons_clips(square):
    shapes = [None, shapely.box(0, 0, 2, 1), shapely.box(1, 0, 3, 1)]
    series = geopandas.GeoSeries(shapes)
    for clip in (shapes, series, series.values, series.to_numpy(), pd.Series(shapes)):
        assert square.voronoi(clip).areas.sum() == pytest.approx(3)
