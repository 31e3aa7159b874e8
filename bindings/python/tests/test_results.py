"""What comes out: its values, and how it compares, pickles, prints, is saved and is drawn."""

import copy
import json
import pickle
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
import shapely
from shapely.geometry import shape

import beaconry
from beaconry import BeaconryWarning, Point, Polygon, Region, Segment
from plans import CUP, CUP_IN_DEGREES, HOOK, box, turned_map

WITH_NOTES = pytest.mark.filterwarnings("ignore::beaconry.BeaconryWarning")


def answers(plan: beaconry.Plan) -> list[beaconry.Answer]:
    """One of each kind, in a plan that has the shape of the cup."""
    part = plan.parts[0]
    tips = [end for edge in part.edges for end in edge if not beaconry.verify_cover(plan, [end])]
    tip = tips[0]
    start = beaconry.verify_cover(plan, [tip]).witness
    inside = beaconry.uncovered_region(plan, [tip]).sample()
    return [
        plan,
        part,
        beaconry.cover(plan),
        beaconry.route(plan, method="minimum"),
        beaconry.cover(plan, tolerance="0.01"),
        beaconry.verify_cover(plan, [tip]),
        beaconry.verify_cover(plan, [inside], tolerance="0.001"),
        beaconry.verify_route(plan, []),
        beaconry.attraction_path(plan, tip, start),
        beaconry.journey(plan, start, tip, []),
        beaconry.place_journey(plan, start, tip),
        beaconry.attraction_region(plan, tip),
        beaconry.inverse_attraction_region(plan, tip),
        beaconry.dead_regions(plan, tip),
        beaconry.kernel(plan),
        beaconry.inverse_kernel(plan),
        beaconry.sure_region(plan, inside, "0.001"),
    ]


@WITH_NOTES
@pytest.mark.parametrize(
    "make",
    [
        lambda _: beaconry.Plan(CUP),
        lambda _: beaconry.read(CUP_IN_DEGREES, lonlat=True, clearance="0.1"),
        lambda folder: beaconry.read(turned_map(folder)),
    ],
    ids=["plain", "degrees", "turned"],
)
def test_every_answer_pickles_prints_and_exports(
    make: Callable[[Path], beaconry.Plan], tmp_path: Path
) -> None:
    found = answers(make(tmp_path))
    assert len(set(found)) >= len(found) - 2
    for answer in found:
        stored = pickle.dumps(answer)
        again = pickle.loads(stored)
        assert b"beaconry._" not in stored
        assert again == answer and hash(again) == hash(answer) and repr(again) == repr(answer)
        assert type(answer).__name__ in repr(answer) and len(repr(answer)) < 500
        for name in ("json", "geojson", "wkt", "csv", "dxf"):
            assert again.export(name) == answer.export(name)
        assert json.loads(answer.export("json"))["format"] == 1
        assert ElementTree.fromstring(again._repr_svg_()).tag.endswith("svg")
        assert shape(answer).equals_exact(shape(again), 0) or shape(answer).is_empty
        with pytest.raises(AttributeError):
            answer.plan = None


def test_the_other_values_pickle_and_print() -> None:
    sites = pytest.raises(beaconry.SitesError, beaconry.cover, CUP, sites=[(3, 3)]).value
    assert pickle.loads(pickle.dumps(sites)).verdict == sites.verdict
    sources = [
        "Point(1, '1/3')",
        "Segment((0, 0), ('0.5', -2))",
        "Line((0, 0), (1, 1))",
        "Polygon([(0, 0), (9, 0), (0, 9)], [[(1, 1), (1, 2), (2, 1)]])",
    ]
    values = [eval(source, vars(beaconry)) for source in sources]
    assert [repr(value) for value in values] == sources
    values += [beaconry.Router(CUP, [(0, 0)]), beaconry.PreparedBeacon(CUP, (0, 0)), Region()]
    values += [beaconry.overlay([CUP]), beaconry.free_lower_bound(CUP), beaconry.repair(CUP)]
    assert pickle.loads(pickle.dumps(values)) == values == copy.deepcopy(values)
    assert Polygon(str(values[3])) == values[3]


def test_a_pickle_of_the_first_release_opens() -> None:
    stored = pickle.loads((Path(__file__).parent / "first.pickle").read_bytes())
    plan, placement, verdict, journey, region = stored
    assert plan == beaconry.read(CUP_IN_DEGREES, lonlat=True)
    assert beaconry.verify_cover(plan, placement) and verdict.witness in verdict.uncovered[0]
    assert journey.optimal and region == beaconry.kernel(plan)


