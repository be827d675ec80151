//! Reads a whole text file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, anyhow, bail, ensure};
use unicode_normalization::UnicodeNormalization;

use super::charset::{self, Charset, Sample};

pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    read_text_as(path, limit, None)
}

/// In the character set given, or else the one that the bytes show. Line ends become `\n`.
pub fn read_text_as(path: &Path, limit: u64, forced: Option<Charset>) -> Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "the file is larger than the limit of {} MiB", limit >> 20);
    ensure!(!bytes.starts_with(b"PK\x03\x04"), "the file is a workbook or an archive; save it as text, such as CSV");
    let charset = match charset::utf_16(&bytes).or(forced) {
        Some(charset) => charset,
        None if str::from_utf8(&bytes).is_ok() || charset::is_damaged_utf8(&bytes) => Charset::Utf8,
        None => legacy_charset(&bytes)?,
    };
    let text = charset.decode(&bytes);
    if text.contains(['\u{fffd}', '\0']) {
        let before = text.split(['\u{fffd}', '\0']).next().unwrap_or_default();
        bail!("line {} is not {}; save the file as UTF-8", before.matches('\n').count() + 1, charset.name());
    }
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n").nfc().collect())
}

fn legacy_charset(bytes: &[u8]) -> Result<Charset> {
    let lines = || bytes.split(|&byte| byte == b'\n');
    let mut sample = Sample::default();
    for line in lines() {
        sample.add(line);
    }
    sample.charset(false, None).map_err(|_| {
        let line = lines().position(|line| str::from_utf8(line).is_err()).unwrap_or(0) + 1;
        anyhow!("line {line} is not UTF-8, and its character set cannot be told; save the file as UTF-8")
    })
}
