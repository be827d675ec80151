//! A library's own colour and logo.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::db::schema::library_looks::dsl::{colour, library_id, library_looks, logo, logo_checksum};
use crate::db::{Connection, Counter, LibraryId};

#[derive(Clone, Copy, Debug, Default, Queryable)]
pub struct Branding {
    /// As 0xRRGGBB.
    pub colour: Option<i64>,
    pub logo_checksum: Option<i64>,
}

pub fn all(db: &mut Connection) -> Result<HashMap<LibraryId, Branding>> {
    Ok(library_looks.select((library_id, (colour, logo_checksum))).load(db)?.into_iter().collect())
}

pub fn logo_of(db: &mut Connection, library: LibraryId) -> Result<Option<Vec<u8>>> {
    Ok(library_looks.find(library).select(logo).first::<Option<Vec<u8>>>(db).optional()?.flatten())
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

pub fn save(
    db: &mut Connection,
    actor: Actor<'_>,
    library: LibraryId,
    own: Option<i64>,
    image: Option<Vec<u8>>,
) -> Result<()> {
    let checksum = image.as_deref().map(|image| i64::from(crc32fast::hash(image)));
    db.change_catalogue(|db| {
        diesel::delete(library_looks.find(library)).execute(db)?;
        diesel::insert_into(library_looks)
            .values((library_id.eq(library), colour.eq(own), logo.eq(image), logo_checksum.eq(checksum)))
            .execute(db)?;
        Counter::LibraryChanges.add(db, 1)?;
        audit::record(
            db,
            actor,
            Some(library),
            Action::BrandingChanged,
            &own.map(|it| format!("#{it:06x}")).unwrap_or_default(),
        )
    })
}
