"""Find the mean rain on a catchment by Thiessen's method, with GeoPandas.

    pip install geopandas
    python rain_gauges.py

Each gauge counts by the share of the catchment that is nearer to it than to any other.
"""

import geopandas as gpd
import shapely

import thiessen

CRS = "EPSG:32633"  # In metres. Project your data first if they are in degrees.


def made_up_data() -> tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]:
    """Make up gauges, and a catchment round a lake. Yours would come from ``gpd.read_file``."""
    gauges = gpd.GeoDataFrame(
        {"rain_mm": [901, 1120, 787, 1034, 958, 1210]},
        index=["Mill", "Pass", "Farm", "Quarry", "Weir", "Summit"],
        geometry=gpd.points_from_xy(
            [518_000, 537_000, 507_000, 526_000, 514_000, 544_000],
            [5_217_000, 5_214_000, 5_215_000, 5_226_000, 5_204_000, 5_231_000],
        ),
        crs=CRS,
    )
    divide = [(2, 12), (12, 1), (30, 4), (40, 15), (36, 28), (24, 22), (10, 27)]
    outline = shapely.Polygon([(500_000 + 1000 * x, 5_200_000 + 1000 * y) for x, y in divide])
    lake = shapely.Point(523_000, 5_211_000).buffer(2500)
    return gauges, gpd.GeoDataFrame(geometry=[outline - lake], crs=CRS)


def weigh(gauges: gpd.GeoDataFrame, catchment: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Return the gauges with their cells in place of their points, and a column `weight`."""
    cells = thiessen.voronoi(gauges.get_coordinates(), clip=catchment.to_crs(gauges.crs))
    shapes = [shapely.geometry.shape(cell) for cell in cells]
    weighted = gauges.set_geometry(shapes, crs=gauges.crs)
    return weighted.assign(weight=cells.areas / cells.areas.sum())


def main() -> None:
    weighted = weigh(*made_up_data())
    print(weighted[["rain_mm", "weight"]].round(3))
    print(f"Mean rain: {(weighted.rain_mm * weighted.weight).sum():.0f} mm")


if __name__ == "__main__":
    main()
