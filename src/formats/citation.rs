//! A record as a reference: in two styles, and for reference managers.

use super::marc::{AccessPoints, Description, Medium, Name, Role, year};
use crate::catalogue::Title;
use crate::rules::Kind;
use crate::support::fold::fold;

pub struct Reference<'a> {
    pub kind: Kind,
    pub about: &'a Description,
    pub authors: Vec<&'a Name>,
    /// No one is named as author, so the editors stand in their place.
    pub is_edited: bool,
    pub title: String,
    edition: &'a str,
    place: String,
    pub publisher: String,
    pub year: String,
    pub isbn: &'a str,
    /// Of an article: the publication, and where in it.
    pub host: Option<(&'a str, &'a str)>,
    pub link: String,
}

/// The text before the italics, in them, and after them.
pub type Styled = [String; 3];

/// The parts that are given, each ended by one full stop.
fn sentences<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> String {
    let sentence = |part: S| {
        Some(part.as_ref().trim())
            .filter(|it| !it.is_empty())
            .map(|it| format!("{it}{}", if it.ends_with(['.', '?', '!']) { "" } else { "." }))
    };
    Vec::from_iter(parts.into_iter().filter_map(sentence)).join(" ")
}

fn joined(parts: &[&str], sign: &str) -> String {
    Vec::from_iter(parts.iter().copied().filter(|part| !part.is_empty())).join(sign)
}

fn styled(before: String, italic: &str, after: String) -> Styled {
    [if before.is_empty() { before } else { before + " " }, italic.to_owned(), after]
}

/// What follows a title, from its full stop on.
fn after_title(title: &str, rest: &str) -> String {
    format!("{} {rest}", if title.ends_with(['.', '?', '!']) { "" } else { "." }).trim_end().to_owned()
}

impl<'a> Reference<'a> {
    /// `stored_host` is the record of the publication that holds this one, which an article may name by id alone.
    pub fn of(title: &'a Title, stored_host: Option<&'a Title>, link: String) -> Self {
        let about = &title.description;
        let [place, publisher] = AccessPoints::of(&title.marc, about).publication();
        let host = about.host.as_ref().filter(|_| title.facts.kind == Kind::Article);
        let authors = Vec::from_iter(about.names.iter().filter(|name| name.role == Role::Author));
        let editors = Vec::from_iter(about.names.iter().filter(|name| name.is_editor));
        let is_edited = !editors.is_empty() && authors.iter().all(|name| name.is_editor);
        let dated =
            [Some(&about.year), host.and_then(|it| it.year.as_ref())].into_iter().flatten().find_map(|text| year(text));
        Self {
            kind: title.facts.kind,
            about,
            authors: if is_edited { editors } else { authors },
            is_edited,
            edition: about.edition.split(" / ").next().unwrap_or_default(),
            title: about.full_title(),
            place,
            publisher,
            year: dated.map(|year| year.to_string()).unwrap_or_default(),
            isbn: about.isbns.first().map_or("", String::as_str),
            host: host
                .map(|it| {
                    (stored_host.map_or(&it.title, |stored| &stored.description.title).as_str(), it.place.as_str())
                })
                .filter(|(title, _)| !title.is_empty()),
            link,
        }
    }

    pub fn issn(&self) -> &str {
        self.about
            .issn
            .as_deref()
            .or(self.about.host.as_ref().and_then(|host| host.issn.as_deref()).filter(|_| self.host.is_some()))
            .unwrap_or_default()
    }

    fn doi(&self) -> String {
        self.about.doi.as_ref().map(|doi| format!("https://doi.org/{doi}")).unwrap_or_default()
    }

    fn with_role(&self, names: String, editors: &str) -> String {
        if self.is_edited { format!("{names} ({editors})") } else { names }
    }

