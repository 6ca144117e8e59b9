//! Definitions, and the ways in which lines share a head.

use super::heads::{Head, outermost};
use super::parser::{Parsed, Parser, Result};
use super::tail::Row;
use crate::formula::error::Cause;
use crate::formula::signature::{Origin, Signature};
use crate::formula::tree::{Case, Definition, Expr, Form, Guard, Name, Operator, Relation};
use crate::formula::value::Value;
use crate::formula::variables::free_names;
use crate::formula::words::{Gap, Word};

const MAX_HEIGHT: usize = 60;
const MAX_DEFINITIONS: usize = 60;

type Heads = Vec<(Name, Vec<Expr>)>;

pub(in crate::formula) fn parse(
    source: &str,
    signature: &Signature,
    origin: Origin,
) -> Result<Parsed> {
    let mut parser = Parser::new(source, signature, origin)?;
    let mut heads = Heads::new();
    while parser.start_statement() {
        parser.statement(&mut heads)?;
        if parser.cursor.gap() < Gap::Line
            && !parser.cursor.is_at("; . , and or with where else elif")
        {
            return Err(parser
                .cursor
                .unexpected("an operator, or `if` and a condition; put words after a `#`"));
        }
    }
    read_truth_letters(&mut parser.parsed.definitions, signature);
    Ok(parser.parsed)
}

/// Where a line's whole value is an `F` that means nothing else, `T` and `F` are true and false.
fn read_truth_letters(definitions: &mut [Definition], signature: &Signature) {
    let gives_false = |line: &Definition| line.value.word() == Some("F");
    let defines_it = |line: &Definition| {
        line.table.text == "F" && line.head.is_empty()
            || line.head.iter().any(|index| index.word() == Some("F"))
    };
    if definitions.iter().any(gives_false)
        && !definitions.iter().any(defines_it)
        && signature.find_in_any_case("F", |_| true).is_none()
    {
        for Definition { value, .. } in definitions {
            if let Some(letter @ ("T" | "F")) = value.word() {
                value.form = Form::Literal(Value::Truth(letter == "T"));
            }
        }
    }
}

