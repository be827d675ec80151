//! A record's description in its three views: full, ISBD and MARC.

use askama::Template;

use super::search::heading_link;
use crate::catalogue::Title;
use crate::formats::marc::{Field, Relation, Role};
use crate::search::List;
use crate::support::i18n::Messages;
use crate::web::http::scope::{Holder, Scope};
use crate::web::views::layout::Link;
use crate::web::views::listing::{language_names, material_label};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Full,
    Isbd,
    Marc,
}

impl View {
    pub const ALL: [Self; 3] = [Self::Full, Self::Isbd, Self::Marc];

    pub fn parameter(self) -> Option<&'static str> {
        match self {
            Self::Full => None,
            Self::Isbd => Some("isbd"),
            Self::Marc => Some("marc"),
        }
    }

    pub fn label(self, t: &Messages) -> &str {
        t.get(match self {
            Self::Full => "view-full",
            Self::Isbd => "view-isbd",
            Self::Marc => "view-marc",
        })
    }
}

#[derive(Template)]
#[template(path = "opac/details.html")]
pub enum Details<'a> {
    #[template(block = "full")]
    Full { entries: Vec<Entry<'a>> },
    #[template(block = "isbd")]
    Isbd { heading: String, paragraphs: Vec<String> },
    #[template(block = "marc")]
    Marc { t: &'a Messages, leader: &'a str, fields: Vec<MarcLine> },
}

pub struct Entry<'a> {
    label: &'a str,
    /// Those that lead nowhere have an empty `href`.
    values: Vec<Link>,
}

pub struct MarcLine {
    tag: String,
    indicators: String,
    /// A control field has one, without a code.
    subfields: Vec<(String, String)>,
}

impl<'a> Details<'a> {
    /// `holders` are shown in the MARC view, each as its 998.
    pub fn new(t: &'a Messages, scope: &Scope<'_>, title: &'a Title, view: View, holders: &[Holder<'_>]) -> Self {
        match view {
            View::Full => Self::Full { entries: entries(t, scope, title) },
            View::Isbd => isbd(title),
            View::Marc => {
                let fields =
                    title.marc.public_fields().map(marc_line).chain(holders.iter().map(summary_line)).collect();
                Self::Marc { t, leader: title.marc.leader(), fields }
            }
        }
    }
}

fn entries<'a>(t: &'a Messages, scope: &Scope<'_>, title: &Title) -> Vec<Entry<'a>> {
    let it = &title.description;
    let texts = |values: &[String]| values.iter().filter(|it| !it.is_empty()).map(|it| Link::new(it, "")).collect();
    let text = |value: &str| texts(&[value.to_owned()]);
    let names = |role| {
        let named = it.names.iter().filter(|name| name.role == role).map(|name| {
            let shown =
                if name.dates.is_empty() { name.heading.clone() } else { format!("{}, {}", name.heading, name.dates) };
            Link::new(shown, heading_link(scope, List::Authors, &name.heading))
        });
        named.collect()
    };
    let related = |wanted| {
        let titles = it.related.iter().filter(|(relation, _)| *relation == wanted);
        titles.map(|(_, title)| Link::new(title, heading_link(scope, List::Titles, title))).collect()
    };
    let entries: [(&str, Vec<Link>); 26] = [
        ("detail-author", names(Role::Author)),
        ("detail-contributors", names(Role::Contributor)),
        ("detail-responsibility", text(&it.responsibility)),
        (
            "detail-original",
            texts(&[std::slice::from_ref(&it.original.title_area), &it.original.names, &it.original.rest].concat()),
        ),
        ("detail-other-titles", texts(&it.other_titles)),
        ("detail-material", text(&material_label(t, title))),
        ("detail-edition", text(&it.edition)),
        ("detail-numbering", text(&it.numbering)),
        ("detail-imprint", text(&it.imprint)),
        ("detail-extent", text(&it.extent)),
        ("detail-frequency", text(&it.frequency)),
        ("detail-series", it.series.iter().map(|it| Link::new(it, scope.search_by("CL", series_title(it)))).collect()),
        ("relation-part-of", related(Relation::PartOf)),
        ("relation-earlier", related(Relation::Earlier)),
        ("relation-later", related(Relation::Later)),
        ("relation-edition", related(Relation::OtherEdition)),
        ("relation-other", related(Relation::Other)),
        ("detail-language", text(&language_names(t, title))),
        ("detail-summary", texts(&it.summaries)),
        (
            "detail-subjects",
            it.subjects
                .iter()
                .map(|subject| Link::new(subject, heading_link(scope, List::Subjects, subject)))
                .collect(),
        ),
        ("detail-notes", texts(&it.notes)),
        ("detail-udc", it.udc.iter().map(|class| Link::new(class, scope.search_by("UC", class))).collect()),
        ("detail-isbn", texts(&it.isbns)),
        ("detail-issn", texts(it.issn.as_slice())),
        ("detail-doi", texts(it.doi.as_slice())),
        ("detail-id", text(&title.id.to_string())),
    ];
    let filled = entries.into_iter().filter(|(_, values)| !values.is_empty());
    filled.map(|(message, values)| Entry { label: t.get(message), values }).collect()
}

/// Without its number in the series, its ISSN and whatever else ISBD puts after the title.
fn series_title(statement: &str) -> &str {
    let marks = [" ; ", ", ISSN", " = ", " / ", " : "];
    marks.into_iter().fold(statement, |title, mark| title.split(mark).next().unwrap_or(title))
}

fn isbd(title: &Title) -> Details<'static> {
    let it = &title.description;
    let numbers =
        it.isbns.iter().map(|isbn| format!("ISBN {isbn}")).chain(it.issn.iter().map(|issn| format!("ISSN {issn}")));
    let paragraphs = [it.isbd(), it.original.title_area.clone(), it.notes.join(" – ")]
        .into_iter()
        .chain(numbers)
        .filter(|text| !text.is_empty());
    let author = it.names.iter().find(|name| name.role == Role::Author);
    Details::Isbd {
        heading: author.map(|name| name.heading.clone()).unwrap_or_default(),
        paragraphs: paragraphs.collect(),
    }
}

fn marc_line(field: Field<'_>) -> MarcLine {
    let tag = field.tag.to_owned();
    if field.is_control() {
        return MarcLine { tag, indicators: String::new(), subfields: vec![(String::new(), field.content.to_owned())] };
    }
    MarcLine {
        tag,
        indicators: field.indicators().map(|indicator| if indicator == ' ' { '#' } else { indicator }).iter().collect(),
        subfields: field.subfields().map(|(code, value)| (format!("${code}"), value.to_owned())).collect(),
    }
}

fn summary_line(holder: &Holder<'_>) -> MarcLine {
    let library = holder.library.profile.sigla.as_deref().unwrap_or(holder.library.code());
    let subfields = vec![("$b".to_owned(), library.to_owned()), ("$c".to_owned(), holder.summary.to_string())];
    MarcLine { tag: "998".to_owned(), indicators: "##".to_owned(), subfields }
}
