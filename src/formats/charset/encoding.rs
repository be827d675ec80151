//! The character sets that files may come in, with their names, decoders and encoders.

use std::borrow::Cow;

use encoding_rs::Encoding;
use strum::{IntoStaticStr, VariantArray};

use super::marc8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr, VariantArray)]
pub enum Charset {
    #[strum(serialize = "UTF-8")]
    Utf8,
    #[strum(serialize = "UTF-16LE")]
    Utf16Le,
    #[strum(serialize = "UTF-16BE")]
    Utf16Be,
    #[strum(serialize = "Windows-1250")]
    Windows1250,
    #[strum(serialize = "Windows-1251")]
    Windows1251,
    #[strum(serialize = "ISO-8859-2")]
    Iso8859_2,
    #[strum(serialize = "CP852")]
    Cp852,
    #[strum(serialize = "KOI8-R")]
    Koi8R,
    #[strum(serialize = "Windows-1252")]
    Windows1252,
    #[strum(serialize = "CP866")]
    Cp866,
    #[strum(serialize = "ISO-8859-5")]
    Iso8859_5,
    #[strum(serialize = "MARC-8")]
    Marc8,
    #[strum(serialize = "ISO-5426")]
    Iso5426,
}

impl Charset {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Utf16Le => &["UTF-16"],
            Self::Windows1250 => &["CP1250", "1250"],
            Self::Windows1251 => &["CP1251", "1251"],
            Self::Iso8859_2 => &["Latin-2"],
            Self::Cp852 => &["IBM852", "852"],
            Self::Windows1252 => &["CP1252", "ISO-8859-1", "Latin-1"],
            Self::Cp866 => &["IBM866"],
            Self::Marc8 => &["ANSEL"],
            Self::Utf8 | Self::Utf16Be | Self::Koi8R | Self::Iso8859_5 | Self::Iso5426 => &[],
        }
    }

    /// By its name or an alias, whatever the case, spaces and hyphens.
    pub fn from_name(name: &str) -> Option<Self> {
        let bare = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let wanted = bare(name);
        Self::all().find(|charset| {
            bare(charset.name()) == wanted || charset.aliases().iter().any(|alias| bare(alias) == wanted)
        })
    }

    pub(super) fn is_unicode(self) -> bool {
        self == Self::Utf8 || self.is_utf_16()
    }

    pub fn is_utf_16(self) -> bool {
        matches!(self, Self::Utf16Le | Self::Utf16Be)
    }

    /// The two that only MARC files use, in which an accent stands before its letter.
    pub(super) fn is_bibliographic(self) -> bool {
        matches!(self, Self::Marc8 | Self::Iso5426)
    }

    /// Its encoding in the WHATWG standard, which lacks CP852, MARC-8 and ISO 5426.
    pub fn standard(self) -> Option<&'static Encoding> {
        Encoding::for_label(self.name().as_bytes())
    }

    /// Whether it leaves ASCII as it is and has an encoder.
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
        // UTF-8 is by far the commonest, and is spared the lookup by name.
        let standard = if self == Self::Utf8 { Some(encoding_rs::UTF_8) } else { self.standard() };
        match (self, standard) {
            (_, Some(standard)) => {
                let (text, _had_errors) = standard.decode_without_bom_handling(bytes);
                text
            }
            (Self::Cp852, _) => {
                oem_cp::decode_string_complete_table(bytes, &oem_cp::code_table::DECODING_TABLE_CP852).into()
            }
            _ => marc8::decode(bytes, self == Self::Iso5426).into(),
        }
    }
}
