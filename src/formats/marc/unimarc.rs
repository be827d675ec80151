//! Describes a UNIMARC or COMARC record.

use super::description::{Description, Host, Level, Medium, Name, Relation, Role, doi};
use super::flavour::Flavour;
use super::record::{Field, Record};
use super::text::{append, clean, heading, issn, join, punctuate, push_new, span, year};

const SUBTITLE: &[(char, &str)] = &[('d', " = "), ('e', " : "), ('h', ". "), ('i', ", ")];
const RESPONSIBILITY: &[(char, &str)] = &[('f', " ; "), ('g', " ; ")];
const EDITION: &[(char, &str)] = &[('a', ", "), ('b', ", "), ('d', " = "), ('f', " / "), ('g', " ; ")];
const IMPRINT: &[(char, &str)] = &[('a', " ; "), ('c', " : "), ('d', ", ")];
const EXTENT: &[(char, &str)] = &[('a', ", "), ('c', " : "), ('d', " ; "), ('e', " + ")];
const SERIES: &[(char, &str)] =
    &[('a', ". "), ('d', " = "), ('e', " : "), ('f', " / "), ('h', ". "), ('i', ". "), ('x', ", ISSN "), ('v', " ; ")];

pub fn describe(record: &Record, flavour: Flavour, is_full: bool) -> Description {
    let mut description = Description {
        medium: medium(record.coded(flavour, 'b', 6)),
        level: level(record.coded(flavour, 'c', 7)),
        in_print: record.status(flavour) == 'p',
        ..Description::default()
    };
    for field in record.fields().filter(|field| is_full || !field.tag.starts_with(['3', '6'])) {
        read_field(&mut description, field);
    }
    description.year = years(record, flavour);
    // A volume whose own title is only "Part 3" is known by its set's.
    let is_insignificant =
        record.field("200").is_some_and(|title| title.indicators()[0] == '0') && flavour != Flavour::Comarc;
    if let Some(set) = record.field("461").filter(|_| is_insignificant && description.level == Level::Monograph) {
        for title in [&mut description.title, &mut description.title_area] {
            let mut joined = Linked::of(set).title;
            append(&mut joined, ". ", title);
            *title = joined;
        }
    }
    if description.level == Level::Article {
        description.host = Some(article_host(record, flavour));
        description.extent.clear();
    } else {
        description.issn = record.value("011", 'e').or_else(|| record.value("011", 'a')).and_then(issn);
        description.host = Host::series(record, &["225"]);
    }
    description
}

fn medium(code: char) -> Medium {
    match code {
        'a' | ' ' => Medium::Text,
        'b' => Medium::Manuscript,
        'k' => Medium::Graphic,
        'm' => Medium::Kit,
        'r' => Medium::Object,
        'c' | 'd' => Medium::Score,
        'e' | 'f' => Medium::Map,
        'g' => Medium::Video,
        'i' => Medium::Audio,
        'j' => Medium::Music,
        'l' => Medium::Electronic,
        _ => Medium::Other,
    }
}

fn level(code: char) -> Level {
    match code {
        's' => Level::Serial,
        'a' => Level::Article,
        'd' => Level::PerformedWork,
        _ => Level::Monograph,
    }
}

fn read_field(description: &mut Description, field: Field<'_>) {
    match field.tag.as_bytes() {
        b"010" => description.isbns.extend(field.values('a').map(clean)),
        b"017" if description.doi.is_none() => description.doi = doi(field),
        b"101" => {
            for code in field.values('a') {
                push_new(&mut description.languages, code.to_ascii_lowercase());
            }
        }
        b"200" if description.title.is_empty() => read_title(description, field),
        b"205" => append(&mut description.edition, ". ", &punctuate(field, EDITION)),
        b"207" => append(&mut description.numbering, " ; ", &punctuate(field, &[('a', " ; ")])),
        b"210" | b"214" => append(&mut description.imprint, " ; ", &punctuate(field, IMPRINT)),
        b"215" => append(&mut description.extent, " + ", &punctuate(field, EXTENT)),
        b"225" => push_new(&mut description.series, punctuate(field, SERIES)),
        b"326" => append(&mut description.frequency, " ; ", &join(field, "ab", ", ")),
        b"330" => description.summaries.extend(field.values('a').map(clean)),
        [b'3', _, _] => push_new(&mut description.notes, punctuate(field, &[('a', " ; ")])),
        b"200" if description.original.title.is_empty() => {
            // A second title field is the same title in another script.
            let mut in_script = Description::default();
            read_title(&mut in_script, field);
            description.original.title = in_script.title;
            description.original.title_area = in_script.title_area;
        }
        [b'4', _, _] if description.level != Level::Article => {
            description.add_related(relation(field.tag), Linked::of(field).title)
        }
        [b'5', _, _] => push_new(&mut description.other_titles, join(field, "aehi", " : ")),
        b"600" => push_new(&mut description.subjects, join(field, "ab", ", ")),
        b"610" => {
            for word in field.values('a') {
                push_new(&mut description.subjects, heading(word));
            }
        }
        [b'6', b'0', _] => push_new(&mut description.subjects, join(field, "abjxyzw", " – ")),
        b"675" => description.udc.extend(field.value('a').or_else(|| field.value('c')).map(clean)),
        [b'7', kind @ (b'0' | b'1' | b'2'), rank] => description.add_name(Name {
            heading: if *kind == b'0' { join(field, "abd", ", ") } else { join(field, "ab", ". ") },
            dates: field.value('f').map(heading).unwrap_or_default(),
            is_body: *kind == b'1',
            is_editor: field.values('4').any(|relator| relator == "340"),
            role: if *rank == b'2' { Role::Contributor } else { Role::Author },
        }),
        _ => {}
    }
}

