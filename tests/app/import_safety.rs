//! Dry runs, rejects, deletions, and what keeps an import from overwriting the wrong record.

use std::fs;
use std::thread::sleep;
use std::time::Duration;

use crate::support::{Installation, Page, Staff, book, deleted, iso2709, record, serving, xml};

const LENT: &str = "izposojeno – na dom, rok vrnitve: 02.03.2031";

fn with_isbn(number: &str, isbn: &str, title: &str) -> String {
    format!("001 {number}\n008 x\n020 ## $a{isbn}\n245 10 $a{title}\n996 #1 $f{number}")
}

#[test]
fn a_dry_run_reports_what_the_import_then_does_and_stores_nothing() {
    let server = serving("", &[book(1, &["$f1", "$f2"]), book(2, &[])], "");
    let records = [book(1, &["$f1$p4"]), book(3, &["$f2"]), book(4, &["$f1"]), deleted(2, "")];
    let before = server.run("export --format marcxml").stdout;
    let dry_run = server.import_with("A", "--dry-run", &records).exits(1).says("nothing was stored");
    server.import_with("NEW", "--dry-run", &records[..1]).succeeds();
    assert_eq!(server.run("export --format marcxml").stdout, before);
    server.run("library show NEW").exits(1);
    let done = server.import("A", &records).exits(1).says("1 created, 1 updated, 0 unchanged, 1 rejected, 1 deleted");
    assert!(dry_run.stdout.starts_with(&done.stdout), "{dry_run:?} {done:?}");
    assert_eq!(dry_run.stderr, done.stderr);
}

#[test]
fn rejected_records_go_to_a_file_that_loads_once_it_is_mended() {
    let installation = Installation::new();
    let bad = iso2709(&book(2, &["$f7", "$f7"]));
    installation.write("in.mrc", [iso2709(&book(1, &[])), bad.clone()].concat());
    installation.run("import --library A --rejects out.mrc in.mrc").exits(1);
    assert_eq!(fs::read(installation.path("out.mrc")).unwrap(), bad);
    installation.run("import --library A --rejects out.mrc out.mrc").exits(1).says("is being imported");

    installation
        .import_with("A", "--rejects out.xml", &[book(3, &["$f8", "$f8"]), book(1, &[]), book(4, &["$f9", "$f9"])])
        .exits(1);
    let mended =
        fs::read_to_string(installation.path("out.xml")).unwrap().replacen(">8<", ">80<", 1).replacen(">9<", ">90<", 1);
    installation.write("out.xml", mended);
    installation.run("import --library A out.xml").succeeds().says("2 created");
}

#[test]
fn a_known_number_with_an_unrelated_title_overwrites_nothing_unless_asked() {
    let titled = |title: &str, copy| [format!("001 7\n200 1# $a{title}\n996 #1 $f{copy}")];
    let server = serving("", &titled("Na klancu", 1), "");
    let shown = || server.get("/lib/A/search").fields("title").concat();
    server.import("A", &titled("Organska kemija", 2)).exits(1).says("belongs to \"Na klancu\"").says("--overwrite");
    assert_eq!(shown(), "Na klancu");
    assert_eq!(server.statuses(1_000_000_000_000_001).len(), 1);
    server.import("A", &titled("Na klancih : roman", 1)).succeeds().says("1 updated");
    server.import_with("A", "--overwrite", &titled("Organska kemija", 2)).succeeds();
    let within_one_file = [titled("Organska kemija", 2), titled("Alamut", 3)].concat();
    server.import("A", &within_one_file).succeeds().says("1 repeated").says("\"Alamut\" is an unrelated title");
    assert_eq!(shown(), "Organska kemija");
}

#[test]
fn a_record_without_a_control_number_is_corrected_through_its_copies() {
    let server = serving("", &["200 1# $aTipka\n996 #1 $f1".into()], "1,,C,2031-03-02");
    server.import("A", &["200 1# $aTipkanje\n996 #1 $f1".into()]).succeeds().says("1 updated");
    let page = server.get("/lib/A/search?scope=all");
    assert_eq!([page.fields("title"), page.fields("status")], [["Tipkanje"], ["izposojeno"]]);
}

