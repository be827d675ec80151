//! The pattern editor, with the issues that it would give.

use std::collections::{BTreeMap, HashMap};

use askama::Template;
use chrono::{Datelike, NaiveDate};
use serde::Deserialize;

use super::ticked::ticked_volumes;
use super::{pattern_controls, pattern_form};
use crate::catalogue::{Title, records};
use crate::db::{Connection, CopyId};
use crate::holdings::Refusal;
use crate::rules::Department;
use crate::rules::patterns::Pattern;
use crate::serials::{self, Forecast, Issue, IssueState, Plan, PlanTargets, Volume};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::Control;
use crate::web::views::layout::Layout;

/// Of the open volumes, only the latest are offered.
const MAX_VOLUMES_OFFERED: usize = 30;

#[derive(Template)]
#[template(path = "staff/serials/pattern.html")]
struct PatternPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    timing: Vec<Control>,
    levels: Vec<Vec<Control>>,
    weekdays: Vec<Control>,
    exceptions: Vec<Vec<Control>>,
    others: Vec<Control>,
    /// For taking over another title's pattern, or a pasted one.
    taking: Vec<Control>,
    targets: Vec<TargetChoice>,
    /// The error says why the form gives no pattern.
    preview: Result<Preview, String>,
}

/// A checkbox for a volume that may get the pattern, or for a new one in a department.
struct TargetChoice {
    name: String,
    value: String,
    label: String,
}

struct Preview {
    heading: String,
    issues: Vec<PreviewIssue>,
    /// The first issue of the following volume.
    next: Option<String>,
    /// The pattern as a field 853.
    written: String,
}

struct PreviewIssue {
    label: String,
    date: String,
}

/// The pattern's own fields are read by [`pattern_form::read_plan`].
#[derive(Default, Deserialize)]
#[serde(default)]
struct PatternForm {
    #[serde(deserialize_with = "checkbox")]
    preview: bool,
    /// Fills the form from `pasted` or `model`.
    #[serde(deserialize_with = "checkbox")]
    take: bool,
    /// A field 853.
    pasted: String,
    /// The id of another title's volume.
    model: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    editor.render(db, editor.filled_form())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let staff = &editor.staff;
    let sent: PatternForm = request.read_form()?;
    let mut form = request.sent();
    if sent.take {
        let Some(pattern) = staff.or_form_error(&mut form, editor.taken_pattern(db, &sent))? else {
            return Ok(Reply::invalid(editor.render(db, form)?));
        };
        pattern_form::fill_pattern(&mut form, &pattern);
        form.set("model", "");
        form.set("pasted", "");
    }
    if sent.take || sent.preview {
        return Ok(Reply::page(editor.render(db, form)?));
    }
    let outcome = editor.save(db, &form);
    match staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(staff.path(format!("/serials/{}", editor.title.id)), "pattern")),
        None => Ok(Reply::invalid(editor.render(db, form)?)),
    }
}

