//! Judges a recurrence by running it, under each reading, on every input of the trials.

use itertools::Itertools;

use super::exercise::Exercise;
use super::growth::{Measurement, Yardstick};
use super::mending::{self, Found};
use super::trials::{self, Case, Outcome, Record};
use crate::formula::{self, Cause, Fault, MendSort, Origin, Program, Recurrence, Suspects};
use crate::judge::judgement::{Judgement, describe_mistakes};
use crate::judge::notes::{Counterexample, RecurrenceNotes};
use crate::judge::policy::Policy;
use crate::judge::verdict::Verdict;
use crate::model::{Method, Role};
use crate::text::fingerprint::fingerprint;
use crate::text::prose::{capitalised, commas, shorten};

/// So many of the inputs tell behaviours apart, and show which reading was meant.
const SAMPLE: usize = 120;

/// The most rows and columns of a table in feedback.
const REACH: usize = 17;

pub(super) struct Trial<'a> {
    pub(super) exercise: &'a Exercise,
    pub(super) cases: &'a [Case],
    /// It is there if the problem has a bound or asks for a running time.
    pub(super) yardstick: Option<&'a Yardstick>,
    pub(super) policy: &'a Policy,
}

pub(super) struct Judged {
    pub(super) judgement: Judgement,
    /// It is there if the recurrence is right, and could be measured.
    pub(super) measurement: Option<Measurement>,
}

/// What a reading gave on a sample of the inputs.
struct Behaviour {
    right: usize,
    finished: usize,
    outputs: String,
}

pub(super) fn not_understood(error: &formula::Error, text: &str) -> Judgement {
    let message = format!("Not understood: {}.", error.describe(text));
    Judgement {
        excerpt: Some(error.excerpt(text)),
        ..Judgement::new(Verdict::Unreadable, message)
    }
}

