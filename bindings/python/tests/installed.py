"""What a new user tries first. `check` runs it in each fresh environment, outside the checkout."""

import importlib.resources
import sys

import beaconry

assert beaconry.__file__.startswith(sys.prefix)
assert importlib.resources.files(beaconry).joinpath("py.typed").is_file()
assert beaconry.cover([(0, 0), (4, 0), (0, 3)]).count == 1
assert "shapely" not in sys.modules and "numpy" not in sys.modules

import shapely  # noqa: E402

room = shapely.box(0, 0, 4, 3) - shapely.box(1, 1, 3, 2)
placement = beaconry.cover(room)
assert placement.count == 1 and beaconry.verify_cover(room, placement.beacons)
assert room.covers(shapely.geometry.shape(placement))
print(placement)
