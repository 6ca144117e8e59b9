//! The sheet as a page in the browser, served to this machine alone.

mod guard;
mod handlers;
mod sheet_file;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};

use self::guard::Guard;
use self::handlers::Handlers;
use crate::error::{Error, Result};
use crate::form::TypedAnswer;
use crate::set::{ProblemSet, Student};

const MAX_REQUEST_BYTES: usize = 1 << 20;

pub(crate) struct Server {
    listener: TcpListener,
    guard: Arc<Guard>,
    handlers: Arc<Handlers>,
}

/// A request that could not be met, with a sentence for the page to show.
struct Refused(Error);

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

type Reply<T> = Result<T, Refused>;
type Shared = State<Arc<Handlers>>;

impl Server {
    /// Creates the sheet if it is missing. Port 0 takes any free one.
    pub(crate) fn bind(
        set: ProblemSet,
        student: Student,
        sheet: PathBuf,
        port: u16,
    ) -> Result<Self> {
        let failure = |cause| {
            Error::new(format_args!(
                "cannot listen on port {port}: {cause}; choose another with --port"
            ))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failure)?;
        let guard = Guard::new(listener.local_addr().map_err(failure)?.port());
        let handlers = Handlers::open(set, student, sheet, guard.root())?;
        Ok(Self {
            listener,
            guard: Arc::new(guard),
            handlers: Arc::new(handlers),
        })
    }

    /// With the token, without which nothing is served.
    pub(crate) fn address(&self) -> String {
        self.guard.address()
    }

    /// Serves until the process ends. One thread does it all, so saves never overlap.
    pub(crate) fn run(self) -> Result<()> {
        let root = self.guard.root();
        let at = |path: &str| format!("{root}{path}");
        let fresh = at("/practice");
        let router = Router::new()
            .route(
                &at("/"),
                get(async |handlers: Shared| -> Reply<_> { Ok(Html(handlers.page()?)) }),
            )
            .route(
                &at("/save"),
                post(
                    async |handlers: Shared, Json(answers): Json<Vec<TypedAnswer>>| -> Reply<_> {
                        Ok(Json(handlers.save(&answers)?))
                    },
                ),
            )
            .route(
                &at("/check"),
                post(async |handlers: Shared| -> Reply<_> { Ok(Json(handlers.check()?)) }),
            )
            .route(
                &at("/preview"),
                post(
                    async |handlers: Shared,
                           Json([problem, text]): Json<[String; 2]>|
                           -> Reply<_> {
                        Ok(Json(handlers.preview(&problem, &text)?))
                    },
                ),
            )
            .route(
                &at("/practice"),
                get(async move || {
                    Redirect::to(&format!("{fresh}/{}", rand::random_range(1..1_000_000u32)))
                }),
            )
            .route(
                &at("/practice/{round}"),
                get(async |handlers: Shared, Path(round)| -> Reply<_> {
                    Ok(Html(handlers.practice_page(round)?))
                }),
            )
            .route(
                &at("/practice/{round}/check"),
                post(
                    async |handlers: Shared,
                           Path(round),
                           Json(answers): Json<Vec<TypedAnswer>>|
                           -> Reply<_> {
                        Ok(Json(handlers.check_practice(round, &answers)?))
                    },
                ),
            )
            .route(
                &at("/practice/{round}/solution"),
                get(async |handlers: Shared, Path(round)| -> Reply<_> {
                    Ok(Html(handlers.solution_page(round)?))
                }),
            )
            .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
            .layer(middleware::from_fn_with_state(self.guard, guard::admit))
            .with_state(self.handlers);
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
