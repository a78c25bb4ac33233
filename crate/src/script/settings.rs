//! Settings: reading them, and the units that they give to every later number.

use super::number::Amount;
use super::token::{Kind, Token, at};
use super::vocabulary::{Role, Roles};
use super::{Place, ScriptError};
use crate::heap::ADDRESS_LIMIT;
use crate::{Config, Keep, Policy};
use serde::Serialize;

/// What a script states, in base units.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Settings {
    pub memory: u64,
    pub min: Option<u64>,
    pub policy: Option<Policy>,
    pub keep: Option<Keep>,
    pub header: u64,
    pub base: u64,
    /// The size of a page, for requests in pages and for the slab allocator.
    #[serde(skip)]
    pub page: Option<u64>,
    #[serde(skip)]
    pub partition: Option<u64>,
    #[serde(skip)]
    pub classes: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Min,
    Policy,
    Keep,
    Header,
    Base,
    Partition,
    Classes,
    Unit,
    Page,
    Memory,
}

/// Most specific first: "minimum block size of the memory" is about the minimum.
const KEYS: [(Key, Role, &str); 10] = [
    (Key::Min, Role::Min, "min"),
    (Key::Policy, Role::Policy, "policy"),
    (Key::Keep, Role::Keep, "keep"),
    (Key::Header, Role::Header, "header"),
    (Key::Base, Role::Base, "base"),
    (Key::Partition, Role::Partition, "partition"),
    (Key::Classes, Role::Classes, "classes"),
    (Key::Unit, Role::Unit, "unit"),
    (Key::Page, Role::Pages, "page"),
    (Key::Memory, Role::Memory, "memory"),
];

impl Key {
    pub fn name(self) -> &'static str {
        KEYS[self as usize].2
    }

    /// The setting that a clause is about, or `None` for an operation.
    pub fn of(tokens: &[Token]) -> Option<Self> {
        let has = |role| tokens.iter().any(|token| token.is(role));
        let verb = tokens.iter().position(|token| token.is_any(Roles::VERBS));
        let is_article = |token: &Token| token.spells("a") && tokens.len() > 4;
        let names_a_block = tokens.iter().any(|token| {
            token.is(Role::Owner) || token.looks_like_a_name() && token.roles().is_empty() && !is_article(token)
        });
        let assigns = verb.is_some_and(|verb| tokens[..verb].iter().any(|token| token.is_mark("=.")));
        // `free base` frees a block of that name.
        if names_a_block || assigns || verb == Some(0) && !at(tokens, 0).spells("allocation") && !has(Role::Policy) {
            return None;
        }
        match KEYS.iter().find(|(_, role, _)| has(*role)).map(|entry| entry.0) {
            Some(Key::Page | Key::Memory) if verb.is_some() && !has(Role::System) => None,
            None if has(Role::System) || verb.is_none() && has(Role::Size) => Some(Key::Memory),
            None if verb.is_none() && tokens[0].text.starts_with("start") && has(Role::At) => Some(Key::Base),
            key => key,
        }
    }
}

/// One setting as written. Its numbers wait for `unit` and `page`, which may come later.
pub(super) struct Stated {
    pub key: Key,
    pub place: Place,
    pub bytes: std::ops::Range<usize>,
    amounts: Vec<Amount>,
    /// The value of `policy`, `keep` or `unit`.
    choice: u64,
}

impl Stated {
    pub fn read(key: Key, tokens: &[Token]) -> Result<Self, ScriptError> {
        let first = &tokens[0];
        let bytes = first.bytes.start..tokens[tokens.len() - 1].bytes.end;
        let (mut amounts, mut choice) = (Vec::new(), None);
        let choices: &[Role] = match key {
            Key::Policy => &[Role::BestFit, Role::Lifo, Role::Fifo, Role::Leftmost],
            Key::Keep => &[Role::Lower, Role::Upper],
            _ => &[],
        };
        let harmless = const { Roles::of(&[Role::System, Role::Alloc, Role::At, Role::Unit, Role::Pages]) };
        for (index, token) in tokens.iter().enumerate() {
            let chosen = match key {
                Key::Unit if index > 0 && token.is(Role::Pages) => Some(1),
                Key::Unit if index > 0 && token.is_word() => token.roles().multiplier(),
                Key::Unit => token.amount().map(|amount| amount.exact(1)).transpose()?.filter(|unit| *unit > 0),
                _ => choices.iter().position(|role| token.is(*role)).map(|position| position as u64),
            };
            match token.kind {
                _ if chosen.is_some() && choice.is_none() => choice = chosen,
                _ if chosen.is_some() => return Err(token.error("unexpected")),
                Kind::Number(amount) if amounts.is_empty() || key == Key::Classes => amounts.push(amount),
                Kind::Number(_) => return Err(token.error("two-sizes")),
                Kind::Mark('-') if at(tokens, index + 1).is_number() => return Err(token.error("negative")),
                _ if token.is_mark(":=()-,、") || token.spells("a") || token.is(KEYS[key as usize].1) => {}
                _ if token.is_any(Roles::PADDING) || token.is_any(harmless) => {}
                _ if !choices.is_empty() => return Err(token.place.says(bad_value(key))),
                _ => return Err(token.unexpected()),
            }
        }
        let is_choice = matches!(key, Key::Policy | Key::Keep | Key::Unit);
        if is_choice != amounts.is_empty() || is_choice != choice.is_some() {
            return Err(first.place.says(bad_value(key)));
        }
        Ok(Self { key, place: first.place, bytes, amounts, choice: choice.unwrap_or(0) })
    }