impl Parser<'_> {
    /// Passes separators, bullets and headings, and says whether anything is left.
    fn start_statement(&mut self) -> bool {
        loop {
            let leads_on = |distance: usize| {
                self.cursor
                    .ahead()
                    .get(distance..)
                    .and_then(Head::at)
                    .is_some()
            };
            let ends_heading = |word: &Word| word.is(":") || word.gap == Gap::Line;
            self.cursor.place += match self.cursor.ahead() {
                [] => return false,
                [word, ..] if word.is("; . , and or") => 1,
                [bullet, ..] if bullet.is("- * · with where") && leads_on(1) => 1,
                [number, stop, ..] if number.is_number() && stop.is(".") && leads_on(2) => 2,
                [sort, case, next, ..]
                    if sort.is("base recursive general")
                        && case.is("case cases step")
                        && ends_heading(next) =>
                {
                    2 + usize::from(next.is(":"))
                }
                [heading, colon, ..] if heading.is("recurrence") && colon.is(":") => 2,
                [article, next, ..] if article.is("the final") && next.is("final answer") => 1,
                _ => return true,
            };
        }
    }

    /// `heads` are those of the statement before, until this one has its own.
    fn statement(&mut self, heads: &mut Heads) -> Result<()> {
        let start = self.cursor.span();
        if self.cursor.is_at("if when for") && !self.has_leading_guard() {
            return Err(Cause::NoDefinition.at(&start));
        }
        let leading = self.leading_guard()?;
        let own = self.heads()?;
        let is_equation = !own.is_empty() || self.cursor.eat("=");
        if !own.is_empty() {
            *heads = own;
        }
        let has_guard = self
            .rest_of_line()
            .any(|(_, word)| word.is("if when for otherwise else ,") || word.gap == Gap::Wide);
        if heads.is_empty() || !(is_equation || has_guard || leading != Guard::Always) {
            return Err(Cause::NoDefinition.at(&start));
        }
        let indices = heads
            .iter()
            .flat_map(|(_, head)| head)
            .flat_map(Expr::nodes);
        self.indices = indices.filter_map(Expr::word).map(str::to_owned).collect();
        self.helper = heads
            .first()
            .filter(|(_, head)| head.is_empty())
            .map(|(name, _)| name.text.clone());
        for (value, guard) in self.cases()? {
            let guard = leading.clone().and(guard);
            if !is_equation && guard == Guard::Always {
                return Err(Cause::NoDefinition.at(&start));
            }
            for (table, mut head) in heads.iter().cloned() {
                let guard = self.without_other_heads(&head, guard.clone());
                let guard = self.name_ranges(&mut head).and(guard);
                self.define(Definition {
                    table,
                    head,
                    value: value.clone(),
                    guard,
                })?;
            }
        }
        Ok(())
    }

    /// In `T[i,0] = T[0,j] = 0 for i ≤ m, j ≤ n`, each head has its own conditions.
    fn without_other_heads(&self, head: &[Expr], guard: Guard) -> Guard {
        let Guard::If(condition) = guard else {
            return guard;
        };
        let own: Vec<String> = head.iter().flat_map(free_names).collect();
        let is_foreign = |name: &String| {
            self.indices.contains(name)
                && !own.contains(name)
                && self.signature.find(name).is_none()
        };
        let is_kept = |condition: &Expr| !free_names(condition).iter().any(is_foreign);
        match is_kept(&condition) {
            true => Guard::If(condition),
            false => Expr::all_of(condition.conjuncts().into_iter().filter(is_kept))
                .map_or(Guard::Always, Guard::If),
        }
    }

    /// `T[0,1..n]` is about each cell of that row, but `T[{1..n}]` has a set for its index.
    fn name_ranges(&mut self, head: &mut [Expr]) -> Guard {
        let mut guard = Guard::Always;
        for index in head {
            let before = self
                .cursor
                .words
                .iter()
                .take_while(|word| word.span.start < index.span.start)
                .last();
            if index.operands_of(Operator::Range).is_some()
                && !before.is_some_and(|word| word.is("{"))
            {
                let name = Name::unresolved(&self.unused_name()).at(&index.span);
                guard = guard.and(Guard::If(
                    name.clone()
                        .join(Operator::In, std::mem::replace(index, name)),
                ));
            }
        }
        guard
    }

    fn define(&mut self, definition: Definition) -> Result<()> {
        let span = &definition.value.span;
        if definition.parts().any(|part| part.height() > MAX_HEIGHT) {
            return Err(Cause::PastLimit("60 operations that build on each other").at(span));
        }
        if self.parsed.definitions.len() == MAX_DEFINITIONS {
            return Err(Cause::PastLimit("60 definitions").at(span));
        }
        self.parsed.definitions.push(definition);
        Ok(())
    }

    fn leading_guard(&mut self) -> Result<Guard> {
        let mut guard = Guard::Always;
        loop {
            let start = self.cursor.span();
            let is_loop = self.cursor.is_at("for");
            if self.cursor.eat("else otherwise") {
                guard = guard.and(Guard::Otherwise);
            } else if self.cursor.eat("if elif when for") {
                let conditions = self
                    .conditions()?
                    .into_iter()
                    .filter(|condition| !is_loop || condition.word().is_none());
                guard = guard.and(Expr::all_of(conditions).map_or(Guard::Always, Guard::If));
            } else {
                return Ok(guard);
            }
            self.cursor.eat(": ,");
            self.cursor.eat("then");
            if is_loop && self.cursor.gap() == Gap::Line {
                self.doubt(
                    "write each line's condition on that line, with no loop around it",
                    &start,
                );
            }
        }
    }

    fn heads(&mut self) -> Result<Heads> {
        if self.cursor.eat("return") || self.cursor.eat_all(&["answer", "= : is"]) {
            return Ok(vec![(Name::unresolved("answer"), Vec::new())]);
        }
        let mut heads = Heads::new();
        self.indices.clear();
        while Head::at(self.cursor.ahead()).is_some()
            && (heads.is_empty() || self.head_ahead(0).is_some())
        {
            match self.look_up()?.form {
                Form::LookUp(name, indices) => heads.push((name, indices)),
                _ => return Err(Cause::NoDefinition.at(&self.cursor.span())),
            }
            self.expect("=", "as many indices as the table has on its other lines")?;
        }
        Ok(heads)
    }

    /// A value with its guard. Braced cases give several, as if each were a line.
    fn cases(&mut self) -> Result<Vec<(Expr, Guard)>> {
        let is_braced = self.cursor.is_at("⦃ {");
        let first = self.cursor.place;
        let row = self.row()?;
        self.check_comparison(&row, first);
        let (value, guard) = row.into_case();
        let is_open = |cases: &[_]| cases.iter().all(|case: &Case| case.condition.is_some());
        Ok(match value.form {
            Form::Choice(cases) if is_braced || is_open(&cases) => cases
                .into_iter()
                .map(|case| {
                    (
                        case.value,
                        guard
                            .clone()
                            .and(case.condition.map_or(Guard::Otherwise, Guard::If)),
                    )
                })
                .collect(),
            _ => vec![(value, guard)],
        })
    }

    /// A value that is a bare comparison may be a chain of equal things, or have lost its `if`.
    fn check_comparison(&mut self, Row { value, .. }: &Row, first: usize) {
        let words = &self.cursor.words[first..self.cursor.place];
        let is_bare = outermost(words)
            .any(|(_, word)| word.is("= < ≤ > ≥ ≠") && word.span.end <= value.span.end);
        let mut compared = value.clone().conjuncts().into_iter().next();
        while let Some([left, _]) = compared
            .as_ref()
            .and_then(|all| all.operands_of(Operator::Or))
        {
            compared = Some(left.clone());
        }
        let is_doubtful = match compared.as_ref().map(|compared| &compared.form) {
            Some(Form::Binary(Operator::Compare(Relation::Equal), _)) => true,
            Some(Form::Binary(Operator::Compare(_), sides)) => sides[0]
                .nodes()
                .any(|node| node.operands_of(Operator::Multiply).is_some()),
            _ => false,
        };
        if is_bare && is_doubtful {
            self.doubt(
                "write `if` before a condition, or brackets around a comparison that is the value",
                &value.span,
            );
        }
    }
}
