//! Rules that no built-in kind has: faulty ones, and ones with many dependencies, many choices,
//! fractions and negative infinity.

use itertools::Itertools;

use super::{
    Axis, Cell, Combine, Cost, Effort, Order, Recurrence, Shape, Shown, Step, StudentTable, View,
};
use crate::notation::cell::CellFormat;
use crate::notation::entry::Entry;
use crate::notation::vocabulary::Vocabulary;

/// `T[0..=last]`, with `T[0] = 1`.
fn line<'a>(
    last: usize,
    combine: Combine,
    rule: impl Fn(&mut Step<'_>, usize) + 'a,
) -> Recurrence<'a> {
    let shape = Shape::line(String::from("T"), Axis::new("i", 0..=last));
    Recurrence::new(shape, combine, move |t, cell| match cell.column {
        0 => t.base(1),
        i => rule(t, i),
    })
}

fn fault(rule: fn(&mut Step<'_>, usize)) -> String {
    line(200, Combine::Max, rule)
        .fill()
        .unwrap_err()
        .to_string()
}

#[test]
fn a_faulty_rule_is_named_with_its_cell() {
    let faults = [
        fault(|t, i| t.offer(0, t.item(i + 200))),
        fault(|t, i| t.offer(0, t.item(i))),
        fault(|t, i| t.offer(0, t.item(0) / (t.number(i) - 3))),
        fault(|t, _| t.offer(0, t.number(Entry::INFINITE) - Entry::INFINITE)),
        fault(|t, i| t.offer(0, t.item(i - 1) * 2)),
        fault(|t, _| t.fail("has no case that applies")),
    ];
    let expected = [
        "T[1] uses T[201], which is outside the table",
        "T[1] uses T[1], which is not yet filled",
        "T[3] divides by 0",
        "T[1] takes infinity from infinity",
        "T[127] has a number past the limit of 38 digits, or a fraction past that of 18",
        "T[1] has no case that applies",
    ];
    assert_eq!(faults, expected);
}

#[test]
fn no_look_up_lands_in_another_cell() {
    let indices = [0, 1, 2, 3, 4, usize::MAX];
    for (layer, row, column) in itertools::iproduct!([0, 1, usize::MAX], indices, indices) {
        let table = Recurrence::new(Shape::intervals("m", 3), Combine::Min, |m, cell| {
            m.base(10 * cell.row + cell.column)
        });
        let table = table.with_goal(Combine::Min, move |m| {
            m.offer(0, m.in_layer(layer, row, column))
        });
        let is_inside = layer == 0 && 1 <= row && row <= column && column <= 3;
        let expected = is_inside.then(|| (10 * row + column).into());
        assert_eq!(
            table.answer(&table.fill().unwrap()).ok(),
            expected,
            "{layer} {row} {column}"
        );
    }
}

#[test]
fn a_faulty_order_or_size_is_refused() {
    let listed = |columns: &[usize]| {
        let order = Order::Listed(columns.iter().map(|&column| Cell::at(0, column)).collect());
        line(2, Combine::Max, |t, i| t.offer(0, i))
            .in_order(order)
            .fill()
            .unwrap_err()
            .to_string()
    };
    assert_eq!(listed(&[0, 2]), "T[1] is left out of the order of filling");
    assert_eq!(
        listed(&[0, 1, 2, 3]),
        "T[3] is in the order of filling, but outside the table"
    );
    let endless = line(usize::MAX, Combine::Max, |_, _| {});
    assert_eq!(
        endless.fill().unwrap_err().to_string(),
        "the table has too many cells to fill"
    );
}

#[test]
fn a_term_may_use_any_number_of_cells() {
    const LAST: usize = 100_000;
    let table = line(LAST, Combine::Sum, |t, i| match i {
        LAST => t.offer(0, (1..i).fold(t.item(0), |sum, j| sum + t.item(j))),
        _ => t.base(1),
    });
    let filled = table.fill().unwrap();
    assert_eq!(table.answer(&filled), Ok(LAST.into()));
    let trace = table.traces(&filled, 1).next().unwrap();
    assert!(trace.ends.iter().map(|cell| cell.column).eq(0..LAST));
    assert_eq!(table.worked(&filled, Cell::at(0, LAST))[0].uses, trace.ends);
    assert_eq!(table.call_graph().calls().plain, (LAST + 1).to_string());
}

#[test]
fn working_has_the_brackets_that_it_needs() {
    let table = line(1, Combine::Max, |t, _| {
        t.offer(0, t.item(0) - (t.item(0) + -3) * 2 - -1);
        t.offer(1, t.item(0) / (t.number(2) * 3) + Entry::NEGATIVE_INFINITE);
    });
    let worked = table.worked(&table.fill().unwrap(), Cell::at(0, 1));
    let expected = [
        "T[0] - (T[0] - 3)×2 - (-1) = 1 - (1 - 3)×2 - (-1) = 6",
        "T[0]/(2×3) - inf = 1/(2×3) - inf = -inf",
    ];
    assert_eq!(
        worked
            .iter()
            .map(|candidate| &candidate.working)
            .collect_vec(),
        expected
    );
}

/// The columns of the slips and of the carried cells in a written table, and whether it shows work.
fn assess(table: &Recurrence<'_>, shown: Shown, text: &str) -> (Vec<usize>, Vec<usize>, bool) {
    let filled = table.fill().unwrap();
    let view = View::new(table, &filled, shown);
    let words = Vocabulary::default();
    let written = view
        .read(text, &|| &words, |_| Cost::default())
        .unwrap()
        .layout
        .cells;
    let assessment = view.assess(&written, Some(&StudentTable::of(table, &written)), false);
    let columns = |cells: &[Cell]| cells.iter().map(|cell| cell.column).collect();
    let shows_work = view.effort(table, &written, &assessment) == Effort::Worked;
    (
        columns(&assessment.slips),
        columns(&assessment.carried),
        shows_work,
    )
}

#[test]
fn a_cell_may_have_any_number_of_choices() {
    let table = line(2, Combine::Max, |t, _| {
        (1..=1_000).for_each(|k| t.offer(k, k % 2))
    });
    let table = table.with_choices("s", CellFormat::Index);
    let odd = (1..=1_000).step_by(2).join("/");
    assert!(
        assess(&table, Shown::Choices, &format!("999 {odd}"))
            .0
            .is_empty()
    );
    assert_eq!(assess(&table, Shown::Choices, "64 65/100").0, [1, 2]);
    assert_eq!(table.traces(&table.fill().unwrap(), 9_999).count(), 500);
}

#[test]
fn fractions_and_negative_infinity_are_marked_exactly() {
    let table = line(5, Combine::Max, |t, i| match i {
        5 => t.offer(0, Entry::NEGATIVE_INFINITE),
        _ => t.offer(0, t.item(i - 1) / 2),
    });
    let assess = |text| assess(&table, Shown::Values(0), text);
    assert_eq!(assess("1 0.5 2/8 0.125 1/16 -∞"), (vec![], vec![], true));
    assert_eq!(
        assess("1 1/2 1/3 1/6 1/12 -inf"),
        (vec![2], vec![3, 4], true)
    );
    assert_eq!(assess("1 1/2 1/4 1/8 0.06 inf").0, [4, 5]);
}

#[test]
fn a_rule_that_fails_on_a_students_numbers_only_makes_a_slip() {
    let table = line(3, Combine::Max, |t, i| {
        t.offer(0, t.number(6 * i) / t.item(i - 1))
    });
    assert_eq!(
        assess(&table, Shown::Values(0), "1 0 inf 0"),
        (vec![1, 2], vec![3], false)
    );
}
