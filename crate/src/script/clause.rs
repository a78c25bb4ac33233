//! One operation. Its words may come in any order; each must fill a slot or be known to add nothing.

use super::ScriptError;
use super::names::{Names, numbered};
use super::number::Amount;
use super::token::{Kind, Token, at, before};
use super::vocabulary::{Role, Roles, nearest};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verb {
    Alloc,
    Place,
    Free,
    Release,
    End,
}

impl Verb {
    fn of(token: &Token) -> Option<Self> {
        let others = [
            (Role::Place, Self::Place),
            (Role::Free, Self::Free),
            (Role::Release, Self::Release),
            (Role::End, Self::End),
        ];
        let other = others.iter().find(|(role, _)| token.is(*role)).map(|entry| entry.1);
        token.is_any(Roles::VERBS).then_some(other.unwrap_or(Self::Alloc))
    }

    pub fn frees(self) -> bool {
        !matches!(self, Self::Alloc | Self::Place)
    }
}

#[derive(Clone, Default)]
pub(super) struct Clause {
    pub verb: Option<Verb>,
    pub name: Option<String>,
    /// A number that nothing marks as an address.
    pub number: Option<Amount>,
    pub address: Option<Amount>,
    /// The number is said to be a size: "free the 70K block".
    pub number_is_size: bool,
    /// The verb counts pages, which matters once a page has a size.
    pub counts_pages: bool,
}

/// What the clauses of a script remember about each other.
#[derive(Default)]
pub(super) struct Memory {
    /// The allocator that C calls pass first, as in `buddy_alloc(heap0, 4)`.
    pool: Option<String>,
    in_trace: bool,
}

pub(super) fn is_separator(token: &Token) -> bool {
    token.is_mark(",、") || token.is(Role::Then)
}

/// `a ID SIZE` and `f ID`, from the traces of the CS:APP malloc lab.
pub(super) fn read_trace(tokens: &[Token], memory: &mut Memory) -> Option<Clause> {
    let (letter, id) = (tokens.first()?, at(tokens, 1));
    let number = id.integer()?;
    let verb = match tokens.len() {
        3 if letter.spells("a") && tokens[2].is_number() => Verb::Alloc,
        2 if letter.text == "f" || letter.text == "F" && memory.in_trace => Verb::Free,
        _ => return None,
    };
    memory.in_trace = true;
    let name = Some(numbered("id", number));
    Some(Clause { verb: Some(verb), name, number: at(tokens, 2).amount(), ..Clause::default() })
}

struct Filling<'a> {
    tokens: &'a [Token],
    clause: Clause,
    /// The word that gave the name, unless something vouches for it as a name.
    doubtful_name: Option<&'a Token>,
    assigned: bool,
    is_order: bool,
    depth: u32,
}

impl<'a> Filling<'a> {
    fn shape(clause: &Clause) -> (bool, bool) {
        (clause.name.is_some(), clause.number.or(clause.address).is_some())
    }

    /// In `free A, B` and `request 70K, 35K`, the second clause borrows the verb of the first.
    fn borrowed_verb(&self, previous: Option<&Clause>) -> Option<Verb> {
        previous.filter(|previous| !self.assigned && Self::shape(previous) == Self::shape(&self.clause))?.verb
    }

    fn is_complete(&self, previous: Option<&Clause>) -> bool {
        let (named, numbered) = Self::shape(&self.clause);
        match self.clause.verb {
            Some(verb) => numbered || named && verb.frees(),
            None => named && numbered || self.borrowed_verb(previous).is_some(),
        }
    }

    /// Whether the next clause starts here, with or without a comma before it.
    fn ends_at(&self, index: usize) -> bool {
        let (token, next) = (&self.tokens[index], at(self.tokens, index + 1));
        // "A ends, releasing 70K" is one operation.
        let goes_on = self.clause.verb == Some(Verb::End) && Verb::of(next).is_some_and(Verb::frees) && {
            let mut rest = self.tokens[index + 1..].iter().take_while(|token| !is_separator(token));
            !rest.any(|token| {
                token.is_word() && token.roles().is_empty() || token.looks_like_a_name() && token.text.is_ascii()
            })
        };
        self.depth == 0
            && (is_separator(token) && !goes_on
                || token.is_mark("(") && before(self.tokens, index).is_mark(")") && self.clause.name.is_some()
                || token.looks_like_a_name() && next.is_mark("=") && self.clause.name.is_some())
    }

