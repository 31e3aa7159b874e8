//! That it takes so many profiles to meet all demands. There is no geometry here.

use crate::format::Step;
use crate::{Checked, ensure};
use std::collections::{BTreeMap, BTreeSet};

/// Some demands.
pub type Profile = BTreeSet<usize>;

/// To be shown: fewer than `needed` of the profiles cannot meet all the demands.
struct Goal {
    demands: Profile,
    /// Cut down to the demands.
    profiles: BTreeSet<Profile>,
    needed: usize,
}

/// Each step replaces the first open goal by others that imply it, until none is left.
pub fn check(demands: usize, profiles: Vec<Profile>, needed: usize, steps: &[Step]) -> Checked {
    let mut goals = vec![Goal::new((0..demands).collect(), &profiles, needed)];
    for (index, step) in steps.iter().enumerate() {
        let goal = goals.pop().ok_or_else(|| format!("step {index}: no goal is open"))?;
        let next = match step {
            Step::Plain => goal.plain(),
            Step::Split(groups) => goal.split(groups),
            Step::Prices(prices) => Ok(vec![goal.priced(prices)]),
            Step::Branch(demands) => Ok(goal.branch(&demands.iter().copied().collect())),
        };
        goals.extend(next.map_err(|why| format!("step {index}: {why}"))?.into_iter().rev());
    }
    ensure!(goals.is_empty(), "the steps leave a goal open");
    Ok(())
}

impl Goal {
    fn new<'a>(
        demands: Profile,
        profiles: impl IntoIterator<Item = &'a Profile>,
        needed: usize,
    ) -> Self {
        let profiles = profiles.into_iter().map(|all| all & &demands).collect();
        Self { demands, profiles, needed }
    }

    fn plain(&self) -> Checked<Vec<Self>> {
        let met: Profile = self.profiles.iter().flatten().copied().collect();
        let is_hopeless = met != self.demands;
        let evident = if self.demands.is_empty() { 0 } else { 1 };
        ensure!(
            is_hopeless || self.needed <= evident,
            "it is not plain that {} are needed",
            self.needed
        );
        Ok(Vec::new())
    }

    /// If no profile serves two groups, their needs add up.
    fn split(&self, groups: &[(Vec<usize>, usize)]) -> Checked<Vec<Self>> {
        let mut group_of = BTreeMap::new();
        let mut sum = 0_usize;
        for (group, (demands, needed)) in groups.iter().enumerate() {
            sum = sum.saturating_add(*needed);
            for demand in demands {
                ensure!(self.demands.contains(demand), "demand {demand} is not open");
                let is_new = group_of.insert(demand, group).is_none();
                ensure!(is_new, "demand {demand} is listed twice");
            }
        }
        ensure!(sum >= self.needed, "the groups need {sum}, not {}", self.needed);
        let mut shares = vec![Vec::new(); groups.len()];
        for profile in &self.profiles {
            let mut served = profile.iter().filter_map(|demand| group_of.get(demand));
            if let Some(&group) = served.next() {
                ensure!(served.all(|&other| other == group), "a beacon serves two groups");
                shares[group].push(profile);
            }
        }
        let mut goals = Vec::new();
        for ((demands, needed), share) in groups.iter().zip(shares) {
            goals.push(Self::new(demands.iter().copied().collect(), share, *needed));
        }
        Ok(goals)
    }

    /// Profiles that meet all demands earn all prices. So a profile is of no use if it
    /// earns too little even with `needed` − 2 more, of which each earns the most.
    fn priced(mut self, prices: &[(usize, u32)]) -> Self {
        let prices: BTreeMap<usize, u32> = prices.iter().copied().collect();
        // A demand that is not open counts for nothing. No sum comes near 2^64.
        let earnings = |demands: &Profile| -> u128 {
            let own = demands.iter().filter_map(|demand| prices.get(demand));
            own.map(|&price| u128::from(price)).sum()
        };
        let most = self.profiles.iter().map(earnings).max().unwrap_or(0);
        let of_the_others = most * self.needed.saturating_sub(2) as u128;
        let all = earnings(&self.demands);
        self.profiles.retain(|profile| earnings(profile) + of_the_others >= all);
        self
    }

    /// Some profile that is used lies within `chosen`, or none does.
    fn branch(mut self, chosen: &Profile) -> Vec<Self> {
        let with = Self::new(&self.demands - chosen, &self.profiles, self.needed.saturating_sub(1));
        self.profiles.retain(|profile| !profile.is_subset(chosen));
        vec![with, self]
    }
}
