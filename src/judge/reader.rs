//! Reads the answer to one part: the grammar of answers, with this instance's payloads and words.

use std::cell::OnceCell;

use itertools::Itertools;
use num_traits::Signed;

use super::facts::Facts;
use crate::model::{Form, Instance, PartId, Verified};
use crate::notation::answer;
use crate::notation::bullets::without_bullets;
use crate::notation::calculation::Calculator;
use crate::notation::claims::{Claim, Scope};
use crate::notation::question::Question;
use crate::notation::value::{Absence, Value, ValueType, is_negative_cycle};
use crate::notation::vocabulary::{Vocabulary, is_named};
use crate::notation::{Alternatives, Cause, Unreadable};
use crate::text::lexer::{Lexed, Token, Tokens};

const LABEL_ENDS: &str = ": = ? is are";

/// One thing that a text puts forward.
#[derive(PartialEq)]
pub(super) enum Answer {
    /// `Value::None` also stands in place of a solution.
    Value(Value),
    Solution(Verified),
    All(Vec<Verified>),
}

pub(super) struct Reader<'a> {
    facts: Facts<'a>,
    /// The part whose value this solution is written beside.
    beside: Option<PartId>,
    is_program: bool,
    vocabulary: OnceCell<Vocabulary>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(instance: &'a Instance, part: PartId, is_program: bool) -> Self {
        Self {
            facts: Facts::new(instance, part),
            beside: None,
            is_program,
            vocabulary: OnceCell::new(),
        }
    }

    pub(super) fn read(&self, text: &str) -> Alternatives<Answer> {
        let text = without_bullets(text);
        let lexed = Lexed::new(&text, |c| self.facts.is_content(c)).ok_or(Cause::TooLong)?;
        let tokens = lexed.tokens();
        if tokens.is_empty() && !text.trim().is_empty() {
            return Err(Cause::Incomplete.into());
        }
        let whole = answer::read(self, tokens);
        if !self.is_program
            || whole
                .as_ref()
                .is_ok_and(|all| all.iter().all(|one| self.is_valid(one)))
        {
            return whole;
        }
        self.after_label(tokens).map_or(whole, Ok)
    }

    /// A program's prompts and labels are the same whatever it answers, even the empty solution.
    fn after_label(&self, tokens: Tokens<'_>) -> Option<Vec<Answer>> {
        let rest = tokens.split(LABEL_ENDS).last()?;
        let answers =
            (!rest.is_empty() || !self.is_value()).then(|| answer::read(self, rest).ok())??;
        (!self.is_value() || !self.has_another_value(tokens.before(rest), &answers))
            .then_some(answers)
    }

    /// Whether a label begins with what would be a different answer on a sheet, as `Length: 5, or:
    /// ` does.
    fn has_another_value(&self, label: Tokens<'_>, answers: &[Answer]) -> bool {
        let Facts { instance, part, .. } = self.facts;
        let is = |place: Option<usize>, words| {
            place
                .and_then(|place| label.get(place))
                .map(|token| token.is(words))
        };
        let stands_apart = |&(place, token): &(usize, Token<'_>)| {
            (token.is_number() || token.is("yes no true false"))
                && is(place.checked_sub(1), LABEL_ENDS) != Some(false)
                && (place > 0 || is(Some(1), "? ,") == Some(true))
                && !instance.stdin().split_whitespace().contains(token.text)
        };
        let strict = Self::new(instance, part, false);
        let mut values = label.take(40).iter().enumerate().filter(stands_apart);
        values.any(|(place, _)| {
            answer::read(&strict, label.take(place + 1)).is_ok_and(|other| other != answers)
        })
    }

    /// Whether a note, that stands by itself, is true of this value.
    pub(super) fn is_true_of(&self, value: &Value, note: &str) -> bool {
        Lexed::new(note, |_| false).is_some_and(|lexed| {
            let claims = self.with_scope(|scope| scope.notes(lexed.tokens()));
            claims.is_some_and(|claims| self.facts.bear_out_value(value, &claims))
        })
    }

    fn is_noun(&self, word: Token<'_>) -> bool {
        is_named(word, &self.facts.vocabulary().own)
    }

    fn form(&self) -> Form {
        self.facts.instance.part(self.facts.part).form
    }

    /// Whether numbers that are no solution would be a best one with their digits apart, as `0101`
    /// is, or with the first or the last of them as its value, as in `2, 4, 12`.
    fn may_mean_a_solution(&self, tokens: Tokens<'_>) -> bool {
        let instance = self.facts.instance;
        let is_best = |text: String| {
            let worth = instance
                .read_solution(&text)
                .and_then(|solution| solution.value.ok());
            worth.is_some() && worth.as_ref() == instance.optimum()
        };
        let digits = tokens.take(200).iter().filter(|token| token.is_number());
        let numbers = digits.map(|token| token.text).collect_vec();
        let is_punctuated = numbers.len() < tokens.len();
        let has_total = |(total, rest): (&&str, &[&str])| {
            let is_total = instance
                .optimum()
                .is_some_and(|best| best.abs().to_string() == *total);
            is_total && is_punctuated && !rest.is_empty() && is_best(rest.join(" "))
        };
        let is_run_together = matches!(
            numbers.iter().map(|digits| digits.len()).all_equal_value(),
            Ok(2..)
        );
        [numbers.split_first(), numbers.split_last()]
            .into_iter()
            .flatten()
            .any(has_total)
            || (is_run_together && is_best(numbers.concat().chars().join(" ")))
    }

    /// Where the key is empty, or says that there is no best solution, another word for nothing
    /// may mean just that. Only `none` and `[]` have the meaning that the sheet gives them.
    fn may_mean_the_key(&self, absence: Option<Absence>, tokens: Tokens<'_>) -> bool {
        let instance = self.facts.instance;
        let may_have_none = instance
            .kind()
            .solutions
            .iter()
            .any(|all| all.may_have_none);
        let is_other = match instance.solution() {
            "[]" => absence.is_none() || (may_have_none && absence == Some(Absence::NoSolution)),
            "none" => absence != Some(Absence::NoSolution),
            key => key == Value::NegativeCycle.to_string(),
        };
        is_other && !self.is_program && !["none", "[]"].contains(&tokens.text())
    }

    /// `none` stands for whichever infinity says that there is no solution. Some write -1 for that,
    /// or `none` for 0.
    fn for_no_solution(&self, answer: Answer, tokens: Tokens<'_>) -> Result<Answer, Unreadable> {
        let right = self.facts.right_value();
        let is_infinite = matches!(right, Value::Infinite { .. });
        match answer {
            Answer::Value(Value::None) if is_infinite => Ok(Answer::Value(right.clone())),
            Answer::Value(Value::None) if *right == Value::number(0) => {
                Err(Cause::Ambiguous.at(tokens))
            }
            Answer::Value(value) if is_infinite && value == Value::number(-1) => {
                // A function that returns a number has no other way to say it.
                let meant = self.is_program.then(|| Answer::Value(right.clone()));
                meant.ok_or_else(|| Cause::Ambiguous.at(tokens))
            }
            answer => Ok(answer),
        }
    }

    /// A word such as `none` is taken literally if that makes a valid solution.
    fn solutions(&self, tokens: Tokens<'_>) -> Alternatives<Answer> {
        let instance = self.facts.instance;
        let (Some(solver), Some(about)) = (instance.solver(), &instance.kind().solutions) else {
            return Err(Cause::Incomplete.into());
        };
        let mut solutions = solver.read(tokens);
        if solutions.iter().flatten().all(|read| read.value.is_err()) {
            let absence = Absence::read(tokens, &|word| self.is_noun(word));
            if (absence.is_some() || tokens.text() == "0") && self.may_mean_the_key(absence, tokens)
            {
                return Err(Cause::Ambiguous.at(tokens));
            }
            // Programs print -1 where there is no solution.
            if (about.may_have_none || instance.optimum().is_none())
                && (absence == Some(Absence::NoSolution) || tokens.text() == "-1")
            {
                return Ok(vec![Answer::Value(Value::None)]);
            } else if absence.is_some() {
                solutions = solver.read(tokens.take(0));
            } else if solutions.is_ok() && !self.is_program && self.may_mean_a_solution(tokens) {
                return Err(Cause::Ambiguous.at(tokens));
            }
        }
        Ok(solutions?.into_iter().map(Answer::Solution).collect())
    }
}

