//! Reads a script statement by statement, so that a page can show progress and stay responsive.

use super::clause::{self, Clause, Verb, is_separator};
use super::cursor::{Cursor, Spot};
use super::lexer::{Context, statement};
use super::names::{Names, UNNAMED};
use super::number::Amount;
use super::settings::{self, Key, Stated, Units};
use super::token::{Token, at};
use super::vocabulary::{Role, Roles};
use super::{
    Action, Located, MAX_OPERATIONS, MAX_TEXT, Op, Place, Script, ScriptError, Settings, Target, claim, marker, notice,
};

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// Settings that win over the script's own, one per line, such as the flags of a command.
    pub overrides: &'a str,
    /// The memory of a script that states none.
    pub default_memory: Option<u64>,
}

pub struct Reader {
    text: String,
    spot: Spot,
    default_memory: Option<u64>,
    pub(super) stated: Vec<Stated>,
    /// Set by the first operation, after which no setting may come.
    resolved: Option<(Settings, Units)>,
    /// Lines of a lone number, which only the header of a trace may have.
    trace_header: Vec<Token>,
    memory: clause::Memory,
    names: Names,
    pub(super) ops: Vec<Op>,
    notices: Vec<Located>,
    /// The smallest and the largest unit that a request was written in.
    request_units: (u64, u64),
}

/// `request 70K -> request 35K` is a chain of operations. `request 70K -> allocate 128K` and `-> free 64K` could be
/// answers, so they are not.
fn is_chained_operation(statement: &[Token], part: &[Token]) -> bool {
    let request_verb =
        |tokens: &[Token]| tokens.iter().find(|token| token.is(Role::Alloc)).map(|verb| verb.text.to_ascii_lowercase());
    let may_be_a_list = at(part, 0).spells("free") && !at(part, 1).is_word() && !at(part, 1).is_mark("(@");
    part.iter().any(|token| token.is_any(Roles::VERBS))
        && request_verb(part).is_none_or(|verb| Some(verb) == request_verb(statement))
        && claim::keyword(part).is_none()
        && !part.iter().any(|token| token.is(Role::List))
        && !may_be_a_list
}

impl Reader {
    pub fn new(text: String, options: &Options) -> Result<Self, ScriptError> {
        if text.len() > MAX_TEXT {
            return Err(Place { line: 1, column: 1 }.says(message!("text-too-long")));
        }
        let mut reader = Self {
            text: String::new(),
            spot: Spot::start_of_line(1),
            default_memory: options.default_memory,
            stated: Vec::new(),
            resolved: None,
            trace_header: Vec::new(),
            memory: clause::Memory::default(),
            names: Names::default(),
            ops: Vec::new(),
            notices: Vec::new(),
            request_units: (u64::MAX, 0),
        };
        for line in options.overrides.lines() {
            let tokens =
                statement(&mut Cursor::new(line, Spot::start_of_line(0)), Context::Operations)?.unwrap_or_default();
            let key = Key::of(tokens.get(..1).unwrap_or_default()).ok_or_else(|| at(&tokens, 0).unexpected())?;
            reader.state(Stated::read(key, &tokens)?)?;
        }
        reader.text = text;
        Ok(reader)
    }

    /// Reads up to `statements` more. Returns the share of the text that has been read, exactly 1 at the end.
    pub fn advance(&mut self, statements: usize) -> Result<f64, ScriptError> {
        for _ in 0..statements {
            let mut cursor = Cursor::new(&self.text, self.spot);
            let Some(tokens) = statement(&mut cursor, Context::Operations)? else { return Ok(1.0) };
            self.spot = cursor.spot;
            self.read_statement(&tokens)?;
        }
        Ok(self.spot.byte as f64 / (self.text.len() + 1) as f64)
    }

