//! Reminders that can be posted.

use crate::support::{Lending, book, eventually};

fn letters_on(library: &Lending, day: &str, stage: u8) -> Vec<String> {
    library.set_clock(day);
    eventually(|| library.rows("SELECT min(reminded) FROM loans", 1) == [stage.to_string()]);
    library.staff_page("/notices").texts("[data-notice]")
}

#[test]
fn a_reminder_has_an_address_a_date_its_number_the_amount_and_the_librarys_text() {
    let library = Lending::new(
        "town = 'Ptuj'\n[prices]\nreminder = 1\noverdue = { default = '0.10' }",
        &[book(1, &["$f1", "$f2"])],
    );
    library.add_members("card,surname,given_name,address,guardian\n7,Kos,Dana,\"Ulica 1, 2250 Ptuj\",Eva Kos\n");
    let librarian = library.librarian();
    librarian.review("notices", &[("overdue", "7, 7")]).was_refused("naraščajoča");
    let review =
        librarian.review("notices", &[("due-soon", "0"), ("overdue", "7, 14, 21"), ("text", "Hvala!\r\nEkipa")]);
    librarian.press(&review, "Shrani", &[]).was_done();
    library.run("library show A").says("overdue = [7, 14, 21]");
    library.desk().scan(&["7", "1", "2"]);

    let letters = letters_on(&library, "2026-05-08", 2);
    for words in
        ["Eva Kos (za: Dana Kos) Ulica 1 2250 Ptuj", "Ptuj, 08.05.2026", "1. opomin", "dan: 2,40 EUR", "Hvala! Ekipa"]
    {
        assert!(letters.len() == 1 && letters[0].contains(words), "{words}: {letters:?}");
    }
    let unprinted = letters_on(&library, "2026-05-15", 3).concat();
    assert!(unprinted.contains("1. opomin") && unprinted.contains("dan: 3,80 EUR"), "{unprinted}");
    library.fill("/notices", "Označi kot natisnjena", &[]).was_done();
    let second = letters_on(&library, "2026-05-22", 4).concat();
    assert!(second.contains("2. opomin") && second.contains("dan: 6,20 EUR"), "{second}");
}

#[test]
fn a_schools_reminders_come_by_class() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2", "$f3"])]);
    library.add_members("card,surname,group\na,Zore,2.a\nb,Anžur,10.a\nc,Čop,2.a\n");
    library.desk().scan(&["a", "1", "b", "2", "c", "3"]);
    letters_on(&library, "2026-05-02", 2);
    assert_eq!(library.staff_page("/notices").fields("address"), ["Čop", "Zore", "Anžur"]);
    assert_eq!(library.staff_page("/notices?as=lists").texts("[data-class-list] h2").len(), 2);
    library.fill("/notices?as=lists&group=2.a", "Označi kot natisnjena", &[]).was_done();
    assert_eq!(library.staff_page("/notices").fields("address"), ["Anžur"]);
}

#[test]
fn members_hear_once_before_their_membership_ends() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.add_members("card,name,expires\n7,Dana,2026-05-01\n8,Eva,2026-05-02\n9,Filip,2026-04-01\n");
    library.set_clock("2026-04-17");
    eventually(|| library.work("notices") == 1);
    assert!(library.staff_page("/notices").text("[data-notice=expiry]").contains("velja do 01.05.2026"));
    library.fill("/notices", "Označi kot natisnjena", &[]).was_done();
    library.set_clock("2026-04-18");
    eventually(|| library.staff_page("/notices").fields("address") == ["Eva"]);
    library.fill("/members/5/edit", "Shrani", &[("expires", "2027-05-02")]).was_done();
    assert_eq!(library.work("notices"), 0);
}
