"""What goes in, and how bad input is refused."""

import io
import json
import math
import os
import subprocess
from collections.abc import Callable
from contextlib import nullcontext
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy
import pytest
import shapely

import beaconry
from beaconry import BeaconryWarning, Point, Polygon
from plans import CUP, CUP_IN_DEGREES, EXAMPLES, ROOT, box, turned_map


class Geo:
    def __init__(self, mapping: dict[str, object]) -> None:
        self.__geo_interface__ = mapping


def feature(shape: shapely.Geometry, **properties: object) -> dict[str, object]:
    return {"type": "Feature", "properties": properties, "geometry": shape.__geo_interface__}


@pytest.mark.parametrize(
    ("value", "exact"),
    [
        ("0.1", Fraction(1, 10)),
        (" -22/7 ", Fraction(-22, 7)),
        (Decimal("1E-30"), Fraction(1, 10**30)),
        (0.1, Fraction(3602879701896397, 2**55)),
        (numpy.float32(0.1), Fraction(13421773, 2**27)),
        (numpy.uint64(2**64 - 1), Fraction(2**64 - 1)),
        (-(2**63), Fraction(-(2**63))),
        pytest.param(10**5000, Fraction(10**5000), id="long"),
    ],
)
def test_numbers_are_exact(value: beaconry.NumberLike, exact: Fraction) -> None:
    assert Point(value, 0) == (exact, 0)
    assert repr(Point(value, 0)).startswith("Point(")


@pytest.mark.parametrize(
    "value",
    [math.nan, math.inf, numpy.float32("inf"), Decimal("nan"), Decimal("1e999999999"), "1/0", "x"],
)
def test_what_is_no_number_is_refused_with_its_index(value: beaconry.NumberLike) -> None:
    with pytest.raises(beaconry.NumberError, match=r"^at index 2: "):
        Polygon([(0, 0), (1, 0), (0, value)])


@pytest.mark.parametrize(
    "form",
    [
        lambda: (corner for corner in CUP),
        lambda: [f"{x}, {y}" for x, y in CUP],
        lambda: [shapely.Point(x, y, 5) for x, y in CUP],
        lambda: list(numpy.array(CUP)),
        lambda: numpy.array(CUP, dtype=numpy.uint8),
        lambda: numpy.array(CUP, dtype=numpy.uint64),
        lambda: numpy.array(CUP, dtype=">f8"),
        lambda: numpy.array(CUP, dtype=numpy.longdouble),
        lambda: numpy.array(CUP, dtype=object),
        lambda: numpy.asfortranarray(CUP),
        lambda: numpy.array([(x, 9, y) for x, y in CUP])[:, ::2],
        lambda: shapely.Polygon(CUP),
        lambda: shapely.force_3d(shapely.Polygon(CUP)),
        lambda: shapely.MultiPolygon([shapely.Polygon(CUP)]),
        lambda: Geo({"type": "Polygon", "coordinates": [CUP]}),
        lambda: {"type": "Polygon", "coordinates": [CUP]},
    ],
)
def test_each_form_of_a_polygon(form: Callable[[], beaconry.PointsLike]) -> None:
    assert Polygon(form()) == Polygon(CUP)
    assert beaconry.Plan(form()).parts == (Polygon(CUP),)
    assert beaconry.read(form()).parts == (Polygon(CUP),)


def test_each_form_of_several_parts() -> None:
    boxes = [shapely.box(0, 0, 0.1, 1), shapely.box(2, 0, 3, 1)]
    expected = tuple(map(Polygon, boxes))
    for form in (boxes, expected, numpy.array(boxes), shapely.MultiPolygon(boxes)):
        assert beaconry.Plan(form).parts == expected


@pytest.mark.parametrize(("corner", "is_geographic"), [(0.1, None), (1, True), (0.1, False)])
def test_a_frame_that_is_or_may_be_in_degrees_gets_a_warning(
    corner: float, is_geographic: bool | None
) -> None:
    room = shapely.box(corner, 0, 2, 1)
    frame = Geo({"type": "FeatureCollection", "features": [feature(room)]})
    frame.crs = None if is_geographic is None else SimpleNamespace(is_geographic=is_geographic)
    warning = pytest.warns(BeaconryWarning, match="lonlat=True")
    with nullcontext() if is_geographic is False else warning:
        assert beaconry.Plan(frame).parts == (Polygon(room),)


