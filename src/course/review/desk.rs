//! Keeps a class open for review, and carries out decisions.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::case::Case;
use super::item::{self, Item, Matter, name_of};
use crate::course::class::Class;
use crate::course::grader::Grader;
use crate::course::overrides::{
    About, Decision, Editing, Overrides, OverridesFile, Target, points_within,
};
use crate::course::roster::Roster;
use crate::course::strays::Assignment;
use crate::course::submission::Submission;
use crate::course::top::Handed;
use crate::error::{Error, Result};
use crate::judge::Verdict;
use crate::marking::{PartMarks, Score};
use crate::set::{ProblemSet, Secret, Student, Subject};
use crate::text::prose::{excerpt, one_line};

/// The reason of a score that was given with no comment.
const NO_COMMENT: &str = "read by hand";

/// What a class is marked from.
pub(crate) struct Sources {
    pub(crate) set: ProblemSet,
    pub(crate) secret: Option<Secret>,
    pub(crate) roster: Option<Roster>,
    pub(crate) submissions: PathBuf,
    pub(crate) overrides: PathBuf,
    /// Files that are no submissions, even if they lie among them.
    pub(crate) others: Vec<PathBuf>,
}

pub(crate) struct Desk {
    pub(crate) sources: Sources,
    /// Marking is slow, so it is done again only when a file changes hands.
    marked: Option<(Owners, Vec<Item>)>,
}

/// Whose each file is said to be.
type Owners = Vec<(String, Option<Student>)>;

/// The class under one state of the overrides file.
struct State<'a> {
    assignments: Vec<Assignment>,
    class: Class<'a>,
    overrides: Overrides,
}

impl Desk {
    /// Marks the class, so that any fault shows now.
    pub(crate) fn open(sources: Sources) -> Result<(Self, Vec<Case>)> {
        let mut desk = Self {
            sources,
            marked: None,
        };
        desk.cases().map(|cases| (desk, cases))
    }

    pub(crate) fn cases(&mut self) -> Result<Vec<Case>> {
        let state = self
            .sources
            .state(&Editing::open(&self.sources.overrides)?.file)?;
        let owners = state
            .assignments
            .iter()
            .map(|row| (row.file.clone(), row.owner.clone()))
            .collect_vec();
        self.marked.take_if(|(then, _)| *then != owners);
        let find = || (owners, item::find(&self.sources.grader(None), &state.class));
        let (_, items) = self.marked.get_or_insert_with(find);
        let open = items.iter().filter(|item| !state.is_moot(item));
        let with_decision = |item: &Item| match state.decision(item) {
            None => Some((self.sources.after_retyping(item.clone(), &state)?, None)),
            decision => Some((item.clone(), decision)),
        };
        Ok(Case::all(open.filter_map(with_decision)))
    }

    /// Writes a decision on a case, or with `None` takes it back.
    pub(crate) fn decide(&self, case: &Case, decision: Option<Decision>) -> Result<()> {
        let editing = Editing::open(&self.sources.overrides)?;
        let state = self.sources.state(&editing.file)?;
        let decision = decision
            .map(|decision| self.tidied(case, decision, &state))
            .transpose()?;
        let dropped = case
            .items
            .iter()
            .flat_map(|item| state.lines_for(item))
            .collect_vec();
        if decision.is_none() && dropped.is_empty() {
            return Err(Error::new(
                "That score is everyone's, from a row with `*`. Give another here, or edit the file.",
            ));
        }
        let added = case.items.iter().cartesian_product(&decision);
        let rows = added.map(|(item, decision)| (&item.about, item.fingerprint.as_str(), decision));
        editing.save(&dropped, rows, |file| {
            let state = self.sources.state(file)?;
            let retyped = self.sources.retyped_marks(case, &state);
            match retyped
                .filter(|marks| matches!(marks.verdict, Verdict::Unreadable | Verdict::Missing))
            {
                Some(marks) => Err(Error::new(format_args!(
                    "That cannot be read either. {}",
                    marks.details()
                ))),
                None => Ok(()),
            }
        })
    }

    /// What a retyped answer earned. Carried errors may earn others in the case another mark.
    pub(crate) fn outcome(&self, case: &Case) -> Result<Option<PartMarks>> {
        let state = self
            .sources
            .state(&Editing::open(&self.sources.overrides)?.file)?;
        Ok(self.sources.retyped_marks(case, &state))
    }

    /// Whom a file could belong to, as an id, a note and whether they handed anything in. Those
    /// who did not are first.
    pub(crate) fn owners(&self) -> Result<Vec<(String, String, bool)>> {
        let state = self
            .sources
            .state(&Editing::open(&self.sources.overrides)?.file)?;
        let enrolled = state
            .class
            .submissions
            .iter()
            .filter(|submission| !submission.is_off_roster);
        let described = |submission: &Submission| {
            let names = submission.members.iter().map(|member| member.name.as_str());
            let absence = (!submission.is_handed_in()).then_some("handed in nothing");
            (
                name_of(submission),
                names
                    .filter(|name| !name.is_empty())
                    .chain(absence)
                    .join("; "),
                submission.is_handed_in(),
            )
        };
        Ok(enrolled
            .sorted_by_key(|submission| submission.is_handed_in())
            .map(described)
            .collect())
    }

