//! A pattern as the fields of a form, and back. Most of their names are computed from a level's code or a row's number.

use strum::{EnumString, IntoStaticStr, VariantArray};

use crate::holdings::{Refusal, line};
use crate::rules::patterns::{Measure, Pattern, WEEKDAYS};
use crate::serials::Plan;
use crate::support::message::message;
use crate::web::http::form::Form;
use crate::web::staff::context::{typed_count, typed_date};

/// The subfields of 853 that hold levels of numbering. From g on they are an alternative numbering.
pub const LEVELS: &str = "abcdefgh";
/// What an exception's codes count, as in subfield y.
pub const BASES: [&str; 9] = [MONTHS_AND_NUMBERS, "m", "d", "w", "s", "e2", "e3", "e1", "y"];
/// The form's own basis, which gives one exception for months and one for the lowest level's numbers.
const MONTHS_AND_NUMBERS: &str = "both";
pub const MAX_EXCEPTIONS: usize = 40;

/// How exactly issues are dated.
#[derive(Clone, Copy, EnumString, IntoStaticStr, VariantArray)]
pub enum Chronology {
    #[strum(serialize = "month")]
    Month,
    #[strum(serialize = "day")]
    Day,
    #[strum(serialize = "season")]
    Season,
    #[strum(serialize = "year")]
    Year,
    #[strum(serialize = "none")]
    Undated,
}

impl Chronology {
    fn of(pattern: &Pattern) -> Self {
        let has =
            |measure| pattern.levels.iter().any(|level| level.measure == measure && ('i'..='l').contains(&level.code));
        let finest_first = [
            (Measure::Day, Self::Day),
            (Measure::Month, Self::Month),
            (Measure::Season, Self::Season),
            (Measure::Year, Self::Year),
        ];
        finest_first.into_iter().find(|&(measure, _)| has(measure)).map_or(Self::Undated, |(_, chronology)| chronology)
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    fn captions(self) -> &'static [&'static str] {
        match self {
            Self::Month => &["(year)", "(month)"],
            Self::Day => &["(year)", "(month)", "(day)"],
            Self::Season => &["(year)", "(season)"],
            Self::Year => &["(year)"],
            Self::Undated => &[],
        }
    }
}

/// 1 for subfield a.
pub fn level_number(code: char) -> usize {
    LEVELS.find(code).map_or(0, |index| index + 1)
}

/// Leaves the form as it is if the plan cannot be read.
pub fn fill_plan(form: &mut Form, plan: &Plan) {
    let Ok((pattern, first)) = plan.read() else { return };
    fill_pattern(form, &pattern);
    for code in LEVELS.chars() {
        form.set(format!("first-{code}"), first.number(code).unwrap_or_default());
    }
    form.set("starts_on", first.date());
    form.set("note", &plan.note);
    if plan.grace_days != pattern.frequency.usual_grace() {
        form.set("grace_days", plan.grace_days);
    }
}

pub fn fill_pattern(form: &mut Form, pattern: &Pattern) {
    for code in LEVELS.chars() {
        let level = pattern.levels.iter().find(|level| level.code == code);
        let units = level.and_then(|level| level.units);
        form.set(format!("caption-{code}"), level.map_or("", |level| &level.caption));
        form.set(format!("units-{code}"), units.map(|units| units.to_string()).unwrap_or_default());
        form.set(format!("continuity-{code}"), if level.is_some_and(|level| level.is_continuous) { "c" } else { "r" });
    }
    form.set("chronology", Chronology::of(pattern).name());
    form.set("frequency", pattern.frequency);
    form.set("change", pattern.calendar_change());
    form.set("pieces", pattern.pieces);

    // The days of the week on which it is published have switches of their own.
    let are_weekdays = |codes: &str| codes.split(',').all(|code| WEEKDAYS.contains(&code));
    let (on_weekdays, others): (Vec<_>, Vec<_>) =
        pattern.exceptions.iter().partition(|exception| exception.effect == 'p' && are_weekdays(&exception.codes));
    for day in WEEKDAYS {
        form.switch(day, on_weekdays.iter().any(|exception| exception.codes.contains(day)));
    }
    for row in 0..MAX_EXCEPTIONS {
        let exception = others.get(row);
        form.set(format!("effect-{row}"), exception.map_or('c', |exception| exception.effect));
        form.set(format!("basis-{row}"), exception.map_or(MONTHS_AND_NUMBERS, |exception| &exception.basis));
        form.set(format!("codes-{row}"), exception.map_or("", |exception| &exception.codes));
    }
}

