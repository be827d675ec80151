//! Absolute addresses that are handed to readers and to other programs.

use std::fmt::Display;

use crate::db::RecordId;
use crate::libraries::Library;

/// The scheme and host at which readers reach this installation.
#[derive(Clone, Copy)]
pub struct Site<'a>(&'a str);

impl<'a> Site<'a> {
    pub fn new(base_url: &'a str) -> Self {
        Self(base_url.trim_end_matches('/'))
    }

    pub fn base_url(self) -> &'a str {
        self.0
    }

    pub fn absolute(self, path: impl Display) -> String {
        format!("{}{path}", self.0)
    }

    /// The first page of a library's catalogue, or of the union catalogue.
    pub fn home(self, library: Option<&Library>) -> String {
        match library {
            Some(library) => self.absolute(format_args!("/lib/{}", library.code())),
            None => self.0.to_owned(),
        }
    }

    /// The public page of a record, without any parameter.
    pub fn permanent_link(self, library: Option<&Library>, id: RecordId) -> String {
        format!("{}/record/{id}", self.home(library))
    }
}

/// An address from a record, if a browser may follow it: a record could as well hold `javascript:`.
pub fn followable(url: &str) -> Option<String> {
    let lower = url.to_ascii_lowercase();
    let host = lower.split('/').next().unwrap_or_default();
    if host.contains('.') && host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte)) {
        return Some(format!("http://{url}"));
    }
    ["http://", "https://", "ftp://"].iter().any(|scheme| lower.starts_with(scheme)).then(|| url.to_owned())
}