impl Trial<'_> {
    pub(super) fn judge(&self, text: &str) -> Judged {
        let read = |origin| Recurrence::read(text, &self.exercise.names, origin);
        let stated = match read(Origin::AsStated) {
            Ok(stated) => stated,
            Err(error) => {
                return Judged {
                    judgement: not_understood(&error, text),
                    measurement: None,
                };
            }
        };
        let from_zero = stated
            .depends_on_origin()
            .then(|| read(Origin::Zero).ok())
            .flatten();
        let readings = [&stated].into_iter().chain(&from_zero).collect_vec();
        let mut judged = self.judge_readings(&readings, text);
        // What may have been misread is never marked down.
        let doubt = match judged.judgement.verdict {
            Verdict::Correct => None,
            Verdict::Wrong | Verdict::Partial => stated
                .doubt()
                .cloned()
                .or_else(|| self.right_rival(&readings)),
            _ => stated.doubt().cloned(),
        };
        if let Some(doubt) = &doubt {
            let notes = RecurrenceNotes {
                read_as: stated.to_string(),
                ..RecurrenceNotes::default()
            };
            judged = Judged {
                judgement: not_understood(doubt, text).with_notes(notes),
                measurement: None,
            };
        }
        judged
    }

    /// Why it is in doubt, if it is right under a meaning that the manual does not give it.
    fn right_rival(&self, readings: &[&Recurrence]) -> Option<formula::Error> {
        let passes = |program: &Program<'_>| {
            !matches!(
                trials::attempt(program, self.cases, &mut 0),
                Record::Failed(_)
            )
        };
        let mut rivals = readings
            .iter()
            .flat_map(|reading| {
                [
                    reading.with_free_base_cases(),
                    reading.with_comments_for_divisions(),
                ]
            })
            .flatten();
        rivals
            .find(|(rival, _)| rival.programs().iter().any(passes))
            .map(|(_, doubt)| doubt)
    }

    fn judge_readings(&self, readings: &[&Recurrence], text: &str) -> Judged {
        if !readings[0].is_recursive() {
            let message = "This is no recurrence: no table that `answer` uses depends on itself.";
            let judgement = Judgement::new(Verdict::Invalid, message)
                .with_notes(notes(readings[0], "no recurrence"));
            return Judged {
                judgement,
                measurement: None,
            };
        }
        let programs = readings
            .iter()
            .flat_map(|recurrence| recurrence.programs())
            .collect_vec();
        let mut failures = Vec::new();
        for program in &programs {
            match trials::attempt(program, self.cases, &mut 0) {
                Record::Failed(place) => failures.push((program, place)),
                _ if let Some(hedge) = self.hedge(program, Suspects::All) => {
                    let notes = notes(program.recurrence(), "hedged");
                    return Judged {
                        judgement: not_understood(&hedge, text).with_notes(notes),
                        measurement: None,
                    };
                }
                Record::Passed { tried } => return self.judge_right(program, Ok(tried)),
                Record::Slow { size } => return self.judge_right(program, Err(size)),
            }
        }
        let with_behaviour = failures
            .into_iter()
            .rev()
            .map(|(program, place)| (self.behaviour(program), place, program));
        let furthest = with_behaviour
            .max_by_key(|(behaviour, place, _)| (behaviour.right, behaviour.finished, *place));
        let judgement = match furthest {
            Some((behaviour, place, program)) => {
                self.judge_wrong(readings, program, place, &behaviour, text)
            }
            None => Judgement::unmarkable(),
        };
        Judged {
            judgement,
            measurement: None,
        }
    }

    /// A line that says something else than the others, and never gets its turn. The sample clears
    /// most recurrences.
    fn hedge(&self, program: &Program<'_>, suspects: Suspects) -> Option<formula::Error> {
        program.overruled_line(suspects, self.sample().map(Case::with_budget))?;
        program.overruled_line(suspects, self.cases.iter().map(Case::with_budget))
    }

    /// `tried` is the number of inputs, or else the size at which it did not finish.
    fn judge_right(&self, program: &Program<'_>, tried: Result<usize, i64>) -> Judged {
        let measurement = self
            .yardstick
            .filter(|_| tried.is_ok())
            .and_then(|yardstick| yardstick.measure(self.exercise, program));
        let shortfall = match (tried, &self.exercise.bound) {
            (Err(size), _) => Some(format!(
                "It is right wherever it finished, but takes too many steps on an input of size {size}. Count its cells, and the work for each."
            )),
            (Ok(_), Some((bound, _))) if !self.is_within_bound(measurement.as_ref()) => {
                Some(format!(
                    "It is right on every input tried, but its work grows faster than {bound}. Count its cells, and the work for each."
                ))
            }
            _ => None,
        };
        let mut judgement = match shortfall {
            Some(message) => Judgement {
                share: self.policy.slow,
                ..Judgement::new(Verdict::Suboptimal, message)
            },
            None => Judgement::new(
                Verdict::Correct,
                format!(
                    "It is right on all {} inputs tried.",
                    tried.unwrap_or_default()
                ),
            ),
        };
        if let Some((bound, _)) = self
            .exercise
            .bound
            .as_ref()
            .filter(|_| self.exercise.key.is_none() && judgement.verdict == Verdict::Correct)
        {
            judgement = Judgement::new(Verdict::Pending, judgement.message);
            judgement.say(format_args!(
                "Whether it takes only {bound} time is checked when you hand it in."
            ));
        }
        say_reading(&mut judgement, program);
        let behaviour = judgement.verdict.to_string();
        Judged {
            judgement: judgement.with_notes(notes(program.recurrence(), &behaviour)),
            measurement,
        }
    }

    /// With no measurement, it did not finish the inputs that measure that.
    fn is_within_bound(&self, measurement: Option<&Measurement>) -> bool {
        self.exercise
            .bound
            .as_ref()
            .zip(self.yardstick)
            .is_none_or(|((_, bound), yardstick)| {
                measurement.is_some_and(|measurement| {
                    !measurement.exceeds(&yardstick.degrees_of(self.exercise, bound))
                })
            })
    }

    fn sample(&self) -> impl Iterator<Item = &Case> {
        let small = || self.cases.iter().filter(|case| case.size <= 8);
        small().step_by(small().count().div_ceil(SAMPLE).max(1))
    }

    /// The wrong methods that give what it does, where it fails and all through the sample.
    fn methods_like(&self, program: &Program<'_>, failure: &Case) -> Vec<&Method> {
        let agrees = |method, case: &Case| {
            let answer = case.run(program).1.value;
            answer.is_ok_and(|value| self.exercise.method_gives(method, &case.input, &value))
        };
        let methods = self
            .exercise
            .kind
            .numbered_methods()
            .filter(|(id, method)| {
                method.role != Role::Bug
                    && agrees(*id, failure)
                    && self.sample().all(|case| agrees(*id, case))
            });
        methods.map(|(_, method)| method).collect()
    }

    fn behaviour(&self, program: &Program<'_>) -> Behaviour {
        let mut behaviour = Behaviour {
            right: 0,
            finished: 0,
            outputs: String::new(),
        };
        for case in self.sample() {
            let (outcome, run) = case.run(program);
            behaviour.right += usize::from(outcome == Outcome::Right);
            behaviour.finished += usize::from(run.value.is_ok());
            behaviour.outputs += &match &run.value {
                Ok(value) => value
                    .integer()
                    .map_or_else(|| format!("{value};"), |number| format!("{number};")),
                Err(fault) if fault.is_overrun() => break,
                Err(_) => "fault;".to_owned(),
            };
        }
        behaviour
    }

    fn judge_wrong(
        &self,
        readings: &[&Recurrence],
        program: &Program<'_>,
        place: usize,
        behaviour: &Behaviour,
        text: &str,
    ) -> Judgement {
        let shrunk = self.shrunk(program, &self.cases[place]);
        let case = shrunk.as_ref().unwrap_or(&self.cases[place]);
        let run = case.whole_run(program);
        let mut notes = notes(
            program.recurrence(),
            &format!("{place}:{}", behaviour.outputs),
        );
        if let Some(fault) = run
            .answer
            .as_ref()
            .err()
            .filter(|fault| fault.is_mismatch())
        {
            return not_understood(&Cause::Mismatch.at(&fault.span), text).with_notes(notes);
        }
        if let Err(fault) = &run.answer
            && (fault.has_too_many_digits() || (fault.is_overrun() && case.has_large_numbers()))
        {
            let message = format!(
                "Staff must look at this recurrence: it is past dpgrade's limits even on a small input, where {fault}."
            );
            return Judgement::new(Verdict::Unreadable, message).with_notes(notes);
        }
        // An `or` between two numbers offers both.
        if matches!(run.answer, Ok(formula::Value::Truth(_)))
            && !case.is_yes_or_no()
            && let Some(doubt) = program.recurrence().offers_several()
        {
            return not_understood(&doubt, text).with_notes(notes);
        }
        // What fails may be only a line that fills the table beforehand, as a program's does.
        if let Some(doubt) = self.hedge(program, Suspects::Rules) {
            return not_understood(&doubt, text).with_notes(notes);
        }
        let mends = match program.recurrence().doubt() {
            Some(_) => Vec::new(),
            None => self.mends(readings, program, place),
        };
        let mut judgement = Judgement::wrong(match &run.answer {
            Ok(value) => format!(
                "On the input below it gives {}, but the answer is {}.",
                shorten(&value.to_string(), 60),
                case.written
            ),
            Err(fault) => format!("On the input below it gives no value: {fault}."),
        });
        say_reading(&mut judgement, program);
        if !mends.is_empty() {
            judgement.say(format_args!(
                "It is one small change from right: {}.",
                mends.iter().map(hint).format("; or ")
            ));
            judgement = judgement.with_credit(self.policy.near);
        } else if self.policy.diagnoses {
            judgement.message += &describe_mistakes(&self.methods_like(program, case));
        }
        judgement.diagnoses = mends
            .iter()
            .map(|found| found.sort.id().to_owned())
            .collect();
        notes.mend = mends.first().map(|found| capitalised(&found.change) + ".");
        notes.tables = run.tables(program, REACH);
        judgement.counterexample = Some(self.counterexample(case, &run.answer));
        judgement.with_notes(notes)
    }

    /// The reading that got furthest is mended first, so that its lines are the ones named.
    fn mends(&self, readings: &[&Recurrence], program: &Program<'_>, failure: usize) -> Vec<Found> {
        let readings = readings
            .iter()
            .copied()
            .sorted_by_key(|reading| !std::ptr::eq(*reading, program.recurrence()))
            .collect_vec();
        let is_fast_enough = |mended: &Program<'_>| {
            let yardstick = self.yardstick.filter(|_| self.exercise.bound.is_some());
            self.is_within_bound(
                yardstick
                    .and_then(|yardstick| yardstick.measure(self.exercise, mended))
                    .as_ref(),
            )
        };
        mending::search(&readings, self.cases, failure, &is_fast_enough)
    }

    fn shrunk(&self, program: &Program<'_>, failure: &Case) -> Option<Case> {
        let key = self.exercise.key_program()?;
        let case = |input: Vec<formula::Value>| Case::new(self.exercise, &key, input);
        let mut spent = 0;
        let input = self.exercise.design.shrink(failure.input.clone(), |input| {
            let tried = case(input.to_vec())
                .filter(|_| spent < trials::MOST_STEPS)
                .map(|case| case.run(program));
            spent += tried
                .as_ref()
                .map_or(0, |(_, run)| run.steps.min(trials::MOST_STEPS));
            tried.is_some_and(|(outcome, _)| outcome == Outcome::Wrong)
        });
        (input != failure.input).then(|| case(input))?
    }

    fn counterexample(
        &self,
        case: &Case,
        answer: &Result<formula::Value, Fault>,
    ) -> Counterexample {
        let output = answer.as_ref().map_or_else(Fault::to_string, |value| {
            shorten(&value.to_string(), 200).into_owned()
        });
        Counterexample {
            instance: Some(self.exercise.keys(&case.input).into()),
            input: self.exercise.write(&case.input),
            output,
            expected: Some(case.written.clone()),
        }
    }
}

