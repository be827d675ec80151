//! Volumes and issues as readers see them.

use crate::support::{record, serving};

const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";

fn magazine() -> String {
    let volumes = r"997 01 $f1$jLetn.\4$k1991/1992$mšt.\1-3<<tajno>>
                    997 01 $f2$jLetn.\5$k1993$mšt.\1-2<brez priloge>
                    997 21 $f3$jLetn.\3$k1990$mšt.\1-4
                    997 21 $f4$jLetn.\2$k1989$q9";
    record(1, "$cs", "Revija", &format!("011 ## $e1234-5679\n{volumes}"))
}

#[test]
fn volumes_and_their_issues_come_newest_first() {
    let server = serving("", &[magazine()], "1,2,C,2031-03-02");
    let page = server.get(&server.get("/lib/A/search").link("glej letnike"));
    assert_eq!(page.attributes("[data-volume]", "data-volume"), ["1993", "1991/1992", "1990"]);
    assert!(!page.has("[data-copy]"));
    let volume = server.get(&page.link("1991/1992"));
    assert_eq!(volume.fields("issue"), ["3", "2", "1"]);
    assert_eq!(volume.fields("status"), [FREE, "izposojeno – na dom, rok vrnitve: 02.03.2031", FREE]);
    assert!(volume.has("[data-field=reserve] input[type=checkbox]") && !volume.body.contains("tajno"));
    assert!(server.get(&page.link("1993")).text("#volume").contains("brez priloge"));
}

#[test]
fn without_serial_reservations_free_issues_share_a_row() {
    let server =
        serving("serial_reservations = false", &[magazine()], "1,2,W,2031-03-02\n2,1,C,2031-03-02\n2,2,C,2031-03-02");
    let issues = |year| server.get(&format!("/lib/A/record/1?year={year}")).fields("issue");
    assert_eq!(issues("1990"), ["vsi zvezki"]);
    assert_eq!(issues("1991/1992"), ["2", "preostali zvezki"]);
    assert_eq!(issues("1993"), ["2", "1"]);
    assert!(!server.get("/lib/A/record/1?year=1990").has("[data-field=reserve]"));
}

#[test]
fn glej_publikacijo_leads_to_the_host_and_its_volume() {
    let article = record(2, "$ca", "Članek", "011 ## $a1234-5679\n215 ## $astr. 5-9$hšt. 2$iLetn. 4$k1992");
    let server = serving("", &[magazine(), article], "");
    let host = server.get(&server.search("/lib/A", "ID=2", "").link("glej publikacijo"));
    assert_eq!(host.text("h1"), "Revija");
    assert_eq!(host.fields("issue").len(), 3);

    let in_union =
        server.get(&server.get("/record/2").link("Revija. – ISSN 1234-5679. – Letn. 4, št. 2 (1992), str. 5-9"));
    assert_eq!(server.get(&in_union.link("Knjižnica A")).fields("issue").len(), 3);
}

#[test]
fn a_host_that_the_catalogue_lacks_is_searched_for() {
    let server = serving("", &[magazine()], "");
    let in_series = record(2, "$cm", "Zvezek", "225 1# $aRevija$x1234-5679\n996 #1 $f1");
    server.import("B", &[in_series, record(3, "$ca", "Poglavje", "464 #1 $12")]).succeeds();
    let hit = server.search("/lib/B", "ID=2", "");
    assert_eq!(hit.fields("status"), ["prosto – na dom"]);
    assert_eq!(hit.link("glej publikacijo"), "/lib/B/search?q=1234-5679");
    assert_eq!(server.search("", "ID=2", "").link("glej publikacijo"), "/record/1");
    assert_eq!(server.search("/lib/B", "ID=3", "").link("glej publikacijo"), "/lib/B/record/2");
}

#[test]
fn element_7_counts_only_while_the_library_has_no_997() {
    let serial = |volume: &str| [record(1, "$cs", "Revija", &format!("{volume}\n998 #1 $c1/2\n998 #1 $c0/1"))];
    let server = serving("", &serial(""), "");
    assert_eq!(server.get("/lib/A/search").fields("status"), ["glej letnike"]);
    assert!(server.get("/lib/A/record/1").text("#holdings").contains("v čitalnico: 2 izv."));
    server.import("A", &serial("997 21 $f1$k2020")).succeeds();
    assert_eq!(server.get("/record/1").fields("intended"), ["za izposojo – na dom: 1 letn."]);
}
