//! Runs the imports that staff upload, one at a time, on a thread of their own.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use anyhow::Result;
use tempfile::NamedTempFile;

use crate::audit::Actor;
use crate::db::{Connection, Database};
use crate::exchange::import::{InputFile, Options, Progress, Request, jobs};
use crate::formats::charset::Charset;
use crate::libraries::Library;

/// An uploaded file, and how to import it.
pub struct UploadedImport {
    /// Deleted once the import has let go of it.
    pub file: Arc<NamedTempFile>,
    pub file_name: String,
    pub user: String,
    pub charset: Option<Charset>,
    pub options: Options,
    pub is_dry_run: bool,
}

/// Has one slot, for the import that this server is running.
#[derive(Clone, Default)]
pub struct ImportRunner(Arc<Mutex<Option<Running>>>);

struct Running {
    /// `None` until the job is stored.
    job: Option<i64>,
    progress: Arc<Progress>,
}

/// Frees the slot when dropped, however the import ends.
struct Claim(ImportRunner);

impl Drop for Claim {
    fn drop(&mut self) {
        *self.0.slot() = None;
    }
}

impl ImportRunner {
    /// Returns the id of the new job, or `None` while another import is running.
    pub fn start(
        &self,
        database: &Database,
        db: &mut Connection,
        library: &Library,
        import: UploadedImport,
    ) -> Result<Option<i64>> {
        let progress = Arc::new(Progress::default());
        let Some(claim) = self.claim(&progress) else { return Ok(None) };
        let job = jobs::create(db, library.id, &import.user, &import.file_name, import.is_dry_run)?;
        *self.slot() = Some(Running { job: Some(job), progress: Arc::clone(&progress) });

        let database = database.clone();
        let library_code = library.code().to_owned();
        thread::Builder::new().name("import".into()).spawn(move || {
            let request = Request {
                actor: Actor::User(&import.user),
                library: &library_code,
                files: &[InputFile { path: import.file.path().to_owned(), name: import.file_name }],
                charset: import.charset,
                options: import.options,
                is_dry_run: import.is_dry_run,
            };
            if let Err(error) = jobs::run(&database, job, &request, &progress) {
                log::error!("cannot store the report of import {job}: {error:#}");
            }
            drop(claim);
        })?;
        Ok(Some(job))
    }

    /// `None` unless this server is running the job.
    pub fn percent_done(&self, job: i64) -> Option<u64> {
        self.slot().as_ref().filter(|running| running.job == Some(job)).map(|running| running.progress.percent())
    }

    fn claim(&self, progress: &Arc<Progress>) -> Option<Claim> {
        let mut slot = self.slot();
        if slot.is_some() {
            return None;
        }
        *slot = Some(Running { job: None, progress: Arc::clone(progress) });
        Some(Claim(self.clone()))
    }

    fn slot(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
