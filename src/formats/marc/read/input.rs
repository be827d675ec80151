//! Takes off what wraps a file's records: gzip, UTF-16 and a byte-order mark.

use std::io::{self, BufReader, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::formats::charset::{self, Charset};
use crate::support::message::{Message, message};

/// Enough to hold the longest directory of ISO 2709.
const HEAD_LENGTH: u64 = 128 << 10;

type Stream<'a> = Box<dyn Read + 'a>;

/// Opens the file again. Only one that is not UTF-8 is read a second time, to find its character set.
pub type Reopen<'a> = Box<dyn Fn() -> io::Result<Box<dyn Read + 'a>> + 'a>;

pub struct Input<'a> {
    pub reader: BufReader<Stream<'a>>,
    head: Vec<u8>,
    /// The length of a byte-order mark that `reader` leaves out.
    pub skipped: u64,
    /// What `reader` has already turned into UTF-8.
    pub transcoded: Option<Charset>,
}

impl<'a> Input<'a> {
    pub fn open(file: Stream<'a>, forced: Option<Charset>) -> Result<Self, Message> {
        let (mut head, mut stream) = peek(file)?;
        if head.starts_with(&[0x1f, 0x8b]) {
            (head, stream) = peek(Box::new(MultiGzDecoder::new(stream)))?;
        }
        let transcoded = charset::utf_16(&head).or(forced.filter(|forced| forced.is_utf_16()));
        if let Some(charset) = transcoded {
            let decoder = DecodeReaderBytesBuilder::new().encoding(charset.standard()).strip_bom(true).build(stream);
            (head, stream) = peek(Box::new(decoder))?;
        }
        let has_mark = head.starts_with("\u{feff}".as_bytes()) && stream.read_exact(&mut [0; 3]).is_ok();
        let skipped = if has_mark { 3 } else { 0 };
        head.drain(..skipped);
        Ok(Self { reader: BufReader::with_capacity(1 << 16, stream), head, skipped: skipped as u64, transcoded })
    }

    pub fn head(&self) -> &[u8] {
        &self.head
    }
}

/// The first bytes, and a stream that still begins with them.
fn peek(mut stream: Stream<'_>) -> Result<(Vec<u8>, Stream<'_>), Message> {
    let mut head = Vec::new();
    // An archive that is cut off early still gives its first records, and fails again after them.
    if let Err(error) = stream.by_ref().take(HEAD_LENGTH).read_to_end(&mut head) {
        if head.is_empty() {
            return Err(message!("read-failed", cause = error));
        }
        return Ok((head.clone(), Box::new(Cursor::new(head).chain(FailingReader(error.to_string())))));
    }
    Ok((head.clone(), Box::new(Cursor::new(head).chain(stream))))
}

struct FailingReader(String);

impl Read for FailingReader {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other(self.0.clone()))
    }
}
