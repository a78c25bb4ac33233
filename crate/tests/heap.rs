mod common;

use buddy_playground::{Block, Config, Heap, HeapError, Keep, Policy, Snapshot, State};
use buddy_system_allocator::FrameAllocator;
use common::{Action, actions, configs, seeded};
use proptest::prelude::*;

/// The algorithm as a textbook tells it: one list of `(offset, size)`, oldest first, searched from end to end.
struct Naive {
    config: Config,
    free: Vec<(u64, u64)>,
}

impl Naive {
    fn new(config: Config) -> Self {
        let (mut free, mut offset) = (Vec::new(), 0);
        for size in (0..40).rev().map(|order| 1 << order) {
            if size >= config.min_block && offset + size <= config.memory {
                free.push((offset, size));
                offset += size;
            }
        }
        Self { config, free }
    }

    fn alloc(&mut self, request: u64) -> Option<Block> {
        let mut needed = self.config.min_block;
        while needed < request {
            needed *= 2;
        }
        let fitting = self.free.iter().enumerate().filter(|(_, block)| block.1 >= needed);
        let (index, _) = fitting.min_by_key(|&(age, &(offset, size))| match self.config.policy {
            Policy::BestFit => (size, offset as i64),
            Policy::Lifo => (size, -(age as i64)),
            Policy::Fifo => (size, age as i64),
            Policy::Leftmost => (offset, 0),
        })?;
        let (mut offset, mut size) = self.free.remove(index);
        while size > needed {
            size /= 2;
            if self.config.keep == Keep::Lower {
                self.free.push((offset + size, size));
            } else {
                self.free.push((offset, size));
                offset += size;
            }
        }
        Some(Block { offset, size })
    }

    fn free(&mut self, Block { mut offset, mut size }: Block) -> Block {
        loop {
            let buddy = if offset % (2 * size) == 0 { offset + size } else { offset - size };
            let Some(index) = self.free.iter().position(|&block| block == (buddy, size)) else { break };
            self.free.remove(index);
            (offset, size) = (offset.min(buddy), size * 2);
        }
        self.free.push((offset, size));
        Block { offset, size }
    }
}

/// Does the same to the heap and to the model, which must agree.
fn apply(action: Action, heap: &mut Heap, model: &mut Naive, live: &mut Vec<Block>) {
    match action {
        Action::Alloc(request) => {
            let block = heap.alloc(request);
            assert_eq!(block, model.alloc(request));
            live.extend(block);
        }
        Action::Free(_) if live.is_empty() => {}
        Action::Free(index) => {
            let block = live.remove(index % live.len());
            assert_eq!(heap.size_of(block.offset), Ok(block.size));
            assert_eq!(heap.free(block.offset), Ok(model.free(block)));
        }
    }
}

fn check_invariants(heap: &Heap, model: &Naive, live: &[Block]) {
    let blocks: Vec<_> = heap.blocks().collect();
    let of = |wanted| blocks.iter().filter(move |(_, state)| *state == wanted).map(|(b, _)| (b.offset, b.size));
    let sorted = |mut list: Vec<(u64, u64)>| {
        list.sort();
        list
    };
    assert_eq!(of(State::Free).collect::<Vec<_>>(), sorted(model.free.clone()));
    assert_eq!(of(State::Used).collect::<Vec<_>>(), sorted(live.iter().map(|b| (b.offset, b.size)).collect()));
    assert_eq!(blocks.iter().map(|(block, _)| block.size).sum::<u64>(), heap.config().span());
    for (block, state) in &blocks {
        assert!(block.size.is_power_of_two() && block.offset % block.size == 0);
        assert!(*state != State::Free || !blocks.contains(&(block.buddy(), State::Free)));
    }
    let largest = model.free.iter().map(|block| block.1).max().unwrap_or(0);
    assert_eq!(u64::from(heap.snapshot().longest[0]) * heap.config().min_block, largest);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_policy_matches_the_naive_model(config in configs(), actions in actions(300), stray in 0..700u64) {
        let (mut heap, mut model, mut live) = (Heap::new(config).unwrap(), Naive::new(config), Vec::<Block>::new());
        for (step, action) in actions.iter().enumerate() {
            apply(*action, &mut heap, &mut model, &mut live);
            let stray = (stray + step as u64 * 4) % 700;
            if live.iter().all(|block| block.offset != stray) {
                prop_assert!(heap.free(stray).is_err());
            }
            if step == actions.len() / 2 {
                let json = serde_json::to_string(&heap.snapshot()).unwrap();
                heap = Heap::from_snapshot(&serde_json::from_str(&json).unwrap()).unwrap();
            }
            check_invariants(&heap, &model, &live);
        }
    }

    #[test]
    fn deep_heaps_match_the_naive_model(config in configs(), order in 10..21u32, actions in actions(5000)) {
        let config = Config { memory: 1 << order, ..config };
        let (mut heap, mut model, mut live) = (Heap::new(config).unwrap(), Naive::new(config), Vec::<Block>::new());
        for action in actions {
            apply(action, &mut heap, &mut model, &mut live);
        }
    }

    #[test]
    fn best_fit_matches_frame_allocator(memory in 1..2000u64, actions in actions(300)) {
        let (mut heap, mut peer) = (Heap::new(Config::new(memory)).unwrap(), FrameAllocator::<32>::new());
        peer.add_frame(0, memory as usize);
        let mut live = Vec::new();
        for action in actions {
            match action {
                Action::Alloc(request) => {
                    let block = heap.alloc(request);
                    prop_assert_eq!(block.map(|block| block.offset as usize), peer.alloc(request.max(1) as usize));
                    live.extend(block);
                }
                Action::Free(_) if live.is_empty() => {}
                Action::Free(index) => {
                    let block = live.remove(index % live.len());
                    heap.free(block.offset).unwrap();
                    peer.dealloc(block.offset as usize, block.size as usize);
                }
            }
        }
    }
}

