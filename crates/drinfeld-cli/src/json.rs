//! The JSON values of a batch, as the texts of flags. A list is never held as a tree.

use std::fmt;

use serde::de::{Deserializer as _, Error, SeqAccess, Visitor};
use serde_json::value::RawValue;

/// The text of a string, a number, a switch or a list of those.
pub(crate) fn flag_text(value: &RawValue) -> Option<String> {
    if !is_list(value) {
        return scalar_text(value);
    }
    serde_json::Deserializer::from_str(value.get()).deserialize_seq(ListText).ok()
}

/// The same for a list of rows.
pub(crate) fn matrix_text(value: &RawValue) -> Option<String> {
    let Ok(rows) = serde_json::from_str::<Vec<&RawValue>>(value.get()) else {
        return flag_text(value);
    };
    Some(rows.into_iter().map(flag_text).collect::<Option<Vec<_>>>()?.join("\n"))
}

pub(crate) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn scalar_text(value: &RawValue) -> Option<String> {
    let text = value.get();
    match text.as_bytes() {
        [b'"', ..] => serde_json::from_str(text).ok(),
        b"null" | [b'[' | b'{', ..] => None,
        _ => {
            // A data frame writes 5.0 in a column with gaps. A longer float may have been rounded.
            let whole =
                text.strip_suffix(".0").filter(|digits| digits.len() <= f64::DIGITS as usize);
            Some(whole.unwrap_or(text).to_owned())
        }
    }
}

struct ListText;

impl<'de> Visitor<'de> for ListText {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<String, A::Error> {
        // The last entry has a comma too, so that a lone `2 z` is one entry.
        let mut text = "[".to_owned();
        while let Some(entry) = entries.next_element()? {
            text += &scalar_text(entry).ok_or_else(|| A::Error::custom("not an entry"))?;
            text += ", ";
        }
        Ok(text + "]")
    }
}
