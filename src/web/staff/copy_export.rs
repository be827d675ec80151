//! The list of copies as a file for a spreadsheet.

use super::copy_list::{CopyRow, Filtered, rows};
use crate::db::{CHUNK, Connection};
use crate::support::spreadsheet::spreadsheet_rows;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::wording::Worded;

const HEADER: [&str; 10] = ["copy", "call_number", "department", "p", "q", "u", "status", "title", "author", "record"];

pub fn download(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let library = scope.own_library()?.clone();
    let ids = db.snapshot(|db| {
        Ok::<_, HttpError>(Filtered::load(request, scope, db)?.query.load(db, library.id, 0, u32::MAX as usize)?)
    })?;
    let name = format!("copies-{}.csv", library.code());
    let mut ids = ids.into_iter();
    let mut has_header = false;
    let parts = move |request: &RequestContext, db: &mut Connection| {
        if !has_header {
            has_header = true;
            // The mark tells a spreadsheet that the file is UTF-8.
            return Ok(Some(["\u{feff}".into(), spreadsheet_rows([HEADER.map(str::to_owned)])?].concat()));
        }
        let next: Vec<_> = ids.by_ref().take(CHUNK).collect();
        if next.is_empty() {
            return Ok(None);
        }
        spreadsheet_rows(rows(request.messages(), db, &library, &next)?.into_iter().map(cells)).map(Some)
    };
    Ok(Reply::Download { name, content_type: "text/csv; charset=utf-8", parts: Box::new(parts) })
}

fn cells(copy: CopyRow) -> [String; HEADER.len()] {
    let labelled = |(label, status): &(String, Worded)| match label.as_str() {
        "" => status.text(),
        label => format!("{label}: {}", status.text()),
    };
    let status = copy.statuses.iter().map(labelled).collect::<Vec<_>>().join(" | ");
    let [p, q, u] = copy.marks;
    [copy.number, copy.call_number, copy.department, p, q, u, status, copy.title, copy.byline, copy.record.to_string()]
}
