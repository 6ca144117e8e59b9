//! Decides whose each file or folder at the top of a download is.
//!
//! A wrong match puts a mark into a classmate's row, so whatever could be two people's is nobody's.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::download::{File, Item, naming};
use super::names::{is_spelling_of, squashed};
use super::picking::sheet_in;
use super::roster::{Member, Roster};
use super::submission::Submission;
use super::systems::{System, Upload, blackboard};
use crate::set::{ProblemSet, Student};
use crate::text::file_name::device_restored;

/// Whose an item is.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Owner {
    /// A member of the roster, or their group.
    Member(usize),
    /// The account is this member's, but the name is not.
    Renamed(usize),
    /// The name is this member's, and the roster has no account to confirm it.
    ByName(usize),
    /// It is named after a group, but no column of groups was given.
    Group,
    Anonymous,
    /// Someone whom the export lists, but who is not to be marked.
    Outsider,
    Stranger,
    /// It is not a submission.
    Nobody,
}

/// One item, with what its name says.
pub(super) struct Claim<'a> {
    pub(super) item: &'a Item,
    pub(super) upload: Option<Upload<'a>>,
    pub(super) owner: Owner,
    /// The id in its name, under which a stranger's is marked.
    pub(super) id: Student,
    pub(super) is_late: bool,
}