def test_each_form_of_beacons() -> None:
    placement = beaconry.cover(CUP)
    [(x, y)] = placement.beacons
    forms = [placement, {(x, y)}, numpy.array([[x, y]], dtype=float), shapely.Point(x, y)]
    for form in [*forms, shapely.MultiPoint([(x, y)]), feature(shapely.Point(x, y))]:
        assert beaconry.verify_cover(CUP, form).beacons == placement.beacons
    for nothing in ([], numpy.empty((0, 2)), shapely.MultiPoint()):
        assert beaconry.verify_cover(CUP, nothing).holds is False


def test_a_line_among_polygons_is_not_dropped_in_silence() -> None:
    shapes = shapely.GeometryCollection([shapely.box(0, 0, 9, 9), shapely.LineString(CUP)])
    with pytest.warns(BeaconryWarning, match="1 line") as caught:
        beaconry.cover(shapes)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: beaconry.cover("office.wkt"), TypeError),
        (lambda: beaconry.cover(None), TypeError),
        (lambda: beaconry.cover([CUP]), TypeError),
        (lambda: beaconry.cover([]), beaconry.InputError),
        (lambda: beaconry.cover(shapely.Polygon()), beaconry.InputError),
        (lambda: beaconry.cover(shapely.Point(1, 2)), beaconry.ReadError),
        (lambda: beaconry.cover(numpy.zeros((4, 4))), beaconry.InputError),
        (lambda: beaconry.cover(numpy.zeros(4)), beaconry.InputError),
        (lambda: beaconry.cover(numpy.array(CUP, dtype=complex)), TypeError),
        (lambda: beaconry.cover(numpy.ma.masked_equal(CUP, 3)), beaconry.InputError),
        (lambda: beaconry.cover(CUP, method="best"), beaconry.InputError),
        (lambda: beaconry.cover(CUP, method="tight"), beaconry.InputError),
        (lambda: beaconry.cover(CUP, seed=-1), beaconry.InputError),
        (lambda: beaconry.cover(CUP, seed=1.0), TypeError),
        (lambda: beaconry.cover(CUP, time_limit=-1), beaconry.InputError),
        (lambda: beaconry.cover(CUP, time_limit=math.nan), beaconry.NumberError),
        (lambda: beaconry.cover(CUP, tolerance=-1), beaconry.ToleranceError),
        (lambda: beaconry.cover(CUP, on_progress=1), TypeError),
        (lambda: beaconry.verify_cover(CUP, (1, 1)), TypeError),
        (lambda: beaconry.verify_cover(CUP, [(1, 1, 1)]), beaconry.InputError),
        (lambda: beaconry.verify_cover(CUP, [{1, 0}]), TypeError),
        (lambda: beaconry.verify_cover(CUP, [(True, 0)]), TypeError),
        (lambda: beaconry.verify_cover(CUP, shapely.box(0, 0, 1, 1)), beaconry.ReadError),
        (lambda: beaconry.generate("maze", 10**15), beaconry.GenerateError),
        (lambda: beaconry.generate("cave", 10), beaconry.GenerateError),
        (lambda: beaconry.read(CUP, walls=0), beaconry.FloorError),
        (lambda: beaconry.read(CUP, clearance=-1), beaconry.FloorError),
        (lambda: beaconry.read(CUP, clearance="wide"), beaconry.NumberError),
        (lambda: beaconry.read(CUP, at=(1, 2, 3)), beaconry.InputError),
        (lambda: beaconry.read(CUP, part=0), beaconry.InputError),
        (lambda: beaconry.read(CUP, format="pdf"), beaconry.InputError),
        (lambda: beaconry.read(CUP, where="level=0"), TypeError),
        (lambda: beaconry.read(CUP, doors_where={"a": 1}), beaconry.InputError),
        (lambda: beaconry.read(CUP, at=(0, 0), all_areas=True), beaconry.InputError),
        (lambda: beaconry.read(EXAMPLES / "missing.wkt"), FileNotFoundError),
        (lambda: beaconry.from_occupancy([[1]]), beaconry.ReadError),
        (lambda: beaconry.from_occupancy([[0], [0, 0]]), beaconry.InputError),
        (lambda: beaconry.from_occupancy(["..", ".@"]), TypeError),
        (lambda: beaconry.from_occupancy([[0]], cell_size=0), beaconry.InputError),
        (lambda: beaconry.Region(CUP).grown(CUP), beaconry.RegionError),
        (lambda: beaconry.Line((1, 1), (1, 1)), beaconry.InputError),
        (lambda: Polygon(CUP).export("png"), beaconry.InputError),
    ],
)
def test_a_bad_argument_has_its_type_of_error(call: Callable[[], object], kind: type) -> None:
    with pytest.raises(kind):
        call()


