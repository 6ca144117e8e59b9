//! The routes of `serve`: a student's sheet, and rounds of practice.

mod file;
mod handlers;

use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::{Path, State};
use axum::response::{Html, Redirect};
use axum::routing::{get, post};
use axum::{Json, Router};

use self::handlers::Handlers;
use super::server::Reply;
use crate::error::Result;
use crate::form::TypedAnswer;
use crate::set::{ProblemSet, Student};

type Shared = State<Arc<Handlers>>;

/// Creates the sheet if it is missing.
pub(crate) fn routes(
    root: &str,
    set: ProblemSet,
    student: Student,
    sheet: PathBuf,
) -> Result<Router> {
    let handlers = Handlers::open(set, student, sheet, root.to_owned())?;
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
                async |handlers: Shared, Json([problem, text]): Json<[String; 2]>| -> Reply<_> {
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
        );
    Ok(router.with_state(Arc::new(handlers)))
}
