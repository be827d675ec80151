//! Copies from other systems' item fields.

use crate::support::{DEPARTMENTS, serving};

const ID: u64 = 1_000_000_000_000_001;
const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";
const LENT: &str = "izposojeno – na dom, rok vrnitve: 02.03.2031";

fn marc21(fields: &str) -> [String; 1] {
    [format!("LDR 00000nam a2200000 a 4500\n008 110218s2010\n245 10 $aKoha\n999 ## $c7$d7\n{fields}")]
}

/// A record with a field 952 for each of these runs of subfields.
fn koha(items: &[&str]) -> [String; 1] {
    let field = |(subfields, number)| format!("952 ## $aP$o821 KOH$yBK$9{number}{subfields}\n");
    marc21(&items.iter().zip(1..).map(field).collect::<String>())
}

#[test]
fn a_koha_library_sees_true_statuses_after_one_import() {
    let items = [
        "$p1$00$10$40$70",
        "",
        "$p3$bM",
        "$p4$41",
        "$p5$q2031-03-02",
        "$p6$7-2",
        "$p7$7-1",
        "$p8$71",
        "$p9$11",
        "$p10$01",
    ];
    let server = serving(DEPARTMENTS, &koha(&items), "");
    let away = format!("v oddelku 02: {FREE}");
    let conditional = "prosto – pogojno – na dom, čas izposoje: 21 dni";
    let expected = [
        FREE,
        FREE,
        &away,
        conditional,
        LENT,
        "v pripravi – v obdelavi",
        "naročeno",
        "ni za izposojo",
        "ni za izposojo",
    ];
    assert_eq!(server.statuses(ID), expected);
    assert_eq!(server.get(&format!("/lib/A/record/{ID}")).fields("copy")[1], "P 821 KOH Odrasli inv. št. 952-2");
    server.run("export --format marcxml").succeeds().says("952: y=BK; 9=1; 0=0");
    server.import("A", &koha(&items)).succeeds().says("1 unchanged");
    server.assert_consistent();
}

#[test]
fn the_next_export_returns_its_own_loans_but_not_those_recorded_here() {
    let server = serving("", &koha(&["$p1$q2031-03-02", "$p2"]), "2,,W,2031-03-02");
    server.import("A", &koha(&["$p1", "$p2"])).succeeds().says("1 updated").says("1 changed");
    assert_eq!(server.statuses(ID), [FREE, "rezervirano, čaka do: 02.03.2031"]);
}

#[test]
fn unimarcs_995_and_plain_852_make_copies_too() {
    let unimarc =
        "LDR 00000nam  2200000   450 \n001 1\n200 1# $aLivre\n995 ## $f1$bBU$kS 48$oL1\n995 ## $f2$bBU$n2031-03-02"
            .to_owned();
    assert_eq!(serving("", &[unimarc], "").statuses(ID), [FREE, LENT]);
    let server = serving("", &marc21("852 0# $bM$h306.4$iP397$p508\n852 0# $bM$h306.4"), "");
    assert_eq!(server.statuses(ID), [FREE, "info v knjižnici"]);
    assert_eq!(server.get(&format!("/lib/A/record/{ID}")).fields("copy")[0], "M 306.4 P397 inv. št. 508");
}

#[test]
fn a_field_that_does_not_look_like_a_copy_makes_none() {
    let server =
        serving("", &marc21("852 ## $bALDERMAN$cSTACKS\n995 ## $kML$f1\n952 ## $zopomba\n996 ## $acat$d2001"), "");
    assert_eq!(server.hit("", ID), "ni zaloge");
    let both = serving("", &marc21("852 ## $bM$p1\n952 ## $aM$p1"), "");
    assert_eq!(both.statuses(ID), [FREE], "one copy in two fields is one copy");
}

#[test]
fn a_library_changes_the_mapping_or_maps_a_tag_of_its_own() {
    let settings = "[items.952]\np = { 'y=REF' = '4', '7=2' = '' }\n[items.949]\nnumber = 'i'\nq = { 'k=LOST' = '8' }";
    let server = serving(settings, &marc21("952 ## $aP$p1$yREF$71\n952 ## $aP$p2$72"), "");
    assert_eq!(server.statuses(ID), [FREE, "prosto – za čitalnico"]);
    server.import("A", &marc21("949 ## $i5\n949 ## $i6$kLOST")).succeeds();
    assert_eq!(server.statuses(ID), [FREE, "ni za izposojo"]);
    server.library("A", "[items.952]\nenabled = false").succeeds();
    server.import("A", &marc21("952 ## $aP$p1")).succeeds().says("2 withdrawn");
}
