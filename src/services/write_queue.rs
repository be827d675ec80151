//! Writers wait here for their turn, before they take a connection to the database.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

/// Half of the pool, so that readers get connections while writers wait for a lock.
const MAX_WRITERS: usize = crate::db::MAX_CONNECTIONS as usize / 2;
const MAX_WAIT: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct WriteQueue {
    /// In order of arrival, so that none is passed over. The first `MAX_WRITERS` are writing.
    writers: Mutex<VecDeque<ThreadId>>,
    writer_left: Condvar,
}

/// A thread's turn to write, which ends when this is dropped.
pub struct WriteTurn<'a> {
    queue: &'a WriteQueue,
    writer: ThreadId,
}

impl WriteQueue {
    /// Blocks the thread. Returns `None` if its turn has not come within `MAX_WAIT`.
    pub fn wait_for_turn(&self) -> Option<WriteTurn<'_>> {
        let turn = WriteTurn { queue: self, writer: thread::current().id() };
        let mut writers = self.writers.lock().unwrap_or_else(PoisonError::into_inner);
        writers.push_back(turn.writer);
        let must_wait =
            |writers: &mut VecDeque<ThreadId>| writers.iter().take(MAX_WRITERS).all(|writer| *writer != turn.writer);
        let (writers, wait) =
            self.writer_left.wait_timeout_while(writers, MAX_WAIT, must_wait).unwrap_or_else(PoisonError::into_inner);
        // Dropping the turn takes the lock again.
        drop(writers);
        if wait.timed_out() { None } else { Some(turn) }
    }
}

impl Drop for WriteTurn<'_> {
    fn drop(&mut self) {
        self.queue.writers.lock().unwrap_or_else(PoisonError::into_inner).retain(|writer| *writer != self.writer);
        self.queue.writer_left.notify_all();
    }
}
