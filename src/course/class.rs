//! Gathers a download into one submission for each student or group.

use std::collections::HashMap;

use itertools::Itertools;

use super::download::{File, Item, naming};
use super::matching::{Claim, Matcher, Owner};
use super::names::is_same_id;
use super::roster::{Member, Roster};
use super::strays::{Assignment, Stray};
use super::submission::Submission;
use super::top::{Handed, Top, stray_of};
use crate::error::{Error, Result};
use crate::marking::{Flag, FlagCode, Report};
use crate::set::{ProblemSet, Student};

pub(crate) struct Class<'a> {
    pub(crate) roster: Option<&'a Roster>,
    /// Sorted by student.
    pub(crate) submissions: Vec<Submission>,
    /// Files that are nobody's.
    pub(crate) unmatched: Vec<String>,
    /// All that matched nobody, even if staff have since said whose it is.
    pub(super) strays: Vec<Stray>,
    /// The place of each submission, by the key of its student or group as the roster spells it.
    places: HashMap<String, usize>,
}

impl<'a> Class<'a> {
    pub(crate) fn find(
        handed: Handed<'_>,
        set: &ProblemSet,
        roster: Option<&'a Roster>,
    ) -> Result<Self> {
        Self::assigned(handed, set, roster, &[])
    }

    /// The class as it is marked, and a note if its ids had to be respelt.
    pub(crate) fn to_mark(
        handed: Handed<'_>,
        set: &ProblemSet,
        roster: Option<&'a Roster>,
        assignments: &[Assignment],
    ) -> Result<(Self, Option<String>)> {
        let mut class = Self::assigned(handed, set, roster, assignments)?;
        if class.submissions.is_empty() {
            return Err(Error::at(
                handed.path,
                "it holds no submission; each is a sheet ID.toml or a folder ID/",
            ));
        }
        let respelling = class.respell_ids(set).map(|note| note.to_string());
        Ok((class, respelling))
    }

    fn assigned(
        handed: Handed<'_>,
        set: &ProblemSet,
        roster: Option<&'a Roster>,
        assignments: &[Assignment],
    ) -> Result<Self> {
        let matcher = Matcher::new(set, roster);
        let mut top = Top::open(handed, set, roster)?;
        top.unwrap(&matcher, set);
        let claims = matcher.claims(&top.items);
        check_download(&claims, set, roster).map_err(|cause| Error::at(handed.path, cause))?;

        let mut class = Self {
            roster,
            submissions: Vec::new(),
            unmatched: Vec::new(),
            strays: Vec::new(),
            places: HashMap::new(),
        };
        for member in roster.into_iter().flat_map(|roster| &roster.members) {
            let submission = class.submission_of(member.holder());
            if submission
                .members
                .first()
                .is_some_and(|first| first.group.is_some() != member.group.is_some())
            {
                let name = member.holder();
                return Err(Error::new(format_args!(
                    "`{name}` is both a group and a student's id; rename the group"
                )));
            }
            submission.members.push(member.clone());
        }
        for stray in top.beside {
            if !class.settle(&stray, assignments)? {
                class.unmatched.push(stray.shown.clone());
            }
            class.strays.push(stray);
        }
        for claim in &claims {
            let is_stray = claim.owner == Owner::Nobody
                || (claim.owner == Owner::Stranger && roster.is_some());
            let stray = is_stray.then(|| stray_of(claim.item, files_of(claim)));
            if !stray
                .as_ref()
                .map_or(Ok(false), |stray| class.settle(stray, assignments))?
            {
                class.take(claim);
            }
            class.strays.extend(stray);
        }
        class
            .strays
            .retain(|stray| !naming::is_furniture(&stray.shown));
        class.sort();
        Ok(class)
    }

    fn sort(&mut self) {
        self.submissions
            .sort_unstable_by(|a, b| a.student.as_str().cmp(b.student.as_str()));
        let key = |submission: &Submission| {
            submission
                .members
                .first()
                .map_or(&submission.student, Member::holder)
                .key()
                .to_owned()
        };
        self.places = self.submissions.iter().map(key).zip(0..).collect();
    }

    fn submission_of(&mut self, student: &Student) -> &mut Submission {
        let place = *self
            .places
            .entry(student.key().to_owned())
            .or_insert(self.submissions.len());
        if place == self.submissions.len() {
            self.submissions.push(Submission::empty(student.clone()));
        }
        &mut self.submissions[place]
    }

    /// Does with it what staff have said, if they have.
    fn settle(&mut self, stray: &Stray, assignments: &[Assignment]) -> Result<bool> {
        let Some(assignment) = stray.assignment(assignments) else {
            return Ok(false);
        };
        let Some(owner) = &assignment.owner else {
            return Ok(true);
        };
        let place = self.enrolled_place(owner);
        let submission = match (place, self.roster) {
            (Some(place), _) => &mut self.submissions[place],
            (None, None) => self.submission_of(owner),
            (None, Some(_)) => return Err(Error::new(&assignment.refusal)),
        };
        submission.origins.push(stray.shown.clone());
        for mut file in stray.files.iter().cloned() {
            file.is_assigned = true;
            submission.files.push(file);
        }
        let message = format_args!("Staff decided that {} is this student's.", stray.name);
        submission.flags.push(Flag::new(FlagCode::File, message));
        Ok(true)
    }

