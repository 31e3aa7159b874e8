//! The demand that sure links lead from each chosen site to each other one.
//!
//! Where no sure link leaves a group of chosen sites, a site on the group's *rim* must be
//! added: one to which a link might lead. The same holds backward. These rows steer the
//! search but prove no bound, since a better placement may lack the group altogether.

use super::table::SiteTable;
use crate::algorithms::hitting::{Column, Position, Row, Subset, bridges, transposed};
use crate::util::graph::Groups;
use crate::util::{Table, map_all, map_large, table_of};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct SureLinks {
    /// The links that the tips allow: to which sites each leads, and from which it is led to.
    onward: Table<Column, Row>,
    backward: Table<Column, Row>,
    /// Whether a link `(from, to)` is sure, for those that were judged.
    judged: FxHashMap<(Column, Column), bool>,
}

/// A group of chosen sites that is cut off from the others in one direction.
pub(super) struct CutOff {
    pub members: Vec<Column>,
    /// Whether no sure link leaves it. Otherwise none enters it.
    pub is_trap: bool,
    /// The sites that might close the gap.
    pub rim: Row,
}

impl SureLinks {
    pub fn new(table: &SiteTable) -> Self {
        let onward = map_all(&table.sites.raw, |site| {
            let mut row = table.attracting(&site.square.tips[0]);
            for tip in &site.square.tips[1..] {
                let also = table.attracting(tip);
                row.retain(|site| also.binary_search(site).is_ok());
            }
            row
        });
        let onward: Table<Column, Row> = onward.into();
        Self {
            backward: transposed(&onward, onward.len()),
            onward,
            judged: FxHashMap::default(),
        }
    }

    /// Marks one group of sites that the tips link both ways, since no placement can mix two:
    /// that of a kept site, or else the largest.
    pub fn best_group(&self, kept: Option<Column>) -> Table<Column, bool> {
        let groups = Groups::from_targets(&self.onward);
        let mut is_member = table_of(false, self.onward.len());
        let largest = || {
            groups
                .ids()
                .max_by_key(|&group| groups.members(group).len())
        };
        if let Some(best) = kept.map(|site| groups.of(site)).or_else(largest) {
            for &site in groups.members(best) {
                is_member[site] = true;
            }
        }
        is_member
    }

    /// Judges the links among the chosen sites that are new, and tells how many those are.
    pub fn judge(&mut self, table: &SiteTable, chosen: &Subset<Column>) -> usize {
        let mut new = Vec::new();
        for &from in chosen.members() {
            for &to in &self.onward[from] {
                if to != from && chosen.contains(to) && !self.judged.contains_key(&(from, to)) {
                    new.push((from, to));
                }
            }
        }
        let verdicts = map_large(&new, |&(from, to)| {
            let positions = table.sites[to].square.shape.clone();
            table.targets(from).are_sure(table.cells, positions)
        });
        self.judged.extend(new.iter().copied().zip(verdicts));
        new.len()
    }

    /// What keeps the chosen sites apart, once their links are judged.
    pub fn gaps(&self, chosen: &Subset<Column>) -> Vec<CutOff> {
        self.gaps_by(chosen, |link| self.judged.get(&link) == Some(&true))
    }

    /// What keeps them apart even if every link that the tips allow is sure.
    pub fn gaps_by_tips(&self, chosen: &Subset<Column>) -> Vec<CutOff> {
        self.gaps_by(chosen, |_| true)
    }

    /// Few more usable sites with which the tips link the chosen ones.
    pub fn bridges_by_tips(
        &self,
        chosen: &Subset<Column>,
        is_usable: &Table<Column, bool>,
    ) -> Vec<Column> {
        let [onward, backward] = [&self.onward, &self.backward].map(|next| {
            move |site: Column| next[site].iter().copied().filter(|&other| is_usable[other])
        });
        bridges(self.onward.len(), chosen, onward, backward)
    }

    fn gaps_by(
        &self,
        chosen: &Subset<Column>,
        counts: impl Fn((Column, Column)) -> bool,
    ) -> Vec<CutOff> {
        let sure_targets = |&from: &Column| -> Vec<Position> {
            let is_sure = |&&to: &&Column| chosen.contains(to) && counts((from, to));
            self.onward[from]
                .iter()
                .filter(is_sure)
                .filter_map(|&to| chosen.position(to))
                .collect()
        };
        let groups = Groups::from_targets(&chosen.members().iter().map(sure_targets).collect());
        let mut gaps = Vec::new();
        if groups.count() <= 1 {
            return gaps;
        }
        for group in groups.ids() {
            let members: Vec<Column> = groups
                .members(group)
                .iter()
                .map(|&at| chosen.at(at))
                .collect();
            for (is_open, is_trap) in [
                (groups.is_left(group), true),
                (groups.is_entered(group), false),
            ] {
                if !is_open {
                    let rim = self.rim(&members, is_trap);
                    gaps.push(CutOff {
                        members: members.clone(),
                        is_trap,
                        rim,
                    });
                }
            }
        }
        gaps
    }

    /// The group's neighbours from which a link goes on to a site that is none.
    fn rim(&self, members: &[Column], is_onward: bool) -> Row {
        let next = if is_onward {
            &self.onward
        } else {
            &self.backward
        };
        let mut near: FxHashSet<Column> = members.iter().copied().collect();
        let mut rim = Row::new();
        for &member in members {
            for &other in &next[member] {
                let link = if is_onward {
                    (member, other)
                } else {
                    (other, member)
                };
                if self.judged.get(&link) != Some(&false) && near.insert(other) {
                    rim.push(other);
                }
            }
        }
        rim.retain(|&site| next[site].iter().any(|beyond| !near.contains(beyond)));
        rim.sort_unstable();
        rim
    }
}
