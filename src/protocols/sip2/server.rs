//! Takes kiosks' connections: a thread for each, which holds nothing else while it waits.

use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::conversation::Conversation;

use crate::accounts::client_address;
use crate::db::UserId;
use crate::formats::sip2::MAX_MESSAGE_LENGTH;
use crate::services::Services;

const TIME_TO_SIGN_IN: Duration = Duration::from_secs(30);
const IDLE_TIMEOUT: Duration = Duration::from_secs(30 * 60);
const TIME_TO_WRITE: Duration = Duration::from_secs(10);
const MAX_NOT_SIGNED_IN: usize = 64;
const MAX_OF_ONE_ACCOUNT: usize = 16;

struct OpenConnection {
    stream: Arc<TcpStream>,
    /// `None` until it has signed in.
    user: Option<UserId>,
}

/// The oldest first.
#[derive(Default)]
struct Connections(Mutex<Vec<OpenConnection>>);

impl Connections {
    /// Past the limit, the oldest of the same account is closed, so idle connections never keep a kiosk out.
    fn register(&self, stream: &Arc<TcpStream>, user: Option<UserId>) {
        self.remove(stream);
        let mut open = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        open.push(OpenConnection { stream: Arc::clone(stream), user });
        let limit = if user.is_some() { MAX_OF_ONE_ACCOUNT } else { MAX_NOT_SIGNED_IN };
        if open.iter().filter(|other| other.user == user).count() > limit
            && let Some(oldest) = open.iter().position(|other| other.user == user)
        {
            // It may have closed by itself.
            let _ = open.remove(oldest).stream.shutdown(Shutdown::Both);
        }
    }

    fn remove(&self, stream: &Arc<TcpStream>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).retain(|open| !Arc::ptr_eq(&open.stream, stream));
    }
}

pub fn start(services: &Arc<Services>, listener: TcpListener) -> io::Result<()> {
    let services = services.clone();
    let connections = Arc::new(Connections::default());
    let accept = move |stream: io::Result<TcpStream>| {
        let services = services.clone();
        let connections = Arc::clone(&connections);
        let stream = Arc::new(stream?);
        connections.register(&stream, None);
        thread::Builder::new().name("kiosk".into()).spawn(move || {
            converse(&services, &connections, &stream)
                .unwrap_or_else(|error| log::debug!("a kiosk's connection ended: {error}"));
            connections.remove(&stream);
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

/// Reads up to the terminator, or one byte past the limit. The deadline holds however slowly the bytes come.
fn next_message(reader: &mut BufReader<&TcpStream>, deadline: Instant) -> io::Result<Vec<u8>> {
    let mut message = Vec::new();
    let mut byte = [0];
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

fn converse(services: &Services, connections: &Connections, stream: &Arc<TcpStream>) -> io::Result<()> {
    stream.set_write_timeout(Some(TIME_TO_WRITE))?;
    stream.set_nodelay(true)?;
    let mut reader = BufReader::new(&**stream);
    let mut deadline = Instant::now() + TIME_TO_SIGN_IN;
    let mut conversation = Conversation::new(services, client_address(&stream.peer_addr()?.to_string()).to_string());
    loop {
        let message = next_message(&mut reader, deadline)?;
        let before = conversation.user();
        let response = conversation.respond(&message);
        if conversation.user() != before {
            connections.register(stream, conversation.user());
        }
        (&**stream).write_all(&response.bytes)?;
        if !response.keeps_connection {
            return Ok(());
        }
        if conversation.user().is_some() {
            deadline = Instant::now() + IDLE_TIMEOUT;
        }
    }
}
