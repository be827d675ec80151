//! `polica check`

use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use super::console::{exit_code, say};
use super::indexing::update_index;
use crate::acquisitions::material_spending;
use crate::availability::class_counts;
use crate::config::Config;
use crate::db::{Connection, Totals};
use crate::holdings::{accession_counts, classes, summaries};
use crate::libraries::{Libraries, LibraryCache, Operator};
use crate::services::storage;
use crate::{acquisitions, holdings, search};

const TOTALS: [Totals; 2] = [accession_counts::TOTALS, material_spending::TOTALS];

#[derive(Args)]
pub struct Arguments {
    /// First compute every 998c and the index anew
    #[arg(long)]
    repair: bool,
}

pub fn run(config: &Config, arguments: &Arguments) -> Result<ExitCode> {
    let mut db = storage::open_existing_database(config)?.connect()?;
    if arguments.repair {
        repair(&mut db)?;
    }
    update_index(config, &mut db)?;

    let mut checked = 0;
    let mut differences = 0;
    db.snapshot(|db| {
        for library in Libraries::load(db)?.iter() {
            checked += holdings::check::library(db, library, |record, difference| {
                differences += 1;
                say(format_args!("{}: record {record}: {difference}", library.code()));
            })?;
            for class in class_counts::wrong_classes(db, library.id)? {
                differences += 1;
                say(format_args!("{}: class {class}: its counts of copies are wrong", library.code()));
            }
            for totals in TOTALS {
                if !totals.are_right(db, library.id)? {
                    differences += 1;
                    say(format_args!("{}: the sums in {} are wrong", library.code(), totals.table));
                }
            }
            acquisitions::check::library(db, library.id, |difference| {
                differences += 1;
                say(format_args!("{}: {difference}", library.code()));
            })?;
        }
        anyhow::Ok(())
    })?;
    search::check(&storage::open_index(config)?, &mut db, |record, difference| {
        differences += 1;
        say(format_args!("index: record {record}: {difference}"));
    })?;
    say(format_args!("Local records checked: {checked}. Differences: {differences}."));
    if differences > 0 && !arguments.repair {
        say("`polica check --repair` computes 998c and the index anew.");
    }
    Ok(exit_code(differences == 0))
}

/// In short steps, each under one library's lock. What is summed over a whole library is rewritten only if it is wrong.
fn repair(db: &mut Connection) -> Result<()> {
    let cache = LibraryCache::default();
    for library in cache.current(db)?.iter() {
        let id = library.id;
        summaries::each_chunk(db, library, |db, ids| {
            cache.write_step(db, id, Operator::SYSTEM, |tx| {
                classes::reclassify(tx.db, id, ids)?;
                summaries::refresh(tx.db, tx.library, ids).map(drop)
            })
        })?;
        if !db.snapshot(|db| class_counts::wrong_classes(db, id))?.is_empty() {
            cache.write_step(db, id, Operator::SYSTEM, |tx| class_counts::rebuild(tx.db, id))?;
        }
        for totals in TOTALS {
            if !totals.are_right(db, id)? {
                cache.write_step(db, id, Operator::SYSTEM, |tx| totals.rebuild(tx.db, id))?;
            }
        }
    }
    search::request_rebuild(db)
}
