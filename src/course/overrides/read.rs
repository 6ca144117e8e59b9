//! Reads the rows of the overrides file that are about marks.

use itertools::Itertools;

use super::all::Overrides;
use super::file::{Header, OverridesFile, filled, unguarded};
use super::row::{Action, Change, Override, Target};
use crate::course::class::Class;
use crate::course::systems::is_number;
use crate::error::Result;
use crate::files::Row;
use crate::marking::Score;
use crate::set::{Points, ProblemSet, Student, Subject};
use crate::text::fingerprint::fingerprint;
use crate::text::prose::{excerpt, one_line, suggest};

const EVERYONE: &str = "*";

/// Something that can be overridden, with its name and its points.
struct Named {
    name: String,
    target: Target,
    most: Points,
    can_be_retyped: bool,
}

struct Reader<'a> {
    header: Header,
    targets: Vec<Named>,
    class: &'a Class<'a>,
}

impl Overrides {
    pub(crate) fn read(file: &OverridesFile, set: &ProblemSet, class: &Class<'_>) -> Result<Self> {
        let reader = Reader {
            header: file.header,
            targets: targets(set),
            class,
        };
        let mut overrides = Self::default();
        let mut all = String::new();
        for (row, is_about_file) in file.rows() {
            all += &format!("{:?}\n", row.cells().format(" "));
            if is_about_file {
                continue;
            }
            let refuse = |message| file.sheet.error_in(row, message);
            let new = reader.read(row).map_err(refuse)?;
            let whose = unguarded(row.cell(reader.header.student));
            if new.retyped().is_some() && (whose == EVERYONE || reader.is_in_group(whose)) {
                return Err(refuse(
                    "an answer is retyped for one sheet; name its student or its group".to_owned(),
                ));
            }
            if whose == EVERYONE {
                add(&mut overrides.for_everyone, &new, "everyone").map_err(refuse)?;
                continue;
            }
            for student in reader.students(whose).map_err(refuse)? {
                let new = Override {
                    is_groups: reader.is_group(whose),
                    ..new.clone()
                };
                let own = overrides
                    .by_student
                    .entry(student.key().to_owned())
                    .or_default();
                add(own, &new, student.as_str()).map_err(refuse)?;
            }
        }
        Ok(Self {
            fingerprint: fingerprint(all.as_bytes()),
            ..overrides
        })
    }
}

fn targets(set: &ProblemSet) -> Vec<Named> {
    let asks = set
        .problems
        .iter()
        .flat_map(|problem| problem.asks.iter().map(move |ask| (problem, ask)));
    let parts = asks.enumerate().map(|(place, (problem, ask))| Named {
        name: format!("{}.{}", problem.id, ask.name),
        target: Target::Part(place),
        most: ask.points,
        can_be_retyped: problem.program().is_none() && !matches!(ask.subject, Subject::Written),
    });
    parts
        .chain([Named {
            name: "total".to_owned(),
            target: Target::Total,
            most: set.points(),
            can_be_retyped: false,
        }])
        .collect()
}

/// Several changes add up, but there can be only one score, and the same row twice is a slip.
fn add(rows: &mut Vec<Override>, new: &Override, whose: &str) -> Result<(), String> {
    let is_retyped = |row: &Override| row.retyped().is_some();
    let is_same = |old: &Override| {
        *new == Override {
            line: new.line,
            ..old.clone()
        }
    };
    let is_rival = |old: &Override| {
        old.target == new.target
            && old.is_groups == new.is_groups
            && is_retyped(old) == is_retyped(new)
            && !old.is_change()
            && !new.is_change()
    };
    if rows.iter().any(|old| is_same(old) || is_rival(old)) {
        return Err(format!(
            "{whose} already has an override for this part; keep one"
        ));
    }
    rows.push(new.clone());
    // The last score counts.
    rows.sort_by_key(|row| !row.is_groups);
    Ok(())
}

