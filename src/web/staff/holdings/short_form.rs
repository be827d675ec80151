//! A record's short form: which subfield each of its fields stands for.

use crate::formats::marc::{self, Flavour, Record};
use crate::holdings::{Refusal, line};
use crate::rules::patterns::Frequency;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::form::Form;
use crate::web::views::control::Control;

/// A form field, and for each flavour its tag, two indicators and code. Empty where the flavour has no such subfield.
struct Mapping {
    name: &'static str,
    comarc: &'static str,
    unimarc: &'static str,
    marc21: &'static str,
}

const MAPPINGS: [Mapping; 19] = [
    Mapping { name: "title", comarc: "2001 a", unimarc: "2001 a", marc21: "24510a" },
    Mapping { name: "subtitle", comarc: "2001 e", unimarc: "2001 e", marc21: "24510b" },
    Mapping { name: "responsibility", comarc: "2001 f", unimarc: "2001 f", marc21: "24510c" },
    Mapping { name: "surname", comarc: "700 1a", unimarc: "700 1a", marc21: "1001 a" },
    Mapping { name: "forename", comarc: "700 1b", unimarc: "700 1b", marc21: "" },
    Mapping { name: "edition", comarc: "205  a", unimarc: "205  a", marc21: "250  a" },
    Mapping { name: "place", comarc: "210  a", unimarc: "210  a", marc21: "260  a" },
    Mapping { name: "publisher", comarc: "210  c", unimarc: "210  c", marc21: "260  b" },
    Mapping { name: "year", comarc: "210  d", unimarc: "210  d", marc21: "260  c" },
    Mapping { name: "extent", comarc: "215  a", unimarc: "215  a", marc21: "300  a" },
    Mapping { name: "isbn", comarc: "010  a", unimarc: "010  a", marc21: "020  a" },
    Mapping { name: "language", comarc: "1010 a", unimarc: "1010 a", marc21: "041  a" },
    Mapping { name: "udc", comarc: "675  a", unimarc: "675  a", marc21: "080  a" },
    Mapping { name: "medium", comarc: "001  b", unimarc: "", marc21: "" },
    Mapping { name: "level", comarc: "001  c", unimarc: "", marc21: "" },
    Mapping { name: "state", comarc: "001  a", unimarc: "", marc21: "" },
    Mapping { name: "issn", comarc: "011  e", unimarc: "011  a", marc21: "022  a" },
    Mapping { name: "frequency", comarc: "110  b", unimarc: "", marc21: "" },
    Mapping { name: "numbering", comarc: "207 0a", unimarc: "207 0a", marc21: "3620 a" },
];
/// The codes of 001b, each with the end of its message's id.
const MEDIA: [(&str, &str); 9] = [
    ("a", "text"),
    ("b", "manuscript"),
    ("c", "score"),
    ("e", "map"),
    ("g", "video"),
    ("i", "audio"),
    ("j", "music"),
    ("l", "electronic"),
    ("r", "object"),
];

/// Where a form field is kept in one record.
struct Place {
    name: &'static str,
    tag: &'static str,
    indicators: &'static str,
    code: char,
}

impl Place {
    fn value<'a>(&self, record: &'a Record) -> &'a str {
        record.field(self.tag).and_then(|field| field.value(self.code)).unwrap_or_default()
    }
}

fn places(record: &Record) -> Vec<Place> {
    let flavour = record.flavour();
    // A record that has the newer field for its imprint keeps it.
    let newer_imprint = if flavour == Flavour::Marc21 { "264" } else { "214" };
    let has_newer_imprint = record.field(newer_imprint).is_some();
    let place = |mapping: &Mapping| {
        let written = match flavour {
            Flavour::Comarc => mapping.comarc,
            Flavour::Unimarc => mapping.unimarc,
            Flavour::Marc21 => mapping.marc21,
        };
        let tag = match written.get(..3)? {
            "210" | "260" if has_newer_imprint => newer_imprint,
            tag => tag,
        };
        Some(Place { name: mapping.name, tag, indicators: written.get(3..5)?, code: written.chars().nth(5)? })
    };
    MAPPINGS.iter().filter_map(place).collect()
}

pub fn fill(form: &mut Form, record: &Record) {
    for place in places(record) {
        form.set(place.name, place.value(record));
    }
}

/// The record with the fields that the form has changed.
pub fn edited(stored: &Record, form: &Form) -> Result<Record, Refusal> {
    let mut record = stored.clone();
    for place in places(stored).iter().filter(|place| form.has(place.name)) {
        let value = line(place.name, form.value(place.name))?;
        if value == place.value(stored) {
            continue;
        }
        match place.name {
            "isbn" if !value.is_empty() && marc::isbn(&value).is_none() => {
                return Err(Refusal::of(place.name, message!("record-bad-isbn")));
            }
            "issn" if !value.is_empty() && marc::issn(&value).is_none() => {
                return Err(Refusal::of(place.name, message!("record-bad-issn")));
            }
            // COMARC sorts and searches by its coded year.
            "year" if record.flavour() == Flavour::Comarc => {
                record = record.with("100", "  ", 'c', &marc::year(&value).unwrap_or_default());
            }
            _ => {}
        }
        record = record.with(place.tag, place.indicators, place.code, &value);
    }
    Ok(record)
}

pub fn controls(t: &Messages, record: &Record) -> Vec<Control> {
    places(record).iter().map(|place| control(t, place.name)).collect()
}

fn control(t: &Messages, name: &str) -> Control {
    let label = t.get(format!("record-{name}"));
    let coded =
        |codes: &[&str]| Control::select(name, label, codes.iter().map(|code| (code, t.get(format!("{name}-{code}")))));
    match name {
        "medium" => {
            Control::select(name, label, MEDIA.map(|(code, medium)| (code, t.get(format!("material-{medium}")))))
        }
        "level" => coded(&["m", "s"]),
        "state" => coded(&["n", "c", "p", "i"]),
        "frequency" => {
            let options = Frequency::CODED.map(|(_, in_853, in_110)| (in_110, t.get(format!("frequency-{in_853}"))));
            Control::select(name, label, [("", t.get("not-set"))].into_iter().chain(options))
        }
        _ => Control::text(name, label).hint(t.find(&format!("record-{name}-advice")).unwrap_or_default()),
    }
}
