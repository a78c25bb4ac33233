//! A student's own variant of a written exercise: the same splits and merges, with other numbers.
//!
//! What an id gives is frozen, like the generator.

use crate::heap::ADDRESS_LIMIT;
use crate::random::Random;
use crate::script::{Action, Script, Target};
use crate::timeline::{Status, Timeline};

pub(super) fn vary(timeline: &Timeline, student: &str) -> Script {
    let mut random = Random(0);
    random.absorb_text(student);
    let mut script = timeline.script().clone();
    let (base, header, unit) = (script.settings.base, script.settings.header, script.request_unit);
    let factor = Some(1 << random.below(3)).filter(|_| base + 4 * script.config.span() < ADDRESS_LIMIT).unwrap_or(1);
    let moved = |address: u64| {
        address.checked_sub(base).map_or(address, |offset| (base + offset * factor).min(ADDRESS_LIMIT - 2))
    };

    for (op, step) in script.ops.iter_mut().zip(timeline.steps()) {
        op.action = match op.action {
            Action::Alloc { name, size, at } => {
                // Another request that rounds up to the same block, in whole units where there is room for that.
                let block = (size + header).max(1).next_power_of_two().min(ADDRESS_LIMIT / 8) * factor;
                let grain = if block >= 4 * unit && header < unit { unit } else { 1 };
                let needed = random.request_for(block / grain) * grain;
                let size = if grain > 1 && needed < block { needed } else { needed.saturating_sub(header) };
                Action::Alloc { name, size, at: at.map(moved) }
            }
            // Sizes have changed, so a free that works names its block.
            Action::Free { target, size } => match (timeline.script().ops[step.owner as usize].action, target) {
                (_, Target::Address { address, .. }) => Action::Free {
                    target: Target::Address { address: moved(address), marked: true },
                    size: size.filter(|_| step.status != Status::Ok),
                },
                (Action::Alloc { name, .. }, _) => Action::Free { target: Target::Name(name), size: None },
                _ => op.action,
            },
        };
    }
    script.settings.memory *= factor;
    script.settings.min = script.settings.min.map(|min| min * factor);
    script
}
