//! Caches of small objects, one per size class, carved from pages of the buddy heap, as Linux layers them.
//!
//! An empty slab goes back to the heap at once. A request above a quarter of a page goes straight there.

use super::allocator::{Allocator, Extent, Use, visit_rest};
use super::buddy::Buddy;
use super::size_classes::Classes;
use crate::{Config, HeapError};
use std::collections::{BTreeMap, BTreeSet};

/// One page of equal objects.
struct Page {
    object: u64,
    /// Objects below this index have been handed out at least once.
    carved: u64,
    /// Those of them that came back.
    returned: BTreeSet<u64>,
}

pub struct Slab {
    heap: Buddy,
    page: u64,
    classes: Classes,
    pages: BTreeMap<u64, Page>,
    /// Object size and offset of each page that has room.
    partial: BTreeSet<(u64, u64)>,
    examined: u64,
}

impl Slab {
    pub fn new(config: Config, page: u64, classes: Classes) -> Result<Self, HeapError> {
        let (pages, partial) = Default::default();
        // The script's own minimum block would make small pages as wasteful as having no slabs.
        let heap = Buddy::new(Config { min_block: config.min_block.min(page), ..config })?;
        Ok(Self { heap, page, classes, pages, partial, examined: 0 })
    }

    fn page_with_room(&mut self, object: u64) -> Option<u64> {
        if let Some(&(_, start)) = self.partial.range((object, 0)..(object + 1, 0)).next() {
            return Some(start);
        }
        let start = self.heap.alloc(self.page)?.offset;
        self.pages.insert(start, Page { object, carved: 0, returned: BTreeSet::new() });
        self.partial.insert((object, start));
        Some(start)
    }
}

impl Allocator for Slab {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let object = self.classes.round_up(size);
        if object > self.page / 4 {
            return self.heap.alloc(size);
        }
        let start = self.page_with_room(object)?;
        let page = self.pages.get_mut(&start)?;
        let index = page.returned.pop_first().unwrap_or(page.carved);
        page.carved = page.carved.max(index + 1);
        if page.carved == self.page / object && page.returned.is_empty() {
            self.partial.remove(&(object, start));
        }
        self.examined += 1;
        Some(Extent { offset: start + index * object, size: object })
    }

    fn free(&mut self, extent: Extent) {
        let start = extent.offset / self.page * self.page;
        let Some(page) = self.pages.get_mut(&start) else { return self.heap.free(extent) };
        page.returned.insert((extent.offset - start) / page.object);
        self.partial.insert((page.object, start));
        if page.returned.len() as u64 == page.carved {
            self.partial.remove(&(page.object, start));
            self.pages.remove(&start);
            self.heap.free(Extent { offset: start, size: self.page });
        }
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        self.heap.each_extent(&mut |extent, usage| {
            let Some(page) = self.pages.get(&extent.offset) else { return visit(extent, usage) };
            let objects = self.page / page.object;
            for index in 0..objects {
                let is_free = index >= page.carved || page.returned.contains(&index);
                let slot = Extent { offset: extent.offset + index * page.object, size: page.object };
                visit(slot, if is_free { Use::Free } else { Use::Used });
            }
            visit_rest(extent.offset + objects * page.object, extent.offset + self.page, Use::Spare, visit);
        });
    }

    fn examined(&self) -> u64 {
        self.examined + self.heap.examined()
    }
}
