//! Boolean parenthesization.
//!
//! `T[i,j]` and `F[i,j]` count the bracketings of operands i to j that are true and false: for each
//! last operator, the products of its two sides' counts. O(n³) time.

mod expression;

use self::expression::{Bracketed, Expression, Operator};
use super::prelude::*;
use super::shared::intervals;
use crate::notation::parens::Parens;
use crate::table::{Layers, Shown};

const MAX_OPERANDS: usize = 200;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct BooleanParens {
    /// T and F with one of the operators &, | and ^ between each two.
    expression: Expression,
}

/// The values of an operator's two sides.
const CASES: [(bool, bool); 4] = [(true, true), (true, false), (false, true), (false, false)];

/// The table of true counts is layer 0.
fn layer(truth: bool) -> usize {
    usize::from(!truth)
}

impl BooleanParens {
    fn count(&self) -> usize {
        self.expression.operands.len()
    }

    fn ways(&self) -> BigInt {
        let Expression {
            operands,
            operators,
        } = &self.expression;
        let count = self.count();
        let mut ways = vec![vec![[BigInt::ZERO; 2]; count]; count];
        for (i, j) in (0..count)
            .rev()
            .flat_map(|i| (i..count).map(move |j| (i, j)))
        {
            ways[i][j][layer(operands[i])] = u8::from(i == j).into();
            for (k, (left, right)) in itertools::iproduct!(i..j, CASES) {
                let product = &ways[i][k][layer(left)] * &ways[k + 1][j][layer(right)];
                ways[i][j][layer(operators[k].apply(left, right))] += product;
            }
        }
        std::mem::take(&mut ways[0][count - 1][0])
    }

    /// The two tables, if operators work as `apply` says.
    fn tables_by(&self, apply: fn(Operator, bool, bool) -> bool) -> Recurrence<'_> {
        let Expression {
            operands,
            operators,
        } = &self.expression;
        let rule = move |t: &mut Step<'_>, cell: Cell| {
            let i = cell.row;
            let j = cell.column;
            if i == j {
                return t.base(layer(operands[i - 1]) == cell.layer);
            }
            for (k, (case, (left, right))) in
                itertools::iproduct!(i..j, CASES.into_iter().enumerate())
            {
                if layer(apply(operators[k - 1], left, right)) == cell.layer {
                    t.offer(
                        CASES.len() * k + case,
                        t.in_layer(layer(left), i, k) * t.in_layer(layer(right), k + 1, j),
                    );
                }
            }
        };
        let shape = Shape::intervals("T", self.count())
            .layered(Layers::Companions(vec!["T".into(), "F".into()]));
        Recurrence::new(shape, Combine::Sum, rule).with_branching(self.count() / 3)
    }

    fn left_to_right(&self) -> Bracketed {
        self.expression
            .with(Ok(Parens::by_splitting(self.count(), |_, last| last - 1)))
    }
}

impl BuiltIn for BooleanParens {
    const ABOUT: About = About {
        name: "boolean-parens",
        title: "Boolean parenthesization",
        words: "expression parenthesization parenthesisation parenthesize evaluate make",
        structure: "Some operator is applied last. Its two sides are bracketed independently, so \
                    their counts multiply; and since a false side can make a true whole, \
                    the false ways must be counted too.",
        example: r#"{ expression = "T | T & F ^ T" }"#,
        limits: "200 operands.",
        stdin: "the expression, with a space on each side of every operator",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of operands",
        size: 5,
        sizes: 1..=MAX_OPERANDS,
        numbers: None,
        alphabet: None,
        others: "",
        families: &[Family::AllEqual, Family::Random],
    };

