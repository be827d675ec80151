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
    /// The labels of q and p, unless a status already says them.
    pub marks: Vec<String>,
    pub statuses: Vec<StatusLine>,
}

pub struct StatusLine {
    /// Empty unless the copy has several statuses.
    pub issue: String,
    pub status: Worded,
}

impl CopyRow {
    pub fn new(staff: &StaffContext<'_>, title: &Title, copy: &Copy) -> Self {
        let statuses = statuses(staff, title, copy, Audience::Desk);
        let mut marks = match copy.holding.facts.marks() {
            Ok(marks) => wording::explanation_of(staff.t, &staff.scope.libraries.labels, marks.q, marks.p),
            Err(_) => Vec::new(),
        };
        marks.retain(|mark| statuses.iter().all(|line| !line.status.text().contains(mark)));
        Self {
            id: copy.id,
            is_volume: copy.holding.is_volume,
            number: copy.accession_number().unwrap_or(staff.t.get("without-number")).to_owned(),
            call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
            particulars: particulars(staff, copy),
            marks,
            statuses,
        }
    }
}

fn particulars(staff: &StaffContext<'_>, copy: &Copy) -> Vec<String> {
    let mut particulars = vec![staff.department_of(copy).to_owned()];
    particulars.extend("hkjlc".chars().filter_map(|code| copy.value(code)).map(|value| value.replace('\\', " ")));
    if copy.holding.is_volume {
        let issues = copy.issues();
        particulars.push(format!("{} {}", issues.caption, issues.written));
    }
    if let [only] = copy.loan_numbers().collect::<Vec<_>>().as_slice() {
        particulars.push(only.number.to_owned());
    }
    particulars.retain(|text| !text.trim().is_empty());
    particulars
}

pub fn statuses(staff: &StaffContext<'_>, title: &Title, copy: &Copy, audience: Audience) -> Vec<StatusLine> {
    let t = staff.t;
    let holdings = LocalHoldings::new(staff.library.policy(), audience, title.facts, std::slice::from_ref(copy), None);
    let rows = holdings.rows_of(copy, None);
    if rows.is_empty() {
        let is_written_off = audience == Audience::Desk && copy.holding.facts.is_written_off();
        let status = Worded::plain(t.get(if is_written_off { "q-9" } else { "not-shown" }));
        return vec![StatusLine { issue: String::new(), status }];
    }
    let mut lines = Vec::new();
    for row in &rows {
        let issue = if rows.len() > 1 { wording::issue(t, row.label).to_owned() } else { String::new() };
        lines.push(StatusLine { issue, status: wording::row(t, row, audience) });
    }
    lines
}
