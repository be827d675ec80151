//! The table of a record's copies ("Statusi v izposoji"), or of a year's issues ("Pregled izbranega letnika").

use askama::Template;

use crate::catalogue::Title;
use crate::holdings::Copy;
use crate::rules::{Audience, LocalHoldings, Row, RowLabel};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::pager::{Pager, Paging};
use crate::wording::{self, Worded};

const COPIES_ON_A_PAGE: usize = 100;
/// A year of a daily fits.
const ISSUES_ON_A_PAGE: usize = 400;

#[derive(Template)]
#[template(path = "opac/copies.html")]
pub struct CopyTable<'a> {
    t: &'a Messages,
    pub total: usize,
    lists_issues: bool,
    rows: Vec<CopyRow<'a>>,
    /// Where the column "Rezervacija" sends its choice; `None` when there is no such column.
    reserve_action: Option<String>,
    pager: Pager<'a>,
}

pub struct CopyRow<'a> {
    pub copy: CopyLabel,
    /// It is the first row of its volume.
    opens_volume: bool,
    pub issue: Option<String>,
    pub status: Worded,
    /// Names this row in a reservation.
    pub choice: String,
    /// Why it cannot be reserved.
    pub bar: Option<&'a str>,
    inspector: Option<Address>,
}

/// The column "Podatki o izvodu".
#[derive(Template)]
#[template(path = "parts/copy.html")]
pub struct CopyLabel {
    call_number: String,
    explanation: Vec<String>,
    /// Department, accession number and whatever else tells the copy apart.
    particulars: Vec<String>,
}

impl<'a> CopyTable<'a> {
    pub fn of_copies(
        request: &'a RequestContext,
        scope: &Scope<'_>,
        record: &Title,
        holdings: &LocalHoldings<'_, Copy>,
    ) -> Result<Option<Self>, HttpError> {
        Self::new(request, scope, record, &holdings.copy_rows(), false)
    }

    pub fn of_issues(
        request: &'a RequestContext,
        scope: &Scope<'_>,
        record: &Title,
        rows: &[Row<'_, Copy>],
    ) -> Result<Option<Self>, HttpError> {
        Self::new(request, scope, record, rows, true)
    }

    /// `None` when there are no rows.
    fn new(
        request: &'a RequestContext,
        scope: &Scope<'_>,
        record: &Title,
        rows: &[Row<'_, Copy>],
        lists_issues: bool,
    ) -> Result<Option<Self>, HttpError> {
        let t = request.messages();
        let total = rows.len();
        let paging = Paging::new(request, if lists_issues { ISSUES_ON_A_PAGE } else { COPIES_ON_A_PAGE })?;
        let pager = paging.pager(request, total, if lists_issues { "#volume" } else { "#holdings" })?;
        if rows.is_empty() {
            return Ok(None);
        }
        let mut shown = Vec::new();
        let mut previous_copy = None;
        for row in rows.iter().skip(paging.offset()).take(paging.size) {
            let opens_volume = previous_copy != Some(row.copy.id);
            shown.push(CopyRow { opens_volume, ..CopyRow::new(t, scope, row, lists_issues) });
            previous_copy = Some(row.copy.id);
        }
        let offers_reservation = scope.is_public()
            && scope
                .library
                .is_some_and(|library| library.policy().offers_reservation(record.facts.material, lists_issues));
        let reserve_action = offers_reservation.then(|| scope.path(&format!("/record/{}/reserve", record.id)));
        Ok(Some(Self { t, total, lists_issues, rows: shown, reserve_action, pager }))
    }

    fn is_at_desk(&self) -> bool {
        self.rows.iter().any(|row| row.inspector.is_some())
    }

    fn can_reserve(&self) -> bool {
        self.rows.iter().any(|row| row.bar.is_none())
    }
}

impl<'a> CopyRow<'a> {
    pub fn new(t: &'a Messages, scope: &Scope<'_>, row: &Row<'_, Copy>, lists_issues: bool) -> Self {
        let unit = if let RowLabel::Unit(unit) = row.label { unit.key.as_str() } else { "" };
        let inspector = || scope.inspector(row.copy.id).with_optional("unit", Some(unit).filter(|key| !key.is_empty()));
        Self {
            copy: CopyLabel::new(t, scope, row),
            inspector: (scope.audience == Audience::Desk).then(inspector),
            opens_volume: false,
            issue: (lists_issues || row.copy.holding.units.len() > 1).then(|| wording::issue(t, row.label).to_owned()),
            status: wording::row(t, row, scope.audience),
            choice: format!("{}:{unit}", row.copy.id),
            bar: row.bar.map(|bar| wording::bar(t, bar)),
        }
    }
}

impl CopyLabel {
    fn new(t: &Messages, scope: &Scope<'_>, row: &Row<'_, Copy>) -> Self {
        let copy = row.copy;
        let department = row.department.map(|department| department.name.clone());
        let accession = copy.accession_number().map(|number| t.with("accession-number", "number", number));
        let volume =
            ['h', 'j', 'l'].into_iter().filter_map(|code| copy.value(code)).map(|text| text.replace('\\', " "));
        let notes = if copy.holding.is_volume { copy.issues().public_notes } else { Vec::new() };
        Self {
            call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
            explanation: wording::explanation(t, &scope.libraries.labels, row.status),
            particulars: volume
                .chain(department)
                .chain(row.is_textbook.then(|| t.get("textbook-fund").to_owned()))
                .chain(accession)
                .chain(notes)
                .collect(),
        }
    }
}
