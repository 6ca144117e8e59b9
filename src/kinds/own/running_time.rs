//! Holds a key's stated running time to the work that it is counted to do, and sizes tests by it.

use itertools::Itertools;

use super::amount::Amount;
use super::declared::{Declared, Sort};
use super::definition::Definition;
use super::draw::Plan;
use super::key::Key;
use crate::error::Result;
use crate::formula::{Budget, Rate, Value};
use crate::model::{Recipe, Stream};
use crate::text::prose::grouped;

const BUDGET: Budget = Budget {
    steps: 3_000_000,
    chain: 100_000,
};
const SIZES: [i64; 5] = [4, 8, 16, 32, 64];

/// The most that some inputs of the same sizes come to.
#[derive(Clone, Copy)]
struct Load {
    stated: f64,
    full: f64,
    /// Less what prefix sums and adjacency lists would save.
    lean: f64,
}

/// What a doubling does.
struct Growth {
    before: Load,
    after: Load,
}

impl Growth {
    fn degree(&self, of: fn(Load) -> f64) -> f64 {
        (of(self.after) / of(self.before)).log2()
    }

    fn exceeds(&self, more: fn(Load) -> f64, less: fn(Load) -> f64) -> bool {
        self.degree(more) - self.degree(less) > 0.75 + self.degree(|load| load.stated) / 10.0
    }

    fn is_understated(&self) -> bool {
        self.exceeds(|load| load.lean, |load| load.stated)
    }

    /// Work that hardly grows has met a dead end in these inputs, and tells nothing of the worst case.
    fn is_overstated(&self) -> bool {
        self.degree(|load| load.full) > 0.8 && self.exceeds(|load| load.stated, |load| load.full)
    }
}

impl Declared {
    /// Whether a rate must speak of it by its name, since no other input bounds it.
    fn grows_alone(&self) -> bool {
        match &self.sort {
            Sort::Size { .. } => true,
            Sort::Integer(bounds) => {
                matches!(&bounds.most, Amount::Fixed(most) if *most >= 8.into())
            }
            _ => false,
        }
    }
}

impl Definition {
    /// The largest of some sizes at which the stated rate is little work for Python.
    pub(super) fn telling_size(&self) -> usize {
        const SIZES: [usize; 14] = [
            8, 10, 12, 15, 20, 30, 50, 70, 100, 200, 500, 1_000, 5_000, 20_000,
        ];
        const MOST_WORK: f64 = 400_000.0;
        let Some(rate) = self
            .key
            .as_ref()
            .and_then(|key| key.rate(&self.design).ok())
        else {
            return self.published_size.unwrap_or(self.size);
        };
        let mut stream = Stream::new(&[b"program size"]);
        let is_light = |&size: &usize| {
            let drawn = self.inputs.draw(&mut stream, Plan::of_size(size));
            drawn.is_ok_and(|values| {
                self.design
                    .rate_at(&rate, &self.design.signature(), &values)
                    <= MOST_WORK
            })
        };
        SIZES
            .into_iter()
            .filter(|&size| size > self.size)
            .take_while(is_light)
            .last()
            .unwrap_or(self.size)
    }

    pub(super) fn check_running_time(&self, key: &Key) -> Result<()> {
        let Ok(rate) = key.rate(&self.design) else {
            return Ok(());
        };
        let load = |size, doubled| self.load(key, &rate, Recipe::measured(size, doubled));
        let loads = SIZES
            .into_iter()
            .map_while(|size| Some((size, load(size, None)?)))
            .collect_vec();
        let [.., (small, before), (large, after)] = loads[..] else {
            return Ok(());
        };
        let growth = Growth { before, after };
        // `or` and `any` stop early, so a run may do far less than the worst case.
        if growth.is_understated() || (growth.is_overstated() && !self.values.yes_or_no) {
            return self.contradiction(key, &format!("from size {small} to {large}"), &growth);
        }
        // Which cells a run needs depends on its input, so one size alone proves nothing.
        let bases = &loads[loads.len().saturating_sub(3)..loads.len() - 1];
        for (place, input) in self
            .inputs
            .all
            .iter()
            .enumerate()
            .filter(|(_, input)| input.grows_alone())
        {
            let understated = |&(size, before): &(i64, Load)| {
                Some(Growth {
                    before,
                    after: load(size, Some(place))?,
                })
                .filter(Growth::is_understated)
            };
            if let Some([.., growth]) = bases
                .iter()
                .map(understated)
                .collect::<Option<Vec<_>>>()
                .as_deref()
            {
                return self.contradiction(key, &format!("as `{}` doubles", input.name), growth);
            }
        }
        Ok(())
    }

    /// `None` if there is no such input, or the key is slow on one.
    fn load(&self, key: &Key, rate: &Rate, recipes: [Recipe; 6]) -> Option<Load> {
        let (program, names) = (key.program(), self.design.signature());
        let mut stream = Stream::new(&[b"running time"]);
        let inputs = recipes
            .into_iter()
            .filter_map(|recipe| self.design.draw(&mut stream, recipe));
        let load = |values: Vec<Value>| {
            let work = Some(program.run(&values, BUDGET))
                .filter(|run| run.answer.is_ok())?
                .work;
            Some(Load {
                stated: self.design.rate_at(rate, &names, &values).max(1.0),
                full: work.all.max(1) as f64,
                lean: work.all.saturating_sub(work.avoidable).max(1) as f64,
            })
        };
        let loads: Vec<Load> = inputs.map(load).collect::<Option<_>>()?;
        loads.into_iter().reduce(|a, b| Load {
            stated: a.stated.max(b.stated),
            full: a.full.max(b.full),
            lean: a.lean.max(b.lean),
        })
    }

    fn contradiction(
        &self,
        key: &Key,
        when: &str,
        Growth { before, after }: &Growth,
    ) -> Result<()> {
        Err(self.file.error(
            &key.running_time.span,
            format_args!(
                "the counted work contradicts this: {when} it grows {:.1} times, from {} to {}, and this rate {:.1} times",
                after.full / before.full, grouped(before.full), grouped(after.full), after.stated / before.stated
            ),
        ))
    }
}
