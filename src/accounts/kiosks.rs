//! How a self-service machine is spoken to.

use anyhow::Result;
use diesel::prelude::*;

use super::User;
use crate::audit::{self, Action, Actor};
use crate::db::schema::{kiosks, users};
use crate::db::{Connection, UserId};
use crate::formats::charset::Charset;
use crate::support::i18n::Language;

#[derive(Clone, Copy)]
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

impl Kiosk {
    /// By the account's name, since its character set is needed to read its password.
    pub fn named(db: &mut Connection, name: &str) -> Result<Self> {
        let name = super::users::normalised(name).unwrap_or_default();
        let ids: Vec<UserId> = users::table.filter(users::name.eq(name)).select(users::id).load(db)?;
        let own = kiosks::table.filter(kiosks::user_id.eq_any(ids));
        let stored: Option<(String, String, bool)> =
            own.select((kiosks::charset, kiosks::language, kiosks::needs_pin)).first(db).optional()?;
        Ok(stored.map_or_else(Self::default, |(charset, language, needs_pin)| Self {
            charset: Charset::from_name(&charset).unwrap_or(Charset::Utf8),
            language: Language::from_tag(&language).unwrap_or_default(),
            needs_pin,
        }))
    }

    pub fn save(self, db: &mut Connection, actor: Actor<'_>, user: &User) -> Result<()> {
        let (charset, language) = (self.charset.name(), self.language.tag());
        db.change(|db| {
            diesel::delete(kiosks::table.find(user.id)).execute(db)?;
            let row = (
                kiosks::user_id.eq(user.id),
                kiosks::charset.eq(charset),
                kiosks::language.eq(language),
                kiosks::needs_pin.eq(self.needs_pin),
            );
            diesel::insert_into(kiosks::table).values(row).execute(db)?;
            let pin = if self.needs_pin { ", PIN" } else { "" };
            audit::record(
                db,
                actor,
                user.library,
                Action::UserChanged,
                &format!("{} ({charset}, {language}{pin})", user.name),
            )
        })
    }
}
