//! Free lists: one list of free blocks per order, and a one-byte header at the start of every block.
//!
//! The policies differ only in which block of a list comes first, so that part is an [`Index`].

use super::engine::{Engine, Span};

/// The free blocks of every order.
pub(super) trait Index {
    fn insert(&mut self, span: Span);
    /// Returns whether the block's list is now empty.
    fn remove(&mut self, span: Span) -> bool;
    /// The start of the first block of a list that is not empty.
    fn first(&self, order: u32) -> usize;
}

// A header is one of these tags plus the block's order (the textbooks' `kval`), or 0 where no block starts.
const FREE: u8 = 0x40;
const USED: u8 = 0x80;
const ORDER: u8 = 0x3f;

#[derive(Clone)]
pub(super) struct FreeLists<I> {
    headers: Vec<u8>,
    /// Bit `k` is set while list `k` is not empty.
    stocked: u32,
    pub index: I,
}

impl<I: Index> FreeLists<I> {
    pub fn new(height: u32, index: I) -> Self {
        let mut lists = Self { headers: vec![0; 1 << height], stocked: 0, index };
        lists.list(Span { start: 0, order: height });
        lists
    }

    #[inline]
    fn list(&mut self, span: Span) {
        self.headers[span.start] = FREE | span.order as u8;
        self.stocked |= 1 << span.order;
        self.index.insert(span);
    }

    #[inline]
    fn unlist(&mut self, span: Span) {
        self.headers[span.start] = 0;
        self.stocked ^= u32::from(self.index.remove(span)) << span.order;
    }

    /// Puts a free block on its list again, as if it had just been freed.
    pub fn relist(&mut self, span: Span) {
        self.unlist(span);
        self.list(span);
    }
}

impl<I: Index> Engine for FreeLists<I> {
    #[inline]
    fn choose(&self, order: u32) -> Option<Span> {
        let fitting = self.stocked >> order;
        let order = order + fitting.trailing_zeros();
        (fitting != 0).then(|| Span { start: self.index.first(order), order })
    }

    #[inline]
    fn take(&mut self, source: Span, target: Span) {
        self.unlist(source);
        for order in target.order..source.order {
            self.list(Span::around(target.start ^ (1 << order), order));
        }
        self.headers[target.start] = USED | target.order as u8;
    }

    #[inline]
    fn release(&mut self, start: usize) -> Option<Span> {
        let header = self.headers[start];
        if header & USED == 0 {
            return None;
        }
        self.headers[start] = 0;
        let mut span = Span { start, order: u32::from(header & ORDER) };
        loop {
            let buddy = Span { start: span.start ^ (1 << span.order), ..span };
            if self.headers.get(buddy.start) != Some(&(FREE | span.order as u8)) {
                self.list(span);
                return Some(span);
            }
            self.unlist(buddy);
            span = Span::around(span.start, span.order + 1);
        }
    }

    fn locate(&self, unit: usize) -> (Span, bool) {
        let mut start = unit;
        while self.headers[start] == 0 {
            start &= start - 1;
        }
        let header = self.headers[start];
        (Span { start, order: u32::from(header & ORDER) }, header & FREE != 0)
    }
}