pub(super) struct Matcher<'a> {
    set: &'a ProblemSet,
    roster: Option<&'a Roster>,
    /// A member of each group, by the group's key, and by its squashed name unless groups share
    /// that.
    groups: HashMap<String, Option<usize>>,
    /// Every cell of the roster, squashed.
    labels: OnceCell<HashSet<String>>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(set: &'a ProblemSet, roster: Option<&'a Roster>) -> Self {
        let members = roster
            .into_iter()
            .flat_map(|roster| &roster.members)
            .enumerate();
        let groups = members.filter_map(|(place, member)| Some((place, member.group.as_ref()?)));
        let groups = groups.unique_by(|(_, group)| group.key()).collect_vec();
        let mut by_name = HashMap::new();
        for &(place, group) in &groups {
            by_name
                .entry(squashed(group.key()))
                .and_modify(|shared| *shared = None)
                .or_insert(Some(place));
        }
        by_name.remove("");
        by_name.extend(
            groups
                .iter()
                .map(|&(place, group)| (group.key().to_owned(), Some(place))),
        );
        Self {
            set,
            roster,
            groups: by_name,
            labels: OnceCell::new(),
        }
    }

    pub(super) fn claims<'b>(&self, items: &'b [Item]) -> Vec<Claim<'b>> {
        let mut uploads = items.iter().map(|item| self.upload_in(item)).collect_vec();
        blackboard::drop_title(uploads.iter_mut().flatten(), |user| {
            self.with_username(user).is_some()
        });
        let numbers_are_ids = self.are_canvas_numbers_ids(&uploads);
        let prefixes = self.folder_prefixes(items);
        let claim = |(item, upload): (&'b Item, Option<Upload<'b>>)| match upload {
            Some(upload) => Claim {
                item,
                upload: Some(upload),
                owner: self.uploader(&upload, item, numbers_are_ids),
                id: Student::new(
                    &[upload.name, Some(upload.account)]
                        .into_iter()
                        .flatten()
                        .join("_"),
                ),
                is_late: upload.is_late,
            },
            None => self.claim_by_id(item, &prefixes),
        };
        let mut claims = items.iter().zip(uploads).map(claim).collect_vec();
        disown_namesakes(&mut claims);
        claims
    }

    pub(super) fn is_upload(&self, item: &Item) -> bool {
        self.upload_in(item).is_some()
    }

    /// A name that is someone's id is taken for that, however much it looks like a system's.
    fn upload_in<'b>(&self, item: &'b Item) -> Option<Upload<'b>> {
        Upload::parse(item.name(), item.is_folder())
            .filter(|_| self.enrolled(stem_of(item)).is_none())
    }

    /// The member, or a member of the group, that a file may be named after.
    fn enrolled(&self, id: &str) -> Option<usize> {
        let id = Student::new(&device_restored(id));
        let roster = self.roster?;
        let group = |name: &str| self.groups.get(name).copied().flatten();
        group(id.key())
            .or_else(|| roster.with_any_id(&id))
            .or_else(|| group(&squashed(id.key())))
    }

    fn claim_by_id<'b>(&self, item: &'b Item, prefixes: &HashSet<&str>) -> Claim<'b> {
        let stem = stem_of(item);
        let on_time = naming::without_late_mark(naming::without_brackets(stem))
            .filter(|_| self.enrolled(stem).is_none());
        let id = naming::without_brackets(on_time.unwrap_or(stem));
        let claim = |owner, id: &str| Claim {
            item,
            upload: None,
            owner,
            id: Student::new(&device_restored(id)),
            is_late: on_time.is_some(),
        };
        let tails = splits(id).filter(|(prefix, _)| item.is_folder() && prefixes.contains(prefix));
        let mut ids = [stem, id].into_iter().chain(tails.map(|(_, tail)| tail));
        if let Some((member, id)) = ids.find_map(|id| Some((self.enrolled(id)?, id))) {
            return claim(Owner::Member(member), id);
        }
        if self
            .roster
            .is_some_and(|roster| roster.outsiders.has_id(&Student::new(id)))
        {
            return claim(Owner::Outsider, id);
        }
        if let Some(original) = self.original_id(item, id) {
            return claim(
                self.enrolled(original)
                    .map_or(Owner::Stranger, Owner::Member),
                original,
            );
        }
        let unprefixed = id
            .strip_prefix(&self.set.id)
            .and_then(|rest| rest.strip_prefix('-'));
        let id = unprefixed
            .filter(|rest| item.is_folder() && !rest.is_empty())
            .unwrap_or(id);
        let is_submission = match item {
            Item::File(file) => is_named_as_submission(file) || sheet_in(file, self.set).is_some(),
            Item::Folder(_) => true,
        };
        claim(
            if is_submission && !id.trim().is_empty() {
                Owner::Stranger
            } else {
                Owner::Nobody
            },
            id,
        )
    }

    /// The `s1006` of a resubmission `s1006-1`. Ids may end so too, so the roster or the sheet must
    /// show that this one does not.
    fn original_id<'b>(&self, item: &Item, id: &'b str) -> Option<&'b str> {
        let mut originals = naming::originals(id)
            .skip(1)
            .map(|(original, _)| original)
            .peekable();
        originals.peek()?;
        let named = self.named_on_sheet(item);
        let is_named = |id: &str| named.as_ref() == Some(&Student::new(id));
        match self.roster {
            Some(_) => {
                originals.find(|original| self.enrolled(original).is_some() && !is_named(id))
            }
            None => originals.find(|original| is_named(original)),
        }
    }

    /// A cloned repository is called after the assignment, and then the student. That start is the
    /// set's id or is shared, which keeps a stranger `mary-ann` from passing for `ann`.
    fn folder_prefixes<'b>(&self, items: &'b [Item]) -> HashSet<&'b str> {
        let folders = items
            .iter()
            .filter(|item| item.is_folder())
            .map(Item::name)
            .collect_vec();
        let unknown = folders.iter().filter(|name| self.enrolled(name).is_none());
        let prefixes = unknown
            .flat_map(|name| splits(name))
            .filter(|(_, tail)| self.enrolled(tail).is_some());
        let is_assignment = |&(prefix, times): &(&str, usize)| {
            times > 1
                || folders.len() == 1
                || prefix.eq_ignore_ascii_case(&self.set.id)
                || prefix.contains(char::is_numeric)
        };
        let counts = prefixes.map(|(prefix, _)| prefix).counts();
        counts
            .into_iter()
            .filter(is_assignment)
            .map(|(prefix, _)| prefix)
            .collect()
    }

    fn named_on_sheet(&self, item: &Item) -> Option<Student> {
        Submission {
            files: item.files(),
            ..Submission::empty(Student::new(""))
        }
        .named_on_sheet(self.set)
    }

    fn with_username(&self, username: &str) -> Option<usize> {
        let roster = self.roster?;
        match roster.system {
            Some(System::Blackboard) => roster.with_account(username),
            _ => roster.with_any_id(&Student::new(username)),
        }
    }

    /// A plain roster's ids may be Canvas's own numbers, or the institution's, of which a few could
    /// equal a classmate's number by chance.
    fn are_canvas_numbers_ids(&self, uploads: &[Option<Upload<'_>>]) -> bool {
        let canvas = uploads
            .iter()
            .flatten()
            .filter(|upload| upload.system == System::Canvas);
        let numbers = canvas.map(|upload| upload.account).unique().collect_vec();
        let is_id = |number: &str| {
            self.roster
                .is_some_and(|roster| roster.with_id(&Student::new(number)).is_some())
        };
        2 * numbers.iter().filter(|number| is_id(number)).count() > numbers.len()
    }

    fn uploader(&self, upload: &Upload<'_>, item: &Item, numbers_are_ids: bool) -> Owner {
        let Some(roster) = self.roster else {
            return Owner::Stranger;
        };
        let has_accounts = roster.system == Some(upload.system);
        let by_account = match upload.system {
            System::Blackboard => self.with_username(upload.account),
            _ if has_accounts => roster.with_account(upload.account),
            System::Canvas if numbers_are_ids => roster.with_id(&Student::new(upload.account)),
            System::Canvas | System::Moodle | System::Brightspace => None,
        };
        if has_accounts && by_account.is_none() && roster.outsiders.uploaded(upload) {
            return Owner::Outsider;
        }
        let Some(name) = upload.name else {
            return by_account.map_or(Owner::Stranger, Owner::Member);
        };
        if let Some(member) = by_account.filter(|&member| is_called(&roster.members[member], name))
        {
            return Owner::Member(member);
        }
        if upload.is_anonymous {
            return Owner::Anonymous;
        }
        if let Some(owner) = self.group_upload(upload, name, by_account, roster) {
            return owner;
        }
        match (roster.with_name(name), by_account) {
            (Some(Some(member)), _) if !has_accounts => Owner::ByName(member),
            (Some(_), _) => Owner::Stranger,
            (None, None)
                if !has_accounts && let Some(member) = roster.with_id(&Student::new(name)) =>
            {
                Owner::ByName(member)
            }
            (None, _)
                if roster.group_column.is_none()
                    && self.is_group_name(name, by_account.map(|_| item), roster) =>
            {
                Owner::Group
            }
            // In a download by groups, Moodle's number is a group's.
            (None, _) if roster.group_column.is_some() && upload.system == System::Moodle => {
                Owner::Stranger
            }
            (None, Some(member))
                if roster.members[member].name.is_empty() && upload.system == System::Canvas =>
            {
                Owner::Member(member)
            }
            (None, Some(member)) if has_accounts => Owner::Renamed(member),
            (None, _) => Owner::Stranger,
        }
    }

    /// The owner of an upload that is named after a group. Canvas adds one member's number, which
    /// must agree, and Moodle the group's own, which says nothing.
    fn group_upload(
        &self,
        upload: &Upload<'_>,
        name: &str,
        by_account: Option<usize>,
        roster: &Roster,
    ) -> Option<Owner> {
        let uploader = by_account.filter(|_| upload.system == System::Canvas);
        let uploaders_group = uploader.and_then(|member| roster.members[member].group.as_ref());
        if uploaders_group.is_some_and(|group| is_spelling_of(name, group.as_str())) {
            return uploader.map(Owner::Member);
        }
        let group = self
            .groups
            .get(Student::new(name).key())
            .or_else(|| self.groups.get(&squashed(name)))?;
        Some(
            group
                .filter(|_| uploader.is_none())
                .map_or(Owner::Stranger, Owner::Member),
        )
    }

    /// Whether a name that is no student's stands in some column of the roster, or made the sheet
    /// in a member's upload. A stranger may have typed their own name into theirs.
    fn is_group_name(&self, name: &str, members_upload: Option<&Item>, roster: &Roster) -> bool {
        let name = squashed(name);
        let is_id = |named: &Student| roster.with_any_id(named).is_some();
        let cells = || roster.export.people().flat_map(|(_, row)| row.cells());
        let labels = self.labels.get_or_init(|| {
            cells()
                .filter(|cell| !is_id(&Student::new(cell)))
                .map(squashed)
                .collect()
        });
        let made_the_sheet = || {
            members_upload
                .and_then(|item| self.named_on_sheet(item))
                .is_some_and(|named| squashed(named.key()) == name && !is_id(&named))
        };
        !name.is_empty() && (labels.contains(&name) || made_the_sheet())
    }
}

