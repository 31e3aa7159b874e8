//! The perturbed comparisons, cuts and pockets, against the true ones of a polygon in
//! which the edges have really been moved.

use crate::for_polygons;
use crate::support::naive::{Vector, ratio};
use crate::support::{polygon, polyominoes};
use beaconry::*;

const AXES: [Axis; 2] = [Axis::X, Axis::Y];

/// Moves edge i by i·ε, as the docs of `Perturbed` say.
fn moved(polygon: &Polygon) -> Polygon {
    let ring = polygon.outer();
    let epsilon = smallest_gap(ring) / ratio(2 * ring.len() as i64, 1);
    let vertices = (0..ring.len()).map(|leaving| {
        let arriving = (leaving + ring.len() - 1) % ring.len();
        let shift = |edge: usize| &epsilon * ratio(edge as i64, 1);
        let Vector(x, y) = Vector::of(&ring[leaving]);
        if ring[arriving].cmp_x(&ring[leaving]).is_eq() {
            Vector(x + shift(arriving), y + shift(leaving)).point()
        } else {
            Vector(x + shift(leaving), y + shift(arriving)).point()
        }
    });
    Polygon::new(vertices).unwrap()
}

fn smallest_gap(ring: &[Point]) -> BigRational {
    let mut values: Vec<_> = ring.iter().flat_map(|at| [at.x(), at.y()]).collect();
    values.sort();
    values.dedup();
    let gaps = values.windows(2).map(|pair| &pair[1] - &pair[0]);
    gaps.min().unwrap()
}

fn compare(axis: Axis, a: &Point, b: &Point) -> std::cmp::Ordering {
    match axis {
        Axis::X => a.cmp_x(b),
        Axis::Y => a.cmp_y(b),
    }
}

fn comparisons_are_those_of(moved: &Polygon, perturbed: &Perturbed) {
    let simple = perturbed.polygon();
    let ranked = simple.in_rank_space();
    let mut ids: Vec<_> = simple.reflex_vertices().collect();
    ids.extend(simple.convex_vertices());
    for &a in &ids {
        let ranks = AXES.map(|axis| perturbed.rank(axis, a).unwrap() as i64);
        assert_eq!(ranked.outer()[a.index()], (ranks[0], ranks[1]).into());
        for &b in &ids {
            let [p, q] = [a, b].map(|at| &moved.outer()[at.index()]);
            for axis in AXES {
                assert_eq!(perturbed.compare(axis, a, b), Some(compare(axis, p, q)));
            }
        }
    }
}

/// Returns how many cuts differ from the true ones.
fn cuts_are_those_of(moved: &Polygon, perturbed: &Perturbed) -> usize {
    let simple = perturbed.polygon();
    let general = SimpleRectilinear::new(moved).unwrap();
    let mut longer = 0;
    for vertex in simple.reflex_vertices() {
        for axis in AXES {
            let cut = perturbed.cut(vertex, axis).unwrap();
            let end = general.cut(vertex, axis).unwrap().to;
            let Segment { from, to } = moved.edge(cut.edge()).unwrap();
            assert!(from.cmp(&end) == end.cmp(&to) && from != end, "{simple:?}");
            assert_eq!(orientation(&from, &end, &to), Orientation::Collinear);

            let pocket = general.pocket(vertex, axis).unwrap();
            let mut ring: Vec<_> = cut
                .pocket()
                .map(|at| moved.outer()[at.index()].clone())
                .collect();
            ring.push(end);
            assert_eq!(ring, pocket.polygon().outer(), "{simple:?}");
            assert_eq!(cut.reflex_in_pocket(), pocket.reflex_vertices().count());

            let segment = cut.segment();
            let edge = simple.polygon().edge(cut.edge()).unwrap();
            assert_eq!(segment.from, simple.polygon().outer()[vertex.index()]);
            let side = orientation(&edge.from, &edge.to, &segment.to);
            assert_eq!(side, Orientation::Collinear, "{simple:?}");
            let path = attraction_path(simple.polygon(), &segment.to, &segment.from).unwrap();
            assert!(path.reached(), "{simple:?}");
            longer += usize::from(Some(segment) != simple.cut(vertex, axis));
        }
    }
    longer
}

fn agrees_with_moving(polygon: &Polygon) -> usize {
    let simple = SimpleRectilinear::new(polygon).unwrap();
    let (perturbed, moved) = (Perturbed::new(&simple), moved(polygon));
    comparisons_are_those_of(&moved, &perturbed);
    cuts_are_those_of(&moved, &perturbed)
}

#[test]
fn small_polyominoes_are_perturbed_as_documented() {
    let mut longer = 0;
    polyominoes::for_each_simple(7, |polygon| longer += agrees_with_moving(polygon));
    assert!(longer > 500, "{longer}");
}

#[test]
fn stretched_polygons_are_perturbed_as_documented() {
    for_polygons!(60, [AnySimpleRectilinear], |polygon, _| agrees_with_moving(
        polygon
    ));
}

#[test]
fn a_convex_or_foreign_vertex_has_no_cut() {
    let ell = SimpleRectilinear::new(&polygon("0,0 2,0 2,1 1,1 1,2 0,2")).unwrap();
    let perturbed = Perturbed::new(&ell);
    let convex = ell.convex_vertices().next().unwrap();
    assert!(perturbed.cut(convex, Axis::X).is_none());

    let larger = SimpleRectilinear::new(&generate(Family::Comb, 40, 0).unwrap()).unwrap();
    let foreign = larger.reflex_vertices().last().unwrap();
    assert!(perturbed.cut(foreign, Axis::Y).is_none());
    assert_eq!(perturbed.rank(Axis::X, foreign), None);
    assert_eq!(perturbed.compare(Axis::X, convex, foreign), None);
}
