//! Kinds whose solution brackets a row of operands.

use crate::model::{Figure, Node};
use crate::notation::parens::{Bracketing, Parens, Product};
use crate::table::Trace;

/// The parenthesization of a traceback through intervals; `split` finds the split in a choice.
pub(crate) fn traced_parens(trace: &Trace, split: fn(usize) -> usize) -> Parens {
    trace
        .moves
        .iter()
        .map(|&(cell, choice)| Product {
            first: cell.row,
            split: split(choice),
            last: cell.column,
        })
        .collect()
}

/// The parenthesization, or else which `operands` it leaves unordered.
pub(crate) fn full_parens<'a, T>(
    bracketing: &'a Bracketing<T>,
    operands: &str,
) -> Result<&'a Parens, String> {
    let open = |&(first, last): &(usize, usize)| {
        format!(
            "it leaves the order open for {operands} {first} to {last}; \
             each pair of brackets must join exactly two things"
        )
    };
    bracketing.parens.as_ref().map_err(open)
}

/// The parenthesization as a tree, with operands for leaves.
pub(crate) fn tree(
    parens: &Parens,
    operand: impl Fn(usize) -> String,
    operator: impl Fn(&Product) -> String,
) -> Figure {
    // From left to right, operand i is node 2(i - 1) and the product that splits after it is the
    // next.
    let count = parens.products().len() + 1;
    let mut nodes: Vec<Node> = (0..2 * count - 1)
        .map(|node| Node::new(operand(node / 2 + 1), None))
        .collect();
    let root = |first: usize, last: usize| {
        let product = parens
            .products()
            .iter()
            .find(|product| (product.first, product.last) == (first, last));
        product.map_or(2 * (first - 1), |product| 2 * product.split - 1)
    };
    for product in parens.products() {
        let node = 2 * product.split - 1;
        nodes[node].label = operator(product);
        nodes[root(product.first, product.split)].parent = Some(node);
        nodes[root(product.split + 1, product.last)].parent = Some(node);
    }
    Figure::BinaryTree(nodes)
}

/// The number of ways to bracket `count` operands, a Catalan number.
pub(crate) fn bracketings(count: usize) -> num_bigint::BigInt {
    (1..count).fold(1.into(), |ways, k| ways * (4 * k - 2) / (k + 1))
}
