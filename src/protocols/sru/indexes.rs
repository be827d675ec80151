//! The context sets and indexes that a CQL query may name.

use crate::search::syntax::Prefix;

pub struct ContextSet {
    pub name: &'static str,
    pub identifier: &'static str,
}

pub const CONTEXT_SETS: [ContextSet; 4] = [
    ContextSet { name: "cql", identifier: "info:srw/cql-context-set/1/cql-v1.2" },
    ContextSet { name: "dc", identifier: "info:srw/cql-context-set/1/dc-v1.1" },
    ContextSet { name: "bath", identifier: "http://zing.z3950.org/cql/bath/2.0/" },
    ContextSet { name: "rec", identifier: "info:srw/cql-context-set/2/rec-1.1" },
];

pub struct Index {
    pub set: &'static str,
    pub name: &'static str,
    /// What it searches in this catalogue.
    pub prefixes: &'static [Prefix],
}

const fn index(set: &'static str, name: &'static str, prefixes: &'static [Prefix]) -> Index {
    Index { set, name, prefixes }
}

const NAMES: &[Prefix] = &[Prefix::Person, Prefix::Body];
const NUMBERS: &[Prefix] = &[Prefix::Isbn, Prefix::Issn, Prefix::Id];

/// A name without a context set means the first index of that name.
pub static INDEXES: [Index; 29] = [
    index("cql", "serverChoice", &[Prefix::Keywords]),
    index("cql", "keywords", &[Prefix::Keywords]),
    index("cql", "anywhere", &[Prefix::Keywords]),
    index("cql", "allIndexes", &[Prefix::Keywords]),
    index("cql", "allRecords", &[]),
    index("dc", "title", &[Prefix::Title]),
    index("dc", "creator", NAMES),
    index("dc", "author", NAMES),
    index("dc", "contributor", NAMES),
    index("dc", "subject", &[Prefix::Subject]),
    index("dc", "publisher", &[Prefix::Publisher]),
    index("dc", "date", &[Prefix::Year]),
    index("dc", "language", &[Prefix::Language]),
    index("dc", "identifier", NUMBERS),
    index("bath", "any", &[Prefix::Keywords]),
    index("bath", "name", NAMES),
    index("bath", "personalName", &[Prefix::Person]),
    index("bath", "corporateName", &[Prefix::Body]),
    index("bath", "conferenceName", &[Prefix::Body]),
    index("bath", "keyTitle", &[Prefix::Title]),
    index("bath", "uniformTitle", &[Prefix::OriginalTitle]),
    index("bath", "seriesTitle", &[Prefix::Series]),
    index("bath", "topicalSubject", &[Prefix::Subject]),
    index("bath", "geographicName", &[Prefix::Subject]),
    index("bath", "isbn", &[Prefix::Isbn]),
    index("bath", "issn", &[Prefix::Issn]),
    index("bath", "standardIdentifier", NUMBERS),
    index("rec", "identifier", &[Prefix::Id]),
    index("rec", "id", &[Prefix::Id]),
];
