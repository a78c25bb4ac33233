//! Works out the state that a student is in after a mistake, so that the slip costs once.

use super::ledger::{Ledger, Outcome};
use super::scene::Scene;
use crate::Block;
use crate::script::{Claim, Entry};

impl Scene<'_> {
    /// The step as the student did it, from the most complete of their claims.
    pub fn as_claimed(&self, claims: &[Claim]) -> Option<(Ledger, Outcome)> {
        let from_layout =
            |claim: &Claim| if let Claim::Layout(entries) = claim { self.as_drawn(entries) } else { None };
        let from_list =
            |claim: &Claim| if let Claim::FreeBlocks(entries) = claim { self.slip_that_leaves(entries) } else { None };
        let is_wrong = |claim: &&Claim| !self.holds(claim);
        (claims.iter().filter(is_wrong).find_map(from_layout))
            .or_else(|| self.as_placed(claims))
            .or_else(|| claims.iter().filter(is_wrong).find_map(from_list))
    }

    fn as_placed(&self, claims: &[Claim]) -> Option<(Ledger, Outcome)> {
        let Outcome::Taken { block: right, owner, .. } = self.outcome else { return None };
        let (mut offset, mut size) = (None, right.size);
        for claim in claims {
            match claim {
                Claim::Fits(false) => return Some((self.before.clone(), Outcome::NoSpace { size: right.size, owner })),
                Claim::Address(address) => offset = Some(self.offset(*address)),
                Claim::Block(claimed) => size = self.value(*claimed),
                Claim::Waste(waste) if !self.holds(claim) => size = owner.request + self.value(*waste),
                _ => {}
            }
        }
        Block::new(offset.unwrap_or(0), size)
            .ok()
            .filter(|block| offset.is_some() && *block != right || size != right.size)?;
        let mut ledger = self.before.clone();
        let outcome = match offset {
            Some(offset) => ledger.take(offset, size, owner),
            None => ledger.take_from(self.before.choose(size)?, size, owner),
        }?;
        Some((ledger, outcome))
    }

    /// Any layout will do that has no overlap and still holds the blocks that were live.
    fn as_drawn(&self, entries: &[Entry]) -> Option<(Ledger, Outcome)> {
        let drawn = self.draw(entries);
        let fits = |pair: &[super::layout::Drawn]| pair[0].block.end() <= pair[1].block.offset;
        if !drawn.windows(2).all(fits)
            || drawn.iter().any(|drawn| drawn.block.size == 0)
            || drawn.last()?.block.end() > self.after.config.usable()
        {
            return None;
        }
        let mut layout: Vec<_> = drawn.iter().map(|drawn| (drawn.block, None)).collect();
        let mut outcome = self.outcome;
        let mut live: Vec<_> = self.after.slots().filter_map(|slot| Some((slot.block, slot.owner?))).collect();
        if let Outcome::NoSpace { size, owner } = self.outcome {
            live.push((Block { offset: u64::MAX, size }, owner));
        }
        for (block, owner) in live {
            let found = self.counterpart(&drawn, block, owner).map(|drawn| drawn.block);
            if let Outcome::Taken { owner: new, .. } | Outcome::NoSpace { owner: new, .. } = self.outcome
                && new == owner
            {
                outcome = found.map_or(Outcome::NoSpace { size: block.size, owner }, |block| Outcome::Taken {
                    block,
                    outer: block,
                    owner,
                });
            } else {
                found?;
            }
            if let Some(at) =
                found.and_then(|found| layout.binary_search_by_key(&found.offset, |entry| entry.0.offset).ok())
            {
                layout[at].1 = Some(owner);
            }
        }
        let mut ledger = self.before.clone();
        ledger.adopt(&layout);
        Some((ledger, outcome))
    }
}
