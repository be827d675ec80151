//! The pattern editor, with the issues that it would give.

use askama::Template;
use chrono::{Datelike, NaiveDate};

use super::pattern_form::{self, BASES, CHRONOLOGIES, LEVELS, MAX_EXCEPTIONS};
use super::ticked_volumes;
use crate::catalogue::{Title, records};
use crate::db::{Connection, CopyId};
use crate::holdings::Refusal;
use crate::rules::patterns::{Frequency, Pattern, WEEKDAYS};
use crate::rules::{Calendar, Department, years_of};
use crate::serials::{self, Plan, State, Volume};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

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
    taking: Vec<Control>,
    /// Each a field's name, its value and its label.
    targets: Vec<(String, String, String)>,
    preview: Result<Preview, String>,
}

struct Preview {
    heading: String,
    issues: Vec<(String, String)>,
    next: Option<String>,
    written: String,
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    volumes: Vec<Volume>,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let title = staff.title(db, request.record_id()?)?;
        let mut volumes = serials::of_record(db, &staff.keeper, title.id)?;
        volumes.sort_by_key(|volume| (years_of(volume.copy.year()).next(), volume.copy.id));
        Ok(Self { staff, title, volumes })
    }

    /// From the volume that the address names or the latest, and from 110b and 207a.
    fn filled(&self) -> Form {
        let (t, mut form) = (self.staff.t, Form::default());
        let named = self.staff.chosen().first().and_then(|id| self.volumes.iter().find(|it| it.copy.id == *id));
        let model = named.or(self.volumes.iter().rfind(|it| it.is_open()));
        let year =
            model.and_then(|it| years_of(it.copy.year()).next()).map_or(self.staff.keeper.today.year(), i32::from);
        let day = NaiveDate::from_ymd_opt(year, 1, 1).unwrap_or_default();
        let own = model.map(|it| it.plan.clone()).filter(|plan| !plan.pattern.is_empty());
        let carried = || self.volumes.iter().rfind(|it| !it.plan.pattern.is_empty())?.plan.carried_to(t, day);
        let plan = own.or_else(carried).or_else(|| {
            Plan::usual(t, &self.title, model.or(self.volumes.last()).map(|volume| &volume.copy), day).ok()
        });
        if let Some((plan, (pattern, first))) = plan.as_ref().and_then(|plan| Some((plan, plan.read().ok()?))) {
            pattern_form::fill(&mut form, &pattern);
            LEVELS.chars().for_each(|code| form.set(format!("first-{code}"), first.number(code).unwrap_or_default()));
            form.set("starts_on", first.date());
            form.set("note", &plan.note);
            if plan.grace_days != pattern.frequency.usual_grace() {
                form.set("grace_days", plan.grace_days);
            }
        }
        for (index, volume) in self.volumes.iter().enumerate() {
            let is_alike =
                |model: &Volume| volume.is_open() && (&model.plan, model.name()) == (&volume.plan, volume.name());
            form.switch(format!("volume-{index}"), model.is_some_and(is_alike));
        }
        form.switch("department-0", model.is_none());
        form
    }

    /// `None` stands for a library without departments.
    fn departments(&self) -> Vec<Option<&'a Department>> {
        let all = &self.staff.keeper.library.policy().departments;
        let located = all.iter().enumerate().filter(|(index, it)| *index == 0 || !it.locations.is_empty());
        located.map(|(_, it)| Some(it)).chain(all.is_empty().then_some(None)).collect()
    }

    fn preview(&self, form: &Form) -> Result<Preview, Refusal> {
        let (t, plan) = (self.staff.t, pattern_form::plan(form)?);
        let forecast = plan.forecast(t)?;
        let next = forecast.next.as_ref().and_then(|next| next.forecast(t).ok());
        let heading = |volume: &str, year: &str| format!("{} ({year})", volume.replace('\\', " ")).trim().to_owned();
        let date = |day: Option<NaiveDate>| day.map(|day| t.date(day)).unwrap_or_default();
        Ok(Preview {
            heading: heading(&forecast.volume, &forecast.year),
            next: next.and_then(|it| {
                Some(format!("{}, {} {}", heading(&it.volume, &it.year), it.caption, it.issues.first()?.label))
            }),
            issues: forecast.issues.into_iter().map(|issue| (issue.label, date(issue.expected_on))).collect(),
            written: plan.pattern,
        })
    }

    fn level(&self, code: char) -> Vec<Control> {
        let t = self.staff.t;
        let captions = t.get("captions").split(", ");
        let mut controls = vec![
            Control::new(
                format!("caption-{code}"),
                t.with("pattern-caption", "level", (code as u8 - b'a' + 1).to_string()),
                Kind::suggesting(captions),
            ),
            Control::text(format!("first-{code}"), t.get("pattern-first")),
        ];
        if !"ag".contains(code) {
            let continuity = ["r", "c"].map(|it| (it, t.get(format!("continuity-{it}"))));
            controls.push(Control::text(format!("units-{code}"), t.get("pattern-units")));
            controls.push(Control::select(format!("continuity-{code}"), t.get("pattern-continuity"), continuity));
        }
        controls
    }

    fn exception(&self, row: usize) -> Vec<Control> {
        let t = self.staff.t;
        vec![
            Control::select(
                format!("effect-{row}"),
                t.get("pattern-effect"),
                ["c", "o", "p"].map(|it| (it, t.get(format!("effect-{it}")))),
            ),
            Control::select(
                format!("basis-{row}"),
                t.get("pattern-basis"),
                BASES.map(|it| (it, t.get(format!("basis-{it}")))),
            ),
            Control::text(format!("codes-{row}"), t.get("pattern-codes")),
        ]
    }

    fn render(&self, db: &mut Connection, form: Form) -> Result<String, HttpError> {
        let (staff, t) = (&self.staff, self.staff.t);
        let used = |start: &str, count: usize| {
            (0..count).rfind(|&at| form.is_on(format!("{start}{at}"))).map_or(0, |at| at + 1)
        };
        let levels = LEVELS.chars().filter(|&code| code < 'd' || form.is_on(format!("caption-{code}")));
        let frequencies = Frequency::CODED.map(|(_, code, _)| (code, t.get(format!("frequency-{code}"))));
        let models = serials::latest_patterns(db, staff.library.id)?;
        let titles = records::titles(db, &Vec::from_iter(models.iter().map(|it| it.record)))?;
        let mut models = Vec::from_iter(
            models.iter().zip(titles).map(|(model, title)| (model.volume.to_string(), title.description.title)),
        );
        models.sort_by_cached_key(|(_, title)| t.language.alphabet().key(title));
        let volumes =
            self.volumes.iter().enumerate().filter(|(_, it)| it.is_open()).rev().take(30).map(|(index, it)| {
                let held = it.issues.iter().filter(|issue| issue.state == State::Held).count();
                let label =
                    format!("{} {} ({})", it.name(), staff.department_of(&it.copy), t.count("issues-held", held));
                (format!("volume-{index}"), it.copy.id.to_string(), label)
            });
        let departments = self.departments().into_iter().enumerate().map(|(index, department)| {
            let name = department.map_or(&staff.keeper.library.profile.name, |it| &it.name);
            (format!("department-{index}"), "on".to_owned(), t.with("pattern-new-volume", "department", name))
        });
        let preview = match self.preview(&form) {
            Ok(preview) => Ok(preview),
            Err(Refusal::Because(_, cause)) => Err(t.message(&cause)),
            Err(Refusal::Failed(error)) => return Err(error.into()),
        };
        let weekday = |(code, name): (&str, &str)| Control::new(code, t.get(format!("weekday-{name}")), Kind::Switch);
        let (layout, head) = staff.head_of(&self.title, "pattern");
        let page = PatternPage {
            t,
            layout,
            head,
            timing: vec![
                Control::select("frequency", t.get("record-frequency"), frequencies),
                Control::new("starts_on", t.get("pattern-starts"), Kind::Date),
                Control::select(
                    "chronology",
                    t.get("pattern-chronology"),
                    CHRONOLOGIES.map(|it| (it.0, t.get(format!("chronology-{}", it.0)))),
                ),
                Control::text("change", t.get("pattern-change")).hint(t.get("pattern-change-advice")),
            ],
            levels: levels.map(|code| self.level(code)).collect(),
            weekdays: WEEKDAYS.into_iter().zip(Calendar::WEEKDAYS).map(weekday).collect(),
            exceptions: (0..(used("codes-", MAX_EXCEPTIONS) + 2).min(MAX_EXCEPTIONS))
                .map(|row| self.exception(row))
                .collect(),
            others: vec![
                Control::text("grace_days", t.get("pattern-grace")).hint(t.get("pattern-grace-advice")),
                Control::text("note", t.get("subfield-n")),
            ],
            taking: vec![
                Control::select(
                    "model",
                    t.get("pattern-model"),
                    [(String::new(), "–".to_owned())].into_iter().chain(models),
                ),
                Control::text("pasted", t.get("pattern-pasted")),
            ],
            targets: volumes.chain(departments).collect(),
            preview,
            form,
        };
        Ok(page.render()?)
    }

    /// Fills the form from another title's pattern, or from a field 853.
    fn take(&self, db: &mut Connection, form: &mut Form) -> Result<(), Refusal> {
        let text = match form.value("model").parse() {
            Ok(id) if !form.is_on("pasted") => {
                serials::find_volume(db, self.staff.library.id, CopyId(id))?.plan.pattern
            }
            _ => form.trimmed("pasted"),
        };
        pattern_form::fill(form, &Pattern::parse(&text).map_err(|cause| Refusal::of("pasted", cause))?);
        ["model", "pasted"].into_iter().for_each(|name| form.set(name, ""));
        Ok(())
    }

    fn save(&self, db: &mut Connection, form: &Form) -> Result<(), Refusal> {
        let (plan, all) = (pattern_form::plan(form)?, self.departments().into_iter().enumerate());
        let departments =
            Vec::from_iter(all.filter(|(index, _)| form.is_on(format!("department-{index}"))).map(|it| it.1));
        let ids = ticked_volumes(form);
        self.staff.write(db, |tx| {
            crate::serials::save_plan(
                tx,
                self.title.id,
                &plan,
                &serials::PlanTargets { volumes: ids, new_in: departments },
                self.staff.t,
            )
        })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    editor.render(db, editor.filled())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (editor, mut form) = (Editor::open(request, scope, db)?, request.sent());
    let (staff, is_saving) = (&editor.staff, !form.is_on("preview") && !form.is_on("take"));
    let outcome = match () {
        () if is_saving => editor.save(db, &form),
        () if form.is_on("take") => editor.take(db, &mut form),
        () => Ok(()),
    };
    match staff.noted(&mut form, outcome)? {
        Some(()) if is_saving => Ok(Reply::done(staff.path(format!("/serials/{}", editor.title.id)), "pattern")),
        Some(()) => Ok(Reply::page(editor.render(db, form)?)),
        None => Ok(Reply::invalid(editor.render(db, form)?)),
    }
}
