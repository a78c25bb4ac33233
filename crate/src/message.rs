//! What the crate has to say, before it is put into a language.
//!
//! Errors, notices, explanations and mistakes share this one shape, so the front end needs only a table of
//! sentences per language, and the wasm carries no prose and no formatting code.

use serde::Serialize;

/// A number or a piece of the user's text that a sentence mentions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Value {
    Number(u64),
    Text(String),
}

/// A stable code, such as `double-free`, with the values that its sentence needs.
///
/// A code may have a variant after a dot: `lost-block.name` is one way to word `lost-block`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Message {
    pub key: &'static str,
    pub values: Vec<(&'static str, Value)>,
}

impl Message {
    #[inline(never)]
    pub(crate) fn new(key: &'static str) -> Self {
        Self { key, values: Vec::new() }
    }

    pub(crate) fn with(self, name: &'static str, value: impl Into<Value>) -> Self {
        self.with_value(name, value.into())
    }

    #[inline(never)]
    fn with_value(mut self, name: &'static str, value: Value) -> Self {
        // A wild claim can add up to more than JavaScript can hold; the sentence only needs it to be huge.
        let value = match value {
            Value::Number(number) => Value::Number(number.min(crate::heap::ADDRESS_LIMIT - 1)),
            text => text,
        };
        self.values.push((name, value));
        self
    }

    /// The key without its variant.
    pub fn code(&self) -> &'static str {
        self.key.split('.').next().unwrap_or(self.key)
    }

    pub fn number(&self, name: &str) -> Option<u64> {
        self.values.iter().find_map(|entry| match entry {
            (key, Value::Number(number)) if *key == name => Some(*number),
            _ => None,
        })
    }
}

impl From<u64> for Value {
    fn from(number: u64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// `message!("overlap", address = 128, name)` builds a [`Message`]; a lone `name` is short for `name = name`.
macro_rules! message {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($key:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::Message::new($key)$(.with(stringify!($name), message!(@value $name $($value)?)))*
    };
}

/// For logs and plain Rust programs: `inside-block (address 70, start 0, size 128)`.
impl std::fmt::Display for Message {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.key)?;
        for (index, (name, value)) in self.values.iter().enumerate() {
            out.write_str(if index == 0 { " (" } else { ", " })?;
            match value {
                Value::Number(number) => write!(out, "{name} {number}")?,
                Value::Text(text) => write!(out, "{name} {text:?}")?,
            }
        }
        out.write_str(if self.values.is_empty() { "" } else { ")" })
    }
}
