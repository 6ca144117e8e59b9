//! Lays a recurrence out as a textbook does: with cases in a brace, and ranges under their signs.

use itertools::Itertools;

use super::text::Level;
use crate::formula::parse::parse;
use crate::formula::signature::{Origin, Signature};
use crate::formula::tree::{
    Clause, Definition, Expr, Fold, Form, Function, Guard, Meaning, Name, Operand, Operator,
    Relation,
};
use crate::formula::value::Value;
use crate::typeset::{Math, Sign};

const ROUND: [Sign; 2] = [Sign("(", "("), Sign(")", ")")];
const SQUARE: [Sign; 2] = [Sign("[", "["), Sign("]", "]")];
const CURLY: [Sign; 2] = [Sign("{", r"\{"), Sign("}", r"\}")];
const COMMA: Sign = Sign(",", ",");
const EQUALS: Sign = Sign("=", "=");
const MINUS: Sign = Sign("−", "-");
const IN: Sign = Sign("∈", r"\in");

/// `printed` is in the core forms, which can be parsed without knowing the inputs.
pub(crate) fn typeset(printed: &str) -> Option<Vec<Math>> {
    let mut lines = parse(printed, &Signature::default(), Origin::AsStated)
        .ok()?
        .definitions;
    let tables: Vec<String> = lines.iter().map(|line| line.table.text.clone()).collect();
    for part in lines.iter_mut().flat_map(|line| line.parts_mut()) {
        part.rewrite(&mut |node| {
            if let Form::LookUp(name, _) = &mut node.form
                && let Some(table) = tables.iter().position(|table| *table == name.text)
            {
                name.meaning = Meaning::Table(table);
            }
        });
    }
    Some(equations(&lines))
}

/// One equation for each run of lines with the same head.
fn equations(definitions: &[Definition]) -> Vec<Math> {
    let equation = |lines: &[Definition]| {
        let value = match lines {
            [only] if only.guard == Guard::Always => math(&only.value, least_as_value(&only.value)),
            _ => Math::cases(
                lines
                    .iter()
                    .map(|line| case(&line.value, line.guard.condition())),
            ),
        };
        Math::Row(vec![
            look_up(&lines[0].table, &lines[0].head),
            Math::Sign(EQUALS),
            value,
        ])
    };
    let runs = definitions
        .chunk_by(|a, b| a.table == b.table && a.head == b.head && a.guard.condition().is_some());
    runs.map(equation).collect()
}

fn least_as_value(value: &Expr) -> Level {
    if value.level() == Level::Comparison {
        Level::Sum
    } else {
        Level::Or
    }
}

fn case(value: &Expr, condition: Option<&Expr>) -> [Math; 2] {
    let condition = match condition {
        Some(condition) => Math::Row(vec![Math::Text("if ".into()), whole(condition)]),
        None => Math::Text("otherwise".into()),
    };
    [math(value, least_as_value(value)), condition]
}

fn whole(tree: &Expr) -> Math {
    math(tree, Level::Or)
}

fn fenced(fences: [Sign; 2], inside: Math) -> Math {
    Math::Fenced(fences, inside.into())
}

fn with_commas(members: impl Iterator<Item = Math>) -> Math {
    Math::Row(Itertools::intersperse_with(members, || Math::Sign(COMMA)).collect())
}

fn math(tree: &Expr, least: Level) -> Math {
    // A sign with a range under it reaches to the right as far as it can.
    let is_open = matches!(&tree.form, Form::Aggregate(fold, all) if has_limits(*fold, all))
        && least > Level::Product;
    if tree.level() < least || is_open {
        return fenced(ROUND, whole(tree));
    }
    match &tree.form {
        Form::Literal(value) => literal(value),
        Form::LookUp(name, indices) => look_up(name, indices),
        Form::Call(function, operand) => call(*function, operand),
        Form::Binary(operator, operands) => binary(*operator, operands),
        Form::Choice(cases) => Math::cases(
            cases
                .iter()
                .map(|one| case(&one.value, one.condition.as_ref())),
        ),
        Form::Aggregate(fold, operands) => aggregate(*fold, operands),
    }
}

fn literal(value: &Value) -> Math {
    let infinity = Math::Symbol(Sign("∞", r"\infty"));
    match value {
        Value::Infinity => infinity,
        Value::NegativeInfinity => Math::Row(vec![Math::Sign(MINUS), infinity]),
        Value::Integer(_) | Value::Exact(_) => Math::Number(value.to_string()),
        _ => Math::Text(value.to_string()),
    }
}

/// A range is a slice of an input, but a set in a table.
fn look_up(name: &Name, indices: &[Expr]) -> Math {
    let index = |index: &Expr| match index.operands_of(Operator::Range) {
        Some(ends) if !matches!(name.meaning, Meaning::Table(_)) => range(ends),
        _ => whole(index),
    };
    let name = Math::Name(name.text.clone());
    match indices {
        [] => name,
        _ => Math::Row(vec![
            name,
            fenced(SQUARE, with_commas(indices.iter().map(index))),
        ]),
    }
}

fn range([first, last]: &[Expr; 2]) -> Math {
    Math::Row(vec![
        math(first, Level::Sum),
        Math::Sign(Sign("…", r"\ldots")),
        math(last, Level::Sum),
    ])
}

