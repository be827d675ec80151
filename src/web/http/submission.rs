//! The key that a request carries, by which it is carried out only once.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;

use super::form::Form;
use crate::accounts::secrets;
use crate::libraries::Transaction;
use crate::libraries::request_keys::RequestKey;

/// A page gives it to its forms. Sent with other values, it is another request.
pub const FORM_KEY: &str = "once";
/// A program, or the desk's script, gives it to one action. Its handler answers a repeat.
const ACTION_KEY: &str = "key";
/// The page's script sets it when the form was reached with the browser's Back.
pub const AFTER_BACK: &str = "after_back";

#[derive(Clone)]
pub struct Submission {
    pub key: RequestKey,
    pub is_of_form: bool,
    /// A request may write in several transactions, of which the first claims the key.
    is_claimed: Arc<AtomicBool>,
}

/// Empty, and so no key, if the system has no random numbers.
pub fn new_form_key() -> String {
    secrets::random(20).unwrap_or_default()
}

impl Submission {
    pub fn of(path: &str, form: &Form) -> Option<Self> {
        let is_of_form = !form.is_on(ACTION_KEY);
        let key = if !is_of_form {
            RequestKey::new(&format!("{path} {}", form.value(ACTION_KEY)), "")
        } else if form.is_on(FORM_KEY) {
            let mut content = form.fields();
            content.retain(|name, _| !["csrf", AFTER_BACK].contains(name));
            RequestKey::new(&format!("{path} {} {}", form.value("act"), form.value(FORM_KEY)), &format!("{content:?}"))
        } else {
            return None;
        };
        Some(Self { key, is_of_form, is_claimed: Arc::default() })
    }

    pub fn is_claimed(&self) -> bool {
        self.is_claimed.load(Ordering::Relaxed)
    }

    pub fn claim(&self, tx: &mut Transaction<'_>) -> Result<()> {
        if !self.is_claimed() {
            self.key.claim(tx)?;
            self.is_claimed.store(true, Ordering::Relaxed);
        }
        Ok(())
    }
}
