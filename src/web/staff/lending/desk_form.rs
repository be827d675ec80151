//! The desk's form, which carries all that the desk remembers from one scan to the next.

use std::fmt;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};

use super::failures::Failures;
use super::modes::Mode;
use crate::availability::UnitId;
use crate::circulation::undo::Undo;
use crate::db::{CashEntryId, MemberId, RecordId, ReservationId};
use crate::members::cash_book::Method;
use crate::rules::Money;
use crate::web::http::form::checkbox;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct DeskForm {
    /// What was scanned or typed.
    pub entry: String,
    /// The value of a [`Button`].
    pub act: String,
    #[serde(deserialize_with = "mode_or_default")]
    pub mode: Mode,
    /// The id of the member who is at the desk.
    pub member: String,
    /// The [`Button`] that Enter presses in answer to the desk's question, and the codes of the blocks that it has named.
    pub pending: String,
    pub accepted: String,
    /// An entry of which the desk has asked what it means, and the buttons that `+` and `-` press in answer.
    pub unsure: String,
    pub as_copy: String,
    pub as_card: String,
    /// A scan has gone wrong since a card was last accepted, so the next is not taken for a card without asking.
    #[serde(deserialize_with = "checkbox")]
    pub is_shaken: bool,
    #[serde(deserialize_with = "json")]
    pub failures: Failures,
    #[serde(deserialize_with = "json")]
    pub undo: Option<LastAction>,
    pub until: String,
    #[serde(deserialize_with = "checkbox")]
    pub open_ended: bool,
    /// The two before it hold for the next members too.
    #[serde(deserialize_with = "checkbox")]
    pub keeps_date: bool,
    /// The day of a return.
    pub on: String,
    /// A department's code.
    pub to: String,
    /// The scan could not be sent when it was made, so many seconds ago. Nobody is watching its answer.
    pub late_by: String,
}

fn mode_or_default<'de, D: Deserializer<'de>>(field: D) -> Result<Mode, D::Error> {
    Ok(String::deserialize(field)?.parse().unwrap_or_default())
}

fn json<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(field: D) -> Result<T, D::Error> {
    Ok(serde_json::from_str(&String::deserialize(field)?).unwrap_or_default())
}

impl DeskForm {
    pub fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        self.until.clear();
        self.open_ended = false;
        self.keeps_date = false;
        self.on.clear();
        self.to.clear();
    }

    pub fn hidden_fields(&self) -> anyhow::Result<[(&'static str, String); 9]> {
        Ok([
            ("member", self.member.clone()),
            ("pending", self.pending.clone()),
            ("accepted", self.accepted.clone()),
            ("unsure", self.unsure.clone()),
            ("as_copy", self.as_copy.clone()),
            ("as_card", self.as_card.clone()),
            ("is_shaken", if self.is_shaken { "on" } else { "" }.to_owned()),
            ("failures", serde_json::to_string(&self.failures)?),
            ("undo", serde_json::to_string(&self.undo)?),
        ])
    }

    pub fn is_late(&self) -> bool {
        !self.late_by.is_empty()
    }
}

/// What can be undone.
#[derive(Serialize, Deserialize)]
pub struct LastAction {
    pub name: String,
    pub means: UndoMeans,
}

#[derive(Serialize, Deserialize)]
pub enum UndoMeans {
    PutBack(Box<Undo>),
    Reverse(CashEntryId),
}

#[derive(Clone)]
pub enum Button {
    /// Enter in the field.
    None,
    Confirm,
    Close,
    OpenMember(MemberId),
    /// Says whose it was.
    FormerCard(String),
    Cancel(ReservationId),
    Run(Command),
    ReserveTitle(RecordId),
    /// With the debt that the page showed.
    Pay(Method, Money),
    /// The charge for the loss of a unit that has been found.
    GiveBack(UnitId),
    Undo,
    /// These two have the id of a failure. Without one, all have been seen.
    Seen(Option<String>),
    Retry(String),
    /// "No" to the desk's question.
    Dismiss,
    /// Only shows the desk. So does whatever it does not know.
    Show,
}

/// Before the value of a button that answers what an entry meant.
pub const MEANT: &str = "meant:";

impl Button {
    pub fn parse(value: &str) -> Self {
        let value = value.trim();
        let (name, argument) = value.split_once(':').unwrap_or((value, ""));
        // No row has the id 0, so what is not a number is refused as unknown.
        let id = argument.parse().unwrap_or(0);
        let payment = || {
            let (method, debt) = argument.split_once(':')?;
            Some(Self::Pay(method.parse().ok()?, Money(debt.parse().ok()?)))
        };
        match name {
            "" => Self::None,
            "confirm" => Self::Confirm,
            "close" => Self::Close,
            "member" => Self::OpenMember(MemberId(id)),
            "former" => Self::FormerCard(argument.to_owned()),
            "cancel" => Self::Cancel(ReservationId(id)),
            "title" => Self::ReserveTitle(RecordId(id)),
            "pay" => payment().unwrap_or(Self::Show),
            "give-back" => UnitId::parse(argument).map_or(Self::Show, Self::GiveBack),
            "undo" => Self::Undo,
            "seen" => Self::Seen(Some(argument.to_owned()).filter(|id| !id.is_empty())),
            "retry" => Self::Retry(argument.to_owned()),
            "dismiss" => Self::Dismiss,
            _ => Command::parse(value).map_or(Self::Show, Self::Run),
        }
    }
}

/// A mode and the unit to which it is applied, written as `renew:17:`.
#[derive(Clone)]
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