fn call(function: Function, operand: &Expr) -> Math {
    let fences = match function {
        Function::Negate => return Math::Row(vec![Math::Sign(MINUS), math(operand, Level::Power)]),
        Function::Not => {
            return Math::Row(vec![
                Math::Sign(Sign("¬", r"\neg")),
                math(operand, Level::Atom),
            ]);
        }
        Function::Abs | Function::Len => [Sign("|", "|"); 2],
        Function::Floor => [Sign("⌊", r"\lfloor"), Sign("⌋", r"\rfloor")],
        Function::Ceil => [Sign("⌈", r"\lceil"), Sign("⌉", r"\rceil")],
    };
    fenced(fences, whole(operand))
}

fn relation(relation: Relation) -> Sign {
    match relation {
        Relation::Equal => EQUALS,
        Relation::Unequal => Sign("≠", r"\ne"),
        Relation::Less => Sign("<", "<"),
        Relation::AtMost => Sign("≤", r"\le"),
        Relation::Greater => Sign(">", ">"),
        Relation::AtLeast => Sign("≥", r"\ge"),
    }
}

fn binary(operator: Operator, operands @ [left, right]: &[Expr; 2]) -> Math {
    let [_, for_left, for_right] = operator.levels();
    let sign = match operator {
        Operator::Divide => return Math::Fraction(Box::new([whole(left), whole(right)])),
        Operator::Power => return Math::power(math(left, Level::Atom), whole(right)),
        Operator::Range => return fenced(CURLY, range(operands)),
        Operator::Take => return math(right, Level::Atom),
        Operator::Or => Math::Text(" or ".into()),
        Operator::And => Math::Text(" and ".into()),
        Operator::Compare(own) => Math::Sign(relation(own)),
        Operator::In => Math::Sign(IN),
        Operator::Add => Math::Sign(Sign("+", "+")),
        Operator::Subtract => Math::Sign(MINUS),
        Operator::Intersect => Math::Sign(Sign("∩", r"\cap")),
        Operator::Multiply => Math::Sign(Sign("⋅", r"\cdot")),
        Operator::Modulo => Math::Sign(Sign("mod", r"\bmod")),
    };
    let ends_open = |tree: &Expr| {
        std::iter::successors(Some(tree), |tree| {
            tree.operands_of(Operator::Multiply).map(|[_, last]| last)
        })
        .any(|last| matches!(&last.form, Form::Aggregate(fold, all) if has_limits(*fold, all)))
    };
    let left = if ends_open(left) && for_left != Level::Sum {
        fenced(ROUND, whole(left))
    } else {
        math(left, for_left)
    };
    Math::Row(vec![left, sign, math(right, for_right)])
}

fn has_limits(fold: Fold, operands: &[Operand]) -> bool {
    !matches!(fold, Fold::Set | Fold::List)
        && matches!(operands, [only] if !matches!(only.clauses[..], [] | [Clause::If(_), ..]))
}

fn aggregate(fold: Fold, operands: &[Operand]) -> Math {
    let sign = match fold {
        Fold::Min => Sign("min", r"\min"),
        Fold::Max => Sign("max", r"\max"),
        Fold::Sum => Sign("∑", r"\sum"),
        Fold::Product => Sign("∏", r"\prod"),
        Fold::Any => Sign("⋁", r"\bigvee"),
        Fold::All => Sign("⋀", r"\bigwedge"),
        Fold::Set | Fold::List => Sign("", ""),
    };
    let operand = |Operand { value, clauses }: &Operand| match &clauses[..] {
        [] => whole(value),
        _ if matches!(fold, Fold::Set | Fold::List) && operands.len() == 1 => {
            builder(value, clauses)
        }
        _ => fenced(CURLY, builder(value, clauses)),
    };
    let all = with_commas(operands.iter().map(operand));
    match (fold, operands) {
        (_, [only]) if has_limits(fold, operands) => Math::Row(vec![
            Math::under(sign, limits(&only.clauses)),
            math(&only.value, Level::Signed),
        ]),
        (Fold::Set, _) => fenced(CURLY, all),
        (Fold::List, _) => fenced(ROUND, all),
        _ => Math::Row(vec![Math::Sign(sign), fenced(ROUND, all)]),
    }
}

fn builder(value: &Expr, clauses: &[Clause]) -> Math {
    Math::Row(vec![
        whole(value),
        Math::Sign(Sign(":", ":")),
        limits(clauses),
    ])
}

fn limits(clauses: &[Clause]) -> Math {
    let membership = |pattern: &Expr, among: &Expr| match among.operands_of(Operator::Range) {
        Some([first, last]) => {
            let at_most = || Math::Sign(relation(Relation::AtMost));
            Math::Row(vec![
                math(first, Level::Sum),
                at_most(),
                whole(pattern),
                at_most(),
                math(last, Level::Sum),
            ])
        }
        None => Math::Row(vec![
            whole(pattern),
            Math::Sign(IN),
            math(among, Level::Sum),
        ]),
    };
    let condition = |condition: &Expr| match condition.operands_of(Operator::In) {
        Some([pattern, among]) => membership(pattern, among),
        None => whole(condition),
    };
    with_commas(clauses.iter().map(|clause| match clause {
        Clause::For { pattern, among } => membership(pattern, among),
        Clause::Over(conditions) => with_commas(conditions.iter().map(condition)),
        Clause::If(condition) => whole(condition),
    }))
}
