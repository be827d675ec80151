//! The scans that were not carried out. They stay on the desk's screen until someone deals with them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::db::MemberId;
use crate::web::http::form::version_of;

/// So many still fit into the desk's form. Beyond them, the oldest go.
const MAX_FAILURES: usize = 1000;

/// The desk's script writes these too, for a scan that the server failed on.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Failure {
    /// Of what was tried, so that a later success or failure of the same takes this one's place.
    pub id: String,
    /// When it was scanned, what, and for whom.
    pub subject: String,
    pub cause: String,
    pub retry: Option<Retry>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Retry {
    /// The value of a button.
    pub act: String,
    pub member: Option<MemberId>,
    pub day: Option<NaiveDate>,
    pub until: Option<NaiveDate>,
    pub label: String,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Failures(Vec<Failure>);

impl Failures {
    /// `tried` is a command or an entry.
    pub fn id_of(tried: &str, member: Option<MemberId>) -> String {
        version_of(&(tried, member))
    }

    pub fn add(&mut self, failure: Failure) {
        self.remove(&failure.id);
        self.0.push(failure);
        self.0.drain(..self.0.len().saturating_sub(MAX_FAILURES));
    }

    pub fn remove(&mut self, id: &str) -> Option<Failure> {
        self.0.iter().position(|failure| failure.id == id).map(|position| self.0.remove(position))
    }

    /// The oldest first.
    pub fn all(&self) -> &[Failure] {
        &self.0
    }
}
