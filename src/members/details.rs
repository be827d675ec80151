//! What is recorded of a member, and what each value may be.

use std::ops::Deref;

use chrono::{Datelike, Months, NaiveDate};
use diesel::prelude::*;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use crate::db::schema::members;
use crate::db::{LibraryId, MemberId};
use crate::libraries::Profile;
use crate::rules::age_band;
use crate::support::i18n::Language;

pub const MAX_CARD_LENGTH: usize = 64;
pub const MAX_TEXT_LENGTH: usize = 300;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = members, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct Details {
    pub card: String,
    /// The whole name. It follows from the next two, unless both are empty.
    pub name: String,
    pub surname: String,
    pub given_name: String,
    /// Commas part its lines.
    pub address: String,
    pub born_on: Option<NaiveDate>,
    /// A school's class, or any other group.
    #[diesel(column_name = group_name)]
    pub group: String,
    pub guardian: String,
    /// For staff.
    pub note: String,
    pub joined_on: Option<NaiveDate>,
    pub email: String,
    pub phone: String,
    pub category: String,
    /// The last day of the membership.
    pub expires_on: Option<NaiveDate>,
    /// The tag of the language of their notices.
    pub language: String,
    /// Why they may not borrow; empty when they may.
    pub block: String,
    pub keeps_history: bool,
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = members)]
pub struct Member {
    pub id: MemberId,
    pub library_id: LibraryId,
    #[diesel(embed)]
    pub details: Details,
}

impl Deref for Member {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.details
    }
}

#[derive(Debug, thiserror::Error)]
pub enum MemberError {
    #[error("a card's number is 1 to {MAX_CARD_LENGTH} characters")]
    Card,
    #[error("another member has this card")]
    CardTaken,
    #[error("the name is missing")]
    Name,
    #[error("the {0} is longer than {MAX_TEXT_LENGTH} characters, or than one line")]
    Text(&'static str),
    #[error("{0:?} is not one e-mail address")]
    Email(String),
    #[error("the library has no category {code:?}; its categories are {known}")]
    Category { code: String, known: String },
    #[error("the day of birth or of joining is in the future, or before 1900")]
    Day(&'static str),
    #[error("the member has been changed meanwhile")]
    Stale,
    #[error(transparent)]
    Failed(#[from] anyhow::Error),
}

impl From<diesel::result::Error> for MemberError {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}

/// The text as one line with single spaces. It may be empty.
pub fn line(field: &'static str, text: &str) -> Result<String, MemberError> {
    let line: String = text.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect();
    if line.chars().count() > MAX_TEXT_LENGTH || line.contains(char::is_control) {
        Err(MemberError::Text(field))
    } else {
        Ok(line)
    }
}

impl Details {
    pub fn language(&self) -> Language {
        Language::from_tag(&self.language).unwrap_or_default()
    }

    /// As lists show it, with the surname first.
    pub fn listed_name(&self) -> String {
        if self.surname.is_empty() { self.name.clone() } else { joined(&self.surname, &self.given_name) }
    }

    /// With the card, which tells namesakes apart.
    pub fn name_and_card(&self) -> String {
        format!("{} ({})", self.name, self.card)
    }

    pub fn address_lines(&self) -> impl Iterator<Item = &str> {
        self.address.split(',').map(str::trim).filter(|line| !line.is_empty())
    }

    pub fn age_band(&self, day: NaiveDate) -> Option<&'static str> {
        self.born_on.map(|born_on| age_band(born_on, day))
    }

    pub fn has_expired(&self, today: NaiveDate) -> bool {
        self.expires_on.is_some_and(|last| last < today)
    }

    /// When a membership of their category ends that begins now, or follows the present one.
    pub fn next_expiry(&self, library: &Profile, today: NaiveDate) -> Option<NaiveDate> {
        let months = Months::new(library.category(&self.category).months?.into());
        self.expires_on.unwrap_or(today).max(today).checked_add_months(months)
    }

    /// Tidied for storing. A member may stay in a category that the library has since removed.
    pub(super) fn checked(
        self,
        library: &Profile,
        today: NaiveDate,
        stored: Option<&Self>,
    ) -> Result<Self, MemberError> {
        for (field, day) in [("born", self.born_on), ("joined", self.joined_on)] {
            if day.is_some_and(|day| day > today || day.year() < 1900) {
                return Err(MemberError::Day(field));
            }
        }
        let [name, surname, given_name] = self.checked_names(stored)?;
        let card = line("card", &self.card).ok().filter(|card| (1..=MAX_CARD_LENGTH).contains(&card.chars().count()));
        let email = line("email", &self.email)?;
        let category = line("category", &self.category)?;
        if !email.is_empty() && email.parse::<lettre::Address>().is_err() {
            return Err(MemberError::Email(email));
        }
        let known: Vec<_> = library.categories.iter().map(|category| category.code.as_str()).collect();
        let is_kept = category.is_empty() || stored.is_some_and(|stored| stored.category == category);
        if !is_kept && !known.is_empty() && !known.contains(&category.as_str()) {
            return Err(MemberError::Category { code: category, known: known.join(", ") });
        }
        Ok(Self {
            card: card.ok_or(MemberError::Card)?,
            name,
            surname,
            given_name,
            address: line("address", &self.address)?,
            group: line("group", &self.group)?,
            guardian: line("guardian", &self.guardian)?,
            note: line("note", &self.note)?,
            email,
            phone: line("phone", &self.phone)?,
            category,
            language: self.language().tag().to_owned(),
            block: line("block", &self.block)?,
            ..self
        })
    }

    /// The whole name, the surname and the given name. Whoever changes only the whole name replaces its parts.
    fn checked_names(&self, stored: Option<&Self>) -> Result<[String; 3], MemberError> {
        let name = line("name", &self.name)?;
        let surname = line("surname", &self.surname)?;
        let given_name = line("given_name", &self.given_name)?;
        let from_parts = joined(&given_name, &surname);
        let has_only_whole_changed = stored
            .is_some_and(|stored| stored.surname == surname && stored.given_name == given_name && stored.name != name);
        if !name.is_empty() && (from_parts.is_empty() || has_only_whole_changed) {
            Ok([name, String::new(), String::new()])
        } else if from_parts.is_empty() {
            Err(MemberError::Name)
        } else {
            Ok([line("surname", &from_parts)?, surname, given_name])
        }
    }
}

fn joined(first: &str, second: &str) -> String {
    format!("{first} {second}").trim().to_owned()
}
