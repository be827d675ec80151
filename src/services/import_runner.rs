//! Runs the imports that staff upload, each on a thread of its own. They take turns batch by batch.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use anyhow::Result;
use tempfile::NamedTempFile;

use crate::audit::Actor;
use crate::db::{Connection, Database, LibraryId};
use crate::exchange::import::{InputFile, Options, Progress, Request, jobs};
use crate::formats::charset::Charset;
use crate::libraries::Library;

/// Each holds a batch of records in memory, and a connection.
const MAX_RUNNING: usize = 8;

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

/// The imports that this server is running, at most one for a library.
#[derive(Clone, Default)]
pub struct ImportRunner(Arc<Mutex<HashMap<LibraryId, Running>>>);

#[derive(Clone, Copy)]
pub enum StartError {
    /// The library's last import has not ended.
    OwnIsRunning,
    TooMany,
}

struct Running {
    /// `None` until the job is stored.
    job: Option<i64>,
    progress: Arc<Progress>,
}

/// Frees the library's place when dropped, however the import ends.
struct Claim {
    runner: ImportRunner,
    library: LibraryId,
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.runner.running().remove(&self.library);
    }
}

impl ImportRunner {
    /// Returns the id of the new job.
    pub fn start(
        &self,
        database: &Database,
        db: &mut Connection,
        library: &Library,
        import: UploadedImport,
    ) -> Result<Result<i64, StartError>> {
        let progress = Arc::new(Progress::default());
        let claim = match self.claim(library.id, &progress) {
            Ok(claim) => claim,
            Err(cause) => return Ok(Err(cause)),
        };
        let job = jobs::create(db, library.id, &import.user, &import.file_name, import.is_dry_run)?;
        self.running().insert(library.id, Running { job: Some(job), progress: Arc::clone(&progress) });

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
        Ok(Ok(job))
    }

    /// `None` unless this server is running the job.
    pub fn progress(&self, job: i64) -> Option<Arc<Progress>> {
        self.running().values().find(|running| running.job == Some(job)).map(|running| Arc::clone(&running.progress))
    }

    fn claim(&self, library: LibraryId, progress: &Arc<Progress>) -> Result<Claim, StartError> {
        let mut running = self.running();
        if running.contains_key(&library) {
            return Err(StartError::OwnIsRunning);
        }
        if running.len() >= MAX_RUNNING {
            return Err(StartError::TooMany);
        }
        running.insert(library, Running { job: None, progress: Arc::clone(progress) });
        Ok(Claim { runner: self.clone(), library })
    }

    fn running(&self) -> MutexGuard<'_, HashMap<LibraryId, Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
