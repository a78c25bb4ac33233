//! Seeded random scripts to compare on.

use crate::random::Random;
use std::fmt::Write;

/// Mostly small requests with a few large ones, freed in random order, that keep 16K about two thirds full.
pub fn workload(seed: &str, operations: usize) -> String {
    let mut random = Random(0);
    random.absorb_text(seed);
    let (mut text, mut live) = (String::from("memory 16K\nunit bytes\n"), Vec::new());
    for name in 1..=operations.min(crate::script::MAX_OPERATIONS) {
        // Writing to a String cannot fail.
        let _ = if random.below(90) < live.len() as u64 {
            writeln!(text, "free p{}", live.swap_remove(random.below(live.len() as u64) as usize))
        } else {
            let size = 32 << (random.below(4) + random.below(4));
            live.push(name);
            writeln!(text, "p{name} = alloc {}", random.request_for(size))
        };
    }
    text
}
