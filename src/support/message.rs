//! Something to tell a user, not yet in any language: the id of a Fluent message, with its arguments.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    pub id: Cow<'static, str>,
    pub arguments: Vec<(Cow<'static, str>, String)>,
}

/// `message!("read-field-bounds", tag = tag)`
macro_rules! message {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::support::message::Message {
            id: $id.into(),
            arguments: vec![$((stringify!($name).into(), $crate::support::message::excerpt(&$value.to_string()))),*],
        }
    };
}
pub(crate) use message;

/// Enough of a value from a file to recognise it, and nothing that a terminal would act on.
pub fn excerpt(value: &str) -> String {
    let printable = |character: char| if character.is_control() { '\u{fffd}' } else { character };
    value.trim().chars().take(160).map(printable).collect()
}
