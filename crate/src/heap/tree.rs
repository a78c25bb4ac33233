//! The `longest` tree: each node holds the largest free block below it, as one byte.
//!
//! The byte is the block's order plus one, and 0 means that nothing is free. Nodes are numbered from 1 here, so
//! that a node's children are `2n` and `2n+1` and its buddy is `n ^ 1`. A taken node is 0 while the nodes below it
//! keep their full values, which is how it differs from a node that is split and full.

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

impl LongestTree {
    pub fn new(height: u32) -> Self {
        let mut nodes = vec![0; 2 << height];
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

    fn take(&mut self, _source: Span, target: Span) {
        self.set(self.node(target), 0);
    }

    #[inline]
    fn alloc(&mut self, order: u32, keep: Keep) -> Option<Span> {
        let target = self.choose(order)?.kept(order, keep);
        self.set(self.node(target), 0);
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
            let parent_is_whole = node > 1 && self.nodes[node ^ 1] == full(order) && self.nodes[node] == full(order);
            if !parent_is_whole {
                return (self.span(node, order), true);
            }
            (node, order) = (node / 2, order + 1);
        }
        (self.span(node, order), false)
    }
}
