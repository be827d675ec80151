//! The day's work at a glance, and a chart of recent loans.

use askama::Template;

use crate::circulation::worklists::Worklist;
use crate::circulation::{Agent, Desk, activity, notices};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

const DAYS: u16 = 28;
const CHART_HEIGHT: i64 = 100;

#[derive(Template)]
#[template(path = "staff/lending/today.html")]
struct Today<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    desk: String,
    tiles: Vec<(&'static str, Link, usize)>,
    days: Vec<Bar>,
    /// What the top of the chart stands for.
    top: i64,
}

struct Bar {
    date: String,
    loans: i64,
    returns: i64,
}

impl Today<'_> {
    fn height(&self, count: &i64) -> i64 {
        count * CHART_HEIGHT / self.top
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, desk) = (request.messages(), Desk::new(scope.own_library()?, Agent::Librarian));
    let mut tiles = Vec::new();
    for list in Worklist::ALL {
        let link = Link::new(t.get(format!("work-{}", list.name())), scope.path(&format!("/work/{}", list.name())));
        tiles.push((list.name(), link, list.units(db, &desk)?.len()));
    }
    let letters = notices::letters_to_print(db, desk.library.id, request.app.mailer.is_some())?;
    tiles.push(("notices", Link::new(t.get("notices-to-print"), scope.path("/notices")), letters));
    let days = activity::days(db, desk.library.id, desk.today, DAYS)?;
    let most = days.iter().map(|day| day.loans.max(day.returns)).max().unwrap_or(0);
    let page = Today {
        t,
        layout: Layout::new(request, scope, t.get("today")),
        desk: scope.path("/desk"),
        tiles,
        days: days.iter().map(|day| Bar { date: t.date(day.date), loans: day.loans, returns: day.returns }).collect(),
        top: (most / 10 + 1) * 10,
    };
    Ok(page.render()?)
}
