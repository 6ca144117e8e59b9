//! Matrix-chain multiplication.
//!
//! `m[i,j] = min over k of m[i,k] + m[k+1,j] + p[i-1]·p[k]·p[j]`.
//! The table takes O(n³) time; the solver O(n²) time and O(n) space.

mod input;
mod methods;
mod polygon;

pub(super) use self::input::MatrixChain;
use self::input::Order;
use super::prelude::*;
use super::shared::intervals;
use crate::notation::chain;
use crate::notation::parens::Parens;
use crate::table::Shown;
use crate::text::lexer::Lexed;

const MAX_MATRICES: usize = 10_000;
const MAX_COUNTED: usize = 300;
const DIMENSIONS: std::ops::RangeInclusive<i64> = 1..=1_000_000_000;

impl MatrixChain {
    /// The cost of the given `order`.
    fn order_cost(&self) -> Result<BigInt, Refusal> {
        let order = self
            .order
            .as_deref()
            .ok_or_else(|| Refusal::of("order", "is needed to ask `order-cost`"))?;
        let refuse = |reason| {
            Refusal::of(
                "order",
                format_args!("is not a parenthesization of this chain: {reason}"),
            )
        };
        let lexed = Lexed::new(order, |_| false).ok_or_else(|| refuse("it is too long".into()))?;
        // A set may give it a name or its cost.
        let pieces = lexed.tokens().split("= : is with cost costs").map(|piece| {
            piece.trim(
                ", ; 
",
            )
        });
        let piece = pieces
            .max_by_key(|piece| piece.len())
            .unwrap_or(lexed.tokens());
        let piece =
            piece.take(piece.len() - usize::from(piece.last().is_some_and(|last| last.is("("))));
        match self
            .read(piece)
            .map_err(|fault| refuse(fault.describe(order)))?
            .first()
        {
            Some(order) => self.verify(order).map_err(refuse),
            None => Err(refuse("it is empty".into())),
        }
    }
}

impl BuiltIn for MatrixChain {
    const ABOUT: About = About {
        name: "matrix-chain",
        title: "Matrix-chain multiplication",
        words: "matrix matrices chain parenthesization parenthesisation order ordering \
        product scalar multiply multiplying full at",
        structure: "The last multiplication joins Ai…Ak to Ak+1…Aj for some k, and in a cheapest \
                    order each of the two is itself multiplied as cheaply as possible.",
        example: r#"{ dims = [30, 35, 15, 5, 10, 20, 25], order = "((A1A2)(A3A4))(A5A6)" }"#,
        limits: "10,000 matrices with dimensions up to 10⁹; 300 matrices for `count`.",
        stdin: "n, then a line of n + 1 dimensions",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of matrices",
        size: 5,
        sizes: 1..=MAX_MATRICES,
        numbers: Some(Numbers {
            means: "dimension",
            by_hand: 2..=20,
            for_programs: 1..=5_000,
            limits: DIMENSIONS,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
            Family::Descending,
        ],
    };

    const PROGRAM_SIZE: usize = 120;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of matrices"),
            Variable::list_from_zero("p", "the dimensions", "n")
                .at_least(1)
                .keyed("dims"),
        ];
        Design::new(
            inputs,
            "the least number of scalar multiplications",
            "m[i,i] = 0\n\
             m[i,j] = min(m[i,k] + m[k+1,j] + p[i-1]*p[k]*p[j] for k in i..j-1)\n\
             answer = m[1,n]",
            "O(n^3)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("cost", "the least number of scalar multiplications")
                .called("multiplication mult operation op"),
            Part::solution("parens", "a cheapest full parenthesization"),
            Part::table("m", "the table m, where m[i,j] is the least cost of Ai…Aj"),
            Part::showing(
                "s",
                "the table s, where s[i,j] is a best k at which to split Ai…Aj into Ai…Ak and \
                 the rest",
                "a number in each cell",
                Shown::Choices,
            ),
            Part::other_number(
                "count",
                "the number of cheapest full parenthesizations",
                Self::optimal_orders,
            )
            .called("way solution")
            .in_role(PartRole::CountOfOptima)
            .limited(|chain: &Self| at_most("dims", chain.count(), MAX_COUNTED, "matrices")),
            Part::other_number(
                "orders",
                "the number of full parenthesizations, cheapest or not",
                |chain: &Self| intervals::bracketings(chain.count()),
            )
            .called("way catalan"),
            Part::other_number(
                "order-cost",
                "the cost of the given order",
                |chain: &Self| chain.order_cost().unwrap_or_default(),
            )
            .called("given multiplication")
            .limited(|chain: &Self| chain.order_cost().map(drop))
            .needing(|chain| {
                chain
                    .order
                    .as_ref()
                    .map(|order| format!("given order: {order}"))
            }),
            Part::other_number(
                "calls",
                "the number of calls of the plain recursion, the first included",
                |chain: &Self| BigInt::from(3).pow(chain.count() as u32 - 1),
            )
            .called("recursive recursion"),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        methods::all()
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.dims.len() >= 2,
            "dims",
            "needs at least two numbers: n matrices have n + 1 dimensions",
        )?;
        at_most("dims", self.count(), MAX_MATRICES, "matrices")?;
        each_within("dims", &self.dims, DIMENSIONS)?;
        self.order
            .as_ref()
            .map_or(Ok(()), |_| self.order_cost().map(drop))
    }

    fn task(&self) -> String {
        "Find the cheapest way to multiply the matrices A1 to An, where Ai is p[i-1] × p[i]. \
         One product of sizes a×b and b×c takes a×b×c scalar multiplications."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!("n = {}", self.count()),
            format!("p = {}", commas(&self.dims)),
        ]
    }

    fn stdin(&self) -> String {
        lines([self.count().to_string(), spaced(&self.dims)])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let count = draw.size();
        let dims = draw.numbers(count + 1);
        let order = draw.is_variant().then(|| {
            write(
                &Parens::by_splitting(count, |first, last| draw.count(first..=last - 1)),
                |i| i as i64,
            )
        });
        Self { dims, order }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table())
    }

    #[cfg(test)]
    fn brute_force(&self, part: &str) -> Option<String> {
        fn calls(count: usize) -> usize {
            1 + (1..count)
                .map(|left| calls(left) + calls(count - left))
                .sum::<usize>()
        }
        let orders = self.every_solution();
        match part {
            "count" => Some(
                orders
                    .iter()
                    .min_set_by_key(|(_, cost)| cost)
                    .len()
                    .to_string(),
            ),
            "orders" => Some(orders.len().to_string()),
            "order-cost" => orders
                .iter()
                .find(|(order, _)| Some(self.write(order)) == self.order)?
                .1
                .map(|cost| cost.to_string()),
            "calls" => Some(calls(self.count()).to_string()),
            _ => None,
        }
    }
}

