//! Writes CSV that a spreadsheet shows as text.

use anyhow::Result;

pub fn spreadsheet_rows<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.map(escape_formula))?;
    }
    Ok(writer.into_inner()?)
}

/// An apostrophe keeps a cell from being run as a formula. A sign alone is no formula.
fn escape_formula(cell: String) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.len() > 1;
    if is_formula || cell.starts_with(['\t', '\r']) { format!("'{cell}") } else { cell }
}