pub fn read_plan(form: &Form) -> Result<Plan, Refusal> {
    let pattern = read_pattern(form)?;
    let mut numbers = String::new();
    for level in pattern.levels.iter().filter(|level| level.measure == Measure::Number) {
        let name = format!("first-{}", level.code);
        let number = subfield_value(form, &name)?;
        if number.is_empty() {
            return Err(Refusal::of(name, message!("pattern-first-number")));
        }
        numbers += &format!("${}{number}", level.code);
    }
    let Some(starts_on) = typed_date("starts_on", form.value("starts_on"))? else {
        return Err(Refusal::of("starts_on", message!("flaw-date")));
    };
    let first = pattern.first_issue(&numbers, starts_on)?;
    let grace_days: Option<u16> = typed_count("grace_days", form.value("grace_days"))?;
    Ok(Plan {
        pattern: pattern.to_string(),
        first_issue: pattern.written(&first),
        starts_on: Some(first.date()),
        grace_days: grace_days.map_or(pattern.frequency.usual_grace(), i64::from),
        note: line("note", form.value("note"))?,
    })
}

/// Writes the form as a field 853, and parses that.
fn read_pattern(form: &Form) -> Result<Pattern, Refusal> {
    let mut text = String::new();
    let mut lowest_level = 1;
    for code in LEVELS.chars() {
        let caption = subfield_value(form, &format!("caption-{code}"))?;
        let units = subfield_value(form, &format!("units-{code}"))?;
        if caption.is_empty() {
            continue;
        }
        let units = if units.is_empty() { "var" } else { &units };
        let continuity = if subfield_value(form, &format!("continuity-{code}"))? == "c" { 'c' } else { 'r' };
        text += &format!("${code}{caption}$u{units}$v{continuity}");
        if code < 'g' {
            lowest_level = level_number(code);
        }
    }
    // Without any numbers, the chronology takes their place.
    let first_code = if text.is_empty() { 'a' } else { 'i' };
    let chronology = form.value("chronology").parse().unwrap_or(Chronology::Undated);
    for (code, caption) in (first_code..).zip(chronology.captions()) {
        text += &format!("${code}{caption}");
    }
    text += &format!("$w{}", subfield_value(form, "frequency")?);
    let change = coded_list(&subfield_value(form, "change")?, true);
    if !change.is_empty() {
        text += &format!("$x{change}");
    }
    let pieces = coded_list(&subfield_value(form, "pieces")?, false);
    if !pieces.is_empty() {
        text += &format!("$p{pieces}");
    }
    text += &exceptions(form, lowest_level)?;
    Ok(Pattern::parse(&text)?)
}

/// The subfields y.
fn exceptions(form: &Form, lowest_level: usize) -> Result<String, Refusal> {
    let mut text = String::new();
    let weekdays: Vec<_> = WEEKDAYS.into_iter().filter(|day| form.is_on(day)).collect();
    if !weekdays.is_empty() {
        text += &format!("$ypd{}", weekdays.join(","));
    }
    for row in 0..MAX_EXCEPTIONS {
        let effect = subfield_value(form, &format!("effect-{row}"))?;
        let basis = subfield_value(form, &format!("basis-{row}"))?;
        let codes = subfield_value(form, &format!("codes-{row}"))?;
        if codes.is_empty() {
            continue;
        }
        let bases =
            if basis == MONTHS_AND_NUMBERS { vec!["m".to_owned(), format!("e{lowest_level}")] } else { vec![basis] };
        for basis in bases {
            text += &format!("$y{effect}{basis}{}", coded_list(&codes, !basis.starts_with('e')));
        }
    }
    Ok(text)
}

/// A typed list such as `7/8; 24.12.` as 853 writes it: `07/08,1224`.
fn coded_list(typed: &str, is_padded: bool) -> String {
    let code = |typed: &str| match typed.trim().trim_end_matches('.').split_once('.') {
        Some((day, month)) => format!("{:0>2}{:0>2}", month.trim(), day.trim()),
        None if is_padded => format!("{:0>2}", typed.trim().trim_end_matches('.')),
        None => typed.trim().trim_start_matches('0').to_owned(),
    };
    let items = typed.split([',', ';']).filter(|item| !item.trim().is_empty());
    items.map(|item| item.split('/').map(code).collect::<Vec<_>>().join("/")).collect::<Vec<_>>().join(",")
}

/// Refuses the marks that would begin another subfield.
fn subfield_value(form: &Form, name: &str) -> Result<String, Refusal> {
    let value = line(name, form.value(name))?;
    if value.contains(['$', '‡', 'ǂ', '|']) {
        return Err(Refusal::of(name, message!("pattern-signs")));
    }
    Ok(value)
}
