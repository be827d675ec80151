//! The files of `static/`, built into the binary.

use std::sync::LazyLock;

use actix_web::body::MessageBody;
use actix_web::http::header;
use actix_web::{HttpResponse, web};

const CSS: &str = "text/css; charset=utf-8";
const JAVASCRIPT: &str = "text/javascript; charset=utf-8";
const SVG: &str = "image/svg+xml";

struct Asset {
    name: &'static str,
    content_type: &'static str,
    content: &'static str,
}

macro_rules! asset {
    ($name:literal, $content_type:expr) => {
        Asset { name: $name, content_type: $content_type, content: include_str!(concat!("../../../static/", $name)) }
    };
}

const ASSETS: &[Asset] = &[
    asset!("acquisitions.css", CSS),
    asset!("polica.css", CSS),
    asset!("search.css", CSS),
    asset!("suggest.js", JAVASCRIPT),
    asset!("forms.css", CSS),
    asset!("lending.css", CSS),
    asset!("desk.js", JAVASCRIPT),
    asset!("desk-dates.js", JAVASCRIPT),
    asset!("desk-worker.js", JAVASCRIPT),
    asset!("holdings.css", CSS),
    asset!("holdings.js", JAVASCRIPT),
    asset!("staff.css", CSS),
    asset!("staff.js", JAVASCRIPT),
    asset!("icons.svg", SVG),
    asset!("logo.svg", SVG),
    asset!("shelf.svg", SVG),
];

/// Changes with any of the files. It stands in their addresses, so browsers may keep them for good.
pub fn version() -> u32 {
    static VERSION: LazyLock<u32> =
        LazyLock::new(|| crc32fast::hash(ASSETS.iter().map(|asset| asset.content).collect::<String>().as_bytes()));
    *VERSION
}

pub async fn serve(name: web::Path<String>) -> HttpResponse {
    match ASSETS.iter().find(|asset| asset.name == name.as_str()) {
        Some(asset) => immutable(asset.content_type, asset.content),
        None => HttpResponse::NotFound().finish(),
    }
}

pub fn immutable(content_type: &str, content: impl MessageBody + 'static) -> HttpResponse {
    HttpResponse::Ok()
        .content_type(content_type)
        .insert_header((header::CACHE_CONTROL, "public, max-age=31536000, immutable"))
        // The desk's worker is not served from below the desk's own address.
        .insert_header(("Service-Worker-Allowed", "/staff/"))
        .body(content)
}
