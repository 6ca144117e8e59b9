//! Cases as the templates see them.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::course::Decision;
use crate::course::review::{Case, Desk, Matter, Written};
use crate::error::Result;
use crate::judge::DesignPart;
use crate::marking::Score;
use crate::pages::wording::out_of;
use crate::pages::{self, Statement};
use crate::set::{Question, Subject};
use crate::text::prose::{count, one_line, shorten};

/// A letter for each comment that can be used again.
const KEYS: &str = "abcdefgh";

#[derive(Deserialize)]
pub(super) struct Options {
    /// It is there if names are shown.
    names: Option<String>,
    /// The id of the case that was just decided.
    saved: Option<String>,
}

pub(super) struct View<'a> {
    pub(super) desk: &'a Desk,
    pub(super) cases: &'a [Case],
    pub(super) root: &'a str,
    pub(super) options: &'a Options,
}

impl View<'_> {
    pub(super) fn docket(&self) -> Result<String> {
        let sections = self.cases.iter().chunk_by(|case| self.heading(case));
        let sections = sections.into_iter().map(|(heading, cases)| {
            json!({ "heading": heading, "cases": cases.map(|case| self.entry(case)).collect_vec() })
        });
        let first = self.cases.iter().find(|case| case.waits());
        let page = json!({
            "sections": sections.collect_vec(),
            "next": first.map(|case| self.link(case)),
        });
        self.render("docket.html", page)
    }

    pub(super) fn case(&self, place: usize) -> Result<String> {
        let case = &self.cases[place];
        let link = |place: Option<usize>| Some(self.link(self.cases.get(place?)?));
        let mut page = json!({
            "case": self.entry(case),
            "heading": self.heading(case),
            "stamp": case.stamp(),
            "decision": case.decision,
            "outcome": self.desk.outcome(case)?,
            "previous": link(place.checked_sub(1)),
            "next": link(Some(place + 1)),
            "comments": self.comments(case),
        });
        match case.matter() {
            Matter::Answer(written) => page["answer"] = self.answer(written),
            Matter::Stray { sheet, owner, .. } => {
                page["stray"] =
                    json!({ "sheet": sheet, "owner": owner, "owners": self.desk.owners()? });
            }
            Matter::Doubt { reason, score } => {
                let max = Score::from(self.desk.sources.set.points());
                page["doubt"] = json!({ "reason": self.options.names.as_ref().map(|_| reason), "score": out_of(*score, max), "max": max });
            }
        }
        self.render("case.html", page)
    }

    /// With what every page has.
    fn render(&self, template: &str, mut page: Value) -> Result<String> {
        let sources = &self.desk.sources;
        let saved = self
            .cases
            .iter()
            .find(|case| Some(&case.id) == self.options.saved.as_ref());
        let saved = saved.filter(|case| case.decision.is_some());
        let outcome = saved
            .map(|case| self.desk.outcome(case))
            .transpose()?
            .flatten();
        page["desk"] = json!({
            "title": sources.set.heading(),
            "file": sources.overrides.display().to_string(),
            "list": format!("{}/{}", self.root, self.query()),
            "shows_names": self.options.names.is_some(),
            "waiting": self.cases.iter().filter(|case| case.waits()).map(Case::size).sum::<usize>(),
            "saved": saved.map(|case| self.entry(case)),
            "outcome": outcome.map(|marks| format!("{}, {}", marks.verdict, out_of(marks.score, marks.max))),
        });
        pages::render(template, page)
    }

    fn query(&self) -> &'static str {
        if self.options.names.is_some() {
            "?names"
        } else {
            ""
        }
    }

    fn link(&self, case: &Case) -> String {
        format!("{}/case/{}{}", self.root, case.id, self.query())
    }

    fn heading(&self, case: &Case) -> String {
        match case.matter() {
            Matter::Stray { .. } => "Matched nobody".to_owned(),
            Matter::Doubt { .. } => "Totals in doubt".to_owned(),
            Matter::Answer(written) => format!(
                "{}{}.{}",
                if case.is_optional() {
                    "One mend away: "
                } else {
                    ""
                },
                self.desk.sources.set.problems[written.place.0].id,
                written.marks.part
            ),
        }
    }

    fn entry(&self, case: &Case) -> Value {
        let gist = match case.matter() {
            Matter::Answer(written) => &written.text,
            Matter::Stray { shown, .. } => shown,
            Matter::Doubt { .. } => "A submission that could not be marked as a whole",
        };
        let state = match &case.decision {
            None if case.is_optional() => "has its share".to_owned(),
            None => "waits".to_owned(),
            Some(Decision::Score { score, .. }) => format!("scored {score}"),
            Some(Decision::Retyped(_)) => "retyped".to_owned(),
            Some(Decision::Owner(owner)) => format!("{}'s", owner.as_deref().unwrap_or("nobody")),
        };
        json!({
            "id": case.id,
            "link": self.link(case),
            "gist": one_line(&shorten(gist, 120)),
            "state": state,
            "waits": case.waits(),
            "size": count(case.size(), "submission"),
            "names": self.options.names.as_ref().map(|_| case.names().join(", ")),
        })
    }

    /// The scores and comments that this part has had.
    fn comments(&self, case: &Case) -> Vec<Value> {
        let heading = self.heading(case);
        let alike = self
            .cases
            .iter()
            .filter(|other| self.heading(other) == heading);
        let given = alike.filter_map(|other| match &other.decision {
            Some(Decision::Score { score, comment }) => Some((score, comment)),
            _ => None,
        });
        let keys = KEYS.chars().map(Some).chain(std::iter::repeat(None));
        let keyed = given.unique().zip(keys);
        keyed
            .map(
                |((score, comment), key)| json!({ "key": key, "score": score, "comment": comment }),
            )
            .collect()
    }

    fn answer(&self, written: &Written) -> Value {
        let set = &self.desk.sources.set;
        let problem = &set.problems[written.place.0];
        let ask = &problem.asks[written.place.1];
        let question = Question {
            problem,
            instance: set.instance(problem, &written.holder),
        };
        let is_written = matches!(ask.subject, Subject::Written);
        // A written part has no key, but those of the other parts help to mark it.
        let keyed = problem
            .asks
            .iter()
            .filter(|other| is_written || other.name == ask.name);
        let keys = keyed.filter_map(|ask| {
            let is_recurrence = ask.design_part() == Some(DesignPart::Recurrence);
            Some(json!({ "part": ask.name, "text": question.key(ask)?, "is_recurrence": is_recurrence }))
        });
        json!({
            "question": Statement::of(&question, &set.wording),
            "prompt": problem.demand(ask),
            "text": written.text,
            "context": written.context,
            "marks": written.marks,
            "keys": keys.collect_vec(),
            "can_be_retyped": !is_written,
        })
    }
}