def test_a_miss_without_area() -> None:
    verdict = beaconry.verify_cover(HOOK, [(2, -2), (4, -4)])
    [missed] = verdict.uncovered
    assert not verdict and missed and missed.area == 0
    assert missed.segments == (Segment((-1, 1), (0, 0)),)
    assert shape(missed).equals(shapely.LineString([(0, 0), (-1, 1)]))
    assert repr(verdict).startswith("<CoverVerdict no: with 2 beacons, none attracts (")


def test_an_undecided_verdict_is_false() -> None:
    fields = vars(beaconry.verify_route(box(0, 0, 4, 4), [(2, 2)], tolerance=1))
    undecided = beaconry.RouteVerdict(**fields | {"holds": None, "near": Point(1, 1)})
    assert not undecided and str(undecided).startswith("undecided")
    assert json.loads(undecided.export("json"))["holds"] is None


def test_a_no_under_a_tolerance_has_its_displacement() -> None:
    beacons = [("0.5", "0.9")]
    assert beaconry.verify_cover(CUP, beacons)
    verdict = beaconry.verify_cover(CUP, beacons, tolerance="0.2")
    assert verdict.holds is False and not beaconry.verify_cover(CUP, verdict.displaced)
    with pytest.raises(beaconry.ToleranceError) as caught:
        beaconry.verify_cover(CUP, beacons, tolerance=1)
    assert caught.value.point == Point(*beacons[0])


def test_every_method() -> None:
    comb = beaconry.generate("comb", 24)
    for method in ("auto", "theorem", "monotone", "minimum", "anywhere"):
        placement = beaconry.cover(comb, method=method)
        assert placement.method == method and placement.count <= placement.bound
        assert placement.optimal is (True if method in ("minimum", "anywhere") else None)
        assert beaconry.verify_cover(comb, placement.beacons)
    for method in ("auto", "theorem", "monotone", "tight", "minimum"):
        assert beaconry.verify_route(comb, beaconry.route(comb, method=method))
    assert not beaconry.cover(comb, method="theorem", verify=False).verified


def test_sites_and_kept_beacons() -> None:
    assert beaconry.cover(CUP, sites=[(0, 3), (3, 3)]).beacons == ((0, 3), (3, 3))
    kept = beaconry.cover(CUP, keep=[(3, 3)])
    assert kept.method == "minimum" and kept.count == 2 and (3, 3) in kept.beacons
    with pytest.raises(beaconry.SitesError, match="not enough") as caught:
        beaconry.cover(CUP, sites=[(3, 3)])
    assert caught.value.point == caught.value.verdict.witness
    assert not beaconry.attracts(CUP, (3, 3), caught.value.point)


def test_certificates() -> None:
    verdicts = [beaconry.verify_cover(CUP, [(3, 3)]), beaconry.verify_route(CUP, [])]
    found = [*verdicts, beaconry.cover(CUP), beaconry.route(CUP)]
    claims = [json.loads(own.certificate())["claim"] for own in found]
    assert claims == ["not-covered", "not-routed", "covered", "routed"]

    sites = [(0, 3), (3, 3)]
    proved = pickle.loads(pickle.dumps(beaconry.cover(CUP, sites=sites, certify=True)))
    assert json.loads(proved.certificate())["bounds"]
    with pytest.warns(BeaconryWarning, match="not the lower bound"):
        assert "bounds" not in json.loads(beaconry.cover(CUP, sites=sites).certificate())
    with pytest.raises(beaconry.InputError, match="no certificate under a tolerance"):
        beaconry.cover(CUP, tolerance="0.1").certificate()


def test_several_parts() -> None:
    plan = beaconry.Plan([box(0, 0, 1, 1), box(1, 1, 2, 2)])
    assert beaconry.cover(plan, method="minimum").beacons == ((1, 1),)
    assert beaconry.uncovered_region(plan, [(0, 0)]) == Region(box(1, 1, 2, 2))
    assert beaconry.uncovered_region(plan, []) == Region(plan)
    with pytest.raises(beaconry.InputError, match="2 parts.*part=K"):
        beaconry.route(plan)
    with pytest.warns(BeaconryWarning, match="took part 2 of 2"):
        assert beaconry.verify_route(plan, [(2, 2)]).plan.parts == plan.parts[1:]


def test_journeys() -> None:
    ends, beacons = ((0, 3), (3, 3)), [(1, 0), (0, 2)]
    found = beaconry.journey(CUP, *ends, beacons)
    assert found and found.via == ((1, 0),) and found.optimal is None
    assert found == beaconry.Router(CUP, beacons).journey(*ends)
    stuck = beaconry.journey(CUP, *ends, [])
    assert not stuck and stuck.via is None and stuck.ends == ((1, 3),)
    assert stuck == beaconry.Router(CUP, []).journey(*ends)
    assert beaconry.place_journey(CUP, *ends).lower_bound == 1
    assert beaconry.Router(CUP, [(0, 0), (3, 3)]).links() == [((3, 3), (0, 0))]


