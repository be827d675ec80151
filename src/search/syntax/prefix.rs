//! The fields that a query can name, by COBISS's codes.

/// What a prefix such as `AU=`, or a suffix such as `/AU`, searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Keywords,
    Person,
    Body,
    Title,
    OriginalTitle,
    Series,
    Subject,
    Publisher,
    Place,
    Year,
    Language,
    Udc,
    Isbn,
    Issn,
    Id,
    AccessionNumber,
    CallNumber,
    LoanNumber,
}

impl Prefix {
    pub const ALL: [(&str, Self); 18] = [
        ("KW", Self::Keywords),
        ("AU", Self::Person),
        ("CB", Self::Body),
        ("TI", Self::Title),
        ("TO", Self::OriginalTitle),
        ("CL", Self::Series),
        ("SU", Self::Subject),
        ("PU", Self::Publisher),
        ("PP", Self::Place),
        ("PY", Self::Year),
        ("LA", Self::Language),
        ("UC", Self::Udc),
        ("BN", Self::Isbn),
        ("SP", Self::Issn),
        ("ID", Self::Id),
        ("IN", Self::AccessionNumber),
        ("SG", Self::CallNumber),
        ("CN", Self::LoanNumber),
    ];

    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(code)).map(|(_, prefix)| prefix)
    }

    /// It searches copies, so it means something only within one library.
    pub fn is_local(self) -> bool {
        matches!(self, Self::AccessionNumber | Self::CallNumber | Self::LoanNumber)
    }

    pub fn is_matched_whole(self) -> bool {
        matches!(self, Self::Language | Self::Id | Self::AccessionNumber | Self::LoanNumber)
    }

    pub(super) fn takes_one_word(self) -> bool {
        self.is_matched_whole() || matches!(self, Self::Year | Self::Udc)
    }
}