def test_errors_carry_the_place(tmp_path: Path) -> None:
    with pytest.raises(beaconry.PolygonError) as crossing:
        Polygon([(0, 0), (2, 1), (2, 0), (0, 1)])
    assert (crossing.value.point, crossing.value.ring) == ((1, Fraction(1, 2)), 0)

    with pytest.raises(beaconry.PointError, match=r"^the beacon \(1.5, 2\)") as outside:
        beaconry.verify_cover(CUP, [("3/2", 2)])
    assert outside.value.point == (1.5, 2)

    with pytest.raises(beaconry.ShapeError, match='method="auto" takes any') as slanted:
        beaconry.cover([(0, 0), (1, 0), (0, 1)], method="theorem")
    assert slanted.value.point == (1, 0)

    path = tmp_path / "bad.wkt"
    path.write_text("POLYGON ((0 0,\n 1 1/0, 0 1))")
    with pytest.raises(beaconry.ReadError, match="bad.wkt: line 2") as malformed:
        beaconry.read(CUP, obstacles=path)
    error = malformed.value
    assert (error.filename, error.line, error.column) == (str(path), 2, 4)


def test_a_spike_is_refused_with_advice_and_mended_with_a_warning() -> None:
    spiked = shapely.Polygon([(0, 0), (4, 0), (6, 0), (4, 0), (0, 3)])
    with pytest.raises(beaconry.PolygonError, match="repair=True mends this") as caught:
        beaconry.read(spiked)
    assert isinstance(caught.value, beaconry.ReadError)
    assert caught.value.line is None and "line 1" not in str(caught.value)
    with pytest.warns(BeaconryWarning, match="spike"):
        assert beaconry.read(spiked, repair=True).area == 6
    repaired = beaconry.repair(spiked)
    assert [part.area for part in repaired.parts] == [6] and len(repaired.changes) == 1


def test_only_flags_become_keywords() -> None:
    with pytest.raises(beaconry.ReadError, match='no key "--merge" for `where`'):
        beaconry.read(feature(shapely.box(0, 0, 9, 9), level=0), where={"--merge": 1})


def test_each_kind_of_source() -> None:
    path = EXAMPLES / "office.wkt"
    plan = beaconry.read(path)
    assert plan.name == "office.wkt"
    with path.open("rb") as file:
        for source in (str(path), path.read_bytes(), io.StringIO(path.read_text()), file):
            assert beaconry.read(source) == plan
    assert beaconry.read(shapely.Polygon(CUP).wkb, format="wkb").parts == (Polygon(CUP),)
    assert beaconry.read(ROOT / "fuzz/seeds/read_shp/hole.shp").parts[0].holes


@pytest.mark.filterwarnings("ignore::beaconry.BeaconryWarning")
def test_a_floor_is_made_of_features_in_memory() -> None:
    rooms = [
        feature(shapely.box(0, 0, 4, 3), level=numpy.int64(0), name=math.nan),
        feature(shapely.box(4, 0, 8, 3), level=0),
        feature(shapely.box(0, 0, 9, 9), level=1),
    ]
    source = {"type": "FeatureCollection", "features": rooms}
    assert beaconry.read(source).properties["level"] == {"0": 2, "1": 1}
    assert len(beaconry.read(source, where={"level": [0, 1]}).parts) == 3
    assert beaconry.read(source, part=3).area == 81
    merged = beaconry.read(source, where={"level": 0}, merge=True, obstacles=box(1, 1, 2, 2))
    assert merged.area == 23
    door = [(4, 1), (4, 2)]
    for doors in (door, [door], beaconry.Segment(*door), shapely.LineString(door)):
        floor = beaconry.read(source, where={"level": 0}, walls="0.1", doors=doors)
        assert floor.area == Fraction("22.72")
    closed = {"where": {"level": 0}, "walls": "0.1"}
    assert len(beaconry.read(source, **closed, all_areas=True).parts) == 2
    assert (6, 1) in beaconry.read(source, **closed, at=(6, 1)).parts[0]


