"""Exact beacon attraction in polygons.

A point moves straight toward an active beacon, and slides along a wall while that brings it
nearer. This package places beacons that cover a plan (every point reaches one) or route it
(every point can be led to every other), and decides whether given beacons do.

>>> cup = Polygon([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])
>>> verify_cover(cup, cover(cup).beacons).holds
True
>>> attracts(cup, beacon=(3, 3), point=("0.5", "8/3"))
False

Make a plan:        read, from_occupancy, Polygon, Plan, generate, repair
Place beacons:      cover, route, place_journey, free_lower_bound
Check beacons:      verify_cover, verify_route, uncovered_region, read_points
Follow a point:     attracts, attraction_path, journey, PreparedBeacon, Router
Find sets:          attraction_region, inverse_attraction_region, dead_regions, sure_region,
                    cover_shares, kernel, inverse_kernel
Combine sets:       Region, overlay
Decide exactly:     orientation, in_circle, dot_sign, compare_distances, Segment, Line

Numbers go in at their exact value and come out as `Fraction`s. Every `Answer` can be exported,
saved and drawn. Notes are `BeaconryWarning`s, and errors are `BeaconryError`s.
"""

from . import _core
from ._answer import Answer
from ._errors import (
    BeaconryError,
    BeaconryWarning,
    ExportError,
    FloorError,
    GenerateError,
    InputError,
    InternalError,
    NumberError,
    PlacementError,
    PointError,
    PolygonError,
    ReadError,
    ReadPolygonError,
    RegionError,
    ShapeError,
    SitesError,
    ToleranceError,
)
from ._motion import (
    Journey,
    Path,
    PreparedBeacon,
    Router,
    attraction_path,
    attracts,
    journey,
    place_journey,
)
from ._placing import FreeLowerBound, Placement, Progress, cover, free_lower_bound, route
from ._plan import Plan, PlanLike
from ._point import NumberLike, Point, PointLike, PointsLike
from ._polygon import Location, Polygon, Repaired, generate, repair
from ._predicates import (
    CircleSide,
    Line,
    Orientation,
    Segment,
    SegmentIntersection,
    compare_distances,
    dot_sign,
    in_circle,
    orientation,
    perturbed_orientation,
)
from ._reading import from_occupancy, read, read_points
from ._region import OverlayPiece, Region, overlay
from ._sets import (
    DeadRegion,
    DeadRegions,
    attraction_region,
    cover_shares,
    dead_regions,
    inverse_attraction_region,
    inverse_kernel,
    kernel,
    sure_region,
)
from ._verdicts import (
    CoverVerdict,
    RouteVerdict,
    Verdict,
    uncovered_region,
    verify_cover,
    verify_route,
)

__version__: str = _core.VERSION

__all__ = [
    "Answer",
    "BeaconryError",
    "BeaconryWarning",
    "CircleSide",
    "CoverVerdict",
    "DeadRegion",
    "DeadRegions",
    "ExportError",
    "FloorError",
    "FreeLowerBound",
    "GenerateError",
    "InputError",
    "InternalError",
    "Journey",
    "Line",
    "Location",
    "NumberError",
    "NumberLike",
    "Orientation",
    "OverlayPiece",
    "Path",
    "Placement",
    "PlacementError",
    "Plan",
    "PlanLike",
    "Point",
    "PointError",
    "PointLike",
    "PointsLike",
    "Polygon",
    "PolygonError",
    "PreparedBeacon",
    "Progress",
    "ReadError",
    "ReadPolygonError",
    "Region",
    "RegionError",
    "Repaired",
    "RouteVerdict",
    "Router",
    "Segment",
    "SegmentIntersection",
    "ShapeError",
    "SitesError",
    "ToleranceError",
    "Verdict",
    "attraction_path",
    "attraction_region",
    "attracts",
    "compare_distances",
    "cover",
    "cover_shares",
    "dead_regions",
    "dot_sign",
    "free_lower_bound",
    "from_occupancy",
    "generate",
    "in_circle",
    "inverse_attraction_region",
    "inverse_kernel",
    "journey",
    "kernel",
    "orientation",
    "overlay",
    "perturbed_orientation",
    "place_journey",
    "read",
    "read_points",
    "repair",
    "route",
    "sure_region",
    "uncovered_region",
    "verify_cover",
    "verify_route",
]

# Pickles and tracebacks name a class by its module, and only this one is public.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
