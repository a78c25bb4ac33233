//! Blocks with boundary tags, which both list allocators are made of.
//!
//! A real heap writes a block's size at each of its ends, so that both neighbours are one step away. Here the tags
//! live in a map from address to size, and take no space in the memory that they describe.

use super::allocator::{Extent, Use};
use std::collections::BTreeMap;

pub(super) struct Tags {
    /// Offset to size, and whether the block is free.
    blocks: BTreeMap<u64, (u64, bool)>,
}

/// What a free did.
pub(super) struct Coalesced {
    pub merged: Extent,
    /// The offsets of the free neighbours that it swallowed.
    pub swallowed: [Option<u64>; 2],
    pub neighbours: u64,
}

impl Tags {
    pub fn new(memory: u64) -> Self {
        Self { blocks: BTreeMap::from([(0, (memory, true))]) }
    }

    /// Every block in address order, and whether it is free.
    pub fn walk(&self) -> impl Iterator<Item = (Extent, bool)> {
        self.blocks.iter().map(|(&offset, &(size, is_free))| (Extent { offset, size }, is_free))
    }

    /// Takes `size` from the front of a free block. Returns what is taken and what is left.
    pub fn split(&mut self, block: Extent, size: u64) -> (Extent, Option<Extent>) {
        self.blocks.insert(block.offset, (size, false));
        let rest = (block.size > size).then_some(Extent { offset: block.offset + size, size: block.size - size });
        self.blocks.extend(rest.map(|rest| (rest.offset, (rest.size, true))));
        (Extent { offset: block.offset, size }, rest)
    }

    pub fn coalesce(&mut self, block: Extent) -> Coalesced {
        let copy = |(offset, tag): (&u64, &(u64, bool))| (*offset, *tag);
        let sides = [
            self.blocks.range(..block.offset).next_back().map(copy),
            self.blocks.range(block.offset + 1..).next().map(copy),
        ];
        let free_sides = sides.map(|side| side.filter(|(_, (_, is_free))| *is_free));
        let mut merged = block;
        self.blocks.remove(&block.offset);
        for (offset, (size, _)) in free_sides.into_iter().flatten() {
            self.blocks.remove(&offset);
            merged = Extent { offset: merged.offset.min(offset), size: merged.size + size };
        }
        self.blocks.insert(merged.offset, (merged.size, true));
        let swallowed = free_sides.map(|side| side.map(|(offset, _)| offset));
        Coalesced { merged, swallowed, neighbours: sides.iter().flatten().count() as u64 }
    }

    pub fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        self.walk().for_each(|(extent, is_free)| visit(extent, if is_free { Use::Free } else { Use::Used }));
    }
}
