//! A free list per size class. New blocks are cut from untouched memory, and never split or merged after that.

use super::allocator::{Allocator, Extent, Use, visit_rest};
use std::collections::BTreeMap;

/// The sizes that requests round up to: the stated ones, and above them four to each doubling (64, 80, 96, 112, 128).
#[derive(Clone, Default)]
pub struct Classes(pub Vec<u64>);

impl Classes {
    pub fn round_up(&self, size: u64) -> u64 {
        let stated = self.0.get(self.0.partition_point(|class| *class < size));
        stated.copied().unwrap_or_else(|| size.next_multiple_of((size.next_power_of_two() / 8).max(1)))
    }
}

pub struct SizeClasses {
    classes: Classes,
    lists: BTreeMap<u64, Vec<u64>>,
    /// Every block cut so far, and whether it is in use.
    blocks: BTreeMap<u64, (u64, Use)>,
    untouched: Extent,
    examined: u64,
}

impl SizeClasses {
    pub fn new(memory: u64, classes: Classes) -> Self {
        let untouched = Extent { offset: 0, size: memory };
        Self { classes, lists: BTreeMap::new(), blocks: BTreeMap::new(), untouched, examined: 0 }
    }

    fn cut(&mut self, size: u64) -> Option<u64> {
        let Extent { offset, size: left } = self.untouched;
        self.untouched = Extent { offset: offset + size, size: left.checked_sub(size)? };
        Some(offset)
    }
}

impl Allocator for SizeClasses {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let size = self.classes.round_up(size);
        let offset = self.lists.get_mut(&size).and_then(Vec::pop).or_else(|| self.cut(size))?;
        self.examined += 1;
        self.blocks.insert(offset, (size, Use::Used));
        Some(Extent { offset, size })
    }

    fn free(&mut self, Extent { offset, size }: Extent) {
        self.blocks.insert(offset, (size, Use::Free));
        self.lists.entry(size).or_default().push(offset);
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        self.blocks.iter().for_each(|(&offset, &(size, usage))| visit(Extent { offset, size }, usage));
        visit_rest(self.untouched.offset, self.untouched.offset + self.untouched.size, Use::Free, visit);
    }

    fn examined(&self) -> u64 {
        self.examined
    }
}
