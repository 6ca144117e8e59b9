//! Finds a small public instance on which a program fails.
//!
//! It shrinks the random choices behind an instance and draws again from those, as Hypothesis does.
//! So no kind needs code for it, and every result keeps to the problem's constraints.

use std::collections::HashSet;

use super::generator::Generator;
use crate::model::{Draw, Family, Generation, Instance, RandomSource, Size, Stream};

/// Tries an instance: whether the program fails on it, or `None` once the budget is spent.
type Trial<'a> = dyn FnMut(&Instance) -> Option<bool> + 'a;

/// The sizes at which a first failure is looked for, each with how many draws it gets.
const ROUNDS: [(usize, usize); 10] = [
    (1, 3),
    (2, 6),
    (3, 10),
    (4, 12),
    (6, 14),
    (9, 14),
    (16, 10),
    (48, 6),
    (128, 6),
    (400, 6),
];

/// Calls `trial` on ever larger instances until one fails, and then on ever smaller ones like it.
/// The last that failed is the counterexample.
pub(crate) fn find_smallest_failure(
    generator: &Generator,
    mut stream: Stream,
    trial: &mut Trial<'_>,
) {
    let mut shrinker = Shrinker {
        generator,
        trial,
        tried: HashSet::new(),
        size: 0,
        family: Family::Random,
        spread: None,
        tape: Tape::default(),
        stdin_length: usize::MAX,
    };
    let mut goes_on = shrinker.search(&mut stream);
    while goes_on == Some(true) {
        goes_on = shrinker.shrink();
    }
}

/// The choices of one draw.
#[derive(Clone, Default)]
struct Tape {
    lengths: Vec<Length>,
    choices: Vec<u64>,
}

/// The choice of a sequence's length, which is one less than the number of its elements.
#[derive(Clone, Copy)]
struct Length {
    choice: u64,
    /// How many other choices came before it.
    start: usize,
}

impl Tape {
    /// Without `run` elements of a sequence, from `offset` on.
    fn without(&self, sequence: usize, offset: usize, run: usize) -> Option<Self> {
        let Length { choice, start } = *self.lengths.get(sequence)?;
        let end = self
            .lengths
            .get(sequence + 1)
            .map_or(self.choices.len(), |next| next.start);
        let elements = choice as usize + 1;
        let shorter_choice = choice
            .checked_sub(run as u64)
            .filter(|_| offset + run <= elements)?;
        let width = (end - start) / elements;
        let mut shorter = self.clone();
        shorter.lengths[sequence].choice = shorter_choice;
        shorter
            .choices
            .drain(start + offset * width..start + (offset + run) * width);
        Some(shorter)
    }
}

/// Records what `stream` gives, or replays `script`, which gives 0 when it runs out.
struct Recorder<'a> {
    stream: Option<&'a mut Stream>,
    script: &'a Tape,
    tape: Tape,
}

impl Recorder<'_> {
    fn next(&mut self, scripted: Option<u64>, bound: u64) -> u64 {
        match &mut self.stream {
            Some(stream) => stream.below(bound),
            None => scripted.unwrap_or(0).min(bound - 1),
        }
    }
}

impl RandomSource for Recorder<'_> {
    fn below(&mut self, bound: u64) -> u64 {
        let scripted = self.script.choices.get(self.tape.choices.len());
        let choice = self.next(scripted.copied(), bound);
        self.tape.choices.push(choice);
        choice
    }

    fn length_below(&mut self, bound: u64) -> u64 {
        let scripted = self.script.lengths.get(self.tape.lengths.len());
        let first = self.next(scripted.map(|length| length.choice), bound);
        // A search wants the longer of two tries, since short instances seldom fail.
        let choice = first.max(self.next(None, bound));
        self.tape.lengths.push(Length {
            choice,
            start: self.tape.choices.len(),
        });
        choice
    }
}

/// Each step says whether it found a smaller failure, or gives `None` once the budget is spent.
struct Shrinker<'a, 'b> {
    generator: &'a Generator,
    trial: &'a mut Trial<'b>,
    tried: HashSet<String>,
    size: usize,
    family: Family,
    spread: Option<i64>,
    /// The smallest failure so far.
    tape: Tape,
    stdin_length: usize,
}

impl Shrinker<'_, '_> {
    fn search(&mut self, stream: &mut Stream) -> Option<bool> {
        let settings = &self.generator.settings;
        for (size, draws) in ROUNDS {
            self.size = size.clamp(settings.least_size, settings.size);
            for number in 0..draws {
                self.family = self.family_of_draw(number);
                // The small tests of the second generation have few different numbers.
                self.spread =
                    (settings.generation == Generation::Second && number % 4 != 1).then_some(9);
                if self.fails(Some(stream), &Tape::default())? {
                    return Some(true);
                }
            }
        }
        Some(false)
    }

    /// Every other draw is from one of the kind's families, in turn.
    fn family_of_draw(&self, number: usize) -> Family {
        let families = &self.generator.kind.drawing.families;
        if number.is_multiple_of(2) || families.is_empty() {
            return Family::Random;
        }
        families[number / 2 % families.len()]
    }

    /// Tries one draw, and keeps it if the program fails on it.
    fn fails(&mut self, stream: Option<&mut Stream>, script: &Tape) -> Option<bool> {
        let mut recorder = Recorder {
            stream,
            script,
            tape: Tape::default(),
        };
        let instance = self.generator.instance(Draw {
            source: &mut recorder,
            settings: &self.generator.settings,
            size: Size::UpTo(self.size),
            family: self.family,
            spread: self.spread,
        });
        let stdin = instance.stdin();
        let length = stdin.len();
        let is_worth_trying = length <= self.stdin_length
            && instance.input().fault().is_none()
            && self.tried.insert(stdin);
        let fails = is_worth_trying && (self.trial)(&instance)?;
        if fails {
            self.tape = recorder.tape;
            self.stdin_length = length;
        }
        Some(fails)
    }

    fn shrink(&mut self) -> Option<bool> {
        let mut has_shrunk = false;
        for sequence in 0..self.tape.lengths.len() {
            has_shrunk |= self.shorten(sequence)?;
        }
        for choice in 0..self.tape.choices.len() {
            has_shrunk |= self.lower(choice)?;
        }
        Some(has_shrunk)
    }

    /// Takes runs of elements out of a sequence, long runs first.
    fn shorten(&mut self, sequence: usize) -> Option<bool> {
        let mut has_shrunk = false;
        let mut run = self
            .tape
            .lengths
            .get(sequence)
            .map_or(0, |length| length.choice as usize);
        while run > 0 {
            let mut offset = 0;
            while let Some(script) = self.tape.without(sequence, offset, run) {
                if self.fails(None, &script)? {
                    has_shrunk = true;
                } else {
                    offset += run;
                }
            }
            run /= 2;
        }
        Some(has_shrunk)
    }

    /// Lowers one choice as far as the failure lasts.
    fn lower(&mut self, index: usize) -> Option<bool> {
        let current = self.tape.choices.get(index).copied().unwrap_or(0);
        let tries = [0, 1, 2, current / 1_000, current / 10, current / 2];
        for lower in tries.into_iter().filter(|&lower| lower < current) {
            let mut script = self.tape.clone();
            script.choices[index] = lower;
            if self.fails(None, &script)? {
                return Some(true);
            }
        }
        Some(false)
    }
}
