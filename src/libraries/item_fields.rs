//! Other systems' item fields, such as Koha's 952, and how each becomes a 996.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::formats::marc::{Field, FieldBuf, Flavour};
use crate::rules::{Loan, LoanStatus, Policy, UnitState};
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
    pub fn sources(&self) -> [&Option<String>; 7] {
        [&self.number, &self.item_id, &self.location, &self.shelf, &self.call_number, &self.due, &self.current_location]
    }
}

type Rules<'a> = &'a [(&'a str, &'a str)];

struct Defaults {
    tag: &'static str,
    in_marc21: bool,
    /// In the order of [`ItemSettings::sources`].
    sources: [&'static str; 7],
    /// Pairs of a subfield that is carried over as it is and its code in 996.
    carried: &'static str,
    p: Rules<'static>,
    q: Rules<'static>,
}

const DEFAULTS: [Defaults; 4] = [
    Defaults {
        tag: "952",
        in_marc21: true,
        sources: ["p", "9", "a", "c", "o", "q", "b"],
        carried: "tchhzndoe2g3",
        p: &[("7=-*", ""), ("7=*", "7"), ("5=*", "5")],
        q: &[("0=*", "9"), ("1=4", "7"), ("1=*", "8"), ("7=-1", "1"), ("7=-*", "2"), ("4=*", "6")],
    },
    Defaults {
        tag: "995",
        in_marc21: false,
        sources: ["f", "9", "b", "e", "k", "n", "c"],
        carried: "6cvhun5o",
        p: &[("o=-*", ""), ("o=*", "7"), ("3=*", "5")],
        q: &[("0=*", "9"), ("2=4", "7"), ("2=*", "8"), ("o=-1", "1"), ("o=-*", "2"), ("1=*", "6")],
    },
    Defaults {
        tag: "852",
        in_marc21: true,
        sources: ["p", "", "b", "c", "khijm", "", ""],
        carried: "tc3hzn",
        p: &[],
        q: &[],
    },
    Defaults {
        tag: "852",
        in_marc21: false,
        sources: ["m", "", "b", "", "gjk", "", ""],
        carried: "tcyn",
        p: &[],
        q: &[],
    },
];

pub struct Mapping {
    pub tag: String,
    sources: [String; 7],
    carried: &'static str,
    p: Vec<(String, String)>,
    q: Vec<(String, String)>,
}

/// A copy made from an item field.
pub struct Item {
    pub field: FieldBuf,
    /// `None` when the field cannot say whether the copy is on loan.
    pub state: Option<UnitState>,
    pub unreadable_due: Option<String>,
}

/// For records of one flavour, in the order in which they are tried: the library's own tags first.
pub fn mappings(own: &BTreeMap<String, ItemSettings>, flavour: Flavour) -> Vec<Mapping> {
    let has_defaults = |tag: &&String| DEFAULTS.iter().any(|defaults| defaults.tag == *tag);
    let added = own.keys().filter(|tag| !has_defaults(tag)).map(|tag| (tag.as_str(), None));
    let built_in =
        DEFAULTS.iter().filter(|it| it.in_marc21 == (flavour == Flavour::Marc21)).map(|it| (it.tag, Some(it)));
    let mapping = |(tag, defaults): (&str, Option<&Defaults>)| {
        let settings = own.get(tag).cloned().unwrap_or_default();
        let source = |index: usize| {
            settings.sources()[index].clone().or(defaults.map(|it| it.sources[index].into())).unwrap_or_default()
        };
        let rules = |own: &BTreeMap<String, String>, defaults: Option<Rules<'_>>| {
            let mut rules: Vec<_> = own.clone().into_iter().collect();
            rules.sort_by_key(|(condition, _)| (condition.ends_with('*'), condition.ends_with("=*")));
            rules.extend(defaults.into_iter().flatten().map(|&(condition, code)| (condition.into(), code.into())));
            rules
        };
        (settings.enabled != Some(false)).then(|| Mapping {
            tag: tag.to_owned(),
            sources: std::array::from_fn(source),
            carried: defaults.map_or("", |it| it.carried),
            p: rules(&settings.p, defaults.map(|it| it.p)),
            q: rules(&settings.q, defaults.map(|it| it.q)),
        })
    };
    added.chain(built_in).filter_map(mapping).collect()
}