fn read_title(description: &mut Description, field: Field<'_>) {
    description.title = punctuate(field, &[('a', " ; ")]);
    description.subtitle = punctuate(field, SUBTITLE);
    description.responsibility = punctuate(field, RESPONSIBILITY);
    for (code, value) in field.select("abcdefghi") {
        let is_parallel = value.starts_with("= ");
        let value = clean(value.trim_start_matches("= "));
        let area = &mut description.title_area;
        match code {
            _ if is_parallel || code == 'd' => append(area, " = ", &value),
            'b' => append(area, " ", &format!("[{}]", value.trim_matches(['[', ']']))),
            'c' | 'h' => append(area, ". ", &value),
            'e' => append(area, " : ", &value),
            'f' => append(area, " / ", &value),
            'i' => append(area, ", ", &value),
            _ => append(area, " ; ", &value),
        }
    }
}

/// `1992`, or `1992–` and `1992–1999` for something that appears over time.
fn years(record: &Record, flavour: Flavour) -> String {
    let (first, last) = if flavour == Flavour::Comarc {
        (record.value("100", 'c'), record.value("100", 'd'))
    } else {
        let coded = record.field("100").and_then(|field| field.subfields().next()).map_or("", |(_, value)| value);
        (coded.get(9..13), coded.get(13..17))
    };
    let stated = || record.tagged(&["210", "214"]).find_map(|field| year(field.value('d')?));
    let first = first.and_then(year).or_else(stated).or_else(|| year(record.value("215", 'k')?));
    span(first, last.filter(|_| record.coded(flavour, 'c', 7) == 's'))
}

fn relation(tag: &str) -> Relation {
    match tag.as_bytes() {
        b"410" | b"461" | b"462" | b"463" => Relation::PartOf,
        [_, b'3', _] => Relation::Earlier,
        [_, b'4', _] => Relation::Later,
        [_, b'5', _] => Relation::OtherEdition,
        _ => Relation::Other,
    }
}

/// What a 4XX says of another publication, in plain subfields or in whole fields embedded after `$1`.
#[derive(Default)]
struct Linked {
    title: String,
    numbering: String,
    issn: Option<String>,
}

impl Linked {
    fn of(field: Field<'_>) -> Self {
        let mut linked = Self::default();
        let mut embedded = "";
        for (code, value) in field.subfields() {
            match (embedded, code) {
                (_, '1') => embedded = value.get(..3).unwrap_or_default(),
                ("", 't') | ("200" | "500" | "530", 'a' | 'h' | 'i') => append(&mut linked.title, ". ", &clean(value)),
                ("" | "200", 'v') => append(&mut linked.numbering, ", ", &clean(value)),
                ("", 'x') | ("011", 'a') => linked.issn = issn(value),
                _ => {}
            }
        }
        linked
    }
}

fn article_host(record: &Record, flavour: Flavour) -> Host {
    let linking: Vec<_> = record.tagged(&["461", "463", "464"]).map(Linked::of).collect();
    let part = |code| record.value("215", code).map(clean).unwrap_or_default();
    let mut place = String::new();
    for code in ['i', 'h', 'g'] {
        append(&mut place, ", ", &part(code));
    }
    if let Some(date) = record.value("215", 'k') {
        append(&mut place, " ", &format!("({})", clean(date)));
    }
    append(&mut place, ", ", &part('a'));
    for linked in &linking {
        append(&mut place, ", ", &linked.numbering);
    }
    Host {
        id: record.value("464", '1').filter(|_| flavour == Flavour::Comarc).and_then(|id| id.parse().ok()),
        issn: record.value("011", 'a').and_then(issn).or_else(|| linking.iter().find_map(|linked| linked.issn.clone())),
        title: linking.first().map(|linked| linked.title.clone()).unwrap_or_default(),
        year: record.value("215", 'k').or_else(|| record.value("100", 'c')).and_then(year),
        place,
    }
}
