//! Measures how a recurrence's counted work grows, as each size in turn is doubled.
//!
//! A run computes only the cells that it needs, so its work falls short of the whole table's in ways
//! that depend on the input. The kind's own recurrence does too. So the two are compared on the same
//! inputs, and only the difference is added to the textbook's rate.

use itertools::Itertools;

use super::exercise::Exercise;
use super::trials::MOST_STEPS;
use crate::formula::{Budget, Program, Rate, Value};
use crate::model::{Recipe, Stream};

/// A difference in degree that is no noise, and one that may be.
pub(super) const CLEAR: f64 = 0.6;
pub(super) const SLIGHT: f64 = 0.35;

/// Some inputs of the same sizes.
struct Point {
    inputs: Vec<Vec<Value>>,
    /// The kind's own.
    load: Load,
}

/// The most work that any input of a point takes.
#[derive(Clone, Copy, Default)]
struct Load {
    full: f64,
    /// Less what some authors do not count.
    lean: f64,
    has_idle_index: bool,
}

pub(super) struct Yardstick {
    /// The first has the base sizes, and each other has one of them doubled.
    points: Vec<Point>,
    /// It has the base sizes, and numbers that are four times as large.
    widened: Option<Point>,
    /// It has all the sizes doubled, if there are several.
    joint: Option<Point>,
}

pub(super) struct Measurement {
    pub(super) full: Growth,
    pub(super) lean: Growth,
    /// Whether its work grows with the numbers in the lists, where the kind's own does not.
    pub(super) grows_with_numbers: bool,
    /// Whether it outgrows the kind's own only as all sizes grow, as with a factor of `min(m, n)`.
    pub(super) grows_jointly: bool,
    /// Whether an index keeps one value, so that the whole table is far more than a run needs.
    pub(super) has_idle_index: bool,
}

/// Along each size, a degree: 2 where doubling it takes four times the work.
pub(super) struct Growth {
    measured: Vec<f64>,
    /// How much more that is than the kind's own recurrence has.
    pub(super) excess: Vec<f64>,
    /// The textbook's degree plus the excess.
    pub(super) estimated: Vec<f64>,
}

/// `None` if it does not finish.
fn load(exercise: &Exercise, program: &Program<'_>, inputs: &[Vec<Value>]) -> Option<Load> {
    let budget = Budget {
        steps: MOST_STEPS,
        chain: 100_000,
    };
    inputs.iter().try_fold(Load::default(), |most, input| {
        let run = Some(program.run(input, budget)).filter(|run| run.answer.is_ok())?;
        // An amount that has fallen below 0 is outside the table that its author would fill.
        let outside = if exercise.design.has_amount() {
            run.work.below_zero
        } else {
            0
        };
        let lean = run.work.all.saturating_sub(run.work.avoidable + outside);
        Some(Load {
            full: most.full.max(run.work.all.max(1) as f64),
            lean: most.lean.max(lean.max(1) as f64),
            has_idle_index: most.has_idle_index || run.has_idle_index(),
        })
    })
}

fn degrees(mut amounts: impl Iterator<Item = f64>) -> Vec<f64> {
    let base = amounts.next().unwrap_or(1.0);
    amounts.map(|amount| (amount / base).log2()).collect()
}

impl Point {
    /// The most that it comes to on any of the inputs.
    fn rate(&self, exercise: &Exercise, rate: &Rate) -> f64 {
        let at = |input: &Vec<Value>| exercise.design.rate_at(rate, &exercise.names, input);
        self.inputs.iter().map(at).fold(0.0, f64::max)
    }
}

impl Yardstick {
    /// It is the same whatever the secret is, so that a rate gets the same mark everywhere.
    pub(super) fn new(exercise: &Exercise) -> Option<Self> {
        [16, 8, 4]
            .into_iter()
            .find_map(|size| Self::of_size(exercise, size))
    }

    /// `None` if the kind's own recurrence does not finish inputs of twice that size.
    fn of_size(exercise: &Exercise, size: i64) -> Option<Self> {
        let key = exercise.key_program()?;
        let mut stream = Stream::new(&[b"growth"]);
        let mut point = |recipes: [Recipe; 6]| {
            let inputs = recipes
                .into_iter()
                .filter_map(|recipe| exercise.design.draw(&mut stream, recipe))
                .collect_vec();
            Some(Point {
                load: load(exercise, &key, &inputs)?,
                inputs,
            })
            .filter(|point| !point.inputs.is_empty())
        };
        let doubled = exercise.design.dimensions().into_iter().map(Some);
        let recipes = [None]
            .into_iter()
            .chain(doubled)
            .map(|doubled| Recipe::measured(size, doubled));
        let points = recipes.map(&mut point).collect::<Option<_>>()?;
        let widened = exercise
            .design
            .has_numbers()
            .then(|| point(Recipe::measured(size, None).map(Recipe::widened)))
            .flatten();
        let joint = (exercise.design.dimensions().len() > 1)
            .then(|| point(Recipe::measured(2 * size, None)))
            .flatten();
        Some(Self {
            points,
            widened,
            joint,
        })
    }

