//! What the two classic implementations have in common. Engines count in minimum blocks and trust their caller.

use super::Keep;

/// `2^order` minimum blocks, starting at minimum block `start`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub start: usize,
    pub order: u32,
}

impl Span {
    /// The span of `order` that holds minimum block `unit`.
    pub fn around(unit: usize, order: u32) -> Self {
        Self { start: unit >> order << order, order }
    }

    pub fn kept(self, order: u32, keep: Keep) -> Self {
        let spare = if keep == Keep::Upper { (1 << self.order) - (1 << order) } else { 0 };
        Self { start: self.start + spare, order }
    }
}

pub(super) trait Engine {
    /// The free block that a request of `order` would be cut from.
    fn choose(&self, order: u32) -> Option<Span>;

    /// Takes `target` out of the free block `source`.
    fn take(&mut self, source: Span, target: Span);

    /// Frees the live block that starts at `start`, if one does, and returns what it merged into.
    fn release(&mut self, start: usize) -> Option<Span>;

    /// The block that holds minimum block `unit`, and whether it is free.
    fn locate(&self, unit: usize) -> (Span, bool);

    #[inline]
    fn alloc(&mut self, order: u32, keep: Keep) -> Option<Span> {
        let source = self.choose(order)?;
        let target = source.kept(order, keep);
        self.take(source, target);
        Some(target)
    }
}
