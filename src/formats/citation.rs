//! A record as a reference: in two styles, and for reference managers.

use super::marc::{AccessPoints, Description, Level, Medium, Name, Record, Role, year};
use crate::support::fold::fold;

pub struct Reference<'a> {
    pub description: &'a Description,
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

fn full_stop_after(text: &str) -> &'static str {
    if text.ends_with(['.', '?', '!']) { "" } else { "." }
}

/// The parts that are not empty, each ended by one full stop.
fn sentences(parts: &[&str]) -> String {
    let given = parts.iter().map(|part| part.trim()).filter(|part| !part.is_empty());
    given.map(|part| format!("{part}{}", full_stop_after(part))).collect::<Vec<_>>().join(" ")
}

/// The parts that are not empty, with a sign between them.
fn joined(parts: &[&str], sign: &str) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(sign)
}

fn styled(before: String, italic: &str, after: String) -> Styled {
    [if before.is_empty() { before } else { before + " " }, italic.to_owned(), after]
}

/// What follows a title, from its full stop on.
fn after_title(title: &str, rest: &str) -> String {
    format!("{} {rest}", full_stop_after(title)).trim_end().to_owned()
}

fn labelled(label: &str, number: &str) -> String {
    if number.is_empty() { String::new() } else { format!("{label} {number}") }
}

/// `CANKAR, Ivan`
fn iso_690_name(name: &Name) -> String {
    match name.heading.split_once(',') {
        Some((surname, rest)) if !name.is_body => format!("{},{rest}", surname.to_uppercase()),
        _ => name.heading.to_uppercase(),
    }
}

/// `Sartre, J.-P.`
fn apa_name(name: &Name) -> String {
    let Some((surname, rest)) = name.heading.split_once(',').filter(|_| !name.is_body) else {
        return name.heading.clone();
    };
    let initials_of = |given_name: &str| {
        let letters = given_name.split('-').filter_map(|part| part.chars().next());
        letters.map(|letter| format!("{letter}.")).collect::<Vec<_>>().join("-")
    };
    let given_names = rest.split([' ', '.', ',']).filter(|word| word.starts_with(char::is_uppercase));
    let initials = given_names.map(initials_of).collect::<Vec<_>>().join(" ");
    joined(&[surname, &initials], ", ")
}

fn bibtex_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '{' => escaped.push_str(r"\textbraceleft{}"),
            '}' => escaped.push_str(r"\textbraceright{}"),
            '~' | '^' => escaped.extend(['\\', character, '{', '}']),
            '&' | '%' | '$' | '#' | '_' => escaped.extend(['\\', character]),
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Braces keep BibTeX from taking a name apart at an "and" or a comma.
fn bibtex_name(name: &Name) -> String {
    let is_indivisible = name.is_body || name.heading.contains(" and ") || name.heading.matches(',').count() > 1;
    let escaped = bibtex_escaped(&name.heading);
    if is_indivisible { format!("{{{escaped}}}") } else { escaped }
}

impl<'a> Reference<'a> {
    /// `stored_host` describes the publication that holds this one, which an article may name by id alone.
    pub fn new(
        record: &'a Record,
        description: &'a Description,
        stored_host: Option<&'a Description>,
        link: String,
    ) -> Self {
        let [place, publisher] = AccessPoints::of(record, description).publication();
        let host = description.host.as_ref().filter(|_| description.level == Level::Article);
        let authors: Vec<_> = description.names.iter().filter(|name| name.role == Role::Author).collect();
        let editors: Vec<_> = description.names.iter().filter(|name| name.is_editor).collect();
        let is_edited = !editors.is_empty() && authors.iter().all(|name| name.is_editor);
        let published = year(&description.year).or_else(|| year(host?.year.as_ref()?));
        let host = host.map(|host| {
            let title = stored_host.map_or(&host.title, |stored| &stored.title);
            (title.as_str(), host.place.as_str())
        });
        Self {
            description,
            authors: if is_edited { editors } else { authors },
            is_edited,
            edition: description.edition.split(" / ").next().unwrap_or_default(),
            title: description.full_title(),
            place,
            publisher,
            year: published.unwrap_or_default(),
            isbn: description.isbns.first().map_or("", String::as_str),
            host: host.filter(|(title, _)| !title.is_empty()),
            link,
        }
    }

