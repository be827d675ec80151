//! Every address that the server answers, each with the rule for who may use it.

use actix_web::guard::{Any, Get, Guard, Head, Not, Options, Post};
use actix_web::web::{self, Bytes, PayloadConfig, ServiceConfig};
use actix_web::{HttpRequest, Route};

use super::http::access_rule::AccessRule::{self, Anyone, Member, Staff};
use super::http::answer::{answer, refuse};
use super::http::context::RequestContext;
use super::http::error::HttpError;
use super::http::form::{Form, MAX_FORM_BYTES};
use super::http::reply::Handler::{self, Action, Page};
use super::http::reply::{HandlerOf, Reply};
use super::http::{assets, health, metrics, upload};
use super::opac::{self, search};
use super::protocols::{daia, discovery, oai, sru};
use super::staff::{self, acquisitions, holdings, lending, members, serials};
use super::{admin, api, member};
use crate::accounts::Role;

const LIBRARIAN: AccessRule = AccessRule::AtLeast(Role::Librarian);
const LIBRARY_ADMIN: AccessRule = AccessRule::AtLeast(Role::LibraryAdmin);
const ADMIN: AccessRule = AccessRule::AtLeast(Role::Admin);

#[rustfmt::skip]
pub fn configure(config: &mut ServiceConfig) {
    for api::Operation { path, is_post, role, handler, .. } in api::operations() {
        let rule = role.map_or(Anyone, AccessRule::AtLeast);
        config.route(&format!("{}{path}", api::ROOT), if is_post { post_as(api::read, rule, handler) } else { get(rule, Action(handler)) });
    }
    config
        .app_data(PayloadConfig::new(MAX_FORM_BYTES))
        .route("/static/{name}", read().to(assets::serve))
        .route("/healthz", read().to(health::alive))
        .route("/metrics", read().to(metrics::show))
        .route("/readyz", read().to(health::ready))

        .route("/", get(Anyone, Page(opac::home::union)))
        .route("/search", get(Anyone, Page(search::results::show)))
        .route("/search/advanced", get(Anyone, Action(search::form::show)))
        .route("/browse/{list}", get(Anyone, Page(search::browse::show)))
        .route("/suggest", get(Anyone, Action(search::suggest::list)))
        .route("/feed", get(Anyone, Action(search::feed::show)))
        .route("/record/{id}", get(Anyone, Page(opac::record::show)))
        .route("/lib/{code}", get(Anyone, Page(opac::home::library)))
        .route("/lib/{code}/search", get(Anyone, Page(search::results::show)))
        .route("/lib/{code}/search/advanced", get(Anyone, Action(search::form::show)))
        .route("/lib/{code}/browse/{list}", get(Anyone, Page(search::browse::show)))
        .route("/lib/{code}/suggest", get(Anyone, Action(search::suggest::list)))
        .route("/lib/{code}/feed", get(Anyone, Action(search::feed::show)))
        .route("/lib/{code}/record/{id}", get(Anyone, Page(opac::record::show)))

        .route("/lib/{code}/record/{id}/reserve", get(Member, Page(member::reserve::show)))
        .route("/lib/{code}/record/{id}/reserve", post(Member, member::reserve::submit))
        .route("/my/login", get(Anyone, Page(member::sign_in::show)))
        .route("/my/login", post(Anyone, member::sign_in::submit))
        .route("/my/logout", post(Member, member::sign_in::sign_out))
        .route("/my/forgot", get(Anyone, Page(member::password::ask)))
        .route("/my/forgot", post(Anyone, member::password::send_code))
        .route("/my/password", get(Anyone, Page(member::password::show)))
        .route("/my/password", post(Anyone, member::password::submit))
        .route("/my", get(Member, Page(member::home::show)))
        .route("/my", post(Member, member::home::submit))
        .route("/my/history", get(Member, Page(member::home::history)))
        .route("/my/lists", get(Member, Page(member::lists::show)))
        .route("/my/lists", post(Member, member::lists::submit))
        .route("/my/proposals", get(Member, Page(member::proposals::show)))
        .route("/my/proposals", post(Member, member::proposals::submit))
        .route("/my/settings", get(Member, Page(member::settings::show)))
        .route("/my/settings", post(Member, member::settings::submit))
        .route("/my/data.json", get(Member, Action(member::settings::export)))
        .route("/my/calendar/{key}.ics", get(Anyone, Action(member::calendar::feed)))

        .route("/accessibility", get(Anyone, Page(opac::accessibility::show)))
        .route("/lib/{code}/logo", get(Anyone, Action(opac::branding::logo)))
        .route("/colour.css", get(Anyone, Action(opac::branding::stylesheet)))
        .route("/setup", get(Anyone, Page(admin::setup::show)))
        .route("/setup", post(Anyone, admin::setup::submit))
        .route("/record/{id}/cite", get(Anyone, Action(opac::citation::show)))
        .route("/lib/{code}/record/{id}/cite", get(Anyone, Action(opac::citation::show)))
        .route("/opensearch.xml", get(Anyone, Action(discovery::open_search)))
        .route("/lib/{code}/opensearch.xml", get(Anyone, Action(discovery::open_search)))
        .route("/sitemap.xml", get(Anyone, Action(discovery::sitemap)))
        .route("/robots.txt", get(Anyone, Action(discovery::robots)))
        .route("/api/v1/openapi.json", get(Anyone, Action(api::openapi::show)))
        .route("/sru", get_or_post(sru::answer))
        .route("/lib/{code}/sru", get_or_post(sru::answer))
        .route("/oai", get_or_post(oai::answer))
        .route("/daia", get(Anyone, Action(daia::answer)))
        .route("/daia", by(Options(), daia::preflight))
        .route("/daia", by(Not(Options()), daia::wrong_method))
        .route("/lib/{code}/daia", get(Anyone, Action(daia::answer)))
        .route("/lib/{code}/daia", by(Options(), daia::preflight))
        .route("/lib/{code}/daia", by(Not(Options()), daia::wrong_method))

        .route("/staff/login", get(Anyone, Page(staff::sign_in::show)))
        .route("/staff/login", post(Anyone, staff::sign_in::submit))
        .route("/staff/logout", post(Staff, staff::sign_in::sign_out))
        .route("/staff", get(Staff, Action(staff::sign_in::go_home)))
        .route("/staff/account", get(Staff, Page(staff::account::show)))
        .route("/staff/account", post(Staff, staff::account::submit))

        .route("/staff/lib/{code}", get(LIBRARIAN, Page(staff::inspector::show)))
        .route("/staff/lib/{code}/today", get(LIBRARIAN, Page(lending::today::show)))
        .route("/staff/lib/{code}/work/waiting", get(LIBRARIAN, Page(lending::waiting::all)))
        .route("/staff/lib/{code}/work/unfillable", get(LIBRARIAN, Page(lending::waiting::unfillable)))
        .route("/staff/lib/{code}/queues/{id}", get(LIBRARIAN, Page(lending::queue::show)))
        .route("/staff/lib/{code}/queues/{id}", post(LIBRARIAN, lending::queue::submit))
        .route("/staff/lib/{code}/work/{list}", get(LIBRARIAN, Page(lending::worklist::show)))
        .route("/staff/lib/{code}/desk", get(LIBRARIAN, Page(lending::desk::show)))
        .route("/staff/lib/{code}/desk", post(LIBRARIAN, lending::desk::submit))
        .route("/staff/lib/{code}/slip", get(LIBRARIAN, Page(lending::slip::show)))
        .route("/staff/lib/{code}/notices", get(LIBRARIAN, Page(lending::notices::show)))
        .route("/staff/lib/{code}/notices", post(LIBRARIAN, lending::notices::submit))
        .route("/staff/lib/{code}/members", get(LIBRARIAN, Page(members::list::show)))
        .route("/staff/lib/{code}/members.csv", get(LIBRARIAN, Action(members::list::download)))
        .route("/staff/lib/{code}/members/loans", get(LIBRARIAN, Page(members::loans::show)))
        .route("/staff/lib/{code}/members/cards", get(LIBRARIAN, Page(members::printed_cards::show)))
        .route("/staff/lib/{code}/members/bulk", get(LIBRARIAN, Page(members::bulk::show)))
        .route("/staff/lib/{code}/members/bulk", post(LIBRARIAN, members::bulk::submit))
        .route("/staff/lib/{code}/members/new", get(LIBRARIAN, Page(members::edit::blank)))
        .route("/staff/lib/{code}/members/new", post(LIBRARIAN, members::edit::enrol))
        .route("/staff/lib/{code}/members/{id}", get(LIBRARIAN, Page(members::card::show)))
        .route("/staff/lib/{code}/members/{id}", post(LIBRARIAN, members::card::submit))
        .route("/staff/lib/{code}/members/{id}/edit", get(LIBRARIAN, Page(members::edit::show)))
        .route("/staff/lib/{code}/members/{id}/edit", post(LIBRARIAN, members::edit::submit))
        .route("/staff/lib/{code}/members/{id}/data.json", get(LIBRARIAN, Action(members::card::export)))
        .route("/staff/lib/{code}/groups", get(LIBRARIAN, Page(members::groups::show)))
        .route("/staff/lib/{code}/groups", post(LIBRARIAN, members::groups::submit))
        .route("/staff/lib/{code}/cash", get(LIBRARIAN, Page(members::cash::show)))
        .route("/staff/lib/{code}/receipts/{id}", get(LIBRARIAN, Page(members::receipt::show)))
        .route("/staff/lib/{code}/receipts/{id}", post(LIBRARIAN, members::receipt::submit))
        .route("/staff/lib/{code}/search", get(LIBRARIAN, Page(search::results::show)))
        .route("/staff/lib/{code}/search/advanced", get(LIBRARIAN, Action(search::form::show)))
        .route("/staff/lib/{code}/browse/{list}", get(LIBRARIAN, Page(search::browse::show)))
        .route("/staff/lib/{code}/suggest", get(LIBRARIAN, Action(search::suggest::list)))
        .route("/staff/lib/{code}/record/{id}", get(LIBRARIAN, Page(opac::record::show)))
        .route("/staff/lib/{code}/copies", get(LIBRARIAN, Page(staff::copy_list::show)))
        .route("/staff/lib/{code}/copies.csv", get(LIBRARIAN, Action(staff::copy_export::download)))
        .route("/staff/lib/{code}/settings/history", get(LIBRARIAN, Page(staff::settings::history::list)))
        .route("/staff/lib/{code}/settings/history/{id}", get(LIBRARY_ADMIN, Page(staff::settings::history::review_revert)))
        .route("/staff/lib/{code}/settings/history/{id}", post(LIBRARY_ADMIN, staff::settings::history::revert))
        .route("/staff/lib/{code}/settings/requests", get(LIBRARIAN, Page(staff::settings::requests::list)))
        .route("/staff/lib/{code}/settings/requests/{id}", get(LIBRARIAN, Page(staff::settings::requests::show)))
        .route("/staff/lib/{code}/settings/requests/{id}", post(LIBRARY_ADMIN, staff::settings::requests::submit))
        .route("/staff/lib/{code}/settings/{section}", get(LIBRARIAN, Page(staff::settings::editor::show)))
        .route("/staff/lib/{code}/settings/{section}", post(LIBRARY_ADMIN, staff::settings::editor::submit))
        .route("/staff/lib/{code}/look", get(LIBRARIAN, Page(staff::branding::show)))
        .route("/staff/lib/{code}/look", post_file(LIBRARY_ADMIN, staff::branding::MAX_LOGO_BYTES, staff::branding::submit))
        .route("/staff/lib/{code}/labels", get(LIBRARIAN, Page(admin::labels::show)))
        .route("/staff/lib/{code}/users", get(LIBRARY_ADMIN, Page(admin::users::list)))
        .route("/staff/lib/{code}/users", post(LIBRARY_ADMIN, admin::users::add))
        .route("/staff/lib/{code}/users/{id}", get(LIBRARY_ADMIN, Page(admin::users::show)))
        .route("/staff/lib/{code}/users/{id}", post(LIBRARY_ADMIN, admin::users::submit))
        .route("/staff/lib/{code}/imports", get(LIBRARY_ADMIN, Page(staff::imports::list)))
        .route("/staff/lib/{code}/imports", post_file(LIBRARY_ADMIN, upload::MAX_UPLOAD_BYTES, staff::imports::start))
        .route("/staff/lib/{code}/imports/{id}", get(LIBRARY_ADMIN, Page(staff::imports::show)))
        .route("/staff/lib/{code}/imports/{id}", post(LIBRARY_ADMIN, staff::imports::cancel))
        .route("/staff/lib/{code}/imports/{id}/rejects", get(LIBRARY_ADMIN, Action(staff::imports::rejects)))
        .route("/staff/lib/{code}/audit", get(LIBRARY_ADMIN, Page(admin::audit::show)))

        .route("/staff/lib/{code}/holdings", get(LIBRARIAN, Action(holdings::find::show)))
        .route("/staff/lib/{code}/holdings/{id}", get(LIBRARIAN, Page(holdings::title::show)))
        .route("/staff/lib/{code}/holdings/{id}", post(LIBRARIAN, holdings::title::submit))
        .route("/staff/lib/{code}/holdings/{id}/new", get(LIBRARIAN, Page(holdings::copy::show)))
        .route("/staff/lib/{code}/holdings/{id}/new", post(LIBRARIAN, holdings::copy::submit))
        .route("/staff/lib/{code}/holdings/{id}/accession", get(LIBRARIAN, Page(holdings::accession::show)))
        .route("/staff/lib/{code}/holdings/{id}/accession", post(LIBRARIAN, holdings::accession::submit))
        .route("/staff/lib/{code}/holdings/{id}/summary", get(LIBRARIAN, Page(holdings::summary::show)))
        .route("/staff/lib/{code}/holdings/{id}/summary", post(LIBRARIAN, holdings::summary::submit))
        .route("/staff/lib/{code}/holdings/{id}/{task}", get(LIBRARIAN, Page(holdings::chosen::show)))
        .route("/staff/lib/{code}/holdings/{id}/{task}", post(LIBRARIAN, holdings::chosen::submit))
        .route("/staff/lib/{code}/copies/{id}", get(LIBRARIAN, Page(holdings::copy::show)))
        .route("/staff/lib/{code}/copies/{id}", post(LIBRARIAN, holdings::copy::submit))
        .route("/staff/lib/{code}/records/new", get(LIBRARIAN, Page(holdings::description::show)))
        .route("/staff/lib/{code}/records/new", post(LIBRARIAN, holdings::description::submit))
        .route("/staff/lib/{code}/records/{id}", get(LIBRARIAN, Page(holdings::description::show)))
        .route("/staff/lib/{code}/records/{id}", post(LIBRARIAN, holdings::description::submit))
        .route("/staff/lib/{code}/records/{id}/versions", get(LIBRARIAN, Page(holdings::versions::show)))
        .route("/staff/lib/{code}/records/{id}/versions", post(LIBRARY_ADMIN, holdings::versions::restore))
        .route("/staff/lib/{code}/batch", get(LIBRARIAN, Page(holdings::batch::show)))
        .route("/staff/lib/{code}/batch", post(LIBRARIAN, holdings::batch::submit))
        .route("/staff/lib/{code}/copy-labels", get(LIBRARIAN, Action(holdings::labels::show)))
        .route("/staff/lib/{code}/copy-labels", post(LIBRARIAN, holdings::labels::show))
        .route("/staff/lib/{code}/accession-book", get(LIBRARIAN, Page(holdings::accession_book::show)))
        .route("/staff/lib/{code}/counters", get(LIBRARIAN, Page(holdings::counters::show)))
        .route("/staff/lib/{code}/counters", post(LIBRARY_ADMIN, holdings::counters::submit))
        .route("/staff/lib/{code}/serials", get(LIBRARIAN, Action(serials::find::show)))
        .route("/staff/lib/{code}/serials/{id}", get(LIBRARIAN, Page(serials::check_in::show)))
        .route("/staff/lib/{code}/serials/{id}", post(LIBRARIAN, serials::check_in::submit))
        .route("/staff/lib/{code}/serials/{id}/pattern", get(LIBRARIAN, Page(serials::pattern::show)))
        .route("/staff/lib/{code}/serials/{id}/pattern", post(LIBRARIAN, serials::pattern::submit))
        .route("/staff/lib/{code}/volumes/{id}", get(LIBRARIAN, Page(serials::volume::show)))
        .route("/staff/lib/{code}/volumes/{id}", post(LIBRARIAN, serials::volume::submit))
        .route("/staff/lib/{code}/late-issues", get(LIBRARIAN, Page(serials::claims::late)))
        .route("/staff/lib/{code}/late-issues", post(LIBRARIAN, serials::claims::claim))
        .route("/staff/lib/{code}/claims", get(LIBRARIAN, Page(serials::claims::letters)))
        .route("/staff/lib/{code}/write-offs", get(LIBRARIAN, Page(serials::write_offs::show)))
        .route("/staff/lib/{code}/write-offs", post(LIBRARIAN, serials::write_offs::submit))

        .route("/staff/lib/{code}/proposals", get(LIBRARIAN, Page(acquisitions::proposals::show)))
        .route("/staff/lib/{code}/proposals", post(LIBRARIAN, acquisitions::proposals::submit))
        .route("/staff/lib/{code}/proposals/{id}", get(LIBRARIAN, Page(acquisitions::notice::show)))
        .route("/staff/lib/{code}/proposals/{id}", post(LIBRARIAN, acquisitions::notice::submit))
        .route("/staff/lib/{code}/items", get(LIBRARIAN, Page(acquisitions::lines::show)))
        .route("/staff/lib/{code}/items/new", get(LIBRARIAN, Page(acquisitions::editor::show)))
        .route("/staff/lib/{code}/items/new", post(LIBRARIAN, acquisitions::editor::submit))
        .route("/staff/lib/{code}/items/{id}", get(LIBRARIAN, Page(acquisitions::line::show)))
        .route("/staff/lib/{code}/items/{id}", post(LIBRARIAN, acquisitions::line_form::submit))
        .route("/staff/lib/{code}/items/{id}/edit", get(LIBRARIAN, Page(acquisitions::editor::show)))
        .route("/staff/lib/{code}/items/{id}/edit", post(LIBRARIAN, acquisitions::editor::submit))
        .route("/staff/lib/{code}/subscriptions", get(LIBRARIAN, Page(acquisitions::subscriptions::show)))
        .route("/staff/lib/{code}/subscriptions", post(LIBRARIAN, acquisitions::subscriptions::submit))
        .route("/staff/lib/{code}/orders", get(LIBRARIAN, Page(acquisitions::orders::show)))
        .route("/staff/lib/{code}/orders", post(LIBRARIAN, acquisitions::orders::submit))
        .route("/staff/lib/{code}/orders/{id}", get(LIBRARIAN, Page(acquisitions::order::show)))
        .route("/staff/lib/{code}/orders/{id}", post(LIBRARIAN, acquisitions::order::submit))
        .route("/staff/lib/{code}/documents/{id}", get(LIBRARIAN, Page(acquisitions::document::show)))
        .route("/staff/lib/{code}/documents/{id}", post(LIBRARIAN, acquisitions::document::submit))
        .route("/staff/lib/{code}/invoices", get(LIBRARIAN, Page(acquisitions::invoices::show)))
        .route("/staff/lib/{code}/invoices", post(LIBRARIAN, acquisitions::invoices::submit))
        .route("/staff/lib/{code}/invoices/{id}", get(LIBRARIAN, Page(acquisitions::invoice::show)))
        .route("/staff/lib/{code}/invoices/{id}", post(LIBRARIAN, acquisitions::invoice_form::submit))
        .route("/staff/lib/{code}/funds", get(LIBRARIAN, Page(acquisitions::funds::show)))
        .route("/staff/lib/{code}/funds", post(LIBRARY_ADMIN, acquisitions::funds::submit))
        .route("/staff/lib/{code}/funds/{id}", get(LIBRARIAN, Page(acquisitions::fund::show)))
        .route("/staff/lib/{code}/funds/{id}", post(LIBRARY_ADMIN, acquisitions::fund::submit))
        .route("/staff/lib/{code}/suppliers", get(LIBRARIAN, Page(acquisitions::suppliers::show)))
        .route("/staff/lib/{code}/suppliers", post(LIBRARIAN, acquisitions::suppliers::submit))
        .route("/staff/lib/{code}/suppliers/{id}", get(LIBRARIAN, Page(acquisitions::supplier::show)))
        .route("/staff/lib/{code}/suppliers/{id}", post(LIBRARIAN, acquisitions::supplier::submit))
        .route("/staff/lib/{code}/reports", get(LIBRARIAN, Page(acquisitions::reports::show)))
        .route("/staff/lib/{code}/acquisition-settings", get(LIBRARIAN, Page(acquisitions::settings::show)))
        .route("/staff/lib/{code}/acquisition-settings", post(LIBRARY_ADMIN, acquisitions::settings::submit))
        .route("/staff/lib/{code}/reports.csv", get(LIBRARIAN, Action(acquisitions::reports::download)))

        .route("/admin", get(ADMIN, Page(admin::libraries::list)))
        .route("/admin", post(ADMIN, admin::libraries::add))
        .route("/admin/requests", get(ADMIN, Page(staff::settings::requests::list)))
        .route("/admin/labels", get(ADMIN, Page(admin::labels::show)))
        .route("/admin/labels", post(ADMIN, admin::labels::submit))
        .route("/admin/users", get(ADMIN, Page(admin::users::list)))
        .route("/admin/users", post(ADMIN, admin::users::add))
        .route("/admin/users/{id}", get(ADMIN, Page(admin::users::show)))
        .route("/admin/users/{id}", post(ADMIN, admin::users::submit))
        .route("/admin/audit", get(ADMIN, Page(admin::audit::show)))

        .default_service(web::to(|http_request: HttpRequest, app| async move {
            refuse(RequestContext::new(&http_request, app), &HttpError::NotFound("missing-page"))
        }));
}

