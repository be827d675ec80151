//! Other systems' item fields, such as Koha's 952, and how each becomes a 996.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::formats::marc::{Field, FieldBuf, Flavour};
use crate::rules::{DatedStatus, LoanStatus, Policy, UnitState};
use crate::support::date::parse_date;

/// What a library changes in the mapping of one field. A source is subfield codes; an empty one means none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct ItemSettings {
    pub enabled: Option<bool>,
    pub number: Option<String>,
    pub item_id: Option<String>,
    pub location: Option<String>,
    pub shelf: Option<String>,
    pub call_number: Option<String>,
    pub due: Option<String>,
    pub current_location: Option<String>,
    /// `"subfield=value"` to a value of p, and of q. These are tried before the defaults.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub p: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub q: BTreeMap<String, String>,
}

impl ItemSettings {
    /// The sources that are set.
    pub fn sources(&self) -> impl Iterator<Item = &String> {
        [&self.number, &self.item_id, &self.location, &self.shelf, &self.call_number, &self.due, &self.current_location]
            .into_iter()
            .flatten()
    }
}

/// For each thing that a copy needs, the codes of the subfields that hold it.
#[derive(Default)]
struct Sources<T> {
    number: T,
    item_id: T,
    location: T,
    shelf: T,
    call_number: T,
    due: T,
    current_location: T,
}

#[derive(Default)]
struct Defaults {
    tag: &'static str,
    in_marc21: bool,
    sources: Sources<&'static str>,
    /// The subfields that are carried over as they are: each one's code, and its code in 996.
    carried: &'static [(char, char)],
    /// Conditions, each with the value of p that it gives.
    p: &'static [(&'static str, &'static str)],
    q: &'static [(&'static str, &'static str)],
}

static DEFAULTS: [Defaults; 4] = [
    Defaults {
        tag: "952",
        in_marc21: true,
        sources: Sources {
            number: "p",
            item_id: "9",
            location: "a",
            shelf: "c",
            call_number: "o",
            due: "q",
            current_location: "b",
        },
        carried: &[('t', 'c'), ('h', 'h'), ('z', 'n'), ('d', 'o'), ('e', '2'), ('g', '3')],
        p: &[("7=-*", ""), ("7=*", "7"), ("5=*", "5")],
        q: &[("0=*", "9"), ("1=4", "7"), ("1=*", "8"), ("7=-1", "1"), ("7=-*", "2"), ("4=*", "6")],
    },
    Defaults {
        tag: "995",
        in_marc21: false,
        sources: Sources {
            number: "f",
            item_id: "9",
            location: "b",
            shelf: "e",
            call_number: "k",
            due: "n",
            current_location: "c",
        },
        carried: &[('6', 'c'), ('v', 'h'), ('u', 'n'), ('5', 'o')],
        p: &[("o=-*", ""), ("o=*", "7"), ("3=*", "5")],
        q: &[("0=*", "9"), ("2=4", "7"), ("2=*", "8"), ("o=-1", "1"), ("o=-*", "2"), ("1=*", "6")],
    },
    Defaults {
        tag: "852",
        in_marc21: true,
        sources: Sources {
            number: "p",
            item_id: "",
            location: "b",
            shelf: "c",
            call_number: "khijm",
            due: "",
            current_location: "",
        },
        carried: &[('t', 'c'), ('3', 'h'), ('z', 'n')],
        p: &[],
        q: &[],
    },
    Defaults {
        tag: "852",
        in_marc21: false,
        sources: Sources {
            number: "m",
            item_id: "",
            location: "b",
            shelf: "",
            call_number: "gjk",
            due: "",
            current_location: "",
        },
        carried: &[('t', 'c'), ('y', 'n')],
        p: &[],
        q: &[],
    },
];

pub struct Mapping {
    pub tag: String,
    sources: Sources<String>,
    carried: &'static [(char, char)],
    p: Vec<Rule>,
    q: Vec<Rule>,
}

/// Gives a value of p or q to the fields that meet a condition.
struct Rule {
    /// Written `subfield=value`. The value `*` is any whole number but 0, and `-*` any below 0.
    condition: String,
    code: String,
}

/// A copy made from an item field.
pub struct Item {
    pub field: FieldBuf,
    /// `None` when the field cannot say whether the copy is on loan.
    pub state: Option<UnitState>,
    pub unreadable_due: Option<String>,
}

/// For records of one flavour, in the order in which they are tried: the library's own tags first.
pub fn mappings(settings: &BTreeMap<String, ItemSettings>, flavour: Flavour) -> Vec<Mapping> {
    let no_defaults = Defaults::default();
    let no_settings = ItemSettings::default();
    let mut mappings = Vec::new();
    for (tag, settings) in settings {
        if DEFAULTS.iter().all(|defaults| defaults.tag != tag) {
            mappings.extend(Mapping::new(tag, settings, &no_defaults));
        }
    }
    for defaults in DEFAULTS.iter().filter(|defaults| defaults.in_marc21 == (flavour == Flavour::Marc21)) {
        mappings.extend(Mapping::new(defaults.tag, settings.get(defaults.tag).unwrap_or(&no_settings), defaults));
    }
    mappings
}