    /// As the file will hold it, or else why it does not suit the case.
    fn tidied(&self, case: &Case, decision: Decision, state: &State<'_>) -> Result<Decision> {
        let set = &self.sources.set;
        let ask = match case.matter() {
            Matter::Answer(written) => Some(&set.problems[written.place.0].asks[written.place.1]),
            Matter::Stray { .. } | Matter::Doubt { .. } => None,
        };
        match (decision, case.matter()) {
            (Decision::Score { score, comment }, Matter::Answer(_) | Matter::Doubt { .. }) => {
                let most = ask.map_or_else(|| set.points(), |ask| ask.points);
                let score = score.trim().replace(',', ".");
                // A spreadsheet would make a date of a fraction, and 1/2 may mean one point of two.
                if score.contains('/') || points_within(&score, most).is_none() {
                    return Err(Error::new(format_args!(
                        "Give a score from 0 to {}, whole or with decimals.",
                        Score::from(most)
                    )));
                }
                let comment = Some(one_line(comment.trim())).filter(|comment| !comment.is_empty());
                Ok(Decision::Score {
                    score,
                    comment: comment.unwrap_or_else(|| NO_COMMENT.to_owned()),
                })
            }
            (Decision::Retyped(text), _)
                if ask.is_some_and(|ask| !matches!(ask.subject, Subject::Written)) =>
            {
                Ok(Decision::Retyped(text.trim_end().to_owned()))
            }
            (Decision::Owner(None), Matter::Stray { .. }) => Ok(Decision::Owner(None)),
            (Decision::Owner(Some(id)), Matter::Stray { .. }) => {
                let owner = Student::new(&id);
                match state.class.enrolled_place(&owner) {
                    Some(place) => Ok(Decision::Owner(Some(name_of(
                        &state.class.submissions[place],
                    )))),
                    None if state.class.roster.is_none() && !owner.key().is_empty() => {
                        Ok(Decision::Owner(Some(owner.to_string())))
                    }
                    None => Err(Error::new(format_args!(
                        "Nobody in the class has the id `{}`.",
                        excerpt(&id)
                    ))),
                }
            }
            _ => Err(Error::new("That cannot be decided of this case.")),
        }
    }
}

impl Sources {
    fn state(&self, file: &OverridesFile) -> Result<State<'_>> {
        let others: Vec<&Path> = self.others.iter().map(PathBuf::as_path).collect();
        let handed = Handed {
            path: &self.submissions,
            others: &others,
        };
        let assignments = file.assignments()?;
        let (class, _) = Class::to_mark(handed, &self.set, self.roster.as_ref(), &assignments)?;
        let overrides = Overrides::read(file, &self.set, &class)?;
        Ok(State {
            assignments,
            class,
            overrides,
        })
    }

    fn grader<'a>(&'a self, overrides: Option<&'a Overrides>) -> Grader<'a> {
        Grader {
            is_for_staff: true,
            secret: self.secret.as_ref(),
            overrides,
            ..Grader::new(&self.set)
        }
    }

    fn retyped_marks(&self, case: &Case, state: &State<'_>) -> Option<PartMarks> {
        let item = case.items.first()?;
        let (Matter::Answer(written), Decision::Retyped(_)) = (&item.matter, state.decision(item)?)
        else {
            return None;
        };
        Some(
            self.parts_now(state.submission(item)?, written.place.0, state)
                .swap_remove(written.place.1),
        )
    }

    /// A retyped recurrence or table may settle another part of its problem, which is then `None`.
    fn after_retyping(&self, mut item: Item, state: &State<'_>) -> Option<Item> {
        let submission = state
            .submission(&item)
            .filter(|own| state.overrides.has_retyped(own));
        if let (Matter::Answer(written), Some(submission)) = (&mut item.matter, submission) {
            let (problem, part) = written.place;
            let mut parts = self.parts_now(submission, problem, state);
            let recurrence = self.set.problems[problem].recurrence_behind(part);
            if let Some(text) = recurrence.and_then(|place| parts[place].retyped.clone()) {
                written.context = Some(("Their recurrence, as retyped", text));
            }
            written.marks = Some(parts.swap_remove(part)).filter(item::is_listed)?;
        }
        Some(item)
    }

    /// One problem's marks, with what has been retyped.
    fn parts_now(
        &self,
        submission: &Submission,
        problem: usize,
        state: &State<'_>,
    ) -> Vec<PartMarks> {
        let mut graded = self
            .grader(Some(&state.overrides))
            .grade(submission, Some(&state.class));
        graded.marked.marks.problems.swap_remove(problem).parts
    }
}

impl State<'_> {
    fn submission(&self, item: &Item) -> Option<&Submission> {
        match &item.about {
            About::Mark { whose, .. } => self.class.with_name(&Student::new(whose)),
            About::File(_) => None,
        }
    }

    fn decision(&self, item: &Item) -> Option<Decision> {
        if let About::File(name) = &item.about {
            let stray = self.class.strays.iter().find(|stray| stray.name == *name)?;
            let owner = &stray.assignment(&self.assignments)?.owner;
            return Some(Decision::Owner(owner.as_ref().map(Student::to_string)));
        }
        self.overrides
            .decision(self.submission(item)?, item.target?, &item.fingerprint)
    }

    /// Whether it is a part that cannot change the total, since staff have set that.
    fn is_moot(&self, item: &Item) -> bool {
        let total = self.submission(item).and_then(|submission| {
            self.overrides
                .decision(submission, Target::Total, &item.whole)
        });
        item.target != Some(Target::Total) && total.is_some()
    }

    fn lines_for(&self, item: &Item) -> Vec<usize> {
        match (&item.about, self.submission(item).zip(item.target)) {
            (About::File(name), _) => self
                .assignments
                .iter()
                .filter(|row| row.file == *name)
                .map(|row| row.line)
                .collect(),
            (_, Some((submission, target))) => self.overrides.lines_for(submission, target),
            (_, None) => Vec::new(),
        }
    }
}
