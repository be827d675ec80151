//! A record together with what the rules and the pages read from it.

use crate::db::RecordId;
use crate::formats::marc::{self, Description, Level, Medium, Record};
use crate::rules::{Material, RecordFacts, RecordKind};

/// A stored record with what is read from it.
#[derive(Debug)]
pub struct Title {
    pub id: RecordId,
    pub marc: Record,
    pub description: Description,
    pub facts: RecordFacts,
}

impl Title {
    pub fn new(id: RecordId, marc: Record) -> Self {
        let description = Description::of(&marc);
        Self { id, facts: facts(&description), marc, description }
    }

    /// The name of its icon.
    pub fn material_name(&self) -> &'static str {
        match (self.facts.kind, self.facts.material) {
            (RecordKind::Article, _) => "article",
            (RecordKind::PerformedWork, _) => "performed",
            (_, material) => material.name(),
        }
    }

    /// What a reader is told that it is, which is finer than what the rules tell apart.
    pub fn material_kind(&self) -> &'static str {
        match self.description.medium {
            _ if self.facts.kind != RecordKind::Monograph => self.material_name(),
            Medium::Manuscript => "manuscript",
            Medium::Music => "music",
            Medium::Graphic => "graphic",
            Medium::Kit => "kit",
            Medium::Object => "object",
            _ => self.material_name(),
        }
    }
}

pub fn facts(description: &Description) -> RecordFacts {
    let kind = match description.level {
        Level::Monograph => RecordKind::Monograph,
        Level::Serial => RecordKind::Serial,
        Level::Article => RecordKind::Article,
        Level::PerformedWork => RecordKind::PerformedWork,
    };
    let material = match description.medium {
        _ if kind == RecordKind::Serial => Material::Serial,
        Medium::Text | Medium::Manuscript => Material::Book,
        Medium::Score => Material::Score,
        Medium::Map => Material::Map,
        Medium::Video => Material::Video,
        Medium::Audio | Medium::Music => Material::Audio,
        Medium::Electronic => Material::Electronic,
        Medium::Graphic | Medium::Kit | Medium::Object | Medium::Other => Material::Other,
    };
    RecordFacts { kind, material, online: description.is_online(), in_print: description.in_print }
}

/// The valid ISBNs, each once, as thirteen digits.
pub fn isbns(description: &Description) -> Vec<i64> {
    let mut isbns: Vec<_> = description.isbns.iter().filter_map(|text| marc::isbn(text)).collect();
    isbns.sort_unstable();
    isbns.dedup();
    isbns
}
