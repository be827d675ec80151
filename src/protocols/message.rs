//! A request to SRU, OAI-PMH or DAIA and its response, apart from any web framework.

use chrono::NaiveDateTime;

use crate::services::links::Site;
use crate::support::i18n::Messages;

/// How all three protocols write a moment in UTC.
pub const TIMESTAMP: &str = "%Y-%m-%dT%H:%M:%SZ";

pub struct Request<'a> {
    pub site: Site<'a>,
    pub path: &'a str,
    /// Names and values from the query and the body, in their order.
    pub parameters: &'a [(String, String)],
    /// In the client's language.
    pub messages: &'a Messages,
    /// Taken before anything was read, so a harvest that goes on from this moment misses no change.
    pub received_at: NaiveDateTime,
}

impl<'a> Request<'a> {
    /// The first value of a parameter. An empty one counts as absent.
    pub fn parameter(&self, name: &str) -> Option<&'a str> {
        self.values(name).next().filter(|value| !value.is_empty())
    }

    /// Whether the parameter was sent, even without a value.
    pub fn has(&self, name: &str) -> bool {
        self.values(name).next().is_some()
    }

    pub fn values(&self, name: &str) -> impl Iterator<Item = &'a str> {
        self.parameters.iter().filter(move |(sent, _)| sent == name).map(|(_, value)| value.as_str())
    }
}

pub struct Response {
    /// An HTTP status.
    pub status: u16,
    pub content_type: &'static str,
    pub headers: &'static [(&'static str, &'static str)],
    pub body: String,
}