    fn is_article(&self, index: usize) -> bool {
        let (token, next) = (&self.tokens[index], at(self.tokens, index + 1));
        let nouns = const { Roles::of(&[Role::Owner, Role::Thing, Role::Memory]) };
        let is_noun = |token: &Token| token.is_any(nouns) && token.text.is_ascii() || token.spells("request");
        let after = at(self.tokens, index + 2);
        (token.spells("a") || token.spells("an"))
            && !before(self.tokens, index).is(Role::Owner)
            && (next.spells("new")
                || is_noun(next) && after.is_word()
                || next.is(Role::Owner)
                || next.is_number() && (is_noun(after) || self.clause.name.is_some()))
    }

    /// `char *`, `struct Page *`, `(void *)`, and the `heap.` of `heap.alloc(4)`.
    fn is_c_syntax(&self, index: usize) -> bool {
        let (token, next) = (&self.tokens[index], at(self.tokens, index + 1));
        let declares = self.clause.name.is_none() && self.clause.verb.is_none();
        token.is(Role::Type) && declares
            || (declares || self.depth > 0 && self.clause.verb.is_none())
                && (next.is_mark("*") && !next.tight | !at(self.tokens, index + 2).is_mark("*") || token.is(Role::Type))
            || next.is_mark(".") && next.tight && at(self.tokens, index + 2).is_any(Roles::VERBS)
    }

    fn set_name(&mut self, index: usize, name: String) -> Result<(), ScriptError> {
        let (token, previous) = (&self.tokens[index], before(self.tokens, index));
        let vouched = previous.is(Role::Owner) || previous.is(Role::For) || self.depth > 0 && !previous.is_number();
        if self.clause.name.as_ref() == Some(&name) {
            return Ok(());
        } else if token.is_any(const { Roles::of(&[Role::Vacant, Role::Used, Role::Reserved]) }) {
            // In a layout it could not be told from the label.
            return Err(token.error("reserved-name"));
        } else if previous.amount().is_some_and(|amount| amount.unit.is_none() || !token.looks_like_a_name())
            && !vouched
        {
            return Err(token.error("unknown-unit"));
        } else if self.clause.name.is_some() {
            return Err(self.doubtful_name.unwrap_or(token).unexpected());
        }
        self.doubtful_name = (!vouched && !token.looks_like_a_name()).then_some(token);
        self.clause.name = Some(name);
        Ok(())
    }

    fn set_verb(&mut self, token: &Token, verb: Verb) -> Result<(), ScriptError> {
        match self.clause.verb {
            Some(earlier) if earlier.frees() != verb.frees() => return Err(token.error("two-verbs")),
            Some(_) => {}
            None if self.assigned && verb.frees() => return Err(token.error("unexpected")),
            None => self.clause.verb = Some(verb),
        }
        self.clause.counts_pages |=
            token.is(Role::AllocPages) || token.is(Role::AllocOnePage) || token.text.ends_with("pages");
        if token.is(Role::AllocOnePage) {
            self.clause.number = Some(Amount::whole(1, token.place));
        }
        Ok(())
    }

    fn word(&mut self, index: usize, names: &Names, memory: &mut Memory) -> Result<(), ScriptError> {
        let tokens = self.tokens;
        let (token, previous, next) = (&tokens[index], before(tokens, index), at(tokens, index + 1));
        let frees = self.clause.verb.is_some_and(Verb::frees);
        let is_first_argument = previous.is_mark("(&") && next.is_mark(",") && self.clause.verb.is_some();
        // "Free the block allocated to A", "释放A申请的内存".
        let describes_the_block = token.is(Role::Alloc) && (token.text.ends_with("ed") || next.text == "的");
        let stands_alone = next.is_edge() || next.is_mark("),");
        let padding = const { Roles::of(&[Role::Owner, Role::At, Role::Then]) };

        if next.is_mark("=") && self.clause.verb.is_none() && self.clause.name.is_none() {
            self.assigned = true;
            self.set_name(index, token.text.clone())
        } else if is_first_argument
            && (self.assigned || memory.pool.as_ref() == Some(&token.text))
            && !token.text.starts_with("GFP_")
        {
            memory.pool = Some(token.text.clone());
            Ok(())
        } else if frees && stands_alone && self.clause.name.is_none() && names.knows(&token.text) {
            self.set_name(index, token.text.clone())
        } else if token.is(Role::Order) || token.text.trim_start_matches('_').starts_with("GFP_") {
            self.is_order |= token.is(Role::Order) || self.clause.counts_pages && self.clause.number.is_none();
            self.clause.counts_pages |= token.is(Role::Order);
            Ok(())
        } else if self.is_c_syntax(index) || self.is_article(index) || frees && describes_the_block {
            Ok(())
        } else if let Some(verb) = Verb::of(token) {
            self.set_verb(token, verb)
        } else if token.is_any(Roles::PADDING) || token.is_any(padding) || token.is(Role::Pages) && next.is_word() {
            self.clause.number_is_size |= token.is(Role::Size) || token.is(Role::Thing) && previous.is_number();
            Ok(())
        } else if token.roles().is_empty() || token.text.len() == 1 {
            self.set_name(index, token.text.clone())
        } else {
            Err(token.unexpected())
        }
    }