def test_an_occupancy_array() -> None:
    rows = [[0, 100, 0], [0, -1, 0], [0, 0, 0]]
    masked = numpy.ma.masked_array(numpy.zeros((3, 3)), numpy.array(rows) != 0)
    for cells in (rows, numpy.array(rows, dtype=numpy.int8), numpy.array(rows) != 0, masked):
        assert beaconry.Region(beaconry.from_occupancy(cells)) == beaconry.Region(CUP)
    plan = beaconry.from_occupancy(rows[::-1], first_row="bottom", cell_size="0.1", origin=(5, -1))
    moved = [(5 + Fraction(x, 10), Fraction(y, 10) - 1) for x, y in CUP]
    assert beaconry.Region(plan) == beaconry.Region(moved)
    with pytest.warns(BeaconryWarning, match="largest"):
        assert beaconry.from_occupancy(numpy.array([[0, math.nan, 0, 0]])).area == 2
    with pytest.warns(BeaconryWarning, match="all_areas=True"):
        assert beaconry.from_occupancy([[0, 1, 0, 0]], at=("1/2", "1/2")).area == 1
    assert beaconry.from_occupancy(rows, clearance="1/4").clearance == Fraction(1, 4)


def test_degrees_are_worked_on_as_on_the_ground() -> None:
    plan = beaconry.read(CUP_IN_DEGREES, lonlat=True)
    assert (round(plan.area), plan.unit) == (435, "metres")
    region = beaconry.attraction_region(plan.parts[0], CUP_IN_DEGREES[2])
    assert region.area / plan.area == Fraction(9, 14)
    assert region.polygons[0].area == region.area == plan.area - (plan - region).area
    # One metre fits, and one degree would not.
    assert beaconry.verify_cover(plan, beaconry.cover(plan, tolerance=1), tolerance=1)
    assert beaconry.read(plan, clearance=1).lonlat
    for call in (beaconry.attraction_region, beaconry.PreparedBeacon):
        with pytest.raises(beaconry.PointError) as outside:
            call(plan, (11, 60))
        assert outside.value.point == (11, 60)


@pytest.mark.filterwarnings("ignore::beaconry.BeaconryWarning")
def test_a_map_with_a_yaw_is_rectilinear_along_its_own_axes(tmp_path: Path) -> None:
    plan = beaconry.read(turned_map(tmp_path))
    assert plan.is_rectilinear and not plan.parts[0].is_rectilinear and plan.area == 7
    [beacon] = beaconry.cover(plan, method="theorem").beacons
    assert beaconry.verify_cover(Polygon(plan.parts[0].outer), [beacon])


@pytest.mark.skipif("BEACONRY_PROGRAM" not in os.environ, reason="it needs the program")
@pytest.mark.filterwarnings("ignore::beaconry.BeaconryWarning")
def test_the_program_gives_the_same_bytes(tmp_path: Path) -> None:
    def program(*arguments: object) -> str:
        command = [os.environ["BEACONRY_PROGRAM"], *map(str, arguments), "--json"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    clinic = EXAMPLES / "clinic.dxf"
    plan = beaconry.read(
        clinic,
        where={"layer": "Walls"},
        walls=150,
        doors=clinic,
        doors_where={"layer": "Doors"},
        obstacles=clinic,
        obstacles_where={"layer": "Furniture"},
        chord_error=50,
    )
    flags = [clinic, "--where", "layer=Walls", "--walls", 150, "--chord-error", 50]
    flags += ["--doors", clinic, "--doors-where", "layer=Doors"]
    flags += ["--obstacles", clinic, "--obstacles-where", "layer=Furniture"]
    assert beaconry.cover(plan, seed=3).export("json") == program("cover", *flags, "--seed", 3)
    assert json.loads(program("info", *flags))["properties"] == plan.properties

    office, proof = EXAMPLES / "office.wkt", tmp_path / "proof.json"
    program("cover", office, "--method", "minimum", "--certificate", proof)
    placement = beaconry.cover(beaconry.read(office), method="minimum", certify=True)
    assert placement.certificate() == proof.read_text()
