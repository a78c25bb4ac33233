//! The allocator. [`Heap`] checks every call and converts units; an engine behind it places the blocks.

mod block;
mod by_address;
mod by_age;
mod config;
mod engine;
mod error;
mod lists;
mod snapshot;
mod tree;

pub(crate) use block::tail;
pub use block::{Block, State};
pub use config::{ADDRESS_LIMIT, Config, Keep, MAX_ORDER, Policy};
pub use error::HeapError;
pub use snapshot::Snapshot;

use by_address::ByAddress;
use by_age::ByAge;
use engine::{Engine, Span};
use lists::FreeLists;
use tree::LongestTree;

#[derive(Clone)]
enum AnyEngine {
    Tree(LongestTree),
    ByAddress(Box<FreeLists<ByAddress>>),
    ByAge(FreeLists<ByAge>),
}

/// A `match` and not a `dyn`, so that the hot paths inline.
macro_rules! on_engine {
    ($any:expr, $engine:ident => $call:expr) => {
        match $any {
            AnyEngine::Tree($engine) => $call,
            AnyEngine::ByAddress($engine) => $call,
            AnyEngine::ByAge($engine) => $call,
        }
    };
}

/// A buddy allocator over offsets. Alloc and free take O(log size) under every policy.
#[derive(Clone)]
pub struct Heap {
    config: Config,
    /// The logarithm of the minimum block.
    shift: u32,
    engine: AnyEngine,
}

/// The name that [`Heap`] has in JavaScript.
pub type BuddyHandle = Heap;

impl Heap {
    pub fn new(config: Config) -> Result<Self, HeapError> {
        config.validate()?;
        let shift = config.min_block.ilog2();
        let height = config.span().ilog2() - shift;
        let engine = match config.policy {
            Policy::Leftmost => AnyEngine::Tree(LongestTree::new(height)),
            Policy::BestFit => AnyEngine::ByAddress(Box::new(FreeLists::new(height, ByAddress::new(height)))),
            policy => AnyEngine::ByAge(FreeLists::new(height, ByAge::new(height, policy == Policy::Lifo))),
        };
        let mut heap = Self { config, shift, engine };
        // Reserved memory is taken once and can never be freed, so nothing merges with it.
        for block in tail(config.usable(), config.span()) {
            heap.take(block)?;
        }
        Ok(heap)
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Rounds the request up and hands out a block, or `None` when no free block is large enough.
    #[inline]
    pub fn alloc(&mut self, request: u64) -> Option<Block> {
        let (order, keep) = (self.order_for(request)?, self.config.keep);
        let span = on_engine!(&mut self.engine, engine => engine.alloc(order, keep))?;
        Some(self.block(span))
    }

    /// The free block that [`alloc`](Self::alloc) would split for this request.
    pub fn choose(&self, request: u64) -> Option<Block> {
        let order = self.order_for(request)?;
        on_engine!(&self.engine, engine => engine.choose(order)).map(|span| self.block(span))
    }

    /// Hands out the block at `offset`, whatever the policy would have chosen.
    pub fn alloc_at(&mut self, offset: u64, request: u64) -> Result<Block, HeapError> {
        self.block_at(offset)?;
        self.take(Block::new(offset, self.config.round_up(request))?)
    }

    /// Frees the live block that starts at `offset` and returns the free block that it ends up in.
    #[inline]
    pub fn free(&mut self, offset: u64) -> Result<Block, HeapError> {
        let start = (offset >> self.shift) as usize;
        if offset < self.config.usable()
            && offset & (self.config.min_block - 1) == 0
            && let Some(span) = on_engine!(&mut self.engine, engine => engine.release(start))
        {
            return Ok(self.block(span));
        }
        self.live_block(offset)
    }

    /// The size of the live block that starts at `offset`.
    pub fn size_of(&self, offset: u64) -> Result<u64, HeapError> {
        self.live_block(offset).map(|block| block.size)
    }

    /// The block that holds `offset`.
    pub fn block_at(&self, offset: u64) -> Result<(Block, State), HeapError> {
        let memory = self.config.usable();
        if offset < memory { Ok(self.locate(offset)) } else { Err(HeapError::OutOfRange { offset, memory }) }
    }

    /// Every block in address order, reserved ones included.
    pub fn blocks(&self) -> impl Iterator<Item = (Block, State)> {
        let after = |(block, _): &(Block, State)| (block.end() < self.config.span()).then(|| self.locate(block.end()));
        std::iter::successors(Some(self.locate(0)), after)
    }

    #[cold]
    fn live_block(&self, offset: u64) -> Result<Block, HeapError> {
        match self.block_at(offset)? {
            (block, State::Free) => Err(HeapError::DoubleFree { offset, block }),
            (block, _) if block.offset != offset => Err(HeapError::InsideBlock { offset, block }),
            (block, _) => Ok(block),
        }
    }

    fn take(&mut self, block: Block) -> Result<Block, HeapError> {
        let (source, state) = self.locate(block.offset);
        if state != State::Free || source.size < block.size {
            return Err(HeapError::Occupied { block });
        }
        let (source, target) = (self.span(source), self.span(block));
        on_engine!(&mut self.engine, engine => engine.take(source, target));
        Ok(block)
    }

    fn locate(&self, offset: u64) -> (Block, State) {
        let (span, is_free) = on_engine!(&self.engine, engine => engine.locate((offset >> self.shift) as usize));
        let taken = if offset < self.config.usable() { State::Used } else { State::Reserved };
        (self.block(span), if is_free { State::Free } else { taken })
    }

    #[inline]
    fn order_for(&self, request: u64) -> Option<u32> {
        let spare_units = request.saturating_sub(1) >> self.shift;
        (request <= self.config.memory).then(|| u64::BITS - spare_units.leading_zeros())
    }

    #[inline]
    fn block(&self, span: Span) -> Block {
        Block { offset: (span.start as u64) << self.shift, size: self.config.min_block << span.order }
    }

    fn span(&self, block: Block) -> Span {
        Span { start: (block.offset >> self.shift) as usize, order: block.size.ilog2() - self.shift }
    }
}
