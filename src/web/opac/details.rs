//! A record's description in its three views: full, ISBD and MARC.

use askama::Template;

use super::search::parameters::heading_link;
use crate::catalogue::Title;
use crate::formats::marc::{Description, Field, Name, Relation, Role};
use crate::search::BrowseList;
use crate::services::catalogue_view::Holder;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::scope::Scope;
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

    /// The value of the parameter `view` that chooses it.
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
    /// Codes and values. A control field has one value, without a code.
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
    let description = &title.description;
    let text = |value: &str| texts(&[value.to_owned()]);
    let names = |role| name_links(scope, description, role);
    let related = |wanted| {
        let titles = description.related.iter().filter(|(relation, _)| *relation == wanted);
        titles.map(|(_, title)| Link::new(title, heading_link(scope, BrowseList::Titles, title))).collect()
    };
    let original = &description.original;
    let original = [std::slice::from_ref(&original.title_area), &original.names, &original.rest].concat();
    let series = links(&description.series, |statement| scope.search_by("CL", series_title(statement)));
    let subjects = links(&description.subjects, |subject| heading_link(scope, BrowseList::Subjects, subject));
    let entries = [
        ("detail-author", names(Role::Author)),
        ("detail-contributors", names(Role::Contributor)),
        ("detail-responsibility", text(&description.responsibility)),
        ("detail-original", texts(&original)),
        ("detail-other-titles", texts(&description.other_titles)),
        ("detail-material", text(&material_label(t, title))),
        ("detail-edition", text(&description.edition)),
        ("detail-numbering", text(&description.numbering)),
        ("detail-imprint", text(&description.imprint)),
        ("detail-extent", text(&description.extent)),
        ("detail-frequency", text(&description.frequency)),
        ("detail-series", series),
        ("relation-part-of", related(Relation::PartOf)),
        ("relation-earlier", related(Relation::Earlier)),
        ("relation-later", related(Relation::Later)),
        ("relation-edition", related(Relation::OtherEdition)),
        ("relation-other", related(Relation::Other)),
        ("detail-language", text(&language_names(t, title))),
        ("detail-summary", texts(&description.summaries)),
        ("detail-subjects", subjects),
        ("detail-notes", texts(&description.notes)),
        ("detail-udc", links(&description.udc, |class| scope.search_by("UC", class))),
        ("detail-isbn", texts(&description.isbns)),
        ("detail-issn", texts(description.issn.as_slice())),
        ("detail-doi", texts(description.doi.as_slice())),
        ("detail-id", text(&title.id.to_string())),
    ];
    let filled = entries.into_iter().filter(|(_, values)| !values.is_empty());
    filled.map(|(message, values)| Entry { label: t.get(message), values }).collect()
}

/// Values that lead nowhere.
fn texts(values: &[String]) -> Vec<Link> {
    values.iter().filter(|value| !value.is_empty()).map(|value| Link::new(value, "")).collect()
}

fn links(values: &[String], href: impl Fn(&str) -> Address) -> Vec<Link> {
    values.iter().map(|value| Link::new(value, href(value))).collect()
}

fn name_links(scope: &Scope<'_>, description: &Description, role: Role) -> Vec<Link> {
    let link = |name: &Name| {
        let text =
            if name.dates.is_empty() { name.heading.clone() } else { format!("{}, {}", name.heading, name.dates) };
        Link::new(text, heading_link(scope, BrowseList::Authors, &name.heading))
    };
    description.names.iter().filter(|name| name.role == role).map(link).collect()
}

/// Without its number in the series, its ISSN and whatever else ISBD puts after the title.
fn series_title(statement: &str) -> &str {
    let marks = [" ; ", ", ISSN", " = ", " / ", " : "];
    marks.into_iter().fold(statement, |title, mark| title.split(mark).next().unwrap_or(title))
}

fn isbd(title: &Title) -> Details<'static> {
    let description = &title.description;
    let mut paragraphs =
        vec![description.isbd(), description.original.title_area.clone(), description.notes.join(" – ")];
    paragraphs.extend(description.isbns.iter().map(|isbn| format!("ISBN {isbn}")));
    paragraphs.extend(description.issn.iter().map(|issn| format!("ISSN {issn}")));
    paragraphs.retain(|text| !text.is_empty());
    let author = description.names.iter().find(|name| name.role == Role::Author);
    Details::Isbd { heading: author.map(|name| name.heading.clone()).unwrap_or_default(), paragraphs }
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
