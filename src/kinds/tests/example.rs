//! Billboards along a road: the example in `docs/adding-a-kind.md`.
//!
//! `B[i] = max(B[i-1], B[i-1-gap] + revenue[i])`. O(n) time.

use crate::kinds::prelude::*;

const MAX_SITES: usize = 100_000;
const MAX_GAP: usize = 1_000;
const REVENUES: std::ops::RangeInclusive<i64> = 1..=1_000_000_000;

/// The choices in a cell.
const SKIP: usize = 0;
const BUILD: usize = 1;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Billboards {
    /// What a billboard earns at each site.
    revenues: Vec<i64>,
    /// How many sites must stay free between two billboards.
    #[serde(default = "one")]
    gap: usize,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// How many sites must stay free between two billboards.
    #[serde(default = "one")]
    gap: usize,
}

fn one() -> usize {
    1
}

/// Site numbers, from 1 and in ascending order.
type Sites = Vec<i64>;

impl Billboards {
    fn are_apart(&self, a: i64, b: i64) -> bool {
        a.abs_diff(b) > self.gap as u64
    }

    fn richest_first(&self) -> Sites {
        let by_revenue = (1..)
            .zip(&self.revenues)
            .sorted_by_key(|&(_, revenue)| -revenue);
        let mut built = Sites::new();
        for (site, _) in by_revenue {
            if built.iter().all(|&other| self.are_apart(site, other)) {
                built.push(site);
            }
        }
        built.into_iter().sorted().collect()
    }

    fn count_plans(&self) -> BigInt {
        let mut plans = vec![BigInt::from(1)];
        for i in 1..=self.revenues.len() {
            plans.push(&plans[i - 1] + &plans[i.saturating_sub(1 + self.gap)]);
        }
        plans.pop().unwrap_or_default()
    }
}

impl BuiltIn for Billboards {
    const ABOUT: About = About {
        name: "billboards",
        title: "Billboards",
        words: "billboard road",
        structure: "A best plan either leaves the last site free, or builds there and is a best \
                    plan for the sites far enough before it.",
        example: "{ revenues = [5, 6, 5, 1, 2, 8] }",
        limits: "100,000 sites, or 1,000 for `plans`; revenues up to 10⁹; a gap up to 1,000.",
        stdin: "n and the gap, then a line of n revenues",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of sites",
        size: 8,
        sizes: 1..=MAX_SITES,
        numbers: Some(Numbers {
            means: "revenue",
            by_hand: 1..=20,
            for_programs: REVENUES,
            limits: REVENUES,
        }),
        alphabet: None,
        others: "",
        families: &[Family::LargeNumbers, Family::ManyTies, Family::Ascending],
    };

    const PROGRAM_SIZE: usize = 1_000;

    type Rules = Rules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of sites"),
            Variable::list("r", "their revenues", "n")
                .at_least(1)
                .keyed("revenues"),
            Variable::constant(
                "gap",
                "the free sites between two billboards",
                (self.gap as i64).into(),
            ),
        ];
        let recurrence = "B[i] = 0 if i <= 0\n\
                          B[i] = max(B[i-1], B[i-1-gap] + r[i]) otherwise\n\
                          answer = B[n]";
        Design::new(inputs, "the greatest revenue", recurrence, "O(n)")
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("revenue", "the greatest revenue").called("profit"),
            Part::solution("sites", "sites that earn it"),
            Part::table(
                "B",
                "the table B, where B[i] is the most that sites 1 to i earn",
            ),
            Part::other_number("plans", "the number of allowed plans", Self::count_plans)
                .limited(|road| at_most("revenues", road.revenues.len(), 1_000, "sites")),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "richest-first",
                "always building at the richest site that is still allowed",
                "the sites that it rules out may earn more together",
            )
            .finding(Self::richest_first)
            .when(|road| road.revenues.len() <= 1_000)
            .trap(),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        at_most("revenues", self.revenues.len(), MAX_SITES, "sites")?;
        each_within("revenues", &self.revenues, REVENUES)?;
        within("gap", self.gap, 0..=MAX_GAP)
    }

    fn task(&self) -> String {
        "Choose sites for billboards that earn as much as possible, and keep the gap.".into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!("revenues of sites 1 to n: {}", commas(&self.revenues)),
            format!("free sites between two billboards: at least {}", self.gap),
        ]
    }

    fn stdin(&self) -> String {
        lines([
            format!("{} {}", self.revenues.len(), self.gap),
            spaced(&self.revenues),
        ])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let count = draw.size();
        Self {
            revenues: draw.numbers(count),
            gap: rules.gap,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let shape = Shape::line("B", Axis::new("i", 0..=self.revenues.len()));
        let rule = |b: &mut Step<'_>, Cell { column: i, .. }| {
            if i == 0 {
                return b.base(0);
            }
            let before_gap = i.saturating_sub(1 + self.gap);
            b.offer(SKIP, b.item(i - 1));
            b.offer(BUILD, b.item(before_gap) + b.number(self.revenues[i - 1]));
        };
        Some(Recurrence::new(shape, Combine::Max, rule))
    }

    #[cfg(test)]
    fn brute_force(&self, part: &str) -> Option<String> {
        let allowed = self
            .every_solution()
            .into_iter()
            .filter(|(_, revenue)| revenue.is_some());
        (part == "plans").then(|| allowed.count().to_string())
    }
}

impl Search for Billboards {
    type Solution = Sites;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "site";
    const MEASURES: &'static [Measure<Self>] = &[("site", |_, sites| Some(sites.len() as i128))];
    const NOTATION: &'static str = "the sites' numbers, counted from 1, as in 1 3 6";
    const SHORTFALL: &'static str = "These sites earn {value}, but others earn more";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Sites> {
        let lists = Style::new(Self::NOUNS, "").read(tokens)?;
        Ok(lists
            .into_iter()
            .map(|sites| sites.into_iter().sorted().collect())
            .collect())
    }

    fn write(&self, sites: &Sites) -> String {
        list::write(sites)
    }

    fn verify(&self, sites: &Sites) -> Result<BigInt, String> {
        let mut total = BigInt::ZERO;
        for &site in sites {
            let index = as_index(site).checked_sub(1);
            let revenue = index.and_then(|index| self.revenues.get(index));
            total += *revenue.ok_or_else(|| format!("there is no site {site}"))?;
        }
        match sites
            .iter()
            .tuple_windows()
            .find(|&(&a, &b)| !self.are_apart(a, b))
        {
            Some((a, b)) => Err(format!("sites {a} and {b} are too close")),
            None => Ok(total),
        }
    }

    fn is_trivial(&self, sites: &Sites) -> bool {
        sites.len() < 2
    }

    fn traced(&self, trace: &Trace) -> Sites {
        let built = trace.moves.iter().filter(|&&(_, choice)| choice == BUILD);
        built.map(|(cell, _)| cell.column as i64).rev().collect()
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let verb = if choice == SKIP { "leave" } else { "use" };
        format!("{verb} site {}", cell.column)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Sites, Option<i128>)> {
        let with_revenue = |sites: Sites| {
            let is_allowed = sites
                .windows(2)
                .all(|pair| pair[1] - pair[0] > self.gap as i64);
            let revenues = sites.iter().map(|&site| self.revenues[as_index(site - 1)]);
            let revenue = revenues.map(i128::from).sum();
            (sites, is_allowed.then_some(revenue))
        };
        (1..=self.revenues.len() as i64)
            .powerset()
            .map(with_revenue)
            .collect()
    }
}
