//! The data of every release opens whole: from a backup, from a data folder, and after a migration that was cut short.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use scraper::{ElementRef, Html, Selector};
use serde::Deserialize;

use crate::support::{Installation, Row, backed_up_tables, unpacked};

/// What a page says of statuses, accounts and money.
const HOOKS: &str = "[data-field=status], [data-field=desk-status], [data-field=progress], [data-field=renewal], \
    [data-field=late], [data-debt], [data-charge], [data-past-loan], [data-work]:not([data-work=lingering], [data-work=waiting], [data-work=unfillable]), [data-today], \
    [data-figure], [data-field=total], [data-stage], [data-document]";

/// Tables whose rows a migration has carried into others, and the columns that have become tables. The pages show
/// that their data arrived.
const REPLACED: &[&str] = &[
    "acquired_copies.item_id",
    "advances.hundredths",
    "copies.accessioned_on",
    "documents.subject",
    "documents.details",
    "fund_entries.kind",
    "fund_entries.source_id",
    "fund_entries.granted",
    "fund_entries.reserved",
    "fund_entries.spent",
    "funds.details",
    "invoice_items",
    "invoices.details",
    "item_links",
    "item_templates",
    "local_records.departments",
    "local_records.desk_departments",
    "order_items",
    "orders.details",
    "proposals.item_id",
    "proposals.details",
    "suppliers.details",
    "notices",
    "past_loans",
    "unit_states",
    "reservations.part",
    "issues.claims",
    "number_counters.locations",
];

/// What the release itself showed, as `tests/releases/record.sh` kept it.
#[derive(Deserialize)]
struct Shown {
    day: String,
    pages: BTreeMap<String, String>,
}

/// Without white space, which a template may change.
fn hooks_of(html: &str) -> Vec<String> {
    let page = Html::parse_document(html);
    let texts =
        page.select(&Selector::parse(HOOKS).unwrap()).map(|element| element.text().collect()).collect::<Vec<String>>();
    texts.iter().map(|text| text.split_whitespace().collect()).collect()
}

/// Each letter's subject and paragraphs, without the signature.
fn letters_of(html: &str) -> Vec<Vec<String>> {
    let lines = Selector::parse("[lang] > h2, [lang] > p:not(:last-child)").unwrap();
    let page = Html::parse_document(html);
    let letter = |letter: ElementRef<'_>| letter.select(&lines).map(|line| line.text().collect()).collect();
    page.select(&Selector::parse("[data-notice]").unwrap()).map(letter).collect()
}

/// A letter may say more than it did, such as the fine after a due date.
fn says_all_of(letter: &[String], earlier: &[String]) -> bool {
    earlier.iter().all(|line| letter.iter().any(|said| said.starts_with(line)))
}

fn releases() -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases")).unwrap();
    let folders: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.join("backup.gz").exists()).collect();
    assert!(!folders.is_empty());
    folders
}

fn with_data_folder(release: &Path) -> Installation {
    let installation = Installation::on_sqlite();
    installation.write("data/polica.sqlite", unpacked(&release.join("polica.sqlite.gz")));
    installation
}

#[track_caller]
fn assert_data_is_whole(installation: &Installation, release: &Path) {
    installation.assert_consistent();
    let export = installation.run("export --format marcxml").succeeds().stdout;
    assert!(export.as_bytes() == unpacked(&release.join("export.xml.gz")), "{release:?} exports otherwise");
}

fn assert_pages_are_the_same(installation: Installation, release: &Path) {
    let shown: Shown = serde_json::from_slice(&unpacked(&release.join("pages.json.gz"))).unwrap();
    installation.set_clock(&shown.day);
    let server = installation.serve();
    let admin = server.with_token("admin");
    let mut compared = 0;
    for (path, html) in &shown.pages {
        let expected = hooks_of(html);
        let now = admin.get(path).body;
        assert_eq!(hooks_of(&now), expected, "{path} of {release:?}");
        let (letters, earlier_letters) = (letters_of(&now), letters_of(html));
        assert_eq!(letters.len(), earlier_letters.len());
        for earlier in &earlier_letters {
            assert!(earlier.len() > 3 && letters.iter().any(|letter| says_all_of(letter, earlier)), "{earlier:?}");
        }
        compared += expected.len();
    }
    assert!(compared > shown.pages.len());
}

