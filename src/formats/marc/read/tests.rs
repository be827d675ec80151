use std::io::Write;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::frame::MAX_RECORD_LENGTH;
use super::records::{MAX_FIELD_LENGTH, MAX_FIELDS};
use super::*;
use crate::formats::charset::Charset;
use crate::formats::marc::{Description, Format as Written, Record, Writer};
use crate::support::message::message;

fn written(records: &[Record], format: Written) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut writer = Writer::begin(&mut bytes, format).unwrap();
    for record in records {
        writer.write(record).unwrap().unwrap();
    }
    writer.finish().unwrap();
    bytes
}

fn iso(title: &str) -> Vec<u8> {
    written(&[Record::from_lines(&format!("001 7\n200 1# $a{title}"))], Written::Iso2709)
}

fn xml(title: &str) -> String {
    format!("<record>\n<datafield tag='200' ind1='1'><subfield code='a'>{title}</subfield></datafield>\n</record>\n")
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<Entry> {
    Records::of_bytes(bytes.as_ref()).unwrap().collect()
}

/// Each record's title, or the id of its fault; then the ids of any warnings.
fn outcomes(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let outcome = |entry: Entry| {
        let main = entry.record.map_or_else(|error| error.id.into_owned(), |record| Description::of(&record).title);
        entry.warnings.iter().fold(main, |text, warning| format!("{text} {}", warning.id))
    };
    read(bytes).into_iter().map(outcome).collect()
}

fn replaced(bytes: &[u8], old: &str, new: &[u8]) -> Vec<u8> {
    let at = bytes.windows(old.len()).position(|window| window == old.as_bytes()).unwrap();
    [&bytes[..at], new, &bytes[at + old.len()..]].concat()
}

#[test]
fn a_length_one_byte_short_gives_three_records_and_one_warning() {
    let file = [iso("Čas"), replaced(&iso("Dve"), "00060", b"00059"), b"\r\n".to_vec(), iso("Три")].concat();
    assert_eq!(outcomes(file), ["Čas", "Dve read-length", "Три"]);
}

#[test]
fn lengths_counted_in_characters_or_grown_too_wide_are_repaired() {
    assert_eq!(outcomes(replaced(&iso("Cas"), "Cas", "Čas".as_bytes())), ["Čas read-directory-lengths"]);
    let note = format!("  \u{1f}a{}\u{1e}", "x".repeat(100_000));
    let wide = format!("99999nam  2200052   450 300{}000002000008{0}\u{1e}{note}1 \u{1f}aEna\u{1e}\u{1d}", note.len());
    assert_eq!(outcomes(wide), ["Ena read-directory-lengths"]);
}

#[test]
fn damage_has_a_place_and_spoils_no_other_record() {
    let file = [
        iso("Ena"),
        replaced(&iso("Čas X"), "X", b"\xff"),
        b"junk\x1d".to_vec(),
        iso("Tri"),
        iso("Rez")[..40].to_vec(),
    ]
    .concat();
    assert_eq!(outcomes(&file), ["Ena", "read-not-utf8", "read-directory", "Tri", "read-cut-off"]);
    let entry = &read(&file)[1];
    assert_eq!((entry.ordinal, entry.place, &entry.raw[..]), (2, FilePosition::Byte(60), &file[60..123]));
    assert_eq!(outcomes([b"\x01junk\x1d".to_vec(), iso("Dve")].concat()), ["read-directory", "Dve"]);
    assert_eq!(outcomes([iso("Ena")[..59].to_vec(), iso("Dve")].concat()), ["read-directory"], "a lost terminator");
}

#[test]
fn what_is_past_a_limit_is_refused_and_the_next_record_is_read() {
    let huge = "x".repeat(MAX_RECORD_LENGTH + 100);
    assert_eq!(
        outcomes([iso("Ena"), huge.clone().into(), vec![0x1d], iso("Dve")].concat()),
        ["Ena", "read-record-limit", "Dve"]
    );
    let nested = format!("{}{}", "<i>".repeat(40), "</i>".repeat(40));
    let file = [xml(&huge), xml(&"x".repeat(MAX_FIELD_LENGTH + 1)), xml(&nested), xml("Dve")].concat();
    assert_eq!(outcomes(file), ["read-record-limit", "read-field-limit", "read-xml", "Dve"]);
    let many = "300 ## $ax\n".repeat(MAX_FIELDS + 1);
    assert_eq!(outcomes(format!("{many}\n200 1# $aDve")), ["read-field-count", "Dve"]);
}

#[test]
fn xml_is_read_with_entities_in_any_wrapping() {
    let file = format!(
        "\u{feff}<?xml version='1.0'?><!-- <record> --><c>{}{}</c>",
        xml("&#268;as &amp; kraj"),
        xml("<![CDATA[a </record> b]]>")
    );
    assert_eq!(outcomes(file), ["Čas & kraj", "a </record> b"]);
    let inner = xml("Ena").replace('<', "<m:").replace("<m:/", "</m:");
    let deleted = "<record><header status='deleted'><identifier>1</identifier></header></record>";
    assert_eq!(
        outcomes(format!("<OAI-PMH>{deleted}<record><header/><metadata>{inner}</metadata></record></OAI-PMH>")),
        ["Ena"]
    );
}

#[test]
fn ill_formed_or_cut_off_xml_is_placed() {
    let file =
        format!("<c>\n{}{}{}{}", xml("A &nbsp; B"), xml("Dve").replace("</record>", ""), xml("A&#31;bB"), xml("Tri"));
    assert_eq!(outcomes(&file), ["read-xml", "read-unclosed", "read-xml", "Tri", "read-cut-off"]);
    let first = read(&file).remove(0);
    assert_eq!(
        (first.place, first.record),
        (FilePosition::Line(2), Err(message!("read-xml", line = 3, cause = "unknown entity &nbsp;")))
    );
}

#[test]
fn every_line_format_gives_the_same_record() {
    let expected = Record::from_lines("LDR 00000nam  2200000   450 \n001 7\n200 1# $aČas in kraj$fAna\n700 #1 $aKos");
    let files = [
        "marker: 00605nam  2200205   450 \n001: 7\n200: 1 $aČas in kraj$fAna\n700:  1$aKos\n \n",
        "LEADER 00605nam  2200205   450 \r\n001 7\r\n200 1 $aČas in\r\n    kraj$fAna\r\n700  1$aKos\r\n",
        "00605nam  2200205   450 \n001 7\n200 1  $a Čas in kraj $e $f Ana\n700  1 $a Kos\n\n",
        "=LDR  00605nam\\\\2200205\\\\\\450\\\n=001  7\n=200  1\\$a{caron}Cas in kraj$fAna\n=700  \\1$aKos\n\n",
        "000000007 LDR   L -----nam--22--------450-\n000000007 001   L 7\n000000007 2001  L $$aČas in kraj$$fAna\n000000007 700 1 L $$aKos\n",
    ];
    for file in files {
        let twice = format!("{file}{}", file.replace("000000007", "000000008"));
        assert_eq!(
            read(twice).into_iter().map(|entry| entry.record.unwrap()).collect::<Vec<_>>(),
            [expected.clone(), expected.clone()],
            "{file}"
        );
    }
}

#[test]
fn comarc_dumps_split_on_a_blank_line_a_new_001_or_an_id() {
    let file = "Izpis zapisov\n\n1. ID=12 LN=3\n\n001 ## [a]n [b]a [c]m\n200  1#  [a] Ena [e] [f]Ana [s. n.]\n215 [a]\n225 1# [a]Zbirka [v][2]\n\
                001 [a]n\n200 0#[a]Dve\nID=14\n001 [a]n\n200 1 [a]Tri\n\n200 [a]Štiri";
    assert_eq!(outcomes(file), ["Ena", "Dve", "Tri", "Štiri"]);
    let records: Vec<_> = read(file).into_iter().map(|entry| entry.record.unwrap()).collect();
    assert_eq!(
        records[0],
        Record::from_lines("000 ## $x12\n001 ## $an$ba$cm\n200 1# $aEna$fAna [s. n.]\n225 1# $aZbirka$v[2]")
    );
    assert_eq!([1, 2].map(|index| records[index].value("000", 'x')), [None, Some("14")]);
}

#[test]
fn records_without_leader_or_directory_stand_one_a_line() {
    let file =
        "001  \u{1f}an\u{1f}ba\u{1e}2001 \u{1f}aEna\u{1f}e\u{1e}\r\n\n001##\u{1f}an\u{1e}200 0\u{1f}aDve\nxx\u{1e}\n";
    assert_eq!(outcomes(file), ["Ena", "Dve", "read-no-tag"]);
}

#[test]
fn gzip_and_utf_16_are_taken_off_and_a_cut_archive_says_so() {
    let text = xml("Čas").repeat(3000);
    let mut archive = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    archive.write_all(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()).unwrap();
    let archive = archive.finish().unwrap();
    assert_eq!(outcomes(&archive), ["Čas"; 3000]);
    for length in [5000, archive.len() - 5000] {
        let cut = outcomes(&archive[..length]);
        assert_eq!((cut[0].as_str(), cut[cut.len() - 1].as_str()), ("Čas", "read-failed"));
    }
}

#[test]
fn one_file_may_mix_utf_8_doubled_utf_8_and_an_older_set() {
    let file =
        [iso("Čas"), iso("PreÅ¡eren"), replaced(&iso("Pre--eren, --as"), "--eren, --", b"\xe9seren, \xe9C")].concat();
    let mut records = Records::of_bytes(&file).unwrap();
    let titles: Vec<_> = records.by_ref().map(|entry| Description::of(&entry.record.unwrap()).title).collect();
    assert_eq!(titles, ["Čas", "Prešeren", "Prešeren, Čas"]);
    assert_eq!(records.encodings().charsets, [Charset::Utf8, Charset::Marc8].into());
    assert_eq!(records.encodings().repaired, 1);
}

fn any_record() -> impl Strategy<Value = Record> {
    let field = (
        "[0-9]{3}|00[15]|FMT",
        "[ 01#<\"]{0,3}(\u{1f}[a-z0-9<č ]?[a-zA-Z čšЖ\u{30c}<>&'\"\r\n\t\u{1}\u{9c}$]{0,12}){0,4}",
    );
    ("[ -~]{0,26}", prop::collection::vec(field, 0..8)).prop_map(|(leader, fields)| {
        let mut record = Record::new(&leader);
        record.push("200", "1 \u{1f}aNaslov");
        for (tag, content) in &fields {
            record.push(tag, content);
        }
        record
    })
}

#[test]
fn a_word_in_utf_8_within_an_older_character_set_is_mended_at_once() {
    let file = b"200 1# $a\x8aola \x9eivljenja za \x9atudente in u\xe8itelje$eKo\xc4\x8devje\n";
    let record = read(file).remove(0).record.unwrap();
    assert_eq!(record.value("200", 'a'), Some("Šola življenja za študente in učitelje"));
    assert_eq!(record.value("200", 'e'), Some("Kočevje"));
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(2709), failure_persistence: None, ..Config::default() })]

    #[test]
    fn records_come_back_the_same_from_either_format(records in prop::collection::vec(any_record(), 1..4)) {
        for format in [Written::MarcXml, Written::Iso2709] {
            let bytes = written(&records, format);
            let again: Vec<_> = read(&bytes).into_iter().map(|entry| entry.record.unwrap()).collect();
            for (record, again) in records.iter().zip(&again) {
                prop_assert_eq!(record.fields().collect::<Vec<_>>(), again.fields().collect::<Vec<_>>());
            }
            prop_assert_eq!(written(&again, format), bytes);
        }
    }

    #[test]
    fn no_bytes_make_a_reader_panic(
        record in any_record(),
        start in 0..7_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::collection::vec(any::<u8>(), 0..4)), 0..12),
    ) {
        let lines = ["200 1# $aČas$f\n001 5", "ID=1\n200 [a]Čas [2]", "=245  10$a{acute}e{x}", "000000001 24510 L $$aČas", "2001 \u{1f}aČ\u{1e}"];
        let mut bytes = match start.checked_sub(2) {
            Some(index) => lines[index].into(),
            None => written(&[record], [Written::MarcXml, Written::Iso2709][start]),
        };
        for (at, new) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..(at + 1).min(bytes.len()), new);
        }
        for record in Records::of_bytes(&bytes).into_iter().flatten().filter_map(|entry| entry.record.ok()) {
            Description::of(&record);
            prop_assert_eq!(Record::from_stored(record.stored().to_owned()), record);
        }
    }
}
