//! Reads settings from a form, noting each error beside its field.

use crate::libraries::library_file::values::{self, MAX_CODE_LENGTH, MAX_TEXT_LENGTH, SettingError};
use crate::support::i18n::Messages;
use crate::support::message::excerpt;
use crate::web::http::form::Form;

pub struct Fields<'a> {
    pub t: &'a Messages,
    pub form: &'a mut Form,
}

impl<'a> Fields<'a> {
    pub fn new(t: &'a Messages, form: &'a mut Form) -> Self {
        Self { t, form }
    }

    /// The value, or `None` with the error noted beside the field.
    pub fn check<T>(&mut self, name: &str, checked: Result<T, SettingError>) -> Option<T> {
        match checked {
            Ok(value) => Some(value),
            Err(error) => {
                self.form.add_error(name, describe(self.t, error));
                None
            }
        }
    }

    pub fn required<T>(&mut self, name: &str, read: impl FnOnce(&str) -> Result<T, SettingError>) -> Option<T> {
        self.check(name, read(&self.form.trimmed(name)))
    }

    /// `None` for an empty field too.
    pub fn optional<T>(&mut self, name: &str, read: impl FnOnce(&str) -> Result<T, SettingError>) -> Option<T> {
        if self.form.trimmed(name).is_empty() { None } else { self.required(name, read) }
    }

    /// Values with commas between them. `stored` stays if it reads as typed, for a value may itself hold a comma.
    pub fn list(
        &mut self,
        name: &str,
        stored: &[String],
        read: impl Fn(&str) -> Result<String, SettingError>,
    ) -> Vec<String> {
        let typed = self.form.trimmed(name);
        let parts: Vec<_> = if typed == stored.join(", ") {
            stored.iter().map(String::as_str).collect()
        } else {
            typed.split(',').map(str::trim).filter(|part| !part.is_empty()).collect()
        };
        self.check(name, parts.into_iter().map(read).collect()).unwrap_or_default()
    }

    /// The remark that goes with a change or with an answer to a request. Empty if there is none.
    pub fn note(&mut self) -> String {
        self.optional("note", values::text).unwrap_or_default()
    }
}

fn describe(t: &Messages, error: SettingError) -> String {
    match error {
        SettingError::Code(_) => t.count("flaw-code", MAX_CODE_LENGTH),
        SettingError::Text => t.count("flaw-text", MAX_TEXT_LENGTH),
        SettingError::Sigla(_) => t.get("flaw-sigla").to_owned(),
        SettingError::Period(value) => t.with("flaw-period", "value", value.chars().take(40).collect::<String>()),
        SettingError::BlockingP1 => t.get("flaw-blocking-p1").to_owned(),
        SettingError::DepartmentTwice(code) => t.with("flaw-department-twice", "code", code),
        SettingError::LocationTaken { location, owner } => {
            t.format("flaw-location-taken", &[("location", location.into()), ("code", owner.into())])
        }
        SettingError::Amount(_) => t.get("flaw-amount").to_owned(),
        SettingError::Count(_) => t.get("flaw-count").to_owned(),
        SettingError::Closure(value) => t.with("flaw-closure", "value", excerpt(&value)),
        SettingError::TooManyClosures => t.count("flaw-closures", values::MAX_CLOSURES),
        SettingError::NeverOpen => t.get("flaw-never-open").to_owned(),
        SettingError::Holidays | SettingError::Window => t.get("bad-form").to_owned(),
        SettingError::CategoryTwice(code) => t.with("flaw-category-twice", "code", code),
        SettingError::NoticeDays => t.with("flaw-notice-days", "most", values::MAX_NOTICE_DAYS.to_string()),
        SettingError::ReminderDays => t.format(
            "flaw-reminder-days",
            &[("limit", values::MAX_REMINDERS.into()), ("most", values::MAX_NOTICE_DAYS.into())],
        ),
        SettingError::LetterText => t.count("flaw-letter-text", values::MAX_LETTER_TEXT_LENGTH),
        SettingError::RetentionMonths => t.format(
            "flaw-retention-months",
            &[("least", values::MIN_RETENTION_MONTHS.into()), ("most", values::MAX_RETENTION_MONTHS.into())],
        ),
        SettingError::SiglaTaken { owner, .. } => t.with("flaw-sigla-taken", "code", owner),
    }
}
