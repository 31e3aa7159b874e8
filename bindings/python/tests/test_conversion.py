"""Every form of an input means the same, gets the same notes, and has its faults named."""

import math
import os
import typing
from collections.abc import Callable
from fractions import Fraction

import numpy
import pytest
import shapely

import beaconry
from beaconry import BeaconryWarning, InputError, NumberError, Plan, Point, Polygon, Region, read
from plans import CUP, CUP_IN_DEGREES, EXAMPLES, HOOK, box


def features(*shapes: shapely.Geometry | None) -> dict[str, typing.Any]:
    rows = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in shapes]
    return {"type": "FeatureCollection", "features": rows}


FORMS = [
    lambda ring: ring,
    numpy.array,
    Polygon,
    shapely.Polygon,
    lambda ring: [Polygon(ring)],
    lambda ring: [shapely.Polygon(ring)],
    lambda ring: shapely.MultiPolygon([shapely.Polygon(ring)]),
    lambda ring: shapely.Polygon(ring).__geo_interface__,
]


@pytest.mark.parametrize("form", FORMS)
def test_degrees_get_one_warning_and_other_long_numbers_none(form: Callable) -> None:
    in_degrees = form([(float(x), float(y)) for x, y in CUP_IN_DEGREES])
    for call in (beaconry.cover, read):
        with pytest.warns(BeaconryWarning, match="lonlat=True") as caught:
            call(in_degrees)
        assert [warning.filename for warning in caught] == [__file__]
        call(form([(x / 10, y / 10) for x, y in CUP]))
        call(form([(x + 60.1, y + 60.1) for x, y in CUP]))
    assert round(read(in_degrees, lonlat=True).area) == 435
    assert Region(in_degrees).area < 1


def test_rooms_that_share_a_wall_get_a_warning_except_as_a_set() -> None:
    boxes = [shapely.box(0, 0, 1, 1), shapely.box(1, 0, 2, 1)]
    for form in (boxes, shapely.MultiPolygon(boxes), list(map(Polygon, boxes))):
        with pytest.warns(BeaconryWarning, match="merge=True"):
            plan = Plan(form)
        assert Region(form) == Region(box(0, 0, 2, 1))
        assert plan.bounds == ((0, 0), (2, 1)) and (2, 1) in plan and (3, 1) not in plan


def test_a_number_that_is_too_long_for_a_file_still_makes_a_plan() -> None:
    tiny = Fraction(1, 2**100_001)
    assert Plan([(0, 0), (tiny, 0), (0, "1/2")]).parts[0].outer[1] == (tiny, 0)


def test_our_shapes_stay_in_degrees() -> None:
    plan = read(CUP_IN_DEGREES, lonlat=True)
    [part] = plan.parts
    again = [Polygon(plan), Polygon(Region(plan)), read(plan.parts), read(iter(plan.parts))]
    again += [Plan([Region(plan)]), beaconry.repair(part).parts[0], Region.from_parts([part])]
    assert [shape.area for shape in again] == [plan.area] * len(again)
    dead = beaconry.dead_regions(plan, CUP_IN_DEGREES[2])
    assert read(dead).lonlat and read(dead[0]).lonlat
    assert Region(dead).area == dead[0].region.area > 100


def test_a_list_of_regions_is_their_exact_union() -> None:
    opened = box(0, 0, 2, 1) - Region(box(1, 0, 2, 1))
    wall = Region.from_parts(segments=[[(5, 5), (6, 6)]])
    assert Region([opened]) == opened != opened.closure()
    assert Region(iter([opened, wall, box(8, 8, 9, 9)])) == opened | wall | box(8, 8, 9, 9)
    with pytest.warns(BeaconryWarning, match="closed polygons"):
        assert Region(Polygon(opened)) == opened.closure()
    for beacon in HOOK:
        dead = beaconry.dead_regions(HOOK, beacon)
        assert Region(dead) == Polygon(HOOK) - beaconry.attraction_region(HOOK, beacon)
        assert [Region(own) for own in dead] == [own.region for own in dead]


def test_nothing_is_an_empty_region_and_no_obstacle() -> None:
    empty = [shapely.Polygon(), features(), Region().__geo_interface__, numpy.empty((0, 2))]
    for nothing in ([], *empty):
        assert Region(nothing).is_empty
        assert read(CUP, obstacles=nothing) == read(CUP)
    assert read(CUP, walls="0.1", doors=[]) == read(CUP, walls="0.1")


