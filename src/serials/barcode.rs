//! The EAN-13 barcode on a serial's cover.

#[derive(Debug, PartialEq, Eq)]
pub struct Barcode {
    pub issn: String,
    /// From a two-digit add-on.
    pub issue_number: Option<u32>,
}

/// `None` unless it is a serial's barcode, which begins with 977.
pub fn read_barcode(scanned: &str) -> Option<Barcode> {
    let digits: String = scanned.split_whitespace().collect();
    if ![13, 15, 18].contains(&digits.len()) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // The barcode leaves out the ISSN's own check digit.
    let issn = digits.strip_prefix("977")?.get(..7)?;
    let sum: u32 = issn.bytes().zip((2..=8).rev()).map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    let check_digit = char::from_digit((11 - sum % 11) % 11, 10).unwrap_or('X');
    let add_on = digits.get(13..).filter(|add_on| add_on.len() == 2);
    Some(Barcode {
        issn: format!("{}-{}{check_digit}", issn.get(..4)?, issn.get(4..)?),
        issue_number: add_on.and_then(|add_on| add_on.parse().ok()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_barcode_gives_its_issn_and_issue() {
        assert_eq!(read_barcode("9770038048008"), Some(Barcode { issn: "0038-0482".into(), issue_number: None }));
        assert_eq!(read_barcode("9772434561006 07"), Some(Barcode { issn: "2434-561X".into(), issue_number: Some(7) }));
        assert_eq!(read_barcode("9789610100003"), None);
    }
}
