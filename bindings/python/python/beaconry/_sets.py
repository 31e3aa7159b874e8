"""The sets that attraction defines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

from . import _core, _input
from ._answer import Record, counted
from ._plan import Plan, PlanLike, as_plan
from ._point import NumberLike, Point, PointLike, PointsLike
from ._polygon import Setting
from ._region import Context, Region, region_of


def attraction_region(plan: PlanLike, beacon: PointLike) -> Region:
    """All that a beacon attracts.

    Raises:
        PointError: The beacon has no place in the plan.
    """
    plan, at = as_plan(plan), _core.exact_point(beacon)
    part, native, notes = plan._venue.attraction_region(at)
    return region_of(native, Context(plan._about(part, notes), "attraction region", beacon=at))


def inverse_attraction_region(plan: PlanLike, point: PointLike) -> Region:
    """Every place from which a beacon attracts a point.

    Raises:
        PointError: The point has no place in the plan.
    """
    plan, at = as_plan(plan), _core.exact_point(point)
    part, native, notes = plan._venue.inverse_attraction_region(at)
    name = "inverse attraction region"
    return region_of(native, Context(plan._about(part, notes), name, point=at))


def sure_region(plan: PlanLike, beacon: PointLike, tolerance: NumberLike) -> Region:
    """Points that a beacon attracts wherever it stands within a tolerance, in x and in y.

    Each point of it is proved to be such a point. There may be others.

    Raises:
        PointError: The beacon has no place in the plan.
        ToleranceError: Its square does not fit.
    """
    plan, at = as_plan(plan), _core.exact_point(beacon)
    native = plan._within(_input.number_or_none(tolerance, "tolerance")).sure_region(at)
    return region_of(native, Context(plan, "surely attracted", beacon=at))


def cover_shares(plan: PlanLike, beacons: PointsLike) -> tuple[Region, ...]:
    """For each of some beacons in one part, all that it is the first to attract."""
    plan = as_plan(plan)
    points = _core.exact_points(_input.points(beacons))
    shares = zip(plan._venue.cover_shares(points), points, strict=True)
    return tuple(region_of(own, Context(plan, "share", beacon=at)) for own, at in shares)


def kernel(plan: PlanLike) -> Region:
    """The places from which one beacon attracts every point of a plan of one part."""
    plan = as_plan(plan)
    _, native, _ = plan._venue.kernel()
    return region_of(native, Context(plan, "kernel"))


def inverse_kernel(plan: PlanLike) -> Region:
    """The points that every beacon attracts, in a plan of one part."""
    plan = as_plan(plan)
    _, native, _ = plan._venue.inverse_kernel()
    return region_of(native, Context(plan, "inverse kernel"))


@dataclass(frozen=True, kw_only=True)
class DeadRegion:
    """A place where points get stuck under a beacon."""

    end: Point
    """That place."""
    region: Region
    """All the points that can end there."""

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.region.__geo_interface__

    def _exact_geo(self) -> dict[str, Any]:
        return self.region._exact_geo()

    @property
    def _setting(self) -> Setting:
        return self.region._setting

    def _as_region(self) -> Region:
        return self.region

    def _as_plan(self) -> Plan:
        return self.region._as_plan()


@dataclass(frozen=True, kw_only=True, repr=False)
class DeadRegions(Record, Sequence[DeadRegion]):
    """The result of `dead_regions`: a sequence, sorted by `end`.

    Its files and its picture also have the attraction region.
    """

    plan: Plan
    """The part that the beacon is in."""
    beacon: Point
    """The beacon that pulls."""
    _regions: tuple[DeadRegion, ...]

    @overload
    def __getitem__(self, index: int) -> DeadRegion: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[DeadRegion, ...]: ...
    def __getitem__(self, index: int | slice) -> DeadRegion | tuple[DeadRegion, ...]:
        return self._regions[index]

    def __len__(self) -> int:
        return len(self._regions)

    @property
    def _setting(self) -> Setting:
        return self.plan._setting

    def _as_region(self) -> Region:
        return Region(self._regions)

    def _answer(self) -> _core.Answer:
        return _core.Answer.of_dead_regions(self.plan._venue, self.beacon)

    def _size(self) -> int:
        return self.plan._size()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "GeometryCollection", "geometries": [own.__geo_interface__ for own in self]}

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "GeometryCollection", "geometries": [own._exact_geo() for own in self]}

    def __repr__(self) -> str:
        return f"<DeadRegions: {counted(len(self), 'dead point')} under {self.beacon.brief()}>"


def dead_regions(plan: PlanLike, beacon: PointLike) -> DeadRegions:
    """Each place where a point can get stuck under a beacon, with the points that can end there.

    With the attraction region they make up the plan. A point that comes to a fork can be in
    several.

    Raises:
        PointError: The beacon has no place in the plan.
    """
    plan, at = as_plan(plan), _core.exact_point(beacon)
    part, pairs, notes = plan._venue.dead_regions(at)
    plan = plan._about(part, notes)
    context = Context(plan, "dead region", beacon=at)
    regions = tuple(DeadRegion(end=end, region=region_of(own, context)) for end, own in pairs)
    return DeadRegions(plan=plan, beacon=at, _regions=regions)
