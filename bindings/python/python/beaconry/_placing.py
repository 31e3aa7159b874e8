"""Placing beacons."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Protocol, TypeAlias

from . import _core, _input
from ._answer import Record, counted
from ._errors import InputError, SitesError, in_python_terms, located, warn
from ._plan import Plan, PlanLike, as_plan
from ._point import NumberLike, Point, PointsLike, doubles
from ._verdicts import verdict_of

Method: TypeAlias = Literal["auto", "theorem", "monotone", "tight", "minimum", "anywhere"]


class CancelFlag(Protocol):
    """A `threading.Event`, or the like."""

    def is_set(self) -> bool:
        """Whether a search should wind up."""


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far a search has come, in the part that it is working on."""

    lower_bound: int
    """Fewer beacons are proved impossible. The method "auto" leaves it at zero."""
    best: int
    """The size of the best placement so far."""
    estimate: int
    """The size of the choice that is being worked on, and at most `best`."""


@dataclass
class Request:
    """The options of a search, as `_core` takes them."""

    time_limit: float | None
    seed: int
    method: str | None = None
    sites: Iterable[Any] | None = None
    keep: Iterable[Any] | None = None
    verify: bool = True
    certify: bool = False


def seconds(limit: NumberLike | None) -> float | None:
    """A time limit, checked."""
    if limit is None:
        return None
    if limit == math.inf:
        return math.inf
    with located("time_limit"):
        exact = _core.exact_number(limit)
    if exact < 0:
        raise InputError("time_limit cannot be negative")
    return float(exact) if exact < sys.float_info.max else math.inf


class Hold:
    """The caller's hold on a search. `_core` calls both functions, on the caller's thread."""

    def __init__(
        self, on_progress: Callable[[Progress], object] | None, cancel_flag: CancelFlag | None
    ) -> None:
        if on_progress is not None and not callable(on_progress):
            raise TypeError(f"on_progress must be callable, not {type(on_progress).__name__}")
        if cancel_flag is not None and not hasattr(cancel_flag, "is_set"):
            raise TypeError(f"cancel_flag must be an Event, not {type(cancel_flag).__name__}")
        self._on_progress = on_progress
        self.is_cancelled = None if cancel_flag is None else cancel_flag.is_set

    def report(self, lower_bound: int, best: int, estimate: int) -> None:
        """Passes progress on."""
        if self._on_progress is not None:
            self._on_progress(Progress(lower_bound=lower_bound, best=best, estimate=estimate))


@dataclass(frozen=True, kw_only=True, repr=False)
class Placement(Record):
    """The result of `cover` or `route`. It can stand for its beacons in any argument.

    Rounding can spoil beacons. So `__geo_interface__` and the exports in decimals have the
    `portable_beacons`, which may be a little off the exact ones.
    """

    plan: Plan
    """Where the beacons are. For routing, it has one part."""
    job: Literal["cover", "route"]
    """What they do."""
    method: Method
    """How they were placed."""
    beacons: tuple[Point, ...]
    """Part by part, and each once."""
    tolerance: Fraction | None
    """How far each may be from its place, in x and in y."""
    verified: bool
    """Whether they have passed their verdict, as they have unless `verify` was false."""
    bound: int | None
    """The most that a theorem promises for this plan, if one applies."""
    guarantee: int | None
    """The most that "auto" is proved to place, for routing a simple rectilinear polygon."""
    stopped_early: bool
    """Whether the time limit or the flag cut "auto" short. A proof tells that by `optimal`."""
    lower_bound: int | None
    """Fewer will not do: among the sites with "minimum", and at any points with "anywhere"."""
    free_witnesses: tuple[Point, ...] | None
    """For a cover with a proof, points of which no beacon attracts two."""
    _fixed: tuple[Point, ...]
    _proof: tuple[str, list[str]] | None = field(default=None, compare=False)

    @property
    def count(self) -> int:
        """The number of beacons."""
        return len(self.beacons)

    @property
    def optimal(self) -> bool | None:
        """Whether the count meets `lower_bound`; None if the method proves no bound."""
        return None if self.lower_bound is None else self.lower_bound == self.count

    @property
    def free_lower_bound(self) -> int | None:
        """The number of `free_witnesses`. No cover has fewer beacons, wherever they stand."""
        return None if self.free_witnesses is None else len(self.free_witnesses)

    def portable_beacons(self) -> tuple[Point, ...]:
        """The beacons as decimals that do the job, both as written and as doubles.

        The first time, a warning tells if any has moved, or if they do not hold as doubles.
        Under a tolerance they are verified as written only, since rounding is one more small
        displacement.

        Raises:
            ExportError: No decimal point that was tried can take a beacon's place.
        """
        return self._portable

    def certificate(self) -> str:
        """The text of a file that proves this result to the program `beaconry-check`.

        It has the lower bounds only if they were placed with `certify=True`. A warning tells
        what it leaves out.

        Raises:
            InputError: There is no certificate under a tolerance.
        """
        text, notes = self._proof or self.plan._within(self.tolerance).certify_placement(self)
        warn(notes)
        return text

    @cached_property
    def _portable(self) -> tuple[Point, ...]:
        beacons, notes = self.plan._within(self.tolerance).portable_beacons(self)
        warn(note.replace(" in the file", "") for note in notes)
        return beacons

    def _answer(self) -> _core.Answer:
        return _core.Answer.of_placement(self.plan._within(self.tolerance), self)

    def _size(self) -> int:
        return self.plan._size()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        points = [doubles(beacon) for beacon in self.portable_beacons()]
        return {"type": "MultiPoint", "coordinates": points}

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "MultiPoint", "coordinates": self.beacons}

    def __repr__(self) -> str:
        facts = [f"{counted(self.count, 'beacon')} to {self.job}", f"method {self.method}"]
        if self.tolerance is not None:
            facts.append(f"tolerance {_core.number_text(self.tolerance, True)}")
        facts.append("verified" if self.verified else "not verified")
        if self.lower_bound is not None:
            facts.append("optimal" if self.optimal else f"at least {self.lower_bound}")
        if self.stopped_early:
            facts.append("stopped early")
        return f"<Placement: {', '.join(facts)}>"