    pub(super) fn measure(
        &self,
        exercise: &Exercise,
        program: &Program<'_>,
    ) -> Option<Measurement> {
        let load_at = |point: &Point| load(exercise, program, &point.inputs);
        let loads: Vec<Load> = self.points.iter().map(load_at).collect::<Option<_>>()?;
        let textbook = self.degrees_of(exercise, &exercise.textbook_rate()?);
        let growth = |tally: fn(&Load) -> f64| {
            let measured = degrees(loads.iter().map(tally));
            let own = degrees(self.points.iter().map(|point| tally(&point.load)));
            let excess = measured
                .iter()
                .zip(own)
                .map(|(measured, own)| measured - own)
                .collect_vec();
            let estimated = textbook
                .iter()
                .zip(&excess)
                .map(|(textbook, excess)| textbook + excess)
                .collect();
            Growth {
                measured,
                excess,
                estimated,
            }
        };
        let (base, own_base) = (loads.first()?, self.points.first()?.load);
        let grows_with_numbers = match &self.widened {
            Some(point) => {
                load_at(point)?.lean / base.lean > 2.2 * (point.load.lean / own_base.lean).max(1.0)
            }
            None => false,
        };
        let lean = growth(|load| load.lean);
        let grows_jointly = lean.excess.iter().all(|excess| excess.abs() <= CLEAR)
            && self
                .joint_excess(exercise, program, base)
                .is_some_and(|excess| excess > SLIGHT);
        Some(Measurement {
            full: growth(|load| load.full),
            lean,
            grows_jointly,
            grows_with_numbers,
            has_idle_index: base.has_idle_index && !own_base.has_idle_index,
        })
    }

    /// In degrees, over both the kind's own recurrence and the textbook's rate.
    fn joint_excess(&self, exercise: &Exercise, program: &Program<'_>, base: &Load) -> Option<f64> {
        let (before, after) = (self.points.first()?, self.joint.as_ref()?);
        let textbook = exercise.textbook_rate()?;
        let stated = after.rate(exercise, &textbook) / before.rate(exercise, &textbook);
        let own = after.load.lean / before.load.lean;
        let measured = load(exercise, program, &after.inputs)?.lean / base.lean;
        Some((measured / own.max(stated)).log2())
    }

    /// Whether the kind's own recurrence has the one rate or the other, by what is counted as a step.
    pub(super) fn counts_either_way(&self, exercise: &Exercise, rates: [&Rate; 2]) -> bool {
        let [first, second] = rates.map(|rate| self.degrees_of(exercise, rate));
        let ratios = self
            .points
            .iter()
            .map(|point| point.load.full / point.load.lean);
        let savings = degrees(ratios);
        let is_saved = |sign: f64| {
            itertools::izip!(&first, &second, &savings)
                .all(|(first, second, saving)| (sign * (first - second) - saving).abs() < SLIGHT)
        };
        savings.iter().any(|&saving| saving > CLEAR) && (is_saved(1.0) || is_saved(-1.0))
    }

    pub(super) fn degrees_of(&self, exercise: &Exercise, rate: &Rate) -> Vec<f64> {
        degrees(self.points.iter().map(|point| point.rate(exercise, rate)))
    }
}

impl Measurement {
    /// Whether it clearly outgrows a rate with these degrees, however its work is counted.
    pub(super) fn exceeds(&self, bound: &[f64]) -> bool {
        self.grows_with_numbers || (self.full.exceeds(bound) && self.lean.exceeds(bound))
    }
}

impl Growth {
    /// How far a rate with these degrees is from it along any size, by the nearer of the two figures.
    pub(super) fn distance(&self, degrees: &[f64]) -> f64 {
        let gap = |(estimated, measured, degree): (&f64, &f64, &f64)| {
            (estimated - degree).abs().min((measured - degree).abs())
        };
        itertools::izip!(&self.estimated, &self.measured, degrees)
            .map(gap)
            .fold(0.0, f64::max)
    }

    /// Whether one of the two figures has these degrees along every size. Where the kind's own
    /// recurrence skips most of its table, a measured one below the textbook's shows nothing.
    pub(super) fn fits(&self, degrees: &[f64]) -> bool {
        let are_near = |first: &[f64], second: &[f64], by: f64| {
            std::iter::zip(first, second).all(|(a, b)| (a - b).abs() < by)
        };
        let is_whole = std::iter::zip(&self.measured, self.stated())
            .all(|(measured, stated)| stated - measured < SLIGHT);
        are_near(&self.estimated, degrees, SLIGHT)
            || (are_near(&self.measured, degrees, SLIGHT)
                && (are_near(&self.measured, &self.estimated, CLEAR) || is_whole))
    }

    /// The textbook's degrees.
    pub(super) fn stated(&self) -> Vec<f64> {
        let figures = std::iter::zip(&self.estimated, &self.excess);
        figures
            .map(|(estimated, excess)| estimated - excess)
            .collect()
    }

    /// Both as estimated and as measured.
    fn exceeds(&self, bound: &[f64]) -> bool {
        let mut degrees = itertools::izip!(&self.estimated, &self.measured, bound);
        degrees.any(|(estimated, measured, bound)| {
            estimated - bound > CLEAR && measured - bound > SLIGHT
        })
    }
}
