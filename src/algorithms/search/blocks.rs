//! Sets of sites as bits. Sites that stand close have close numbers, so one word often
//! stands for many links.

use super::sites::Site;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// Those sites of a set that fall in one word.
#[derive(Clone, Copy)]
pub(super) struct Block {
    word: u32,
    bits: u64,
}

impl Block {
    pub fn new(word: usize, bits: u64) -> Self {
        Self {
            word: word as u32,
            bits,
        }
    }

    pub fn of(site: Site) -> Self {
        Self {
            word: (site.index() / WORD_BITS) as u32,
            bits: 1 << (site.index() % WORD_BITS),
        }
    }

    pub fn is_empty(self) -> bool {
        self.bits == 0
    }

    #[inline]
    pub fn sites(mut self) -> impl Iterator<Item = Site> {
        std::iter::from_fn(move || {
            if self.is_empty() {
                return None;
            }
            let lowest = self.bits.trailing_zeros() as usize;
            self.bits &= self.bits - 1;
            Some(Site::new(self.word as usize * WORD_BITS + lowest))
        })
    }
}

/// A set with a bit for every site.
pub(super) struct Marks {
    words: Vec<u64>,
}

impl Marks {
    pub fn new(sites: usize) -> Self {
        Self {
            words: vec![0; sites.div_ceil(WORD_BITS)],
        }
    }

    pub fn contains(&self, site: Site) -> bool {
        !self.marked(Block::of(site)).is_empty()
    }

    #[inline]
    pub fn marked(&self, block: Block) -> Block {
        let bits = block.bits & self.words[block.word as usize];
        Block { bits, ..block }
    }

    #[inline]
    pub fn unmarked(&self, block: Block) -> Block {
        let bits = block.bits & !self.words[block.word as usize];
        Block { bits, ..block }
    }

    /// Marks a block, and returns what was not marked before.
    #[inline]
    pub fn mark(&mut self, block: Block) -> Block {
        let fresh = self.unmarked(block);
        self.words[block.word as usize] |= block.bits;
        fresh
    }

    pub fn unmark(&mut self, site: Site) {
        let block = Block::of(site);
        self.words[block.word as usize] &= !block.bits;
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }
}