def test_shapely_gets_beacons_that_hold_as_doubles() -> None:
    # The double nearest to 0.3 is less, so the corner itself would leave the room.
    room = Polygon([("0.3", "0.3"), (2, "0.3"), ("0.3", 2)])
    placement = beaconry.cover(room)
    with pytest.warns(BeaconryWarning, match="moved"):
        points = shape(placement)
    assert beaconry.verify_cover(room, points) and beaconry.verify_cover(shape(room), points)


def test_a_polygon_that_rounding_spoils_gets_a_warning() -> None:
    sliver = Polygon([(1, 1), (2, 1), (2, 1 + Fraction(1, 10**30))])
    with pytest.warns(BeaconryWarning, match="not valid once it is rounded"):
        assert shape(sliver).area == 0


@WITH_NOTES
def test_what_is_saved_can_be_read(tmp_path: Path) -> None:
    polygon = Polygon([(Fraction(x, 3), y) for x, y in CUP])
    placement = beaconry.cover(polygon, sites=[("1/3", 1)])
    for name in ("b.json", "b.GeoJSON", "b.wkt", "b.csv", "b.dxf"):
        placement.save(tmp_path / name)
        assert beaconry.verify_cover(polygon, beaconry.read_points(tmp_path / name))
    assert beaconry.read_points(tmp_path / "b.json") == placement.beacons
    for name in ("p.json", "p.pol"):
        polygon.save(tmp_path / name)
        assert beaconry.read(tmp_path / name).parts == (polygon,)
    placement.save(tmp_path / "b.svg", schematic=True)
    assert (tmp_path / "b.svg").read_text() != placement.export("svg")
    with pytest.raises(OSError, match="missing"):
        placement.save(tmp_path / "missing" / "b.json")


def test_regions() -> None:
    left, right = Region(box(0, 0, 1, 1)), box(1, 0, 2, 1)
    opened = left - right
    assert opened < left == opened.closure() == opened.regularized() and not opened.is_closed
    assert opened.excluded_segments == (left & right).segments
    assert opened.is_disjoint(right) and left | right == Region(box(0, 0, 2, 1))
    assert left.grown(right) == Region(box(1, 0, 3, 2))
    assert left.shrunk(right).points == ((-1, 0),)
    assert Region(shapely.Polygon()) == Region() and shape(Region()).is_empty
    shared = [piece for piece in beaconry.overlay([left, right]) if piece.inputs == (0, 1)]
    assert sorted(piece.dimension for piece in shared) == [0, 0, 1]
    for alone in (opened, left & right, left.shrunk(right), Region()):
        assert "NaN" not in alone.export("svg")
    with pytest.warns(BeaconryWarning, match="closed polygons"):
        assert beaconry.cover(opened).count == 1


def test_segments_lines_and_circles() -> None:
    flat = Segment((0, 0), (2, 0))
    assert flat.intersection([(1, 0), (3, 0)]).along == Segment((1, 0), (2, 0))
    assert flat.intersection([(1, 0), (1, 1)]).is_end == (False, True)
    assert not flat.intersects([(0, 1), (2, 1)]) and flat.cmp_length([(0, 0), (1, 1)]) == 1
    line = flat.line()
    assert line == beaconry.Line((5, 0), (6, 0)) != line.reversed()
    assert line.side((0, 1)) is beaconry.Orientation.LEFT and line.foot((7, 1)) == (7, 0)
    assert line.intersection(beaconry.Line((0, 1), (1, 4))) == (Fraction(-1, 3), 0)
    assert beaconry.in_circle((0, 0), (1, 0), (0, 1), (1, 1)) is beaconry.CircleSide.ON
    assert beaconry.perturbed_orientation((0, 0), (1, 0), (2, 0)) is beaconry.Orientation.LEFT
    assert Polygon(CUP).locate((1, 2)) is beaconry.Location.BOUNDARY
    assert set(Polygon(CUP).reflex_vertices) == {(1, 1), (2, 1)}


def test_a_name_stays_text_in_a_picture(tmp_path: Path) -> None:
    path = tmp_path / "<b>&.wkt"
    Polygon(CUP).save(path)
    picture = ElementTree.fromstring(beaconry.read(path)._repr_svg_())
    assert "<b>&.wkt" in picture.itertext()