impl Mapping {
    /// `None` for a field that does not look like a copy: one with no number, and no call number at a location.
    pub fn item(&self, field: Field<'_>, policy: &Policy) -> Option<Item> {
        let joined = |codes: &String| field.select(codes).map(|(_, value)| value).collect::<Vec<_>>().join(" ");
        let [barcode, item_id, location, shelf, call_number, due, current] = self.sources.each_ref().map(joined);
        let is_placed = !location.is_empty() || field.value('a').is_some();
        let number = match (barcode, item_id) {
            (barcode, _) if !barcode.is_empty() => barcode,
            (_, id) if is_placed && !id.is_empty() && id.bytes().all(|digit| digit.is_ascii_digit()) => {
                format!("{}-{id}", self.tag)
            }
            _ if is_placed && !call_number.is_empty() => String::new(),
            _ => return None,
        };
        let elements =
            [('l', &location), ('i', &shelf), ('a', &call_number)].into_iter().filter(|(_, value)| !value.is_empty());
        let elements: Vec<_> = elements.map(|(code, value)| format!("{code}{}", value.replace('\\', "/"))).collect();
        let (call_number, rest) = (elements.join("\\"), self.rest(field));
        let made =
            [('d', call_number.as_str()), ('f', &number), ('p', mark(&self.p, field)), ('q', mark(&self.q, field))];
        let carried = self.carried.as_bytes().as_chunks().0.iter();
        let carried = carried.flat_map(|&[from, to]| field.values(from.into()).map(move |value| (to.into(), value)));

        let date = parse_date(&due);
        let is_lent = !due.is_empty() && !due.starts_with("0000");
        let at = policy.departments.iter().find(|department| department.locations.contains(&current));
        let state = UnitState {
            loan: is_lent.then_some(Loan { status: LoanStatus::Home, date }),
            at: at.filter(|_| at != policy.department_at(Some(&location))).map(|department| department.code.clone()),
        };
        Some(Item {
            field: FieldBuf::new("996", " 1", made.into_iter().chain(carried).chain([('r', rest.as_str())])),
            state: (!number.is_empty() && !self.sources[5].is_empty()).then_some(state),
            unreadable_due: (is_lent && date.is_none()).then_some(due),
        })
    }

    /// Every subfield that has no place of its own in 996, so that nothing is lost.
    fn rest(&self, field: Field<'_>) -> String {
        let [number, _, location, shelf, call_number, due, _] = &self.sources;
        let is_placed = |code| {
            [number, location, shelf, call_number, due].iter().any(|codes| codes.contains(code))
                || self.carried.chars().step_by(2).any(|carried| carried == code)
        };
        let rest = field.subfields().filter(|&(code, value)| !is_placed(code) && !value.trim().is_empty());
        let rest: Vec<_> = rest.map(|(code, value)| format!("{code}={}", value.trim())).collect();
        if rest.is_empty() { String::new() } else { format!("{}: {}", self.tag, rest.join("; ")) }
    }
}

/// The code of the first rule that holds. `*` is any whole number but 0, and `-*` any below 0.
fn mark<'a>(rules: &'a [(String, String)], field: Field<'_>) -> &'a str {
    let holds = |condition: &str| {
        let (code, wanted) = condition.split_once('=')?;
        let matches = |value: &str| match (wanted, value.parse::<i64>()) {
            ("*", Ok(number)) => number != 0,
            ("-*", Ok(number)) => number < 0,
            _ => value == wanted,
        };
        field.values(code.chars().next()?).any(matches).then_some(())
    };
    rules.iter().find(|(condition, _)| holds(condition).is_some()).map_or("", |(_, code)| code)
}
