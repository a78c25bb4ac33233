//! Writes results as JSON text for `JSON.parse`. It cannot fail, so the code that serde derives has no error paths,
//! which makes it several KB smaller than building JavaScript objects field by field.

use crate::script::push_decimal;
use serde::ser::{self, Impossible, Serialize};

pub(super) fn to_json(value: &impl Serialize) -> String {
    let mut writer = Writer(String::new());
    let Ok(()) = value.serialize(&mut writer);
    writer.0
}

#[derive(Debug)]
enum Never {}

impl std::fmt::Display for Never {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {}
    }
}

impl std::error::Error for Never {}

impl ser::Error for Never {
    fn custom<T>(_: T) -> Self {
        unreachable!("no type of this crate refuses to be serialized")
    }
}

type Done = Result<(), Never>;

struct Writer(String);

impl Writer {
    #[inline(never)]
    fn raw(&mut self, text: &str) -> Done {
        self.0.push_str(text);
        Ok(())
    }

    #[inline(never)]
    fn comma(&mut self) {
        if !matches!(self.0.as_bytes().last(), Some(b'[' | b'{')) {
            self.0.push(',');
        }
    }

    #[inline(never)]
    fn key(&mut self, key: &str) -> Done {
        self.comma();
        ser::Serializer::serialize_str(&mut *self, key)?;
        self.raw(":")
    }
}

/// The parts of serde's data model that no result uses.
macro_rules! unused {
    ($($method:ident$(<$generic:ident>)?($($argument:ty),*) -> $result:ty;)*) => {
        $(fn $method$(<$generic: ?Sized>)?(self, $(_: $argument),*) -> Result<$result, Never> { unreachable!() })*
    };
}

type Name = &'static str;
type Nothing = Impossible<(), Never>;

impl ser::Serializer for &mut Writer {
    type Ok = ();
    type Error = Never;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeStruct = Self;
    type SerializeMap = Nothing;
    type SerializeTupleStruct = Nothing;
    type SerializeTupleVariant = Nothing;
    type SerializeStructVariant = Nothing;

    fn serialize_bool(self, value: bool) -> Done {
        self.raw(if value { "true" } else { "false" })
    }

    fn serialize_u32(self, value: u32) -> Done {
        self.serialize_u64(value.into())
    }

    fn serialize_u64(self, value: u64) -> Done {
        push_decimal(&mut self.0, value);
        Ok(())
    }

    fn serialize_f64(self, value: f64) -> Done {
        self.raw(&value.to_string())
    }

    fn serialize_str(self, text: &str) -> Done {
        self.0.push('"');
        for c in text.chars() {
            if c < ' ' || c == '"' || c == '\\' {
                self.raw("\\u00")?;
                for digit in [c as usize / 16, c as usize % 16] {
                    self.0.push(b"0123456789abcdef"[digit].into());
                }
            } else {
                self.0.push(c);
            }
        }
        self.raw("\"")
    }

    fn serialize_none(self) -> Done {
        self.raw("null")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self, Never> {
        self.raw("[").map(|()| self)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self, Never> {
        self.serialize_seq(None)
    }

    fn serialize_struct(self, _: Name, _: usize) -> Result<Self, Never> {
        self.raw("{").map(|()| self)
    }

    unused! {
        serialize_i8(i8) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> (); serialize_i64(i64) -> ();
        serialize_u8(u8) -> (); serialize_u16(u16) -> (); serialize_f32(f32) -> (); serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> (); serialize_unit() -> (); serialize_unit_struct(Name) -> ();
        serialize_newtype_struct<T>(Name, &T) -> (); serialize_newtype_variant<T>(Name, u32, Name, &T) -> ();
        serialize_map(Option<usize>) -> Nothing; serialize_tuple_struct(Name, usize) -> Nothing;
        serialize_tuple_variant(Name, u32, Name, usize) -> Nothing;
        serialize_struct_variant(Name, u32, Name, usize) -> Nothing;
    }
}

impl ser::SerializeSeq for &mut Writer {
    type Ok = ();
    type Error = Never;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        self.comma();
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.raw("]")
    }
}

impl ser::SerializeTuple for &mut Writer {
    type Ok = ();
    type Error = Never;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        ser::SerializeSeq::serialize_element(self, value)
    }

    fn end(self) -> Done {
        self.raw("]")
    }
}

impl ser::SerializeStruct for &mut Writer {
    type Ok = ();
    type Error = Never;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) -> Done {
        self.key(key)?;
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.raw("}")
    }
}