fn notes(recurrence: &Recurrence, behaviour: &str) -> RecurrenceNotes {
    RecurrenceNotes {
        read_as: recurrence.to_string(),
        behaviour: Some(fingerprint(behaviour.as_bytes())),
        ..RecurrenceNotes::default()
    }
}

fn say_reading(judgement: &mut Judgement, program: &Program<'_>) {
    let conventions = program.conventions();
    if !conventions.is_empty() {
        judgement.say(format_args!("(Read with {}.)", commas(conventions)));
    }
}

/// The line and the sort, but not the mend.
fn hint(Found { sort, line, .. }: &Found) -> String {
    match (sort, line) {
        (MendSort::BaseCase, Some(line)) => format!("check the base case on line {line}"),
        (MendSort::BaseCase, None) => "a base case is missing".to_owned(),
        (MendSort::MissingGuard, Some(line)) => {
            format!("line {line} needs a guard against a negative index")
        }
        (MendSort::MissingGuard, None) => {
            "a look-up needs a guard against a negative index".to_owned()
        }
        (MendSort::MinForMax, _) => format!(
            "ask whether line {} picks the right one of its candidates",
            line.unwrap_or(1)
        ),
        (MendSort::OffByOne, _) => format!("something on line {} is off by one", line.unwrap_or(1)),
        (MendSort::AnswerCell, _) => format!(
            "line {} looks for the answer in the wrong place",
            line.unwrap_or(1)
        ),
    }
}
