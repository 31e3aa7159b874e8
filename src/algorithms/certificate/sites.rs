//! A lower bound among sites. The search's rows are mere lists of sites, so each that the
//! argument uses is given a reason: a point or a journey that no other site serves.

use super::bounds::distinct;
use super::contents::{Bound, Located, Need};
use super::verdicts::{Layout, failing_sides, first_miss};
use crate::algorithms::hitting::argument::Argument;
use crate::algorithms::hitting::{Column, Row, transposed};
use crate::algorithms::search::{Page, standard_sites};
use crate::algorithms::{Minimum, Parts, Search};
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::{RouteVerdict, verify_route};
use crate::polygon::PointError;
use crate::util::{Proved, Table, broken, map_all, table_of};

pub(super) struct SiteRows<'a> {
    parts: &'a Parts,
    layouts: &'a [Layout<'a>],
    is_for_routing: bool,
    /// Sorted.
    sites: Table<Column, Point>,
    kept: Vec<Point>,
    /// Those that no kept beacon meets.
    rows: Vec<(Row, Origin)>,
    /// For routing, the sites that attract each site and those that it attracts, if the
    /// search got that far.
    links: [Table<Column, Row>; 2],
}

/// What a row is known to come from.
enum Origin {
    /// The point is in this part.
    Source(usize, Point),
    Target(Point),
    Unknown,
}

