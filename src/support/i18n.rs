//! The languages of the pages, and their Fluent messages.

use std::collections::HashMap;

use anyhow::{Result, anyhow};
use chrono::{Datelike, NaiveDate};
use fluent::concurrent::FluentBundle;
use fluent::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::Entry;

use super::alphabet::Alphabet;
use super::message::Message;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Slovenian,
    SerbianLatin,
    SerbianCyrillic,
    English,
}

macro_rules! sources {
    ($tag:literal) => {
        &[
            include_str!(concat!("../../locales/", $tag, "/catalogue.ftl")),
            include_str!(concat!("../../locales/", $tag, "/statuses.ftl")),
            include_str!(concat!("../../locales/", $tag, "/staff.ftl")),
            include_str!(concat!("../../locales/", $tag, "/import.ftl")),
            include_str!(concat!("../../locales/", $tag, "/search.ftl")),
            include_str!(concat!("../../locales/", $tag, "/desk.ftl")),
            include_str!(concat!("../../locales/", $tag, "/members.ftl")),
            include_str!(concat!("../../locales/", $tag, "/holdings.ftl")),
            include_str!(concat!("../../locales/", $tag, "/serials.ftl")),
            include_str!(concat!("../../locales/", $tag, "/acquisitions.ftl")),
        ]
    };
}

impl Language {
    pub const ALL: [Self; 4] = [Self::Slovenian, Self::SerbianLatin, Self::SerbianCyrillic, Self::English];

    pub fn alphabet(self) -> Alphabet {
        match self {
            Self::Slovenian => Alphabet::Slovenian,
            Self::SerbianLatin | Self::SerbianCyrillic => Alphabet::Serbian,
            Self::English => Alphabet::English,
        }
    }

    pub fn tag(self) -> &'static str {
        match self {
            Self::Slovenian => "sl",
            Self::SerbianLatin => "sr-Latn",
            Self::SerbianCyrillic => "sr-Cyrl",
            Self::English => "en",
        }
    }

    fn sources(self) -> &'static [&'static str] {
        match self {
            Self::Slovenian => sources!("sl"),
            Self::SerbianLatin => sources!("sr-Latn"),
            Self::SerbianCyrillic => sources!("sr-Cyrl"),
            Self::English => sources!("en"),
        }
    }

    /// Any BCP 47 tag. Serbian without a script is Cyrillic, as in CLDR.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let tag = tag.trim().to_ascii_lowercase();
        let mut parts = tag.split(['-', '_']);
        match parts.next()? {
            "sl" => Some(Self::Slovenian),
            "en" => Some(Self::English),
            "sr" if parts.any(|part| part == "latn") => Some(Self::SerbianLatin),
            "sr" => Some(Self::SerbianCyrillic),
            _ => None,
        }
    }

    /// The known language with the highest weight; of equals, the first.
    pub fn from_accept_language(header: &str) -> Option<Self> {
        let mut best = None;
        let mut best_weight = 0.0;
        for offer in header.split(',') {
            let (tag, parameter) = offer.split_once(';').unwrap_or((offer, "q=1"));
            let weight = parameter.trim().strip_prefix("q=").and_then(|weight| weight.parse::<f32>().ok());
            if let Some(language) = Self::from_tag(tag)
                && let Some(weight) = weight
                && weight > best_weight
            {
                best = Some(language);
                best_weight = weight;
            }
        }
        best
    }
}

/// The messages of one language.
pub struct Messages {
    pub language: Language,
    bundle: FluentBundle<FluentResource>,
    /// The messages without arguments, formatted once.
    plain: HashMap<String, String>,
}

impl Messages {
    pub fn built_in(language: Language) -> Result<Self> {
        Self::new(language, None)
    }

    /// `overrides` is Fluent text, whose terms and messages replace the built-in ones.
    pub fn with_overrides(language: Language, overrides: String) -> Result<Self> {
        Self::new(language, Some(resource(overrides)?))
    }