    /// `editors` is the abbreviation that follows their names.
    pub fn iso_690(&self, editors: &str) -> Styled {
        let name = |name: &&Name| {
            name.heading.split_once(',').filter(|_| !name.is_body).map_or_else(
                || name.heading.to_uppercase(),
                |(surname, rest)| format!("{},{rest}", surname.to_uppercase()),
            )
        };
        let names = self.with_role(Vec::from_iter(self.authors.iter().map(name)).join("; "), editors);
        let numbers = [("ISBN", self.isbn), ("ISSN", self.issn())]
            .map(|(name, number)| if number.is_empty() { String::new() } else { format!("{name} {number}") });
        let (before, italic, facts) = match self.host {
            Some((host, place)) => (sentences([&names, &self.title]), host, [String::new(), self.dated(place)]),
            None => (
                sentences([names]),
                self.title.as_str(),
                [self.edition.to_owned(), joined(&[&joined(&[&self.place, &self.publisher], ": "), &self.year], ", ")],
            ),
        };
        styled(
            before,
            italic,
            after_title(italic, &joined(&[&sentences(facts.into_iter().chain(numbers)), &self.doi()], " ")),
        )
    }

    fn dated(&self, place: &str) -> String {
        joined(&[if place.contains(&self.year) { "" } else { &self.year }, place], ", ")
    }

    /// The seventh edition. `undated` stands for a missing year.
    pub fn apa(&self, editors: &str, undated: &str) -> Styled {
        let name = |name: &&Name| match name.heading.split_once(',').filter(|_| !name.is_body) {
            Some((surname, rest)) => {
                let initial = |word: &str| {
                    Vec::from_iter(word.split('-').filter_map(|it| it.chars().next()).map(|it| format!("{it}.")))
                        .join("-")
                };
                let words = rest.split([' ', '.', ',']).filter(|word| word.starts_with(char::is_uppercase));
                joined(&[surname, &Vec::from_iter(words.map(initial)).join(" ")], ", ")
            }
            None => name.heading.clone(),
        };
        let names = match Vec::from_iter(self.authors.iter().map(name)).as_slice() {
            [first @ .., last] if first.len() >= 20 => format!("{}, … {last}", first[..19].join(", ")),
            [first @ .., last] if !first.is_empty() => format!("{}, & {last}", first.join(", ")),
            other => other.concat(),
        };
        let names = self.with_role(names, editors);
        let date = format!("({})", if self.year.is_empty() { undated } else { &self.year });
        let edition = if self.edition.is_empty() { String::new() } else { format!(" ({})", self.edition) };
        let source =
            joined(&[&sentences([if names.is_empty() { &date } else { "" }, &self.publisher]), &self.doi()], " ");
        match self.host {
            Some((host, place)) => {
                let before = if names.is_empty() {
                    sentences([&self.title, &date])
                } else {
                    sentences([&names, &date, &self.title])
                };
                styled(
                    before,
                    host,
                    joined(
                        &[
                            &format!("{}{place}.", if place.is_empty() { "" } else { ", " }).replace("..", "."),
                            &self.doi(),
                        ],
                        " ",
                    ),
                )
            }
            None => {
                let before = if names.is_empty() { names } else { sentences([names, date]) };
                styled(
                    before,
                    &self.title,
                    format!("{edition}{}", after_title(if edition.is_empty() { &self.title } else { "" }, &source)),
                )
            }
        }
    }

    pub fn ris(&self) -> String {
        let kind = match (self.kind, self.about.medium) {
            (Kind::Article, _) => "JOUR",
            (Kind::Serial, _) => "JFULL",
            (_, Medium::Video) => "VIDEO",
            (_, Medium::Audio | Medium::Music) => "SOUND",
            (_, Medium::Score) => "MUSIC",
            (_, Medium::Map) => "MAP",
            (_, Medium::Manuscript) => "MANSCPT",
            (_, Medium::Text | Medium::Electronic) => "BOOK",
            _ => "GEN",
        };
        let (it, (host, place)) = (self.about, self.host.unwrap_or_default());
        let names = it.names.iter().map(|name| {
            let tag = match name.role {
                _ if name.is_editor => "ED",
                Role::Author => "AU",
                Role::Contributor => "A4",
            };
            (tag, name.heading.as_str())
        });
        let single = [
            ("TI", self.title.as_str()),
            ("T2", host),
            ("N1", place),
            ("ET", self.edition),
            ("CY", &self.place),
            ("PB", &self.publisher),
            ("PY", &self.year),
        ];
        let numbers =
            [("SN", self.isbn), ("SN", self.issn()), ("DO", it.doi.as_deref().unwrap_or_default()), ("UR", &self.link)];
        let lists = [("LA", &it.languages), ("KW", &it.subjects), ("AB", &it.summaries)]
            .into_iter()
            .flat_map(|(tag, all)| all.iter().map(move |it| (tag, it.as_str())));
        let given = [("TY", kind)]
            .into_iter()
            .chain(names)
            .chain(single)
            .chain(numbers)
            .chain(lists)
            .filter(|line| !line.1.is_empty());
        given
            .chain([("ER", "")])
            .map(|(tag, value)| format!("{tag}  - {}\r\n", value.replace(char::is_control, " ")))
            .collect()
    }

