//! Parts that touch, share walls or overlap.

use crate::support::{point, points, polygon};
use beaconry::*;
use std::time::Duration;

/// A room with a pillar that touches its wall at (2, 0).
fn pinched(x: i64, y: i64) -> Polygon {
    let moved = |(dx, dy): (i64, i64)| (x + dx, y + dy);
    let outer = [(0, 0), (4, 0), (4, 3), (0, 3)].map(moved);
    Polygon::with_holes(outer, [[(2, 0), (3, 1), (1, 1)].map(moved)]).unwrap()
}

#[test]
fn a_point_serves_the_parts_where_it_is_plain() {
    let parts = Parts::new([pinched(0, 0), polygon("2,0 0,-1 1,-3")]);
    assert_eq!(parts.served_by(&point("2,0")), Ok(vec![1]));
    let beacons = parts.cover().unwrap().beacons;
    assert!(parts.verify_cover(&beacons).unwrap().holds());

    let alone = Parts::new([pinched(0, 0)]);
    let refusal = |text| alone.served_by(&point(text)).unwrap_err();
    assert!(matches!(refusal("2,0"), PointError::Ambiguous { .. }));
    assert!(matches!(refusal("2,0.5"), PointError::Outside { .. }));
}

#[test]
fn a_shared_beacon_counts_once() {
    let corner = Parts::new([polygon("0,0 2,0 2,3 0,3"), polygon("2,3 5,3 5,4 2,4")]);
    let cross = Parts::new([polygon("0,1 3,1 3,2 0,2"), polygon("1,0 2,0 2,3 1,3")]);
    let shared = points("2,3");
    for minimum in [
        Search::new().cover_parts(&corner),
        Search::new().keep(&shared).cover_parts(&corner),
        Search::new().sites(&shared).cover_parts(&corner),
        Search::new().cover_parts(&cross),
    ] {
        let minimum = minimum.unwrap();
        assert_eq!((minimum.beacons.len(), minimum.lower_bound), (1, 1));
        assert_eq!(minimum.free_lower_bound.unwrap().count(), 1);
    }
}

#[test]
fn a_row_of_rooms_takes_a_beacon_for_every_two() {
    let room = |x: i64| Polygon::new([(x, 0), (x + 1, 0), (x + 1, 1), (x, 1)]).unwrap();
    let parts = Parts::new((0..41).map(room).collect::<Vec<_>>());
    let minimum = Search::new().cover_parts(&parts).unwrap();
    assert_eq!((minimum.beacons.len(), minimum.lower_bound), (21, 21));
    assert_eq!(minimum.free_lower_bound.unwrap().count(), 21);
}

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// Small shapes on a small grid, so that they meet in every way.
    fn part(&mut self) -> Polygon {
        const SHAPES: [&str; 5] = [
            "0,0 2,0 2,2 0,2",
            "0,0 5,0 5,1 0,1",
            "0,0 3,1 1,4",
            "0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3",
            "0,0 3,0 3,2 4,2 4,0 7,0 7,3 6,3 6,1 5,1 5,3 2,3 2,1 1,1 1,3 0,3",
        ];
        let (x, y) = (self.below(6) as i64, self.below(6) as i64);
        let Some(shape) = SHAPES.get(self.below(SHAPES.len() + 1)) else {
            return pinched(x, y);
        };
        let moved = points(shape).into_iter().map(|corner| {
            let (dx, dy) = corner.to_f64();
            (x + dx as i64, y + dy as i64)
        });
        Polygon::new(moved).unwrap()
    }
}

/// The rule, part by part, without `Parts`.
fn covers(polygons: &[Polygon], beacons: &[Point]) -> bool {
    polygons.iter().all(|part| {
        let mut own = beacons.to_vec();
        own.retain(|beacon| attracts(part, beacon, beacon).is_ok());
        verify_cover(part, &own).unwrap().holds()
    })
}

/// Whether `chosen` and `more` of the sites cover.
fn some_cover(parts: &[Polygon], chosen: &mut Vec<Point>, sites: &[Point], more: usize) -> bool {
    if more == 0 || sites.is_empty() {
        return covers(parts, chosen);
    }
    (0..sites.len()).any(|next| {
        chosen.push(sites[next].clone());
        let found = some_cover(parts, chosen, &sites[next + 1..], more - 1);
        chosen.pop();
        found
    })
}

#[test]
fn no_cover_of_random_parts_beats_a_bound() {
    let mut dice = Dice(1);
    let mut saved_by_sharing = 0;
    for round in 0..120 {
        let polygons: Vec<_> = (0..2 + round % 3).map(|_| dice.part()).collect();
        let parts = Parts::new(polygons.clone());
        let serves = |at: &Point| polygons.iter().any(|own| attracts(own, at, at).is_ok());
        let mut grid: Vec<Point> = (0..13 * 10).map(|at| (at % 13, at / 13).into()).collect();
        for at in &grid {
            assert_eq!(parts.served_by(at).is_ok(), serves(at));
        }
        grid.retain(serves);

        let default = parts.cover().unwrap().beacons;
        assert!(covers(&polygons, &default) && parts.verify_cover(&default).unwrap().holds());
        let mut sites = default.clone();
        sites.extend((0..6).map(|_| grid[dice.below(grid.len())].clone()));
        let mut keep = sites[sites.len() - round % 2..].to_vec();
        let mut vertices: Vec<_> = polygons.iter().flat_map(Polygon::vertices).collect();
        vertices.retain(|at| serves(at));
        let vertices: Vec<Point> = vertices.into_iter().cloned().collect();

        let kept = keep.clone();
        let search = Search::new().keep(&kept);
        for (search, sites) in [(search, &vertices), (search.sites(&sites), &sites)] {
            let minimum = search.cover_parts(&parts).unwrap();
            assert!(minimum.is_optimal() && covers(&polygons, &minimum.beacons));
            assert!(kept.iter().all(|own| minimum.beacons.contains(own)));
            assert!(minimum.beacons.is_sorted_by(|a, b| a < b));
            if let Some(more) = minimum.lower_bound.checked_sub(keep.len() + 1) {
                // Beyond that, trying all subsets of the vertices takes too long.
                let more = if sites.len() > 16 { more.min(2) } else { more };
                assert!(!some_cover(&polygons, &mut keep, sites, more), "{round}");
            }
            let hurried = search
                .time_limit(Duration::ZERO)
                .cover_parts(&parts)
                .unwrap();
            assert!(covers(&polygons, &hurried.beacons));
            assert!(hurried.lower_bound <= minimum.lower_bound);

            let free = minimum.free_lower_bound.unwrap().count();
            assert!(free <= minimum.lower_bound);
            if free > 1 {
                let fewer = if round % 8 == 0 { (free - 1).min(2) } else { 1 };
                assert!(!some_cover(&polygons, &mut Vec::new(), &grid, fewer));
            }
            saved_by_sharing += usize::from(minimum.beacons.len() < polygons.len());
        }
    }
    assert!(saved_by_sharing > 50, "{saved_by_sharing}");
}