impl<'a> SiteRows<'a> {
    pub fn new(
        search: &Search,
        parts: &'a Parts,
        layouts: &'a [Layout<'a>],
        minimum: &Minimum,
        is_for_routing: bool,
    ) -> Result<Self, PointError> {
        let pages = search.notebook.proved("the search took notes").take_pages();
        let mut sites = minimum.beacons.clone();
        for page in &pages {
            sites.extend_from_slice(&page.sites.raw);
        }
        match search.sites {
            Some(given) => sites.extend_from_slice(given),
            None => {
                let own = |polygon| standard_sites(polygon, is_for_routing);
                sites.extend(parts.polygons().iter().flat_map(own));
            }
        }
        let mut rows = Self {
            parts,
            layouts,
            is_for_routing,
            sites: distinct(sites).into(),
            kept: distinct(search.keep.to_vec()),
            rows: Vec::new(),
            links: Default::default(),
        };
        for page in pages {
            rows.add_page(page);
        }
        rows.add_first_rows(minimum)?;
        let kept: Row = rows.kept.iter().map(|point| rows.column(point)).collect();
        let is_kept = |column: &Column| kept.binary_search(column).is_ok();
        rows.rows.retain(|(row, _)| !row.iter().any(is_kept));
        Ok(rows)
    }

    fn column(&self, point: &Point) -> Column {
        self.sites.binary_search(point).ok().proved("it is a site")
    }

    /// A page has every site that serves its parts, so its rows lack none.
    fn add_page(&mut self, page: Page) {
        let columns: Table<Column, Column> = page.sites.iter().map(|at| self.column(at)).collect();
        for row in &page.rows {
            let origin = match (page.sources.get(row), page.targets.get(row)) {
                (Some(point), _) => match self.parts.served_by(point).as_deref() {
                    Ok(&[part]) => Origin::Source(part, point.clone()),
                    _ => Origin::Unknown,
                },
                (None, Some(point)) => Origin::Target(point.clone()),
                (None, None) => Origin::Unknown,
            };
            self.rows
                .push((row.iter().map(|&own| columns[own]).collect(), origin));
        }
        // Routing has one page, with all the sites.
        let backward = transposed(&page.links, page.links.len());
        self.links = [page.links, backward];
    }

    /// The rows of the bounds that a search starts from: that of the witnesses for beacons
    /// anywhere, and that the kept beacons are not enough.
    fn add_first_rows(&mut self, minimum: &Minimum) -> Result<(), PointError> {
        let Some(free) = &minimum.free_lower_bound else {
            if minimum.lower_bound > self.kept.len() {
                let is_new = |&at: &Column| self.kept.binary_search(&self.sites[at]).is_err();
                self.rows
                    .push((self.sites.keys().filter(is_new).collect(), Origin::Unknown));
            }
            return Ok(());
        };
        let sites = self.parts.share_out(&self.sites.raw)?;
        let kept = self.parts.share_out(&self.kept)?;
        for (part, witnesses) in self
            .parts
            .share_out(&free.witnesses)?
            .into_iter()
            .enumerate()
        {
            let cells = self.layouts[part].mesh.cells;
            let columns: Row = sites[part].iter().map(|point| self.column(point)).collect();
            let places = cells.places(&sites[part])?;
            let rows = map_all(&cells.places(&witnesses)?, |witness| {
                let pairs = columns.iter().zip(&places);
                let attracting = pairs.filter(|(_, site)| arrives(cells, witness, site));
                attracting.map(|(&column, _)| column).collect::<Row>()
            });
            for (row, witness) in rows.into_iter().zip(witnesses) {
                self.rows.push((row, Origin::Source(part, witness)));
            }
            if first_miss(&self.layouts[part], part, &kept[part])?.is_some() {
                let is_new = |&at: &Column| self.kept.binary_search(&self.sites[at]).is_err();
                self.rows.push((
                    columns.into_iter().filter(is_new).collect(),
                    Origin::Unknown,
                ));
            }
        }
        Ok(())
    }

    pub fn bound(self, wanted: usize, stopped: &dyn Fn() -> bool) -> Result<Bound, PointError> {
        let rows = self.rows.iter().map(|(row, _)| row.clone()).collect();
        let mut argument = Argument::new(rows, wanted - self.kept.len(), stopped);
        let demands = map_all(&argument.renumber(), |demand| {
            let (row, origin) = &self.rows[demand.index()];
            if self.is_for_routing {
                self.journey(row, origin)
            } else {
                self.point(row, origin)
            }
        });
        let mut triangles = Vec::new();
        if self.is_for_routing {
            for site in &self.sites {
                triangles.push(self.located(0, site)?.triangle);
            }
        }
        Ok(Bound {
            count: self.kept.len() + argument.count,
            demands: demands.into_iter().collect::<Result<_, _>>()?,
            sites: Some(self.sites.raw),
            triangles,
            kept: self.kept,
            steps: argument.steps,
        })
    }

    fn located(&self, part: usize, point: &Point) -> Result<Located, PointError> {
        let mesh = &self.layouts[part].mesh;
        Ok(Located::new(
            part,
            &mesh.position(&mesh.cells.place(point)?),
        ))
    }

    fn outside<'b>(&'b self, row: &'b Row) -> impl Iterator<Item = Column> + 'b {
        self.sites
            .keys()
            .filter(|site| row.binary_search(site).is_err())
    }

    fn points_outside(&self, row: &Row) -> Vec<Point> {
        self.outside(row)
            .map(|site| self.sites[site].clone())
            .collect()
    }

    /// A point that only sites of the row attract.
    fn point(&self, row: &Row, origin: &Origin) -> Result<Need, PointError> {
        let need = |source| Need {
            source,
            journey: None,
        };
        if let Origin::Source(part, point) = origin {
            return self.located(*part, point).map(need);
        }
        for (part, others) in self
            .parts
            .share_out(&self.points_outside(row))?
            .iter()
            .enumerate()
        {
            if let Some(source) = first_miss(&self.layouts[part], part, others)? {
                return Ok(need(source));
            }
        }
        broken("every cover has a site of each row")
    }

    /// A journey that must pass a site of the row.
    fn journey(&self, row: &Row, origin: &Origin) -> Result<Need, PointError> {
        let other = self.outside(row).next();
        let known = match (origin, other) {
            // The other site is not attracted by a target, and does not attract a source.
            (Origin::Source(_, source), Some(other)) => Some([source, &self.sites[other]]),
            (Origin::Target(target), Some(other)) => Some([&self.sites[other], target]),
            (Origin::Unknown, Some(other)) => self.unlinked_pair(row, other),
            (_, None) => None,
        };
        let [source, target] = match known {
            Some([source, target]) => [self.located(0, source)?, self.located(0, target)?],
            None => {
                let (layout, others) = (&self.layouts[0], self.points_outside(row));
                let RouteVerdict::Failed { source, target } =
                    verify_route(layout.polygon, &others)?
                else {
                    broken("every routing has a site of each row");
                };
                failing_sides(&layout.mesh, [&source, &target], &others)
            }
        };
        let journey = Some((target, row.iter().map(|site| site.index()).collect()));
        Ok(Need { source, journey })
    }

    /// A site that has no route to `hub` or none from it, without the sites of the row.
    fn unlinked_pair(&self, row: &Row, hub: Column) -> Option<[&Point; 2]> {
        if self.links[0].is_empty() {
            return None;
        }
        let [onward, backward] = &self.links;
        if let Some(site) = unreached(onward, row, hub) {
            return Some([&self.sites[hub], &self.sites[site]]);
        }
        unreached(backward, row, hub).map(|site| [&self.sites[site], &self.sites[hub]])
    }
}

/// A site that is not barred, and to which no links lead from `start` but over barred ones.
fn unreached(links: &Table<Column, Row>, barred: &Row, start: Column) -> Option<Column> {
    let mut is_done: Table<Column, bool> = table_of(false, links.len());
    for &site in barred.iter().chain([&start]) {
        is_done[site] = true;
    }
    let mut pending = vec![start];
    while let Some(site) = pending.pop() {
        for &next in &links[site] {
            if !std::mem::replace(&mut is_done[next], true) {
                pending.push(next);
            }
        }
    }
    is_done.position(|&is_done| !is_done)
}
