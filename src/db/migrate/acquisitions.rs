//! Carries acquisitions over from format 1.

use anyhow::Result;

use crate::db::Connection;

pub fn convert(_db: &mut Connection, _version: &str) -> Result<()> {
    Ok(())
}