fn write(parens: &Parens, matrix: impl Fn(usize) -> i64) -> String {
    let name = |number: i64| std::fmt::from_fn(move |f| write!(f, "A{number}"));
    parens.write(|i| name(matrix(i)), |_| "")
}

impl Search for MatrixChain {
    type Solution = Order;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "parens parentheses bracketing bracket way";
    const MEASURES: &'static [Measure<Self>] = &[("k split", |_, order| {
        Some(order.parens.as_ref().ok()?.products().first()?.split as i128)
    })];
    const NOTATION: &'static str = "brackets around every product of two, as in ((A1A2)(A3A4))";
    const SHORTFALL: &'static str = "This order costs {value}, but a cheaper one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Order> {
        chain::read(tokens, &self.dims)
    }

    fn write(&self, order: &Order) -> String {
        match &order.parens {
            Ok(parens) => write(parens, |i| order.operands[i - 1]),
            Err(_) => order
                .operands
                .iter()
                .map(|matrix| format!("A{matrix}"))
                .collect(),
        }
    }

    fn verify(&self, order: &Order) -> Result<BigInt, String> {
        let matrices = 1..=self.count() as i64;
        if !order.operands.iter().copied().eq(matrices.clone()) {
            let written = order.operands.iter().sorted();
            return Err(
                if let Some(stranger) = written.clone().find(|matrix| !matrices.contains(matrix)) {
                    format!(
                        "there is no A{stranger}: the chain is A1 to A{}",
                        self.count()
                    )
                } else if let Some(repeated) = list::first_repeat(&order.operands) {
                    format!("A{repeated} appears twice")
                } else if order.operands.len() < self.count() {
                    format!(
                        "A{} is missing",
                        written
                            .zip(1..)
                            .take_while(|&(&matrix, place)| matrix == place)
                            .count()
                            + 1
                    )
                } else {
                    "the matrices are out of order; only the brackets may move".into()
                },
            );
        }
        Ok(self.cost(intervals::full_parens(order, "matrices")?).into())
    }

    fn is_trivial(&self, order: &Order) -> bool {
        order.parens.as_ref().is_ok_and(Parens::is_one_sided)
    }

    fn traced(&self, trace: &Trace) -> Order {
        self.order_of(intervals::traced_parens(trace, |split| split))
    }

    fn decision(&self, cell: Cell, split: usize) -> String {
        format!("split A{} to A{} after A{split}", cell.row, cell.column)
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Some(intervals::tree(
            self.traced(trace).parens.as_ref().ok()?,
            |i| format!("A{i}"),
            |product| format!("cost {}", self.cost_of(product)),
        ))
    }

    fn solve(&self) -> Option<Order> {
        // Only the table breaks ties as the lectures do.
        if self.table().is_writable() {
            self.solve_by_table()
        } else {
            Some(self.order_of(polygon::Polygon::new(&self.dims).parens()))
        }
    }

    fn optimum(&self) -> Option<BigInt> {
        Some(polygon::Polygon::new(&self.dims).cost().into())
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Order, Option<i128>)> {
        use crate::notation::parens::Product;

        // Multiplies the innermost products out, one by one.
        let cost = |parens: &Parens| {
            let sides = |product: &Product| {
                i128::from(self.dims[product.first - 1] * self.dims[product.last])
            };
            parens
                .products()
                .iter()
                .rev()
                .map(|product| sides(product) * i128::from(self.dims[product.split]))
                .sum()
        };
        Parens::every(1, self.count())
            .into_iter()
            .map(|parens| (self.order_of(parens.clone()), Some(cost(&parens))))
            .collect()
    }
}