    pub fn finish(mut self) -> Result<Script, ScriptError> {
        self.advance(usize::MAX)?;
        self.refuse_lone_numbers()?;
        let units = self.units()?;
        let settings = self.resolved.take().map(|resolved| resolved.0).unwrap_or_default();
        let start = self.ops.first().map_or(Place { line: 1, column: 1 }, |op| op.place);
        if settings.memory == 0 {
            return Err(start.says(message!("missing-memory")));
        }
        self.names.settle(&mut self.ops);

        // The smallest request decides how deep the tree goes, so a tree that is too deep is its fault.
        let (mut finest, mut culprit) = (u64::MAX, start);
        for op in &self.ops {
            if let Action::Alloc { size, .. } = op.action
                && (size + settings.header).next_power_of_two() < finest
            {
                (finest, culprit) = ((size + settings.header).next_power_of_two(), op.place);
            }
        }
        let config = settings.config(finest);
        let culprit = settings::find(&self.stated, Key::Min).map_or(culprit, |min| min.place);
        config.validate().map_err(|error| culprit.says(error.message(0)))?;

        let (smallest, largest) = self.request_units;
        if units.memory_unit > 1
            && largest == 1
            && !units.counts_pages
            && settings::find(&self.stated, Key::Unit).is_none()
        {
            notice(&mut self.notices, start, message!("bare-requests"));
        }
        Ok(Script {
            settings,
            config,
            ops: self.ops,
            names: self.names.list,
            notices: self.notices,
            request_unit: if largest == 0 { 1 } else { smallest.max(1) },
            states_memory: self.default_memory.is_none(),
            uses_suffixes: units.memory_unit.max(units.bare).max(largest) > 1,
        })
    }

    fn units(&mut self) -> Result<Units, ScriptError> {
        if let Some((_, units)) = self.resolved {
            return Ok(units);
        }
        self.default_memory = self.default_memory.filter(|_| settings::find(&self.stated, Key::Memory).is_none());
        self.stated.extend(self.default_memory.map(Stated::memory));
        Ok(self.resolved.insert(settings::resolve(&self.stated)?).1)
    }

    fn refuse_lone_numbers(&self) -> Result<(), ScriptError> {
        self.trace_header.first().map_or(Ok(()), |number| Err(number.error("missing-verb")))
    }

    fn read_statement(&mut self, tokens: &[Token]) -> Result<(), ScriptError> {
        let tokens = marker::strip(tokens, self.ops.len() as u64 + 1);
        if tokens.len() == 1 && tokens[0].integer().is_some() && self.ops.is_empty() && self.trace_header.len() < 4 {
            self.trace_header.push(tokens[0].clone());
            return Ok(());
        }
        if tokens.is_empty() {
            return Ok(());
        }
        let mut parts = tokens.split(|token| token.is_mark("→"));
        self.read_clauses(parts.next().unwrap_or_default())?;

        let mut claims = Vec::new();
        for (part, arrow) in parts.zip(tokens.iter().filter(|token| token.is_mark("→"))) {
            if self.ops.is_empty() {
                return Err(arrow.error("unexpected"));
            } else if cfg!(all(feature = "wasm", not(feature = "wasm-full"))) {
                // Figures draw no claims, so their wasm cannot read any. The page then loads the full one.
                return Err(arrow.error("needs-full"));
            }
            let known = claims.len();
            if let Err(error) = claim::read(part, arrow, &self.units()?, &mut claims) {
                if known > 0 || !is_chained_operation(tokens, part) {
                    return Err(error);
                }
                claims.clear();
                self.read_clauses(part)?;
            }
        }
        // A line that starts with an arrow goes on with the claims of the line before.
        if let (Some(op), false) = (self.ops.last_mut(), claims.is_empty()) {
            let mut all = std::mem::take(&mut op.claims).into_vec();
            all.append(&mut claims);
            op.claims = all.into();
        }
        Ok(())
    }

