//! The framing of SIP2, the protocol of self-service machines. It works on bytes, as its checksum does.

/// In bytes, without the terminator.
pub const MAX_MESSAGE_LENGTH: usize = 4096;

/// Each request's code, and the length of its fixed fields.
const FIXED_LENGTHS: [(&str, usize); 16] = [
    ("01", 19),
    ("09", 37),
    ("11", 38),
    ("15", 19),
    ("17", 18),
    ("19", 18),
    ("23", 21),
    ("25", 18),
    ("29", 38),
    ("35", 18),
    ("37", 25),
    ("63", 31),
    ("65", 18),
    ("93", 2),
    ("97", 0),
    ("99", 8),
];

/// How a message ends, which its answer mirrors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trailer {
    pub sequence: Option<u8>,
    pub has_checksum: bool,
}

#[derive(Debug)]
pub struct Request<'a> {
    pub code: &'static str,
    pub fixed: &'a [u8],
    fields: &'a [u8],
}

fn checksum(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0_u16, |sum, &byte| sum.wrapping_add(byte.into())).wrapping_neg()
}

/// A message's body and its ending. The body is `None` if the checksum is wrong.
fn split_ending(message: &[u8]) -> (Option<&[u8]>, Trailer) {
    // Some machines leave out a checksum's leading zeros.
    let with_checksum = (1..=4).rev().find_map(|digits| split_checksum(message, digits));
    with_checksum.unwrap_or((Some(message), Trailer::default()))
}

/// `None` unless the message ends with `AZ` and so many digits.
fn split_checksum(message: &[u8], digits: usize) -> Option<(Option<&[u8]>, Trailer)> {
    let (summed, written) = message.split_at_checked(message.len().checked_sub(digits)?)?;
    let (body, sequence) = match summed.strip_suffix(b"AZ")? {
        [body @ .., b'A', b'Y', digit @ b'0'..=b'9'] => (body, Some(*digit)),
        body => (body, None),
    };
    let is_in_a_field = written.contains(&b'|') || sequence.is_none() && body.contains(&b'|') && !body.ends_with(b"|");
    if is_in_a_field {
        return None;
    }
    let declared = str::from_utf8(written).ok().and_then(|hex| u16::from_str_radix(hex, 16).ok());
    let is_right = declared == Some(checksum(summed));
    Some((is_right.then_some(body), Trailer { sequence, has_checksum: true }))
}

impl<'a> Request<'a> {
    /// `None` for a message that is damaged or unknown, and so must be asked for again.
    pub fn parse(message: &'a [u8]) -> (Option<Self>, Trailer) {
        let (body, ending) = split_ending(message);
        let request = |body: &'a [u8]| {
            let (code, length) = FIXED_LENGTHS.into_iter().find(|(code, _)| body.starts_with(code.as_bytes()))?;
            let (fixed, fields) = body.get(2..)?.split_at_checked(length)?;
            Some(Self { code, fixed, fields })
        };
        (body.and_then(request), ending)
    }

    /// Empty when it is absent.
    pub fn field(&self, id: &str) -> &'a [u8] {
        self.fields.split(|&byte| byte == b'|').find_map(|field| field.strip_prefix(id.as_bytes())).unwrap_or_default()
    }
}

/// An answer, as text until it is sealed.
pub struct Answer(String);

impl Answer {
    const MAX_FIELD_LENGTH: usize = 255;

    /// `start` is the answer's code and its fixed fields.
    pub fn new(start: impl Into<String>) -> Self {
        Self(start.into())
    }

    /// Adds a field. Nothing in the value can end the field or the message.
    pub fn with(mut self, id: &str, value: impl AsRef<str>) -> Self {
        let plain = value
            .as_ref()
            .chars()
            .take(Self::MAX_FIELD_LENGTH)
            .map(|character| if character == '|' || character.is_control() { ' ' } else { character });
        self.0.extend(id.chars().chain(plain).chain(['|']));
        self
    }

    pub fn with_each<S: AsRef<str>>(self, id: &str, values: impl IntoIterator<Item = S>) -> Self {
        values.into_iter().fold(self, |answer, value| answer.with(id, value))
    }

    /// The bytes to send: with the sequence number and checksum that `ending` asks for, and the terminator.
    pub fn sealed(&self, ending: Trailer, encode: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
        let mut bytes = encode(&self.0);
        if ending.has_checksum {
            bytes.extend(ending.sequence.into_iter().flat_map(|digit| [b'A', b'Y', digit]).chain(*b"AZ"));
            bytes.extend(format!("{:04X}", checksum(&bytes)).bytes());
        }
        bytes.push(b'\r');
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(message: &[u8]) -> Option<Request<'_>> {
        let (request, _) = Request::parse(message);
        request
    }

    #[test]
    fn the_checksum_is_over_bytes() {
        let ending = Trailer { sequence: Some(b'1'), has_checksum: true };
        assert_eq!(
            Answer::new("").with("AJ", "Čaj").sealed(ending, |text| text.into()),
            "AJČaj|AY1AZFB78\r".as_bytes()
        );
    }

    #[test]
    fn a_request_is_read_with_or_without_its_checksum() {
        let ending = Trailer { sequence: Some(b'7'), has_checksum: true };
        let mut sealed = Answer::new("9300").with("CN", "a|b\r").with("CO", "čAZ1").sealed(ending, |text| text.into());
        sealed.pop();
        let (request, read) = Request::parse(&sealed);
        assert_eq!((request.unwrap().field("CN"), read), (&b"a b "[..], ending));
        sealed[7] ^= 1;
        assert!(parsed(&sealed).is_none());
        assert_eq!(parsed(b"9300CNx|COAZ12").unwrap().field("CO"), b"AZ12");
        assert_eq!(parsed(b"97AZFEF5").unwrap().code, "97");
        assert!(parsed(b"11NN2026").is_none());
    }
}