#[test]
fn match_isbn_joins_only_the_same_publication_and_never_rewrites_it() {
    let server = serving("", &[record(5, "$ba$cm", "Alamut", "010 ## $a0-306-40615-2\n996 #1 $f1")], "");
    let file_of_b = |title| [with_isbn("1", "9780306406157 (vez.)", title), with_isbn("2", "9780306406157", "Alamut")];
    server.import_with("B", "--match isbn", &file_of_b("Alamut : roman")).succeeds().says("by ISBN: 1");
    server.import_with("C", "--match isbn", &[with_isbn("1", "0306406152", "Kuharica")]).succeeds();
    server.import("D", &[with_isbn("1", "0306406152", "Alamut")]).succeeds();
    server.import("B", &file_of_b("Alamut : zgodovinski roman")).succeeds();
    let page = server.get("/record/5");
    assert_eq!(page.text("h1"), "Alamut");
    assert_eq!(page.attributes("[data-library]", "data-library"), ["B", "A"]);
    assert_eq!(server.get("/search").total(), 4);
    server.assert_consistent();
}

#[test]
fn a_deleted_record_hands_its_copies_and_its_address_to_its_replacement() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2"])], "1,,C,2031-03-02");
    for _ in 0..2 {
        server.import("A", &[deleted(1, "$x2"), book(2, &["$f2"])]).succeeds().says("1 deleted").says("0 withdrawn");
        assert_eq!(server.get("/search?scope=all").ids(), [2]);
        assert_eq!(server.statuses(2)[1], LENT);
    }
    server.import("A", &[book(3, &["$f2"]), deleted(2, "$x3")]).succeeds();
    let moved = server.request("/lib/A/record/1", &[]);
    assert_eq!((moved.status, moved.header("location")), (301, "/lib/A/record/3"));
    assert_eq!(server.statuses(3).len(), 2);
    server.import("A", &[deleted(3, "$x99")]).succeeds().says("its replacement 99 is not in the catalogue");
    assert_eq!(server.statuses(3).len(), 2);
    server.assert_consistent();
}

#[test]
fn a_deletion_holds_for_one_library_and_waits_for_a_loan() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2", "$f3"])], "2,,C,2031-03-02");
    server.import("B", &[book(1, &["$f1"])]).succeeds();
    server
        .import("A", &[deleted(1, ""), deleted(2, ""), deleted(7, "")])
        .succeeds()
        .says("copy 2 is not in the file but is on loan");
    assert_eq!(server.get("/lib/A/search?scope=all").ids(), [2]);
    assert_eq!(server.statuses(2), [LENT]);
    assert_eq!(server.get("/record/1").attributes("[data-library]", "data-library"), ["B"]);
    server.import("B", &[deleted(1, "")]).succeeds();
    assert_eq!(server.request("/record/1", &[]).status, 404);
    assert_eq!(server.get("/search?scope=all").ids(), [2]);
    server.assert_consistent();
}

#[test]
fn authority_and_holdings_records_are_counted_and_never_shown() {
    let others = [
        "LDR 00000nz  a2200000n  4500\n008 x\n100 1# $aCankar",
        "LDR 00000     2200000   4500\n152 ## $bNP\n200 ## $aKos",
        "LDR 00000ny  a22000004  4500\n852 ## $bM$p1",
    ];
    let installation = Installation::new();
    let outcome = installation.import("A", &others.map(String::from)).succeeds().says("0 created").says("3 skipped");
    outcome.says("authority records: 2").says("holdings records: 1");
    assert_eq!(installation.serve().get("/search?scope=all").total(), 0);
}

