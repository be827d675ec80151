//! Describes a MARC 21 record.

use super::description::{Description, Host, Level, Medium, Name, Relation, Role, doi};
use super::record::{Field, Record};
use super::text::{append, clean, heading, issn, join, punctuate, push_new, span, year};

const SUBTITLE: &[(char, &str)] = &[('b', " : "), ('n', ". "), ('p', ". ")];
const TITLE_AREA: &[(char, &str)] = &[('a', " ; "), ('h', " "), ('b', " : "), ('n', ". "), ('p', ". "), ('c', " / ")];
const IMPRINT: &[(char, &str)] = &[('a', " ; "), ('b', " : "), ('c', ", ")];
const EXTENT: &[(char, &str)] = &[('a', ", "), ('f', " "), ('b', " : "), ('c', " ; "), ('e', " + ")];
const SERIES: &[(char, &str)] = &[('a', ". "), ('n', ". "), ('p', ". "), ('x', ", ISSN "), ('v', " ; ")];
const NOTE: &[(char, &str)] = &[('a', " "), ('g', " "), ('t', " "), ('r', " / ")];

pub fn describe(record: &Record, is_full: bool) -> Description {
    let mut description = Description {
        medium: medium(record.leader_at(6)),
        level: level(record.leader_at(7)),
        in_print: record.leader_at(17) == '8',
        ..Description::default()
    };
    let fixed = record.control("008").unwrap_or_default();
    description.languages.extend(fixed.get(35..38).filter(|code| is_language(code)).map(str::to_owned));
    for field in record.fields().filter(|field| is_full || !field.tag.starts_with(['5', '6'])) {
        read_field(&mut description, field);
    }
    let first = fixed.get(7..11).and_then(year).or_else(|| year(&description.imprint));
    let appears_over_time = matches!(fixed.get(6..7), Some("c" | "d" | "m" | "u"));
    description.year = span(first, fixed.get(11..15).filter(|_| appears_over_time));
    description.host = if description.level == Level::Article {
        Some(article_host(record))
    } else {
        Host::series(record, &["440", "490"])
    };
    description
}

fn medium(code: char) -> Medium {
    match code {
        'a' | ' ' => Medium::Text,
        't' => Medium::Manuscript,
        'k' => Medium::Graphic,
        'o' | 'p' => Medium::Kit,
        'r' => Medium::Object,
        'c' | 'd' => Medium::Score,
        'e' | 'f' => Medium::Map,
        'g' => Medium::Video,
        'i' => Medium::Audio,
        'j' => Medium::Music,
        'm' => Medium::Electronic,
        _ => Medium::Other,
    }
}

fn level(code: char) -> Level {
    match code {
        's' => Level::Serial,
        'a' | 'b' => Level::Article,
        _ => Level::Monograph,
    }
}

fn is_language(code: &str) -> bool {
    code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_lowercase()) && !["und", "zxx"].contains(&code)
}

fn read_field(description: &mut Description, field: Field<'_>) {
    match field.tag.as_bytes() {
        b"020" => description.isbns.extend(field.values('a').map(clean)),
        b"022" if description.issn.is_none() => description.issn = field.value('a').and_then(issn),
        b"024" if description.doi.is_none() => description.doi = doi(field),
        b"041" => {
            for code in field.values('a').filter(|code| is_language(code)) {
                push_new(&mut description.languages, code.to_owned());
            }
        }
        b"080" => description.udc.extend(field.value('a').map(clean)),
        [rank @ (b'1' | b'7'), b'0' | b'1', b'0' | b'1'] => description.add_name(Name {
            heading: join(field, "ab", if field.tag.ends_with("00") { " " } else { ". " }),
            dates: field.value('d').map(heading).unwrap_or_default(),
            is_body: !field.tag.ends_with("00"),
            is_editor: is_named_as(field, "editor", "edt"),
            role: if *rank == b'1' || is_named_as(field, "author", "aut") { Role::Author } else { Role::Contributor },
        }),
        b"245" if description.title.is_empty() => {
            description.title = heading(field.value('a').or_else(|| field.value('k')).unwrap_or_default());
            description.subtitle = heading(&punctuate(field, SUBTITLE));
            description.responsibility = join(field, "c", " ; ");
            description.title_area = heading(&punctuate(field, TITLE_AREA));
        }
        b"130" | b"210" | b"222" | b"240" | b"246" | b"730" | b"740" => {
            push_new(&mut description.other_titles, join(field, "abnp", " : "))
        }
        b"250" => append(&mut description.edition, ". ", &punctuate(field, &[('a', ", "), ('b', " / ")])),
        b"260" | b"264" if description.imprint.is_empty() && field.indicators()[1] != '4' => {
            description.imprint = heading(&punctuate(field, IMPRINT));
        }
        b"300" => append(&mut description.extent, " + ", &punctuate(field, EXTENT)),
        b"310" => append(&mut description.frequency, " ; ", &join(field, "ab", ", ")),
        b"362" => append(&mut description.numbering, " ; ", &punctuate(field, &[('a', " ; ")])),
        b"440" | b"490" => push_new(&mut description.series, punctuate(field, SERIES)),
        b"520" => description.summaries.extend(field.values('a').map(clean)),
        // Acquisition, copyright, ownership and action notes may be private; 59X are local.
        b"541" | b"542" | b"561" | b"583" | [b'5', b'9', _] => {}
        [b'5', _, _] => push_new(&mut description.notes, punctuate(field, NOTE)),
        [b'6', b'0'..=b'5', _] => push_new(&mut description.subjects, join(field, "abtvxyz", " – ")),
        [b'7', b'6'..=b'8', _] if description.level != Level::Article || field.tag != "773" => {
            description.add_related(relation(field.tag), join(field, "at", ". "));
        }
        b"880" => read_original(description, field),
        _ => {}
    }
}

/// By relator term or code. A name with a title is that of another work's maker.
fn is_named_as(field: Field<'_>, term: &str, code: &str) -> bool {
    let names = |(_, value): (char, &str)| [term, code].contains(&value.trim_matches([' ', '.', ',']));
    field.value('t').is_none() && field.select("e4").any(names)
}

fn relation(tag: &str) -> Relation {
    match tag {
        "760" | "772" | "773" => Relation::PartOf,
        "780" => Relation::Earlier,
        "785" => Relation::Later,
        "765" | "767" | "775" | "776" => Relation::OtherEdition,
        _ => Relation::Other,
    }
}

/// An 880 is the field that its `$6` names, in another script.
fn read_original(description: &mut Description, field: Field<'_>) {
    let Some(tag) = field.value('6').and_then(|link| link.get(..3)).filter(|tag| *tag != "880") else { return };
    let mut in_script = Description::default();
    read_field(&mut in_script, Field { tag, ..field });
    let original = &mut description.original;
    if !in_script.title.is_empty() && original.title.is_empty() {
        original.title = in_script.title;
        original.title_area = in_script.title_area;
    }
    for name in in_script.names {
        push_new(&mut original.names, name.heading);
    }
    let lists = [in_script.other_titles, in_script.series, in_script.subjects, in_script.notes, in_script.summaries];
    for text in [in_script.edition, in_script.imprint].into_iter().chain(lists.into_iter().flatten()) {
        push_new(&mut original.rest, text);
    }
}

fn article_host(record: &Record) -> Host {
    let Some(linking) = record.field("773") else { return Host::default() };
    let place = join(linking, "g", ", ");
    Host {
        id: None,
        issn: linking.value('x').and_then(issn),
        title: join(linking, "t", ". "),
        year: year(&place),
        place,
    }
}