    pub fn bibtex(&self) -> String {
        let escaped = |text: &str| {
            String::from_iter(text.chars().map(|it| match it {
                '\\' => r"\textbackslash{}".to_owned(),
                '{' => r"\textbraceleft{}".to_owned(),
                '}' => r"\textbraceright{}".to_owned(),
                '~' | '^' => format!("\\{it}{{}}"),
                '&' | '%' | '$' | '#' | '_' => format!("\\{it}"),
                _ if it.is_control() => " ".to_owned(),
                _ => it.to_string(),
            }))
        };
        let is_whole =
            |name: &Name| name.is_body || name.heading.contains(" and ") || name.heading.matches(',').count() > 1;
        let names = self.authors.iter().map(|name| {
            if is_whole(name) { format!("{{{}}}", escaped(&name.heading)) } else { escaped(&name.heading) }
        });
        let (host, place) = self.host.unwrap_or_default();
        let texts = [
            ("title", self.title.as_str()),
            ("journal", host),
            ("note", place),
            ("edition", self.edition),
            ("address", &self.place),
            ("publisher", &self.publisher),
            ("year", &self.year),
            ("isbn", self.isbn),
            ("issn", self.issn()),
        ];
        // These two are read as they stand.
        let verbatim = [("doi", self.about.doi.as_deref().unwrap_or_default()), ("url", &self.link)]
            .map(|(name, text)| (name, text.replace(['{', '}', '\\'], "")));
        let fields = [(if self.is_edited { "editor" } else { "author" }, Vec::from_iter(names).join(" and "))]
            .into_iter()
            .chain(texts.map(|(name, text)| (name, escaped(text))))
            .chain(verbatim);
        let fields = String::from_iter(
            fields.filter(|it| !it.1.is_empty()).map(|(name, value)| format!("  {name} = {{{value}}},\n")),
        );
        let first = fold(self.authors.first().map_or(&self.title, |name| &name.heading));
        let key =
            String::from_iter(first.split(' ').next().unwrap_or_default().chars().filter(char::is_ascii_alphanumeric));
        let kind = match (self.kind, self.about.medium) {
            (Kind::Article, _) => "article",
            (Kind::Monograph, Medium::Text) => "book",
            _ => "misc",
        };
        format!("@{kind}{{{}{},\n{fields}}}\n", if key.is_empty() { "record" } else { &key }, self.year)
    }

    /// An OpenURL context object, which Zotero reads from a page as COinS.
    pub fn context_object(&self) -> String {
        let (format, genre, title) = match self.kind {
            Kind::Article => ("journal", "article", "rft.atitle"),
            Kind::Serial => ("journal", "journal", "rft.jtitle"),
            _ => ("book", "book", "rft.btitle"),
        };
        let (format, doi) = (
            format!("info:ofi/fmt:kev:mtx:{format}"),
            self.about.doi.as_ref().map(|doi| format!("info:doi/{doi}")).unwrap_or_default(),
        );
        let pairs = [
            ("ctx_ver", "Z39.88-2004"),
            ("rft_val_fmt", &format),
            ("rft_id", &self.link),
            ("rft_id", &doi),
            ("rft.genre", genre),
            (title, &self.title),
            ("rft.jtitle", self.host.unwrap_or_default().0),
            ("rft.place", &self.place),
            ("rft.pub", &self.publisher),
            ("rft.date", &self.year),
            ("rft.edition", self.edition),
            ("rft.isbn", self.isbn),
            ("rft.issn", self.issn()),
        ];
        let names = self
            .authors
            .iter()
            .filter(|_| !self.is_edited)
            .map(|name| (if name.is_body { "rft.aucorp" } else { "rft.au" }, name.heading.as_str()));
        form_urlencoded::Serializer::new(String::new())
            .extend_pairs(pairs.into_iter().chain(names).filter(|it| !it.1.is_empty()))
            .finish()
    }
}