    fn read_clauses(&mut self, mut tokens: &[Token]) -> Result<(), ScriptError> {
        if let Some(clause) = clause::read_trace(tokens, &mut self.memory) {
            if self.trace_header.len() == 4 {
                notice(&mut self.notices, self.trace_header[0].place, message!("trace-header"));
                self.trace_header.clear();
            }
            return self.push(&clause, &tokens[0]);
        }
        let mut previous = None;
        while let Some(first) = tokens.first() {
            // `next = malloc(8)` starts with a name, not with a separator.
            let separates = |index: &usize| is_separator(&tokens[*index]) && !at(tokens, index + 1).is_mark("=");
            let first_part = &tokens[..(0..tokens.len()).find(separates).unwrap_or(tokens.len())];
            let taken = if first_part.is_empty() {
                1
            } else if let Some(key) = Key::of(first_part) {
                let part = if key == Key::Classes { tokens } else { first_part };
                self.state(Stated::read(key, part)?)?;
                part.len()
            } else {
                let unmarked = if previous.is_some() { marker::strip_bracketed(tokens) } else { tokens };
                let (clause, taken) = clause::read(unmarked, previous.as_ref(), &self.names, &mut self.memory)?;
                self.push(&clause, first)?;
                previous = Some(clause);
                taken + tokens.len() - unmarked.len()
            };
            tokens = &tokens[taken..];
        }
        Ok(())
    }

    fn state(&mut self, setting: Stated) -> Result<(), ScriptError> {
        let about = |key| message!(key, setting = setting.key.name());
        match settings::find(&self.stated, setting.key) {
            _ if self.resolved.is_some() => return Err(setting.place.says(about("late-setting"))),
            Some(flag) if flag.place.line == 0 => notice(&mut self.notices, setting.place, about("overridden")),
            Some(_) => return Err(setting.place.says(about("repeated-setting"))),
            None => self.stated.push(setting),
        }
        Ok(())
    }

    fn size(&mut self, mut amount: Amount, clause: &Clause) -> Result<u64, ScriptError> {
        let units = self.units()?;
        amount.in_pages |= clause.counts_pages && units.page.is_some() && amount.unit.is_none();
        let (size, is_whole) = units.rounded(amount)?;
        if !is_whole {
            notice(&mut self.notices, amount.place, message!("rounded-fraction", size));
        }
        // An explicit `bytes` or `pages` shows that the author has not forgotten a K. It counts as 0 here.
        let unit = match amount.unit {
            _ if amount.in_pages => 0,
            Some(1) => 0,
            unit => unit.unwrap_or(units.bare),
        };
        let (smallest, largest) = self.request_units;
        self.request_units = (smallest.min(unit), largest.max(unit));
        Ok(size)
    }

    fn push(&mut self, clause: &Clause, first: &Token) -> Result<(), ScriptError> {
        self.refuse_lone_numbers()?;
        if self.ops.len() == MAX_OPERATIONS {
            return Err(first.error("too-many-operations"));
        }
        let units = self.units()?;
        let address = clause.address.map(|address| units.exact(address)).transpose()?;
        let verb = clause.verb.unwrap_or(Verb::Alloc);
        let name = clause.name.as_ref().map(|name| self.names.id(name, !verb.frees()));
        let is_address = verb == Verb::Free && name.is_none() && address.is_none() && !clause.number_is_size;
        let number = match clause.number {
            Some(amount) if is_address => Some(units.exact(amount)?),
            Some(amount) => Some(self.size(amount, clause)?),
            None => None,
        };
        let free = |target, size| Action::Free { target, size };
        let action = match (verb, name, address, number) {
            (Verb::Alloc, _, Some(_), _) => return Err(first.error("address-in-request")),
            (Verb::Place, _, None, _) => return Err(first.error("missing-address")),
            (Verb::Alloc | Verb::Place, _, _, None) => return Err(first.error("missing-size")),
            (Verb::Alloc | Verb::Place, name, at, Some(size)) => {
                Action::Alloc { name: name.unwrap_or(UNNAMED), size, at }
            }
            (_, Some(_), Some(_), _) => return Err(first.error("ambiguous.target")),
            (_, Some(name), None, size) => free(Target::Name(name), size),
            (_, None, Some(address), size) => free(Target::Address { address, marked: true }, size),
            (_, None, None, Some(address)) if is_address => free(Target::Address { address, marked: false }, None),
            (Verb::Free | Verb::Release, None, None, Some(size)) => free(Target::Requested(size), None),
            _ => return Err(first.error("missing-target")),
        };
        self.ops.push(Op { action, place: first.place, claims: Box::default() });
        Ok(())
    }
}
