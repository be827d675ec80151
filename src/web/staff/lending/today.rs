//! The day's work at a glance, and a chart of recent loans.

use askama::Template;

use crate::availability::reservations;
use crate::circulation::worklists::Worklist;
use crate::db::Connection;
use crate::mail::notices;
use crate::statistics::daily;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

const CHART_DAYS: u16 = 28;
const CHART_HEIGHT: i64 = 100;

#[derive(Template)]
#[template(path = "staff/lending/today.html")]
struct TodayPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    desk: String,
    tiles: Vec<Tile>,
    days: Vec<Bar>,
    /// The count that the top of the chart stands for.
    top: i64,
}

struct Tile {
    name: &'static str,
    link: Link,
    count: usize,
}

struct Bar {
    date: String,
    loans: i64,
    returns: i64,
}

impl TodayPage<'_> {
    fn height(&self, count: &i64) -> i64 {
        count * CHART_HEIGHT / self.top
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?.id;
    let today = clock::today();
    let mut tiles = Vec::new();
    for list in Worklist::ALL {
        let name = list.name();
        let link = Link::new(t.get(format!("work-{name}")), scope.path(&format!("/work/{name}")));
        tiles.push(Tile { name, link, count: list.count(db, library, today)? });
    }
    for (name, only_unfillable) in [("waiting", false), ("unfillable", true)] {
        let link = Link::new(t.get(format!("work-{name}")), scope.path(&format!("/work/{name}")));
        let (_, count) = reservations::waiting(db, library, only_unfillable, 0, 0)?;
        tiles.push(Tile { name, link, count });
    }
    tiles.push(Tile {
        name: "notices",
        link: Link::new(t.get("notices-to-print"), scope.path("/notices")),
        count: notices::count_letters_to_print(db, library, request.app.mailer.is_some())?,
    });
    let days = daily::counts(db, library, today, CHART_DAYS)?;
    let highest = days.iter().map(|day| day.loans.max(day.returns)).max().unwrap_or(0);
    let page = TodayPage {
        t,
        layout: Layout::new(request, scope, t.get("today")),
        desk: scope.path("/desk"),
        tiles,
        days: days.iter().map(|day| Bar { date: t.date(day.date), loans: day.loans, returns: day.returns }).collect(),
        top: (highest / 10 + 1) * 10,
    };
    Ok(page.render()?)
}