    /// A serial's own, or that of an article's host.
    pub fn issn(&self) -> &str {
        let host = self.description.host.as_ref().filter(|_| self.host.is_some());
        self.description.issn.as_deref().or_else(|| host?.issn.as_deref()).unwrap_or_default()
    }

    fn doi(&self) -> String {
        self.description.doi.as_ref().map(|doi| format!("https://doi.org/{doi}")).unwrap_or_default()
    }

    fn with_role(&self, names: String, editors: &str) -> String {
        if self.is_edited { format!("{names} ({editors})") } else { names }
    }

    /// `editors` is the abbreviation that follows their names.
    pub fn iso_690(&self, editors: &str) -> Styled {
        let names: Vec<_> = self.authors.iter().copied().map(iso_690_name).collect();
        let names = self.with_role(names.join("; "), editors);
        let isbn = labelled("ISBN", self.isbn);
        let issn = labelled("ISSN", self.issn());
        let after = |italic: &str, facts: String| after_title(italic, &joined(&[&facts, &self.doi()], " "));
        if let Some((host, place)) = self.host {
            let facts = sentences(&[&self.dated(place), &isbn, &issn]);
            return styled(sentences(&[&names, &self.title]), host, after(host, facts));
        }
        let publisher = joined(&[&self.place, &self.publisher], ": ");
        let imprint = joined(&[&publisher, &self.year], ", ");
        let facts = sentences(&[self.edition, &imprint, &isbn, &issn]);
        styled(sentences(&[&names]), &self.title, after(&self.title, facts))
    }

    /// An article's place in its host, after the year unless it names that itself.
    fn dated(&self, place: &str) -> String {
        joined(&[if place.contains(&self.year) { "" } else { &self.year }, place], ", ")
    }

    /// The seventh edition. `undated` stands for a missing year.
    pub fn apa(&self, editors: &str, undated: &str) -> Styled {
        let names: Vec<_> = self.authors.iter().copied().map(apa_name).collect();
        let names = match names.as_slice() {
            [first @ .., last] if first.len() >= 20 => format!("{}, … {last}", first[..19].join(", ")),
            [first @ .., last] if !first.is_empty() => format!("{}, & {last}", first.join(", ")),
            one_or_none => one_or_none.concat(),
        };
        let names = self.with_role(names, editors);
        let date = format!("({})", if self.year.is_empty() { undated } else { &self.year });
        // Without names, the title takes their place before the date.
        let is_anonymous = names.is_empty();

        if let Some((host, place)) = self.host {
            let before =
                if is_anonymous { sentences(&[&self.title, &date]) } else { sentences(&[&names, &date, &self.title]) };
            let place = if place.is_empty() { ".".to_owned() } else { format!(", {place}.").replace("..", ".") };
            return styled(before, host, joined(&[&place, &self.doi()], " "));
        }
        let before = if is_anonymous { String::new() } else { sentences(&[&names, &date]) };
        let publisher = sentences(&[if is_anonymous { &date } else { "" }, &self.publisher]);
        let source = joined(&[&publisher, &self.doi()], " ");
        let after = if self.edition.is_empty() {
            after_title(&self.title, &source)
        } else {
            format!(" ({}){}", self.edition, after_title("", &source))
        };
        styled(before, &self.title, after)
    }

