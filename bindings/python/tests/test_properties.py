"""The package against a plain simulation in Fractions, on small plans that are full of ties."""

import math
import pickle
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import numpy
from hypothesis import assume, given
from hypothesis import strategies as st

import beaconry
import simulation
from simulation import Point


@dataclass
class Case:
    polygon: beaconry.Polygon
    edges: list[simulation.Edge]
    points: list[Point]
    """Vertices, middles of edges and diagonals, and such."""


@st.composite
def rings(draw: st.DrawFn) -> list[list[Point]]:
    """A rectilinear polygon, or a star round the origin that may have a hole."""
    if draw(st.booleans()):
        family = draw(st.sampled_from(["polyomino", "maze", "random"]))
        polygon = beaconry.generate(family, 2 * draw(st.integers(4, 10)), draw(st.integers(0, 99)))
        return [list(polygon.outer)]
    corners = draw(st.sets(st.tuples(st.integers(-6, 6), st.integers(-6, 6)), min_size=3))
    corners |= {(3, 0), (0, 3), (-3, 0), (0, -3)}
    by_angle = {math.atan2(y, x): (x, y) for x, y in sorted(corners) if max(abs(x), abs(y)) >= 3}
    found = [[by_angle[angle] for angle in sorted(by_angle)]]
    if draw(st.booleans()):
        found.append([(1, 0), (0, 1), (-1, -1)])
    return [[(Fraction(x), Fraction(y)) for x, y in ring] for ring in found]


@st.composite
def cases(draw: st.DrawFn) -> Case:
    outer, *holes = draw(rings())
    scale = draw(st.sampled_from([Fraction(1), Fraction(1, 3), Fraction(10**30, 7)]))
    outer, *holes = [[(x * scale, y * scale) for x, y in ring] for ring in [outer, *holes]]
    polygon = beaconry.Polygon(outer, holes)
    edges = simulation.edges_of([outer, *holes])
    corner = st.sampled_from([start for start, _ in edges])
    share = st.sampled_from([Fraction(0), Fraction(1, 2), Fraction(1, 3)])
    points = draw(st.lists(st.builds(simulation.along, corner, corner, share), min_size=6))
    points = [point for point in points if simulation.holds(edges, point)]
    assume(len(points) >= 3)
    return Case(polygon, edges, points[:6])


@given(cases())
def test_paths_and_regions_agree_with_the_simulation(case: Case) -> None:
    beacon, *starts = case.points
    region = beaconry.attraction_region(case.polygon, beacon)
    inverse = beaconry.inverse_attraction_region(case.polygon, beacon)
    dead = beaconry.dead_regions(case.polygon, beacon)
    prepared = beaconry.PreparedBeacon(case.polygon, beacon).attracts_each(starts)
    for start, by_prepared in zip(starts, prepared, strict=True):
        ends = simulation.ends(case.edges, start, beacon)
        path = beaconry.attraction_path(case.polygon, beacon, start)
        assert list(path.ends) == sorted(ends)
        assert {own.end for own in dead if start in own.region} == ends - {beacon}
        arrives = beaconry.attracts(case.polygon, beacon, start)
        assert arrives == bool(path) == by_prepared == (start in region) == (ends == {beacon})
        assert (start in inverse) == simulation.attracts(case.edges, start, beacon)


@given(cases())
def test_a_verdict_agrees_with_the_simulation(case: Case) -> None:
    beacons, probes = case.points[:1], case.points[1:]
    verdict = beaconry.verify_cover(case.polygon, beacons)
    missed = beaconry.uncovered_region(case.polygon, beacons)
    assert bool(verdict) is verdict.holds is missed.is_empty
    if not verdict:
        assert verdict.witness in missed
        probes.append(verdict.witness)
    for probe in probes:
        assert (probe in missed) != simulation.attracts(case.edges, beacons[0], probe)


@given(cases())
def test_placed_beacons_do_their_job_in_the_simulation(case: Case) -> None:
    covering = beaconry.cover(case.polygon).beacons
    for point in case.points:
        assert any(simulation.attracts(case.edges, beacon, point) for beacon in covering)
    router = beaconry.Router(case.polygon, beaconry.route(case.polygon))
    for start, target in pairwise(case.points):
        for point, beacon in pairwise([start, *router.journey(start, target).via, target]):
            assert simulation.attracts(case.edges, beacon, point)


@given(cases(), st.data())
def test_set_operations_are_those_of_membership(case: Case, data: st.DataObject) -> None:
    first = beaconry.attraction_region(case.polygon, case.points[0])
    corners = data.draw(st.permutations(case.points))[:3]
    assume(simulation.cross(*corners) != 0)
    second = beaconry.Region(corners)
    results = [first | second, first & second, first - second, first ^ second]
    for point in case.points:
        a = simulation.attracts(case.edges, case.points[0], point)
        b = simulation.holds(simulation.edges_of([corners]), point)
        assert [point in own for own in results] == [a or b, a and b, a and not b, a != b]
    assert pickle.loads(pickle.dumps(results)) == results


small = st.fractions(-2, 2, max_denominator=2)
points = st.tuples(small, small) | st.tuples(st.fractions(), st.fractions())


def sign(value: Fraction) -> int:
    return (value > 0) - (value < 0)


@given(points, points, points)
def test_predicates_are_their_formulas(a: Point, b: Point, c: Point) -> None:
    assert beaconry.orientation(a, b, c) == sign(simulation.cross(a, b, c))
    assert beaconry.dot_sign(a, b, c) == sign(simulation.dot(a, b, c))
    difference = simulation.dot(a, b, b) - simulation.dot(a, c, c)
    assert beaconry.compare_distances(a, b, c) == sign(difference)
    assert (c in beaconry.Segment(a, b)) == simulation.is_on((a, b), c)
    assert beaconry.Segment(a, b).nearest_point(c) == simulation.nearest((a, b), c)


doubles = st.floats(allow_nan=False, allow_infinity=False)
numbers = st.integers() | st.fractions() | doubles | st.decimals(-(10**30), 10**30, places=9)


@given(numbers, numbers)
def test_a_number_keeps_its_exact_value(x: Fraction | Decimal, y: Fraction | Decimal) -> None:
    point = beaconry.Point(x, y)
    expected = (Fraction(x), Fraction(y))
    assert [(type(own), own.as_integer_ratio()) for own in point] == [
        (Fraction, own.as_integer_ratio()) for own in expected
    ]
    assert hash(point) == hash(expected)
    assert eval(repr(point), vars(beaconry)) == point


@given(
    st.lists(st.tuples(doubles, doubles))
    | st.lists(st.tuples(*[st.integers(-(2**63), 2**63 - 1)] * 2))
)
def test_an_array_keeps_its_exact_values(rows: list[tuple[float, float]]) -> None:
    expected = tuple((Fraction(x), Fraction(y)) for x, y in rows)
    assert beaconry.Region.from_parts(points=numpy.array(rows)).points == tuple(
        sorted(set(expected))
    )
