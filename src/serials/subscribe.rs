//! The volume that a subscription brings, and which of its issues it covers.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};

use super::plan::successor_of;
use super::{Plan, State, Volume, of_record};
use crate::audit::Action;
use crate::catalogue::Title;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{Keeper, Refusal, is_acquired};
use crate::rules::patterns::{Frequency, Pattern};
use crate::rules::{Department, years_of};
use crate::support::i18n::Messages;
use crate::support::message::Message;

/// So many volumes may lie between the last one with a pattern and the one ordered.
const FURTHEST: usize = 100;

impl Plan {
    /// From 110b and 207a, with the captions and the volume's number that `model` has or leads to.
    pub fn usual(t: &Messages, title: &Title, model: Option<&Volume>, day: NaiveDate) -> Result<Self, Message> {
        let code = title.marc.value("110", 'b').or_else(|| title.marc.value("110", 'a')?.get(1..2));
        let frequency = code.and_then(Frequency::from_110b).unwrap_or(Frequency::Months(1));
        let [volume, number] = ['j', 'm'].map(|code| {
            let written = model.and_then(|it| it.copy.value(code)?.split_once('\\')).map(|it| it.0);
            written
                .filter(|it| Pattern::parse(&format!("$a{it}$wa")).is_ok() && !it.contains('$'))
                .unwrap_or(t.get(format!("caption-{code}")))
        });
        let chronology = match frequency.in_a_year() {
            13.. => "$j(month)$k(day)",
            2.. => "$j(month)",
            _ => "",
        };
        let pattern = Pattern::parse(&format!("$a{volume}$b{number}$i(year){chronology}$w{frequency}$x01"))?;
        // "Letn. 1 (1990)-" has a volume and then its year, as a stored one has.
        let known = model.map(|it| format!("{} {}", it.copy.value('j').unwrap_or_default(), it.copy.year()));
        let counted_on = |text: &str| {
            let numbers =
                Vec::from_iter(text.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse::<i32>().ok()));
            let year = numbers.iter().skip(1).find(|it| (1500..3000).contains(*it))?;
            Some(numbers[0].saturating_add(day.year() - year)).filter(|number| (1..1000).contains(number))
        };
        let first_volume =
            known.iter().chain([&title.description.numbering]).find_map(|text| counted_on(text)).unwrap_or(1);
        let first = pattern.first_issue(&format!("$a{first_volume}$b1"), day)?;
        Ok(Self {
            pattern: pattern.to_string(),
            first_issue: pattern.written(&first),
            starts_on: Some(first.date()),
            grace_days: frequency.usual_grace(),
            note: title.description.numbering.clone(),
        })
    }

    /// The plan of the first volume that has an issue from that day on.
    pub fn carried_to(&self, t: &Messages, day: NaiveDate) -> Option<Self> {
        let plans = std::iter::successors(Some(self.clone()), |plan| plan.forecast(t).ok()?.next);
        let reaches = |plan: &Self| {
            let last = plan.forecast(t).ok().and_then(|it| it.issues.last()?.expected_on);
            last.map_or(plan.starts_on.is_some_and(|start| start.year() >= day.year()), |last| last >= day)
        };
        plans.take(FURTHEST).find(reaches)
    }
}

impl Keeper<'_> {
    /// The department's volume for that day, if it has one that no order has brought; or else a new one, with the
    /// title's latest pattern carried on. Under the lock.
    pub fn subscribe(
        &self,
        db: &mut Connection,
        record: RecordId,
        department: Option<&Department>,
        day: NaiveDate,
        t: &Messages,
    ) -> Result<CopyId, Refusal> {
        let (title, mut all, policy) = (self.title(db, record)?, of_record(db, self, record)?, self.library.policy());
        all.sort_by_key(|volume| (years_of(volume.copy.year()).next(), volume.plan.starts_on));
        let department = department.or(policy.departments.first());
        let is_there = |it: &&Volume| policy.department_at(it.copy.holding.facts.location.as_deref()) == department;
        let planned = || {
            all.iter().filter(|it| {
                !it.plan.pattern.is_empty()
                    && it.plan.starts_on.is_none_or(|start| start <= day || start.year() == day.year())
            })
        };
        let carried = planned().rfind(is_there).or(planned().next_back()).and_then(|it| it.plan.carried_to(t, day));
        let plan = carried.map_or_else(|| Plan::usual(t, &title, all.last(), day), Ok)?;
        let forecast = plan.forecast(t)?;
        for known in all.iter().filter(is_there).filter(|it| it.is_open() && it.copy.year() == forecast.year) {
            if (known.plan.pattern.is_empty() || known.plan == plan) && !is_acquired(db, known.copy.id)? {
                let mut known = known.clone();
                return known.follow(db, self, &plan, t, Action::PatternSaved).map(|()| known.copy.id);
            }
        }
        let like =
            all.iter().rfind(is_there).map_or_else(|| Volume::bare_field(department), |it| successor_of(&it.copy));
        let mut volume = Volume::open(db, self, record, &like)?;
        volume.follow(db, self, &plan, t, Action::PatternSaved).map(|()| volume.copy.id)
    }

    /// Of its pattern's issues, a volume then expects those within these days. Under the lock.
    pub fn expect_between(
        &self,
        db: &mut Connection,
        id: CopyId,
        days: RangeInclusive<NaiveDate>,
        t: &Messages,
    ) -> Result<(), Refusal> {
        let mut volume = Volume { is_closed: false, ..Volume::load(db, self, id)? };
        if !volume.plan.pattern.is_empty() {
            volume.take_issues(volume.plan.forecast(t)?.issues);
        }
        volume.issues.retain(|it| it.state != State::Expected || it.expected_on.is_none_or(|day| days.contains(&day)));
        let field = volume.copy.field.clone();
        volume.save(db, self, (Action::PatternSaved, &format!("{} … {}", days.start(), days.end())), field)
    }
}
