//! Gives volumes a pattern and the issues that it predicts; closes a volume and opens the next.

use chrono::NaiveDate;
use diesel::prelude::*;

use super::{Issue, State, Volume, of_record};
use crate::audit::Action;
use crate::db::schema::{copies, volumes};
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{CallNumber, Copy, Edit, Keeper, Refusal, duplicate_of};
use crate::rules::patterns::{self, Pattern};
use crate::rules::{Department, Held, Q, Statement, years_of};
use crate::support::i18n::Messages;
use crate::support::message::{Message, message};

/// A volume's pattern. Volumes that share one have equal plans.
#[derive(Clone, Debug, Default, PartialEq, Eq, Queryable, Selectable, Insertable)]
#[diesel(table_name = volumes, treat_none_as_default_value = false)]
pub struct Plan {
    pub pattern: String,
    pub first_issue: String,
    pub starts_on: Option<NaiveDate>,
    pub grace_days: i64,
    pub note: String,
}

/// What a plan predicts for one volume.
pub struct Forecast {
    /// Subfields j and k, and the caption of m.
    pub volume: String,
    pub year: String,
    pub caption: String,
    pub issues: Vec<Issue>,
    pub next: Option<Plan>,
}

impl Plan {
    pub fn read(&self) -> Result<(Pattern, patterns::Issue), Message> {
        let pattern = Pattern::parse(&self.pattern)?;
        let first = pattern.issue(&self.first_issue, self.starts_on)?;
        Ok((pattern, first))
    }

    pub fn forecast(&self, t: &Messages) -> Result<Forecast, Message> {
        let (pattern, first) = self.read()?;
        let (predicted, next) = pattern.volume(&first);
        let seasons = [21, 22, 23, 24].map(|season| t.get(format!("season-{season}")));
        let mut issues: Vec<Issue> = Vec::new();
        for each in &predicted {
            let label = Held::new(&pattern.label(each, seasons)).key();
            if !Statement::is_one_issue(&label) || issues.iter().any(|known| known.label == label) {
                return Err(message!("pattern-labels", label = label));
            }
            let expected_on = pattern.is_dated().then(|| each.date());
            issues.push(Issue { is_predicted: true, expected_on, ..Issue::new(label, State::Expected) });
        }
        let next =
            next.map(|it| Self { first_issue: pattern.written(&it), starts_on: Some(it.date()), ..self.clone() });
        let (volume, year) = (pattern.volume_of(&first), pattern.years_of(&predicted));
        Ok(Forecast { volume, year, caption: pattern.issue_caption().to_owned(), issues, next })
    }

    /// The latest of each of a library's titles, to copy from.
    pub fn of_library(db: &mut Connection, keeper: &Keeper<'_>) -> anyhow::Result<Vec<(RecordId, CopyId)>> {
        let own = volumes::table
            .inner_join(copies::table.on(copies::id.eq(volumes::copy_id)))
            .filter(copies::library_id.eq(keeper.library.id).and(copies::deleted_at.is_null()))
            .filter(volumes::pattern.ne(""));
        let in_order = own.order((copies::record_id, copies::id.desc()));
        let mut found: Vec<(RecordId, CopyId)> = in_order.select((copies::record_id, copies::id)).load(db)?;
        found.dedup_by_key(|it| it.0);
        Ok(found)
    }
}

impl Volume {
    /// What has happened to an issue stays with it; only issues that were merely expected may go.
    pub(super) fn take_issues(&mut self, issues: Vec<Issue>) {
        let (earlier, mut next) = (std::mem::replace(&mut self.issues, issues), 0);
        for issue in earlier {
            match self.index_of(&issue.label) {
                Some(at) => {
                    self.issues[at] = Issue { is_predicted: true, expected_on: self.issues[at].expected_on, ..issue };
                    next = at + 1;
                }
                None if [State::Expected, State::Combined].contains(&issue.state)
                    && issue.is_predicted
                    && issue.claims.is_empty()
                    && issue.note.is_empty() => {}
                None => {
                    self.issues.insert(next, Issue { is_predicted: false, ..issue });
                    next += 1;
                }
            }
        }
    }

