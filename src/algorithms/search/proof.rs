//! The work of `Search`: a local search lowers the count, and branch and bound raises the
//! lower bound, until the two meet.

use super::audit::Audit;
use super::control::{Progress, Reporter};
use super::demands::Demands;
use super::floods::map_with_flood;
use super::goal::Goal;
use super::links::Links;
use super::reach::Reach;
use super::witness::{Witness, hard_places};
use super::{Stopped, dearness};
use crate::algorithms::hitting::{Effort, Halt, LocalSearch, Row, exact};
use crate::polygon::{Place, Polygon};
use crate::util::map_all;

/// A hard place gets its row as a target at once if its region takes no more steps.
const TARGET_BUDGET: usize = 4096;
/// What the local search spends between two tries at a proof. Its work doubles from one
/// turn to the next, since the first proofs are quick and tell it where to look.
const PATIENCE: u64 = 1000;
const FIRST_WORK: u64 = 100_000_000;
const MOST_WORK: u64 = 1_000_000_000;

/// What the oracle for fixed sites works with.
pub(super) struct Checks {
    audit: Audit,
    links: Option<Links>,
}

impl Checks {
    /// Also returns the rows of the hard places.
    pub fn new(
        polygon: &Polygon,
        reach: &Reach,
        goal: Goal,
        stopped: Stopped,
    ) -> Result<(Self, Vec<Row>), Halt> {
        let cells = reach.cells;
        let attracting_each = |places: &[Place]| -> Result<Vec<Row>, Halt> {
            let rows = map_all(places, |place| {
                (!stopped()).then(|| reach.attracting(place))
            });
            rows.into_iter().collect::<Option<_>>().ok_or(Halt::Stopped)
        };
        let hard = hard_places(cells);
        let mut rows = attracting_each(&hard)?;
        let (mut without_rows, mut links) = (Vec::new(), None);
        if goal == Goal::Route {
            let as_targets = map_with_flood(&hard, |place, flood| {
                let is_whole = !stopped() && flood.run(cells, place, TARGET_BUDGET);
                is_whole.then(|| Witness::target(reach, place.clone(), flood).row)
            });
            for (place, row) in hard.into_iter().zip(as_targets) {
                match row {
                    Some(row) => rows.push(row),
                    None => without_rows.push(place),
                }
            }
            links = Some(Links::new(&attracting_each(&reach.sites.raw)?.into()).with_short_rows());
        }
        let audit = Audit::new(polygon, goal, without_rows);
        Ok((Self { audit, links }, rows))
    }

    pub fn oracle<'a>(&'a mut self, reach: &'a Reach, stopped: Stopped<'a>) -> Demands<'a> {
        Demands {
            reach,
            audit: &mut self.audit,
            links: self.links.as_mut(),
            witnesses: None,
            dearness: dearness(reach.cells),
            stopped,
        }
    }
}

/// Takes turns at lowering the best solution and, if the rows `are_whole`, at raising the
/// bound `least`.
pub(super) fn narrow(
    local: &mut LocalSearch<Demands>,
    least: &mut usize,
    are_whole: bool,
    stopped: Stopped,
    reporter: &mut Reporter,
) -> Result<(), Halt> {
    local.prune()?;
    let mut work = if are_whole { FIRST_WORK } else { MOST_WORK };
    loop {
        let effort = Effort {
            patience: PATIENCE,
            work,
            enough: *least,
        };
        work = MOST_WORK.min(2 * work);
        local.improve(effort, |best| {
            reporter.report(Progress::between(*least, best));
            !stopped()
        })?;
        let best = local.best.len();
        if *least >= best || !are_whole || stopped() {
            return local.prune();
        }
        let fewer = exact::find_fewer(local.rows(), best, stopped, |proved| {
            *least = proved.max(*least);
            reporter.report(Progress::between(*least, best));
        });
        // They hit the known rows. The oracle will say which others they miss.
        if let Some(columns) = fewer {
            local.jump_to(&columns);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::search::sites;
    use crate::arith::Point;
    use std::fmt::Write;
    use std::path::PathBuf;
    use std::time::Instant;

    /// This layer has no readers: a ring is a count and then that many pairs of numbers.
    fn read_pol(text: &str) -> Polygon {
        let mut words = text.split_whitespace();
        let ring = |words: &mut std::str::SplitWhitespace| -> Vec<Point> {
            let count: usize = words.next().unwrap().parse().unwrap();
            let mut point = |_| format!("{},{}", words.next().unwrap(), words.next().unwrap());
            (0..count).map(|at| point(at).parse().unwrap()).collect()
        };
        let outer = ring(&mut words);
        let holes: usize = words.next().map_or(0, |count| count.parse().unwrap());
        let holes: Vec<Vec<Point>> = (0..holes).map(|_| ring(&mut words)).collect();
        Polygon::with_holes(outer, holes).unwrap()
    }

    /// The rows with which a minimum is proved, and that minimum.
    fn final_rows(polygon: &Polygon, goal: Goal) -> (Vec<Row>, usize) {
        let (cells, never) = (polygon.cells(), || false);
        let mut reach = Reach::new(cells);
        let places = sites::places(cells, sites::standard(cells, goal));
        reach.add(places, usize::MAX, &never);
        let (mut checks, rows) = Checks::new(polygon, &reach, goal, &never).unwrap();
        let oracle = checks.oracle(&reach, &never);
        let mut local = LocalSearch::new(reach.sites.len(), rows, oracle, &[]).unwrap();
        narrow(&mut local, &mut 1, true, &never, &mut Reporter::new(None)).unwrap();
        (local.rows().to_vec(), local.best.len())
    }

    /// Writes the input of `benches/highs.py`: the rows, and our time to solve them anew.
    #[test]
    #[ignore = "needs BEACONRY_CORPUS and BEACONRY_ROWS, and a release build"]
    fn write_rows_for_highs() {
        let [corpus, output] = ["BEACONRY_CORPUS", "BEACONRY_ROWS"]
            .map(|name| PathBuf::from(std::env::var_os(name).expect(name)));
        std::fs::create_dir_all(&output).unwrap();
        for folder in [
            "rectilinear",
            "rectilinear-holes",
            "general",
            "general-holes",
        ] {
            for entry in std::fs::read_dir(corpus.join("data").join(folder)).unwrap() {
                let file = entry.unwrap().path();
                let polygon = read_pol(&std::fs::read_to_string(&file).unwrap());
                for goal in [Goal::Cover, Goal::Route] {
                    if polygon.vertices().len() > 2500 || goal.is_met(&polygon, &[]).unwrap() {
                        continue;
                    }
                    let (rows, fewest) = final_rows(&polygon, goal);
                    let (started, mut best) = (Instant::now(), rows.len() + 1);
                    while let Some(fewer) = exact::find_fewer(&rows, best, &|| false, drop) {
                        best = fewer.len();
                    }
                    let mut text = format!("{best} {}\n", started.elapsed().as_secs_f64());
                    assert_eq!(best, fewest);
                    for row in rows {
                        for column in row {
                            write!(text, "{} ", column.index()).unwrap();
                        }
                        text.push('\n');
                    }
                    let name = format!("{}-{goal:?}.rows", file.file_stem().unwrap().display());
                    std::fs::write(output.join(name), text).unwrap();
                }
            }
        }
    }
}
