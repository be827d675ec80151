//! A volume's publication pattern, and the issues that it predicts.

use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use super::issue::{Issue, IssueState};
use crate::catalogue::Title;
use crate::db::schema::volumes;
use crate::holdings::Copy;
use crate::rules::patterns::{self, Frequency, Pattern};
use crate::rules::{HeldIssue, Statement};
use crate::support::i18n::Messages;
use crate::support::message::{Message, message};

/// Volumes that may lie between the last one with a pattern and the one that is wanted.
const MAX_VOLUMES_AHEAD: usize = 100;

/// A pattern with the issue at which a volume begins. Volumes that share both have equal plans.
#[derive(Clone, Debug, Default, PartialEq, Eq, Queryable, Selectable, Insertable)]
#[diesel(table_name = volumes, treat_none_as_default_value = false)]
pub struct Plan {
    /// As in MARC 21's 853, and empty if the volume has none.
    pub pattern: String,
    /// As in MARC 21's 863.
    pub first_issue: String,
    pub starts_on: Option<NaiveDate>,
    /// So many days after it was expected, an issue is late.
    pub grace_days: i64,
    pub note: String,
}

/// What a plan predicts for one volume.
pub struct Forecast {
    /// For subfield j.
    pub volume: String,
    /// For subfield k.
    pub year: String,
    /// For the start of subfield m.
    pub caption: String,
    pub issues: Vec<Issue>,
    /// The plan of the following volume.
    pub next: Option<Plan>,
}

impl Plan {
    pub fn has_pattern(&self) -> bool {
        !self.pattern.is_empty()
    }

    /// The pattern and its first issue.
    pub fn read(&self) -> Result<(Pattern, patterns::Issue), Message> {
        let pattern = Pattern::parse(&self.pattern)?;
        let first = pattern.issue(&self.first_issue, self.starts_on)?;
        Ok((pattern, first))
    }

    pub fn forecast(&self, t: &Messages) -> Result<Forecast, Message> {
        let (pattern, first) = self.read()?;
        let (predictions, next_first) = pattern.volume(&first);
        let seasons = [21, 22, 23, 24].map(|season| t.get(format!("season-{season}")));
        let mut issues: Vec<Issue> = Vec::new();
        for predicted in &predictions {
            let label = HeldIssue::new(&pattern.label(predicted, seasons)).key();
            if !Statement::is_one_issue(&label) || issues.iter().any(|known| known.label == label) {
                return Err(message!("pattern-labels", label = label));
            }
            let expected_on = pattern.is_dated().then(|| predicted.date());
            issues.push(Issue { is_predicted: true, expected_on, ..Issue::new(label, IssueState::Expected) });
        }
        let starting_at = |issue: &patterns::Issue| Self {
            first_issue: pattern.written(issue),
            starts_on: Some(issue.date()),
            ..self.clone()
        };
        Ok(Forecast {
            volume: pattern.volume_of(&first),
            year: pattern.years_of(&predictions),
            caption: pattern.issue_caption().to_owned(),
            issues,
            next: next_first.as_ref().map(starting_at),
        })
    }

    /// A first guess from the record's 110b and 207a. The captions and the volume's number follow the volume `model`.
    pub fn usual(t: &Messages, title: &Title, model: Option<&Copy>, day: NaiveDate) -> Result<Self, Message> {
        let code = title.marc.value("110", 'b').or_else(|| title.marc.value("110", 'a')?.get(1..2));
        let frequency = code.and_then(Frequency::from_110b).unwrap_or(Frequency::Months(1));
        let volume = model.and_then(|copy| caption_in(copy, 'j')).unwrap_or(t.get("caption-j"));
        let number = model.and_then(|copy| caption_in(copy, 'm')).unwrap_or(t.get("caption-m"));
        let chronology = match frequency.in_a_year() {
            13.. => "$j(month)$k(day)",
            2.. => "$j(month)",
            _ => "",
        };
        let pattern = Pattern::parse(&format!("$a{volume}$b{number}$i(year){chronology}$w{frequency}$x01"))?;

        let model_numbering = model.map(|copy| format!("{} {}", copy.value('j').unwrap_or_default(), copy.year()));
        let mut numberings = model_numbering.iter().chain([&title.description.numbering]);
        let volume_number = numberings.find_map(|numbering| volume_number_in(numbering, day.year())).unwrap_or(1);
        let first = pattern.first_issue(&format!("$a{volume_number}$b1"), day)?;
        Ok(Self {
            pattern: pattern.to_string(),
            first_issue: pattern.written(&first),
            starts_on: Some(first.date()),
            grace_days: frequency.usual_grace(),
            note: title.description.numbering.clone(),
        })
    }

    /// The plan of the first volume that has an issue on or after that day.
    pub fn carried_to(&self, t: &Messages, day: NaiveDate) -> Option<Self> {
        let plans = std::iter::successors(Some(self.clone()), |plan| plan.forecast(t).ok()?.next);
        plans.take(MAX_VOLUMES_AHEAD).find(|plan| plan.reaches(t, day))
    }

    fn reaches(&self, t: &Messages, day: NaiveDate) -> bool {
        match self.forecast(t).ok().and_then(|forecast| forecast.issues.last()?.expected_on) {
            Some(last) => last >= day,
            None => self.starts_on.is_some_and(|start| start.year() >= day.year()),
        }
    }
}

/// The `Letn.` of `Letn.\5`, if a pattern can use it.
fn caption_in(copy: &Copy, code: char) -> Option<&str> {
    let (caption, _) = copy.value(code)?.split_once('\\')?;
    (!caption.contains('$') && Pattern::parse(&format!("$a{caption}$wa")).is_ok()).then_some(caption)
}

/// The number of a year's volume, counted on from a text such as `Letn. 1 (1990)-`.
fn volume_number_in(numbering: &str, year: i32) -> Option<i32> {
    let runs = numbering.split(|character: char| !character.is_ascii_digit());
    let mut numbers = runs.filter_map(|digits| digits.parse::<i32>().ok());
    let known_volume = numbers.next()?;
    let known_year = numbers.find(|number| (1500..3000).contains(number))?;
    Some(known_volume.saturating_add(year - known_year)).filter(|number| (1..1000).contains(number))
}
