"""Regrid a time series from an unstructured grid on the sphere, with xarray and Dask.

    pip install xarray "dask[distributed]"
    python regrid.py

The weights are found once. Dask sends them to its workers, and each applies them to some days.
"""

import numpy as np
import xarray as xr
from distributed import Client, LocalCluster

import thiessen


def model_output(days: int = 360) -> xr.DataArray:
    """Make up a model's temperatures. Yours would come from ``xr.open_dataset``."""
    lon, lat = thiessen.lon_lat(thiessen.icosahedron(4))
    cells = xr.Dataset(coords={"lon": ("cell", lon), "lat": ("cell", lat), "day": np.arange(days)})
    return temperature(cells).transpose("day", "cell").chunk(day=30)


def temperature(places: xr.Dataset | xr.DataArray) -> xr.DataArray:
    """A warm equator, seasons, and a wave that travels east."""
    lon, lat, season = np.radians(places.lon), np.radians(places.lat), np.radians(places.day)
    wave = 3 * np.cos(lat) ** 2 * np.sin(2 * lon - 12 * season)
    celsius: xr.DataArray = 27 - 45 * np.sin(lat) ** 2 - 12 * np.sin(lat) * np.cos(season) + wave
    return celsius.rename("temperature").assign_attrs(units="degC")


def regrid(field: xr.DataArray, step: float = 2.5) -> xr.DataArray:
    """Carry a field from its dimension `cell` to a regular grid. Nothing is computed yet."""
    lon, lat = np.arange(-180, 180, step), np.arange(-90 + step / 2, 90, step)
    globe = thiessen.SphereMesh.from_lon_lat(field.lon, field.lat)
    weights = globe.weights(lon=lon, lat=lat[:, None], method="natural")

    # xarray moves the dimension that is used up to the end, so that is the points' axis.
    regridded: xr.DataArray = xr.apply_ufunc(
        weights,
        field.drop_vars(["lon", "lat"]),
        kwargs={"axis": -1},
        input_core_dims=[["cell"]],
        output_core_dims=[["lat", "lon"]],
        dask="parallelized",
        dask_gufunc_kwargs={"output_sizes": {"lat": len(lat), "lon": len(lon)}},
        output_dtypes=[float],
        keep_attrs=True,
    )
    return regridded.assign_coords(lon=lon, lat=lat)


def two_workers() -> LocalCluster:
    """Start two worker processes on this machine."""
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def main() -> None:
    with two_workers() as cluster, Client(cluster):
        regridded = regrid(model_output()).compute()
    error = abs(regridded - temperature(regridded)).max()
    print(f"{dict(regridded.sizes)}, at most {float(error):.2f} degrees from the true values")


if __name__ == "__main__":
    main()