    const PROGRAM_SIZE: usize = 30;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of operands"),
            Variable::text("x", "the operands, each \"T\" or \"F\"", "n", Some("TF")),
            Variable::text(
                "op",
                "the operators, each \"&\", \"|\" or \"^\"",
                ("n", -1),
                Some("&|^"),
            ),
        ];
        Design::new(
            inputs,
            "the number of ways to bracket it that make it true",
            "T[i,i] = (1 if x[i] = \"T\" else 0)\n\
             T[i,j] = sum(split[i,k,j] for k in i..j-1)\n\
             F[i,j] = B[j-i] - T[i,j]\n\
             B[0] = 1\n\
             B[l] = sum(B[k]*B[l-1-k] for k in 0..l-1)\n\
             split[i,k,j] = T[i,k]*T[k+1,j] if op[k] = \"&\"\n\
             split[i,k,j] = B[k-i]*B[j-k-1] - F[i,k]*F[k+1,j] if op[k] = \"|\"\n\
             split[i,k,j] = T[i,k]*F[k+1,j] + F[i,k]*T[k+1,j] otherwise\n\
             answer = T[1,n]",
            "O(n^3)",
        )
        .with_other_keys(
            |input| {
                let [operands, operators] =
                    [1, 2].map(|place| input[place].text().unwrap_or_default());
                let expression = spaced(operands.chars().interleave(operators.chars()));
                [("expression".to_owned(), expression.into())]
                    .into_iter()
                    .collect()
            },
            |input| {
                let signs = input["expression"].as_str().unwrap_or_default().split(' ');
                let [x, op] = [0, 1].map(|start| signs.clone().skip(start).step_by(2).join(""));
                serde_json::json!({ "x": x, "op": op })
            },
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::number("ways", "the number of ways that make it true", Self::ways)
                .called("way")
                .in_role(PartRole::MainValue),
            Part::solution("parens", "one such way"),
            Part::table(
                "table",
                "the table T, where T[i,j] is the number of ways to make operands i to j true",
            ),
            Part::showing(
                "false-table",
                "the table F, where F[i,j] is the number of ways to make operands i to j false",
                "a number in each cell",
                Shown::Values(1),
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "counts-all",
                "counting every way to bracket it",
                "only those that come out true count",
            )
            .exactly("It counts every way to bracket the expression.")
            .giving("ways", |puzzle: &Self| {
                intervals::bracketings(puzzle.count())
            })
            .trap(),
            Method::new(
                "left-to-right",
                "bracketing in the order written",
                "work out its value, then try another last operator",
            )
            .writing(Self::left_to_right),
            Method::new(
                "or-as-xor",
                "leaving out the case in which both sides of | are true",
                "go through all four cases for each operator",
            )
            .filling(|puzzle: &Self| {
                puzzle.tables_by(|operator, left, right| {
                    if operator == Operator::Or {
                        left ^ right
                    } else {
                        operator.apply(left, right)
                    }
                })
            }),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        at_most("expression", self.count(), MAX_OPERANDS, "operands")
    }

    fn task(&self) -> String {
        "Bracket the expression fully so that it is true. T is true and F false; & is and, \
         | is or, and ^ is exclusive or. The operands keep their order, and count from 1."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![self.expression.clone().into()]
    }

    fn stdin(&self) -> String {
        lines(self.given())
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let count = draw.size();
        let pair = |choice: i64| (choice % 2 == 0, Operator::ALL[choice as usize / 2]);
        let (operands, mut operators): (Vec<_>, Vec<_>) =
            draw.numbers_in(count, 0..=5).into_iter().map(pair).unzip();
        operators.pop();
        Self {
            expression: Expression {
                operands,
                operators,
            },
        }
    }

    fn is_instructive(&self) -> bool {
        self.verify(&self.left_to_right()).is_err() && self.solve().is_some()
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.tables_by(Operator::apply))
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        Some(
            self.every_solution()
                .iter()
                .filter(|(_, value)| value.is_some())
                .count()
                .to_string(),
        )
    }
}

impl Search for BooleanParens {
    type Solution = Bracketed;

    const AIM: Aim = Aim::Any;
    const NOUNS: &'static str = "parens parentheses bracketing way";
    const NOTATION: &'static str =
        "brackets around every operator with its two sides, as in ((T ^ F) & (F | T)), or none";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Bracketed> {
        Bracketed::read(tokens, self.count())
    }

    fn write(&self, bracketed: &Bracketed) -> String {
        bracketed.write()
    }

    fn verify(&self, bracketed: &Bracketed) -> Result<BigInt, String> {
        if (&bracketed.bracketing.operands, &bracketed.operators)
            != (&self.expression.operands, &self.expression.operators)
        {
            return Err("it is not the given expression: only brackets may be added".into());
        }
        let is_true =
            bracketed.evaluate(intervals::full_parens(&bracketed.bracketing, "operands")?);
        if is_true {
            Ok(BigInt::ZERO)
        } else {
            Err("it is false when bracketed this way".into())
        }
    }

    fn is_trivial(&self, _: &Bracketed) -> bool {
        false
    }

    fn traced(&self, trace: &Trace) -> Bracketed {
        self.expression
            .with(Ok(intervals::traced_parens(trace, |choice| {
                choice / CASES.len()
            })))
    }

    fn decision(&self, _: Cell, choice: usize) -> String {
        let split = choice / CASES.len();
        let (left, right) = CASES[choice % CASES.len()];
        let sign = self.expression.operators[split - 1].sign();
        format!(
            "split at the {sign} after operand {split}, making the left {left} and the right {right}"
        )
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        let operand = |i: usize| {
            if self.expression.operands[i - 1] {
                "T"
            } else {
                "F"
            }
            .to_owned()
        };
        Some(intervals::tree(
            self.traced(trace).bracketing.parens.as_ref().ok()?,
            operand,
            |product| self.expression.operators[product.split - 1].sign().into(),
        ))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Bracketed, Option<i128>)> {
        // Rewrites the text itself, innermost brackets first.
        let reduce = |text: String| {
            let rewrite = |text: String, (operator, (left, right)): (Operator, (bool, bool))| {
                let letter = |truth| if truth { "T" } else { "F" };
                text.replace(
                    &format!("({} {} {})", letter(left), operator.sign(), letter(right)),
                    letter(operator.apply(left, right)),
                )
            };
            itertools::iproduct!(Operator::ALL, CASES)
                .cycle()
                .take(12 * self.count())
                .fold(text, rewrite)
        };
        let all = Parens::every(1, self.count())
            .into_iter()
            .map(|parens| self.expression.with(Ok(parens)));
        all.map(|bracketed| {
            (
                bracketed.clone(),
                (reduce(bracketed.write()) == "T").then_some(0),
            )
        })
        .collect()
    }
}
