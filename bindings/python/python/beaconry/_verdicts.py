"""Deciding whether given beacons cover or route."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from types import SimpleNamespace
from typing import Any, ClassVar, NoReturn

from . import _core, _input
from ._answer import Record, counted
from ._errors import warn
from ._plan import Plan, PlanLike, as_plan
from ._point import NumberLike, Point, PointsLike, doubles
from ._region import Context, Region, region_of

EVIDENCE = ("witness", "source", "target", "near")


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(Record):
    """Whether beacons do their job. It is true only if they are proved to."""

    _job: ClassVar[str]

    plan: Plan
    """What was judged. For routing, it has one part."""
    beacons: tuple[Point, ...]
    """The beacons that were judged."""
    tolerance: Fraction | None
    """How far each may be from its place, in x and in y."""
    holds: bool | None
    """The answer. Under a tolerance, None means that it was neither proved nor refuted."""
    displaced: tuple[Point, ...] | None
    """For a no under a tolerance: the beacons, in order, at places where they fail."""
    near: Point | None
    """If `holds` is None, the place in doubt."""

    def __bool__(self) -> bool:
        return self.holds is True

    def certificate(self) -> str:
        """The text of a file that proves this yes or no to the program `beaconry-check`.

        Raises:
            InputError: There is no certificate under a tolerance.
        """
        text, notes = self.plan._within(self.tolerance).certify_verdict(self._record())
        warn(notes)
        return text

    def _record(self) -> SimpleNamespace:
        return SimpleNamespace(**dict.fromkeys(EVIDENCE) | self.__getstate__(), job=self._job)

    def _answer(self) -> _core.Answer:
        return _core.Answer.of_verdict(self.plan._within(self.tolerance), self._record())

    def _size(self) -> int:
        return self.plan._size()

    def _evidence(self) -> list[Point]:
        points = (getattr(self, name, None) for name in EVIDENCE)
        return [point for point in points if point is not None]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The points that show a no. As doubles they are other points, which may not fail."""
        return {"type": "MultiPoint", "coordinates": [doubles(own) for own in self._evidence()]}

    def _exact_geo(self) -> NoReturn:
        # As beacons, the points that show a no would pass for the ones that were judged.
        raise TypeError("a verdict is no geometry to work on; give one of its attributes")

    def __str__(self) -> str:
        answer = {True: "yes", False: "no", None: "undecided"}[self.holds]
        beacons = counted(len(self.beacons), "beacon")
        if self.displaced is not None:
            beacons += " displaced"
        return f"{answer}: with {beacons}, {self.plan._venue.in_words(self._record())}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class CoverVerdict(Verdict):
    """The result of `verify_cover`."""

    _job = "cover"

    witness: Point | None
    """For a no, a point that no beacon attracts."""

    @cached_property
    def uncovered(self) -> tuple[Region, ...]:
        """For a no, all that is missed: a region for each part that is not covered.

        Under a tolerance, it is what the `displaced` beacons miss.
        """
        natives = self.plan._within(self.tolerance).uncovered(self._record())
        return tuple(region_of(own, Context(self.plan, "uncovered")) for own in natives)


@dataclass(frozen=True, kw_only=True, repr=False)
class RouteVerdict(Verdict):
    """The result of `verify_route`."""

    _job = "route"

    source: Point | None
    """For a no, a point from which there is no route to `target`."""
    target: Point | None
    """For a no, a point to which there is no route from `source`."""


def verdict_of(
    plan: Plan, tolerance: Fraction | None, record: dict[str, Any]
) -> CoverVerdict | RouteVerdict:
    """A verdict that the library has given."""
    witness, source, target = (record.pop(key) for key in ("witness", "source", "target"))
    if record.pop("job") == "cover":
        return CoverVerdict(plan=plan, tolerance=tolerance, witness=witness, **record)
    return RouteVerdict(plan=plan, tolerance=tolerance, source=source, target=target, **record)


def _verify(job: str, plan: PlanLike, beacons: PointsLike, tolerance: NumberLike | None) -> Any:  # noqa: ANN401
    plan, exact = as_plan(plan), _input.number_or_none(tolerance, "tolerance")
    part, record, notes = plan._within(exact).verify(job, _input.points(beacons))
    return verdict_of(plan._about(part, notes), exact, record)


def verify_cover(
    plan: PlanLike, beacons: PointsLike, *, tolerance: NumberLike | None = None
) -> CoverVerdict:
    """Decides exactly whether every point of a plan is attracted by some beacon.

    With a `tolerance`, each beacon may stand anywhere within it, in x and in y.

    >>> cup = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
    >>> bool(verify_cover(cup, [(1, "1/3")])), bool(verify_cover(cup, [(3, 3)]))
    (True, False)

    Raises:
        PointError: A beacon has no place in the plan.
        ToleranceError: A beacon's square does not fit.
    """
    verdict: CoverVerdict = _verify("cover", plan, beacons, tolerance)
    return verdict


def verify_route(
    plan: PlanLike, beacons: PointsLike, *, tolerance: NumberLike | None = None
) -> RouteVerdict:
    """Decides exactly whether every point can be led to every other, which acts as a beacon.

    With a `tolerance`, each beacon may stand anywhere within it, in x and in y.

    Raises:
        PointError: A beacon has no place in the plan.
        ToleranceError: A beacon's square does not fit.
    """
    verdict: RouteVerdict = _verify("route", plan, beacons, tolerance)
    return verdict


def uncovered_region(plan: PlanLike, beacons: PointsLike) -> Region:
    """All that no beacon attracts, in any part. It is empty if they cover the plan.

    Raises:
        PointError: A beacon has no place in the plan.
    """
    verdict = verify_cover(plan, beacons)
    missed = verdict.uncovered or (Region(),)
    return region_of(reduce(Region.union, missed)._region, Context(verdict.plan, "uncovered"))
