//! The names of coded values: p, q, modes of lending, and periods.

use crate::libraries::labels::CodeLabels;
use crate::rules::{Cell, Mode, P, Period, Q, Status, Term};
use crate::support::i18n::Messages;

pub fn period(t: &Messages, period: Period) -> String {
    match period {
        Period::Days(count) => t.count("period-days", usize::from(count)),
        Period::WorkingDays(count) => t.count("period-working-days", usize::from(count)),
        Period::Months(count) => t.count("period-months", usize::from(count)),
    }
}

pub fn term(t: &Messages, term: Term) -> String {
    term.period().map_or_else(|| t.get("term-blocked").to_owned(), |length| period(t, length))
}

pub fn q_label(t: &Messages, labels: &CodeLabels, q: Q) -> String {
    match q {
        Q::FOR_EXCHANGE => t.get("comment-for-exchange").to_owned(),
        Q::WANTED => t.get("comment-wanted").to_owned(),
        _ => label(t, labels, 'q', q.code()).unwrap_or_else(|| t.with("q-unnamed", "code", q.code())),
    }
}

pub fn p_label(t: &Messages, labels: &CodeLabels, p: P) -> String {
    label(t, labels, 'p', p.code()).unwrap_or_default()
}

/// The installation's own label, else the built-in one, else the installation's in another language.
fn label(t: &Messages, labels: &CodeLabels, subfield: char, value: &str) -> Option<String> {
    if value.is_empty() {
        return Some(t.get("not-set").to_owned());
    }
    let code = format!("{subfield}{value}");
    let built_in = || t.find(&format!("{subfield}-{value}"));
    labels.get(&code, t.language.tag()).or_else(built_in).or_else(|| labels.in_any_language(&code)).map(str::to_owned)
}

/// The labels of q and then p, for a copy that is not for loan or only conditionally.
pub fn explanation(t: &Messages, labels: &CodeLabels, status: Status) -> Vec<String> {
    status.explanation().map(|(q, p)| explanation_of(t, labels, q, p)).unwrap_or_default()
}

pub fn explanation_of(t: &Messages, labels: &CodeLabels, q: Q, p: P) -> Vec<String> {
    let q = (q != Q::EMPTY).then(|| q_label(t, labels, q));
    q.into_iter().chain((p != P::EMPTY).then(|| p_label(t, labels, p))).collect()
}

/// Names a cell of the pq table.
pub fn position(t: &Messages, labels: &CodeLabels, p: P, q: Q) -> String {
    let named = |subfield, code: &str, label| match code {
        "" => format!("{subfield} {label}"),
        code => format!("{subfield} = {code} ({label})"),
    };
    format!("{}, {}", named('p', p.code(), p_label(t, labels, p)), named('q', q.code(), q_label(t, labels, q)))
}

pub fn cell(t: &Messages, cell: Cell) -> String {
    let mode = |mode: Mode| t.get(format!("mode-{}", mode as u8)).to_owned().into();
    t.format(
        "cell-modes",
        &[("digits", cell.to_string().into()), ("home", mode(cell.home)), ("room", mode(cell.reading_room))],
    )
}