#[test]
fn the_report_names_the_character_set_and_a_flag_overrides_it() {
    let server = serving("", &[book(9, &[])], "");
    server.write("a.txt", b"ID=1\n200 1# [a]\xc8rna ma\xe8ka in \x9eaba\n");
    server.run("import --library A a.txt").succeeds().says("a.txt: COMARC lines, Windows-1250");
    assert_eq!(server.search("", "crna macka", "").fields("title"), ["Črna mačka in žaba"]);
    server.run("import --library A --encoding latin1 --overwrite a.txt").succeeds().says("Windows-1252");
    assert_eq!(server.get("/record/1").text("h1"), "Èrna maèka in žaba");
    server.run("import --library A --encoding utf8 a.txt").exits(1).says("not UTF-8");
    server.run("import --library A --encoding klingon a.txt").exits(2).says("MARC-8");

    server.write("B.toml", b"code = 'B'\r\nname = 'Knji\x9enica \xc8rnomelj'\r\n");
    server.run("library apply B.toml").succeeds();
    assert_eq!(server.get("/lib/B").text("h1"), "Knjižnica Črnomelj");
}

#[test]
fn a_title_shows_and_is_found_in_its_original_script() {
    let server = serving("", &["001 1\n008 x\n245 10 $6880-01$aHong lou meng\n880 10 $6245-01$a紅樓夢".into()], "");
    assert_eq!(server.search("", "樓夢", "").fields("original-title"), ["紅樓夢"]);
}

/// Sends a file to the staff area. Returns the refusal, or else the report once the import has ended.
fn upload(staff: &Staff<'_>, token: &str, switches: &[&str], content: &str) -> Page {
    let part = |name: &str, file: &str, value: &str| {
        format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n{value}\r\n")
    };
    let switches: String = switches.iter().map(|name| part(name, "", "on")).collect();
    let body = format!(
        "{}{switches}{}--cut--\r\n",
        part("csrf", "", token),
        part("file", "; filename=\"<b>izvoz.xml\"", content)
    );
    let (name, value) = &staff.header;
    let request = staff.server.agent.post(format!("{}/staff/lib/A/imports", staff.server.base)).header(*name, value);
    let reply = Page::read(request.header("Content-Type", "multipart/form-data; boundary=cut").send(body).unwrap());
    if reply.status != 303 {
        return reply;
    }
    for _ in 0..3000 {
        sleep(Duration::from_millis(20));
        let page = staff.get(&format!("{}?lang=en", reply.header("location")));
        if !page.has("[data-job=running]") {
            return page;
        }
    }
    panic!("the import never ended");
}

#[test]
fn the_staff_area_imports_with_a_report_and_a_file_of_rejects() {
    let server = serving("", &[book(1, &["$f1"])], "");
    let head = server.staff("head", "library-admin --library A");
    let token = head.get("/staff/lib/A/imports").attributes("main [name=csrf]", "value").concat();
    let content = xml(&[book(2, &["$f2"]), book(3, &["$f1"])]);
    assert_eq!(upload(&head, "guess", &[], &content).status, 403);

    let dry_run = upload(&head, &token, &["dry_run"], &content);
    assert!(dry_run.fields("report").contains(&"This was a dry run: nothing was stored.".to_owned()));
    assert_eq!(server.request("/record/2", &[]).status, 404);
    let done = upload(&head, &token, &[], &content);
    assert_eq!(
        done.fields("report")[..2],
        ["<b>izvoz.xml: XML, UTF-8", "Records: 1 created, 0 updated, 0 unchanged, 1 rejected"]
    );
    assert!(done.text("[data-notice]").contains("record 2 at line 8 (id 3)"));
    assert!(head.get(&done.link("Download")).body.contains("Knjiga 3"));
    assert_eq!(server.statuses(2).len(), 1);
    assert_eq!(head.get("/staff/lib/A/audit?action=records-imported").fields("who")[0], "head");

    assert!(upload(&head, &token, &[], "naslov,avtor").has("[data-job=refused]"));
    assert_eq!(head.get("/staff/lib/A/imports").texts("tbody tr").len(), 3);
}
