//! List markers and labels that only number a line: `•`, `1.`, `(a)`, `iv)`, `①`, `Step 3:`, `t2:`, `第1步`.

use super::token::{Kind, Token, at};
use super::vocabulary::{Role, Roles};

fn is_bullet(token: &Token) -> bool {
    token.is_mark("·*>|") || matches!(token.kind, Kind::Mark('①'..='⒛' | '❶'..='➓'))
}

fn is_counter(token: &Token) -> bool {
    let text = token.text.as_str();
    let made_of = |letters: &str| text.chars().all(|c| letters.chars().any(|letter| letter == c));
    token.integer().is_some()
        || token.is_word() && (text.len() == 1 || made_of("ivx") || made_of("一二三四五六七八九十"))
}

/// The length of the marker at the start of `tokens`. `ordinal` is the number of the next operation.
fn marker_length(tokens: &[Token], ordinal: u64) -> usize {
    let [first, second, third, fourth] = [0, 1, 2, 3].map(|index| at(tokens, index));
    // In `A) 70K` the letter is the name. In `A) request 70K` it is not needed as one.
    let counts = |token: &Token, rest: usize| {
        is_counter(token) && (token.is_number() || tokens.iter().skip(rest).any(Token::is_word))
    };
    let is_time = |token: &Token| {
        let digits = token.text.get(1..).unwrap_or_default();
        token.text.bytes().next().is_some_and(|t| t | 0x20 == b't') && digits.bytes().all(|b| b.is_ascii_digit())
    };
    let names_another = |from: usize| tokens.iter().skip(from).any(Token::looks_like_a_name);

    if is_bullet(first) || first.is_mark("-+") && !(second.tight && second.is_number()) {
        1
    } else if first.is_mark("([") && counts(second, 3) && third.is_mark(")]") {
        3
    } else if counts(first, 2) && second.is_mark(".)、")
        || first.integer().is_some() && (second.is_mark(":|") || second.is_mark("-") && third.is_word())
    {
        2
    } else if first.is(Role::Step)
        && (second.integer().is_some() || second.text.chars().all(|c| "一二三四五六七八九十步".contains(c)))
        && !second.is_edge()
    {
        let unit = usize::from(third.spells("步"));
        2 + unit + usize::from(at(tokens, 2 + unit).is_mark(":,.)-"))
    } else if is_time(first) && second.is_mark("=") && third.is_number() && fourth.is_mark(":") {
        4
    } else if is_time(first) && first.text.len() > 1 && second.is(Role::Step) {
        2 + usize::from(third.is_mark(":,"))
    } else if is_time(first) && first.text.len() > 1 && second.is_mark(":") {
        // `T1: request 70K` may be a thread's request; `t1:` is a moment.
        if names_another(2) || first.text.starts_with('t') && third.is_any(Roles::VERBS) { 2 } else { 0 }
    } else {
        usize::from(
            first.integer() == Some(ordinal) && second.is_word() && !third.is_edge() && !second.is_any(Roles::PADDING),
        )
    }
}

pub(super) fn strip(mut tokens: &[Token], ordinal: u64) -> &[Token] {
    // A bullet, a number and a time at most.
    for _ in 0..3 {
        tokens = &tokens[marker_length(tokens, ordinal)..];
    }
    tokens
}

/// Within a line, only a marker that cannot be a size or a name counts: `(2)`, `(b)` or `②`.
pub(super) fn strip_bracketed(tokens: &[Token]) -> &[Token] {
    let first = at(tokens, 0);
    let length = if is_bullet(first) || first.is_mark("(") { marker_length(tokens, 0) } else { 0 };
    if length < tokens.len() { &tokens[length..] } else { tokens }
}