    pub(super) fn bare_field(department: Option<&Department>) -> FieldBuf {
        let location = department.and_then(|it| it.locations.first()).map_or("", String::as_str);
        FieldBuf::new("997", "01", [('d', CallNumber("").with('l', location).as_str())])
    }

    pub(super) fn follow(
        &mut self,
        db: &mut Connection,
        keeper: &Keeper<'_>,
        plan: &Plan,
        t: &Messages,
        action: Action,
    ) -> Result<(), Refusal> {
        let Forecast { volume, year, caption, issues, .. } = plan.forecast(t)?;
        let has_none = self.statement.as_ref().is_some_and(|statement| statement.held.is_empty());
        let own_years = Vec::from_iter(years_of(self.copy.value('k').unwrap_or_default()));
        if !has_none && !own_years.is_empty() && years_of(&year).all(|year| !own_years.contains(&year)) {
            return Err(message!("pattern-other-year", volume = self.name(), year = year).into());
        }
        let is_renumbered = self.plan.forecast(t).is_ok_and(|was| self.copy.value('j') == Some(&was.volume));
        self.take_issues(issues);
        self.plan = plan.clone();
        if let Some(statement) = self.statement.as_mut().filter(|it| has_none || it.caption.is_empty()) {
            statement.caption = caption;
        }
        let mut field = self.field(None);
        for (code, value) in [('j', volume), ('k', year)] {
            if !value.is_empty() && (has_none || self.copy.value(code).is_none() || code == 'j' && is_renumbered) {
                field = field.with_one(code, value);
            }
        }
        self.save(db, keeper, (action, &plan.pattern), field)
    }

    /// Until its first issue comes, readers see it as on order.
    pub(super) fn open(
        db: &mut Connection,
        keeper: &Keeper<'_>,
        record: RecordId,
        like: &FieldBuf,
    ) -> Result<Self, Refusal> {
        let field = like.with_first_indicator('0').with_one('q', Q::ON_ORDER.code());
        let added = keeper.store(db, Action::VolumeOpened, vec![Edit::add(record, field)])?;
        Ok(Self::of_copies(db, added)?.pop().ok_or_else(|| message!("missing-copy"))?)
    }
}

/// What a later volume takes over: not its issues, notes, invoice or price.
pub(super) fn successor_of(copy: &Copy) -> FieldBuf {
    "mnxyz0137".chars().fold(duplicate_of(copy), |field, code| field.with_one(code, ""))
}

/// `Letn.\5` becomes `Letn.\6`, and `1995/96` becomes `1996/97`.
fn counted_on(text: &str) -> String {
    let runs = text.as_bytes().chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit());
    let next = |run: &[u8]| {
        let (text, digits) = (String::from_utf8_lossy(run), run.len());
        text.parse::<u32>().map_or(text.to_string(), |number| format!("{:0digits$}", u64::from(number) + 1))
    };
    runs.map(next).collect::<String>().replace("99/100", "99/00")
}

