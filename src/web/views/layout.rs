//! What surrounds every page: the title, the languages and the search form.

use super::menu::Menu;
use crate::accounts::Role;
use crate::members::access::MemberSession;
use crate::search::MAX_QUERY_LENGTH;
use crate::support::i18n::Language;
use crate::web::http::address::Address;
use crate::web::http::assets;
use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;

pub struct Layout<'a> {
    pub title: String,
    pub asset_version: u32,
    pub languages: Vec<LanguageLink<'a>>,
    pub library: Option<Link>,
    /// The library's own colour, in hexadecimal.
    pub colour: Option<String>,
    /// The address of the library's logo.
    pub logo: Option<String>,
    pub form: SearchForm<'a>,
    pub menu: Option<Menu<'a>>,
    /// Only on the member's own pages.
    pub reader: Option<&'a MemberSession>,
    /// For an administrator, until there is a record: the next step.
    pub first_step: Option<Link>,
    /// What the last request did.
    pub done: Option<&'a str>,
}

pub struct Link {
    pub text: String,
    pub href: String,
}

impl Link {
    pub fn new(text: impl Into<String>, href: impl ToString) -> Self {
        Self { text: text.into(), href: href.to_string() }
    }
}

pub struct LanguageLink<'a> {
    pub tag: &'static str,
    pub name: &'a str,
    pub href: Address,
    pub is_current: bool,
}

pub struct SearchForm<'a> {
    pub action: String,
    pub suggest: String,
    /// The address of the OpenSearch description.
    pub description: String,
    pub advanced: Address,
    pub browse: Address,
    pub arrivals: Address,
    pub text: &'a str,
    pub max_length: usize,
    pub all_records: bool,
    /// The choice of a department, or in the union catalogue of a group of libraries ("Prikaz kataloga").
    pub part: Select<'a>,
}

#[derive(Default)]
pub struct Select<'a> {
    pub name: &'static str,
    pub label: &'a str,
    /// The label of the empty choice.
    pub any: &'a str,
    pub options: Vec<Choice>,
}

pub struct Choice {
    pub value: String,
    pub label: String,
    pub is_chosen: bool,
}

impl<'a> Layout<'a> {
    pub fn form_token(&self) -> &str {
        match (&self.menu, self.reader) {
            (Some(menu), _) => menu.form_token,
            (None, Some(reader)) => &reader.form_token,
            (None, None) => "",
        }
    }

    pub fn new(request: &'a RequestContext, scope: &Scope<'_>, title: impl Into<String>) -> Self {
        let language_link = |language: Language| LanguageLink {
            tag: language.tag(),
            name: request.app.messages(language).get("own-name"),
            href: request.in_language(language),
            is_current: language == request.messages().language,
        };
        let branding = scope.library.map(|library| scope.libraries.branding_of(library.id)).unwrap_or_default();
        // The logo is served with the public catalogue, which a library outside the system does not have.
        let logo = scope.library.filter(|library| library.profile.member).zip(branding.logo_checksum);
        Self {
            title: title.into(),
            asset_version: assets::version(),
            languages: Language::ALL.map(language_link).into(),
            library: scope.library.map(|library| Link::new(&library.profile.name, scope.path(""))),
            colour: branding.colour.map(|rgb| format!("{rgb:06x}")),
            logo: logo.map(|(library, checksum)| format!("/lib/{}/logo?v={checksum}", library.code())),
            menu: Menu::new(request, scope),
            first_step: first_step(request, scope),
            reader: request.reader.as_ref(),
            done: request
                .parameter("done")
                .filter(|_| request.form.is_none())
                .and_then(|what| request.messages().find(&format!("done-{what}"))),
            form: SearchForm {
                action: scope.path("/search"),
                suggest: scope.path("/suggest"),
                description: scope.path("/opensearch.xml"),
                advanced: scope.address("/search/advanced"),
                browse: scope.address("/browse/authors"),
                arrivals: scope.address("/search").with("sort", "newest"),
                text: request.parameter("q").unwrap_or_default(),
                max_length: MAX_QUERY_LENGTH,
                all_records: request.wants_all_records(),
                part: part(request, scope),
            },
        }
    }
}

fn first_step(request: &RequestContext, scope: &Scope<'_>) -> Option<Link> {
    let t = request.messages();
    if request.session.as_ref()?.user.role != Role::Admin || !request.app.index.is_empty() {
        return None;
    }
    let step = match scope.library.or_else(|| scope.libraries.iter().next()) {
        None => Link::new(t.get("first-step-library"), "/admin#name"),
        Some(library) => Link::new(t.get("first-step-import"), format!("/staff/lib/{}/imports", library.code())),
    };
    (!request.path().starts_with(&step.href)).then_some(step)
}

fn part<'a>(request: &'a RequestContext, scope: &Scope<'_>) -> Select<'a> {
    let t = request.messages();
    let Some(library) = scope.library else {
        let options = scope.libraries.catalogues().into_iter().map(|group| Choice {
            value: group.to_owned(),
            label: t.find(&format!("catalogue-{group}")).unwrap_or(group).to_owned(),
            is_chosen: scope.catalogue == Some(group),
        });
        return Select {
            name: "catalogue",
            label: t.get("search-catalogue"),
            any: t.get("search-all-catalogues"),
            options: options.collect(),
        };
    };
    let options = library.policy().departments.iter().map(|department| Choice {
        value: department.code.clone(),
        label: department.name.clone(),
        is_chosen: scope.department == Some(department),
    });
    Select {
        name: "department",
        label: t.get("search-department"),
        any: t.get("search-all-departments"),
        options: options.collect(),
    }
}
