//! Free lists in address order, for `best-fit`: a bitmap per order, under summary words.
//!
//! A summary bit is set while the word below it is not zero. Four levels of 64 cover the largest heap, and every
//! order uses all four, because a fixed depth needs no branch that the processor could mispredict.

use super::MAX_ORDER;
use super::engine::Span;
use super::lists::Index;

const LEVELS: usize = 4;

#[derive(Clone)]
pub(super) struct ByAddress {
    words: Vec<u64>,
    /// Where each level of each order starts in `words`, the bitmap itself first.
    starts: [[u32; LEVELS]; MAX_ORDER as usize + 1],
}

impl ByAddress {
    pub fn new(height: u32) -> Self {
        let mut starts = [[0; LEVELS]; MAX_ORDER as usize + 1];
        let mut length = 0;
        for (order, levels) in (0..=height).zip(&mut starts) {
            let mut bits = 1u32 << (height - order);
            for start in levels {
                bits = bits.div_ceil(64);
                *start = length;
                length += bits;
            }
        }
        Self { words: vec![0; length as usize], starts }
    }
}

impl Index for ByAddress {
    #[inline]
    fn insert(&mut self, span: Span) {
        let mut bit = span.start >> span.order;
        for start in self.starts[span.order as usize] {
            self.words[start as usize + bit / 64] |= 1 << (bit % 64);
            bit /= 64;
        }
    }

    #[inline]
    fn remove(&mut self, span: Span) -> bool {
        let (mut bit, mut emptied) = (span.start >> span.order, true);
        for start in self.starts[span.order as usize] {
            let word = &mut self.words[start as usize + bit / 64];
            *word ^= u64::from(emptied) << (bit % 64);
            emptied = *word == 0;
            bit /= 64;
        }
        emptied
    }

    #[inline]
    fn first(&self, order: u32) -> usize {
        let descend =
            |word: usize, start: &u32| word * 64 + self.words[*start as usize + word].trailing_zeros() as usize;
        self.starts[order as usize].iter().rev().fold(0, descend) << order
    }
}