impl Reader<'_> {
    fn is_group(&self, name: &str) -> bool {
        let submission = self.class.with_name(&Student::new(name));
        submission.is_some_and(|submission| {
            submission
                .members
                .iter()
                .any(|member| member.group.is_some())
        })
    }

    /// Whether it is the id of someone whose sheet is a group's.
    fn is_in_group(&self, id: &str) -> bool {
        let place = self.class.enrolled_place(&Student::new(id));
        let members = place
            .into_iter()
            .flat_map(|place| &self.class.submissions[place].members);
        !self.is_group(id) && members.count() > 1
    }

    /// The student with this id, or each member of the group with this name.
    fn students(&self, id: &str) -> Result<Vec<&Student>, String> {
        let student = Student::new(id);
        if let Some(roster) = self.class.roster
            && let Some(member) = roster.with_id(&student)
        {
            let is_shared = roster
                .with_other_id(&student)
                .is_some_and(|other| other != member);
            if is_shared && roster.is_id_column_arbitrary {
                return Err(format!(
                    "`{student}` is two students' id, in different columns; give --id-column"
                ));
            }
            let group = self
                .class
                .with_name(&student)
                .filter(|group| !group.ids().contains(&roster.members[member].student));
            return match group.filter(|group| !group.members.is_empty()) {
                Some(_) => Err(format!(
                    "`{student}` is both a group and a student's id; rename the group"
                )),
                None => Ok(vec![&roster.members[member].student]),
            };
        }
        let submission = self.class.with_name(&student).ok_or_else(|| {
            let column = self.class.roster.and_then(|roster| roster.chosen_column());
            let hint = column.map(|column| format!("; ids are those of the column \"{column}\""));
            format!(
                "`{}` is not in the class{}",
                excerpt(id),
                hint.unwrap_or_default()
            )
        })?;
        Ok(submission.ids().collect())
    }

    fn read(&self, row: &Row) -> Result<Override, String> {
        let Header {
            score,
            change,
            retyped,
            ..
        } = self.header;
        let named = self.target(row.cell(self.header.part))?;
        let action = match [score, change, retyped].map(|column| filled(row, column)) {
            [Some(score), None, None] => read_score(score, named)?,
            [None, Some(change), None] => Action::Change(read_change(change)?),
            [None, None, Some(text)] if named.can_be_retyped => {
                Action::Retype(text.strip_prefix('\'').unwrap_or(text).to_owned())
            }
            [None, None, Some(_)] => {
                return Err(format!(
                    "`{}` cannot be retyped; give it a score",
                    named.name
                ));
            }
            [None, None, None] => return Err("it needs a score or a change".to_owned()),
            [Some(_), Some(_), None] => {
                return Err(
                    "it has both a score and a change; give each a row of its own".to_owned(),
                );
            }
            _ => {
                return Err(
                    "it has more than a retyped answer; give that a row of its own".to_owned(),
                );
            }
        };
        let reason = self.reason(row)?;
        if reason.is_empty() && !matches!(action, Action::Retype(_)) {
            return Err("it needs a reason, which the student will see".to_owned());
        }
        Ok(Override {
            target: named.target,
            action,
            reason,
            answer: filled(row, self.header.answer).map(str::to_lowercase),
            is_groups: false,
            line: row.line,
        })
    }

    fn target(&self, name: &str) -> Result<&Named, String> {
        self.targets
            .iter()
            .find(|named| named.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let names = self
                    .targets
                    .iter()
                    .map(|named| named.name.as_str())
                    .collect_vec();
                format!(
                    "the set has no part `{}`; {}",
                    excerpt(name),
                    suggest(name, &names)
                )
            })
    }

    /// A reason with an unquoted comma runs on into further cells, and so does a number with one.
    fn reason(&self, row: &Row) -> Result<String, String> {
        let Header { reason, width, .. } = self.header;
        let runs_on = row.cells().skip(width).any(|cell| !cell.is_empty());
        let is_decimals = |column: usize| is_number(row.cell(column + 1).trim_end_matches('%'));
        let is_split = [self.header.score, self.header.change]
            .into_iter()
            .flatten()
            .any(is_decimals);
        if runs_on && (reason + 1 < width || is_split) {
            return Err("it has more cells than the header; write 1.5 for 1,5, \
                 and put quotes around a text with commas"
                .to_owned());
        }
        let last = if runs_on { usize::MAX } else { 1 };
        let text = row
            .cells()
            .skip(reason)
            .take(last)
            .filter(|cell| !cell.is_empty())
            .join(", ");
        Ok(one_line(unguarded(&text)))
    }
}

fn read_points(text: &str) -> Option<Points> {
    Some(text)
        .filter(|text| !text.starts_with('+'))?
        .replace(',', ".")
        .parse()
        .ok()
}

fn read_score(text: &str, named: &Named) -> Result<Action, String> {
    if ["excused", "ex"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text))
    {
        return match named.target {
            Target::Total => Ok(Action::Excuse),
            Target::Part(_) => {
                Err("only the `total` can be excused; give a part a score".to_owned())
            }
        };
    }
    points_within(text, named.most).map(Action::Score).ok_or_else(|| {
        format!(
            "the score must be from 0 to {}, not `{}`; a bonus or a penalty goes into a column `change`",
            Score::from(named.most),
            excerpt(text)
        )
    })
}

pub(in crate::course) fn points_within(text: &str, most: Points) -> Option<Points> {
    match read_points(text)? {
        // A third is shown as 0.33, so that is what staff write for full marks.
        points if points == Score::from(most).exactly() => Some(most),
        points => (points <= most).then_some(points),
    }
}

/// A spreadsheet drops the sign of `+2`, and may put a quote before it to keep it.
fn read_change(text: &str) -> Result<Change, String> {
    let signed = text.trim_start_matches('\'');
    let penalty = signed.strip_prefix(['-', '−', '–']);
    let size = penalty.or(signed.strip_prefix('+')).unwrap_or(signed);
    let percentage = size.strip_suffix('%');
    let amount = read_points(percentage.unwrap_or(size).trim());
    let amount = amount.ok_or_else(|| {
        format!(
            "the change must be such as +2, -1.5 or -10%, not `{}`",
            excerpt(text)
        )
    })?;
    Ok(Change {
        is_penalty: penalty.is_some(),
        amount,
        is_percentage: percentage.is_some(),
    })
}
