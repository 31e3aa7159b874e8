"""What every result can do: be saved, and be drawn."""

from __future__ import annotations

import dataclasses
import os
from typing import Any, Literal, TypeAlias

from . import _core
from ._errors import InputError, warn

ExportFormat: TypeAlias = Literal["json", "geojson", "wkt", "csv", "dxf", "svg", "pol"]

DECIMAL_FORMATS = ("geojson", "wkt", "csv", "dxf")
MOST_VERTICES_SHOWN = 50_000
"""A larger picture would stall a notebook, which then shows the text."""


class Answer:
    """A shape or a result. It cannot be changed, and a notebook draws it."""

    def export(self, format: ExportFormat, *, schematic: bool = False) -> str:
        """The text of a file.

        "json" is exact, and is what the command line prints. So is "pol", for one polygon.
        "geojson", "wkt", "csv" and "dxf" hold decimals: a warning tells of what is rounded,
        and placed beacons are verified as they are written. "svg" is a picture, which
        `schematic` draws in rank space, for plans whose scales differ too much.
        """
        if schematic and format != "svg":
            raise InputError('schematic=True goes with the format "svg"')
        if format == "json":
            return self._answer().json()
        if format == "pol":
            return self._pol()
        if format == "svg":
            text, notes = self._picture(bool(schematic))
        elif format in DECIMAL_FORMATS:
            text, notes = self._answer().export(format)
        else:
            formats = ", ".join(("json", *DECIMAL_FORMATS, "svg", "pol"))
            raise InputError(f"{format!r} is no format; expected one of {formats}")
        warn(notes)
        return text

    def save(self, path: str | os.PathLike[str], *, schematic: bool = False) -> None:
        """Writes the `export` that the path's extension names, whole or not at all."""
        name = os.fsdecode(path)
        extension: Any = os.path.splitext(name)[1][1:].lower()
        text = self.export(extension, schematic=schematic)
        try:
            _core.write_file(name, text)
        except OSError as error:
            raise type(error)(f"cannot write {name}: {error}") from None

    def _answer(self) -> _core.Answer:
        raise NotImplementedError

    def _size(self) -> int:
        """About how many vertices the picture has."""
        raise NotImplementedError

    def _picture(self, schematic: bool) -> tuple[str, list[str]]:
        return self._answer().picture(schematic)

    def _pol(self) -> str:
        raise InputError('the format "pol" holds one polygon, and nothing else')

    def _repr_svg_(self) -> str | None:
        return self.export("svg") if self._size() <= MOST_VERTICES_SHOWN else None

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a {type(self).__name__} cannot be changed")
        super().__setattr__(name, value)


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Record(Answer):
    """A result that is just its fields. What it has worked out from them is not pickled."""

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}


def counted(count: int, noun: str, plural: str = "") -> str:
    """A count and its noun, as in "1 beacon" and "2 beacons"."""
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def geo_collection(members: list[dict[str, Any]]) -> dict[str, Any]:
    """One geometry as it is, and any other number as a collection."""
    if len(members) == 1:
        return members[0]
    return {"type": "GeometryCollection", "geometries": members}
