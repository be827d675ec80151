//! The desk: every status that it gives, and what it refuses or asks about.

use crate::support::{DEPARTMENTS, Lending, book, record};

const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";

#[test]
fn each_action_shows_at_once_in_the_public_catalogue() {
    let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1$dlP$9L1"])]);
    let cases: [(_, &[_], _, _); 8] = [
        ("home", &[], "izposojeno – na dom, rok vrnitve: 01.05.2026", "izposojeno"),
        ("reading-room", &[], "izposojeno – v čitalnico, rok vrnitve: 10.04.2026", "izposojeno"),
        ("routing", &[("open_ended", "on")], "izposojeno – na dom, rok vrnitve: nedoločen", "izposojeno"),
        ("interlibrary", &[("until", "2026-06-01")], "izposojeno – po MI, rok vrnitve: 01.06.2026", "izposojeno"),
        ("hold", &[], "izposojeno – na dom, rok vrnitve: 15.04.2026", "v pripravi"),
        ("lose", &[], "izposojeno – na dom, rok vrnitve: 10.04.2026", "izposojeno"),
        ("send", &[("to", "02")], "v oddelku 02: prosto – na dom, čas izposoje: 21 dni", "prosto – na dom"),
        ("send", &[("to", "11")], "v bibliobusu 11: prosto – na dom, čas izposoje: 21 dni", "prosto – na dom"),
    ];
    for (mode, more, row, hit) in cases {
        library.scan_with(1, mode, "L1", more).said("done", "Knjiga 1");
        assert_eq!([library.statuses(1).concat(), library.hit("/lib/A", 1)], [row, hit], "{mode}");
        assert!(!library.get("/lib/A/record/1").body.contains("Ćosić"));
        library.scan(0, "return", "1").said("done", FREE);
        assert_eq!(library.statuses(1), [FREE]);
    }
    library.scan(0, "return", "1").said("refused", "Izvod ni izposojen");
    library.assert_consistent();
}

#[test]
fn a_conditional_copy_asks_a_barred_one_is_refused_and_u_warns() {
    let copies = ["$f1$p4", "$f2$p7", "$f3$u*5d,0d", "$f4$u0d", "$f5$q9", "$f6$dlD", "$f7$dlUS"];
    let library = Lending::new(&format!("textbook_locations = ['US']{DEPARTMENTS}"), &[book(1, &copies)]);
    let asked = library.scan(1, "home", "1").said("doubt", "omejena dostopnost – čitalnica");
    assert!(library.statuses(1).iter().all(|status| !status.contains("izposojeno")));
    library.confirm(&asked).said("done", "rok vrnitve: 01.05.2026");
    library.scan(0, "renew", "1").said("doubt", "pogojna");
    library.scan(1, "home", "2").said("refused", "arhivski izvod");
    library.scan(1, "home", "3").said("notice", "podpolje u: *5d,0d").said("notice", "17.04.2026");
    library.scan(0, "renew", "3").said("refused", "ni mogoče podaljšati");
    library.scan(1, "home", "4").said("refused", "Podpolje u onemogoča");
    library.scan(1, "home", "5").said("refused", "odpisan");
    library.scan(1, "home", "6").said("refused", "ne evidentira");
    library.scan(1, "home", "7").said("done", "Izposojeno");
    library.scan(2, "home", "7").said("refused", "Ana Ćosić");
    library.scan(0, "home", "4").said("refused", "Najprej odčitajte izkaznico");
    library.scan_with(1, "renew", "7", &[("until", "2020-01-01")]).said("refused", "že minil");
}

#[test]
fn a_confirmation_covers_only_what_was_asked() {
    let library = Lending::new("", &[book(1, &["$f1$q6"])]);
    let asked = library.scan(1, "home", "1").said("doubt", "poškodovano");
    library.scan(0, "hold", "1").said("done", "Zadržano");
    library.confirm(&library.confirm(&asked).said("doubt", "zadržan")).said("done", "Izposojeno");
}

