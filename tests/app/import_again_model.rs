//! Staff's edits, interleaved with repeated and changed files, are never lost, and neither are the files' changes.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Lending, book};

const COPIES: usize = 4;
/// The subfields of 996 that both sides change, with their values.
const SUBFIELDS: [(&str, [&str; 3]); 3] =
    [("p", ["1", "4", "7"]), ("3", ["EUR 1", "EUR 2", "EUR 3"]), ("r", ["ena", "dve", "tri"])];

/// One subfield of one copy, as indexes of its values.
#[derive(Clone, Copy, Default)]
struct Subfield {
    in_next_file: usize,
    last_imported: usize,
    expected: usize,
}

type Model = [[Subfield; SUBFIELDS.len()]; COPIES];

fn file(model: &Model) -> Vec<String> {
    let record = |(copy, subfields): (usize, &[Subfield; 3])| {
        let written =
            SUBFIELDS.iter().zip(subfields).map(|((code, values), it)| format!("${code}{}", values[it.in_next_file]));
        book(copy as u64 + 1, &[&format!("$f{}{}", copy + 1, String::from_iter(written))])
    };
    model.iter().enumerate().map(record).collect()
}

/// Returns whether both sides had changed something.
fn import(library: &Lending, model: &mut Model) -> bool {
    let report = library.import("A", &file(model)).succeeds();
    let mut has_conflict = false;
    for subfield in model.iter_mut().flatten() {
        if subfield.expected == subfield.last_imported {
            subfield.expected = subfield.in_next_file;
        } else {
            has_conflict |= ![subfield.last_imported, subfield.expected].contains(&subfield.in_next_file);
        }
        subfield.last_imported = subfield.in_next_file;
    }
    if has_conflict {
        report.says("both staff and the file changed");
    }
    has_conflict
}

#[test]
fn no_order_of_edits_and_files_loses_an_edit() {
    let mut model = Model::default();
    let library = Lending::new("", &file(&model));
    let mut is_lent = [false; COPIES];
    let steps = prop::collection::vec((0..10, 0..COPIES, 0..SUBFIELDS.len(), 0..3_usize), 250);
    let mut conflicts = 0;
    for (kind, copy, subfield, value) in steps.new_tree(&mut TestRunner::deterministic()).unwrap().current() {
        let (code, values) = SUBFIELDS[subfield];
        let number = copy + 1;
        match kind {
            0..3 => {
                library.fill(&format!("/copies/{number}"), "Shrani", &[(code, values[value])]).was_done();
                model[copy][subfield].expected = value;
            }
            3..7 => model[copy][subfield].in_next_file = value,
            7 if is_lent[copy] => is_lent[copy] = library.api("returns", &format!(r#"{{"copy": {number}}}"#)).0 != 200,
            7 => {
                let loan = format!(r#"{{"patron": "ana", "copy": {number}, "confirm": true}}"#);
                is_lent[copy] = library.api("loans", &loan).0 == 201;
            }
            _ => {
                conflicts += usize::from(import(&library, &mut model));
                let stored = library.fields("996");
                for (field, subfields) in stored.iter().zip(&model) {
                    for ((code, values), subfield) in SUBFIELDS.iter().zip(subfields) {
                        let expected = format!("${code}{}", values[subfield.expected]);
                        assert!(field.contains(&expected), "{field} lacks {expected}");
                    }
                }
                let loans = library.rows("SELECT id FROM loans WHERE ended_on IS NULL", 1).len();
                assert_eq!((stored.len(), loans), (COPIES, is_lent.iter().filter(|&&is_lent| is_lent).count()));
                if kind == 9 {
                    library.import("A", &file(&model)).succeeds().says("0 updated, 4 unchanged");
                }
            }
        }
    }
    assert!(conflicts >= 5, "only {conflicts} imports met an edit");
    library.assert_consistent();
}