def _place(
    job: str, plan: PlanLike, tolerance: NumberLike | None, request: Request, hold: Hold
) -> Placement:
    plan, exact = as_plan(plan), _input.number_or_none(tolerance, "tolerance")
    part, placed, notes = plan._within(exact).place(job, request, hold)
    plan = plan._about(part, notes)
    if isinstance(placed, dict):
        return Placement(plan=plan, tolerance=exact, _proof=placed["proof"], **placed["record"])
    record, message = placed
    error = SitesError(in_python_terms(message))
    error.verdict = verdict_of(plan, exact, record)
    error.point = error.verdict._evidence()[0]
    raise error


def _request(
    method: Method | None,
    sites: PointsLike | None,
    keep: PointsLike | None,
    time_limit: NumberLike | None,
    seed: int,
    verify: bool,
    certify: bool,
) -> Request:
    if method is not None and not isinstance(method, str):
        raise TypeError(f"method must be a str, not {type(method).__name__}")
    return Request(
        time_limit=seconds(time_limit),
        seed=_input.whole(seed, "seed"),
        method=method,
        sites=_input.points_or_none(sites, "sites"),
        keep=_input.points_or_none(keep, "keep"),
        verify=bool(verify),
        certify=bool(certify),
    )


def cover(
    plan: PlanLike,
    *,
    method: Method | None = None,
    tolerance: NumberLike | None = None,
    sites: PointsLike | None = None,
    keep: PointsLike | None = None,
    time_limit: NumberLike | None = None,
    seed: int = 0,
    verify: bool = True,
    certify: bool = False,
    on_progress: Callable[[Progress], object] | None = None,
    cancel_flag: CancelFlag | None = None,
) -> Placement:
    """Places beacons so that every point of every part is attracted by one.

    >>> cover([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])
    <Placement: 1 beacon to cover, method auto, verified>

    Args:
        plan: A `Plan`, or anything that it takes.
        method: "auto" places few in any polygon, and is the default. "minimum" places the
            fewest among candidate sites, and is the default with `sites` or `keep`. "anywhere"
            places the fewest at any points. "theorem" and "monotone" are the constructions of
            Bae, Shin and Vigneron, for simple rectilinear polygons.
        tolerance: Lets each beacon stand anywhere within this of its place, in x and in y. It
            goes with "auto" and "minimum".
        sites: The only places where "minimum" may put beacons.
        keep: Beacons that are installed already, for "minimum" or "anywhere".
        time_limit: The seconds after which a search gives its best so far, verified, with a
            warning. "auto" has no limit by default, and the proofs have 60; `math.inf` is none.
        seed: Unless a search is cut short, the same plan and seed give the same beacons.
        verify: False lets a construction skip its verdict. A search always has one.
        certify: Lets "minimum" and "anywhere" prove their lower bounds for `certificate`.
        on_progress: Is called with a `Progress`, on the calling thread, whenever a count moves.
        cancel_flag: Ends a search as the time limit does, once it is set. Ctrl-C instead
            raises `KeyboardInterrupt` at once.

    Raises:
        InputError: The options do not go together.
        ShapeError: The method cannot take this plan.
        PointError: A site or a kept beacon has no place in it.
        ToleranceError: The square of one does not fit.
        SitesError: The sites are not enough.
        PlacementError: The plan is too narrow somewhere for the tolerance.
    """
    request = _request(method, sites, keep, time_limit, seed, verify, certify)
    return _place("cover", plan, tolerance, request, Hold(on_progress, cancel_flag))


def route(
    plan: PlanLike,
    *,
    method: Method | None = None,
    tolerance: NumberLike | None = None,
    sites: PointsLike | None = None,
    keep: PointsLike | None = None,
    time_limit: NumberLike | None = None,
    seed: int = 0,
    verify: bool = True,
    certify: bool = False,
    on_progress: Callable[[Progress], object] | None = None,
    cancel_flag: CancelFlag | None = None,
) -> Placement:
    """Places beacons so that every point of one part can be led to every other.

    The arguments and the errors are those of `cover`. There is no method "anywhere", but see
    `place_journey`. The method "tight" places at most (n - 4)/3 beacons in a simple rectilinear
    polygon of n vertices.
    """
    request = _request(method, sites, keep, time_limit, seed, verify, certify)
    return _place("route", plan, tolerance, request, Hold(on_progress, cancel_flag))


@dataclass(frozen=True, kw_only=True)
class FreeLowerBound:
    """The result of `free_lower_bound`."""

    witnesses: tuple[Point, ...]
    """Points of which no beacon attracts two."""

    @property
    def count(self) -> int:
        """No cover has fewer beacons than this."""
        return len(self.witnesses)


def free_lower_bound(plan: PlanLike) -> FreeLowerBound:
    """A proof that covering a plan of one part takes so many beacons, wherever they stand."""
    return FreeLowerBound(witnesses=as_plan(plan)._venue.free_witnesses())