    fn new(language: Language, overrides: Option<FluentResource>) -> Result<Self> {
        let mut bundle = FluentBundle::new_concurrent(vec![language.tag().parse()?]);
        bundle.set_use_isolating(false);
        let built_in = resource(language.sources().join("\n"))?;
        let mut ids = message_ids(&built_in);
        bundle.add_resource(built_in).map_err(|errors| anyhow!("{errors:?}"))?;
        if let Some(overrides) = overrides {
            ids.extend(message_ids(&overrides));
            bundle.add_resource_overriding(overrides);
        }
        let mut messages = Self { language, bundle, plain: HashMap::new() };
        for id in ids {
            if let Some(text) = messages.try_format(&id, None) {
                messages.plain.insert(id, text);
            }
        }
        Ok(messages)
    }

    pub fn get(&self, id: impl AsRef<str>) -> &str {
        self.find(id.as_ref()).unwrap_or_else(|| missing(id.as_ref()))
    }

    /// For ids made from data, which may well have no message.
    pub fn find(&self, id: &str) -> Option<&str> {
        self.plain.get(id).map(String::as_str)
    }

    pub fn format(&self, id: &str, arguments: &[(&str, FluentValue<'_>)]) -> String {
        let arguments: FluentArgs<'_> = arguments.iter().cloned().collect();
        self.try_format(id, Some(&arguments)).unwrap_or_else(|| missing(id).to_owned())
    }

    pub fn message(&self, message: &Message) -> String {
        let arguments: Vec<_> =
            message.arguments.iter().map(|(name, value)| (name.as_ref(), value.as_str().into())).collect();
        self.format(&message.id, &arguments)
    }

    /// A message with one text argument.
    pub fn with(&self, id: &str, name: &str, value: impl AsRef<str>) -> String {
        self.format(id, &[(name, value.as_ref().into())])
    }

    /// A message whose plural follows `$count`.
    pub fn count(&self, id: &str, count: impl std::borrow::Borrow<usize>) -> String {
        self.format(id, &[("count", (*count.borrow()).into())])
    }

    pub fn date(&self, date: NaiveDate) -> String {
        let day = date.day();
        let month = date.month();
        let arguments = [
            ("day", day.into()),
            ("month", month.into()),
            ("dd", format!("{day:02}").into()),
            ("mm", format!("{month:02}").into()),
            ("year", date.year().to_string().into()),
        ];
        self.format("date", &arguments)
    }

    /// A number written with a full stop, as it is typed in this language.
    pub fn decimal(&self, number: impl ToString) -> String {
        number.to_string().replace('.', self.get("decimal-mark"))
    }

    /// An amount such as `-1234.50`, with this language's marks for thousands and decimals.
    pub fn money(&self, amount: impl ToString, currency: &str) -> String {
        let written = amount.to_string();
        let (whole, cents) = written.split_once('.').unwrap_or((&written, ""));
        let groups = whole.trim_start_matches('-').as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
        let groups = groups.collect::<Vec<_>>().join(self.get("thousands-mark"));
        let sign = if whole.starts_with('-') { "−" } else { "" };
        format!("{sign}{groups}{}{cents}\u{a0}{currency}", self.get("decimal-mark"))
    }

    fn try_format(&self, id: &str, arguments: Option<&FluentArgs<'_>>) -> Option<String> {
        let mut errors = Vec::new();
        let text = self.bundle.format_pattern(self.bundle.get_message(id)?.value()?, arguments, &mut errors);
        errors.is_empty().then(|| text.into_owned())
    }
}

fn missing(id: &str) -> &'static str {
    debug_assert!(false, "message {id} is missing or lacks an argument");
    log::error!("message {id} is missing or lacks an argument");
    "…"
}

fn resource(text: String) -> Result<FluentResource> {
    FluentResource::try_new(text).map_err(|(partial, errors)| {
        let Some(error) = errors.first() else { return anyhow!("unreadable Fluent") };
        let before = partial.source().get(..error.pos.start).unwrap_or_default();
        anyhow!("line {}: {error}", before.matches('\n').count() + 1)
    })
}

fn message_ids(resource: &FluentResource) -> Vec<String> {
    let ids = resource.entries().filter_map(|entry| match entry {
        Entry::Message(message) => Some(message.id.name.to_owned()),
        _ => None,
    });
    ids.collect()
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};
    use std::path::Path;

    use super::*;

