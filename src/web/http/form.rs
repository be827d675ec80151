//! A form's values, and what is wrong with them.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use super::address::decoded_pairs;
use crate::holdings;

/// Bytes. The largest form, a library's whole settings, is far smaller.
pub const MAX_FORM_BYTES: usize = 2 << 20;
pub const VERSION: &str = "version";

#[derive(Clone, Debug, Default)]
pub struct Form {
    values: HashMap<String, String>,
    /// Each a field's name and the cause, in the user's language.
    pub errors: Vec<(String, String)>,
}

impl Form {
    pub fn parse(body: &[u8]) -> Self {
        Self { values: decoded_pairs(body).collect(), errors: Vec::new() }
    }

    /// As a struct with `#[serde(default)]`, so that a field that was not sent is empty. What a person types stays a
    /// `String` there, to be checked with a message of its own; buttons and lists of choices are enums.
    pub fn read<T: DeserializeOwned>(&self) -> anyhow::Result<T> {
        Ok(serde_html_form::from_str(&serde_html_form::to_string(&self.values)?)?)
    }

    /// As typed, and empty when absent.
    pub fn value(&self, name: impl AsRef<str>) -> &str {
        self.values.get(name.as_ref()).map_or("", String::as_str)
    }

    pub fn trimmed(&self, name: &str) -> String {
        self.value(name).trim().to_owned()
    }

    /// The values of the fields `{start}0`, `{start}1` and so on that were sent, in that order.
    pub fn numbered(&self, start: &str) -> Vec<&str> {
        let numbered =
            self.values.iter().filter_map(|(name, value)| Some((name.strip_prefix(start)?.parse().ok()?, value)));
        let in_order: BTreeMap<usize, _> = numbered.collect();
        in_order.into_values().map(String::as_str).collect()
    }

    /// In the order of their names.
    pub fn fields(&self) -> BTreeMap<&str, &str> {
        self.values.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect()
    }

    /// Notes what is stored as the form is opened. A form that is shown again keeps the version that it began from.
    pub fn begin_from(&mut self, stored: &impl Debug) {
        if !self.is_on(VERSION) {
            self.set(VERSION, version_of(stored));
        }
    }

    /// Whether what is stored has changed since the form was opened. A program may send no version, and always wins.
    pub fn is_stale(&self, stored: &impl Debug) -> bool {
        self.is_on(VERSION) && self.value(VERSION) != version_of(stored)
    }

    pub fn has(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub fn is_on(&self, name: impl AsRef<str>) -> bool {
        !self.value(name).is_empty()
    }

    pub fn set(&mut self, name: impl Into<String>, value: impl ToString) {
        self.values.insert(name.into(), value.to_string());
    }

    pub fn switch(&mut self, name: impl Into<String>, is_on: bool) {
        self.set(name, if is_on { "on" } else { "" });
    }

    pub fn add_error(&mut self, name: &str, cause: impl Into<String>) {
        self.errors.push((name.to_owned(), cause.into()));
    }

    pub fn error(&self, name: impl AsRef<str>) -> Option<&str> {
        self.errors.iter().find(|(field, _)| field == name.as_ref()).map(|(_, cause)| cause.as_str())
    }
}

pub fn version_of(stored: &impl Debug) -> String {
    holdings::version(&format!("{stored:?}"))
}

/// For `#[serde(deserialize_with = "checkbox")]`: ticked when it was sent with any value.
pub fn checkbox<'de, D: Deserializer<'de>>(field: D) -> Result<bool, D::Error> {
    Ok(!String::deserialize(field)?.is_empty())
}

/// For `#[serde(deserialize_with = "present")]`: `Some` when the field was sent, even empty.
pub fn present<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    String::deserialize(field).map(Some)
}
