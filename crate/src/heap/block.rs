//! Blocks and the arithmetic of buddies.

use super::{ADDRESS_LIMIT, HeapError, Keep};
use serde::Serialize;

/// A power-of-two run of memory, aligned to its own size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Block {
    pub offset: u64,
    pub size: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum State {
    Free,
    Used,
    /// Past the end of a memory that is not a power of two.
    Reserved,
}

impl Block {
    /// Refuses a block that no split could have made.
    pub fn new(offset: u64, size: u64) -> Result<Self, HeapError> {
        if offset.max(size) >= ADDRESS_LIMIT {
            Err(HeapError::AddressLimit)
        } else if !size.is_power_of_two() {
            Err(HeapError::NotPowerOfTwo { size })
        } else if !offset.is_multiple_of(size) {
            Err(HeapError::Misaligned { offset, size })
        } else {
            Ok(Self { offset, size })
        }
    }

    pub fn end(self) -> u64 {
        self.offset + self.size
    }

    pub fn contains(self, offset: u64) -> bool {
        (self.offset..self.end()).contains(&offset)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.offset < other.end() && other.offset < self.end()
    }

    pub fn buddy(self) -> Self {
        Self { offset: self.offset ^ self.size, ..self }
    }

    pub fn parent(self) -> Self {
        Self { offset: self.offset & !self.size, size: self.size * 2 }
    }

    pub fn halves(self) -> [Self; 2] {
        let size = self.size / 2;
        [Self { size, ..self }, Self { offset: self.offset + size, size }]
    }

    /// What is left in hand after splitting this block down to `size`.
    pub fn kept(self, size: u64, keep: Keep) -> Self {
        Self { offset: if keep == Keep::Upper { self.end() - size } else { self.offset }, size }
    }

    /// This block's index in the `longest` array of a tree over `span` units.
    pub fn node(self, span: u64) -> u64 {
        (span + self.offset) / self.size - 1
    }

    /// The block that node `index` stands for.
    pub fn of_node(index: u64, span: u64) -> Self {
        let size = span >> (index + 1).ilog2();
        Self { offset: (index + 1) * size - span, size }
    }
}

/// The largest aligned blocks that cover `start..span`, where `span` is a power of two.
pub(crate) fn tail(mut start: u64, span: u64) -> impl Iterator<Item = Block> {
    std::iter::from_fn(move || {
        let block = (start < span).then(|| Block { offset: start, size: 1 << start.trailing_zeros() })?;
        start = block.end();
        Some(block)
    })
}
