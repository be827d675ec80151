//! The desk's last action is taken back whole.

use crate::support::{DEPARTMENTS, Lending, book};

fn stored(library: &Lending) -> Vec<Vec<String>> {
    let queries = [
        ("SELECT id, member_id, due_on, renewals, ended_on FROM loans ORDER BY id", 5),
        ("SELECT copy_id, status, status_date, department, member_id FROM unit_states ORDER BY copy_id", 5),
        ("SELECT id, member_id, copy_id FROM reservations ORDER BY id", 3),
        ("SELECT id FROM reservations WHERE is_pulled ORDER BY id", 1),
        ("SELECT count(*) FROM renewals UNION ALL SELECT count(*) FROM uncollected_units", 1),
        ("SELECT sum(loans), sum(returns) FROM daily_counts", 2),
        ("SELECT coalesce(sum(hundredths), 0) FROM charges", 1),
    ];
    queries.map(|(query, columns)| library.rows(query, columns)).into()
}

#[test]
fn every_action_is_undone_with_its_queue_and_its_charges() {
    let settings = format!("{DEPARTMENTS}[prices]\nlost = 20\noverdue = {{ default = 1 }}");
    let library = Lending::new(&settings, &[book(1, &["$f1"]), book(2, &["$f2", "$f3"]), book(3, &["$f4"])]);
    library.desk().scan(&["ana", "1", "4", "bor", "*7", "1"]);
    library.set_clock("2026-05-05");
    library.desk().scan(&["cene", "*7", "2", "*2", "2"]).says("notice", "Cene");
    let before = stored(&library);
    let actions: [(&[&str], &str); 9] = [
        (&["cene", "2"], "Izposojeno"),
        (&["cene", "3"], "Izposojeno"),
        (&["bor", "2", ""], "Izposojeno"),
        (&["*2", "1"], "Vrnjeno"),
        (&["*3", "4"], "Podaljšano"),
        (&["*11", "1"], "izgubljeno"),
        (&["*11", "2"], "izgubljeno"),
        (&["*9", "3"], "Zadržano"),
        (&["ana", "*7", "3"], "Rezervirano"),
    ];
    for (entries, done) in actions {
        let mut desk = library.desk();
        assert!(desk.scan(entries).page.outcome().contains(done) && stored(&library) != before, "{entries:?}");
        desk.scan(&["*0"]).says("done", done).scan(&["*0"]).says("refused", "Ni česa");
        assert_eq!(stored(&library), before, "{entries:?}");
    }
    library.desk().scan(&["cene"]).press("Prekliči").press("Razveljavi").says("done", "Razveljavljeno");
    library.desk().send(&[("mode", "send"), ("to", "02"), ("entry", "3")]).press("Razveljavi");
    assert_eq!(stored(&library), before);
    library.assert_consistent();
}

#[test]
fn an_undo_is_refused_after_another_change_a_second_time_and_when_altered() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let mut desk = library.desk();
    desk.scan(&["ana", "1", "*2", "1"]);
    let altered = desk.page.value("undo").replace(r#""member_id":1"#, r#""member_id":2"#);
    assert_ne!(altered, desk.page.value("undo"));
    desk.post(&[("undo", &altered), ("entry", "*0")]).said("refused", "ni več mogoče");
    desk.post(&[("entry", "*0"), ("key", "first")]).said("done", "Razveljavljeno");
    library.scan(0, "return", "1").said("done", "");
    desk.scan(&["*0"]).says("refused", "ni več mogoče");

    desk.scan(&["*1", "1", "*2", "1"]);
    library.scan(2, "home", "1").said("done", "");
    desk.scan(&["*0"]).says("refused", "ni več mogoče");
    assert_eq!(library.open_loans(), ["1|bor"]);
}
