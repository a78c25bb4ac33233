//! First fit, walking every block, used or free, from the start of memory.

use super::allocator::{Allocator, Extent, Use};
use super::tags::Tags;

pub struct ImplicitList {
    tags: Tags,
    examined: u64,
}

impl ImplicitList {
    pub fn new(memory: u64) -> Self {
        Self { tags: Tags::new(memory), examined: 0 }
    }
}

impl Allocator for ImplicitList {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let mut walk = self.tags.walk().inspect(|_| self.examined += 1);
        let (block, _) = walk.find(|(block, is_free)| *is_free && block.size >= size)?;
        drop(walk);
        Some(self.tags.split(block, size).0)
    }

    fn free(&mut self, extent: Extent) {
        self.examined += self.tags.coalesce(extent).neighbours;
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        self.tags.each_extent(visit);
    }

    fn examined(&self) -> u64 {
        self.examined
    }
}
