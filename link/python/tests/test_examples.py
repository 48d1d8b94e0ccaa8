"""The two examples. They need xarray, Dask and GeoPandas."""

import runpy
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely
from distributed import Client
from numpy.testing import assert_allclose, assert_array_equal

import thiessen

EXAMPLES = Path(__file__).parent.parent / "examples"


def test_two_worker_processes_regrid_as_one_process_does():
    example = runpy.run_path(str(EXAMPLES / "regrid.py"))
    lazy = example["regrid"](example["model_output"](days=120))
    alone = lazy.compute(scheduler="synchronous")
    assert alone.dims == ("day", "lat", "lon")
    assert float(abs(alone - example["temperature"](alone)).max(skipna=False)) < 0.5

    assert_array_equal(lazy.compute(scheduler="threads"), alone)
    with example["two_workers"]() as cluster, Client(cluster) as client:
        assert_array_equal(lazy.compute(), alone)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert len(tasks) == 2
    assert min(tasks.values()) > 0


def test_gauges_are_weighted_as_by_shapelys_own_cells(capsys):
    example = runpy.run_path(str(EXAMPLES / "rain_gauges.py"), run_name="__main__")
    gauges, catchment = example["made_up_data"]()
    weighted, land = example["weigh"](gauges, catchment), catchment.geometry[0]

    theirs = shapely.voronoi_polygons(shapely.MultiPoint(gauges.geometry.values), extend_to=land)
    shares = [
        next(cell for cell in theirs.geoms if cell.contains(gauge)).intersection(land).area
        for gauge in gauges.geometry
    ]
    assert_allclose(weighted.weight, np.divide(shares, land.area), atol=1e-9)
    assert_allclose(weighted.area, shares, atol=1)
    assert f"{np.average(gauges.rain_mm, weights=shares):.0f} mm" in capsys.readouterr().out


def test_geopandas_reads_cells():
    cells = thiessen.voronoi([[1, 1], [3, 1], [1, 1], [90, 90]], clip=(0, 0, 5, 4))
    frame = gpd.GeoDataFrame.from_features(cells)
    assert frame["point"].tolist() == [0, 1, 2, 3]
    assert frame.geometry.area.tolist() == frame["area"].tolist() == [8, 12, 0, 0]
