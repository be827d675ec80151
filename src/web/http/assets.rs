//! The files of `static/`, built into the binary.

use std::sync::LazyLock;

use actix_web::body::MessageBody;
use actix_web::http::header;
use actix_web::{HttpResponse, web};

const SVG: &str = "image/svg+xml";
const FILES: [(&str, &str, &str); 14] = [
    ("acquisitions.css", "text/css; charset=utf-8", include_str!("../../../static/acquisitions.css")),
    ("polica.css", "text/css; charset=utf-8", include_str!("../../../static/polica.css")),
    ("search.css", "text/css; charset=utf-8", include_str!("../../../static/search.css")),
    ("suggest.js", "text/javascript; charset=utf-8", include_str!("../../../static/suggest.js")),
    ("forms.css", "text/css; charset=utf-8", include_str!("../../../static/forms.css")),
    ("lending.css", "text/css; charset=utf-8", include_str!("../../../static/lending.css")),
    ("desk.js", "text/javascript; charset=utf-8", include_str!("../../../static/desk.js")),
    ("holdings.css", "text/css; charset=utf-8", include_str!("../../../static/holdings.css")),
    ("holdings.js", "text/javascript; charset=utf-8", include_str!("../../../static/holdings.js")),
    ("staff.css", "text/css; charset=utf-8", include_str!("../../../static/staff.css")),
    ("staff.js", "text/javascript; charset=utf-8", include_str!("../../../static/staff.js")),
    ("icons.svg", SVG, include_str!("../../../static/icons.svg")),
    ("logo.svg", SVG, include_str!("../../../static/logo.svg")),
    ("shelf.svg", SVG, include_str!("../../../static/shelf.svg")),
];

/// Changes with any of the files. It stands in their addresses, so browsers may keep them for good.
pub fn version() -> u32 {
    static VERSION: LazyLock<u32> =
        LazyLock::new(|| crc32fast::hash(FILES.map(|(.., content)| content).concat().as_bytes()));
    *VERSION
}

pub async fn serve(name: web::Path<String>) -> HttpResponse {
    match FILES.iter().find(|(own, ..)| *own == name.as_str()) {
        Some(&(_, content_type, content)) => lasting(content_type, content),
        None => HttpResponse::NotFound().finish(),
    }
}

pub fn lasting(content_type: &str, content: impl MessageBody + 'static) -> HttpResponse {
    HttpResponse::Ok()
        .content_type(content_type)
        .insert_header((header::CACHE_CONTROL, "public, max-age=31536000, immutable"))
        .body(content)
}
