//! Numbers and their units: `1,024 KB`, `3.5K`, `0x400`, `2^10`, `2¹⁰`, `4*1024`, `1-Mbyte`, `3 pages`.

use super::cursor::{Cursor, is_han, is_letter};
use super::lexer::{Context, read_word, statements};
use super::token::at;
use super::vocabulary::Role;
use super::{Place, ScriptError};
use crate::heap::ADDRESS_LIMIT;

/// A number as written: `digits / divisor`, times its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Amount {
    digits: u64,
    divisor: u32,
    /// `None` for a bare number. Hex and binary count as written in base units.
    pub unit: Option<u64>,
    pub in_pages: bool,
    /// Its unit is a lone letter after a space, which could also be a block's name.
    pub loose_unit: bool,
    pub place: Place,
}

impl Amount {
    pub fn whole(digits: u64, place: Place) -> Self {
        Self { digits, divisor: 1, unit: None, in_pages: false, loose_unit: false, place }
    }

    pub fn integer(self) -> Option<u64> {
        (self.divisor == 1 && self.unit.is_none() && !self.in_pages).then_some(self.digits)
    }

    /// The value rounded up, and whether it was whole. `bare` is the unit of a number that has none.
    pub fn rounded(self, bare: u64) -> Result<(u64, bool), ScriptError> {
        let divisor = u64::from(self.divisor);
        let scaled = self.digits.checked_mul(self.unit.unwrap_or(bare)).filter(|n| n / divisor < ADDRESS_LIMIT - 1);
        let scaled = scaled.ok_or_else(|| too_large(self.place))?;
        // Only a multiple of a larger unit can be a fraction: there is no such thing as 1.5 bytes.
        // And 1.024K is 1024K to half the world.
        let is_whole = scaled % divisor == 0;
        if !is_whole && (self.unit.unwrap_or(bare) == 1 || divisor == 1000) {
            return Err(self.place.says(message!("fraction")));
        }
        Ok((scaled.div_ceil(divisor), is_whole))
    }

    pub fn exact(self, bare: u64) -> Result<u64, ScriptError> {
        match self.rounded(bare)? {
            (value, true) => Ok(value),
            _ => Err(self.place.says(message!("fraction"))),
        }
    }

    /// `2^self`, for an order.
    pub fn as_order(self) -> Result<Self, ScriptError> {
        let order = self.integer().filter(|order| *order < 53).ok_or_else(|| too_large(self.place))?;
        Ok(Self { digits: 1 << order, ..self })
    }
}

fn too_large(place: Place) -> ScriptError {
    place.says(message!("number-too-large"))
}

/// Appends digits to `value`. `None` means overflow.
fn read_digits(cursor: &mut Cursor, radix: u32, mut value: u64) -> Option<u64> {
    loop {
        if let Some(digit) = cursor.peek().to_digit(radix) {
            value = value.checked_mul(radix.into())?.checked_add(digit.into())?;
        } else if cursor.peek() != '_' || !cursor.ahead(1).is_digit(radix) {
            return Some(value);
        }
        cursor.bump();
    }
}

fn at_thousands_group(cursor: &Cursor) -> bool {
    cursor.peek() == ',' && (1..=3).all(|n| cursor.ahead(n).is_ascii_digit()) && !cursor.ahead(4).is_ascii_digit()
}

/// Reads `1,024`. In a list, `64,128` is two sizes, so there a comma joins only where that makes a power of two or
/// a group starts with 0. No power of two splits at its commas into other powers of two.
fn read_grouped(cursor: &mut Cursor, context: Context) -> Option<u64> {
    let start = cursor.spot.place.column;
    let mut value = read_digits(cursor, 10, 0)?;
    if value == 0 || cursor.spot.place.column - start > 3 {
        return Some(value);
    }
    let (mut probe, mut joined) = (*cursor, value);
    while at_thousands_group(&probe) {
        probe.bump();
        let must_join = context != Context::List || probe.peek() == '0' && !value.is_power_of_two();
        let starts_with_zero = probe.peek() == '0' && joined == value && value < 1000;
        match read_digits(&mut probe, 10, joined) {
            Some(longer) => joined = longer,
            None if must_join => return None,
            None => break,
        }
        if must_join || starts_with_zero || joined.is_power_of_two() {
            (*cursor, value) = (probe, joined);
        }
    }
    Some(value)
}

fn read_exponent(cursor: &mut Cursor) -> Option<u64> {
    let superscript = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c);
    if superscript(cursor.peek()).is_some() {
        let mut exponent = 0u64;
        while let Some(digit) = superscript(cursor.peek()) {
            exponent = exponent.saturating_mul(10).saturating_add(digit as u64);
            cursor.bump();
        }
        return Some(exponent);
    }
    let closer = if cursor.eat("^{") {
        "}"
    } else if cursor.eat("^(") {
        ")"
    } else {
        ""
    };
    if closer.is_empty() && !eat_operator(cursor, &["^", "**"]) {
        return Some(1);
    }
    let exponent = cursor.peek().is_ascii_digit().then(|| read_digits(cursor, 10, 0))??;
    cursor.eat(closer).then_some(exponent)
}

/// Moves past one of `operators` when a number follows it.
fn eat_operator(cursor: &mut Cursor, operators: &[&str]) -> bool {
    let mut probe = *cursor;
    probe.skip_spaces();
    let found = operators.iter().any(|operator| probe.eat(operator));
    probe.skip_spaces();
    let found = found && probe.peek().is_ascii_digit();
    if found {
        *cursor = probe;
    }
    found
}

