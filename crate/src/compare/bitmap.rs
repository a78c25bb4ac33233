//! Fixed equal partitions, one bit each. A request takes the first run of clear bits that is long enough.

use super::allocator::{Allocator, Extent, Use, visit_rest};
use std::collections::BTreeMap;

pub struct Bitmap {
    taken: Vec<bool>,
    partition: u64,
    memory: u64,
    /// The bits do not say where one request ends and the next begins. Only the picture needs that.
    runs: BTreeMap<u64, u64>,
    examined: u64,
}

impl Bitmap {
    pub fn new(memory: u64, partition: u64) -> Self {
        Self {
            taken: vec![false; (memory / partition) as usize],
            partition,
            memory,
            runs: BTreeMap::new(),
            examined: 0,
        }
    }

    fn mark(&mut self, extent: Extent, taken: bool) {
        let first = (extent.offset / self.partition) as usize;
        self.taken[first..first + (extent.size / self.partition) as usize].fill(taken);
    }
}

impl Allocator for Bitmap {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let (needed, mut run) = (size.div_ceil(self.partition), 0);
        let last = self.taken.iter().position(|taken| {
            self.examined += 1;
            run = if *taken { 0 } else { run + 1 };
            run == needed
        })?;
        let extent = Extent { offset: (last as u64 + 1 - needed) * self.partition, size: needed * self.partition };
        self.mark(extent, true);
        self.runs.insert(extent.offset, extent.size);
        Some(extent)
    }

    fn free(&mut self, extent: Extent) {
        self.mark(extent, false);
        self.runs.remove(&extent.offset);
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        let (mut reached, end) = (0, self.taken.len() as u64 * self.partition);
        for (&offset, &size) in &self.runs {
            visit_rest(reached, offset, Use::Free, visit);
            visit(Extent { offset, size }, Use::Used);
            reached = offset + size;
        }
        visit_rest(reached, end, Use::Free, visit);
        visit_rest(end, self.memory, Use::Spare, visit);
    }

    fn examined(&self) -> u64 {
        self.examined
    }
}
