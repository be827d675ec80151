//! Libraries, searches, records and the statuses of copies, as readers are shown them. The names and doc comments of
//! the types that are serialised here appear in the OpenAPI document.

mod copies;
mod hit;
mod libraries;
mod record;
mod search;

use super::operation::Operation;

pub fn operations() -> [Operation; 8] {
    [
        Operation::get::<Vec<libraries::LibraryJson>>(
            "/libraries",
            ("listLibraries", "Every library that has a catalogue"),
            &[],
            libraries::list,
        ),
        Operation::get::<libraries::LibraryJson>(
            "/libraries/{code}",
            ("getLibrary", "One library"),
            &[],
            libraries::show,
        ),
        Operation::get::<search::Found>(
            "/search",
            ("search", "Search the union catalogue"),
            search::FIELDS,
            search::show,
        ),
        Operation::get::<search::Found>(
            "/libraries/{code}/search",
            ("searchLibrary", "Search one library"),
            search::FIELDS,
            search::show,
        ),
        Operation::get::<record::Record>(
            "/records/{id}",
            ("getRecord", "A record, with each library's 998c"),
            &[],
            record::show,
        ),
        Operation::get::<record::Record>(
            "/libraries/{code}/records/{id}",
            ("getLocalRecord", "A record in one library"),
            &[],
            record::show,
        ),
        Operation::get::<copies::Copies>(
            "/records/{id}/copies",
            ("listCopies", "Its copies in every library, now"),
            copies::FIELDS,
            copies::list,
        ),
        Operation::get::<copies::Copies>(
            "/libraries/{code}/records/{id}/copies",
            ("listLocalCopies", "Its copies in one library, now"),
            copies::FIELDS,
            copies::list,
        ),
    ]
}
