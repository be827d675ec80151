//! What a request's headers say of the client that sent it.

use actix_web::HttpRequest;

use crate::accounts::client_address;
use crate::accounts::credentials::CredentialKind;
use crate::config::Config;

pub const MEMBER_COOKIE: &str = "polica-member";
pub const SIGN_IN_COOKIE: &str = "polica-sign-in";

#[derive(Clone)]
pub struct Client {
    pub address: String,
    pub uses_https: bool,
    /// The scheme and host by which it reached the server.
    pub origin: String,
    /// The browser says that another site made it send this request.
    pub is_cross_site: bool,
    pub staff_secret: Option<StaffSecret>,
    pub member_secret: Option<String>,
}

/// A bearer token or the cookie of a sign-in, not yet checked.
#[derive(Clone)]
pub struct StaffSecret {
    pub kind: CredentialKind,
    pub value: String,
}

impl Client {
    pub fn of(request: &HttpRequest, config: &Config) -> Self {
        let connection = request.connection_info().clone();
        Self {
            address: Self::address_of(request, config),
            uses_https: connection.scheme() == "https",
            origin: format!("{}://{}", connection.scheme(), connection.host()),
            is_cross_site: is_cross_site(request, connection.host()),
            staff_secret: staff_secret(request),
            member_secret: cookie_value(request, MEMBER_COOKIE),
        }
    }

    pub fn address_of(request: &HttpRequest, config: &Config) -> String {
        let forwarded = last_header(request, "x-forwarded-for").filter(|_| config.behind_proxy == Some(true));
        // Only the last entry is the proxy's own; the client can forge the others.
        let address = match forwarded.and_then(|entries| entries.rsplit(',').next()) {
            Some(entry) => entry.trim().to_owned(),
            None => request.peer_addr().map(|peer| peer.to_string()).unwrap_or_default(),
        };
        client_address(&address).to_string()
    }

    pub fn sent_token(&self) -> bool {
        self.staff_secret.as_ref().is_some_and(|secret| secret.kind == CredentialKind::Token)
    }
}

fn last_header<'a>(request: &'a HttpRequest, name: &str) -> Option<&'a str> {
    request.headers().get_all(name).last()?.to_str().ok()
}

pub fn cookie_value(request: &HttpRequest, name: &str) -> Option<String> {
    request.cookie(name).map(|cookie| cookie.value().to_owned())
}

fn is_cross_site(request: &HttpRequest, our_host: &str) -> bool {
    if let Some(site) = last_header(request, "sec-fetch-site") {
        return !matches!(site, "same-origin" | "none");
    }
    last_header(request, "origin")
        .is_some_and(|origin| origin.split_once("://").is_none_or(|(_, host)| host != our_host))
}

fn staff_secret(request: &HttpRequest) -> Option<StaffSecret> {
    if let Some((scheme, token)) = last_header(request, "authorization").and_then(|value| value.split_once(' '))
        && scheme.eq_ignore_ascii_case("bearer")
    {
        return Some(StaffSecret { kind: CredentialKind::Token, value: token.trim().to_owned() });
    }
    cookie_value(request, SIGN_IN_COOKIE).map(|value| StaffSecret { kind: CredentialKind::SignIn, value })
}
