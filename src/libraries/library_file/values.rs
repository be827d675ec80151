//! What each setting may be, for files and forms alike.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use unicode_normalization::UnicodeNormalization;

use crate::rules::{Category, Department, Holidays, Money, Period, Term};
use crate::support::date::parse_date;

pub const MAX_CODE_LENGTH: usize = 32;
pub const MAX_TEXT_LENGTH: usize = 300;
pub const MAX_CLOSURES: usize = 500;
pub const MAX_REMINDERS: usize = 5;
pub const MAX_NOTICE_DAYS: u16 = 365;
pub const MAX_LETTER_TEXT_LENGTH: usize = 1000;
/// Fewer would erase those who were merely away for a summer.
pub const MIN_RETENTION_MONTHS: u16 = 6;
pub const MAX_RETENTION_MONTHS: u16 = 240;
const MAX_CLOSURE_DAYS: i64 = 730;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SettingError {
    #[error("a code is 1 to {MAX_CODE_LENGTH} letters A to Z, digits, - or _, not {0:?}")]
    Code(String),
    #[error("this needs one line of 1 to {MAX_TEXT_LENGTH} characters")]
    Text,
    #[error("a sigla is five digits, not {0:?}")]
    Sigla(String),
    #[error("{0:?} is not a period; write 21d, *5d (working days), 1m, or x to block")]
    Period(String),
    #[error("p1_loan_period cannot block lending; use the pq table for that")]
    BlockingP1,
    #[error("department {0:?} is listed twice")]
    DepartmentTwice(String),
    #[error("location {location:?} already belongs to department {owner:?}")]
    LocationTaken { location: String, owner: String },
    #[error("sigla {sigla} already belongs to library {owner}")]
    SiglaTaken { sigla: String, owner: String },
    #[error("{0:?} is not an amount; write one such as 0.20, with at most two decimals")]
    Amount(String),
    #[error("{0:?} is not a whole number from 0 to 65535")]
    Count(String),
    #[error("{0:?} is not a day such as 2031-03-02, or days such as 2031-07-20..2031-08-02 within two years")]
    Closure(String),
    #[error("there are more than {MAX_CLOSURES} closures; take out those that are past")]
    TooManyClosures,
    #[error("the library must be open on some day of the week")]
    NeverOpen,
    #[error("holidays are \"si\" or \"rs\"")]
    Holidays,
    #[error("category {0:?} is listed twice")]
    CategoryTwice(String),
    #[error("this needs a number of days from 0 to {MAX_NOTICE_DAYS}")]
    NoticeDays,
    #[error("this needs up to {MAX_REMINDERS} ascending numbers of days, from 1 to {MAX_NOTICE_DAYS}")]
    ReminderDays,
    #[error("this needs a text of at most {MAX_LETTER_TEXT_LENGTH} characters")]
    LetterText,
    #[error("the window is \"left\" or \"right\"")]
    Window,
    #[error("this needs a number of months from {MIN_RETENTION_MONTHS} to {MAX_RETENTION_MONTHS}")]
    RetentionMonths,
}

/// Codes of libraries and departments stand in addresses, so they keep to a safe alphabet.
pub fn code(code: &str) -> Result<String, SettingError> {
    let is_safe = code.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    if is_safe && (1..=MAX_CODE_LENGTH).contains(&code.len()) {
        Ok(code.to_owned())
    } else {
        Err(SettingError::Code(code.to_owned()))
    }
}

pub fn text(text: &str) -> Result<String, SettingError> {
    let text: String = text.trim().nfc().collect();
    let is_line = (1..=MAX_TEXT_LENGTH).contains(&text.chars().count()) && !text.contains(char::is_control);
    if is_line { Ok(text) } else { Err(SettingError::Text) }
}

pub fn sigla(sigla: &str) -> Result<String, SettingError> {
    let is_sigla = sigla.len() == 5 && sigla.bytes().all(|digit| digit.is_ascii_digit());
    if is_sigla { Ok(sigla.to_owned()) } else { Err(SettingError::Sigla(sigla.to_owned())) }
}

pub fn term(written: &str) -> Result<Term, SettingError> {
    Term::parse(written).ok_or_else(|| SettingError::Period(written.to_owned()))
}

/// Empty for none.
pub fn p1_loan_period(written: &str) -> Result<Option<Period>, SettingError> {
    match term(written)? {
        Term::Blocked if !written.is_empty() => Err(SettingError::BlockingP1),
        term => Ok(term.period()),
    }
}

