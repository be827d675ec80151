//! Why a copy has its status, step by step and in plain words.

use crate::holdings::Copy;
use crate::libraries::Library;
use crate::rules::{Audience, Cell, CopyCodes, Element, Material, PeriodSource, Policy, Row, Status, Term, Verdict};
use crate::support::i18n::Messages;
use crate::web::http::scope::Scope;
use crate::wording;

pub struct Reason {
    /// For tests and scripts: `data-reason`.
    pub name: &'static str,
    pub heading: String,
    pub sentences: Vec<String>,
    /// The settings that could change it.
    pub href: Option<String>,
}

pub fn of(
    t: &Messages,
    scope: &Scope<'_>,
    library: &Library,
    material: Material,
    copy: &Copy,
    rows: &[Row<'_, Copy>],
) -> Vec<Reason> {
    let policy = library.policy();
    let facts = &copy.holding.facts;
    let reason = |name, section: Option<&str>, sentences| Reason {
        name,
        heading: t.get(format!("why-{name}")).to_owned(),
        sentences,
        href: section.map(|section| scope.path(&format!("/settings/{section}"))),
    };
    let verdict = policy.judge_for(Audience::Desk, material, facts);
    let mut reasons = vec![reason("decision", None, decision(t, policy, copy, verdict))];
    if let Verdict::Row { marks, element, .. } = verdict {
        reasons.push(reason("cell", Some("pq"), cell(t, scope, policy, marks)));
        reasons.push(reason("period", Some("periods"), period(t, policy, material, marks, element)));
        reasons.push(reason("u", None, subfield_u(t, &facts.u, marks)));
    }
    reasons.push(reason("place", Some("departments"), place(t, policy, copy)));
    let loans: Vec<_> = rows
        .iter()
        .filter_map(|row| match row.status {
            Status::Taken(loan) => Some(loan.status.code()),
            _ => None,
        })
        .collect();
    if !loans.is_empty() {
        reasons.insert(0, reason("loan", None, vec![t.with("why-loan-first", "status", loans.join(", "))]));
    }
    reasons
}

fn decision(t: &Messages, policy: &Policy, copy: &Copy, verdict: Verdict) -> Vec<String> {
    match verdict {
        Verdict::WrittenOff => vec![t.get("why-written-off").to_owned()],
        Verdict::Blank | Verdict::Textbook => vec![t.get("why-blank").to_owned()],
        Verdict::Unreadable(code) => {
            let value = copy.value(code).unwrap_or_default();
            vec![t.format("why-unreadable", &[("code", code.to_string().into()), ("value", value.into())])]
        }
        Verdict::Row { number, element, .. } => {
            let row =
                t.format("why-row", &[("number", number.into()), ("rule", t.get(format!("annex-{number}")).into())]);
            let counted = if policy.is_textbook(&copy.holding.facts) {
                t.get("why-textbook").to_owned()
            } else {
                t.with("why-element", "element", element.number())
            };
            vec![row, counted]
        }
    }
}

fn cell(t: &Messages, scope: &Scope<'_>, policy: &Policy, CopyCodes { p, q, .. }: CopyCodes) -> Vec<String> {
    let cell = policy.cell(p, q);
    let position = wording::position(t, &scope.libraries.labels, p, q);
    let origin = if !policy.circulates() {
        t.get("why-cell-no-circulation").to_owned()
    } else if cell == Cell::standard(p, q) {
        t.get("why-cell-default").to_owned()
    } else {
        t.with("why-cell-changed", "cell", Cell::standard(p, q).to_string())
    };
    vec![t.format("why-cell-is", &[("position", position.into()), ("cell", wording::cell(t, cell).into())]), origin]
}

fn period(t: &Messages, policy: &Policy, material: Material, marks: CopyCodes, element: Element) -> Vec<String> {
    let kind = t.get(format!("material-{}", material.name())).to_owned();
    let table = match policy.periods_for(material).map(|row| row.loan) {
        None => t.get("why-period-no-table").to_owned(),
        Some(Term::Blocked) => t.with("why-period-blocked", "material", kind),
        Some(Term::For(length)) => {
            t.format("why-period-is", &[("material", kind.into()), ("period", wording::period(t, length).into())])
        }
    };
    let goes_home = element.goes_home();
    let used = policy.loan_period(material, marks).filter(|_| goes_home).map(|(length, source)| {
        let message = match source {
            PeriodSource::SubfieldP => "why-period-by-p",
            PeriodSource::P1Setting => "why-period-by-p1",
            PeriodSource::SubfieldU => "why-period-by-u",
            PeriodSource::Table => "why-period-by-table",
        };
        t.with(message, "period", wording::period(t, length))
    });
    [table].into_iter().chain(used).collect()
}

fn subfield_u(t: &Messages, written: &str, marks: CopyCodes) -> Vec<String> {
    if written.is_empty() {
        return vec![t.get("why-u-absent").to_owned()];
    }
    let half = |term: Option<Term>| term.map_or_else(|| t.get("term-usual").to_owned(), |term| wording::term(t, term));
    let arguments =
        [("value", written.into()), ("loan", half(marks.u.loan).into()), ("renewal", half(marks.u.renewal).into())];
    vec![t.format("why-u-is", &arguments)]
}

fn place(t: &Messages, policy: &Policy, copy: &Copy) -> Vec<String> {
    let location = copy.holding.facts.location.as_deref().unwrap_or_default();
    let department = policy.department_at(Some(location));
    let belongs = match department {
        None => t.get("why-place-no-departments").to_owned(),
        Some(home) if home.locations.iter().any(|listed| listed == location) => {
            t.format("why-place-is", &[("location", location.into()), ("department", home.name.as_str().into())])
        }
        Some(first) => t.with("why-place-first", "department", &first.name),
    };
    let unrecorded = (!policy.circulates_in(department)).then(|| t.get("why-place-no-circulation").to_owned());
    [belongs].into_iter().chain(unrecorded).collect()
}