    fn take(&mut self, claim: &Claim<'_>) {
        let submission = match (&claim.owner, self.roster) {
            (Owner::Nobody, _) => return self.unmatched.push(claim.item.shown().to_owned()),
            (
                &(Owner::Member(member) | Owner::Renamed(member) | Owner::ByName(member)),
                Some(roster),
            ) => {
                let submission = self.submission_of(roster.members[member].holder());
                // Spreadsheets drop zeros and add none, so the longer spelling made the variant.
                if is_same_id(&claim.id, &submission.student)
                    && claim.id.key().len() > submission.student.key().len()
                {
                    submission.student = claim.id.clone();
                }
                submission
            }
            (_, roster) => {
                let is_taken = roster.is_some() && self.enrolled_place(&claim.id).is_some();
                let id = if is_taken {
                    Student::new(&format!("{} (unmatched)", claim.id))
                } else {
                    claim.id.clone()
                };
                let submission = self.submission_of(&id);
                submission.is_off_roster = roster.is_some();
                submission.is_outsiders = claim.owner == Owner::Outsider;
                submission
            }
        };
        submission.origins.push(claim.item.shown().to_owned());
        submission.files.extend(files_of(claim));
        if let (Owner::Renamed(_), Some(name)) =
            (&claim.owner, claim.upload.and_then(|upload| upload.name))
        {
            let flag = Flag::new(
                FlagCode::File,
                format_args!("The download has this student's number, but the name `{name}`."),
            );
            submission
                .flags
                .extend((!submission.flags.contains(&flag)).then_some(flag));
        }
    }

    /// The submission of the student, the group or the stranger with exactly this name.
    pub(super) fn with_name(&self, name: &Student) -> Option<&Submission> {
        self.places
            .get(name.key())
            .map(|&place| &self.submissions[place])
    }

    /// The place of the submission that an id or a group's name stands for. With a roster, a
    /// stranger's does not count.
    pub(super) fn enrolled_place(&self, id: &Student) -> Option<usize> {
        let place_of = |student: &Student| self.places.get(student.key()).copied();
        let own = place_of(id).filter(|&place| !self.submissions[place].is_off_roster);
        own.or_else(|| {
            let roster = self.roster?;
            place_of(roster.members[roster.with_id(id)?].holder())
        })
    }
}

fn files_of(claim: &Claim<'_>) -> Vec<File> {
    let mut files = claim.item.files();
    for file in &mut files {
        file.is_late = claim.is_late;
        file.order = claim.upload.and_then(|upload| upload.order);
        file.is_attempt = claim
            .upload
            .is_some_and(|upload| upload.system.keeps_attempts());
        match (claim.item, claim.upload) {
            (Item::File(_), Some(upload)) => upload.file.clone_into(&mut file.name),
            (Item::File(_), None) => file.is_sheet = naming::sheet_stem(&file.name).is_some(),
            (Item::Folder(_), _) => {}
        }
    }
    files.retain(|_| !claim.upload.is_some_and(|upload| upload.is_receipt));
    files
}

/// Refuses a download that cannot be matched as a whole, since any mark from it would be a guess.
fn check_download(
    claims: &[Claim<'_>],
    set: &ProblemSet,
    roster: Option<&Roster>,
) -> Result<(), String> {
    let uploads = || {
        claims
            .iter()
            .filter_map(|claim| Some((claim, claim.upload?)))
    };
    if claims.iter().any(|claim| claim.owner == Owner::Anonymous) {
        return Err("it is anonymous, so no file can be matched to a student; \
             turn anonymous grading off, and download it again"
            .to_owned());
    }
    let Some(roster) = roster else {
        return match uploads().next().filter(|_| set.has_variants()) {
            Some((_, upload)) => Err(format!(
                "its names are {}'s, not the ids that made the variants; \
                 give its export as --roster or --gradebook",
                upload.system
            )),
            None => Ok(()),
        };
    };
    let uploaders = uploads()
        .unique_by(|(_, upload)| upload.account)
        .collect_vec();
    let renamed = uploaders
        .iter()
        .filter(|(claim, _)| matches!(claim.owner, Owner::Renamed(_)))
        .collect_vec();
    let are_most_renamed = renamed.len() >= 2 && 2 * renamed.len() > uploaders.len();
    let renamed = renamed
        .first()
        .filter(|_| are_most_renamed && roster.group_column.is_none())
        .map(|(claim, _)| *claim);
    match claims
        .iter()
        .find(|claim| claim.owner == Owner::Group)
        .or(renamed)
    {
        Some(claim) => Err(format!(
            "it is a download by groups: `{}` is not named after its student; \
             give --group-column with the roster's column of groups",
            claim.item.name()
        )),
        None => Ok(()),
    }
}

/// The submissions and files that matched nobody. Any of them may be the work of a student who
/// seems to have handed in nothing.
pub(crate) fn matched_nobody(report: &Report) -> Vec<&str> {
    let strangers = report
        .submissions
        .iter()
        .filter(|marks| marks.has_flag(FlagCode::NotOnRoster) && !marks.is_outsider);
    let files = report
        .unmatched
        .iter()
        .filter(|path| !naming::is_furniture(path));
    strangers
        .map(|marks| &marks.student)
        .chain(files)
        .map(String::as_str)
        .collect()
}
