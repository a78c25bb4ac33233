//! Names what is wrong with one claim about a single block. Lists of blocks are judged next door.

use super::ledger::{Outcome, Owner};
use super::scene::Scene;
use crate::script::{Claim, Figure};
use crate::{Block, Message};

/// A mistake gets the first of these that applies.
const CODES: [&str; 12] = [
    "should-fail",
    "should-fit",
    "not-power-of-two",
    "rounded-down",
    "rounded-too-far",
    "merged-non-buddies",
    "missed-merge",
    "lost-block",
    "misaligned",
    "overlap",
    "wrong-block",
    "wrong-value",
];

pub(super) fn severity(mistake: &Message) -> usize {
    CODES.iter().position(|code| *code == mistake.code()).unwrap_or(CODES.len())
}

/// `Err` is a mistake.
pub(super) type Judgement = Result<(), Message>;

fn expect(key: &'static str, claimed: u64, accepted: &[u64]) -> Judgement {
    if accepted.contains(&claimed) { Ok(()) } else { Err(message!(key, claimed, expected = accepted[0])) }
}

impl Scene<'_> {
    pub fn should_fail(&self, size: u64, owner: Owner) -> Message {
        let free: u64 = self.after.free_blocks().map(|block| block.size).sum();
        let key = if free >= size { "should-fail.fragmented" } else { "should-fail" };
        message!(key, name = self.name(owner), size, free, largest = self.after.largest_free())
    }

    pub fn should_fit(&self, block: Block, outer: Block, owner: Owner) -> Message {
        self.about("should-fit", outer).with("name", self.name(owner)).with("needed", block.size)
    }

    pub fn judge_size(&self, claimed: u64, right: u64, owner: Owner) -> Judgement {
        let key = match claimed {
            _ if claimed == right => return Ok(()),
            _ if !claimed.is_power_of_two() => "not-power-of-two.block",
            _ if claimed > right => "rounded-too-far",
            _ if claimed >= owner.request + self.script.settings.header => "rounded-down.min",
            _ => "rounded-down",
        };
        let request = owner.request + self.script.settings.header;
        Err(message!(key, name = self.name(owner), request, claimed, expected = right))
    }

    /// Judges where a request was put, given that its size is right.
    pub fn judge_place(&self, offset: u64, right: Block, owner: Owner) -> Judgement {
        let claimed = Block { offset, size: right.size };
        let config = self.after.config;
        let live = self.before.under(claimed).find_map(|slot| Some((slot.block, slot.owner?)));
        let mistake = match live {
            _ if claimed == right => return Ok(()),
            _ if offset >= config.usable() => message!("wrong-value.outside"),
            _ if !offset.is_multiple_of(right.size) => self.about("misaligned", claimed),
            Some((block, holder)) => {
                self.about("overlap", claimed).with("other", self.name(holder)).with("start", self.address(block))
            }
            None if claimed.end() > config.usable() => message!("wrong-value.outside"),
            None => {
                let same_source = self.before.slot_at(offset).is_some_and(|slot| slot.block.overlaps(right));
                let key = if same_source { "wrong-block.half" } else { "wrong-block" };
                self.about(key, claimed).with("policy", config.policy.name()).with("keep", config.keep.name())
            }
        };
        Err(mistake.with("name", self.name(owner)).with("expected", self.address(right)))
    }

    fn judge_longest(&self, figures: &[Figure]) -> Judgement {
        // The array may be given in sizes, as the page shows it, or in minimum blocks, as a snapshot does.
        let first_wrong = |unit: u64| {
            (0..).zip(figures).find_map(|(node, figure)| {
                let claimed = figure.scaled(unit);
                match self.longest(node) {
                    Some(values) => expect("wrong-value.longest", claimed, &values).err().map(|m| m.with("node", node)),
                    None => Some(message!("wrong-value.no-node", node)),
                }
            })
        };
        let in_blocks = self.script.settings.min.is_some_and(|min| first_wrong(min).is_none());
        first_wrong(self.unit).filter(|_| !in_blocks).map_or(Ok(()), Err)
    }

    /// Quicker than [`judge`](Self::judge) on a wrong list, since it does not look for the reason.
    pub fn holds(&self, claim: &Claim) -> bool {
        match claim {
            Claim::Layout(entries) => self.shows_all(&self.draw(entries), self.after.slots()),
            Claim::FreeBlocks(entries) => self.lists(entries, self.after),
            _ => self.judge(claim).is_ok(),
        }
    }

    pub fn judge(&self, claim: &Claim) -> Judgement {
        let header = self.script.settings.header;
        match (claim, self.outcome) {
            (Claim::Ask(_), _) => Ok(()),
            (Claim::Layout(entries), _) => self.judge_layout(entries),
            (Claim::FreeBlocks(entries), _) => self.judge_free_blocks(entries),
            (Claim::Longest(figures), _) => self.judge_longest(figures),
            (Claim::Nodes(counts), _) if *counts == self.node_counts() => Ok(()),
            (Claim::Nodes(_), _) => {
                let [split, used, free] = self.node_counts();
                Err(message!("wrong-value.nodes", split, used, free))
            }

            (Claim::Fits(false), Outcome::NoSpace { .. } | Outcome::Refused) => Ok(()),
            // The size that a request rounds up to is the same whether or not it then fits.
            (Claim::Block(figure), Outcome::NoSpace { size, .. })
                if self.admits_failure && self.value(*figure) == size =>
            {
                Ok(())
            }
            (_, Outcome::NoSpace { size, owner }) => Err(self.should_fail(size, owner)),
            (_, Outcome::Refused) => Err(message!("should-fail.refused")),
            (Claim::Fits(true), _) => Ok(()),
            (Claim::Fits(false), Outcome::Taken { block, outer, owner }) => Err(self.should_fit(block, outer, owner)),
            (Claim::Fits(false), Outcome::Freed { owner, .. }) => {
                Err(message!("wrong-value.free-works", name = self.name(owner)))
            }

            (Claim::Block(size), Outcome::Taken { block, owner, .. }) => {
                self.judge_size(self.value(*size), block.size, owner)
            }
            (Claim::Address(address), Outcome::Taken { block, owner, .. }) => {
                self.judge_place(self.offset(*address), block, owner)
            }
            // Courses differ on whether a header is waste.
            (Claim::Waste(waste), Outcome::Taken { block, owner, .. } | Outcome::Freed { block, owner, .. }) => {
                let implied = owner.request + self.value(*waste);
                let implied = if (implied + header).is_power_of_two() && implied != block.size {
                    implied + header
                } else {
                    implied
                };
                self.judge_size(implied, block.size, owner).map_err(|mistake| {
                    let key = if implied.is_power_of_two() { mistake.key } else { "not-power-of-two.waste" };
                    mistake.reworded(key).with("waste", self.value(*waste))
                })
            }
            // After a free, "the block" may be the one given back or the one that it merged into.
            (Claim::Block(size), Outcome::Freed { block, outer, .. }) => {
                self.judge_merged_size(self.value(*size), block, outer)
            }
            (Claim::Address(address), Outcome::Freed { block, outer, .. }) => {
                expect("wrong-value.address", self.value(*address), &[self.address(block), self.address(outer)])
            }
            (Claim::Buddy(address), Outcome::Taken { block, .. } | Outcome::Freed { block, .. }) => {
                expect("wrong-value.buddy", self.value(*address), &[self.address(block.buddy())])
                    .map_err(|mistake| mistake.with("address", self.address(block)).with("size", block.size))
            }
        }
    }

    fn judge_merged_size(&self, claimed: u64, block: Block, merged: Block) -> Judgement {
        let key = match claimed {
            _ if claimed == block.size || claimed == merged.size => return Ok(()),
            _ if !claimed.is_power_of_two() => return Err(message!("not-power-of-two", size = claimed)),
            _ if claimed > merged.size => "merged-non-buddies.size",
            _ if claimed > block.size => "missed-merge.size",
            _ => "wrong-value.size",
        };
        Err(message!(key, claimed, expected = merged.size))
    }
}
