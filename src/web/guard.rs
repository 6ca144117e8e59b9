//! Keeps out other users of this machine, and other sites in the same browser.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// The page loads nothing, sends only to us, and cannot be framed.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
    img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub(super) struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub(super) fn new(port: u16) -> Self {
        Self {
            port,
            token: format!("{:032x}", rand::random::<u128>()),
        }
    }

    /// What every path starts with.
    pub(super) fn root(&self) -> String {
        format!("/{}", self.token)
    }

    pub(super) fn address(&self) -> String {
        format!("http://127.0.0.1:{}{}/", self.port, self.root())
    }

    fn allows(&self, request: &Request) -> bool {
        let header = |name| {
            request
                .headers()
                .get(name)
                .map(|value| value.to_str().unwrap_or_default())
        };
        // Any other name could be a site that has pointed its own at this machine.
        let host = header(HOST).filter(|host| {
            ["127.0.0.1", "localhost"]
                .iter()
                .any(|name| *host == format!("{name}:{}", self.port))
        });
        let token = request.uri().path().split('/').nth(1).unwrap_or_default();
        // Hashes compare in constant time.
        let has_token = blake3::hash(token.as_bytes()) == blake3::hash(self.token.as_bytes());
        has_token
            && host.is_some_and(|host| {
                header(ORIGIN).is_none_or(|origin| origin.strip_prefix("http://") == Some(host))
            })
    }
}

pub(super) async fn admit(
    State(guard): State<Arc<Guard>>,
    request: Request,
    next: Next,
) -> Response {
    if !guard.allows(&request) {
        return (
            StatusCode::FORBIDDEN,
            "Open the address that dpgrade printed.",
        )
            .into_response();
    }
    let mut response = next.run(request).await;
    let headers = [
        (CONTENT_SECURITY_POLICY, POLICY),
        (REFERRER_POLICY, "same-origin"),
        (CACHE_CONTROL, "no-store"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