    pub fn memory(memory: u64) -> Self {
        let mut amount = Amount::whole(memory, Place::default());
        amount.unit = Some(1);
        Self { key: Key::Memory, place: Place::default(), bytes: 0..0, amounts: vec![amount], choice: 0 }
    }
}

fn bad_value(key: Key) -> crate::Message {
    match key {
        Key::Policy => message!("bad-setting.policy"),
        Key::Keep => message!("bad-setting.keep"),
        Key::Unit => message!("bad-setting.unit"),
        _ => message!("bad-setting", setting = key.name()),
    }
}

/// Turns numbers as written into base units.
#[derive(Clone, Copy)]
pub(super) struct Units {
    /// What a bare number counts.
    pub bare: u64,
    pub page: Option<u64>,
    /// Memory is given in pages of no stated size, so a page is the base unit.
    pub counts_pages: bool,
    /// Memory is written with K, M or G.
    pub memory_unit: u64,
}

impl Units {
    pub const PLAIN: Self = Self { bare: 1, page: None, counts_pages: false, memory_unit: 1 };

    /// A request's size, rounded up, and whether it was whole.
    pub fn rounded(&self, mut amount: Amount) -> Result<(u64, bool), ScriptError> {
        let in_bytes = !amount.in_pages && amount.unit.is_some_and(|unit| unit > 1);
        match self.page {
            Some(page) if amount.in_pages => amount.unit = Some(page.saturating_mul(amount.unit.unwrap_or(1))),
            None if amount.in_pages && self.memory_unit > 1 && !self.counts_pages || in_bytes && self.counts_pages => {
                return Err(amount.place.says(message!("page-size-missing")));
            }
            _ => {}
        }
        amount.rounded(if amount.in_pages { 1 } else { self.bare })
    }

    pub fn exact(&self, amount: Amount) -> Result<u64, ScriptError> {
        match self.rounded(amount)? {
            (value, true) => Ok(value),
            _ => Err(amount.place.says(message!("fraction"))),
        }
    }
}

pub(super) fn find(stated: &[Stated], key: Key) -> Option<&Stated> {
    stated.iter().find(|setting| setting.key == key)
}

/// Settles the settings, once the last of them has been read. Memory is 0 if none is stated.
pub(super) fn resolve(stated: &[Stated]) -> Result<(Settings, Units), ScriptError> {
    let amount = |key| find(stated, key).map(|setting| setting.amounts[0]);
    let bare = find(stated, Key::Unit).map_or(1, |unit| unit.choice);
    let page = amount(Key::Page).map(|page| page.exact(bare)).transpose()?;
    let memory = amount(Key::Memory);
    let counts_pages = page.is_none() && memory.is_some_and(|memory| memory.in_pages);
    let units = Units { bare, page, counts_pages, memory_unit: memory.and_then(|memory| memory.unit).unwrap_or(1) };

    let mut settings = Settings { page, ..Settings::default() };
    for setting in stated {
        let fail = |message| Err(setting.place.says(message));
        let mut value = setting.choice;
        for amount in &setting.amounts {
            let previous = std::mem::replace(&mut value, units.exact(*amount)?);
            if value == 0 && !matches!(setting.key, Key::Header | Key::Base) {
                return fail(bad_value(setting.key));
            } else if setting.key == Key::Classes && value <= previous {
                return fail(message!("bad-setting.classes"));
            } else if setting.key == Key::Classes {
                settings.classes.push(value);
            }
        }
        match setting.key {
            Key::Min if !value.is_power_of_two() => return fail(message!("bad-min-block", min = value)),
            Key::Page if !value.is_power_of_two() => return fail(message!("not-power-of-two", size = value)),
            Key::Min => settings.min = Some(value),
            Key::Memory => settings.memory = value,
            Key::Policy => settings.policy = Some(Policy::ALL[value as usize]),
            Key::Keep => settings.keep = Some(Keep::ALL[value as usize]),
            Key::Header => settings.header = value,
            Key::Base => settings.base = value,
            Key::Partition => settings.partition = Some(value),
            Key::Classes | Key::Unit | Key::Page => {}
        }
        if settings.base + settings.memory >= ADDRESS_LIMIT {
            return fail(message!("number-too-large"));
        }
    }
    Ok((settings, units))
}

impl Settings {
    /// With no `min`, the tree is only as deep as `finest` and the end of memory need.
    pub(super) fn config(&self, finest: u64) -> Config {
        let implied = finest.min(1 << self.memory.trailing_zeros());
        Config {
            memory: self.memory,
            min_block: self.min.unwrap_or(implied),
            policy: self.policy.unwrap_or_default(),
            keep: self.keep.unwrap_or_default(),
        }
    }
}
