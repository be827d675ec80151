//! A file that came with a form, while it is on disk.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use std::{fs, io};

use tempfile::NamedTempFile;

const ABANDONED_AFTER: Duration = Duration::from_secs(24 * 3600);

#[derive(Clone)]
pub struct UploadedFile {
    /// As the client gave it.
    pub name: String,
    /// Deleted when the last reference goes.
    pub file: Arc<NamedTempFile>,
}

/// Removes the uploads that a killed server left behind. A recent one may belong to another process.
pub fn remove_abandoned(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)?.flatten() {
        let Ok(modified) = entry.metadata().and_then(|metadata| metadata.modified()) else { continue };
        if modified.elapsed().is_ok_and(|age| age > ABANDONED_AFTER) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
