//! The desk's form, which carries all that the desk remembers from one scan to the next.

use std::fmt;

use serde::Deserialize;

use super::modes::Mode;
use crate::availability::UnitId;
use crate::db::{MemberId, ReservationId};
use crate::web::http::form::checkbox;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct DeskForm {
    /// What was scanned or typed.
    pub entry: String,
    pub act: Button,
    #[serde(deserialize_with = "mode_or_default")]
    pub mode: Mode,
    /// The id of the member who is at the desk.
    pub member: String,
    /// The [`Command`] that the desk has asked about, and the codes of the blocks that it has named.
    pub pending: String,
    pub accepted: String,
    pub until: String,
    #[serde(deserialize_with = "checkbox")]
    pub open_ended: bool,
    /// A department's code.
    pub to: String,
}

fn mode_or_default<'de, D: serde::Deserializer<'de>>(field: D) -> Result<Mode, D::Error> {
    Ok(String::deserialize(field)?.parse().unwrap_or_default())
}

impl DeskForm {
    pub fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        self.until.clear();
        self.open_ended = false;
        self.to.clear();
    }
}

#[derive(Default, Deserialize)]
#[serde(from = "String")]
pub enum Button {
    /// Enter in the field.
    #[default]
    None,
    Confirm,
    Close,
    OpenMember(MemberId),
    Cancel(ReservationId),
    Run(Command),
    /// "No" to the desk's question, and whatever else it does not know.
    Dismiss,
}

impl From<String> for Button {
    fn from(value: String) -> Self {
        let value = value.trim();
        let (name, argument) = value.split_once(':').unwrap_or((value, ""));
        // No row has the id 0, so what is not a number is refused as unknown.
        let id = argument.parse().unwrap_or(0);
        match name {
            "" => Self::None,
            "confirm" => Self::Confirm,
            "close" => Self::Close,
            "member" => Self::OpenMember(MemberId(id)),
            "cancel" => Self::Cancel(ReservationId(id)),
            _ => Command::parse(value).map_or(Self::Dismiss, Self::Run),
        }
    }
}

/// A mode and the unit to which it is applied, written as `renew:17:`.
pub struct Command {
    pub mode: Mode,
    pub unit: UnitId,
}

impl Command {
    pub fn parse(text: &str) -> Option<Self> {
        let (mode, unit) = text.split_once(':')?;
        Some(Self { mode: mode.parse().ok()?, unit: UnitId::parse(unit)? })
    }
}

impl fmt::Display for Command {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.mode.name(), self.unit)
    }
}
