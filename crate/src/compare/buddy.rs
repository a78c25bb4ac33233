//! Our own heap. It examines the block that it takes, each half that it splits off, and each buddy that it checks.

use super::allocator::{Allocator, Extent, Use, visit_rest};
use crate::{Config, Heap, HeapError, State};

pub struct Buddy {
    heap: Heap,
    examined: u64,
}

impl Buddy {
    pub fn new(config: Config) -> Result<Self, HeapError> {
        Ok(Self { heap: Heap::new(config)?, examined: 0 })
    }
}

impl Allocator for Buddy {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let (source, block) = (self.heap.choose(size)?, self.heap.alloc(size)?);
        self.examined += 1 + u64::from((source.size / block.size).ilog2());
        Some(Extent { offset: block.offset, size: block.size })
    }

    fn free(&mut self, extent: Extent) {
        if let Ok(merged) = self.heap.free(extent.offset) {
            let stopped_at_a_buddy = merged.size < self.heap.config().span();
            self.examined += u64::from((merged.size / extent.size).ilog2()) + u64::from(stopped_at_a_buddy);
        }
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        for (block, state) in self.heap.blocks().filter(|entry| entry.1 != State::Reserved) {
            visit(
                Extent { offset: block.offset, size: block.size },
                if state == State::Free { Use::Free } else { Use::Used },
            );
        }
        visit_rest(self.heap.config().usable(), self.heap.config().memory, Use::Spare, visit);
    }

    fn examined(&self) -> u64 {
        self.examined
    }
}