impl Keeper<'_> {
    /// Gives a pattern to these volumes, and to a new one in each of these departments; `None` is a library without any.
    pub fn save_plan(
        &self,
        db: &mut Connection,
        record: RecordId,
        plan: &Plan,
        (ids, departments): (&[CopyId], &[Option<&Department>]),
        t: &Messages,
    ) -> Result<(), Refusal> {
        if ids.is_empty() && departments.is_empty() {
            return Err(message!("pattern-no-volume").into());
        }
        db.change_catalogue(|db| {
            let (all, policy, year) = (of_record(db, self, record)?, self.library.policy(), plan.forecast(t)?);
            let mut chosen = Vec::new();
            for id in ids {
                chosen.push(all.iter().find(|it| it.copy.id == *id).cloned().ok_or_else(|| message!("missing-copy"))?);
            }
            for &department in departments {
                let is_there =
                    |it: &&Volume| policy.department_at(it.copy.holding.facts.location.as_deref()) == department;
                let like = all
                    .iter()
                    .rfind(is_there)
                    .map_or_else(|| Volume::bare_field(department), |it| successor_of(&it.copy));
                let like = like.with_one('j', &year.volume).with_one('k', &year.year);
                if all.iter().filter(is_there).any(|it| it.plan == *plan) {
                    return Err(message!("volume-exists", volume = year.year).into());
                }
                chosen.push(Volume::open(db, self, record, &like)?);
            }
            chosen.iter_mut().try_for_each(|volume| volume.follow(db, self, plan, t, Action::PatternSaved))
        })
    }

    /// Opens the volume that follows each of these, with its pattern; and closes them, if that is wanted.
    pub fn open_next(&self, db: &mut Connection, ids: &[CopyId], closes: bool, t: &Messages) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let Some(&first) = ids.first() else { return Err(message!("copies-none-chosen").into()) };
            let record = self.copy(db, first)?.record_id;
            let known = of_record(db, self, record)?;
            for &id in ids {
                let volume = Volume::load(db, self, id)?;
                let forecast = |plan: &Plan| (!plan.pattern.is_empty()).then(|| plan.forecast(t)).transpose();
                let plan = forecast(&volume.plan)?.and_then(|it| it.next);
                let [j, k] = match plan.as_ref().map(forecast).transpose()?.flatten() {
                    Some(next) => [next.volume, next.year],
                    None => ['j', 'k'].map(|code| counted_on(volume.copy.value(code).unwrap_or_default())),
                };
                let like = successor_of(&volume.copy).with_one('j', j).with_one('k', k);
                let is_same = |it: &&Volume| {
                    let is_alike = "djk".chars().all(|code| it.copy.value(code) == like.as_field().value(code));
                    is_alike
                        && it.copy.id != id
                        && plan.as_ref().is_none_or(|plan| it.plan.first_issue == plan.first_issue)
                };
                // Two subscriptions of one department have two volumes a year.
                let is_twin = |it: &&Volume| "djk".chars().all(|code| it.copy.value(code) == volume.copy.value(code));
                if let Some(next) =
                    known.iter().filter(is_same).nth(known.iter().filter(is_twin).count().saturating_sub(1))
                {
                    return Err(message!("volume-exists", volume = next.name()).into());
                }
                let caption = volume.statement.as_ref().map(|it| it.caption.clone()).unwrap_or_default();
                let like = like.with_one('m', Statement { caption, ..Statement::default() }.to_string());
                let mut next = Volume::open(db, self, volume.copy.record_id, &like)?;
                if let Some(plan) = plan {
                    next.follow(db, self, &plan, t, Action::PatternSaved)?;
                }
            }
            if closes { self.set_closed(db, ids, true) } else { Ok(()) }
        })
    }

    /// A closed volume takes no issues and raises no claims. With its title's last, the title no longer arrives.
    pub fn set_closed(&self, db: &mut Connection, ids: &[CopyId], is_closed: bool) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            for &id in ids {
                let mut volume = Volume { is_closed, ..Volume::load(db, self, id)? };
                let (record, field) = (volume.copy.record_id, volume.copy.field.clone());
                volume.save(
                    db,
                    self,
                    (if is_closed { Action::VolumeClosed } else { Action::VolumeOpened }, ""),
                    field,
                )?;
                let year = |it: &Volume| years_of(it.copy.year()).last();
                let goes_on = of_record(db, self, record)?.iter().any(|it| !it.is_closed && year(it) >= year(&volume));
                if !goes_on || !is_closed && of_record(db, self, record)?.iter().all(|it| year(it) <= year(&volume)) {
                    self.note_receipt(db, record, goes_on)?;
                }
            }
            Ok(())
        })
    }
}
