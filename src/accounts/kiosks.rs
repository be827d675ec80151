//! How a self-service machine is spoken to.

use anyhow::Result;
use diesel::prelude::*;

use super::user::{User, normalise_name};
use crate::audit::{self, Action, Actor};
use crate::db::Connection;
use crate::db::schema::{kiosks, users};
use crate::formats::charset::Charset;
use crate::support::i18n::Language;

#[derive(Clone, Copy, Debug)]
pub struct Kiosk {
    pub charset: Charset,
    pub language: Language,
    /// A member must give their password as well as their card.
    pub needs_pin: bool,
}

impl Default for Kiosk {
    fn default() -> Self {
        Self { charset: Charset::Utf8, language: Language::default(), needs_pin: false }
    }
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = kiosks)]
struct KioskRow {
    charset: String,
    language: String,
    needs_pin: bool,
}

impl Kiosk {
    /// Found by the account's name, since its character set is needed to read its password. An account without
    /// settings has the defaults.
    pub fn named(db: &mut Connection, name: &str) -> Result<Self> {
        let row = kiosks::table
            .inner_join(users::table)
            .filter(users::name.eq(normalise_name(name).unwrap_or_default()))
            .select(KioskRow::as_select())
            .first(db)
            .optional()?;
        Ok(row.map_or_else(Self::default, |row| Self {
            charset: Charset::from_name(&row.charset).unwrap_or(Charset::Utf8),
            language: Language::from_tag(&row.language).unwrap_or_default(),
            needs_pin: row.needs_pin,
        }))
    }

    pub fn save(self, db: &mut Connection, actor: Actor<'_>, user: &User) -> Result<()> {
        let charset = self.charset.name();
        let language = self.language.tag();
        let pin = if self.needs_pin { ", PIN" } else { "" };
        let subject = format!("{} ({charset}, {language}{pin})", user.name);
        db.change(|db| {
            diesel::delete(kiosks::table.find(user.id)).execute(db)?;
            let row = (
                kiosks::user_id.eq(user.id),
                kiosks::charset.eq(charset),
                kiosks::language.eq(language),
                kiosks::needs_pin.eq(self.needs_pin),
            );
            diesel::insert_into(kiosks::table).values(row).execute(db)?;
            audit::record(db, actor, user.library, Action::UserChanged, &subject)
        })
    }
}
