use crate::support::{DEPARTMENTS, Lending, book, serving};

const LENT: &str = "izposojeno – na dom, rok vrnitve: 02.03.2031";
const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";

#[test]
fn the_next_request_shows_a_loan_and_its_return() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.loans("A", "1,,C,2031-03-02,,kartica-77").succeeds().says("1 changed");
    assert_eq!([server.hit("/lib/A", 1), server.statuses(1).concat()], ["izposojeno", LENT]);
    assert_eq!(server.hit("", 1), "za izposojo – na dom", "a copy on loan still counts in its element");
    assert!(!server.get("/lib/A/record/1").body.contains("kartica-77"));
    server.loans("A", "1,,C,2031-03-02,,kartica-77").succeeds().says("0 changed, 1 unchanged");
    server.loans("A", "1").succeeds();
    assert_eq!([server.hit("/lib/A", 1), server.statuses(1).concat()], ["prosto – na dom", FREE]);
}

#[test]
fn each_bad_row_is_named_and_the_others_load() {
    let server = serving(DEPARTMENTS, &[book(1, &["$f1", "$f2"])], "");
    let rows = "9,,C,2031-03-02\n2,,X,2031-03-02\n2,,C,03/02/2031\n2,,,,07\n2,4,C,2031-03-02\n1,,C,2031-03-02\n1,,W,2031-03-02";
    server
        .loans("A", rows)
        .exits(1)
        .says("loans.csv: line 2: no copy has the accession or loan number \"9\"")
        .says("line 3: \"X\" is not a status")
        .says("line 4: \"03/02/2031\" is not a date")
        .says("line 5: the library has no department \"07\"")
        .says("line 6: copy 2 is no volume")
        .says("line 8: line 7 gives this copy another state")
        .says("1 changed, 0 unchanged, 6 rejected");
    assert_eq!(server.statuses(1), [FREE, LENT]);
}

#[test]
fn a_misspelt_header_frees_nothing() {
    let server = serving("", &[book(1, &["$f1"])], "1,,C,2031-03-02");
    for (text, cause) in [("copy,staus\n1,C\n", "but no \"status\""), ("1,,C\n", "there is no header line")] {
        server.write("bad.csv", text);
        server.run("loans import --library A bad.csv").exits(1).says(cause);
    }
    assert_eq!(server.statuses(1), [LENT]);
}

#[test]
fn a_spreadsheets_utf_16_file_loads() {
    let server = serving("", &[book(1, &["$f007"])], "");
    let text = "\u{feff}Izposoje\r\nStatus\tCopy\tDate\r\nc\t007\t2. 3. 2031\r\n";
    server.write("excel.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    server.run("loans import --library A excel.txt").succeeds();
    assert_eq!(server.statuses(1), [LENT]);
}

#[test]
fn replace_frees_what_the_file_leaves_out_unless_a_row_is_bad() {
    let server = serving("", &[book(1, &["$f1", "$f2"])], "1,,C,2031-03-02\n2,,C,2031-03-02");
    server.write("all.csv", "copy,status,date\n1,C,2031-03-02\n22,C,2031-03-02\n");
    server.run("loans import --replace --library A all.csv").exits(1);
    assert_eq!(server.statuses(1), [LENT, LENT]);
    server.write("all.csv", "copy,status,date\n1,C,2031-03-02\n");
    server.run("loans import --replace --library A all.csv").succeeds();
    assert_eq!(server.statuses(1), [FREE, LENT]);
}

#[test]
fn staff_are_shown_a_card_that_no_member_has_until_one_is_enrolled_with_it() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.loans("A", "1,,C,2026-04-01,,<b>77").succeeds();
    let pages = || [library.staff_page("/work/overdue"), library.staff_page("?number=1"), library.scan(1, "home", "1")];
    for page in pages() {
        assert_eq!(page.fields("unknown-card"), ["Izkaznica <b>77, ki je nima noben član"]);
    }
    let enrolled = library.fill("/members/new", "Vpiši", &[("card", "<b>77"), ("name", "Dana Kos")]).was_done();
    assert_eq!(enrolled.texts("[data-loan] [data-field=title]"), ["Knjiga 1"]);
    assert!(pages().iter().all(|page| page.fields("unknown-card").is_empty()));
}
