//! What is recorded of a member, and what each value may be.

use std::ops::Deref;

use chrono::{Months, NaiveDate};
use diesel::prelude::*;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use crate::db::schema::members;
use crate::db::{LibraryId, MemberId};
use crate::libraries::Profile;
use crate::support::i18n::Language;

pub const MAX_CARD_LENGTH: usize = 64;
pub const MAX_TEXT_LENGTH: usize = 300;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = members, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct Details {
    pub card: String,
    pub name: String,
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

    pub fn has_expired(&self, today: NaiveDate) -> bool {
        self.expires_on.is_some_and(|last| last < today)
    }

    /// When a membership of their category ends that begins now, or follows the present one.
    pub fn next_expiry(&self, library: &Profile, today: NaiveDate) -> Option<NaiveDate> {
        let months = Months::new(library.category(&self.category).months?.into());
        self.expires_on.unwrap_or(today).max(today).checked_add_months(months)
    }

    /// Tidied for storing. A member may stay in a category that the library has since removed.
    pub(super) fn checked(self, library: &Profile, stored: Option<&Self>) -> Result<Self, MemberError> {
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
            name: Some(line("name", &self.name)?).filter(|name| !name.is_empty()).ok_or(MemberError::Name)?,
            email,
            phone: line("phone", &self.phone)?,
            category,
            language: self.language().tag().to_owned(),
            block: line("block", &self.block)?,
            ..self
        })
    }
}
