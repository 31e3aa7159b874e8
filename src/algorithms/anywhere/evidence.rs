//! Witnesses and their rows, as a certificate needs them.

use super::pool::Pool;
use super::rooms::{Rooms, Spot};
use crate::algorithms::Parts;
use crate::algorithms::hitting::Column;
use crate::algorithms::search::FreeWitness;
use crate::arith::Point;
use crate::util::Proved;

/// The first witnesses of a pool, which was complete when it had `count` of them.
pub(super) fn of_pool(pool: &Pool, count: usize) -> Vec<FreeWitness> {
    let mut witnesses = Vec::new();
    for (Spot { part, place }, row) in pool.witnesses.iter().zip(&pool.rows).take(count) {
        witnesses.push(FreeWitness {
            part: *part,
            place: place.clone(),
            row: row.clone(),
        });
    }
    witnesses
}

/// Those of a [`FreeLowerBound`](crate::FreeLowerBound).
pub(in crate::algorithms) fn of_free_bound(parts: &Parts, points: &[Point]) -> Vec<FreeWitness> {
    let rooms = Rooms::new(parts);
    let spots: Vec<Spot> = points.iter().flat_map(|point| rooms.spots(point)).collect();
    if spots.len() > points.len() {
        // The bound does not say in which of its parts a shared point counts, so all do.
        let mut pool = Pool::new(&rooms);
        pool.add(spots, &|| false).proved("nothing stops it");
        return of_pool(&pool, pool.witnesses.len());
    }
    let alone = |(Spot { part, place }, column)| FreeWitness {
        part,
        place,
        row: vec![column],
    };
    spots
        .into_iter()
        .zip(Column::all(points.len()))
        .map(alone)
        .collect()
}
