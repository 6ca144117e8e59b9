//! The last row of an alignment table, 64 cells to a word.
//!
//! A row is stored as the differences between its neighbouring cells, one bit each. x is cut into
//! strips that stay in registers or the nearest cache while all of y passes; what crosses from one
//! strip to the next is kept for each character of y.

const WORDS: usize = 32;
const STRIP: usize = 64 * WORDS;

type Bits = [u64; WORDS];

/// For one strip of x, the positions at which each symbol stands.
struct Masks {
    /// For each symbol its place in `masks`; place 0 is the empty mask.
    places: Vec<u16>,
    masks: Vec<Bits>,
}

impl Masks {
    fn of(strip: &[u32]) -> Self {
        let symbols = strip.iter().max().map_or(0, |&last| last as usize + 1);
        let (mut places, mut masks) = (vec![0u16; symbols], vec![[0; WORDS]]);
        for (position, &symbol) in strip.iter().enumerate() {
            let place = &mut places[symbol as usize];
            if *place == 0 {
                *place = masks.len() as u16;
                masks.push([0; WORDS]);
            }
            masks[usize::from(*place)][position / 64] |= 1 << (position % 64);
        }
        Self { places, masks }
    }

    #[inline(always)]
    fn get(&self, symbol: u32) -> &Bits {
        &self.masks[self.places.get(symbol as usize).map_or(0, |&place| place.into())]
    }
}

fn bit(bits: &Bits, position: usize) -> u64 {
    bits[position / 64] >> (position % 64) & 1
}

/// Insertions and deletions only, by Crochemore's and Hyyrö's recurrence for common subsequences.
pub(super) fn without_replacing(x: &[u32], y: &[u32]) -> Vec<u64> {
    let mut carries = vec![false; y.len()];
    let mut row = Vec::with_capacity(x.len() + 1);
    let mut cost = y.len() as u64;
    row.push(cost);
    for strip in x.chunks(STRIP) {
        let masks = Masks::of(strip);
        let mut unmatched = [u64::MAX; WORDS];
        for (&symbol, carry) in y.iter().zip(&mut carries) {
            for (word, mask) in unmatched.iter_mut().zip(masks.get(symbol)) {
                let sum;
                (sum, *carry) = word.carrying_add(*word & mask, *carry);
                *word = sum | (*word & !mask);
            }
        }
        row.extend((0..strip.len()).map(|position| {
            cost = cost + 2 * bit(&unmatched, position) - 1;
            cost
        }));
    }
    row
}

/// Insertions, deletions and replacements at cost 1, by Myers's recurrence.
pub(super) fn with_unit_costs(x: &[u32], y: &[u32]) -> Vec<u64> {
    // Whether the cost at the strip's edge rises or falls with each character of y.
    let mut edges = vec![(1u64, 0u64); y.len()];
    let mut row = Vec::with_capacity(x.len() + 1);
    let mut cost = y.len() as u64;
    row.push(cost);
    for strip in x.chunks(STRIP) {
        let masks = Masks::of(strip);
        let (mut rises, mut falls) = ([u64::MAX; WORDS], [0; WORDS]);
        for (&symbol, edge) in y.iter().zip(&mut edges) {
            for ((rise, fall), mask) in rises.iter_mut().zip(&mut falls).zip(masks.get(symbol)) {
                let matches = mask | edge.1;
                let same = ((matches & *rise).wrapping_add(*rise) ^ *rise) | matches | *fall;
                let (up, down) = (*fall | !(same | *rise), same & *rise);
                let shifted = (up << 1 | edge.0, down << 1 | edge.1);
                *edge = (up >> 63, down >> 63);
                (*rise, *fall) = (shifted.1 | !(same | shifted.0), shifted.0 & same);
            }
        }
        row.extend((0..strip.len()).map(|position| {
            cost = cost + bit(&rises, position) - bit(&falls, position);
            cost
        }));
    }
    row
}
