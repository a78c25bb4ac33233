//! Cuts text into statements of tokens. A statement ends at a line end, a semicolon or a full stop.

use super::ScriptError;
use super::cursor::{Cursor, END, Spot, is_han, is_letter};
use super::number::{at_times_sign, read_amount};
use super::token::{Kind, Token, at, before};
use super::vocabulary::{LONGEST_HAN_WORD, Role, Roles, Vocabulary};

/// Bounds the memory that one endless line can take.
const MAX_TOKENS: usize = 1 << 20;

/// Decides what a comma or a times sign between digits means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Operations,
    /// After an arrow, where a list may yet begin.
    Claim,
    List,
}

const OPENS_A_LIST: Roles =
    Roles::of(&[Role::Layout, Role::FreeList, Role::List, Role::Vacant, Role::Longest, Role::Nodes]);

/// The longest vocabulary word that starts at the cursor. Chinese has no spaces to go by.
fn han_word(cursor: &Cursor) -> Option<(String, Roles)> {
    let mut word: String = (0..LONGEST_HAN_WORD).map(|count| cursor.ahead(count)).collect();
    loop {
        let roles = Vocabulary::get().roles(&word);
        if !roles.is_empty() {
            return Some((word, roles));
        }
        word.pop()?;
    }
}

pub(super) fn read_word(cursor: &mut Cursor) -> (String, Roles) {
    let mut word = String::new();
    if is_han(cursor.peek()) {
        if let Some(known) = han_word(cursor) {
            cursor.eat(&known.0);
            return known;
        }
        while is_han(cursor.peek()) && han_word(cursor).is_none() {
            word.push(cursor.bump());
        }
        return (word, Roles::default());
    }
    word = cursor.take_while(is_letter);
    let roles = Vocabulary::get().roles(&word);
    // `alloc70K` lacks a space, while `req1` and `buddy2_free` are one word.
    let mut probe = *cursor;
    let rest = probe.take_while(|c| is_letter(c) || c.is_ascii_digit());
    if rest.is_empty() || roles.meets(Roles::VERBS) && rest.ends_with(['k', 'K', 'm', 'M', 'b', 'B']) {
        return (word, roles);
    }
    *cursor = probe;
    word += &rest;
    let roles = Vocabulary::get().roles(&word);
    (word, roles)
}

fn probe_past_spaces(mut probe: Cursor) -> char {
    probe.skip_spaces();
    probe.peek()
}

/// A word with what clings to it: `p[0]` is one name, `A's` is `A`, and `buddy_free(` is a verb.
fn read_term(cursor: &mut Cursor, context: Context) -> (String, Roles) {
    let (mut word, mut roles) = read_word(cursor);
    let mut probe = *cursor;
    if roles.is_empty() && context == Context::Operations && probe.eat("[") {
        let index = probe.take_while(|c| c.is_ascii_digit());
        if probe.eat("]") {
            *cursor = probe;
            word = word + "[" + &index + "]";
        }
    }
    cursor.eat("'s");
    if matches!(word.as_str(), "give" | "gives" | "Give") && cursor.eat(" back") {
        roles = Roles::of(&[Role::Release]);
    }
    if roles.is_empty() && word.len() < 64 && probe_past_spaces(*cursor) == '(' {
        roles = Vocabulary::get().verb_in(&word);
    }
    (word, roles)
}

/// Skips spaces and comments, but not the line end after a comment.
fn skip_blanks(cursor: &mut Cursor, previous: &Token) -> Result<(), ScriptError> {
    loop {
        cursor.skip_spaces();
        let place = cursor.spot.place;
        let numbers_an_owner = previous.is(Role::Owner) && cursor.ahead(1).is_ascii_digit();
        if cursor.eat("'") || numbers_an_owner && cursor.eat("#") {
            continue;
        }
        if cursor.peek() == '#' || cursor.eat("//") {
            cursor.take_while(|c| c != '\n');
        }
        if !cursor.eat("/*") {
            return Ok(());
        }
        while !cursor.eat("*/") {
            if cursor.bump() == END {
                return Err(place.says(message!("open-comment")));
            }
        }
    }
}

/// A full stop, unless it belongs to a list marker such as `1.` or `a.`.
fn ends_a_sentence(cursor: &Cursor, tokens: &[Token]) -> bool {
    let first = at(tokens, 0);
    let follows_a_marker = tokens.len() == 1 && (first.is_number() || first.text.len() <= 4);
    cursor.peek() == '.' && matches!(cursor.ahead(1), ' ' | '\n' | END) && !follows_a_marker
}

fn read_mark(cursor: &mut Cursor) -> char {
    if ["-->", "->", "==>", "=>"].iter().any(|arrow| cursor.eat(arrow)) {
        '→'
    } else if cursor.eat("...") || cursor.eat("..") {
        '~'
    } else if cursor.eat(":=") || cursor.eat("<-") || cursor.eat("←") {
        '='
    } else {
        cursor.bump()
    }
}

/// The next statement, which may be empty, or `None` at the end of the text.
pub(super) fn statement(cursor: &mut Cursor, mut context: Context) -> Result<Option<Vec<Token>>, ScriptError> {
    if cursor.peek() == END {
        return Ok(None);
    }
    let mut tokens = Vec::new();
    loop {
        let (previous, end_of_previous) = (before(&tokens, tokens.len()), cursor.spot.byte);
        skip_blanks(cursor, previous)?;
        let (Spot { byte, place }, first) = (cursor.spot, cursor.peek());
        if matches!(first, '\n' | ';' | END) || ends_a_sentence(cursor, &tokens) {
            cursor.bump();
            return Ok(Some(tokens));
        }
        let mut text = String::new();
        let kind = if first.is_ascii_digit() {
            // The first number of a claim stands alone, as in `-> 1,536`, unless something labels it.
            let listed = context == Context::Claim
                && previous.is_mark("=(|,")
                && !before(&tokens, tokens.len() - 1).is_any(Roles::VERBS);
            let amount = read_amount(cursor, if listed { Context::List } else { context })?;
            text = cursor.since(byte).into();
            Kind::Number(amount)
        } else if previous.is_number() && at_times_sign(cursor) {
            text.push(cursor.bump());
            Kind::Mark('*')
        } else if is_letter(first) || is_han(first) {
            let roles;
            (text, roles) = read_term(cursor, context);
            if context == Context::Claim && roles.meets(OPENS_A_LIST) || roles.has(Role::Classes) {
                context = Context::List;
            }
            Kind::Word(roles)
        } else {
            let mark = read_mark(cursor);
            text = cursor.since(byte).into();
            if mark == '→' {
                context = Context::Claim;
            }
            Kind::Mark(mark)
        };
        if tokens.len() == MAX_TOKENS {
            return Err(place.says(message!("line-too-long")));
        }
        tokens.push(Token { kind, text, place, bytes: byte..cursor.spot.byte, tight: byte == end_of_previous });
    }
}

/// All of a short text as one run of tokens, with `|` where one statement ends and the next begins.
pub(super) fn statements(text: &str, context: Context) -> Result<Vec<Token>, ScriptError> {
    let (mut cursor, mut all) = (Cursor::new(text, Spot::start_of_line(1)), Vec::<Token>::new());
    while let Some(tokens) = statement(&mut cursor, context)? {
        if let (Some(first), false) = (tokens.first(), all.is_empty()) {
            all.push(Token { kind: Kind::Mark('|'), ..first.clone() });
        }
        all.extend(tokens);
        if all.len() > MAX_TOKENS {
            return Err(cursor.spot.place.says(message!("line-too-long")));
        }
    }
    Ok(all)
}
