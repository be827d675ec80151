//! How an import matches records and copies with the stored ones.

use std::thread;

use crate::support::{Installation, book, iso2709, record, serving, xml};

const LENT: &str = "izposojeno – na dom, rok vrnitve: 02.03.2031";
const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";
const MARC21: &str =
    "LDR 00000nam a2200000 a 4500\n001 7\n008 110218s2010    fr ||| |  ||||00|  |fre d\n245 10 $aL'enfer :$broman.";
const UNIMARC: &str = "LDR 00000nas  2200000   450 \n001 8\n200 1# $aAnali\n996 #1 $f55";

#[test]
fn each_flavour_loads_from_either_format_to_the_same_records() {
    let installation = Installation::new();
    let records = [book(3_000_000_001, &["$f1"]), MARC21.to_owned(), UNIMARC.to_owned()];
    installation.write("a.mrc", records.iter().flat_map(|record| iso2709(record)).collect::<Vec<_>>());
    let first = installation.run("import --library NEW a.mrc").succeeds();
    first.says("Library NEW was unknown, so it was created").says("3 created, 0 updated, 0 unchanged, 0 rejected");
    installation.import("NEW", &records[1..]).succeeds().says("0 created, 0 updated, 2 unchanged");

    let page = installation.serve().get("/search");
    assert_eq!(page.fields("title"), ["Anali", "L'enfer", "Knjiga 3000000001"]);
    assert_eq!(page.ids(), [1_000_000_000_000_002, 1_000_000_000_000_001, 3_000_000_001]);
}

#[test]
fn libraries_share_a_record_by_000x_but_never_by_a_control_number() {
    let server = serving("", &[book(7, &["$f1"]), MARC21.to_owned()], "");
    server.import("B", &[book(7, &["$f1$p4"]), MARC21.to_owned()]).succeeds().says("2 created");
    assert_eq!(server.get("/search").total(), 3);
    assert_eq!(server.get("/record/7").attributes("[data-library]", "data-library"), ["B", "A"]);
    server
        .import("B", &[book(1_000_000_000_000_001, &[])])
        .exits(1)
        .says("000$x must be a number from 1 to 999999999999999");
}

#[test]
fn importing_a_file_twice_changes_nothing() {
    let unnumbered = "200 1# $aBrez številke\n996 #1 $dn5\n996 #1 $dn5".to_owned();
    let repeated = [record(2, "$cm", "Prva izdaja", "996 #1 $f2"), record(2, "$cm", "Druga izdaja", "996 #1 $f3")];
    let records = [&[book(1, &["$f1", "$p4"]), unnumbered], repeated.as_slice()].concat();
    let server = serving("", &records, "");
    let pages = || {
        ["/search", "/lib/A/record/1", "/lib/A/record/2", "/lib/A/record/1000000000000001"]
            .map(|path| server.get(path).body)
    };
    let before = pages();
    let again = server.import("A", &records).succeeds();
    again.says("0 created, 0 updated, 3 unchanged, 0 rejected, 1 repeated").says("0 added, 0 changed, 0 withdrawn");
    assert_eq!(pages(), before);
    assert_eq!(server.get("/record/2").text("h1"), "Druga izdaja");
    assert_eq!(server.statuses(2).len(), 2);
    server.assert_consistent();
}

#[test]
fn an_unchanged_file_does_not_undo_another_librarys_correction() {
    let stale = [record(1, "$ba$cm", "Napka", "996 #1 $f1")];
    let server = serving("[periods.default]\n[periods.video]\nloan = 'x'", &stale, "");
    server.import("B", &[record(1, "$bg$cm", "Napaka", "")]).succeeds();
    server.import("A", &stale).succeeds().says("1 unchanged");
    assert_eq!(server.get("/search").fields("title"), ["Napaka"]);
    assert_eq!(server.hit("", 1), "ni za izposojo", "A's 998c follows the new material");
    server.assert_consistent();
}

#[test]
fn a_reimport_keeps_loans_and_withdraws_only_free_copies() {
    let server = serving(
        "",
        &[book(1, &["$f1", "$f2", "$f3$9900", "$f4"])],
        "1,,C,2031-03-02\n2,,C,2031-03-02\n900,,C,2031-03-02",
    );
    let outcome = server.import("A", &[book(1, &["$f1$p3", "$f30$9900", "$f5"])]).succeeds();
    outcome.says("1 updated").says("1 added, 2 changed, 1 withdrawn").says("copy 2 is not in the file but is on loan");
    assert_eq!(server.statuses(1), [FREE, LENT, LENT, LENT]);

    server.loans("A", "2").succeeds();
    server.import("A", &[book(1, &["$f1$p3", "$f30$9900", "$f5"])]).succeeds().says("1 updated").says("1 withdrawn");
    assert_eq!(server.get("/record/1").fields("intended"), ["za izposojo – na dom: 3 izv."]);
    server.assert_consistent();
}

#[test]
fn a_volume_is_not_rebound_under_a_loan() {
    let volume = |field: &str| [record(1, "$cs", "Revija", field)];
    let server = serving("", &volume("997 01 $f1$k2020$m1-3"), "1,2,C,2031-03-02");
    server
        .import("A", &volume("997 21 $f1$k2020$m1-3"))
        .succeeds()
        .says("no longer has its unit \"2\", which is on loan");
    assert_eq!(server.get("/lib/A/record/1?year=2020").fields("status"), [FREE, LENT, FREE]);
}