#[test]
fn one_field_takes_cards_names_commands_and_issues() {
    let volume = r"997 01 $f200$k1992$mšt.\1-3$9L2#2";
    let library = Lending::new("", &[record(1, "$an$ba$cs", "Revija", volume)]);
    let desk = library.librarian();
    let mut page = library.staff_page("/desk");
    let mut enter = |entry: &str| {
        let (action, mut fields) = page.form_with("Vnesi");
        let mode = page.attributes("[name=mode][checked]", "value").concat();
        fields.retain(|(name, _)| !["entry", "mode"].contains(&name.as_str()));
        page = desk.post(&action, &[fields, vec![("entry".into(), entry.into()), ("mode".into(), mode)]].concat());
        (page.attributes("[data-member]", "data-member").concat(), page.outcome(), page.texts("[data-loan]").len())
    };
    assert!(enter("cosic").1.contains("Ana Ćosić (ana)"));
    assert!(enter("999").1.contains("ni izvod in ni član"));
    assert_eq!(enter("bor").0, "bor");
    assert!(enter("200").1.contains("1, 2, 3"));
    assert_eq!([enter("200,1").2, enter("L2").2], [1, 2]);
    enter("*2");
    assert_eq!(enter("200,2").2, 1);
    assert_eq!(enter("").0, "");
    assert_eq!(
        library.get("/lib/A/record/1?year=1992").fields("status")[2],
        "izposojeno – na dom, rok vrnitve: 01.05.2026"
    );
    assert!(library.staff_page("/slip?member=2").text(".slip").contains("Revija, 1992, št. 1 200,1"));
}

#[test]
fn a_copy_returned_elsewhere_is_shown_there_until_it_is_home() {
    let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1$dlM"])]);
    library.scan(1, "home", "1").said("done", "");
    library.scan_at("01", 0, "return", "1", &[]).said("notice", "Pošljite v: Mladina");
    assert_eq!((library.statuses(1), library.work("away")), (vec![format!("v oddelku 01: {FREE}")], 1));
    library.scan_at("02", 0, "return", "1", &[]).said("done", "Sprejeto");
    assert_eq!(library.statuses(1), [FREE]);

    library.scan_with(0, "send", "1", &[("to", "11")]).said("done", "Poslano");
    library.scan_at("11", 1, "home", "1", &[]).said("done", "v bibliobusu 11 (iz oddelka 02): izposojeno");
    library.scan_at("11", 0, "return", "1", &[]).said("done", "v bibliobusu 11");
}

#[test]
fn limits_ask_and_blocks_and_expiry_refuse() {
    let settings = "categories = [{ code = 'a', loans = 1, renewals = 1, debt = 1 }]";
    let library = Lending::new(settings, &[book(1, &["$f1", "$f2", "$f3"])]);
    library.scan(1, "home", "1").said("done", "");
    library.scan(1, "home", "2").said("doubt", "izposojenih enot (1)");
    library.scan(0, "renew", "1").said("done", "15.05.2026");
    library.scan(0, "renew", "1").said("doubt", "podaljšanj (1)").said("doubt", "podaljšan danes");

    library.send("/members/2", &[("act", "fee"), ("amount", "1,01"), ("debt", "0")]);
    library.scan(2, "home", "2").said("doubt", "Dolg 1,01 EUR");
    let edit =
        |changes: &[(&str, &str)]| library.librarian().press(&library.staff_page("/members/3/edit"), "Shrani", changes);
    edit(&[("expires", "2026-04-09")]);
    library.scan(3, "home", "2").said("refused", "poteklo 09.04.2026");
    edit(&[("expires", "2026-04-10"), ("block", "izgubljena izkaznica")]);
    library.scan(3, "home", "2").said("refused", "izgubljena izkaznica");
    edit(&[("block", "")]);
    library.scan(3, "home", "2").said("done", "");
    assert_eq!(library.staff_page("/today").text("[data-today]"), "Danes: izposoje 2 vračila 0");
}
