//! Listens on this machine, and lets in only requests that the guard admits.

use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::{Router, middleware};

use super::guard::{self, Guard};
use crate::error::{Error, Result};

const MAX_REQUEST_BYTES: usize = 1 << 20;

pub(crate) struct Server {
    listener: TcpListener,
    guard: Arc<Guard>,
}

/// A request that could not be met, with a sentence for the page to show.
pub(super) struct Refused(Error);

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl IntoResponse for Refused {
    fn into_response(self) -> Response {
        (StatusCode::CONFLICT, self.0.to_string()).into_response()
    }
}

pub(super) type Reply<T> = Result<T, Refused>;

impl Server {
    /// Port 0 takes any free one.
    pub(crate) fn bind(port: u16) -> Result<Self> {
        let failure = |cause| {
            Error::new(format_args!(
                "cannot listen on port {port}: {cause}; choose another with --port"
            ))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failure)?;
        let guard = Guard::new(listener.local_addr().map_err(failure)?.port());
        Ok(Self {
            listener,
            guard: Arc::new(guard),
        })
    }

    /// With the token, without which nothing is served.
    pub(crate) fn address(&self) -> String {
        self.guard.address()
    }

    /// What every path starts with.
    pub(crate) fn root(&self) -> String {
        self.guard.root()
    }

    /// Serves until the process ends. One thread does it all, so saves never overlap.
    pub(crate) fn run(self, routes: Router) -> Result<()> {
        let router = routes
            .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
            .layer(middleware::from_fn_with_state(self.guard, guard::admit));
        let serve = || {
            self.listener.set_nonblocking(true)?;
            let runtime = tokio::runtime::Builder::new_current_thread()
                .enable_all()
                .build()?;
            runtime.block_on(async {
                axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await
            })
        };
        serve().map_err(|cause| Error::new(format_args!("cannot serve the page: {cause}")))
    }
}
