//! The links among sites, in both directions, as blocks of bits.

use super::blocks::{Block, Marks, WORD_BITS};
use super::sites::Site;
use crate::util::Lists;

/// With the links, or against them.
#[derive(Clone, Copy)]
pub(super) enum Direction {
    Onward,
    Backward,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Onward, Self::Backward];

    pub fn opposite(self) -> Self {
        match self {
            Self::Onward => Self::Backward,
            Self::Backward => Self::Onward,
        }
    }
}

pub(super) struct Network {
    sites: usize,
    onward: Lists<Site, Block>,
    backward: Lists<Site, Block>,
}

impl Network {
    /// `targets` fills an empty list with the sites that attract a site, in any order.
    pub fn new(sites: usize, mut targets: impl FnMut(Site, &mut Vec<Site>)) -> Self {
        let (mut onward, mut backward) = (Vec::new(), Vec::new());
        // The links of one site by the word of their end, and those of one word of sites
        // by their end.
        let mut leaving = Words::new(sites.div_ceil(WORD_BITS));
        let mut entering = Words::new(sites);
        let mut own = Vec::new();
        for word in 0..sites.div_ceil(WORD_BITS) {
            for from in (word * WORD_BITS..sites).take(WORD_BITS).map(Site::new) {
                own.clear();
                targets(from, &mut own);
                for &to in own.iter().filter(|&&to| to != from) {
                    leaving.set(to.index() / WORD_BITS, to);
                    entering.set(to.index(), from);
                }
                leaving.drain(|end, bits| onward.push((from, Block::new(end, bits))));
            }
            entering.drain(|to, bits| backward.push((Site::new(to), Block::new(word, bits))));
        }
        Self {
            sites,
            onward: Lists::new(sites, || onward.iter().copied()),
            backward: Lists::new(sites, || backward.iter().copied()),
        }
    }

    pub fn site_count(&self) -> usize {
        self.sites
    }

    /// The number of blocks in one direction, which is what a pass over all links costs.
    pub fn block_count(&self) -> usize {
        self.onward.values().len()
    }

    /// The other sites that attract a site, or backward those that it attracts.
    #[inline]
    pub fn next(&self, site: Site, direction: Direction) -> &[Block] {
        match direction {
            Direction::Onward => self.onward.of(site),
            Direction::Backward => self.backward.of(site),
        }
    }

    /// The sites to which a route leads from this one, or backward from which one leads to it.
    pub fn reached_from(&self, start: Site, direction: Direction) -> Marks {
        let mut reached = Marks::new(self.sites);
        reached.mark(Block::of(start));
        let mut pending = vec![start];
        while let Some(site) = pending.pop() {
            for &block in self.next(site, direction) {
                pending.extend(reached.mark(block).sites());
            }
        }
        reached
    }
}

/// Words of bits, of which few are in use at a time.
struct Words {
    bits: Vec<u64>,
    in_use: Vec<usize>,
}

impl Words {
    fn new(count: usize) -> Self {
        Self {
            bits: vec![0; count],
            in_use: Vec::new(),
        }
    }

    #[inline]
    fn set(&mut self, word: usize, site: Site) {
        if self.bits[word] == 0 {
            self.in_use.push(word);
        }
        self.bits[word] |= 1 << (site.index() % WORD_BITS);
    }

    /// Hands over the words that are in use, and clears them.
    fn drain(&mut self, mut take: impl FnMut(usize, u64)) {
        for word in self.in_use.drain(..) {
            take(word, std::mem::take(&mut self.bits[word]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn both_directions_list_just_the_given_links() {
        const SITES: usize = 150;
        let mut random = Random::new(7);
        let mut site = || Site::new(random.below(SITES));
        let mut links: Vec<[Site; 2]> = (0..2000).map(|_| [site(), site()]).collect();
        let network = Network::new(SITES, |from, targets| {
            targets.extend(
                links
                    .iter()
                    .filter(|link| link[0] == from)
                    .map(|link| link[1]),
            );
        });
        links.retain(|[from, to]| from != to);
        links.sort_unstable();
        links.dedup();
        for direction in Direction::BOTH {
            let mut listed = Vec::new();
            for site in Site::all(SITES) {
                for other in network
                    .next(site, direction)
                    .iter()
                    .flat_map(|own| own.sites())
                {
                    listed.push(match direction {
                        Direction::Onward => [site, other],
                        Direction::Backward => [other, site],
                    });
                }
            }
            listed.sort_unstable();
            assert_eq!(listed, links);
        }
    }
}