fn is_called(member: &Member, spelling: &str) -> bool {
    let mut names = [Some(&member.name), member.pseudonym.as_ref()]
        .into_iter()
        .flatten();
    names.any(|name| is_spelling_of(spelling, name))
}

/// Two accounts that are matched to one member by name are two people, and either could be the one.
fn disown_namesakes(claims: &mut [Claim<'_>]) {
    let by_name = |claim: &Claim<'_>| {
        if let Owner::ByName(member) = claim.owner {
            Some(member)
        } else {
            None
        }
    };
    let accounts = claims
        .iter()
        .filter_map(|claim| Some((by_name(claim)?, claim.upload?.account)));
    let accounts = accounts.unique().counts_by(|(member, _)| member);
    for claim in claims
        .iter_mut()
        .filter(|claim| by_name(claim).is_some_and(|member| accounts[&member] > 1))
    {
        claim.owner = Owner::Stranger;
    }
}

fn is_named_as_submission(file: &File) -> bool {
    naming::sheet_stem(&file.name)
        .or_else(|| naming::zip_stem(&file.name))
        .is_some()
}

fn stem_of(item: &Item) -> &str {
    let name = item.name();
    if item.is_folder() {
        name
    } else {
        naming::sheet_stem(name).unwrap_or(naming::split_extension(name).0)
    }
}

/// Each way to cut a name in two at a dash or an underscore.
fn splits(name: &str) -> impl Iterator<Item = (&str, &str)> {
    name.match_indices(['-', '_'])
        .map(|(offset, _)| (&name[..offset], &name[offset + 1..]))
}
