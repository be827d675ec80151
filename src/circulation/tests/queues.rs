use super::fixture::{ANA, BOR, CENE, april, blocks, copy, with_library};
use crate::circulation::worklists::Worklist;
use crate::circulation::{self, Alert, expiry, part_of};
use crate::db::{CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::Copy;

#[test]
fn a_reservation_takes_the_chosen_copy_and_travels_to_its_pick_up_department() {
    with_library(|library| {
        library.reserve(ANA, 2, Some("02")).unwrap();
        assert_eq!(library.statuses(), "-O-");
        assert_eq!(blocks(library.reserve(ANA, 1, None)), "already-reserved");
        library.desk.department = Some("01");
        let alerts = library.check_in(2).unwrap().alerts;
        assert!(
            matches!(&alerts[..], [Alert::KeepFor(member), Alert::SendTo(code)] if member.id == ANA && code == "02")
        );
        library.desk.department = Some("02");
        library.check_in(2).unwrap();
        assert_eq!(library.statuses(), "-W-");
        assert_eq!(library.rows("member_id, notice", "outgoing_mail"), [r#"[1,"ready"]"#]);
        assert_eq!(blocks(library.lend(BOR, 2)), "set-aside?");
        library.lend(ANA, 2).unwrap();
        assert_eq!([library.rows("id", "reservations").len(), library.rows("id", "outgoing_mail").len()], [0, 0]);
    });
}

#[test]
fn a_desk_for_all_departments_says_once_where_a_pulled_copy_goes() {
    with_library(|library| {
        library.reserve(ANA, 2, Some("02")).unwrap();
        assert!(
            matches!(&library.check_in(2).unwrap().alerts[..], [Alert::KeepFor(_), Alert::SendTo(code)] if code == "02")
        );
        assert!(matches!(&library.check_in(2).unwrap().alerts[..], [Alert::KeepFor(_)]));
    });
}

#[test]
fn an_uncollected_copy_goes_to_the_next_in_the_queue() {
    with_library(|library| {
        library.lend(ANA, 1).unwrap();
        for id in [2, 3] {
            circulation::declare_lost(library.tx, &copy(id)).unwrap();
        }
        for (member, expected) in [(BOR, 1), (CENE, 2)] {
            let alerts = library.reserve(member, 1, None).unwrap().alerts;
            assert!(matches!(alerts[..], [Alert::Queued(Some(place))] if place == expected));
        }
        assert_eq!(blocks(library.on(2).renew(1)), "awaited?");
        library.check_in(1).unwrap();
        assert_eq!(library.item(1).member_id(), Some(BOR));

        let id = library.tx.library.id;
        assert_eq!(expiry::past_deadline(library.tx.db, id, april(5)).unwrap(), []);
        assert_eq!(expiry::past_deadline(library.tx.db, id, april(6)).unwrap(), [copy(1)]);
        expiry::expire(library.on(5).tx, &copy(1)).unwrap();
        assert_eq!(library.item(1).member_id(), Some(BOR));
        expiry::expire(library.on(6).tx, &copy(1)).unwrap();
        assert_eq!(library.statuses(), "OLL");
        assert_eq!(library.item(1).member_id(), Some(CENE));
        assert_eq!(Worklist::Uncollected.page(library.tx.db, id, april(6), 0, 10).unwrap(), [copy(1)]);
    });
}

#[test]
fn one_issue_of_two_copies_is_one_part_whatever_their_captions() {
    let part = |subfields: &str, unit: usize| {
        let volume = Copy::new(CopyId(1), RecordId(1), FieldBuf::from_line(&format!("997 01 {subfields}")));
        part_of(&volume, &volume.holding.units[unit])
    };
    let first = part("$jLetn.\\5$k2026$mšt.\\1-3", 1);
    assert_eq!(first, part("$jVol.\\5$k2026$mno.\\2-3", 0));
    assert_ne!(first, part("$jLetn.\\5$k2026$mšt.\\1-3", 2));
    assert_ne!(first, part("$jLetn.\\6$k2027$mšt.\\1-3", 1));
}
