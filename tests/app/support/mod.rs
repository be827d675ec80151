mod backup;
mod buying;
mod desk;
mod holdings;
mod installation;
mod lending;
mod page;
mod records;
mod server;
mod staff;
mod walk;

pub use backup::{Row, backed_up_tables, unpacked};
pub use desk::DeskTab;
pub use installation::Installation;
pub use lending::{Lending, eventually};
pub use page::{Page, PostForm};
pub use records::{book, deleted, iso2709, record, xml};
pub use server::Server;
pub use staff::{PASSWORD, Staff};
pub use walk::walk;

/// Departments 01 (location P), 02 (M), 03 (D, without circulation) and the bookmobile 11 (B).
pub const DEPARTMENTS: &str = "
departments = [
  { code = '01', name = 'Odrasli', locations = ['P'] },
  { code = '02', name = 'Mladina', locations = ['M'] },
  { code = '03', name = 'Podružnica', locations = ['D'], circulation = false },
  { code = '11', name = 'Bibliobus', locations = ['B'], bookmobile = true },
]
";

/// One library, A, with these settings, records and loans, being served.
pub fn serving(settings: &str, records: &[String], loans: &str) -> Server {
    let installation = Installation::new();
    installation.library("A", settings).succeeds();
    installation.import("A", records).succeeds();
    if !loans.is_empty() {
        installation.loans("A", loans).succeeds();
    }
    installation.serve()
}
