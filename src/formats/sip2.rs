//! The framing of SIP2, the protocol of self-service machines. It works on bytes, as its checksum does.

/// Without its terminator.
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
pub struct Ending {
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

/// The message without its ending, which is `None` if its checksum is wrong.
fn unsealed(message: &[u8]) -> (Option<&[u8]>, Ending) {
    // Some machines leave out a checksum's leading zeros.
    let sealed = (1..=4).rev().find_map(|digits| {
        let (summed, written) = message.split_at_checked(message.len().checked_sub(digits)?)?;
        let body = summed.strip_suffix(b"AZ")?;
        let (body, sequence) = match body {
            [body @ .., b'A', b'Y', digit @ b'0'..=b'9'] => (body, Some(*digit)),
            _ => (body, None),
        };
        let is_in_a_field =
            written.contains(&b'|') || sequence.is_none() && body.contains(&b'|') && !body.ends_with(b"|");
        let is_right =
            str::from_utf8(written).ok().and_then(|it| u16::from_str_radix(it, 16).ok()) == Some(checksum(summed));
        (!is_in_a_field).then_some((is_right.then_some(body), Ending { sequence, has_checksum: true }))
    });
    sealed.unwrap_or((Some(message), Ending::default()))
}

impl<'a> Request<'a> {
    /// `None` for a message that is damaged or unknown, and so must be asked for again.
    pub fn parse(message: &'a [u8]) -> (Option<Self>, Ending) {
        let (body, ending) = unsealed(message);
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

    /// From its code and fixed fields.
    pub fn new(start: impl Into<String>) -> Self {
        Self(start.into())
    }

    /// Nothing in the value can end the field or the message.
    pub fn with(mut self, id: &str, value: impl AsRef<str>) -> Self {
        let plain = value
            .as_ref()
            .chars()
            .take(Self::MAX_FIELD_LENGTH)
            .map(|it| if it == '|' || it.is_control() { ' ' } else { it });
        self.0.extend(id.chars().chain(plain).chain(['|']));
        self
    }

    pub fn with_each<S: AsRef<str>>(self, id: &str, values: impl IntoIterator<Item = S>) -> Self {
        values.into_iter().fold(self, |answer, value| answer.with(id, value))
    }

    /// With its terminator.
    pub fn sealed(&self, ending: Ending, encode: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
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

    #[test]
    fn the_checksum_is_over_bytes() {
        let ending = Ending { sequence: Some(b'1'), has_checksum: true };
        assert_eq!(
            Answer::new("").with("AJ", "Čaj").sealed(ending, |text| text.into()),
            "AJČaj|AY1AZFB78\r".as_bytes()
        );
    }

    #[test]
    fn a_request_is_read_with_or_without_its_checksum() {
        let ending = Ending { sequence: Some(b'7'), has_checksum: true };
        let mut sealed = Answer::new("9300").with("CN", "a|b\r").with("CO", "čAZ1").sealed(ending, |text| text.into());
        sealed.pop();
        let (request, read) = Request::parse(&sealed);
        assert_eq!((request.unwrap().field("CN"), read), (&b"a b "[..], ending));
        sealed[7] ^= 1;
        assert!(Request::parse(&sealed).0.is_none());
        assert_eq!(Request::parse(b"9300CNx|COAZ12").0.unwrap().field("CO"), b"AZ12");
        assert_eq!(Request::parse(b"97AZFEF5").0.unwrap().code, "97");
        assert!(Request::parse(b"11NN2026").0.is_none());
    }
}
