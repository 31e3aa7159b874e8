"""Plans that several tests use."""

from pathlib import Path

import beaconry

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"

CUP = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
# Its two ends attract all but the segment from (0, 0) to (-1, 1).
HOOK = [(0, 0), (2, 0), (2, -2), (3, -2), (3, 1), (-1, 1), (-1, -5), (4, -5), (4, -4), (0, -4)]
# The cup, with a side of 0.0003 degrees.
CUP_IN_DEGREES = [(f"10.000{x}", f"60.000{y}") for x, y in CUP]


def box(left: int, bottom: int, right: int, top: int) -> beaconry.Polygon:
    return beaconry.Polygon([(left, bottom), (right, bottom), (right, top), (left, top)])


def turned_map(folder: Path) -> Path:
    """The cup as a ROS map with a yaw."""
    (folder / "cup.pgm").write_text("P2 3 3 255\n254 0 254\n254 0 254\n254 254 254\n")
    path = folder / "cup.yaml"
    path.write_text("{image: cup.pgm, resolution: 1, origin: [7, 6, 0.5], free_thresh: 0.1}")
    return path
