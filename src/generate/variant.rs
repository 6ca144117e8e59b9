//! Finds each student a variant that is worth setting.
//!
//! Instances are drawn until one has no more flaws than the options force on it. That floor is
//! found once, by a search that is the same for everyone. Released sets depend on every number
//! here.

use std::sync::Arc;

use itertools::Itertools;
use toml::Spanned;
use toml::de::DeValue;

use super::balance::Balance;
use super::generator::{Generator, trial_stream};
use super::traps::{has_solution, is_lucky, traps};
use crate::model::{
    Aim, Family, Form, Generation, Instance, Kind, OptimaWanted, PartRole, Purpose, RandomSource,
    Refusal, Rejection, Size, Stream,
};
use crate::notation::value::ValueType;

/// What each flaw weighs.
const DULL: usize = 1;
const COMMON_ANSWER: usize = 1;
const LUCKY_TRAP: usize = 2;
const UNEVEN: usize = 20;
const WRONG_SIDE: usize = 100;
const NO_ANSWER: usize = 10_000;

/// Larger instances are not worked by hand, and seldom share an answer.
const MAX_BALANCED_SIZE: usize = 60;

/// A pool is searched whole when it is published.
const MAX_POOLED_DRAWS: usize = 600;

/// A generator of variants.
pub(crate) struct Variants {
    pub(crate) generator: Generator,
    /// The fewest flaws that a search finds, for each [`Side`].
    floors: [usize; 3],
    /// It is empty in the first generation.
    balance: Balance,
}

/// Which answer a student's variant should have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Side {
    Solvable,
    Unsolvable,
    /// Solvable, and with no answer that most instances share.
    Unusual,
}

struct Candidate {
    instance: Instance,
    /// How many draws came before it.
    number: usize,
    flaws: usize,
}

impl Variants {
    /// Reads `generate` and learns what it allows, or refuses it if it cannot be met.
    pub(crate) fn read(
        kind: &Arc<Kind>,
        options: Spanned<DeValue<'_>>,
        generation: Generation,
    ) -> Result<Self, Rejection> {
        let generator = Generator::read(kind, options, Purpose::Variants, generation)?;
        let mut variants = Self {
            generator,
            floors: [0; 3],
            balance: Balance::default(),
        };
        if kind.practice().is_some() {
            return Ok(variants);
        }
        variants.check_optima()?;
        if variants.has_no_choice() {
            return Ok(variants);
        }
        if generation == Generation::Second && variants.generator.size() <= MAX_BALANCED_SIZE {
            variants.balance = Balance::of(&variants.samples());
        }
        variants.find_floor(Side::Solvable);
        if variants.balance.has_common_answers() {
            variants.find_floor(Side::Unusual);
        }
        if variants.has_both_sides() {
            variants.find_floor(Side::Unsolvable);
        }
        Ok(variants)
    }

    /// The variant of the student whose stream this is.
    pub(crate) fn variant(&self, mut stream: Stream) -> Instance {
        let side = self.side(&mut stream);
        // A rare stream has no instance that honours `optima`, but the trial stream is known to.
        self.search(&mut stream, side)
            .or_else(|| self.search(&mut trial_stream(), Side::Solvable))
            .map_or_else(|| self.draw(&mut stream, 0), |best| best.instance)
    }

    /// Which of a stream's draws makes the best variant. Only this takes the key.
    pub(crate) fn best_draw(&self, mut stream: Stream) -> usize {
        if self.has_no_choice() {
            return 0;
        }
        let side = self.side(&mut stream);
        self.search(&mut stream, side).map_or(0, |best| best.number)
    }

    pub(crate) fn nth_draw(&self, mut stream: Stream, number: usize) -> Instance {
        self.side(&mut stream);
        let number = number.min(MAX_POOLED_DRAWS);
        (0..number).for_each(|earlier| drop(self.draw(&mut stream, earlier)));
        self.draw(&mut stream, number)
    }

    /// Changes with the options that its variants depend on.
    pub(crate) fn label(&self) -> String {
        format!("{} {:?}", self.generator.size(), self.optima_wanted())
    }

    /// A large variant of a pool is the first that is drawn, since weighing one may take seconds.
    fn has_no_choice(&self) -> bool {
        self.generator.kind.is_pooled && self.generator.size() > 200
    }

    fn side(&self, stream: &mut Stream) -> Side {
        let (solvable, of) =
            if self.generator.kind.is_pooled || self.generator.generation() == Generation::Second {
                (1, 2)
            } else {
                (3, 5)
            };
        let is_solvable = !self.has_both_sides() || stream.below(of) < solvable;
        // It is drawn whether it matters or not, since the students' copy of a kind cannot tell.
        let is_unusual = self.generator.generation() == Generation::Second && stream.below(5) < 3;
        match (is_solvable, is_unusual && self.balance.has_common_answers()) {
            (false, _) => Side::Unsolvable,
            (true, false) => Side::Solvable,
            (true, true) => Side::Unusual,
        }
    }

    /// Some of the instances that would do as variants, but for their balance.
    fn samples(&self) -> Vec<Instance> {
        const COUNT: usize = 41;
        let mut stream = trial_stream();
        let drawn = (0..self.draws().min(10 * COUNT)).map(|number| self.draw(&mut stream, number));
        let fit = drawn
            .filter(|instance| instance.input().fault().is_none() && self.honours_optima(instance));
        fit.sorted_by_cached_key(|instance| flaws(instance, Side::Solvable, usize::MAX))
            .take(COUNT)
            .collect()
    }

    fn imbalance(&self, instance: &Instance, side: Side) -> usize {
        let common = if side == Side::Unusual {
            self.balance.common_answers(instance)
        } else {
            0
        };
        COMMON_ANSWER * common + UNEVEN * usize::from(self.balance.is_uneven(instance))
    }

