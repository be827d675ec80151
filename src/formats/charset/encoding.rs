//! The character sets that files may come in, with their names, decoders and encoders.

use std::borrow::Cow;

use encoding_rs::Encoding;

use super::marc8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Charset {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1250,
    Windows1251,
    Iso8859_2,
    Cp852,
    Koi8R,
    Windows1252,
    Cp866,
    Iso8859_5,
    Marc8,
    Iso5426,
}

/// The first name is the one shown.
const NAMES: [(Charset, &[&str]); 13] = [
    (Charset::Utf8, &["UTF-8"]),
    (Charset::Utf16Le, &["UTF-16LE", "UTF-16"]),
    (Charset::Utf16Be, &["UTF-16BE"]),
    (Charset::Windows1250, &["Windows-1250", "CP1250", "1250"]),
    (Charset::Windows1251, &["Windows-1251", "CP1251", "1251"]),
    (Charset::Iso8859_2, &["ISO-8859-2", "Latin-2"]),
    (Charset::Cp852, &["CP852", "IBM852", "852"]),
    (Charset::Koi8R, &["KOI8-R"]),
    (Charset::Windows1252, &["Windows-1252", "CP1252", "ISO-8859-1", "Latin-1"]),
    (Charset::Cp866, &["CP866", "IBM866"]),
    (Charset::Iso8859_5, &["ISO-8859-5"]),
    (Charset::Marc8, &["MARC-8", "ANSEL"]),
    (Charset::Iso5426, &["ISO-5426"]),
];

impl Charset {
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|&(charset, _)| charset)
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].1[0]
    }

    /// Ignores case, spaces and hyphens.
    pub fn from_name(name: &str) -> Option<Self> {
        let bare = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        NAMES.iter().find(|(_, names)| names.iter().any(|known| bare(known) == bare(name))).map(|&(charset, _)| charset)
    }

    pub fn is_utf_16(self) -> bool {
        matches!(self, Self::Utf16Le | Self::Utf16Be)
    }

    /// The two that only MARC files use, in which an accent stands before its letter.
    pub(super) fn is_bibliographic(self) -> bool {
        matches!(self, Self::Marc8 | Self::Iso5426)
    }

    pub fn standard(self) -> Option<&'static Encoding> {
        Encoding::for_label(self.name().as_bytes())
    }

    /// ASCII stays as it is, and there is an encoder.
    pub fn can_be_written(self) -> bool {
        !self.is_utf_16() && !self.is_bibliographic()
    }

    /// `None` for a character that the set does not have.
    pub fn encode(self, character: char) -> Option<Vec<u8>> {
        let Some(standard) = self.standard() else {
            return oem_cp::encode_char_checked(character, &oem_cp::code_table::ENCODING_TABLE_CP852)
                .map(|byte| vec![byte]);
        };
        let text = character.to_string();
        let (bytes, _, is_lacking) = standard.encode(&text);
        (!is_lacking).then(|| bytes.into_owned())
    }

    /// A byte that the set does not have becomes U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        if self == Self::Utf8 {
            return encoding_rs::UTF_8.decode_without_bom_handling(bytes).0;
        }
        match (self, self.standard()) {
            (_, Some(standard)) => standard.decode_without_bom_handling(bytes).0,
            (Self::Cp852, _) => {
                oem_cp::decode_string_complete_table(bytes, &oem_cp::code_table::DECODING_TABLE_CP852).into()
            }
            _ => marc8::decode(bytes, self == Self::Iso5426).into(),
        }
    }
}