impl Mapping {
    /// `None` if the library has turned the field off.
    fn new(tag: &str, settings: &ItemSettings, defaults: &Defaults) -> Option<Self> {
        let source = |set: &Option<String>, default: &str| set.as_deref().unwrap_or(default).to_owned();
        (settings.enabled != Some(false)).then(|| Self {
            tag: tag.to_owned(),
            sources: Sources {
                number: source(&settings.number, defaults.sources.number),
                item_id: source(&settings.item_id, defaults.sources.item_id),
                location: source(&settings.location, defaults.sources.location),
                shelf: source(&settings.shelf, defaults.sources.shelf),
                call_number: source(&settings.call_number, defaults.sources.call_number),
                due: source(&settings.due, defaults.sources.due),
                current_location: source(&settings.current_location, defaults.sources.current_location),
            },
            carried: defaults.carried,
            p: rules(&settings.p, defaults.p),
            q: rules(&settings.q, defaults.q),
        })
    }

    /// `None` for a field that does not look like a copy: one with no number, and no call number at a location.
    pub fn item(&self, field: Field<'_>, policy: &Policy) -> Option<Item> {
        let number = self.accession_number(field)?;
        let call_number = self.call_number(field);
        let unmapped = self.unmapped_subfields(field);
        let mut subfields = vec![
            ('d', call_number.as_str()),
            ('f', &number),
            ('p', first_match(&self.p, field)),
            ('q', first_match(&self.q, field)),
        ];
        for &(from, to) in self.carried {
            subfields.extend(field.values(from).map(|value| (to, value)));
        }
        subfields.push(('r', &unmapped));

        let due = joined(field, &self.sources.due);
        let date = parse_date(&due);
        let is_lent = !due.is_empty() && !due.starts_with("0000");
        let state = UnitState {
            loan: is_lent.then_some(DatedStatus { status: LoanStatus::Home, date }),
            at: self.visited_department(field, policy),
        };
        Some(Item {
            field: FieldBuf::new("996", " 1", subfields),
            state: (!number.is_empty() && !self.sources.due.is_empty()).then_some(state),
            unreadable_due: (is_lent && date.is_none()).then_some(due),
        })
    }

    /// The barcode, or else a number made of the other system's id. Empty for a copy that has only its call number.
    fn accession_number(&self, field: Field<'_>) -> Option<String> {
        let barcode = joined(field, &self.sources.number);
        if !barcode.is_empty() {
            return Some(barcode);
        }
        if joined(field, &self.sources.location).is_empty() && field.value('a').is_none() {
            return None;
        }
        let id = joined(field, &self.sources.item_id);
        if !id.is_empty() && id.bytes().all(|digit| digit.is_ascii_digit()) {
            return Some(format!("{}-{id}", self.tag));
        }
        if joined(field, &self.sources.call_number).is_empty() { None } else { Some(String::new()) }
    }

    /// Subfield d, whose elements are parted by backslashes.
    fn call_number(&self, field: Field<'_>) -> String {
        let mut elements = Vec::new();
        for (element, codes) in
            [('l', &self.sources.location), ('i', &self.sources.shelf), ('a', &self.sources.call_number)]
        {
            let value = joined(field, codes);
            if !value.is_empty() {
                elements.push(format!("{element}{}", value.replace('\\', "/")));
            }
        }
        elements.join("\\")
    }

    /// The code of the department where the copy now is, unless that is its own.
    fn visited_department(&self, field: Field<'_>, policy: &Policy) -> Option<String> {
        let current_location = joined(field, &self.sources.current_location);
        let current = policy.departments.iter().find(|department| department.locations.contains(&current_location))?;
        let home = policy.department_at(Some(&joined(field, &self.sources.location)));
        (Some(current) != home).then(|| current.code.clone())
    }

    /// Every subfield that has no place of its own in 996, as a note, so that nothing is lost.
    fn unmapped_subfields(&self, field: Field<'_>) -> String {
        let Sources { number, location, shelf, call_number, due, .. } = &self.sources;
        let is_mapped = |code| {
            [number, location, shelf, call_number, due].iter().any(|codes| codes.contains(code))
                || self.carried.iter().any(|&(carried, _)| carried == code)
        };
        let unmapped = field.subfields().filter(|&(code, value)| !is_mapped(code) && !value.trim().is_empty());
        let unmapped: Vec<_> = unmapped.map(|(code, value)| format!("{code}={}", value.trim())).collect();
        if unmapped.is_empty() { String::new() } else { format!("{}: {}", self.tag, unmapped.join("; ")) }
    }
}

fn joined(field: Field<'_>, codes: &str) -> String {
    field.select(codes).map(|(_, value)| value).collect::<Vec<_>>().join(" ")
}

/// The library's own rules, the most exact first, and then the defaults.
fn rules(library_rules: &BTreeMap<String, String>, defaults: &[(&str, &str)]) -> Vec<Rule> {
    let rule = |condition: &str, code: &str| Rule { condition: condition.to_owned(), code: code.to_owned() };
    let mut rules: Vec<_> = library_rules.iter().map(|(condition, code)| rule(condition, code)).collect();
    rules.sort_by_key(|rule| (rule.condition.ends_with('*'), rule.condition.ends_with("=*")));
    rules.extend(defaults.iter().map(|(condition, code)| rule(condition, code)));
    rules
}

/// The code of the first rule that holds, or an empty one.
fn first_match<'a>(rules: &'a [Rule], field: Field<'_>) -> &'a str {
    rules.iter().find(|rule| rule.holds_for(field)).map_or("", |rule| &rule.code)
}

impl Rule {
    fn holds_for(&self, field: Field<'_>) -> bool {
        let Some((subfield, wanted)) = self.condition.split_once('=') else { return false };
        let Some(subfield) = subfield.chars().next() else { return false };
        field.values(subfield).any(|value| match (wanted, value.parse::<i64>()) {
            ("*", Ok(number)) => number != 0,
            ("-*", Ok(number)) => number < 0,
            _ => value == wanted,
        })
    }
}