fn leftmost(memory: u64) -> Heap {
    Heap::new(Config { policy: Policy::Leftmost, ..Config::new(memory) }).unwrap()
}

fn offsets<const N: usize>(heap: &mut Heap, requests: [u64; N]) -> [u64; N] {
    requests.map(|request| heap.alloc(request).unwrap().offset)
}

#[test]
fn two_blocks_of_four_in_32_units() {
    let mut heap = leftmost(32);
    assert_eq!(offsets(&mut heap, [4, 4]), [0, 4]);
    let longest = heap.snapshot().longest;
    assert_eq!((longest.len(), [0, 1, 3, 8].map(|node| longest[node])), (63, [16, 8, 0, 0]));
}

#[test]
fn freed_blocks_merge_back_into_a_half() {
    let mut heap = leftmost(1024);
    assert_eq!(offsets(&mut heap, [70, 35, 257, 63]), [0, 128, 512, 192]);
    for offset in [0, 128, 192] {
        heap.free(offset).unwrap();
    }
    assert_eq!(offsets(&mut heap, [511]), [0]);
}

#[test]
fn bad_frees_say_why_and_change_nothing() {
    for policy in Policy::ALL {
        let mut heap = Heap::new(Config { policy, ..Config::new(1000) }).unwrap();
        let block = heap.alloc(512).unwrap();
        let before = heap.snapshot();
        assert_eq!(heap.free(64), Err(HeapError::InsideBlock { offset: 64, block }));
        assert_eq!(heap.free(512), Err(HeapError::DoubleFree { offset: 512, block: Block { offset: 512, size: 256 } }));
        assert_eq!(heap.free(1000), Err(HeapError::OutOfRange { offset: 1000, memory: 1000 }));
        assert_eq!([(1 << 32) + 1, u64::MAX].map(|request| heap.alloc(request)), [None, None]);
        assert_eq!(heap.snapshot(), before);
    }
}

#[test]
fn a_heap_past_the_limit_names_the_minimum_block_that_would_do() {
    let error = Heap::new(Config::new(1 << 32)).err();
    assert_eq!(error, Some(HeapError::TooManyBlocks { memory: 1 << 32, min_block: 1, enough: 256 }));
}

#[test]
fn a_corrupt_snapshot_names_the_node_that_was_changed() {
    let mut heap = leftmost(32);
    offsets(&mut heap, [4, 1]);
    for (node, value) in [(0, 32), (1, 4), (2, 8), (4, 3), (40, 2), (3, 8)] {
        let mut snapshot = heap.snapshot();
        snapshot.longest[node] = value;
        let error = Heap::from_snapshot(&snapshot).err().unwrap().message(0);
        assert_eq!((error.code(), error.number("node")), ("bad-snapshot", Some(node as u64)));
    }
}

#[test]
fn a_snapshot_cannot_free_reserved_memory_or_invent_a_list_entry() {
    let whole = Snapshot { memory: 3, ..Heap::new(Config::new(4)).unwrap().snapshot() };
    assert_eq!(Heap::from_snapshot(&whole).err().unwrap().message(0).key, "bad-snapshot.reserved");
    let mut listed = Heap::new(Config { policy: Policy::Lifo, ..Config::new(4) }).unwrap().snapshot();
    listed.free_lists = Some(vec![vec![1], vec![], vec![0]]);
    assert_eq!(Heap::from_snapshot(&listed).err().unwrap().message(0).key, "bad-snapshot.list");
}
