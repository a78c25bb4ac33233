//! The names of blocks, and the letters that unnamed requests get.

use super::{Action, NameId, Op, Target, push_decimal};
use crate::dictionary::Dictionary;

/// Stands in for a name until the whole script is known.
pub(super) const UNNAMED: NameId = NameId::MAX;

#[derive(Default)]
pub(super) struct Names {
    ids: Dictionary,
    pub list: Vec<String>,
    /// Per name: whether it is first met in a request. One first met in a free is waiting for an unnamed request.
    taken: Vec<bool>,
}

/// The name of something that a script calls by a number.
pub(super) fn numbered(prefix: &str, number: u64) -> String {
    let mut name = String::from(prefix);
    push_decimal(&mut name, number);
    name
}

/// A to Z, then A2 to Z2, and so on: none of them is a word of the vocabulary.
pub(super) fn nth_letter(index: usize) -> String {
    let mut name = String::from(char::from(b'A' + (index % 26) as u8));
    if index >= 26 {
        push_decimal(&mut name, index as u64 / 26 + 1);
    }
    name
}

impl Names {
    pub fn knows(&self, name: &str) -> bool {
        self.ids.get(name.as_bytes()).is_some()
    }

    pub fn id(&mut self, name: &str, takes: bool) -> NameId {
        if let Some(id) = self.ids.get(name.as_bytes()) {
            return id as NameId;
        }
        *self.ids.entry(name.as_bytes()) = self.list.len() as u64;
        self.list.push(name.into());
        self.taken.push(takes);
        self.list.len() as NameId - 1
    }

    /// Gives each unnamed request the next unused letter, and lets `free a` mean `A` when there has been no `a`.
    pub fn settle(&mut self, ops: &mut [Op]) {
        // There is at most one name per operation, and as many letters again.
        let (mut next, mut requested) = (0, vec![false; 2 * ops.len() + 1]);
        for op in ops {
            match &mut op.action {
                Action::Alloc { name, .. } => {
                    while *name == UNNAMED {
                        let id = self.id(&nth_letter(next), false);
                        next += 1;
                        if !self.taken[id as usize] && !requested[id as usize] {
                            *name = id;
                        }
                    }
                    requested[*name as usize] = true;
                }
                Action::Free { target: Target::Name(name), .. } if !requested[*name as usize] => {
                    let written = &self.list[*name as usize];
                    for other in [written.to_ascii_uppercase(), written.to_ascii_lowercase()] {
                        if let Some(id) = self.ids.get(other.as_bytes()).filter(|id| requested[*id as usize]) {
                            *name = id as NameId;
                        }
                    }
                }
                Action::Free { .. } => {}
            }
        }
    }
}
