"""Exact points."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn, Protocol, Self, SupportsFloat, TypeAlias

from . import _core
from ._errors import ExportError, InputError
from ._geo import geo_of, geometries, listed


class HasGeoInterface(Protocol):
    """A Shapely geometry, a GeoPandas series or frame, or the like."""

    @property
    def __geo_interface__(self) -> Any: ...  # noqa: ANN401


class HasArray(Protocol):
    """A NumPy array, or the like."""

    def __array__(self) -> Any: ...  # noqa: ANN401


NumberLike: TypeAlias = int | Fraction | Decimal | str | float | SupportsFloat
"""A number, taken at its exact value. `"0.1"` is a tenth, and the float `0.1` is not."""

PointLike: TypeAlias = Sequence[NumberLike] | str | HasArray | HasGeoInterface
"""A pair of numbers, a text such as `"1, 22/7"`, or a Shapely point."""

PointsLike: TypeAlias = Iterable[PointLike] | HasArray | HasGeoInterface | Mapping[str, Any]
"""Points: a list, an array of shape (n, 2), a `Placement`, or a geometry or frame of points."""


class Point(tuple[Fraction, Fraction]):
    """A pair of `Fraction`s. It unpacks, compares and sorts as that tuple does.

    >>> x, y = Point("0.5", "22/7")
    >>> y
    Fraction(22, 7)
    >>> print(Point(x, y))
    (0.5, 22/7)
    """

    __slots__ = ()
    __match_args__ = ("x", "y")

    def __new__(cls, x: NumberLike, y: NumberLike) -> Self:
        """The point (x, y), exactly."""
        return tuple.__new__(cls, _core.exact_point((x, y)))

    def __getnewargs__(self) -> tuple[Fraction, Fraction]:
        return self[0], self[1]

    @property
    def x(self) -> Fraction:
        """The first coordinate."""
        return self[0]

    @property
    def y(self) -> Fraction:
        """The second coordinate."""
        return self[1]

    def midpoint(self, other: PointLike) -> Point:
        """The point half way to another."""
        return _core.midpoint(self, other)

    def squared_distance(self, other: PointLike) -> Fraction:
        """The square of the distance to another point."""
        return _core.squared_distance(self, other)

    def brief(self) -> str:
        """The point for a person to read. Long numbers are rounded, and marked so."""
        return _core.point_text(self, True)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Point", "coordinates": doubles(self)}

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "Point", "coordinates": self}

    def __add__(self, other: object) -> NoReturn:
        # A tuple would be joined or repeated, which looks like the arithmetic of vectors.
        raise TypeError("a Point has no arithmetic; work with its x and y")

    def __mul__(self, other: object) -> NoReturn:
        self.__add__(other)

    __rmul__ = __mul__

    def __repr__(self) -> str:
        return f"Point{literal(self)}"

    def __str__(self) -> str:
        return _core.point_text(self, False)


def doubles(point: Point) -> tuple[float, float]:
    """The nearest doubles."""
    try:
        return float(point[0]), float(point[1])
    except OverflowError:
        error = ExportError(f"{point.brief()} is too large for doubles")
        error.point = point
        raise error from None


def literal(point: Point) -> str:
    """A pair as Python source, which gives the same point back."""
    texts = str(point)[1:-1].split(", ")
    x, y = (text if text.lstrip("-").isdigit() else repr(text) for text in texts)
    return f"({x}, {y})"


def coordinates(value: object) -> tuple[object, object]:
    """The x and y of a point that is no plain pair. `_core` calls this."""
    geo = geo_of(value)
    if geo is not None:
        inner = geometries(geo)
        if len(inner) != 1:
            raise TypeError(f"expected a point, not {len(inner)} geometries")
        [geo] = inner
        if geo["type"] != "Point":
            kind = "feature without geometry" if geo["type"] == "Feature" else geo["type"]
            raise TypeError(f"expected a point, not a {kind}")
        # GeoJSON says that what follows is a height.
        found = tuple(listed(geo)[:2])
    elif isinstance(value, AbstractSet | Mapping | bytes | bytearray) or not hasattr(
        value, "__len__"
    ):
        raise TypeError(f"expected a point, not {type(value).__name__}")
    else:
        found = tuple(value)  # type: ignore[arg-type]
    if len(found) != 2:
        raise InputError(f"a point has 2 coordinates, not {len(found)}")
    return found[0], found[1]
