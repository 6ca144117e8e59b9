//! The last row of an alignment table, 64 cells to a word and several words to a vector.
//!
//! A row is stored as the differences between its neighbouring cells, one bit each. Each lane of a
//! vector holds one piece of x, and y passes through the lanes in blocks of 64 characters, so that
//! a lane works on the block that its neighbour has just finished. Symbols are compared bit by bit,
//! which needs no look-up that differs from lane to lane.

use super::lanes::{Lanes, VectorJob, Words};

/// The words of x in one lane.
const WORDS: usize = 4;
const PIECE: usize = 64 * WORDS;

/// How the cost changes from one cell to the next: where it rises, and where it falls.
type Changes<V> = [V; 2];

/// A recurrence on differences.
pub(super) trait Rule: Copy {
    /// The edge of the empty prefix of x.
    const BORDER: Changes<u64>;

    /// Moves one word past one character of y. `edge` brings in the change beside the word, in its
    /// lowest bit, and takes out the one at its other end. Only the `live` lanes have a character.
    fn step<V: Lanes>(word: &mut Changes<V>, edge: &mut Changes<V>, differs: V, live: V);

    fn next_cost(cost: u64, change: Changes<u64>) -> u64;
}

/// Insertions and deletions only, by Crochemore's and Hyyrö's recurrence for common subsequences.
#[derive(Clone, Copy)]
pub(super) struct WithoutReplacing;

impl Rule for WithoutReplacing {
    const BORDER: Changes<u64> = [0, 0];

    #[inline(always)]
    fn step<V: Lanes>([rises, _]: &mut Changes<V>, [carry, _]: &mut Changes<V>, differs: V, _: V) {
        let matched = *rises & !differs;
        let sum = *rises + matched + *carry;
        *carry = (matched | (*rises & !sum)) >> 63;
        *rises = sum | (*rises & differs);
    }

    fn next_cost(cost: u64, [rises, _]: Changes<u64>) -> u64 {
        cost + 2 * rises - 1
    }
}

/// Insertions, deletions and replacements at cost 1, by Myers's recurrence.
#[derive(Clone, Copy)]
pub(super) struct UnitCosts;

impl Rule for UnitCosts {
    const BORDER: Changes<u64> = [u64::MAX, 0];

    #[inline(always)]
    fn step<V: Lanes>([rises, falls]: &mut Changes<V>, edge: &mut Changes<V>, differs: V, live: V) {
        let matches = !differs | edge[1];
        let same = (((matches & *rises) + *rises) ^ *rises) | matches | *falls;
        let up = *falls | !(same | *rises);
        let down = same & *rises;
        let moved_up = up << 1 | edge[0];
        let moved_down = down << 1 | edge[1];
        *edge = [up >> 63, down >> 63];
        *rises = live.select(moved_down | !(same | moved_up), *rises);
        *falls = live.select(moved_up & same, *falls);
    }

    fn next_cost(cost: u64, [rises, falls]: Changes<u64>) -> u64 {
        cost + rises - falls
    }
}

/// Finds the cost of turning each prefix of x into all of y. Small symbols make it quicker.
pub(super) struct LastRow<'a, R>(pub(super) R, pub(super) &'a [u32], pub(super) &'a [u32]);

impl<R: Rule> VectorJob for LastRow<'_, R> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Vec<u64> {
        let Self(_, x, y) = self;
        let bits = x
            .iter()
            .chain(y)
            .max()
            .and_then(|last| last.checked_ilog2())
            .unwrap_or(0)
            + 1;
        let block = |symbols: &[u32]| Block {
            live: u64::MAX >> (64 - symbols.len()),
            planes: (0..bits).map(|bit| plane(symbols, bit)).collect(),
            edge: R::BORDER,
        };
        let mut blocks: Vec<Block> = y.chunks(64).map(block).collect();
        let mut cost = y.len() as u64;
        let mut row = Vec::with_capacity(x.len() + 1);
        row.push(cost);
        for strip in x.chunks(V::COUNT * PIECE) {
            let words = pass::<R, V>(strip, bits, &mut blocks).map(|changes| changes.map(V::words));
            row.extend((0..strip.len()).map(|at| {
                let change = words[at / 64 % WORDS].map(|lanes| lanes[at / PIECE] >> (at % 64) & 1);
                cost = R::next_cost(cost, change);
                cost
            }));
        }
        row
    }
}

