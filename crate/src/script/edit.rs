//! Changes one setting in a script's text, and leaves the rest as its author wrote it.

use super::settings::Key;
use super::{Options, Reader};

/// `restate(text, "policy", "lifo")`. An empty value removes the setting.
pub fn restate(text: &str, setting: &str, value: &str) -> String {
    let Ok(mut reader) = Reader::new(text.into(), &Options::default()) else { return text.into() };
    // The settings before an unreadable line are still worth finding.
    while reader.ops.is_empty() && reader.advance(1).is_ok_and(|progress| progress < 1.0) {}
    let line = if value.is_empty() { String::new() } else { format!("{setting} {value}") };
    let end_of_line = |from: usize| text[from..].find(['\n', '\r']).map_or(text.len(), |length| from + length);

    if let Some(stated) = reader.stated.iter().find(|stated| stated.key.name() == setting) {
        let (head, tail) = (&text[..stated.bytes.start], &text[stated.bytes.end..]);
        let empties_its_line = line.is_empty() && (head.is_empty() || head.ends_with('\n'));
        let tail =
            if empties_its_line { tail.strip_prefix("\r\n").or(tail.strip_prefix('\n')).unwrap_or(tail) } else { tail };
        return format!("{head}{line}{tail}");
    }
    let first_operation = reader.ops.first().map_or(u32::MAX, |op| op.place.line);
    match reader.stated.iter().rfind(|stated| stated.place.line < first_operation) {
        _ if line.is_empty() => text.into(),
        Some(last) if setting != Key::Memory.name() => {
            let (head, tail) = text.split_at(end_of_line(last.bytes.end));
            format!("{head}\n{line}{tail}")
        }
        _ => format!("{line}\n{text}"),
    }
}
