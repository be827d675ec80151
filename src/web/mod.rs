//! The HTTP server: each handler parses its request, calls one action and renders a template.

mod admin;
mod api;
mod app;
mod http;
mod member;
mod opac;
mod protocols;
mod routes;
mod server;
mod staff;
mod views;

pub use app::App;
pub use http::gate::REQUEST_LOG;
pub use server::serve;
