//! A pattern as the fields of a form, and back.

use crate::holdings::{Refusal, line};
use crate::rules::patterns::{Measure, Pattern, WEEKDAYS};
use crate::serials::Plan;
use crate::support::message::message;
use crate::web::http::form::Form;
use crate::web::staff::context::{typed_count, typed_date};

pub const LEVELS: &str = "abcdefgh";
/// Its name, and the captions from subfield i on.
pub const CHRONOLOGIES: [(&str, &[&str]); 5] = [
    ("month", &["(year)", "(month)"]),
    ("day", &["(year)", "(month)", "(day)"]),
    ("season", &["(year)", "(season)"]),
    ("year", &["(year)"]),
    ("none", &[]),
];
/// As in subfield y; `both` is months and numbers alike.
pub const BASES: [&str; 9] = ["both", "m", "d", "w", "s", "e2", "e3", "e1", "y"];
pub const MAX_EXCEPTIONS: usize = 40;

/// Sets all but the first issue.
pub fn fill(form: &mut Form, pattern: &Pattern) {
    for code in LEVELS.chars() {
        let level = pattern.levels.iter().find(|level| level.code == code);
        form.set(format!("caption-{code}"), level.map_or("", |level| &level.caption));
        form.set(format!("units-{code}"), level.and_then(|it| it.units).map(|it| it.to_string()).unwrap_or_default());
        form.set(format!("continuity-{code}"), if level.is_some_and(|it| it.is_continuous) { "c" } else { "r" });
    }
    let has = |measure| pattern.levels.iter().any(|it| it.measure == measure && ('i'..='l').contains(&it.code));
    let named =
        [(Measure::Day, "day"), (Measure::Month, "month"), (Measure::Season, "season"), (Measure::Year, "year")];
    form.set("chronology", named.into_iter().find(|it| has(it.0)).map_or("none", |it| it.1));
    form.set("frequency", pattern.frequency);
    form.set("change", pattern.calendar_change());
    form.set("pieces", pattern.pieces);

    let is_weekdays = |codes: &str| codes.split(',').all(|code| WEEKDAYS.contains(&code));
    let (weekdays, others): (Vec<_>, Vec<_>) =
        pattern.exceptions.iter().partition(|it| it.effect == 'p' && is_weekdays(&it.codes));
    WEEKDAYS.into_iter().for_each(|day| form.switch(day, weekdays.iter().any(|it| it.codes.contains(day))));
    for row in 0..MAX_EXCEPTIONS {
        let exception = others.get(row);
        form.set(format!("effect-{row}"), exception.map_or('c', |it| it.effect));
        form.set(format!("basis-{row}"), exception.map_or(BASES[0], |it| &it.basis));
        form.set(format!("codes-{row}"), exception.map_or("", |it| &it.codes));
    }
}

/// `24.12.` is `1224`, and `7` is `07`.
fn coded(typed: &str, is_padded: bool) -> String {
    let code = |code: &str| match code.trim().trim_end_matches('.').split_once('.') {
        Some((day, month)) => format!("{:0>2}{:0>2}", month.trim(), day.trim()),
        None if is_padded => format!("{:0>2}", code.trim().trim_end_matches('.')),
        None => code.trim().trim_start_matches('0').to_owned(),
    };
    let listed = typed.split([',', ';']).filter(|it| !it.trim().is_empty());
    Vec::from_iter(listed.map(|each| Vec::from_iter(each.split('/').map(code)).join("/"))).join(",")
}

/// A subfield mark in a value would begin another.
fn value(form: &Form, name: &str) -> Result<String, Refusal> {
    let value = line(name, form.value(name))?;
    if value.contains(['$', '‡', 'ǂ', '|']) { Err(Refusal::of(name, message!("pattern-signs"))) } else { Ok(value) }
}

pub fn pattern(form: &Form) -> Result<Pattern, Refusal> {
    let (mut text, mut lowest) = (String::new(), 0);
    for code in LEVELS.chars() {
        let [caption, units, continuity] =
            ["caption", "units", "continuity"].map(|name| value(form, &format!("{name}-{code}")));
        let (caption, units) = (caption?, Some(units?).filter(|it| !it.is_empty()).unwrap_or("var".into()));
        if !caption.is_empty() {
            text += &format!("${code}{caption}$u{units}$v{}", if continuity? == "c" { 'c' } else { 'r' });
            lowest = if code < 'g' { code as u8 - b'a' + 1 } else { lowest };
        }
    }
    // Without numbers, the chronology is the numbering.
    let captions = CHRONOLOGIES.into_iter().find(|it| it.0 == form.value("chronology")).map_or(&[][..], |it| it.1);
    let codes = if text.is_empty() { 'a'.. } else { 'i'.. };
    text.extend(codes.zip(captions).map(|(code, caption)| format!("${code}{caption}")));
    text += &format!("$w{}", value(form, "frequency")?);
    for (code, name, is_padded) in [('x', "change", true), ('p', "pieces", false)] {
        text.extend(
            Some(coded(&value(form, name)?, is_padded)).filter(|it| !it.is_empty()).map(|it| format!("${code}{it}")),
        );
    }
    let weekdays = Vec::from_iter(WEEKDAYS.into_iter().filter(|day| form.is_on(day)));
    text.extend((!weekdays.is_empty()).then(|| format!("$ypd{}", weekdays.join(","))));
    for row in 0..MAX_EXCEPTIONS {
        let [effect, basis, codes] = ["effect", "basis", "codes"].map(|name| value(form, &format!("{name}-{row}")));
        let (effect, basis, codes) = (effect?, basis?, codes?);
        let bases = if basis == BASES[0] { vec!["m".to_owned(), format!("e{}", lowest.max(1))] } else { vec![basis] };
        for basis in bases.into_iter().filter(|_| !codes.is_empty()) {
            text += &format!("$y{effect}{basis}{}", coded(&codes, !basis.starts_with('e')));
        }
    }
    Ok(Pattern::parse(&text)?)
}

pub fn plan(form: &Form) -> Result<Plan, Refusal> {
    let pattern = pattern(form)?;
    let mut numbers = String::new();
    for level in pattern.levels.iter().filter(|level| level.measure == Measure::Number) {
        let name = format!("first-{}", level.code);
        let first = Some(value(form, &name)?).filter(|first| !first.is_empty());
        numbers +=
            &format!("${}{}", level.code, first.ok_or_else(|| Refusal::of(&name, message!("pattern-first-number")))?);
    }
    let starts_on = typed_date("starts_on", form.value("starts_on"))?
        .ok_or_else(|| Refusal::of("starts_on", message!("flaw-date")))?;
    let first = pattern.first_issue(&numbers, starts_on)?;
    Ok(Plan {
        pattern: pattern.to_string(),
        first_issue: pattern.written(&first),
        starts_on: Some(first.date()),
        grace_days: typed_count::<u16>("grace_days", form.value("grace_days"))?
            .map_or(pattern.frequency.usual_grace(), i64::from),
        note: line("note", form.value("note"))?,
    })
}
