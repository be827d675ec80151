//! What pages, protocols and background jobs share: the state of a running server, and the catalogue as it is shown.

pub mod catalogue_view;
pub mod import_runner;
pub mod links;
pub mod listing;
pub mod storage;
pub mod worker_states;
mod write_queue;

use anyhow::Result;
use import_runner::ImportRunner;
use worker_states::WorkerStates;
use write_queue::WriteQueue;

use crate::config::Config;
use crate::db::Database;
use crate::formats::translations::load_messages;
use crate::libraries::LibraryCache;
use crate::mail::Mailer;
use crate::search::SearchIndex;
use crate::support::i18n::{Language, Messages};

pub struct Services {
    pub config: Config,
    pub database: Database,
    pub index: SearchIndex,
    pub libraries: LibraryCache,
    /// One for each of [`Language::ALL`], in that order.
    pub messages: Vec<Messages>,
    /// `None` when no mail server is configured.
    pub mailer: Option<Mailer>,
    pub writers: WriteQueue,
    pub workers: WorkerStates,
    pub imports: ImportRunner,
}

impl Services {
    pub fn open(config: Config) -> Result<Self> {
        let overrides = config.locale_overrides()?;
        let database = storage::open_database(&config)?;
        let index = storage::open_index(&config)?;
        index.reset_if_damaged()?;
        let messages =
            Language::ALL.iter().map(|&language| load_messages(language, &overrides)).collect::<Result<_>>()?;
        let mailer = match &config.smtp_url {
            Some(url) => Some(Mailer::new(url, config.mail_from.as_deref(), config.public_url.as_deref())?),
            None => None,
        };
        let libraries = LibraryCache::default();
        Ok(Self {
            config,
            database,
            index,
            libraries,
            messages,
            mailer,
            writers: WriteQueue::default(),
            workers: WorkerStates::default(),
            imports: ImportRunner::default(),
        })
    }

    pub fn messages(&self, language: Language) -> &Messages {
        self.messages.iter().find(|messages| messages.language == language).unwrap_or(&self.messages[0])
    }
}
