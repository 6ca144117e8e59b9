//! Fibonacci numbers.
//!
//! `F[i] = F[i-1] + F[i-2]`. The table takes n additions; the solver doubles n with each few
//! multiplications.

use num_traits::{FromPrimitive, ToPrimitive};

use super::prelude::*;

const MAX_N: usize = 1_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Fibonacci {
    /// Which number, with F(0) = 0 and F(1) = 1.
    n: usize,
}

/// F(n) and F(n + 1).
fn pair(n: usize) -> (BigInt, BigInt) {
    (0..usize::BITS - n.leading_zeros()).rev().fold(
        (BigInt::ZERO, BigInt::from(1)),
        |(a, b), bit| {
            let even = &a * (2 * &b - &a);
            let odd = &a * &a + &b * &b;
            if n >> bit & 1 == 0 {
                (even, odd)
            } else {
                (odd.clone(), even + odd)
            }
        },
    )
}

impl Fibonacci {
    /// The table from these first two numbers, with each sum passed through `store`.
    fn table_from(&self, start: [i32; 2], store: fn(i128) -> i128) -> Recurrence<'_> {
        Recurrence::new(
            Shape::line("F", Axis::new("i", 0..=self.n)),
            Combine::Sum,
            move |f, cell| match cell.column {
                i @ (0 | 1) => f.base(start[i]),
                i => f.offer(0, (f.item(i - 1) + f.item(i - 2)).map(store)),
            },
        )
    }

    fn neighbours(&self) -> Vec<Value> {
        let (this, next) = pair(self.n);
        vec![Value::Number(&next - this), Value::Number(next)]
    }

    fn wrapped(&self) -> Vec<Value> {
        let low = pair(self.n).0.iter_u64_digits().next().unwrap_or(0);
        vec![
            Value::number(low as i32),
            Value::number(low as u32),
            Value::number(low as i64),
            Value::number(low),
        ]
    }

    /// Adding in doubles, and Binet's closed form, rounded or cut off.
    fn in_doubles(&self) -> Vec<Value> {
        let added = (0..self.n).fold((0f64, 1f64), |(a, b), _| (b, a + b)).0;
        // The golden ratio's nearest double is this over 2⁵². Its power is taken exactly and then
        // rounded, as a good `pow` does, so that every platform agrees.
        const GOLDEN: u64 = 7_286_977_268_806_824;
        let power = num_rational::BigRational::new_raw(
            BigInt::from(GOLDEN).pow(self.n as u32),
            BigInt::from(1) << (52 * self.n),
        );
        let closed = power.to_f64().unwrap_or(f64::INFINITY) / 5f64.sqrt();
        let cut_off = if self.n > 70 {
            closed.floor()
        } else {
            closed.round()
        };
        [added, closed.round(), cut_off]
            .into_iter()
            .filter_map(BigInt::from_f64)
            .map(Value::Number)
            .collect()
    }
}

impl BuiltIn for Fibonacci {
    const ABOUT: About = About {
        name: "fibonacci",
        title: "Fibonacci numbers",
        words: "fibonacci fib term",
        structure: "Each number needs only the two before it, but the plain recursion computes \
                    those again and again.",
        example: "{ n = 10 }",
        limits: "n up to 1,000,000; up to 173 for `table`.",
        stdin: "n",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "about n",
        size: 16,
        sizes: 0..=MAX_N,
        numbers: None,
        alphabet: None,
        others: "",
        families: &[Family::LargeNumbers, Family::Random],
    };

    const PROGRAM_SIZE: usize = 90;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [Variable::size("n", "the place in the sequence").keyed("n")];
        Design::new(
            inputs,
            "the Fibonacci number at that place",
            "F[0] = 0\n\
             F[1] = 1\n\
             F[i] = F[i-1] + F[i-2]\n\
             answer = F[n]",
            "O(n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::number("value", "F(n)", |fibonacci: &Self| pair(fibonacci.n).0)
                .called("val")
                .in_role(PartRole::MainValue),
            Part::table(
                "table",
                "the table F, where F[i] is the i-th Fibonacci number",
            ),
            Part::other_number(
                "calls",
                "the number of calls of the plain recursion, the first included",
                |fibonacci: &Self| 2 * pair(fibonacci.n).1 - 1,
            )
            .called("recursive recursion function"),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "shifted",
                "being one place off in the sequence",
                "check which numbers F(0) and F(1) are",
            )
            .giving_any_of("value", Self::neighbours)
            .filling(|fibonacci| fibonacci.table_from([1, 1], |sum| sum)),
            Method::new(
                "overflow",
                "integers that wrap at 32 or 64 bits",
                "these numbers outgrow every fixed width",
            )
            .giving_any_of("value", Self::wrapped)
            .filling(|fibonacci| {
                fibonacci.table_from([0, 1], |sum| {
                    if i32::try_from(sum).is_ok() {
                        sum
                    } else {
                        (sum as i32).into()
                    }
                })
            }),
            Method::new(
                "floating-point",
                "working in floating point",
                "a double keeps only about 16 digits",
            )
            .giving_any_of("value", Self::in_doubles)
            .filling(|fibonacci| fibonacci.table_from([0, 1], |sum| sum as f64 as i128))
            .when(|fibonacci| fibonacci.n <= 1_474),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        within("n", self.n, 0..=MAX_N)
    }

    fn task(&self) -> String {
        "The Fibonacci numbers start with F(0) = 0 and F(1) = 1, \
         and each later one is the sum of the two before it. Find F(n)."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![format!("n = {}", self.n)]
    }

    fn stdin(&self) -> String {
        lines([self.n.to_string()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        Self {
            n: draw.about_size(4),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_from([0, 1], |sum| sum))
    }

    #[cfg(test)]
    fn brute_force(&self, part: &str) -> Option<String> {
        fn value_and_calls(n: usize) -> [usize; 2] {
            if n < 2 {
                return [n, 1];
            }
            let a = value_and_calls(n - 1);
            let b = value_and_calls(n - 2);
            [a[0] + b[0], a[1] + b[1] + 1]
        }
        Some(value_and_calls(self.n)[usize::from(part == "calls")].to_string())
    }
}
