//! The routes of `review`: the list of cases, a page for each, and decisions.

mod views;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::{Path, Query, State};
use axum::response::Html;
use axum::routing::get;
use axum::{Json, Router};
use serde::Deserialize;

use self::views::{Options, View};
use super::server::Reply;
use crate::course::Decision;
use crate::course::review::{Case, Desk};
use crate::error::{Error, Result};

struct Review {
    desk: Mutex<Desk>,
    root: String,
}

type Shared = State<Arc<Review>>;

#[derive(Deserialize)]
struct Sent {
    /// Of the case as it was shown.
    stamp: String,
    decision: Option<Decision>,
}

pub(crate) fn routes(root: &str, desk: Desk) -> Router {
    let review = Review {
        desk: Mutex::new(desk),
        root: root.to_owned(),
    };
    let docket = async |review: Shared, Query(options)| -> Reply<_> {
        Ok(Html(review.page(None, &options)?))
    };
    let case = async |review: Shared, Path(id): Path<String>, Query(options)| -> Reply<_> {
        Ok(Html(review.page(Some(&id), &options)?))
    };
    let decide = async |review: Shared, Path(id): Path<String>, Json(sent)| -> Reply<_> {
        Ok(Json(review.decide(&id, sent)?))
    };
    Router::new()
        .route(&format!("{root}/"), get(docket))
        .route(&format!("{root}/case/{{id}}"), get(case).post(decide))
        .with_state(Arc::new(review))
}

impl Review {
    fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// That of a case, or else the list.
    fn page(&self, id: Option<&str>, options: &Options) -> Result<String> {
        let mut desk = self.desk();
        let cases = desk.cases()?;
        let view = View {
            desk: &desk,
            cases: &cases,
            root: &self.root,
            options,
        };
        match cases.iter().position(|case| Some(case.id.as_str()) == id) {
            Some(place) => view.case(place),
            None => view.docket(),
        }
    }

    /// The path of the page to go to next.
    fn decide(&self, id: &str, sent: Sent) -> Result<String> {
        let mut desk = self.desk();
        let cases = desk.cases()?;
        let is_as_shown = |case: &Case| case.id == id && case.stamp() == sent.stamp;
        let place = cases.iter().position(is_as_shown);
        let place =
            place.ok_or_else(|| Error::new("This case has changed meanwhile. Reload the page."))?;
        let is_taken_back = sent.decision.is_none();
        desk.decide(&cases[place], sent.decision)?;
        let later = cases[place + 1..].iter().chain(&cases[..place]);
        let is_next = |case: &&Case| {
            case.decision.is_none() && case.is_optional() == cases[place].is_optional()
        };
        let next = if is_taken_back {
            Some(&cases[place])
        } else {
            later.into_iter().find(is_next)
        };
        let path = next
            .map(|case| format!("case/{}", case.id))
            .unwrap_or_default();
        Ok(format!("{}/{path}", self.root))
    }
}