impl Question for Reader<'_> {
    type Answer = Answer;

    fn payload(&self, tokens: Tokens<'_>) -> Alternatives<Answer> {
        let Facts { instance, part, .. } = self.facts;
        let is_noun = |word: Token<'_>| self.is_noun(word);
        let value = |value_type: ValueType| {
            value_type
                .read(tokens, instance.input().point(), &is_noun)
                .map(Answer::Value)
        };
        let answer = match self.form() {
            // "No coins" may be 0 of them, or no way to pay.
            Form::Optimum(ValueType::CountOrNone)
                if tokens.len() > 1
                    && tokens.starts_with("no")
                    && *self.facts.right_value() == Value::number(0) =>
            {
                return Err(Cause::Ambiguous.at(tokens));
            }
            Form::Optimum(ValueType::Exact) => {
                self.for_no_solution(value(ValueType::Exact)?, tokens)?
            }
            Form::Optimum(value_type) => value(value_type)?,
            Form::Number => value(ValueType::Number)?,
            Form::Solution => return self.solutions(tokens),
            Form::AllSolutions => {
                let is_empty = Absence::read(tokens, &is_noun).is_some();
                let listed = if is_empty { tokens.take(0) } else { tokens };
                Answer::All(instance.input().members(part, listed)?)
            }
            _ if is_negative_cycle(tokens) => Answer::Value(Value::NegativeCycle),
            _ => return Err(Unreadable::at(tokens)),
        };
        Ok(vec![answer])
    }

    fn is_valid(&self, answer: &Answer) -> bool {
        match answer {
            Answer::Value(value) => !value.is_negative() || self.facts.may_be_negative(),
            Answer::Solution(solution) => solution.value.is_ok(),
            Answer::All(members) => members.iter().all(|member| member.value.is_ok()),
        }
    }

    fn with_scope<T>(&self, look: impl FnOnce(&Scope<'_>) -> T) -> T {
        let instance = self.facts.instance;
        let vocabulary = self.vocabulary.get_or_init(|| {
            let mut vocabulary = self.facts.vocabulary().clone();
            let beside = self.beside.map_or("", |part| &instance.part(part).names);
            vocabulary.own.extend([" ", beside]);
            vocabulary.is_open = self.is_program && self.is_value();
            vocabulary
        });
        look(&Scope {
            vocabulary,
            calculator: Calculator {
                point: instance.input().point(),
                cell: &|indices| self.facts.cell(indices)?.ratio(),
            },
            names_answer: &|indices| self.facts.names_answer(indices),
        })
    }

    fn holds(&self, answer: &Answer, claims: &[Claim<'_>]) -> bool {
        match answer {
            // "-1 coins" does not say that there are some.
            Answer::Value(_) if self.is_program && matches!(claims, [Claim::Affirmation]) => true,
            Answer::Value(value) => self.facts.bear_out_value(value, claims),
            Answer::Solution(solution) => {
                self.facts.bear_out(std::slice::from_ref(solution), claims)
            }
            Answer::All(members) => self.facts.bear_out(members, claims),
        }
    }

    fn is_value(&self) -> bool {
        matches!(self.form(), Form::Optimum(_) | Form::Number)
    }

    fn is_shown_by(&self, answer: &Answer, tokens: Tokens<'_>) -> bool {
        let Facts { instance, part, .. } = self.facts;
        let (Answer::Value(value), Form::Optimum(_), Some(solution_part)) =
            (answer, self.form(), instance.kind().solution_part())
        else {
            return false;
        };
        let reader = Self {
            beside: Some(part),
            ..Self::new(instance, solution_part, false)
        };
        let value_of = |worth| instance.part(part).optimum_value(Some(worth));
        let has_value = |shown: &Answer| match shown {
            Answer::Solution(shown) => {
                shown.value.clone().ok().and_then(value_of).as_ref() == Some(value)
            }
            _ => false,
        };
        answer::offer(&reader, tokens).is_ok_and(|shown| shown.iter().all(has_value))
    }
}
