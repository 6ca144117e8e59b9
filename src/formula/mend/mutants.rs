//! Every small way to spoil a recurrence, to choose tests by. Hidden tests depend on this list.

use itertools::Itertools;

use super::change::{Change, Mend, MendSort};
use crate::formula::recurrence::Recurrence;
use crate::formula::tree::{Expr, Form, Meaning, Name, Operator, Relation};

impl Recurrence {
    /// The mends of its lines, and those that drop a line, an operand or a condition, or swap an operator or a name.
    pub(crate) fn mutants(&self) -> Vec<Self> {
        let sort = MendSort::OffByOne;
        let others = self
            .node_changes(spoilt)
            .map(|change| Mend { sort, change });
        let mends = MendSort::ALL
            .into_iter()
            .flat_map(|sort| self.mends(sort))
            .filter(|mend| matches!(mend.change, Change::Replace { .. }));
        let without_line = |place| {
            let mut shorter = self.clone();
            shorter.definitions.remove(place);
            shorter
        };
        let changed = mends.chain(others).map(|mend| mend.applied_to(self));
        changed
            .chain((0..self.definitions.len()).map(without_line))
            .collect()
    }
}

fn spoilt(node: &Expr) -> Vec<Expr> {
    use Operator::*;
    let forms = match &node.form {
        Form::Binary(In | Range, _) => Vec::new(),
        Form::Binary(operator, sides) => {
            let others = match operator {
                And | Or => vec![And, Or],
                Compare(_) => [
                    Relation::Equal,
                    Relation::Unequal,
                    Relation::Less,
                    Relation::AtLeast,
                ]
                .map(Compare)
                .into(),
                _ => vec![Add, Subtract, Multiply],
            };
            let swapped = others
                .into_iter()
                .filter(|other| other != operator)
                .map(|other| Form::Binary(other, sides.clone()));
            swapped
                .chain(sides.iter().map(|side| side.form.clone()))
                .collect()
        }
        Form::Aggregate(fold, operands) if operands.len() > 1 => {
            let fewer = operands.iter().cloned().combinations(operands.len() - 1);
            fewer
                .map(|operands| Form::Aggregate(*fold, operands))
                .collect()
        }
        Form::LookUp(name, _) if let Meaning::Variable(slot) = name.meaning => {
            let outer = |slot| {
                Form::LookUp(
                    Name::new(&format!("v{slot}"), Meaning::Variable(slot)),
                    Vec::new(),
                )
            };
            (0..slot).map(outer).collect()
        }
        Form::LookUp(name, indices) if indices.len() == 2 => vec![Form::LookUp(
            name.clone(),
            indices.iter().rev().cloned().collect(),
        )],
        _ => Vec::new(),
    };
    forms.into_iter().map(|form| form.at(&node.span)).collect()
}