    fn optima_wanted(&self) -> OptimaWanted {
        self.generator.settings.optima
    }

    fn find_floor(&mut self, side: Side) {
        let best = self.search(&mut trial_stream(), side);
        self.floors[side as usize] = best.map_or(0, |best| best.flaws);
    }

    fn check_optima(&self) -> Result<(), Refusal> {
        let wanted = match self.optima_wanted() {
            OptimaWanted::Any => return Ok(()),
            OptimaWanted::One => "just one best solution",
            OptimaWanted::Several => "several best solutions",
        };
        let has_solutions = self.generator.kind.solutions.is_some();
        Refusal::unless(
            has_solutions,
            "optima",
            "does not apply: this kind has no solutions to count",
        )?;
        let complaint = format!(
            "cannot be met: instances of `size` {} with these options hardly ever have {wanted}, \
             or are too large to tell; change the other options, or remove it",
            self.generator.size()
        );
        Refusal::unless(self.often_honours_optima(), "optima", &complaint)
    }

    fn often_honours_optima(&self) -> bool {
        // So many hits make it all but certain that every student's own search finds one.
        const HITS: usize = 15;
        const MAX_SIZE: usize = 100;
        let mut stream = trial_stream();
        let draws = (0..self.draws()).map(|number| self.draw(&mut stream, number));
        let hits = draws.filter(|instance| self.honours_optima(instance));
        self.generator.size() <= MAX_SIZE && hits.take(HITS).count() == HITS
    }

    fn honours_optima(&self, instance: &Instance) -> bool {
        let optima = |limit| Some(instance.solver()?.optima(limit));
        match self.optima_wanted() {
            OptimaWanted::Any => true,
            OptimaWanted::One => {
                optima(1).is_some_and(|optima| optima.found.len() == 1 && optima.is_complete)
            }
            OptimaWanted::Several => optima(2).is_some_and(|optima| optima.found.len() == 2),
        }
    }

    /// Whether the question is yes or no, so that some students should get a no.
    fn has_both_sides(&self) -> bool {
        let kind = &self.generator.kind;
        let main = kind.part_in_role(PartRole::MainValue);
        self.optima_wanted() == OptimaWanted::Any
            && main.is_some_and(|main| matches!(kind.part(main).form, Form::Optimum(_)))
            && kind.solutions.as_ref().map_or_else(
                || main.is_some_and(|main| kind.part(main).form == Form::Optimum(ValueType::Truth)),
                |solutions| solutions.aim == Aim::Any,
            )
    }

    /// How many instances one search may draw. Each may take cubic time to weigh.
    fn draws(&self) -> usize {
        const BUDGET: u64 = 4_000_000;
        let least = if self.optima_wanted() == OptimaWanted::Any {
            6
        } else {
            500
        };
        let cost = (self.generator.size() as u64).max(1).saturating_pow(3);
        let most = if self.generator.kind.is_pooled {
            MAX_POOLED_DRAWS as u64
        } else {
            10_000
        };
        (BUDGET / cost).clamp(least, most) as usize
    }

    /// Every other draw is from a family that tends to honour `optima`.
    fn draw(&self, stream: &mut Stream, number: usize) -> Instance {
        let has_long_strings =
            self.generator.size() > 16 && self.generator.kind.drawing.alphabet.is_some();
        let family = match self.optima_wanted() {
            _ if number.is_multiple_of(2) => Family::Random,
            OptimaWanted::Several => Family::ManyTies,
            OptimaWanted::Any
                if self.balance.has_common_answers()
                    && !self.generator.kind.is_pooled
                    && number % 4 == 3 =>
            {
                Family::ManyTies
            }
            OptimaWanted::One if has_long_strings => Family::LargeOptimum,
            OptimaWanted::One | OptimaWanted::Any => Family::Random,
        };
        self.generator.draw(stream, Size::Variant, family)
    }

    fn search(&self, stream: &mut Stream, side: Side) -> Option<Candidate> {
        let mut best: Option<Candidate> = None;
        for number in 0..self.draws() {
            let instance = self.draw(stream, number);
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.flaws);
            let flaws = flaws(&instance, side, to_beat);
            let flaws = flaws
                + if flaws < to_beat.min(NO_ANSWER) {
                    self.imbalance(&instance, side)
                } else {
                    0
                };
            if flaws < to_beat && self.honours_optima(&instance) {
                best = Some(Candidate {
                    instance,
                    number,
                    flaws,
                });
                if flaws <= self.floors[side as usize] {
                    break;
                }
            }
        }
        best
    }
}

/// Weighs what makes an instance a poor exercise, counting no further than `enough`.
fn flaws(instance: &Instance, side: Side, enough: usize) -> usize {
    let kind = instance.kind();
    if instance.input().fault().is_some() {
        return NO_ANSWER;
    }
    let mut flaws = if instance.input().is_instructive() {
        0
    } else {
        DULL
    };
    let may_have_none = kind
        .solutions
        .as_ref()
        .is_some_and(|solutions| solutions.may_have_none);
    let needs_value = may_have_none || kind.is_pooled || traps(kind).next().is_some();
    let Some(main) = kind
        .part_in_role(PartRole::MainValue)
        .filter(|_| needs_value)
    else {
        return flaws;
    };
    if has_solution(instance.value(main)) != (side != Side::Unsolvable) {
        flaws += WRONG_SIDE;
    }
    for trap in traps(kind) {
        if flaws < enough && is_lucky(instance, trap, main) {
            flaws += LUCKY_TRAP;
        }
    }
    flaws
}
