"""Shapely reads our GeoJSON and WKT, finds them valid, and agrees on areas.

Usage: python3 tests/shapely_reads.py PROGRAM PLAN...
"""

import json
import math
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import shapely


def check(program: str, arguments: list[str]) -> None:
    """Runs a command whose JSON has an area, and reads back what it exports."""
    with tempfile.TemporaryDirectory() as folder:
        for name, read in (("out.geojson", shapely.from_geojson), ("out.wkt", shapely.from_wkt)):
            file = Path(folder, name)
            area = Fraction(run(program, [*arguments, "--output", str(file)])["area"])
            shape = read(file.read_text(encoding="utf-8"))
            assert shape.is_valid, (arguments, name, shapely.is_valid_reason(shape))
            assert math.isclose(shape.area, area, rel_tol=1e-7), (arguments, name)


def run(program: str, arguments: list[str]) -> dict[str, str]:
    command = [program, *arguments, "--repair", "--json"]
    result: dict[str, str] = json.loads(
        subprocess.run(command, capture_output=True, check=True).stdout
    )
    return result


def main(program: str, *plans: str) -> None:
    for plan in plans:
        check(program, ["info", plan])
        beacon = ",".join(run(program, ["cover", plan, "--part", "1"])["beacons"][0])
        check(program, ["region", plan, "--part", "1", "--beacon", beacon])
        check(program, ["region", plan, "--part", "1", "--point", beacon])
    print(f"Shapely {shapely.__version__} agrees on {len(plans)} plans")


if __name__ == "__main__":
    main(*sys.argv[1:])
