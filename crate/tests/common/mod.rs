//! Shared by the integration tests; each uses a part of it.
#![allow(dead_code)]

use buddy_playground::{Config, Keep, Policy};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() }
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Alloc(u64),
    /// Frees the live block with this index, modulo their number.
    Free(usize),
}

pub fn actions(largest: u64) -> impl Strategy<Value = Vec<Action>> {
    let action = prop_oneof![
        3 => (0..=largest / 8).prop_map(Action::Alloc),
        1 => (0..=largest).prop_map(Action::Alloc),
        3 => (0..64usize).prop_map(Action::Free),
    ];
    prop::collection::vec(action, 1..80)
}

pub fn configs() -> impl Strategy<Value = Config> {
    let memory = prop_oneof![(3..10u32).prop_map(|order| 1u64 << order), 8..600u64];
    (memory, 0..4u32, 0..4usize, 0..2usize).prop_map(|(memory, shift, policy, keep)| Config {
        memory,
        min_block: 1 << shift,
        policy: Policy::ALL[policy],
        keep: Keep::ALL[keep],
    })
}
