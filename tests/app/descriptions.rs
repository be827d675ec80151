//! Records and 998 that staff add and correct.

use crate::support::{Lending, book, eventually, record};

/// The id of the first record that staff add.
const FIRST_OWN_ID: u64 = 1_000_000_000_000_001;

#[test]
fn a_title_is_added_in_the_short_form_found_and_not_added_twice() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let form = [
        ("title", "Čas $ <b>"),
        ("surname", "Kos"),
        ("forename", "Ana"),
        ("year", "cop. 2024"),
        ("isbn", "0-306-40615-2"),
    ];
    library.fill("/records/new", "Shrani", &[("isbn", "0-306-40615-3"), ("title", "x")]).was_refused("ISBN");
    library.fill("/records/new", "Shrani", &[]).was_refused("potrebuje naslov");
    assert_eq!(library.fill("/records/new", "Shrani", &form).was_done().text("h1"), "Čas $ <b>");
    library.fill(&format!("/holdings/{FIRST_OWN_ID}/new"), "Shrani", &[("f", "2")]).was_done();
    eventually(|| library.search("", "cas kos PY=2024", "").fields("status") == ["za izposojo – na dom"]);
    let again = library.fill("/records/new", "Shrani", &form).was_refused("že ima ta ISBN");
    assert_eq!(again.ids(), [FIRST_OWN_ID]);

    library.write("own.xml", library.run("export --library A --format marcxml").succeeds().stdout);
    library.run("import --library A own.xml").succeeds().says("0 created");
    library.assert_consistent();
}

#[test]
fn a_correction_holds_for_every_library_and_keeps_what_it_does_not_touch() {
    let records = [book(1, &["$f1"]) + "300 ## $aPrva\n300 ## $aDruga"];
    let library = Lending::new("", &records);
    library.library("B", "periods = { book = { loan = '7d' } }").succeeds();
    library.import("B", &[book(1, &["$f1"]) + "300 ## $aPrva\n300 ## $aDruga", book(2, &["$f2"])]).succeeds();
    let stale = library.staff_page("/records/1?view=fields");
    assert!(stale.text(".note").contains("še 1 knjižnica"));
    library.fill("/records/1", "Shrani", &[("title", "Film"), ("medium", "g")]).was_done();
    assert_eq!(library.get("/lib/B/record/1").fields("status"), ["ni za izposojo"]);
    assert_eq!(library.fields("300"), ["## $aPrva", "## $aDruga"]);
    assert!(library.audit()[0].contains("− 200 1# $aKnjiga 1; + 001"));
    library.librarian().press(&stale, "Shrani", &[]).was_refused("medtem spremenil");
    library.fill("/records/2", "Shrani", &[("title", "Tuje")]).was_refused("ki ga ima");

    let edit = |lines: &str| library.fill("/records/1?view=fields", "Shrani", &[("fields", lines)]);
    let sound = "000 ## $x1\n001 ## $an$bg$cm\n200 1# $aNovi {dollar}";
    edit(&format!("{sound}\nnekaj")).was_refused("Vrstica 4");
    edit(&sound.replace("$x1", "$x2")).was_refused("polju 000");
    edit(&format!("{sound}\n996 #1 $f9")).was_refused("svojih straneh");
    edit(&sound.replace("$cm", "$ca")).was_refused("nima izvodov");
    assert_eq!(edit(sound).was_done().text("h1"), "Novi $");
    library.import("A", &records).succeeds();
    assert_eq!(library.get("/record/1").text("h1"), "Novi $", "the same file again undoes nothing");
    library.assert_consistent();
}

#[test]
fn a_record_of_another_library_is_taken_over_with_its_first_copy_unless_it_is_local() {
    let library = Lending::new("", &[book(1, &[])]);
    library.import("B", &[book(2, &["$f2"])]).succeeds();
    library.import_with("B", "--local-only", &[book(3, &["$f3"])]).succeeds();
    assert_eq!(library.staff_page("/holdings?find=knjiga").ids(), [1, 2]);
    assert_eq!(library.librarian().request("/staff/lib/A/holdings/3/new").status, 404);
    assert_eq!(library.librarian().request("/staff/lib/A/copies/1").status, 404);
    library.fill("/holdings/2/new", "Shrani", &[("f", "2")]).was_done();
    assert_eq!(library.get("/record/2").texts("[data-library]").len(), 2);
    library.assert_consistent();
}

#[test]
fn field_998_is_kept_by_hand_and_reported_for_a_library_outside_the_system() {
    let library = Lending::new("sigla = '50001'", &[record(1, "$an$ba$cs", "Revija", "")]);
    library.library("Z", "sigla = '50002'\nmember = false").succeeds();
    let own = [("home", "2"), ("reading_room", "1"), ("k0", "1990-"), ("g0", "p4"), ("2", "Dobavitelj"), ("e", "o")];
    assert_eq!(
        library.fill("/holdings/1/summary", "Shrani", &own).was_done().fields("summary"),
        ["0/0,0/0,0,0,0,+0-0,2/1,0,0"]
    );
    library.fill("/holdings/1/summary", "Shrani", &[("g1", "c3"), ("k1", "1980-1985"), ("n1", "vrzeli")]).was_done();
    library.fill("/holdings/1/summary?for=Z", "Shrani", &[("home", "dva")]).was_refused("celo število");
    library.fill("/holdings/1/summary?for=Z", "Shrani", &[("reading_room", "1"), ("k0", "2001-2004")]).was_done();
    let expected = [
        "#1 $a20260410$b50001$c0/0,0/0,0,0,0,+0-0,2/1,0,0$eo$gp4$k1990-$gc3$k1980-1985$nvrzeli$2Dobavitelj",
        "#1 $a20260410$b50002$c0/0,0/0,0,0,0,+0-0,0/1,0,0$k2001-2004",
    ];
    assert_eq!(library.fields("998"), expected);
    assert_eq!(library.get("/record/1").fields("years"), ["redni dotok; 1990-, 1980-1985", "2001-2004"]);
    library.fill("/holdings/1/summary?for=Z", "Zbriši polje 998", &[]).was_done();
    assert_eq!(library.get("/record/1").attributes("[data-library]", "data-library"), ["A"]);
    library.assert_consistent();
}
