//! Times our heap beside its peers. The contenders take turns, so that a busy moment hits them all alike.

use buddy_playground::{Config, Heap, Policy};
use buddy_system_allocator::FrameAllocator;
use std::hint::black_box;
use std::time::Instant;

const OPERATIONS: usize = 2_000_000;
const ROUNDS: usize = 9;

trait Contender {
    type Block: Copy;
    fn alloc(&mut self, size: u32) -> Option<Self::Block>;
    fn free(&mut self, block: Self::Block);
}

impl Contender for Heap {
    type Block = u64;

    fn alloc(&mut self, size: u32) -> Option<u64> {
        Heap::alloc(self, size.into()).map(|block| block.offset)
    }

    fn free(&mut self, offset: u64) {
        assert!(Heap::free(self, offset).is_ok());
    }
}

impl Contender for FrameAllocator<32> {
    type Block = (u32, u32);

    fn alloc(&mut self, size: u32) -> Option<(u32, u32)> {
        FrameAllocator::alloc(self, size as usize).map(|start| (start as u32, size))
    }

    fn free(&mut self, (start, size): (u32, u32)) {
        self.dealloc(start as usize, size as usize);
    }
}

impl Contender for offset_allocator::Allocator {
    type Block = offset_allocator::Allocation;

    fn alloc(&mut self, size: u32) -> Option<Self::Block> {
        self.allocate(size)
    }

    fn free(&mut self, block: Self::Block) {
        offset_allocator::Allocator::free(self, block);
    }
}

/// The baseline: four bytes per node, every ancestor rewritten, and no check of its arguments.
struct PlainTree {
    size: u32,
    longest: Vec<u32>,
}

impl PlainTree {
    fn new(size: u32) -> Self {
        Self { size, longest: (1..2 * size).map(|number| size >> number.ilog2()).collect() }
    }
}

impl Contender for PlainTree {
    type Block = u32;

    fn alloc(&mut self, size: u32) -> Option<u32> {
        let size = size.next_power_of_two();
        if self.longest[0] < size {
            return None;
        }
        let (mut index, mut node_size) = (0, self.size);
        while node_size != size {
            index = if self.longest[2 * index + 1] >= size { 2 * index + 1 } else { 2 * index + 2 };
            node_size /= 2;
        }
        self.longest[index] = 0;
        let offset = (index as u32 + 1) * size - self.size;
        while index > 0 {
            index = (index - 1) / 2;
            self.longest[index] = self.longest[2 * index + 1].max(self.longest[2 * index + 2]);
        }
        Some(offset)
    }

    fn free(&mut self, offset: u32) {
        let (mut index, mut node_size) = ((offset + self.size - 1) as usize, 1);
        while self.longest[index] != 0 {
            (index, node_size) = ((index - 1) / 2, node_size * 2);
        }
        self.longest[index] = node_size;
        while index > 0 {
            (index, node_size) = ((index - 1) / 2, node_size * 2);
            let (left, right) = (self.longest[2 * index + 1], self.longest[2 * index + 2]);
            self.longest[index] = if left + right == node_size { node_size } else { left.max(right) };
        }
    }
}

/// Each move is a slot and a size: a full slot is freed, and an empty one gets a block.
struct Workload {
    units: u32,
    slots: usize,
    moves: Vec<(u32, u32)>,
}

impl Workload {
    fn new(order: u32, fills_then_drains: bool) -> Self {
        let mut state = 0x2545_f491_4f6c_dd1d_u64;
        let mut below = |limit: usize| {
            state ^= state << 13;
            state ^= state >> 7;
            state ^= state << 17;
            ((state >> 32) % limit as u64) as u32
        };
        // A block averages 43 units, so filling a slot per 48 units nearly fills memory.
        let slots = (1 << order) / if fills_then_drains { 48 } else { 128 };
        let mut moves = Vec::new();
        while moves.len() < OPERATIONS {
            if fills_then_drains {
                let mut order: Vec<u32> = (0..slots as u32).collect();
                moves.extend(order.iter().map(|slot| (*slot, 1 + below(64))));
                (1..slots).rev().for_each(|last| order.swap(last, below(last + 1) as usize));
                moves.extend(order.iter().map(|slot| (*slot, 1)));
            } else {
                moves.push((below(slots), 1 + below(64)));
            }
        }
        Self { units: 1 << order, slots, moves }
    }

    /// Nanoseconds per operation.
    #[inline(never)]
    fn time<C: Contender>(&self, mut contender: C) -> f64 {
        let mut slots: Vec<Option<C::Block>> = vec![None; self.slots];
        let start = Instant::now();
        for &(slot, size) in &self.moves {
            let slot = &mut slots[slot as usize];
            match slot.take() {
                Some(block) => contender.free(block),
                None => *slot = contender.alloc(size),
            }
        }
        black_box(&slots);
        start.elapsed().as_nanos() as f64 / self.moves.len() as f64
    }

    fn round(&self) -> [f64; 7] {
        let heap = |policy| Heap::new(black_box(Config { policy, ..Config::new(self.units.into()) })).unwrap();
        let mut frames = FrameAllocator::<32>::new();
        frames.add_frame(0, self.units as usize);
        [
            self.time(heap(Policy::BestFit)),
            self.time(heap(Policy::Lifo)),
            self.time(heap(Policy::Fifo)),
            self.time(heap(Policy::Leftmost)),
            self.time(frames),
            self.time(offset_allocator::Allocator::with_max_allocs(self.units, 2 * self.slots as u32 + 16)),
            self.time(PlainTree::new(self.units)),
        ]
    }
}

fn main() {
    println!("Native, ns per operation, median of {ROUNDS} rounds\n");
    println!(
        "| workload | units | best-fit | lifo | fifo | leftmost | FrameAllocator | offset-allocator | plain tree | best-fit gain | leftmost gain |"
    );
    println!("|{}", " --- |".repeat(11));
    for (name, fills_then_drains) in [("random", false), ("fill, drain", true)] {
        for order in [10, 14, 17, 20, 24] {
            let workload = Workload::new(order, fills_then_drains);
            let rounds: Vec<_> = (0..ROUNDS).map(|_| workload.round()).collect();
            let medians: [f64; 7] = std::array::from_fn(|contender| {
                let mut times: Vec<f64> = rounds.iter().map(|round| round[contender]).collect();
                times.sort_by(f64::total_cmp);
                times[ROUNDS / 2]
            });
            let cells = medians.map(|time| format!("{time:.1}")).join(" | ");
            println!(
                "| {name} | 2^{order} | {cells} | {:.2}× | {:.2}× |",
                medians[4] / medians[0],
                medians[6] / medians[3]
            );
        }
    }
}