fn read() -> Route {
    web::route().guard(Any(Get()).or(Head()))
}

fn get(rule: AccessRule, handler: Handler) -> Route {
    read().to(move |http_request: HttpRequest, app| answer(RequestContext::new(&http_request, app), rule, handler))
}

fn post(rule: AccessRule, action: HandlerOf<Reply>) -> Route {
    post_as(|_, body| Ok(Form::parse(body)), rule, action)
}

fn by(methods: impl Guard + 'static, action: HandlerOf<Reply>) -> Route {
    web::route().guard(methods).to(move |http_request: HttpRequest, app| {
        answer(RequestContext::new(&http_request, app), Anyone, Action(action))
    })
}

/// For a public protocol whose parameters may stand in a body.
fn get_or_post(action: HandlerOf<Reply>) -> Route {
    web::route().guard(Any(Get()).or(Head()).or(Post())).to(
        move |http_request: HttpRequest, app, body: actix_web::Result<Bytes>| async move {
            let request = RequestContext::new(&http_request, app);
            match body {
                Ok(body) => answer(request.with_parameters(&body), Anyone, Action(action)).await,
                Err(_) => refuse(request, &HttpError::TooLarge(MAX_FORM_BYTES)),
            }
        },
    )
}

fn post_as(
    read: fn(&RequestContext, &[u8]) -> Result<Form, HttpError>,
    rule: AccessRule,
    action: HandlerOf<Reply>,
) -> Route {
    web::post().to(move |http_request: HttpRequest, app, body: actix_web::Result<Bytes>| async move {
        let request = RequestContext::new(&http_request, app);
        match body.map_err(|_| HttpError::TooLarge(MAX_FORM_BYTES)).and_then(|body| read(&request, &body)) {
            Ok(form) => answer(request.with_form(form), rule, Action(action)).await,
            Err(failure) => refuse(request, &failure),
        }
    })
}

/// Nothing is written to disk for someone whom the rule would turn away.
fn post_file(rule: AccessRule, limit: usize, action: HandlerOf<Reply>) -> Route {
    web::post().to(move |http_request: HttpRequest, app, payload: web::Payload| async move {
        let mut request = RequestContext::new(&http_request, app);
        let admission = answer(request.clone(), rule, Page(|_, _, _| Ok(String::new()))).await;
        if !admission.status().is_success() {
            return admission;
        }
        match upload::receive(&mut request, &http_request, payload, limit).await {
            Ok(()) => answer(request, rule, Action(action)).await,
            Err(failure) => refuse(request, &failure),
        }
    })
}
