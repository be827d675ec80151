//! Writers wait here for their turn, before they take a connection to the database.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use crate::db::{BusyError, MAX_CONNECTIONS, Turn};

/// Half of the pool, so that readers get connections while writers wait for a lock.
const MAX_WRITERS: usize = MAX_CONNECTIONS as usize / 2;
/// A library's writers take turns anyway, and those that wait for its lock must leave room for other libraries'.
const MAX_WRITERS_OF_A_GROUP: usize = 3;

#[derive(Default)]
pub struct WriteQueue {
    /// In order of arrival, so that none is passed over by another of its group.
    writers: Mutex<Vec<Writer>>,
    writer_left: Condvar,
}

struct Writer {
    thread: ThreadId,
    group: String,
    is_writing: bool,
}

/// A thread's turn to write, which ends when this is dropped.
pub struct WriteTurn<'a> {
    queue: &'a WriteQueue,
    thread: ThreadId,
}

impl WriteQueue {
    /// Blocks the thread. `group` is the code of the library, where it is known beforehand.
    pub fn wait_for_turn(&self, group: &str) -> Result<WriteTurn<'_>, BusyError> {
        let turn = WriteTurn { queue: self, thread: thread::current().id() };
        let mut writers = self.writers();
        writers.push(Writer { thread: turn.thread, group: group.to_lowercase(), is_writing: false });
        admit(&mut writers);
        let must_wait =
            |writers: &mut Vec<Writer>| writers.iter().any(|writer| writer.thread == turn.thread && !writer.is_writing);
        let waited = self.writer_left.wait_timeout_while(writers, Turn::Single.max_wait(), must_wait);
        let (writers, wait) = waited.unwrap_or_else(PoisonError::into_inner);
        // Dropping the turn takes the lock again.
        drop(writers);
        if wait.timed_out() { Err(BusyError) } else { Ok(turn) }
    }

    fn writers(&self) -> MutexGuard<'_, Vec<Writer>> {
        self.writers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Gives a turn to each that there is room for.
fn admit(writers: &mut [Writer]) {
    let mut writing: Vec<String> =
        writers.iter().filter(|writer| writer.is_writing).map(|writer| writer.group.clone()).collect();
    for writer in writers.iter_mut().filter(|writer| !writer.is_writing) {
        let of_group = writing.iter().filter(|group| **group == writer.group).count();
        if writing.len() < MAX_WRITERS && of_group < MAX_WRITERS_OF_A_GROUP {
            writer.is_writing = true;
            writing.push(writer.group.clone());
        }
    }
}

impl Drop for WriteTurn<'_> {
    fn drop(&mut self) {
        let mut writers = self.queue.writers();
        writers.retain(|writer| writer.thread != self.thread);
        admit(&mut writers);
        self.queue.writer_left.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_library_leaves_room_for_the_others() {
        let writer = |group: char| Writer { thread: thread::current().id(), group: group.into(), is_writing: false };
        let mut writers: Vec<_> = "aaaaaaaaabcdefg".chars().map(writer).collect();
        admit(&mut writers);
        let writing: String = writers.iter().filter(|writer| writer.is_writing).map(|writer| &*writer.group).collect();
        assert_eq!(writing, "aaabcdef");
    }
}
