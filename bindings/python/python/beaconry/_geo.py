"""Taking apart the GeoJSON mappings of geometry in memory."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sized
from typing import Any

from ._errors import InputError

_MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def geo_of(value: object) -> Mapping[str, Any] | None:
    """The GeoJSON mapping that a value is or has. Our own shapes give theirs unrounded."""
    if hasattr(value, "_exact_geo"):
        value = value._exact_geo()
    else:
        value = getattr(value, "__geo_interface__", value)
    if isinstance(value, Mapping) and "type" in value:
        return value
    return None


def member(value: object) -> Mapping[str, Any]:
    """The mapping of something in a feature or a collection."""
    geo = geo_of(value)
    if geo is None:
        raise TypeError(f"expected a geometry or a feature, not {type(value).__name__}")
    return geo


def listed(geo: Mapping[str, Any], key: str = "coordinates") -> list[Any]:
    """The list that a mapping must have under a key."""
    return nested(geo.get(key), f'the "{key}" of a {geo["type"]}')


def nested(value: object, what: str) -> list[Any]:
    """One level of a mapping's lists."""
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping):
        raise InputError(f"{what} must be a list, not {type(value).__name__}")
    return list(value)


def geometries(geo: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    """The plain geometries in a mapping. A feature without one stands for itself."""
    if geo["type"] == "Feature" and geo.get("geometry") is not None:
        return geometries(member(geo["geometry"]))
    if geo["type"] not in _MEMBERS:
        return [geo]
    found = []
    for item in listed(geo, _MEMBERS[geo["type"]]):
        found += geometries(member(item))
    return found


def is_nothing(value: object) -> bool:
    """Whether it is an empty list, frame or geometry."""
    if isinstance(value, list | tuple):
        return not value
    is_empty = getattr(value, "is_empty", None)
    if isinstance(is_empty, bool):
        return is_empty
    if isinstance(value, Mapping) and "type" in value:
        lists = [geo.get("coordinates") for geo in geometries(value)]
        return all(isinstance(own, Sized) and len(own) == 0 for own in lists)
    return hasattr(value, "__array__") and getattr(value, "shape", ())[:1] == (0,)


def without_heights(positions: object) -> list[Any]:
    """The x and y of each position. What is no position is left for `_core` to refuse."""
    found = []
    for position in nested(positions, "a line or a ring"):
        is_position = isinstance(position, list | tuple) or getattr(position, "ndim", 0) == 1
        found.append(position[:2] if is_position else position)
    return found