/// Up to 64 characters of y, one to each bit.
struct Block {
    live: u64,
    planes: Vec<u64>,
    /// The changes down the last column that has been computed.
    edge: Changes<u64>,
}

/// One bit of each of up to 64 symbols.
fn plane(symbols: &[u32], bit: u32) -> u64 {
    symbols
        .iter()
        .rev()
        .fold(0, |plane, symbol| plane << 1 | u64::from(symbol >> bit & 1))
}

/// One bit of each symbol of a strip, in the word and the lane that hold it.
fn strip_plane<V: Lanes>(strip: &[u32], bit: u32) -> [V; WORDS] {
    let mut words = [Words::default(); WORDS];
    for (index, symbols) in strip.chunks(64).enumerate() {
        words[index % WORDS][index / WORDS] = plane(symbols, bit);
    }
    words.map(V::from_words)
}

/// Passes all of y through as much of x as the lanes hold.
#[inline(always)]
fn pass<R: Rule, V: Lanes>(strip: &[u32], bits: u32, blocks: &mut [Block]) -> [Changes<V>; WORDS] {
    let x_planes: Vec<[V; WORDS]> = (0..bits).map(|bit| strip_plane(strip, bit)).collect();
    let mut y_planes = vec![Words::default(); x_planes.len()];
    let mut words = [[V::all(u64::MAX), V::all(0)]; WORDS];
    let lanes_in_use = strip.len().div_ceil(PIECE);
    for round in 0..blocks.len() + lanes_in_use - 1 {
        let lanes = (round + 1).saturating_sub(blocks.len())..lanes_in_use.min(round + 1);
        let [mut live, mut rises, mut falls] = [Words::default(); 3];
        for lane in lanes.clone() {
            let block = &blocks[round - lane];
            (live[lane], [rises[lane], falls[lane]]) = (block.live, block.edge);
            for (plane, &word) in block.planes.iter().enumerate() {
                y_planes[plane][lane] = word;
            }
        }
        let live = V::from_words(live);
        let rises = V::from_words(rises);
        let falls = V::from_words(falls);
        let mut new_edges = [V::all(0); 2];
        for character in 0..64 {
            let is_live = (live >> character).lowest_bit_everywhere();
            let mut differs = [!is_live; WORDS];
            // No `zip`: where that is not inlined, its call puts every vector aside in memory.
            for (plane, of_x) in x_planes.iter().enumerate() {
                let bit = (V::from_words(y_planes[plane]) >> character).lowest_bit_everywhere();
                for word in 0..WORDS {
                    differs[word] = differs[word] | (of_x[word] ^ bit);
                }
            }
            let mut edge = [
                (rises >> character).lowest_bit(),
                (falls >> character).lowest_bit(),
            ];
            for word in 0..WORDS {
                R::step(&mut words[word], &mut edge, differs[word], is_live);
            }
            new_edges = [
                new_edges[0] | edge[0] << character,
                new_edges[1] | edge[1] << character,
            ];
        }
        let rises = new_edges[0].words();
        let falls = new_edges[1].words();
        lanes.for_each(|lane| blocks[round - lane].edge = [rises[lane], falls[lane]]);
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::shared::align::Costs;
    use crate::kinds::shared::lanes::Instructions;
    use crate::model::{RandomSource, Stream};

    #[test]
    fn every_width_agrees_with_the_plain_recurrence() {
        let mut stream = Stream::new(&[b"bit rows"]);
        let lengths = [
            0, 1, 63, 64, 65, 255, 256, 257, 1_023, 1_024, 1_025, 2_047, 2_048, 2_049, 4_100,
        ];
        for round in 0..165 {
            let symbols = [1, 2, 4, 5, 26, 200, 3_000][round % 7];
            let [x, y] = [lengths[round % 15], lengths[round % 11]].map(|length| {
                (0..length)
                    .map(|_| stream.below(symbols) as u32)
                    .collect::<Vec<_>>()
            });
            let plain = [Costs::NO_REPLACING, Costs::UNIT].map(|costs| costs.plain_row(&x, &y));
            for instructions in Instructions::WIDEST_FIRST {
                let Ok(without) = instructions.run(LastRow(WithoutReplacing, &x, &y)) else {
                    continue;
                };
                let Ok(with) = instructions.run(LastRow(UnitCosts, &x, &y)) else {
                    continue;
                };
                assert_eq!([without, with], plain, "{instructions:?}, round {round}");
            }
        }
    }
}
