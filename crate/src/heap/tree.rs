//! The `longest` tree: each node holds the largest free block below it, as one byte.
//!
//! The byte is the block's order plus one, and 0 means that nothing is free. Nodes are numbered from 1 here, so
//! that a node's children are `2n` and `2n+1` and its buddy is `n ^ 1`. A taken node is 0 while the nodes below it
//! keep their full values, which is how it differs from a node that is split and full.
//!
//! Allocation descends three levels at a time, by reading a node's eight great-grandchildren as one word. A stride
//! could land among the full values below a taken node, so the two levels there are marked as hidden.

use super::Keep;
use super::engine::{Engine, Span};

#[derive(Clone)]
pub(super) struct LongestTree {
    nodes: Vec<u8>,
    height: u32,
}

/// The byte of a wholly free node of `order`.
fn full(order: u32) -> u8 {
    order as u8 + 1
}

/// No value uses the top bit of its byte.
const HIDDEN: u8 = 0x80;
const EVERY_BYTE: u64 = u64::MAX / 0xff;

impl LongestTree {
    pub fn new(height: u32) -> Self {
        let mut nodes = vec![0; (2usize << height) + 8];
        for depth in 0..=height {
            nodes[1 << depth..2 << depth].fill(full(height - depth));
        }
        Self { nodes, height }
    }

    fn node(&self, span: Span) -> usize {
        ((1 << self.height) + span.start) >> span.order
    }

    fn span(&self, node: usize, order: u32) -> Span {
        Span { start: (node << order) - (1 << self.height), order }
    }

    /// The first of the eight nodes from `first` on that has a free block of `order`.
    #[inline]
    fn first_fit(&self, first: usize, order: u32) -> usize {
        let word = self.nodes[first..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
        // Adding this carries into a byte's top bit exactly when it is large enough.
        let tops = EVERY_BYTE * u64::from(HIDDEN);
        let fits = ((word & !tops) + EVERY_BYTE * u64::from(HIDDEN - full(order))) & tops & !word;
        first + fits.trailing_zeros() as usize / 8
    }

    /// Hides the two levels below a node, or shows them again.
    #[inline]
    fn cover(&mut self, node: usize, order: u32, flag: u8) {
        if order >= 1 {
            self.nodes[2 * node..2 * node + 2].fill(full(order - 1) | flag);
        }
        if order >= 2 {
            self.nodes[4 * node..4 * node + 4].fill(full(order - 2) | flag);
        }
    }

    /// Writes a node and mends its ancestors. Above one that keeps its value, all do.
    #[inline]
    fn set(&mut self, mut node: usize, mut value: u8) {
        while self.nodes[node] != value {
            self.nodes[node] = value;
            if node == 1 {
                break;
            }
            value = value.max(self.nodes[node ^ 1]);
            node /= 2;
        }
    }
}

impl Engine for LongestTree {
    fn choose(&self, order: u32) -> Option<Span> {
        if self.nodes[1] < full(order) {
            return None;
        }
        let (mut node, mut level) = (1, self.height);
        while self.nodes[node] != full(level) {
            node = 2 * node + usize::from(self.nodes[2 * node] < full(order));
            level -= 1;
        }
        Some(self.span(node, level))
    }

    #[inline]
    fn take(&mut self, _source: Span, target: Span) {
        self.cover(self.node(target), target.order, HIDDEN);
        self.set(self.node(target), 0);
    }

    #[inline]
    fn alloc(&mut self, order: u32, keep: Keep) -> Option<Span> {
        let depth = self.height.checked_sub(order).filter(|_| self.nodes[1] >= full(order))?;
        let target = if keep == Keep::Upper {
            self.choose(order)?.kept(order, keep)
        } else {
            // The first stride is the short one. It reads past its level, but the root says that it finds a fit first.
            let start = self.first_fit(1 << (depth % 3), order);
            self.span((0..depth / 3).fold(start, |node, _| self.first_fit(8 * node, order)), order)
        };
        self.take(target, target);
        Some(target)
    }

    #[inline]
    fn release(&mut self, start: usize) -> Option<Span> {
        let (mut node, mut order) = ((1 << self.height) + start, 0);
        while self.nodes[node] != 0 {
            // Above a right child, no block starts at `start`. The root counts as one.
            if node % 2 == 1 {
                return None;
            }
            (node, order) = (node / 2, order + 1);
        }
        self.cover(node, order, 0);
        while node > 1 && self.nodes[node ^ 1] == full(order) {
            self.nodes[node] = full(order);
            (node, order) = (node / 2, order + 1);
        }
        self.set(node, full(order));
        Some(self.span(node, order))
    }

    fn locate(&self, unit: usize) -> (Span, bool) {
        let (mut node, mut order) = ((1 << self.height) + unit, 0);
        while self.nodes[node] != 0 {
            let parent_is_whole =
                node > 1 && [node, node ^ 1].iter().all(|half| self.nodes[*half] & !HIDDEN == full(order));
            if !parent_is_whole {
                return (self.span(node, order), true);
            }
            (node, order) = (node / 2, order + 1);
        }
        (self.span(node, order), false)
    }
}