/// The radix of the number at the cursor, and whether it is written as an assembler does, `1F00H`.
fn read_radix(cursor: &mut Cursor) -> (u32, bool) {
    let radix = match cursor.ahead(1) {
        'x' | 'X' => 16,
        'b' | 'B' => 2,
        _ => 10,
    };
    if radix != 10 && cursor.peek() == '0' && cursor.ahead(2).is_digit(radix) {
        cursor.bump();
        cursor.bump();
        return (radix, false);
    }
    let mut probe = *cursor;
    while probe.peek().is_ascii_hexdigit() {
        probe.bump();
    }
    if probe.eat("H") && !is_letter(probe.peek()) { (16, true) } else { (10, false) }
}

fn read_factor(cursor: &mut Cursor, context: Context) -> Option<Amount> {
    let mut amount = Amount::whole(0, cursor.spot.place);
    let (radix, suffixed) = read_radix(cursor);
    if radix != 10 {
        amount.digits = read_digits(cursor, radix, 0)?;
        amount.unit = Some(1);
        if suffixed {
            cursor.bump();
        }
        return Some(amount);
    }
    amount.digits = read_grouped(cursor, context)?;
    if cursor.peek() == '.' && cursor.ahead(1).is_ascii_digit() {
        cursor.bump();
        let start = cursor.spot.place.column;
        amount.digits = read_digits(cursor, 10, amount.digits)?;
        amount.divisor = 10u32.checked_pow(cursor.spot.place.column - start)?;
    } else if eat_operator(cursor, &["<<"]) {
        amount.digits = amount.digits.checked_mul(2u64.checked_pow(read_digits(cursor, 10, 0)?.try_into().ok()?)?)?;
    } else {
        amount.digits = amount.digits.checked_pow(read_exponent(cursor)?.try_into().ok()?)?;
    }
    Some(amount)
}

/// Takes the words after a number for as long as they are units: `K bytes`, `个页框`, `K pages`.
fn read_unit(cursor: &mut Cursor, amount: &mut Amount) -> Result<(), ScriptError> {
    let mut has_prefix = false;
    loop {
        let mut probe = *cursor;
        let spaced = probe.skip_spaces() | probe.eat("-") | probe.eat("个");
        if !is_letter(probe.peek()) && !is_han(probe.peek()) {
            return Ok(());
        }
        let place = probe.spot.place;
        let (word, roles) = read_word(&mut probe);
        let loose = spaced && word.len() == 1;
        let mut after = probe;
        after.skip_spaces();
        let labels_the_next = matches!(after.peek(), '=' | ':') && after.ahead(1) != '>'
            || probe.peek() == '(' && probe.ahead(1).is_ascii_digit();
        match roles.multiplier() {
            _ if spaced && after.peek() == '=' && labels_the_next => return Ok(()),
            _ if loose && (labels_the_next || has_prefix || amount.unit.is_some()) => return Ok(()),
            Some(1) if has_prefix => {}
            Some(multiplier) if !has_prefix && !amount.in_pages => {
                (amount.unit, amount.loose_unit, has_prefix) = (Some(multiplier), loose, true);
            }
            _ if roles.has(Role::Pages) => amount.in_pages = true,
            // `2x64K` is a product, and `1st` or `5Q` is nothing.
            _ if spaced || is_han(cursor.peek()) || at_times_sign(cursor) => return Ok(()),
            _ => return Err(place.says(message!("unknown-unit", text = super::token::excerpt(&word)))),
        }
        *cursor = probe;
    }
}

pub(super) fn at_times_sign(cursor: &Cursor) -> bool {
    cursor.peek() == 'x' && cursor.ahead(1).is_ascii_digit()
}

pub(super) fn read_amount(cursor: &mut Cursor, context: Context) -> Result<Amount, ScriptError> {
    let place = cursor.spot.place;
    let mut amount = read_factor(cursor, context).ok_or_else(|| too_large(place))?;
    read_unit(cursor, &mut amount)?;
    while context != Context::List && amount.unit.is_none() && eat_operator(cursor, &["*", "x"]) {
        let factor = read_factor(cursor, context).filter(|factor| factor.divisor == 1);
        let digits = factor.and_then(|factor| factor.digits.checked_mul(amount.digits));
        amount.digits = digits.ok_or_else(|| too_large(place))?;
        read_unit(cursor, &mut amount)?;
    }
    Ok(amount)
}

/// Appends a number without the formatting machinery, which a figure's wasm leaves out.
pub(crate) fn push_decimal(text: &mut String, number: u64) {
    if number >= 10 {
        push_decimal(text, number / 10);
    }
    text.push((b'0' + (number % 10) as u8).into());
}

/// One size on its own, as typed into a field.
pub fn read_size(text: &str) -> Result<u64, ScriptError> {
    let tokens = statements(text, Context::Operations)?;
    match (at(&tokens, 0).amount(), tokens.get(1)) {
        (Some(amount), None) => Ok(amount.rounded(1)?.0),
        (Some(_), Some(extra)) => Err(extra.error("unexpected.size")),
        (None, _) => Err(Place { line: 1, column: 1 }.says(message!("missing-size"))),
    }
}
