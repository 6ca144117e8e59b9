//! The sheet as a page in the browser, served to this machine alone.

mod desk;
mod guard;
mod sheet_file;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};

use self::desk::{Answer, Desk};
use self::guard::Guard;
use crate::error::{Error, Result};
use crate::set::{ProblemSet, Student};

const MAX_REQUEST_BYTES: usize = 1 << 20;

pub(crate) struct Server {
    listener: TcpListener,
    guard: Arc<Guard>,
    desk: Arc<Desk>,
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
type AtDesk = State<Arc<Desk>>;

impl Server {
    /// Creates the sheet if it is missing. Port 0 takes any free one.
    pub(crate) fn bind(set: ProblemSet, student: Student, sheet: PathBuf, port: u16) -> Result<Self> {
        let failure = |cause| {
            Error::new(format_args!("cannot listen on port {port}: {cause}; choose another with --port"))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failure)?;
        let guard = Guard::new(listener.local_addr().map_err(failure)?.port());
        let desk = Desk::open(set, student, sheet, guard.root())?;
        Ok(Self { listener, guard: Arc::new(guard), desk: Arc::new(desk) })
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
            .route(&at("/"), get(async |desk: AtDesk| -> Reply<_> { Ok(Html(desk.page()?)) }))
            .route(
                &at("/save"),
                post(async |desk: AtDesk, Json(answers): Json<Vec<Answer>>| -> Reply<_> {
                    Ok(Json(desk.save(&answers)?))
                }),
            )
            .route(&at("/check"), post(async |desk: AtDesk| -> Reply<_> { Ok(Json(desk.check()?)) }))
            .route(
                &at("/practice"),
                get(async move || Redirect::to(&format!("{fresh}/{}", rand::random_range(1..1_000_000u32)))),
            )
            .route(
                &at("/practice/{round}"),
                get(async |desk: AtDesk, Path(round)| -> Reply<_> { Ok(Html(desk.practice_page(round)?)) }),
            )
            .route(
                &at("/practice/{round}/check"),
                post(async |desk: AtDesk, Path(round), Json(answers): Json<Vec<Answer>>| -> Reply<_> {
                    Ok(Json(desk.check_practice(round, &answers)?))
                }),
            )
            .route(
                &at("/practice/{round}/solution"),
                get(async |desk: AtDesk, Path(round)| -> Reply<_> { Ok(Html(desk.solution_page(round)?)) }),
            )
            .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
            .layer(middleware::from_fn_with_state(self.guard, guard::admit))
            .with_state(self.desk);
        let serve = || {
            self.listener.set_nonblocking(true)?;
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            runtime.block_on(async {
                axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await
            })
        };
        serve().map_err(|cause| Error::new(format_args!("cannot serve the page: {cause}")))
    }
}