    pub fn ris(&self) -> String {
        let kind = match (self.description.level, self.description.medium) {
            (Level::Article, _) => "JOUR",
            (Level::Serial, _) => "JFULL",
            (_, Medium::Video) => "VIDEO",
            (_, Medium::Audio | Medium::Music) => "SOUND",
            (_, Medium::Score) => "MUSIC",
            (_, Medium::Map) => "MAP",
            (_, Medium::Manuscript) => "MANSCPT",
            (_, Medium::Text | Medium::Electronic) => "BOOK",
            _ => "GEN",
        };
        let description = self.description;
        let (host, place) = self.host.unwrap_or_default();
        let mut lines = vec![("TY", kind)];
        for name in &description.names {
            let tag = match name.role {
                _ if name.is_editor => "ED",
                Role::Author => "AU",
                Role::Contributor => "A4",
            };
            lines.push((tag, &name.heading));
        }
        lines.extend([
            ("TI", self.title.as_str()),
            ("T2", host),
            ("N1", place),
            ("ET", self.edition),
            ("CY", &self.place),
            ("PB", &self.publisher),
            ("PY", &self.year),
            ("SN", self.isbn),
            ("SN", self.issn()),
            ("DO", description.doi.as_deref().unwrap_or_default()),
            ("UR", &self.link),
        ]);
        for (tag, values) in
            [("LA", &description.languages), ("KW", &description.subjects), ("AB", &description.summaries)]
        {
            lines.extend(values.iter().map(|value| (tag, value.as_str())));
        }
        lines.retain(|(_, value)| !value.is_empty());
        lines.push(("ER", ""));
        lines.iter().map(|(tag, value)| format!("{tag}  - {}\r\n", value.replace(char::is_control, " "))).collect()
    }

    pub fn bibtex(&self) -> String {
        let names: Vec<_> = self.authors.iter().copied().map(bibtex_name).collect();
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
        // BibTeX reads these two verbatim, so they cannot be escaped.
        let verbatim = [("doi", self.description.doi.as_deref().unwrap_or_default()), ("url", &self.link)];
        let mut fields = vec![(if self.is_edited { "editor" } else { "author" }, names.join(" and "))];
        fields.extend(texts.map(|(name, text)| (name, bibtex_escaped(text))));
        fields.extend(verbatim.map(|(name, text)| (name, text.replace(['{', '}', '\\'], ""))));
        fields.retain(|(_, value)| !value.is_empty());
        let fields: String = fields.iter().map(|(name, value)| format!("  {name} = {{{value}}},\n")).collect();

        let heading = fold(self.authors.first().map_or(&self.title, |name| &name.heading));
        let first_word = heading.split(' ').next().unwrap_or_default();
        let key: String = first_word.chars().filter(char::is_ascii_alphanumeric).collect();
        let kind = match (self.description.level, self.description.medium) {
            (Level::Article, _) => "article",
            (Level::Monograph, Medium::Text) => "book",
            _ => "misc",
        };
        format!("@{kind}{{{}{},\n{fields}}}\n", if key.is_empty() { "record" } else { &key }, self.year)
    }

    /// An OpenURL context object, which Zotero reads from a page as COinS.
    pub fn context_object(&self) -> String {
        let (format, genre, title) = match self.description.level {
            Level::Article => ("journal", "article", "rft.atitle"),
            Level::Serial => ("journal", "journal", "rft.jtitle"),
            _ => ("book", "book", "rft.btitle"),
        };
        let format = format!("info:ofi/fmt:kev:mtx:{format}");
        let doi = self.description.doi.as_ref().map(|doi| format!("info:doi/{doi}")).unwrap_or_default();
        let (host, _) = self.host.unwrap_or_default();
        let mut pairs = vec![
            ("ctx_ver", "Z39.88-2004"),
            ("rft_val_fmt", &format),
            ("rft_id", &self.link),
            ("rft_id", &doi),
            ("rft.genre", genre),
            (title, &self.title),
            ("rft.jtitle", host),
            ("rft.place", &self.place),
            ("rft.pub", &self.publisher),
            ("rft.date", &self.year),
            ("rft.edition", self.edition),
            ("rft.isbn", self.isbn),
            ("rft.issn", self.issn()),
        ];
        if !self.is_edited {
            for name in &self.authors {
                pairs.push((if name.is_body { "rft.aucorp" } else { "rft.au" }, &name.heading));
            }
        }
        pairs.retain(|(_, value)| !value.is_empty());
        form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
    }
}
