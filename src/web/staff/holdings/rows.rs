//! A copy as a line of a table, with the status that the desk sees.

use crate::catalogue::Title;
use crate::db::CopyId;
use crate::holdings::Copy;
use crate::rules::{Audience, LocalHoldings};
use crate::web::staff::context::StaffContext;
use crate::wording::{self, Worded};

pub struct CopyRow {
    pub id: CopyId,
    pub is_volume: bool,
    pub number: String,
    pub call_number: String,
    pub particulars: Vec<String>,
    /// The labels of q and p.
    pub marks: Vec<String>,
    /// Each with its issue, if the copy has several statuses.
    pub statuses: Vec<(String, Worded)>,
}

pub fn statuses(staff: &StaffContext<'_>, title: &Title, copy: &Copy, audience: Audience) -> Vec<(String, Worded)> {
    let (t, copies) = (staff.t, std::slice::from_ref(copy));
    let rows =
        LocalHoldings::new(staff.keeper.library.policy(), audience, title.facts, copies, None).rows_of(copy, None);
    let issue = |row: &crate::rules::Row<'_, Copy>| {
        if rows.len() > 1 { wording::issue(t, row.label).to_owned() } else { String::new() }
    };
    let hidden = || {
        let is_explained = audience == Audience::Desk && copy.holding.facts.is_written_off();
        (String::new(), Worded::plain(t.get(if is_explained { "q-9" } else { "not-shown" })))
    };
    let worded = rows.iter().map(|row| (issue(row), wording::row(t, row, audience)));
    worded.chain(rows.is_empty().then(hidden)).collect()
}

impl CopyRow {
    pub fn new(staff: &StaffContext<'_>, title: &Title, copy: &Copy) -> Self {
        let issues =
            Some(copy.issues()).filter(|_| copy.holding.is_volume).map(|it| format!("{} {}", it.caption, it.written));
        let own = "hkjlc".chars().filter_map(|code| copy.value(code)).map(|value| value.replace('\\', " "));
        let loan_numbers = Vec::from_iter(copy.loan_numbers().map(|loan| loan.number));
        let particulars = [staff.department_of(copy).to_owned()].into_iter().chain(own).chain(issues);
        let particulars = particulars.chain(Some(loan_numbers.concat()).filter(|_| loan_numbers.len() == 1));
        let marks = copy
            .holding
            .facts
            .marks()
            .map(|it| wording::explanation_of(staff.t, &staff.scope.libraries.labels, it.q, it.p));
        let statuses = statuses(staff, title, copy, Audience::Desk);
        let is_news = |mark: &String| statuses.iter().all(|(_, status)| !status.text().contains(mark));
        Self {
            id: copy.id,
            is_volume: copy.holding.is_volume,
            number: copy.accession_number().unwrap_or(staff.t.get("without-number")).to_owned(),
            call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
            particulars: particulars.filter(|text| !text.trim().is_empty()).collect(),
            marks: marks.unwrap_or_default().into_iter().filter(is_news).collect(),
            statuses,
        }
    }
}
