"""Exceptions and warnings."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._point import Point
    from ._verdicts import CoverVerdict, RouteVerdict


class BeaconryWarning(UserWarning):
    """A note: something was left out, mended, moved or cut short."""


class BeaconryError(Exception):
    """The base of this package's exceptions. An argument of a wrong type is a `TypeError`."""

    point: Point | None = None
    """The place at fault, exactly, if there is one."""


class InternalError(BeaconryError, RuntimeError):
    """A step that is proved to work did not. This is a bug; please report it with the plan."""


class InputError(BeaconryError, ValueError):
    """Bad input. Options that do not go together raise this class itself."""


class NumberError(InputError):
    """A value is no exact number: it is malformed, not finite, or too long."""


class PolygonError(InputError):
    """Rings are no valid polygon."""

    ring: int | None = None
    """The ring at fault, if there is one: 0 is the outer ring, and k the k-th hole."""


class ReadError(InputError):
    """A source could not be read. If its rings are at fault, this is a `PolygonError` too."""

    filename: str | None = None
    """The file at fault, if the source has a name."""
    line: int | None = None
    """The line of the fault in a text, counted from 1."""
    column: int | None = None
    """The character in that line, counted from 1."""


class ReadPolygonError(ReadError, PolygonError):
    """A source holds rings that are no valid polygon."""


class FloorError(InputError):
    """The walls, doors, obstacles, clearance or degrees of a plan leave no floor."""


class PointError(InputError):
    """A point is outside the plan, or is where two rings touch and so has no one side."""


class ShapeError(InputError):
    """A method cannot take a polygon of this shape."""


class ToleranceError(InputError):
    """A tolerance is negative, or a beacon has no room for its square."""


class RegionError(InputError):
    """Lists describe no region, or a shape to grow or shrink by is not convex."""


class GenerateError(InputError):
    """A family is unknown, or has no polygon with so many vertices."""


class PlacementError(InputError):
    """No beacons could be placed."""


class SitesError(PlacementError):
    """All the sites and kept beacons together are not enough."""

    verdict: CoverVerdict | RouteVerdict
    """The verdict on them, which shows where they fail."""


class ExportError(InputError):
    """A beacon has no decimal point to take its place, or a point no double. JSON is exact."""


# The library names an option by its flag on the command line. Text in quotes is the user's
# own, and is matched first so that it stays as it is.
_FLAG = re.compile(
    r'"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: (THICKNESS|X,Y|[RK]|[a-z]+)\b)?'
)
_SWITCHES = {"all-areas", "by-threshold", "lonlat", "merge", "repair", "skip-invalid"}
_OPTIONS = {"at", "chord-error", "clearance", "doors", "geometry-column", "header", "keep"}
_OPTIONS |= {"method", "obstacles", "part", "rings", "sites", "tolerance", "walls", "where"}
_VALUES = {"THICKNESS": "THICKNESS", "X,Y": "(X, Y)", "R": "R", "K": "K"}
_VALUES |= {"yes": "True", "no": "False"}
_VALUES |= {word: f'"{word}"' for word in ("one", "several", "auto", "theorem", "tight", "minimum")}
_VALUES["anywhere"] = '"anywhere"'
_PHRASES = {
    "`verify --certificate`": "the `certificate()` of a verdict",
    "under --tolerance": "under a tolerance",
    "`path --place`": "`place_journey`",
    "this command takes": "this call takes",
    "--json gives": 'export("json") gives',
    "--method auto or minimum": '--method auto or "minimum"',
}


def _as_keyword(match: re.Match[str]) -> str:
    flag, word = match.groups()
    if flag not in _SWITCHES and flag not in _OPTIONS:
        return match[0]
    keyword = flag.replace("-", "_")
    rest = f" {word}" if word else ""
    if flag in _SWITCHES:
        return f"{keyword}=True{rest}"
    if word in _VALUES:
        return f"{keyword}={_VALUES[word]}"
    return f"`{keyword}`{rest}"


def in_python_terms(text: str) -> str:
    """A message of the library, with keywords in place of flags."""
    for phrase, own in _PHRASES.items():
        text = text.replace(phrase, own)
    return _FLAG.sub(_as_keyword, text)


def from_core(details: dict[str, Any]) -> BeaconryError:
    """The exception for a failure in `_core`, which calls this."""
    error: BeaconryError = globals()[details.pop("name")](in_python_terms(details.pop("message")))
    for note in details.pop("notes"):
        error.add_note(in_python_terms(note))
    vars(error).update({key: value for key, value in details.items() if value is not None})
    return error


def locate(error: BaseException, place: str) -> None:
    """Puts a place before the message of an error about an argument."""
    if isinstance(error, InputError) or type(error) is TypeError:
        error.args = (f"{place}: {error}",)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Names an argument, or a place in one, in the errors of its conversion."""
    try:
        yield
    except (InputError, TypeError) as error:
        locate(error, place)
        raise


def warn(notes: Iterable[str]) -> None:
    """Gives notes as warnings, each from the line that has called into this package."""
    for note in notes:
        level = 1
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_globals.get("__name__", "").startswith(("beaconry.", "functools")):
            frame, level = frame.f_back, level + 1
        warnings.warn(in_python_terms(note), BeaconryWarning, stacklevel=level)