/// A restore builds the release's own schema and migrates from it, as opening that release's database would.
#[test]
fn the_backup_of_every_release_opens_whole() {
    for release in releases() {
        let installation = Installation::new();
        installation.write("old.gz", fs::read(release.join("backup.gz")).unwrap());
        installation.run("restore old.gz").succeeds();
        assert_data_is_whole(&installation, &release);
        installation.run("backup new.gz").succeeds();
        let now = backed_up_tables(&installation.path("new.gz"));
        for (table, rows) in backed_up_tables(&release.join("backup.gz")) {
            if REPLACED.contains(&table.as_str()) {
                continue;
            }
            let is_kept = |column: &String| !REPLACED.contains(&format!("{table}.{column}").as_str());
            let kept: Vec<_> = rows.first().unwrap().keys().filter(|column| is_kept(column)).collect();
            let values = |row: &Row| kept.iter().map(|column| row[*column].clone()).collect::<Vec<_>>();
            let present: Vec<_> = now[&table].iter().map(values).collect();
            assert!(rows.iter().all(|row| present.contains(&values(row))), "{release:?} lost rows of {table}");
        }
        assert_pages_are_the_same(installation, &release);
    }
}

#[test]
fn the_data_folder_of_every_release_opens_whole() {
    for release in releases() {
        let installation = with_data_folder(&release);
        assert_data_is_whole(&installation, &release);
        assert_pages_are_the_same(installation, &release);
    }
}

/// `backup` does not migrate, so it shows what an older program would find.
#[test]
fn a_migration_that_is_killed_leaves_the_old_data_or_the_new() {
    for release in releases() {
        let installation = with_data_folder(&release);
        let stored = || {
            installation.run("backup now.gz").succeeds();
            backed_up_tables(&installation.path("now.gz"))
        };
        let old = stored();
        let migrated = with_data_folder(&release);
        migrated.run("library show MKV").succeeds();
        migrated.run("backup new.gz").succeeds();
        let new = backed_up_tables(&migrated.path("new.gz"));

        // Each try lives a little longer, so some die inside the migration however quick the machine is.
        let mut lifetime = Duration::from_millis(2);
        loop {
            let mut process = installation.command("library show MKV").stdout(Stdio::null()).spawn().unwrap();
            sleep(lifetime);
            process.kill().unwrap();
            process.wait().unwrap();
            let now = stored();
            if now == new {
                break;
            }
            assert!(now == old, "{release:?} was left half migrated after {lifetime:?}");
            lifetime = lifetime.mul_f32(1.5);
        }
        assert_data_is_whole(&installation, &release);
    }
}

#[test]
fn the_loans_and_histories_of_format_1_become_rows() {
    let unknown_card = (r#"[10,"",1,"C","2027-01-02",null,"1007""#, r#"[10,"",1,"C","2027-01-02",null,"x|7""#);
    let issue = (r#"[3,1,3,117088,"","""#, r#"[3,1,3,117088,"2026 5 ||a k |3|4","""#);
    let installation = Installation::from_first_release(&[unknown_card, issue]);
    installation.assert_consistent();
    assert_eq!(
        installation.rows(
            "SELECT member_id, unknown_card, department, channel FROM loans WHERE copy_id IN (10, 11) ORDER BY copy_id",
            4
        ),
        ["-|x|7|02|file", "6|-|11|file"]
    );
    assert_eq!(installation.rows("SELECT status, department FROM unit_states WHERE copy_id = 11", 2), ["-|11"]);
    assert_eq!(installation.rows("SELECT count(*) FROM loans WHERE member_id = 1 AND ended_on IS NOT NULL", 1), ["11"]);
    assert_eq!(
        installation.rows("SELECT volume, third_level, unit_title, issue FROM reservations WHERE id = 3", 4),
        ["2026 5 ||a k |3|4"]
    );
    assert_eq!(installation.rows("SELECT unit_title, issue FROM reservations WHERE id = 3", 2), ["a k |3|4"]);
    assert_eq!(
        installation.rows("SELECT month FROM active_months WHERE member_id = 1 ORDER BY month", 1),
        ["2026-11-01", "2026-12-01"]
    );
    assert_eq!(installation.rows("SELECT count(*) FROM outgoing_mail WHERE notice IS NOT NULL", 1), ["21"]);
}