#[test]
fn copies_move_between_records_with_their_loans_in_any_order() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2"])], "1,,C,2031-03-02");
    server.import("A", &[book(2, &["$f1"]), book(1, &["$f2"])]).succeeds().says("copy 1 moved here from record 1");
    assert_eq!([server.statuses(1), server.statuses(2)], [[FREE], [LENT]]);
    server.import("A", &[book(3, &["$f1"]), book(2, &[])]).succeeds();
    assert_eq!(server.hit("", 2), "ni zaloge");
    assert_eq!(server.statuses(3), [LENT]);
    server.assert_consistent();
}

#[test]
fn an_accession_number_is_not_taken_from_a_record_that_still_has_it() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server
        .import("A", &[book(2, &["$f1"])])
        .exits(1)
        .says("already belongs to a copy of record 1")
        .says("--move-copies");
    server.import("A", &[book(2, &["$f1"]), book(1, &["$f1"])]).exits(1).says("1 unchanged, 1 rejected");
    server.import("A", &[book(2, &["$f7", "$f7"])]).exits(1).says("stands on two of its copies");
    assert_eq!(server.statuses(1), [FREE]);
    assert_eq!(server.get("/search").ids(), [1]);
    server.import_with("A", "--move-copies", &[book(2, &["$f1"])]).succeeds();
    assert_eq!([server.statuses(1).len(), server.statuses(2).len()], [0, 1]);
    server.assert_consistent();
}

#[test]
fn a_damaged_record_is_placed_and_leaves_its_stored_version_whole() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2"])], "");
    let text = xml(&[book(1, &["$f1$p4"]), book(2, &[]), book(3, &["$f3"])]);
    server.write("bad.xml", text.replace("Knjiga 2</subfield>", "Knjiga 2"));
    let outcome = server.run("import --library A bad.xml").exits(1);
    outcome
        .says("rejected: bad.xml: record 2 at line 8: bad XML on line 11")
        .says("1 created, 1 updated, 0 unchanged, 1 rejected");
    assert_eq!(server.statuses(2), [FREE]);

    let whole = iso2709(&book(4, &[]));
    server.write("cut.mrc", [whole.as_slice(), &iso2709(&book(2, &[]))[..60]].concat());
    server
        .run("import --library A cut.mrc")
        .exits(1)
        .says(&format!("record 2 at byte {}: the file is cut off", whole.len()));
    assert_eq!(server.statuses(2), [FREE]);
    server.assert_consistent();
}

#[test]
fn unreadable_subfields_are_reported_and_kept() {
    let installation = Installation::new();
    let fields = "996 #1 $f1$q77\n997 01 $f2$mjan-dec\n997 01 $f3$m1-2$955#9";
    let outcome = installation.import("A", &[record(1, "$cs", "Revija", fields)]).succeeds();
    outcome
        .says("copy 1: subfield q is unreadable (\"77\")")
        .says("volume 2: subfield m")
        .says("loan number \"55\" cannot be used");
    assert_eq!(installation.serve().statuses(1), ["info v knjižnici"]);
}

#[test]
fn a_file_that_is_not_marc_is_refused_before_anything_changes() {
    let installation = Installation::new();
    installation.write("good.xml", xml(&[book(1, &[])]));
    installation.write("list.csv", "naslov,avtor\n");
    installation.write("empty.mrc", "");
    for (file, cause) in
        [("list.csv", "neither ISO 2709 nor XML"), ("empty.mrc", "is empty"), ("absent.mrc", "absent.mrc: ")]
    {
        installation.run(&format!("import --library A good.xml {file}")).exits(1).says(cause);
    }
    installation.run("library show A").exits(1).says("there is no library \"A\"");
    installation.write("page.xml", "<html><body>Napaka</body></html>");
    installation.run("import --library A page.xml").exits(1).says("no MARC record");
}

#[test]
fn local_only_records_stay_out_of_the_union_catalogue() {
    let server = serving("", &[book(1, &["$f1$p7"])], "");
    let records = [record(1, "$cm", "Knjiga po svoje", "996 #1 $f1"), book(2, &["$f2"])];
    server.import_with("B", "--local-only", &records).succeeds().says("its description stays as it is");
    let union = server.get("/search?scope=all");
    assert_eq!(union.fields("title"), ["Knjiga 1"]);
    assert_eq!(union.fields("status"), ["ni za izposojo"]);
    assert_eq!(server.request("/record/2", &[]).status, 404);
    assert_eq!(server.get("/lib/B/search").ids(), [2, 1]);

    server.import("B", &records).succeeds().says("2 updated");
    assert_eq!(server.get("/search").total(), 2);
    assert_eq!(server.hit("", 1), "za izposojo – na dom");
}

#[test]
fn libraries_can_import_the_same_records_at_once_into_a_new_installation() {
    let installation = &Installation::new();
    let records: &Vec<_> = &(1..=1200).map(|id| book(id, &[&format!("$f{id}")])).collect();
    thread::scope(|scope| {
        for code in ["A", "B", "C"] {
            scope.spawn(move || installation.import(code, records).succeeds().says("1200 created"));
        }
    });
    installation.run("check").succeeds().says("Local records checked: 3600. Differences: 0.");
}