fn plans(volumes: &[Volume]) -> BTreeMap<CopyId, &Plan> {
    volumes.iter().map(|volume| (volume.copy.id, &volume.plan)).collect()
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    /// The oldest first.
    volumes: Vec<Volume>,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let title = staff.title(db, request.record_id()?)?;
        let mut volumes = serials::volumes_of_record(db, staff.library.id, title.id)?;
        volumes.sort_by_key(|volume| (volume.first_year(), volume.copy.id));
        Ok(Self { staff, title, volumes })
    }

    /// Starts from the volume that the address names, or else the latest open one, and ticks the volumes like it.
    fn filled_form(&self) -> Form {
        let mut form = Form::default();
        let named = self.staff.chosen().first().and_then(|&id| self.volumes.iter().find(|volume| volume.copy.id == id));
        let model = named.or(self.volumes.iter().rfind(|volume| volume.is_open()));
        if let Some(plan) = self.suggested_plan(model) {
            pattern_form::fill_plan(&mut form, &plan);
        }
        for (index, volume) in self.volumes.iter().enumerate() {
            let is_like_model = model.is_some_and(|model| model.plan == volume.plan && model.name() == volume.name());
            form.switch(format!("volume-{index}"), is_like_model && volume.is_open());
        }
        form.switch("department-0", model.is_none());
        form.begin_from(&plans(&self.volumes));
        form
    }

    /// The model's own plan, or the title's latest carried on to the model's year, or a guess from the record.
    fn suggested_plan(&self, model: Option<&Volume>) -> Option<Plan> {
        let t = self.staff.t;
        if let Some(model) = model.filter(|volume| volume.plan.has_pattern()) {
            return Some(model.plan.clone());
        }
        let year = model.and_then(Volume::first_year).map_or(self.staff.today.year(), i32::from);
        let day = NaiveDate::from_ymd_opt(year, 1, 1).unwrap_or_default();
        let latest = self.volumes.iter().rfind(|volume| volume.plan.has_pattern());
        let model_copy = model.or(self.volumes.last()).map(|volume| &volume.copy);
        latest
            .and_then(|volume| volume.plan.carried_to(t, day))
            .or_else(|| Plan::usual(t, &self.title, model_copy, day).ok())
    }

    /// Those that can have a volume: the first, and those with a location. `None` stands for a library without any.
    fn departments(&self) -> Vec<Option<&'a Department>> {
        let Some((first, others)) = self.staff.library.policy().departments.split_first() else { return vec![None] };
        let located = others.iter().filter(|department| !department.locations.is_empty());
        [first].into_iter().chain(located).map(Some).collect()
    }

    fn taken_pattern(&self, db: &mut Connection, sent: &PatternForm) -> Result<Pattern, Refusal> {
        let text = match sent.model.parse() {
            Ok(id) if sent.pasted.is_empty() => {
                serials::find_volume(db, self.staff.library.id, CopyId(id))?.plan.pattern
            }
            _ => sent.pasted.trim().to_owned(),
        };
        Pattern::parse(&text).map_err(|cause| Refusal::of("pasted", cause))
    }

    fn save(&self, db: &mut Connection, form: &Form) -> Result<(), Refusal> {
        let plan = pattern_form::read_plan(form)?;
        let mut targets = PlanTargets { volumes: ticked_volumes(form), new_in: Vec::new() };
        for (index, department) in self.departments().into_iter().enumerate() {
            if form.is_on(format!("department-{index}")) {
                targets.new_in.push(department);
            }
        }
        self.staff.write(db, |tx| {
            self.staff.check_version(&plans(&serials::volumes_of_record(tx.db, tx.library.id, self.title.id)?))?;
            serials::save_plan(tx, self.title.id, &plan, &targets, self.staff.t)
        })
    }

    fn render(&self, db: &mut Connection, form: Form) -> Result<String, HttpError> {
        let t = self.staff.t;
        let preview = match preview(t, &form) {
            Ok(preview) => Ok(preview),
            Err(Refusal::Because(_, cause)) => Err(t.message(&cause)),
            Err(Refusal::Failed(error)) => return Err(error.into()),
        };
        let (layout, head) = self.staff.head_of(&self.title, "pattern");
        let page = PatternPage {
            t,
            layout,
            head,
            timing: pattern_controls::timing(t),
            levels: pattern_controls::levels(t, &form),
            weekdays: pattern_controls::weekdays(t),
            exceptions: pattern_controls::exceptions(t, &form),
            others: pattern_controls::others(t),
            taking: vec![self.model_control(db)?, Control::text("pasted", t.get("pattern-pasted"))],
            targets: self.targets(),
            preview,
            form,
        };
        Ok(page.render()?)
    }

    /// A list of the library's titles that have a pattern.
    fn model_control(&self, db: &mut Connection) -> Result<Control, HttpError> {
        let t = self.staff.t;
        let models = serials::latest_patterns(db, self.staff.library.id)?;
        let record_ids: Vec<_> = models.iter().map(|model| model.record).collect();
        let titles: HashMap<_, _> =
            records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title.description.title)).collect();
        let mut options: Vec<_> = models
            .iter()
            .filter_map(|model| Some((model.volume.to_string(), titles.get(&model.record)?.as_str())))
            .collect();
        options.sort_by_cached_key(|(_, title)| t.language.alphabet().key(title));
        options.insert(0, (String::new(), "–"));
        Ok(Control::select("model", t.get("pattern-model"), options))
    }

    fn targets(&self) -> Vec<TargetChoice> {
        let staff = &self.staff;
        let mut targets = Vec::new();
        let open = self.volumes.iter().enumerate().filter(|(_, volume)| volume.is_open());
        for (index, volume) in open.rev().take(MAX_VOLUMES_OFFERED) {
            let held = volume.issues.iter().filter(|issue| issue.state == IssueState::Held).count();
            let department = staff.department_of(&volume.copy);
            targets.push(TargetChoice {
                name: format!("volume-{index}"),
                value: volume.copy.id.to_string(),
                label: format!("{} {department} ({})", volume.name(), staff.t.count("issues-held", held)),
            });
        }
        for (index, department) in self.departments().into_iter().enumerate() {
            let place = department.map_or(&staff.library.profile.name, |department| &department.name);
            targets.push(TargetChoice {
                name: format!("department-{index}"),
                value: "on".to_owned(),
                label: staff.t.with("pattern-new-volume", "department", place),
            });
        }
        targets
    }
}

fn preview(t: &Messages, form: &Form) -> Result<Preview, Refusal> {
    let plan = pattern_form::read_plan(form)?;
    let forecast = plan.forecast(t)?;
    let heading =
        |forecast: &Forecast| format!("{} ({})", forecast.volume.replace('\\', " "), forecast.year).trim().to_owned();
    let first_issue =
        |next: Forecast| Some(format!("{}, {} {}", heading(&next), next.caption, next.issues.first()?.label));
    let row = |issue: &Issue| PreviewIssue {
        label: issue.label.clone(),
        date: issue.expected_on.map(|day| t.date(day)).unwrap_or_default(),
    };
    Ok(Preview {
        heading: heading(&forecast),
        issues: forecast.issues.iter().map(row).collect(),
        next: forecast.next.and_then(|next| next.forecast(t).ok()).and_then(first_issue),
        written: plan.pattern,
    })
}
