"""Following a point."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from . import _core, _input
from ._answer import Record, counted
from ._placing import CancelFlag, Hold, Progress, Request, seconds
from ._plan import Plan, PlanLike, as_plan
from ._point import NumberLike, Point, PointLike, PointsLike, doubles

JOURNEY_FIELDS = ("beacons", "via", "lower_bound")


def attracts(plan: PlanLike, beacon: PointLike, point: PointLike) -> bool:
    """Whether a point reaches a beacon, whichever way it takes at a fork.

    For many points, a `PreparedBeacon` is much faster.

    Raises:
        PointError: Either has no place in the plan.
    """
    return as_plan(plan)._venue.attracts(beacon, point)


@dataclass(frozen=True, kw_only=True, repr=False)
class Path(Record):
    """The result of `attraction_path`. It is true if the point arrives."""

    plan: Plan
    """The part that the point moves in."""
    start: Point
    """Where it starts."""
    target: Point
    """Where it is meant to go."""
    reached: bool
    """Whether it arrives, whichever way it takes at a fork."""
    points: tuple[Point, ...]
    """The start, the bends and the end of a path: one that fails, if any can."""
    ends: tuple[Point, ...]
    """Every place where the point can end, sorted."""

    def __bool__(self) -> bool:
        return self.reached

    def _answer(self) -> _core.Answer:
        record = SimpleNamespace(**dict.fromkeys(JOURNEY_FIELDS) | self.__getstate__())
        return _core.Answer.of_path(self.plan._venue, record)

    def _size(self) -> int:
        return self.plan._size()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        if len(set(self.points)) == 1:
            return self.start.__geo_interface__
        return {"type": "LineString", "coordinates": [doubles(point) for point in self.points]}

    def _exact_geo(self) -> dict[str, Any]:
        if len(set(self.points)) == 1:
            return self.start._exact_geo()
        return {"type": "LineString", "coordinates": self.points}

    def _fate(self) -> str:
        if self.reached:
            return f"reaches {self.target.brief()}"
        return f"can get stuck at {self.points[-1].brief()}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.start.brief()} {self._fate()}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class Journey(Path):
    """A path through beacons. Without a route it is false, and describes the direct attempt."""

    beacons: tuple[Point, ...]
    """The beacons that were at hand, or were placed."""
    via: tuple[Point, ...] | None
    """The fewest of them to activate before the target, in order; None without a route."""
    lower_bound: int | None
    """If they were placed: fewer will not do, wherever they stand."""

    @property
    def optimal(self) -> bool | None:
        """Whether placed beacons meet `lower_bound`; None if they were given."""
        return None if self.lower_bound is None else self.lower_bound == len(self.beacons)

    def _fate(self) -> str:
        if self.via is None:
            return f"has no route to {self.target.brief()}"
        return f"{super()._fate()} through {counted(len(self.via), 'beacon')}"


def attraction_path(plan: PlanLike, beacon: PointLike, start: PointLike) -> Path:
    """The way of a point toward a beacon.

    >>> cup = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
    >>> attraction_path(cup, beacon=(3, 2), start=(0, 3))
    <Path: (0, 3) can get stuck at (1, 2)>

    Raises:
        PointError: Either has no place in the plan.
    """
    plan = as_plan(plan)
    part, record, notes = plan._venue.trip(start, beacon, None)
    fields = {key: value for key, value in record.items() if key not in JOURNEY_FIELDS}
    return Path(plan=plan._about(part, notes), **fields)


def journey(plan: PlanLike, start: PointLike, target: PointLike, beacons: PointsLike) -> Journey:
    """The route from a start to a target through the fewest of some beacons.

    For many journeys through the same beacons, a `Router` is faster.

    Raises:
        PointError: A point has no place in the plan.
    """
    plan = as_plan(plan)
    part, record, notes = plan._venue.trip(start, target, _input.points(beacons))
    return Journey(plan=plan._about(part, notes), **record)


def place_journey(
    plan: PlanLike,
    start: PointLike,
    target: PointLike,
    *,
    time_limit: NumberLike | None = None,
    seed: int = 0,
    on_progress: Callable[[Progress], object] | None = None,
    cancel_flag: CancelFlag | None = None,
) -> Journey:
    """Places the fewest beacons, standing anywhere, for one journey.

    The keywords are those of `cover`, and the default time limit is 60 seconds.

    Raises:
        PointError: A point has no place in the plan.
    """
    plan = as_plan(plan)
    request = Request(time_limit=seconds(time_limit), seed=_input.whole(seed, "seed"))
    hold = Hold(on_progress, cancel_flag)
    part, record, notes = plan._venue.place_trip(start, target, request, hold)
    return Journey(plan=plan._about(part, notes), **record)


class _Prepared:
    """A structure that is its two arguments, and is built again when it is unpickled."""

    _arguments: tuple[Plan, Any]

    @property
    def plan(self) -> Plan:
        """The plan that it was made for."""
        return self._arguments[0]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._arguments == other._arguments

    def __hash__(self) -> int:
        return hash(self._arguments)

    def __reduce__(self) -> tuple[type, tuple[Plan, Any]]:
        return type(self), self._arguments


class PreparedBeacon(_Prepared):
    """A beacon that answers quickly whether it attracts points of its part.

    Raises:
        PointError: The beacon, or a point that is asked about, has no place there.
    """

    def __init__(self, plan: PlanLike, beacon: PointLike) -> None:
        self._arguments = (as_plan(plan), _core.exact_point(beacon))
        self._prepared = _core.PreparedBeacon(self.plan._venue, self.point)

    @property
    def point(self) -> Point:
        """Where the beacon is."""
        point: Point = self._arguments[1]
        return point

    def attracts(self, point: PointLike) -> bool:
        """Whether a point reaches the beacon."""
        return self._prepared.attracts_each([_core.exact_point(point)])[0]

    def attracts_each(self, points: PointsLike) -> list[bool]:
        """The same for many points, on all cores. Each row of a frame must be one point."""
        return self._prepared.attracts_each(_input.one_point_a_row(points))

    def __repr__(self) -> str:
        return f"<PreparedBeacon at {self.point.brief()}>"


class Router(_Prepared):
    """The links among beacons of one part, for many journeys.

    Raises:
        PointError: A beacon, or an end of a journey, has no place there.
    """

    def __init__(self, plan: PlanLike, beacons: PointsLike) -> None:
        self._arguments = (as_plan(plan), _core.exact_points(_input.points(beacons)))
        self._router = _core.Router(self.plan._venue, self.beacons)

    @property
    def beacons(self) -> tuple[Point, ...]:
        """The beacons, as they were given."""
        beacons: tuple[Point, ...] = self._arguments[1]
        return beacons

    def links(self) -> list[tuple[Point, Point]]:
        """Each pair of beacons of which the second attracts the first."""
        return self._router.links()

    def journey(self, start: PointLike, target: PointLike) -> Journey:
        """What the function `journey` gives for these beacons."""
        start, target = _core.exact_point(start), _core.exact_point(target)
        found = self._router.journey(start, target)
        if found is None:
            fields = attraction_path(self.plan, target, start).__getstate__()
            return Journey(**fields, beacons=self.beacons, via=None, lower_bound=None)
        return Journey(
            plan=self.plan,
            start=start,
            target=target,
            reached=True,
            points=found[0],
            ends=(target,),
            beacons=self.beacons,
            via=found[1],
            lower_bound=None,
        )

    def __repr__(self) -> str:
        return f"<Router: {counted(len(self.beacons), 'beacon')}>"
