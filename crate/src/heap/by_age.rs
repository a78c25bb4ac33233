//! Free lists in order of arrival, for `lifo` and `fifo`: the textbooks' circular lists of `llink` and `rlink`.

use super::MAX_ORDER;
use super::engine::Span;
use super::lists::Index;

const HEADS: usize = MAX_ORDER as usize + 1;
const OLDER: usize = 0;
const NEWER: usize = 1;

#[derive(Clone)]
pub(super) struct ByAge {
    /// A head per order, then a slot per pair of minimum blocks: both of a pair are never listed at once.
    /// A link is a head's order, or `HEADS` plus a block's start.
    links: Vec<[u32; 2]>,
    newest_first: bool,
}

fn slot(link: u32) -> usize {
    let link = link as usize;
    if link < HEADS { link } else { HEADS + (link - HEADS) / 2 }
}

impl ByAge {
    pub fn new(height: u32, newest_first: bool) -> Self {
        let mut links = vec![[0; 2]; HEADS + (1usize << height).div_ceil(2)];
        for (order, head) in (0..=MAX_ORDER).zip(&mut links) {
            *head = [order; 2];
        }
        Self { links, newest_first }
    }

    /// The starts of a list's blocks, the next to be taken first.
    pub fn list(&self, order: u32) -> impl Iterator<Item = usize> {
        let direction = if self.newest_first { OLDER } else { NEWER };
        let mut link = order;
        std::iter::from_fn(move || {
            link = self.links[slot(link)][direction];
            (link as usize).checked_sub(HEADS)
        })
    }
}

impl Index for ByAge {
    #[inline]
    fn insert(&mut self, span: Span) {
        let (link, head) = ((HEADS + span.start) as u32, span.order);
        let newest = std::mem::replace(&mut self.links[slot(head)][OLDER], link);
        self.links[slot(newest)][NEWER] = link;
        self.links[slot(link)] = [newest, head];
    }

    #[inline]
    fn remove(&mut self, span: Span) -> bool {
        let [older, newer] = self.links[HEADS + span.start / 2];
        self.links[slot(older)][NEWER] = newer;
        self.links[slot(newer)][OLDER] = older;
        older == newer
    }

    #[inline]
    fn first(&self, order: u32) -> usize {
        self.list(order).next().unwrap_or_default()
    }
}
