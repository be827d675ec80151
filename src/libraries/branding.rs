//! Stores a library's colour and logo.

use anyhow::Result;
use diesel::prelude::*;

use super::transaction::Transaction;
use crate::audit::Action;
use crate::db::schema::library_looks;
use crate::db::{Connection, Counter, LibraryId};

pub enum LogoChange {
    Keep,
    Remove,
    /// With an image that has an [`image_type`].
    Replace(Vec<u8>),
}

pub fn logo_of(db: &mut Connection, library: LibraryId) -> Result<Option<Vec<u8>>> {
    Ok(library_looks::table
        .find(library)
        .select(library_looks::logo)
        .first::<Option<Vec<u8>>>(db)
        .optional()?
        .flatten())
}

/// By its first bytes. SVG is not taken, since it can carry scripts.
pub fn image_type(image: &[u8]) -> Option<&'static str> {
    match image {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xff, 0xd8, 0xff, ..] => Some("image/jpeg"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("image/webp"),
        _ => None,
    }
}

/// `colour` is 0xRRGGBB, or `None` for Polica's own.
pub fn save(tx: &mut Transaction<'_>, colour: Option<i64>, logo: LogoChange) -> Result<()> {
    let library = tx.library.id;
    let logo = match logo {
        LogoChange::Keep => logo_of(tx.db, library)?,
        LogoChange::Remove => None,
        LogoChange::Replace(image) => Some(image),
    };
    let checksum = logo.as_deref().map(|image| i64::from(crc32fast::hash(image)));
    diesel::delete(library_looks::table.find(library)).execute(tx.db)?;
    let row = (
        library_looks::library_id.eq(library),
        library_looks::colour.eq(colour),
        library_looks::logo.eq(logo),
        library_looks::logo_checksum.eq(checksum),
    );
    diesel::insert_into(library_looks::table).values(row).execute(tx.db)?;
    Counter::LibraryChanges.add(tx.db, 1)?;
    tx.log(Action::BrandingChanged, &colour.map(|rgb| format!("#{rgb:06x}")).unwrap_or_default())
}
