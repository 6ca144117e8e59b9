//! Random grids with rising paths in them.

use crate::kinds::prelude::*;

type Grid = Vec<Vec<i64>>;

/// A row and a column, from 0.
type Index = (usize, usize);

pub(super) fn draw_grid(draw: &mut Draw<'_>) -> Grid {
    let rows = draw.size();
    let columns = draw.size();
    if draw.family == Family::WorstCase {
        return slope(draw, rows, columns);
    }
    let numbers = draw.numbers(rows * columns);
    let mut grid: Grid = numbers.chunks(columns).map(<[i64]>::to_vec).collect();
    lay_walk(draw, &mut grid, (rows, columns));
    grid
}

fn first_value(draw: &mut Draw<'_>) -> i64 {
    let range = draw.range();
    draw.between(*range.start()..=range.start().midpoint(*range.end()))
}

/// Each cell can go on in two ways, so the paths are exponentially many.
fn slope(draw: &mut Draw<'_>, rows: usize, columns: usize) -> Grid {
    let greatest = *draw.range().end();
    let first = first_value(draw);
    let value = |steps: usize| (first + steps as i64).min(greatest);
    let row = |row| (row..row + columns).map(value).collect();
    (0..rows).map(row).collect()
}

/// Random neighbours seldom differ by 1, so a rising walk is laid in. The longest one snakes.
fn lay_walk(draw: &mut Draw<'_>, grid: &mut Grid, (rows, columns): Index) {
    let greatest = *draw.range().end();
    let is_snake = draw.family == Family::LargeOptimum;
    let (start, length) = if is_snake {
        ((0, 0), rows * columns)
    } else {
        ((draw.index(rows), draw.index(columns)), rows + columns)
    };
    let mut next = Some(start).filter(|_| draw.family != Family::AllEqual);
    let mut is_walked = vec![false; rows * columns];
    for value in (first_value(draw)..=greatest).take(length) {
        let Some((row, column)) = next else { break };
        grid[row][column] = value;
        is_walked[row * columns + column] = true;
        let is_free = |&(row, column): &Index| {
            row < rows && column < columns && !is_walked[row * columns + column]
        };
        let around = ways_on(draw, (row, column), (rows, columns));
        let free = around.into_iter().filter(is_free).collect_vec();
        let taken = if is_snake { 0 } else { draw.index(free.len()) };
        next = free.get(taken).copied();
        if draw.ranges_widely() && value < greatest {
            // Dead ends lie beside the walk, so the first neighbour that fits is not enough.
            for (row, column) in free.into_iter().filter(|_| draw.one_in(2)) {
                grid[row][column] = value + 1;
            }
        }
    }
}

/// In a test, a walk may go round an edge or cut a corner, which no path may do.
fn ways_on(draw: &mut Draw<'_>, (row, column): Index, (rows, columns): Index) -> [Index; 4] {
    let mut around = [
        (row, column + 1),
        (row, column.wrapping_sub(1)),
        (row + 1, column),
        (row.wrapping_sub(1), column),
    ];
    if draw.is_at_the_edges() && draw.one_in(2) {
        around = around.map(|(row, column)| {
            (
                row.wrapping_add(rows) % rows,
                column.wrapping_add(columns) % columns,
            )
        });
    }
    if draw.family != Family::LargeOptimum && !draw.is_variant() && draw.one_in(4) {
        around = [(row + 1, column + 1); 4];
    }
    around
}
