//! Subscriptions: their volumes, their renewal and their end.

use crate::support::{Lending, eventually};

const THIS_YEAR: [(&str, &str); 3] = [("begins", "2026-01-01"), ("ends", "2026-12-31"), ("amount", "120")];

#[test]
fn a_subscription_brings_its_volume_and_is_renewed_with_what_depends_on_it() {
    let library = Lending::buying();
    let form = library.staff_page("/items/new?record=3");
    assert_eq!(["kind", "begins", "ends"].map(|name| form.value(name)), ["serial", "2027-01-01", "2027-12-31"]);
    library.item(3, &[&THIS_YEAR[..], &[("cancel_by", "2026-04-30"), ("related", "3, 2434-561X")]].concat()).was_done();
    let online = [("parent", "1"), ("medium", "splet"), ("makes_no_copies", "on")];
    library.item(3, &[&THIS_YEAR[..2], &online].concat()).was_done();
    assert!(library.order(&[1, 2]).text("[data-document]").starts_with("Naročilo SN-0001"));
    assert_eq!(library.get("/lib/A/record/3?year=2026").fields("status"), ["naročeno"]);
    assert!(
        library.fields("998")[0].contains("$eo") && library.staff_page("/subscriptions").has("[data-stage=urgent]")
    );
    assert_eq!(
        library.staff_page("/items/1").texts("[data-table=item-relatives] td"),
        ["Odvisna od te", "naročeno", "Na drugem mediju", "naročeno", "Na drugem mediju", "ni naročeno"]
    );

    library.fill("/serials/3/pattern", "Shrani", &[("codes-0", "7/8")]).was_done();
    library.fill("/serials/3", "Prejmi", &[]).was_done();
    library.invoice(1, "R1", &[("amount-1", "130")]).was_done();
    assert!(
        library
            .fill("/items/1", "Reklamiraj", &[])
            .text("[data-document]")
            .contains("Manjka: 2, 3 Račun: R1, 10.04.2026 Cena: 130,00")
    );

    library.fill("/funds", "Dodaj sklad", &[("name", "Knjige"), ("year", "2027")]).was_done();
    assert_eq!(
        library.fill("/items/1", "Obnovi za naslednje leto", &[]).cents("[data-table=items] [data-field=total]"),
        [13_000, 0]
    );
    library.send("/subscriptions", &[("act", "renew"), ("tick-0", "1")]).was_refused("že obnovljena");
    library.fill("/orders/2", "Izstavi naročilo", &[("may_overdraw", "on")]).was_done();
    assert_eq!(library.fund(3)[1], 13_000);
    let next = library.staff_page("/serials/3?volume=2027%2C+Letn.+38").attributes("[data-issue]", "data-issue");
    assert_eq!(next.join(" "), "1 2 3 4 5 6 7/8 9 10 11 12");
    library.fill("/subscriptions?year=2027", "Obnovi za naslednje leto", &[]).was_done();
    assert_eq!(library.staff_page("/items/3").fields("item-tie")[..2], ["Predhodna", "Naslednja"]);
    library.assert_consistent();
}

#[test]
fn a_serials_proposer_is_told_of_its_first_issue_and_of_no_other() {
    let silent_mail_server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("smtp://{}", silent_mail_server.local_addr().unwrap());
    let library = Lending::buying_with(&[("POLICA_SMTP_URL", &url), ("POLICA_MAIL_FROM", "knjiznica@example.org")]);
    library.item(3, &THIS_YEAR).was_done();
    for (proposer, wants_notice) in [("ana", "on"), ("bor", "")] {
        let fields = [("proposer", proposer), ("wants_notice", wants_notice)];
        library.fill("/items/1", "Dodaj predlagatelja", &fields).was_done();
    }
    library.order(&[1]).was_done();
    let notices = || library.staff_page("/audit").text("table").matches("predlagatelj obveščen").count();
    let bor = library.reader(2);
    let has_heard = || bor.get("/my/proposals").fields("news")[0].contains("katalog");
    assert_eq!((notices(), has_heard()), (0, false));
    for _ in 0..2 {
        library.fill("/serials/3", "Prejmi", &[]).was_done();
        assert_eq!((notices(), has_heard()), (1, true));
    }
}

#[test]
fn a_subscription_expects_issues_only_until_its_end() {
    let library = Lending::buying();
    library.item(3, &THIS_YEAR).was_done();
    library.order(&[1]).was_done();
    library.fill("/serials/3", "Prejmi", &[]).was_done();
    let expected = || library.staff_page("/serials/3").attributes("[data-issue]", "data-issue").len();
    library.fill("/items/1/edit", "Shrani", &[("ends", "2025-09-30")]).was_refused("pred začetkom");
    library.fill("/items/1/edit", "Shrani", &[("ends", "2026-09-30")]).was_done();
    assert_eq!(expected(), 9);
    library.fill("/items/1", "Odpovej naslov", &[("cancelled_on", "2026-06-30")]).was_done();
    assert_eq!((expected(), library.get("/record/3").fields("years")), (6, vec!["redni dotok; 2026-".into()]));
    library.send("/items/1", &[("act", "renew")]).was_refused("ni mogoče");
    library.set_clock("2026-07-01");
    eventually(|| library.get("/record/3").fields("years") == ["2026"]);
    library.assert_consistent();
}

#[test]
fn a_period_gets_each_of_its_volumes_and_one_made_by_hand_outlives_its_order() {
    let library = Lending::buying();
    library.fill("/holdings/3/new?tag=997", "Shrani", &[("dl", "P"), ("k", "2028"), ("n", "ročno")]).was_done();
    library.item(3, &[("begins", "2027-07-01"), ("ends", "2028-06-30")]).was_done();
    library.order(&[1]).was_done();
    library.item(3, &THIS_YEAR).was_done();
    library.order(&[2]).was_done();
    let years = || library.get("/lib/A/record/3").attributes("[data-volume]", "data-volume");
    assert_eq!((years(), library.fields("997").len()), (vec!["2028".into(), "2027".into(), "2026".into()], 3));
    let issues = library.staff_page("/serials/3?volume=2028%2C+Letn.+39").attributes("[data-issue]", "data-issue");
    assert_eq!(issues.join(" "), "1 2 3 4 5 6");
    library.fill("/orders/1", "Prekliči izstavitev", &[]).was_done();
    assert!(years() == ["2028", "2026"] && library.fields("997")[0].contains("ročno"));
    library.assert_consistent();
}