def test_a_polygon_or_a_point_may_be_wrapped() -> None:
    cup = shapely.Polygon(CUP)
    expected = Polygon([(-1, -1), (9, -1), (9, 9), (-1, 9)], [CUP])
    for form in (features(cup), features(cup)["features"][0], shapely.GeometryCollection([cup])):
        assert Polygon(form) == Polygon(CUP)
    for hole in (cup, Polygon(CUP), features(cup)):
        assert Polygon(str(box(-1, -1, 9, 9)), [hole]) == expected
    assert beaconry.attraction_path(CUP, features(shapely.Point(1, 0)), (0, 0)).target == (1, 0)
    assert read(shapely.Polygon([(0, 0, math.nan), (2, 0, 0), (0, 1, 5)])).area == 1


def test_the_answers_for_a_frame_stay_in_step_with_its_rows() -> None:
    beacon = beaconry.PreparedBeacon(CUP, (3, 3))
    stuck, free = shapely.Point(0, 3), shapely.Point(3, 0)
    assert beacon.attracts_each(features(stuck, free, free)) == [False, True, True]
    for row in (None, shapely.MultiPoint([stuck, free])):
        with pytest.raises(TypeError, match="^at index 1: "):
            beacon.attracts_each(features(stuck, row, free))


def test_a_path_is_not_rounded_on_its_way_back_in() -> None:
    path = beaconry.attraction_path(CUP, beacon=(3, "1/3"), start=(0, "1/3"))
    assert beaconry.Segment((1, 0), (1, 1)).intersection(path).at == (1, Fraction(1, 3))


BAD_HOLE = [(0, 0), (1, 0), (0, math.nan)]
ENDLESS = shapely.Polygon([(0, 0), (1, 0), (0, math.inf)])


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: Polygon({(0, 0), (1, 0), (0, 1)}), TypeError, "in order"),
        (lambda: Plan({(0, 0), (1, 0), (0, 1)}), TypeError, "in order"),
        (lambda: read({(0, 0), (1, 0), (0, 1)}), TypeError, "in order"),
        (lambda: Polygon(CUP, [CUP, BAD_HOLE]), NumberError, "^hole 2: at index 2: "),
        (lambda: Polygon(shapely.Polygon()), InputError, "is empty"),
        (lambda: Polygon(numpy.zeros((4, 3))), InputError, "drops heights"),
        (lambda: read(numpy.ma.masked_equal(CUP, 3)), InputError, "^at index 1: .* masked"),
        (lambda: read(features(None, ENDLESS)), NumberError, r"^features\[1\]: .*\[0\]\[2\]\[1\]"),
        (lambda: Plan([shapely.Polygon(CUP), None]), TypeError, "^item 1: "),
        (lambda: Plan({"type": "Polygon", "coordinates": None}), InputError, "must be a list"),
        (lambda: Plan({"type": "FeatureCollection", "features": 1}), InputError, "must be a list"),
        (lambda: beaconry.verify_cover(CUP, {"type": "MultiPoint"}), InputError, "coordinates"),
        (lambda: beaconry.attracts(CUP, {"type": "Point"}, (0, 0)), InputError, "coordinates"),
        (lambda: beaconry.cover(shapely.Point(1, 2)), InputError, "^the input holds no polygon"),
        (lambda: beaconry.cover(CUP, tolerance="x"), NumberError, "^tolerance: "),
        (lambda: beaconry.cover(CUP, time_limit="x"), NumberError, "^time_limit: "),
        (lambda: beaconry.cover(CUP, keep=[(1, None)]), TypeError, "^keep: at index 0: "),
        (lambda: beaconry.cover(CUP, keep=beaconry.verify_cover(CUP, [])), TypeError, "verdict"),
        (lambda: read(CUP, clearance="x"), NumberError, "^clearance: "),
        (lambda: read(CUP, obstacles=BAD_HOLE), NumberError, "^the obstacles: at index 2: "),
        (lambda: read(CUP, header="no"), TypeError, "^header must"),
        (lambda: read(CUP, format="wkt"), InputError, "in memory"),
        (lambda: read(str(Polygon(CUP))), OSError, "a str is a path"),
        (lambda: read(os.fsencode(EXAMPLES / "office.wkt")), InputError, "os.fsdecode"),
        (lambda: beaconry.from_occupancy([[0], 1]), TypeError, "^the row at index 1: "),
        (lambda: Point(10**400, 0).__geo_interface__, beaconry.ExportError, "too large"),
        (lambda: Point(1, 2) + Point(3, 4), TypeError, "no arithmetic"),
        (lambda: 2 * Point(1, 2), TypeError, "no arithmetic"),
    ],
)
def test_an_error_says_what_and_where(call: Callable[[], object], kind: type, message: str) -> None:
    with pytest.raises(kind, match=message):
        call()


def test_the_annotations_of_functions_can_be_evaluated() -> None:
    for name in beaconry.__all__:
        if type(getattr(beaconry, name)) is type(read):
            assert "return" in typing.get_type_hints(getattr(beaconry, name))
