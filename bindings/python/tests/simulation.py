"""The rules of docs/model.md, followed step by step in Fractions. It uses nothing of beaconry."""

from fractions import Fraction
from itertools import pairwise

Point = tuple[Fraction, Fraction]
Edge = tuple[Point, Point]


def cross(a: Point, b: Point, c: Point) -> Fraction:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def dot(a: Point, b: Point, c: Point) -> Fraction:
    return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])


def along(a: Point, b: Point, share: Fraction) -> Point:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def is_on(edge: Edge, point: Point) -> bool:
    return cross(*edge, point) == 0 and dot(point, *edge) <= 0


def nearest(edge: Edge, point: Point) -> Point:
    a, b = edge
    if a == b:
        return a
    return along(a, b, min(max(dot(a, b, point) / dot(a, b, b), Fraction(0)), Fraction(1)))


def edges_of(rings: list[list[Point]]) -> list[Edge]:
    """The edges, with the interior on their left. The first ring is the outer one."""
    edges = []
    for index, ring in enumerate(rings):
        twice_area = sum(cross(ring[0], a, b) for a, b in pairwise(ring))
        turned = ring if (twice_area > 0) == (index == 0) else ring[::-1]
        edges += pairwise([*turned, turned[0]])
    return edges


def holds(edges: list[Edge], point: Point) -> bool:
    """Whether the closed polygon has the point."""
    crossings = 0
    for a, b in edges:
        if is_on((a, b), point):
            return True
        if (a[1] > point[1]) != (b[1] > point[1]):
            crossings += (cross(a, b, point) > 0) == (b[1] > a[1])
    return crossings % 2 == 1


def straight(edges: list[Edge], start: Point, beacon: Point) -> Point:
    """How far a point gets on the line to the beacon."""
    shares = {Fraction(0), Fraction(1)}
    for a, b in edges:
        before, after = cross(a, b, start), cross(a, b, beacon)
        if before * after < 0:
            shares.add(before / (before - after))
    for share, following in pairwise(sorted(shares)):
        if not holds(edges, along(start, beacon, (share + following) / 2)):
            return along(start, beacon, share)
    return beacon


def ends(edges: list[Edge], start: Point, beacon: Point) -> set[Point]:
    """Every place where a point can end."""
    at = straight(edges, start, beacon)
    walls = [edge for edge in edges if is_on(edge, at) and cross(*edge, beacon) < 0]
    slides = {nearest(wall, beacon) for wall in walls} - {at}
    if not slides:
        return {at}
    return {end for slide in slides for end in ends(edges, slide, beacon)}


def attracts(edges: list[Edge], beacon: Point, point: Point) -> bool:
    return ends(edges, point, beacon) == {beacon}