    /// Each message and term, with the arguments that it uses.
    fn outline(language: Language) -> BTreeMap<String, BTreeSet<String>> {
        let mut outline: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        let mut current = String::new();
        for line in language.sources().iter().flat_map(|source| source.lines()).filter(|line| !line.starts_with('#')) {
            if let Some((id, _)) = line.split_once(" =").filter(|_| !line.starts_with(' ')) {
                current = id.to_owned();
            }
            // A term's cases and the parts of a date are each language's own affair.
            let arguments = line.split("{ $").skip(1).filter(|_| !current.starts_with('-') && current != "date");
            let names = arguments.map(|rest| rest.chars().take_while(char::is_ascii_alphanumeric).collect());
            outline.entry(current.clone()).or_default().extend(names);
        }
        outline
    }

    #[test]
    fn every_language_has_every_message_with_the_same_arguments() {
        let slovenian = outline(Language::Slovenian);
        for language in Language::ALL {
            let outlined = outline(language);
            let differing: Vec<_> =
                slovenian.keys().chain(outlined.keys()).filter(|id| outlined.get(*id) != slovenian.get(*id)).collect();
            assert!(differing.is_empty(), "{language:?} lacks, adds or changes {differing:?}");
            let messages = Messages::built_in(language).unwrap();
            for (id, names) in
                outlined.iter().filter(|(id, _)| !id.starts_with('-') && !["", "date"].contains(&id.as_str()))
            {
                let arguments: FluentArgs<'_> = names.iter().map(|name| (name.as_str(), 2)).collect();
                assert!(messages.try_format(id, Some(&arguments)).is_some(), "{language:?} cannot format {id}");
            }
        }
    }

    #[test]
    fn every_message_in_the_source_is_translated() {
        let known = outline(Language::English);
        let mut folders = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src")];
        while let Some(path) = folders.pop() {
            folders.extend(std::fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
            let source = std::fs::read_to_string(&path).unwrap_or_default();
            for id in source.split(concat!("message", "!(")).skip(1).filter_map(|call| call.split('"').nth(1)) {
                assert!(known.contains_key(id), "{}: {id}", path.display());
            }
        }
    }

    #[test]
    fn serbian_says_the_same_in_both_scripts() {
        let lines = |language: Language| language.sources().iter().flat_map(|source| source.lines());
        for (cyrillic, latin) in lines(Language::SerbianCyrillic).zip(lines(Language::SerbianLatin)) {
            if !cyrillic.starts_with("own-name") && !cyrillic.starts_with("alphabet") {
                assert_eq!(crate::support::fold::serbian_latin(cyrillic), latin);
            }
        }
    }

    #[test]
    fn overrides_replace_built_in_messages_and_an_error_names_its_line() {
        let messages = Messages::with_overrides(Language::English, "decimal-mark = ·\n".to_owned()).unwrap();
        assert_eq!(messages.decimal("1.5"), "1·5");
        assert_eq!(messages.count("period-days", 2), "2 days");
        let error = Messages::with_overrides(Language::English, "one = 1\ntwo\n".to_owned()).err().unwrap();
        assert!(error.to_string().starts_with("line 2: "), "{error}");
    }

    #[test]
    fn plurals_follow_each_language() {
        let days = |language, counts: [usize; 4]| {
            counts.map(|count| Messages::built_in(language).unwrap().count("period-days", count))
        };
        assert_eq!(days(Language::Slovenian, [1, 2, 3, 21]), ["1 dan", "2 dneva", "3 dni", "21 dni"]);
        assert_eq!(days(Language::SerbianLatin, [1, 2, 11, 21]), ["1 dan", "2 dana", "11 dana", "21 dan"]);
        assert_eq!(days(Language::English, [1, 2, 11, 21]), ["1 day", "2 days", "11 days", "21 days"]);
    }

    #[test]
    fn the_browsers_best_known_language_is_chosen() {
        let chosen = Language::from_accept_language;
        assert_eq!(chosen("de-AT, en;q=0.5, sr-Latn-RS;q=0.8"), Some(Language::SerbianLatin));
        assert_eq!(chosen("sr-RS,sl"), Some(Language::SerbianCyrillic));
        assert_eq!(chosen("de, en;q=0"), None);
    }
}
