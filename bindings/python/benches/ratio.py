"""The CPU time of a call from Python, over that of the same call in Rust.

Each call starts from a NumPy array of 100,000 vertices, and ends with its result in Python
objects. Both sides run in turn in one process, and the least of their times counts.

    maturin develop --release --features baseline && python benches/ratio.py
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy

import beaconry

VERTICES = 100_000
MOST_RATIO = 1.5
MOST_ROUNDS = 9
SECONDS_PER_CALL = 3
"""No further round of a call starts once it has taken so long."""


def timed(call: Callable[[], int]) -> tuple[float, int]:
    """The CPU seconds of a call in all threads, and its result."""
    started = time.process_time()
    result = call()
    return time.process_time() - started, result


def least_times(in_python: Callable[[], int], in_rust: Callable[[], int]) -> tuple[float, float]:
    """The best time of each side."""
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < MOST_ROUNDS and sum(ours) + sum(theirs) < SECONDS_PER_CALL:
        (own, result), (other, expected) = timed(in_python), timed(in_rust)
        if result != expected:
            sys.exit(f"Python gives {result}, and Rust {expected}")
        ours.append(own)
        theirs.append(other)
    return min(ours), min(theirs)


def region_of_first_vertex(array: Any) -> int:  # noqa: ANN401
    """The polygons of an attraction region, with all their vertices."""
    polygons = beaconry.attraction_region(array, array[0]).polygons
    return sum(1 for polygon in polygons if polygon.vertices)


def main() -> None:
    """Prints a table, and fails if a ratio is above the target."""
    whole = numpy.array(beaconry.generate("random", VERTICES, seed=1).outer, dtype=numpy.int64)
    doubles = whole / 10
    placed = beaconry.cover(doubles, method="theorem", verify=False)
    beacons = numpy.array(placed.beacons, dtype=float)
    pairs = ([tuple(row) for row in array.tolist()] for array in (whole, doubles, beacons))
    baseline = vars(beaconry._core)["Baseline"](*pairs)

    by_theorem = partial(beaconry.cover, method="theorem")
    calls: dict[str, Callable[[Any], int]] = {
        "Polygon": lambda array: beaconry.Polygon(array).is_rectilinear,
        "attraction_region": region_of_first_vertex,
        "theorem, unverified": lambda array: by_theorem(array, verify=False).count,
        "theorem": lambda array: by_theorem(array).count,
        "verify_cover": lambda array: bool(beaconry.verify_cover(array, beacons)),
        "cover": lambda array: beaconry.cover(array).count,
    }
    print("| Call | Array | Python, ms | Rust, ms | Ratio |\n|---|---|--:|--:|--:|")
    worst = 0.0
    for name, call in calls.items():
        for array in (whole, doubles):
            # The beacons are those of the doubles, and the default takes long.
            if (name, array is whole) in [("verify_cover", True), ("cover", False)]:
                continue
            in_rust = partial(baseline.run, name, array is whole)
            ours, theirs = least_times(partial(call, array), in_rust)
            worst = max(worst, ours / theirs)
            times = f"{1000 * ours:.0f} | {1000 * theirs:.0f} | {ours / theirs:.2f}"
            print(f"| {name} | {array.dtype} | {times} |", flush=True)
    if worst > MOST_RATIO:
        sys.exit(f"a ratio is above {MOST_RATIO}")


if __name__ == "__main__":
    main()
