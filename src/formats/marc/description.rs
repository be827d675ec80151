//! What a record says about its publication, in one shape for every flavour.

use super::record::{Field, Record};
use super::text::{append, issn, join};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Medium {
    #[default]
    Text,
    Score,
    Map,
    Video,
    Audio,
    Music,
    Electronic,
    Manuscript,
    Graphic,
    Kit,
    Object,
    Other,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    #[default]
    Monograph,
    Serial,
    Article,
    PerformedWork,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Author,
    Contributor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    PartOf,
    Earlier,
    Later,
    OtherEdition,
    Other,
}

/// Parts of the description in the publication's own script, where the rest is romanised.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Original {
    pub title: String,
    pub title_area: String,
    pub names: Vec<String>,
    /// Edition, imprint, series and whatever else is given so.
    pub rest: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub heading: String,
    pub dates: String,
    pub role: Role,
    /// An organisation or a meeting, not a person.
    pub is_body: bool,
    pub is_editor: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub url: String,
    pub note: String,
    /// The publication itself or its electronic version, not merely something related.
    pub is_resource: bool,
}

/// The serial, book or series that a record is a part of.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Host {
    pub id: Option<i64>,
    pub issn: Option<String>,
    pub title: String,
    pub year: Option<String>,
    /// Volume, issue and pages, ready to show.
    pub place: String,
}

impl Host {
    /// The first series that has an ISSN.
    pub(super) fn series(record: &Record, tags: &[&str]) -> Option<Self> {
        let series = record.tagged(tags).find(|field| field.value('x').is_some())?;
        let title = join(series, "a", ". ");
        let place = join(series, "v", ", ");
        Some(Self { issn: series.value('x').and_then(issn), title, place, ..Self::default() })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    pub medium: Medium,
    pub level: Level,
    /// A CIP record: the publication has not appeared yet.
    pub in_print: bool,
    pub title: String,
    pub subtitle: String,
    pub responsibility: String,
    /// The whole title area of ISBD.
    pub title_area: String,
    pub original: Original,
    pub other_titles: Vec<String>,
    /// The titles of other publications.
    pub related: Vec<(Relation, String)>,
    pub names: Vec<Name>,
    pub edition: String,
    pub numbering: String,
    pub imprint: String,
    pub year: String,
    pub extent: String,
    pub frequency: String,
    pub series: Vec<String>,
    pub notes: Vec<String>,
    pub summaries: Vec<String>,
    pub subjects: Vec<String>,
    pub udc: Vec<String>,
    pub languages: Vec<String>,
    pub isbns: Vec<String>,
    pub issn: Option<String>,
    pub doi: Option<String>,
    pub oclc_number: Option<String>,
    pub links: Vec<Link>,
    pub host: Option<Host>,
}

impl Description {
    pub fn is_online(&self) -> bool {
        self.doi.is_some() || self.links.iter().any(|link| link.is_resource)
    }

    /// With its subtitle.
    pub fn full_title(&self) -> String {
        if self.subtitle.is_empty() { self.title.clone() } else { format!("{}: {}", self.title, self.subtitle) }
    }

    /// Who a hit list names: the authors, or the first contributor when there is none.
    pub fn byline(&self) -> String {
        let authors = self.names.iter().filter(|name| name.role == Role::Author);
        let shown: Vec<_> = authors.take(3).map(|name| name.heading.as_str()).collect();
        match (shown.is_empty(), self.names.first()) {
            (true, Some(contributor)) => contributor.heading.clone(),
            _ => shown.join("; "),
        }
    }

    /// The main paragraph of an ISBD description.
    pub fn isbd(&self) -> String {
        let series: Vec<_> = self.series.iter().map(|series| format!("({series})")).collect();
        let mut text = String::new();
        for area in [&self.title_area, &self.edition, &self.numbering, &self.imprint, &self.extent, &series.join(" ")] {
            append(&mut text, ". – ", area);
        }
        text
    }

    pub(super) fn add_related(&mut self, relation: Relation, title: String) {
        if !title.is_empty() && self.related.iter().all(|(_, known)| *known != title) {
            self.related.push((relation, title));
        }
    }

    pub(super) fn add_name(&mut self, name: Name) {
        if !name.heading.is_empty() && self.names.iter().all(|known| known.heading != name.heading) {
            self.names.push(name);
        }
    }
}

/// The identifier in a field whose `$2` says that it is a DOI.
pub(super) fn doi(field: Field<'_>) -> Option<String> {
    let is_doi = field.value('2').is_some_and(|system| system.eq_ignore_ascii_case("doi"));
    let identifier = field.value('a').filter(|_| is_doi)?;
    Some(identifier.find("10.").and_then(|start| identifier.get(start..)).unwrap_or(identifier).to_owned())
}