pub fn department_code(written: &str, others: &[Department]) -> Result<String, SettingError> {
    let code = code(written)?;
    if others.iter().any(|other| other.code == code) { Err(SettingError::DepartmentTwice(code)) } else { Ok(code) }
}

pub fn location(written: &str, others: &[Department]) -> Result<String, SettingError> {
    let location = text(written)?;
    match others.iter().find(|other| other.locations.contains(&location)) {
        Some(owner) => Err(SettingError::LocationTaken { location, owner: owner.code.clone() }),
        None => Ok(location),
    }
}

pub fn amount(written: &str) -> Result<Money, SettingError> {
    Money::parse(written).ok_or_else(|| SettingError::Amount(written.to_owned()))
}

pub fn count(written: &str) -> Result<u16, SettingError> {
    written.parse().map_err(|_| SettingError::Count(written.to_owned()))
}

pub fn notice_days(written: &str) -> Result<u16, SettingError> {
    written.parse().ok().filter(|&days| days <= MAX_NOTICE_DAYS).ok_or(SettingError::NoticeDays)
}

/// Reads `1, 15, 29`, with brackets around it or without.
pub fn reminder_days(written: &str) -> Result<Vec<u16>, SettingError> {
    let numbers = written.split([',', ';', ' ', '[', ']']).filter(|number| !number.is_empty());
    let days: Vec<_> = numbers.map(notice_days).collect::<Result<_, _>>().map_err(|_| SettingError::ReminderDays)?;
    let are_ascending = days.is_sorted_by(|earlier, later| earlier < later) && !days.contains(&0);
    if are_ascending && days.len() <= MAX_REMINDERS { Ok(days) } else { Err(SettingError::ReminderDays) }
}

/// It may have several lines.
pub fn letter_text(written: &str) -> Result<String, SettingError> {
    let text: String = written.trim().replace("\r\n", "\n").nfc().collect();
    let is_printable = text.chars().all(|character| character == '\n' || !character.is_control());
    if is_printable && text.chars().count() <= MAX_LETTER_TEXT_LENGTH {
        Ok(text)
    } else {
        Err(SettingError::LetterText)
    }
}

pub fn is_window_on_right(side: &str) -> Result<bool, SettingError> {
    match side {
        "left" => Ok(false),
        "right" => Ok(true),
        _ => Err(SettingError::Window),
    }
}

pub fn window_side(is_on_right: bool) -> &'static str {
    if is_on_right { "right" } else { "left" }
}

pub fn retention_months(written: &str) -> Result<u16, SettingError> {
    let allowed = MIN_RETENTION_MONTHS..=MAX_RETENTION_MONTHS;
    written.parse().ok().filter(|months| allowed.contains(months)).ok_or(SettingError::RetentionMonths)
}

pub fn category_code(written: &str, others: &[Category]) -> Result<String, SettingError> {
    let code = code(written)?;
    if others.iter().any(|other| other.code == code) { Err(SettingError::CategoryTwice(code)) } else { Ok(code) }
}

pub fn holidays(code: &str) -> Result<Holidays, SettingError> {
    Holidays::ALL.into_iter().find(|holidays| holidays.code().eq_ignore_ascii_case(code)).ok_or(SettingError::Holidays)
}

pub fn week(closed: [bool; 7]) -> Result<[bool; 7], SettingError> {
    if closed.contains(&false) { Ok(closed) } else { Err(SettingError::NeverOpen) }
}

/// A day, or a first and a last one. `earlier` is how many closures stand before it.
pub fn closure(written: &str, earlier: usize) -> Result<RangeInclusive<NaiveDate>, SettingError> {
    if earlier >= MAX_CLOSURES {
        return Err(SettingError::TooManyClosures);
    }
    let ends = ["..", "–", " - "].into_iter().find_map(|between| written.split_once(between));
    let (first, last) = ends.unwrap_or((written, written));
    let days = parse_date(first).zip(parse_date(last));
    let days = days.filter(|&(first, last)| (0..=MAX_CLOSURE_DAYS).contains(&(last - first).num_days()));
    days.map(|(first, last)| first..=last).ok_or_else(|| SettingError::Closure(written.to_owned()))
}

pub fn written_closure(days: &RangeInclusive<NaiveDate>) -> String {
    if days.start() == days.end() { days.start().to_string() } else { format!("{}..{}", days.start(), days.end()) }
}
