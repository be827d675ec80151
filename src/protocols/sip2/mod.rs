//! SIP2 for self-service machines: a thread for each connection, which holds nothing else while it waits.

mod answers;
mod conversation;
mod member;

use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use conversation::Conversation;

use crate::accounts::client_address;
use crate::db::UserId;
use crate::formats::sip2::MAX_MESSAGE_LENGTH;
use crate::services::Services;

const TIME_TO_SIGN_IN: Duration = Duration::from_secs(30);
const IDLE_TIMEOUT: Duration = Duration::from_secs(30 * 60);
const TIME_TO_WRITE: Duration = Duration::from_secs(10);
const MAX_NOT_SIGNED_IN: usize = 64;
const MAX_OF_ONE_ACCOUNT: usize = 16;

/// The open connections, the oldest first, each with its account once it has one.
#[derive(Default)]
struct Lines(Mutex<Vec<(Arc<TcpStream>, Option<UserId>)>>);

impl Lines {
    /// Past the limit the oldest of its kind is closed, so idle connections never keep a kiosk out.
    fn enter(&self, stream: &Arc<TcpStream>, user: Option<UserId>) {
        self.leave(stream);
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        lines.push((Arc::clone(stream), user));
        let alike = Vec::from_iter((0..lines.len()).filter(|&at| lines[at].1 == user));
        if alike.len() > if user.is_some() { MAX_OF_ONE_ACCOUNT } else { MAX_NOT_SIGNED_IN } {
            let _ = lines.remove(alike[0]).0.shutdown(Shutdown::Both);
        }
    }

    fn leave(&self, stream: &Arc<TcpStream>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).retain(|line| !Arc::ptr_eq(&line.0, stream));
    }
}

pub fn start(services: &Arc<Services>, listener: TcpListener) -> io::Result<()> {
    let (services, lines) = (services.clone(), Arc::new(Lines::default()));
    let accept = move |stream: io::Result<TcpStream>| {
        let (services, lines, stream) = (services.clone(), Arc::clone(&lines), Arc::new(stream?));
        lines.enter(&stream, None);
        thread::Builder::new().name("kiosk".into()).spawn(move || {
            converse(&services, &lines, &stream)
                .unwrap_or_else(|error| log::debug!("a kiosk's connection ended: {error}"));
            lines.leave(&stream);
        })
    };
    let listen = move || {
        for error in listener.incoming().map(accept).filter_map(Result::err) {
            log::warn!("cannot take a kiosk's connection: {error}");
            thread::sleep(Duration::from_millis(100));
        }
    };
    thread::Builder::new().name("sip2".into()).spawn(listen).map(drop)
}

/// Up to its terminator, or a byte past the limit. The deadline holds however slowly the bytes come.
fn next_message(reader: &mut BufReader<&TcpStream>, deadline: Instant) -> io::Result<Vec<u8>> {
    let (mut message, mut byte) = (Vec::new(), [0]);
    while message.len() <= MAX_MESSAGE_LENGTH {
        if reader.buffer().is_empty() {
            let left = deadline.checked_duration_since(Instant::now()).ok_or(io::ErrorKind::TimedOut)?;
            reader.get_ref().set_read_timeout(Some(left))?;
        }
        reader.read_exact(&mut byte)?;
        match byte[0] {
            b'\r' | b'\n' | 0 if message.is_empty() => {}
            b'\r' | b'\n' => break,
            byte => message.push(byte),
        }
    }
    Ok(message)
}

fn converse(services: &Services, lines: &Lines, stream: &Arc<TcpStream>) -> io::Result<()> {
    stream.set_write_timeout(Some(TIME_TO_WRITE))?;
    stream.set_nodelay(true)?;
    let (mut reader, mut deadline) = (BufReader::new(&**stream), Instant::now() + TIME_TO_SIGN_IN);
    let mut conversation = Conversation::new(services, client_address(&stream.peer_addr()?.to_string()).to_string());
    loop {
        let (message, before) = (next_message(&mut reader, deadline)?, conversation.user());
        let (answer, goes_on) = conversation.answer(&message);
        if conversation.user() != before {
            lines.enter(stream, conversation.user());
        }
        (&**stream).write_all(&answer)?;
        if !goes_on {
            return Ok(());
        }
        if conversation.user().is_some() {
            deadline = Instant::now() + IDLE_TIMEOUT;
        }
    }
}
