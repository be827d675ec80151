//! One part of a copy that can be read and set alone.

use super::call_number::CallNumber;
use super::copies::Copy;
use crate::formats::marc::FieldBuf;

/// A subfield, or an element of the call number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Subfield(char),
    Element(char),
}

impl Part {
    /// The parts that several copies may be given at once. Numbers, issues and the status are not among them.
    pub fn shared() -> impl Iterator<Item = Self> {
        let others = "ceghijklnoprsuvw234".chars().map(Self::Subfield);
        [Self::Subfield('d')].into_iter().chain(Self::elements()).chain(others)
    }

    pub fn elements() -> impl Iterator<Item = Self> {
        CallNumber::CODES.chars().map(Self::Element)
    }

    /// Its name in forms and in the log: `p` for a subfield, `dl` for an element.
    pub fn name(self) -> String {
        match self {
            Self::Subfield(code) => code.to_string(),
            Self::Element(code) => format!("d{code}"),
        }
    }

    pub fn of(self, copy: &Copy) -> Vec<String> {
        match self {
            Self::Subfield(code) => copy.field.as_field().values(code).map(str::to_owned).collect(),
            Self::Element(code) => {
                let coded = copy.call_number().filter(|number| number.is_coded());
                coded.and_then(|number| number.element(code)).into_iter().map(str::to_owned).collect()
            }
        }
    }

    pub fn set(self, field: &FieldBuf, values: &[String]) -> FieldBuf {
        match self {
            Self::Subfield(code) => field.with(code, values),
            Self::Element(code) => {
                let call_number = CallNumber(field.as_field().value('d').unwrap_or_default());
                field.with_one('d', call_number.with(code, values.first().map_or("", String::as_str)))
            }
        }
    }
}
