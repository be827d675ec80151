//! Writes CSV that a spreadsheet shows as text.

use anyhow::Result;

pub fn spreadsheet_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.into_iter().map(escape_formula))?;
    }
    Ok(writer.into_inner()?)
}

/// An apostrophe keeps a cell from being run as a formula. A sign alone is no formula.
fn escape_formula(cell: String) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.len() > 1;
    if is_formula || cell.starts_with(['\t', '\r']) { format!("'{cell}") } else { cell }
}

/// For reading such a file back, where a phone number has become `'+386 1 234`.
pub fn unescape_formula(cell: String) -> String {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).map(str::to_owned).unwrap_or(cell)
}
