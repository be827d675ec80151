//! An installation's own wording: a Fluent file for each language whose built-in messages it changes.

use std::path::Path;

use anyhow::{Context, Result};

use super::text_file::read_text;
use crate::support::i18n::{Language, Messages};

const MAX_FILE_LENGTH: u64 = 1 << 20;

/// The built-in messages, overridden by `<tag>.ftl` if the folder has it.
pub fn load_messages(language: Language, folder: &Path) -> Result<Messages> {
    let path = folder.join(format!("{}.ftl", language.tag()));
    if !path.exists() {
        return Messages::built_in(language);
    }
    read_text(&path, MAX_FILE_LENGTH)
        .and_then(|text| Messages::with_overrides(language, text))
        .with_context(|| path.display().to_string())
}
