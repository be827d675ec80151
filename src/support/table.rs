//! CSV as spreadsheets write it: any common separator, a title above the header, blank rows.

use anyhow::{Result, bail};

/// A title and remarks may stand above the header.
const MAX_HEADER_LINE: usize = 20;

pub struct Table<'a, const N: usize> {
    body: &'a str,
    delimiter: u8,
    header_line: u64,
    header_width: usize,
    positions: [Option<usize>; N],
    /// Names in the header that were not asked for.
    pub other_columns: Vec<String>,
}

pub struct TableRow<const N: usize> {
    pub line: u64,
    /// Trimmed, in the order of the columns asked for, and empty where the file has none.
    pub cells: Result<[String; N], String>,
}

impl<'a, const N: usize> Table<'a, N> {
    /// The header is the first line that names the first of `columns`.
    pub fn open(text: &'a str, columns: [&str; N]) -> Result<Self> {
        let mut body = text;
        for header_line in (1..).take(MAX_HEADER_LINE) {
            let (line, rest) = body.split_once('\n').unwrap_or((body, ""));
            body = rest;
            for delimiter in *b",;\t|" {
                let header = reader(line, delimiter).into_records().next().and_then(Result::ok).unwrap_or_default();
                let names: Vec<_> = header.iter().map(|name| column_name(name, &columns)).collect();
                let positions = columns.map(|column| names.iter().position(|name| name == column));
                if positions.first().is_none_or(Option::is_none) {
                    continue;
                }
                let occurrences = |column: &str| names.iter().filter(|name| *name == column).count();
                if let Some(repeated) = columns.iter().find(|column| occurrences(column) > 1) {
                    bail!("line {header_line}: the header has the column {repeated:?} twice");
                }
                let header_width = names.len();
                let other_columns =
                    names.into_iter().filter(|name| !name.is_empty() && !columns.contains(&name.as_str()));
                return Ok(Self {
                    body,
                    delimiter,
                    header_line,
                    header_width,
                    positions,
                    other_columns: other_columns.collect(),
                });
            }
        }
        bail!("there is no header line; the file must begin with its column names: {}", columns.join(","))
    }

    pub fn has_column(&self, index: usize) -> bool {
        self.positions[index].is_some()
    }

    /// The rows that are not blank.
    pub fn rows(&self) -> impl Iterator<Item = TableRow<N>> {
        let bytes = self.body.as_bytes();
        let mut records = reader(self.body, self.delimiter).into_records();
        let mut line = self.header_line + 1;
        let mut line_start = 0;
        std::iter::from_fn(move || {
            loop {
                let record = records.next()?.ok()?;
                // The CSV reader counts the blank lines before a row as part of it.
                let start = record.position().map_or(line_start, |position| position.byte() as usize);
                let start = start + bytes[start..].iter().take_while(|&&byte| byte == b'\n').count();
                line += bytes[line_start..start].iter().filter(|&&byte| byte == b'\n').count() as u64;
                line_start = start;
                if record.iter().any(|cell| !cell.is_empty()) {
                    return Some(TableRow { line, cells: self.cells(&record) });
                }
            }
        })
    }

    fn cells(&self, record: &csv::StringRecord) -> Result<[String; N], String> {
        if record.iter().skip(self.header_width).any(|cell| !cell.is_empty()) {
            return Err(format!("it has more cells than the header's {}", self.header_width));
        }
        let cells = self.positions.map(|position| position.and_then(|at| record.get(at)).unwrap_or_default());
        if cells.iter().any(|cell| cell.contains(char::is_control)) {
            return Err("a cell holds a line break or another control character; is a quote left open?".to_owned());
        }
        Ok(cells.map(|cell| as_text(cell).to_owned()))
    }
}

/// Spreadsheets are made to keep leading zeros with `'007` or `="007"`.
fn as_text(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let after_apostrophe =
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
    formula.or(after_apostrophe).unwrap_or(cell)
}

/// "Given name" is the column `given_name`.
fn column_name(written: &str, columns: &[&str]) -> String {
    let name = written.trim_matches('"').to_lowercase();
    let joined = name.replace([' ', '-'], "_");
    if columns.contains(&joined.as_str()) { joined } else { name }
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All).from_reader(text.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spreadsheets_file_gives_the_same_cells_with_true_line_numbers() {
        let text = "Izposoje, marec\n\n\"Status\"; COPY ;Naslov\nC;00012;\"a; b\"\n\n;;\nW;'07\nS;8;x;y\n";
        let table = Table::open(text, ["copy", "status", "date"]).unwrap();
        let rows: Vec<_> = table.rows().map(|row| (row.line, row.cells.map(|cells| cells.join("|")))).collect();
        assert_eq!(rows[..2], [(4, Ok("00012|C|".into())), (7, Ok("07|W|".into()))]);
        assert_eq!(rows[2], (8, Err("it has more cells than the header's 3".into())));
        assert_eq!(table.other_columns, ["naslov"]);
    }
}