    fn number(&mut self, index: usize, amount: Amount) -> Result<(), ScriptError> {
        let (tokens, token) = (self.tokens, &self.tokens[index]);
        let is_label =
            at(tokens, index + 1).is_mark(":") && at(tokens, index + 2).is_number() && self.clause.verb.is_some();
        if let Some(number) = amount.integer().filter(|_| before(tokens, index).is(Role::Owner) || is_label) {
            return self.set_name(index, numbered("P", number));
        }
        let is_link = |token: &&Token| token.is_mark("=:(") || token.is(Role::For) || token.is(Role::Filler);
        let lead = tokens[..index].iter().rev().take(4).find(|token| !is_link(token));
        let is_address = lead
            .is_some_and(|lead| lead.is_mark("@") || lead.is(Role::At) && !self.assigned | self.clause.verb.is_some());
        if self.clause.verb == Some(Verb::Free) && self.depth > 0 && self.clause.address.is_none() && !is_address {
            // `free(0x10, 16)` gives the address, then the size.
            self.clause.address = self.clause.number.take().filter(|_| self.clause.name.is_none());
        }
        let slot = if is_address { &mut self.clause.address } else { &mut self.clause.number };
        slot.replace(amount).map_or(Ok(()), |_| Err(token.error("two-sizes")))
    }

    fn mark(&mut self, index: usize) -> Result<(), ScriptError> {
        let (token, previous, next) = (&self.tokens[index], before(self.tokens, index), at(self.tokens, index + 1));
        let is_sign = next.is_number() && next.tight && self.clause.verb.is_none() && !self.assigned;
        match token.kind {
            Kind::Mark('(' | '[' | '{') => self.depth += 1,
            Kind::Mark(')' | ']' | '}') => self.depth = self.depth.saturating_sub(1),
            // `A-70K` could be a name, a dash and a request.
            Kind::Mark('-') if is_sign && !(token.tight && previous.is_word()) => {
                self.clause.verb = Some(Verb::Release)
            }
            Kind::Mark('+') if is_sign => self.clause.verb = Some(Verb::Alloc),
            Kind::Mark('-') if next.is_number() => return Err(token.error("negative")),
            _ if token.is_mark(":=,、@*&.|-!") && !(token.is_mark(".") && next.is_number()) => {}
            _ => return Err(token.unexpected()),
        }
        Ok(())
    }

    fn finish(mut self, previous: Option<&Clause>) -> Result<Clause, ScriptError> {
        let first = &self.tokens[0];
        if self.clause.verb.is_none() {
            // With no verb, an unknown word is more likely a misspelt verb or setting than a name.
            if let Some(word) = self.doubtful_name.filter(|word| !self.assigned || nearest(&word.text).is_some()) {
                return Err(word.unexpected());
            }
            let borrowed = self.borrowed_verb(previous);
            if borrowed.is_none() && Self::shape(&self.clause) != (true, true) {
                return Err(first.error("missing-verb"));
            }
            self.clause.verb = borrowed.or(Some(Verb::Alloc));
        }
        if self.is_order {
            self.clause.number = self.clause.number.map(Amount::as_order).transpose()?;
        }
        Ok(self.clause)
    }
}

/// Reads the operation at the start of `tokens`, and returns it with the number of tokens that it took.
pub(super) fn read(
    tokens: &[Token],
    previous: Option<&Clause>,
    names: &Names,
    memory: &mut Memory,
) -> Result<(Clause, usize), ScriptError> {
    let mut filling =
        Filling { tokens, clause: Clause::default(), doubtful_name: None, assigned: false, is_order: false, depth: 0 };
    let mut index = 0;
    while index < tokens.len() && !(filling.is_complete(previous) && filling.ends_at(index)) {
        match tokens[index].kind {
            Kind::Word(_) => filling.word(index, names, memory)?,
            Kind::Number(amount) => filling.number(index, amount)?,
            _ => filling.mark(index)?,
        }
        index += 1;
    }
    // `3,5K` is three and a half K in much of the world. `70,35,80` is a list anywhere.
    let is_tight_comma = |index: usize| {
        let next = at(tokens, index + 1);
        before(tokens, index).integer().is_some() && at(tokens, index).text == "," && next.tight && next.is_number()
    };
    if is_tight_comma(index) && previous.is_none_or(|clause| clause.name.is_some()) && !is_tight_comma(index + 2) {
        return Err(tokens[index].error("ambiguous.comma"));
    }
    Ok((filling.finish(previous)?, index))
}
