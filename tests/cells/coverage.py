"""Judges the lines that `external.rs` sends: a seed, what to check, an area, and GeoJSON."""

import json
import sys

import shapely
from shapely.geometry import shape


def fault(kind, area, text):
    shapes = [shape(feature["geometry"]) for feature in json.loads(text)["features"]]
    for reason in shapely.is_valid_reason(shapes):
        if reason != "Valid Geometry":
            return reason
    if shapely.is_empty(shapes).any():
        return "a polygon is empty"
    if kind == "coverage" and not shapely.coverage_is_valid(shapes):
        return "not a valid coverage"
    total = shapely.area(shapes).sum()
    # Alone on the map, a thin cell may get points that its neighbour lacks.
    allowed = 1e-4 if kind == "world" else 1e-6
    if kind != "polygons" and abs(total - area) > allowed * area:
        return f"the area is {total}, not {area}"
    return None


def main():
    count, faults = 0, []
    for count, line in enumerate(sys.stdin, 1):
        seed, kind, area, text = line.split(" ", 3)
        if found := fault(kind, float(area), text):
            faults.append(f"seed {seed}, {kind}: {found}")
    print(f"{len(faults)} of {count} fail", *faults[:8], sep="\n")


main()
