//! First fit along a doubly linked list of the free blocks alone.
//!
//! A freed block goes to the front, and the rest of a split block keeps its place.

use super::allocator::{Allocator, Extent, Use};
use super::tags::Tags;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
struct Link {
    size: u64,
    previous: u64,
    next: u64,
}

/// The list is circular through a head that no block's offset can equal.
const HEAD: u64 = u64::MAX;

pub struct ExplicitList {
    tags: Tags,
    /// What a real heap keeps inside each free block, by offset.
    links: BTreeMap<u64, Link>,
    examined: u64,
}

impl ExplicitList {
    pub fn new(memory: u64) -> Self {
        let links = BTreeMap::from([(HEAD, Link { size: 0, previous: HEAD, next: HEAD })]);
        let mut list = Self { tags: Tags::new(memory), links, examined: 0 };
        list.link_after(HEAD, Extent { offset: 0, size: memory });
        list
    }

    fn join(&mut self, previous: u64, next: u64) {
        self.links.entry(previous).and_modify(|link| link.next = next);
        self.links.entry(next).and_modify(|link| link.previous = previous);
    }

    fn link_after(&mut self, previous: u64, block: Extent) {
        let next = self.links[&previous].next;
        self.links.insert(block.offset, Link { size: block.size, previous, next });
        self.join(previous, block.offset);
        self.join(block.offset, next);
    }

    fn unlink(&mut self, offset: u64) {
        if let Some(link) = self.links.remove(&offset) {
            self.join(link.previous, link.next);
        }
    }
}

impl Allocator for ExplicitList {
    fn alloc(&mut self, size: u64) -> Option<Extent> {
        let mut offset = self.links[&HEAD].next;
        while offset != HEAD {
            self.examined += 1;
            let link = self.links[&offset];
            if link.size >= size {
                let (taken, rest) = self.tags.split(Extent { offset, size: link.size }, size);
                self.unlink(offset);
                rest.into_iter().for_each(|rest| self.link_after(link.previous, rest));
                return Some(taken);
            }
            offset = link.next;
        }
        None
    }

    fn free(&mut self, extent: Extent) {
        let coalesced = self.tags.coalesce(extent);
        self.examined += coalesced.neighbours;
        coalesced.swallowed.into_iter().flatten().for_each(|offset| self.unlink(offset));
        self.link_after(HEAD, coalesced.merged);
    }

    fn each_extent(&self, visit: &mut dyn FnMut(Extent, Use)) {
        self.tags.each_extent(visit);
    }

    fn examined(&self) -> u64 {
        self.examined
    }
}
