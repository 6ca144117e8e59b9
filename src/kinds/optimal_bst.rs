//! Optimal binary search tree.
//!
//! `e[i,j] = w(i,j) + min over r of e[i,r-1] + e[r+1,j]`, where w(i,j) adds up the frequencies of
//! keys i to j and of the gaps around them. O(n³) time.

use std::sync::OnceLock;

use super::prelude::*;
use super::shared::decimal::Decimal;
use crate::notation::cell::CellFormat;
use crate::notation::tree::{self, NoTree, Tree};
use crate::table::Shown;
use crate::text::prose::grouped;

const MAX_KEYS: usize = 500;
const FREQUENCIES: std::ops::RangeInclusive<i64> = 0..=1_000_000_000_000;

/// How deep a gap lies.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub(crate) enum Rule {
    #[default]
    Clrs,
    Knuth,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct OptimalBst {
    /// How often each key is looked for, in the keys' order; or its probability, as a decimal.
    weights: Vec<Decimal>,
    /// How often a search falls into each of the n + 1 gaps around the keys.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    gaps: Option<Vec<Decimal>>,
    /// `clrs` charges a gap one level below its key, and `knuth` at its key's level.
    #[serde(default)]
    rule: Rule,
    #[serde(skip)]
    divisor: OnceLock<i64>,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// Whether searches may fall into gaps.
    #[serde(default)]
    gaps: bool,
    /// `clrs` charges a gap one level below its key, and `knuth` at its key's level.
    #[serde(default)]
    rule: Rule,
}

type Answer = Result<Tree, NoTree>;

impl OptimalBst {
    fn gap(&self, index: usize) -> i64 {
        self.gaps
            .as_ref()
            .map_or(0, |gaps| gaps[index].times(self.divisor()))
    }

    fn frequency(&self, key: usize) -> i64 {
        self.weights[key - 1].times(self.divisor())
    }

    fn entry(&self, whole: i64) -> Entry {
        match self.divisor() {
            1 => whole.into(),
            divisor => Entry::from(whole).over(divisor.into()).unwrap_or_default(),
        }
    }

    /// The frequency of all searches that end among keys `first..=last`.
    fn weight(&self, first: usize, last: usize) -> i64 {
        (first..=last)
            .map(|key| self.frequency(key) + self.gap(key))
            .sum::<i64>()
            + self.gap(first - 1)
    }

    fn tree_by<R: Ord>(&self, rank: impl Fn(usize, usize, usize) -> R) -> Answer {
        Ok(Tree::by_roots(self.weights.len(), |first, last| {
            (first..=last)
                .min_by_key(|&root| rank(first, root, last))
                .unwrap_or(first)
        }))
    }

    fn table_by(&self, rule: Rule) -> Recurrence<'_> {
        let count = self.weights.len();
        let cell = move |e: &mut Step<'_>,
                         Cell {
                             row: i, column: j, ..
                         }| {
            if j < i {
                return e.base(if rule == Rule::Clrs {
                    self.entry(self.gap(j))
                } else {
                    Entry::ZERO
                });
            }
            let weight = self.entry(self.weight(i, j));
            (i..=j).for_each(|root| e.offer(root, e.at(i, root - 1) + e.at(root + 1, j) + weight));
        };
        Recurrence::new(
            Shape::triangle(
                "e",
                Axis::new("i", 1..=count + 1),
                Axis::new("j", 0..=count),
            ),
            Combine::Min,
            cell,
        )
        .with_choices("root", CellFormat::Index)
        .with_branching(count / 6)
    }
}

impl BuiltIn for OptimalBst {
    const ABOUT: About = About {
        name: "optimal-bst",
        title: "Optimal binary search tree",
        words: "tree bst obst binary search expected",
        structure: "Some key is the root. Both subtrees must be optimal for their own keys, \
                    and every search among them takes one more step for the root.",
        example: "{ weights = [15, 10, 5, 10, 20], gaps = [5, 10, 5, 5, 5, 10] }",
        limits: "500 keys, with frequencies up to 10¹². Decimals have at most 6 places, and each \
            place takes a digit from that limit. Variants have whole frequencies.",
        stdin: "n, a line of n frequencies and, if the problem has gaps, \
                a line of their n + 1 frequencies",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of keys",
        size: 5,
        sizes: 1..=MAX_KEYS,
        numbers: Some(Numbers {
            means: "frequency",
            by_hand: 1..=20,
            for_programs: 0..=1_000_000_000,
            limits: FREQUENCIES,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
            Family::Ascending,
        ],
    };

    const PROGRAM_SIZE: usize = 100;

    type Rules = Rules;

    fn design(&self) -> Design {
        let gaps = Variable::list_from_zero("q", "the frequencies of the gaps", "n")
            .at_least(0)
            .keyed("gaps");
        let (empty, of_gaps) = match (&self.gaps, self.rule) {
            (None, _) => ("0", ""),
            (Some(_), rule) => (
                if rule == Rule::Clrs { "q[i-1]" } else { "0" },
                " + sum(q[k] for k in i-1..j)",
            ),
        };
        let inputs = [
            Variable::size("n", "the number of keys"),
            Variable::list("p", "their frequencies", "n")
                .at_least(1)
                .keyed("weights"),
        ]
        .into_iter()
        .chain(self.gaps.as_ref().map(|_| gaps))
        .collect_vec();
        Design::new(
            inputs,
            "the least cost",
            &format!(
                "e[i,i-1] = {empty}\n\
                 e[i,j] = w[i,j] + min(e[i,r-1] + e[r+1,j] for r in i..j)\n\
                 w[i,j] = sum(p[k] for k in i..j){of_gaps}\n\
                 answer = e[1,n]"
            ),
            "O(n^3)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("cost", "the least cost")
                .written_as("one number")
                .called("comparison"),
            Part::solution("tree", "a cheapest tree"),
            Part::table(
                "table",
                "the table e, where e[i,j] is the least cost for keys i to j, \
                 and e[i,i-1] that for no key",
            ),
            Part::showing(
                "root",
                "the table root, where root[i,j] is a best root for keys i to j",
                "a key's number in each cell",
                Shown::Choices,
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "heaviest-root",
                "always making the most frequent key the root",
                "that can push many others far down",
            )
            .exactly(
                "It makes the most frequent key the root, the smallest on a tie, and builds \
                 each subtree in the same way.",
            )
            .finding(|keys: &Self| keys.tree_by(|_, root, _| -keys.frequency(root)))
            .trap(),
            Method::new(
                "balanced",
                "always making the middle key the root",
                "frequent keys should be near the top",
            )
            .exactly(
                "It makes the middle key the root, the smaller on a tie, and builds each \
                 subtree in the same way.",
            )
            .finding(|keys: &Self| {
                keys.tree_by(|first, root, last| (2 * root).abs_diff(first + last))
            })
            .trap(),
            Method::new(
                "depth-from-zero",
                "counting the root's depth as 0",
                "finding the root takes one comparison",
            )
            .giving_any_of("cost", |keys: &Self| {
                let cost = keys.optimum().unwrap_or_default() - keys.weight(1, keys.weights.len());
                vec![Value::exact((cost, keys.divisor().into()).into())]
            }),
            Method::new(
                "other-gap-rule",
                "charging the gaps at another level",
                "see how deep the statement puts a gap",
            )
            .filling(|keys: &Self| {
                keys.table_by(if keys.rule == Rule::Clrs {
                    Rule::Knuth
                } else {
                    Rule::Clrs
                })
            })
            .when(|keys| keys.gaps.is_some()),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        let check = |key: &str, frequencies: &[Decimal]| {
            let is_past =
                |frequency: &&Decimal| !FREQUENCIES.contains(&frequency.times(self.divisor()));
            let most = grouped(FREQUENCIES.end() / self.divisor());
            frequencies
                .iter()
                .find(is_past)
                .map_or(Ok(()), |frequency| {
                    Err(Refusal::of(
                        key,
                        format_args!("holds {frequency}, but the limit is from 0 to {most}"),
                    ))
                })
        };
        at_most("weights", self.weights.len(), MAX_KEYS, "keys")?;
        check("weights", &self.weights)?;
        let Some(gaps) = &self.gaps else {
            return Ok(());
        };
        Refusal::unless(
            gaps.len() == self.weights.len() + 1,
            "gaps",
            "must have one number more than `weights`",
        )?;
        check("gaps", gaps)
    }

    fn task(&self) -> String {
        let gaps = match (&self.gaps, self.rule) {
            (None, _) => "",
            (Some(_), Rule::Clrs) => {
                " A search may also fall into one of the gaps 0 to n around the keys; \
                 a gap lies one level below the key that it hangs from."
            }
            (Some(_), Rule::Knuth) => {
                " A search may also fall into one of the gaps 0 to n around the keys; \
                 a gap has the depth of the key that it hangs from."
            }
        };
        format!(
            "Arrange the keys 1 to n in a binary search tree of the least cost: \
             the sum of each frequency times its depth, where the root has depth 1.{gaps}"
        )
    }

    fn given(&self) -> Vec<String> {
        let gaps = self.gaps.as_ref().map(|gaps| {
            format!(
                "frequencies of gaps 0 to {}: {}",
                self.weights.len(),
                commas(gaps)
            )
        });
        [format!(
            "frequencies of keys 1 to {}: {}",
            self.weights.len(),
            commas(&self.weights)
        )]
        .into_iter()
        .chain(gaps)
        .collect()
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        let keys = Figure::lists(("key", 1), &[("frequency", &self.weights)], &[]);
        let mut given = Given::all(keys, [])?;
        if let Some(gaps) = &self.gaps {
            given.push(Given::Figure(Figure::lists(
                ("gap", 0),
                &[("frequency", gaps)],
                &[],
            )?));
        }
        Some(given)
    }

    fn stdin(&self) -> String {
        lines(
            [self.weights.len().to_string(), spaced(&self.weights)]
                .into_iter()
                .chain(self.gaps.as_ref().map(spaced)),
        )
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let count = draw.size();
        let mut frequencies = |count| draw.numbers(count).into_iter().map(Decimal::from).collect();
        Self {
            weights: frequencies(count),
            gaps: rules.gaps.then(|| frequencies(count + 1)),
            rule: rules.rule,
            divisor: OnceLock::new(),
        }
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let times = |factor: i64| {
            let scaled = |_, cost: Entry| cost.times(factor.into()).ok();
            Convention::of_entries(
                "its entries are scaled to whole numbers",
                &self.table_by(self.rule),
                scaled,
            )
        };
        [self.divisor(), 100]
            .into_iter()
            .filter(|_| self.divisor() > 1)
            .map(times)
            .collect()
    }

    fn divisor(&self) -> i64 {
        let all = self.weights.iter().chain(self.gaps.iter().flatten());
        *self
            .divisor
            .get_or_init(|| all.map(|frequency| frequency.divisor()).max().unwrap_or(1))
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(self.rule))
    }
}

impl Search for OptimalBst {
    type Solution = Answer;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "tree preorder pre level order";
    const MEASURES: &'static [Measure<Self>] = &[("root", |_, answer| {
        Some(answer.as_ref().ok()?.0.first()?.root as i128)
    })];
    const NOTATION: &'static str = "\
        each root's number (not its frequency) with its subtrees in brackets and - for a \
         missing one, as in 3(1(-, 2), 4); or the keys in preorder";
    const SHORTFALL: &'static str = "This tree costs {value}, but a cheaper one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Answer> {
        tree::read(tokens, self.weights.len())
    }

    fn write(&self, answer: &Answer) -> String {
        answer
            .as_ref()
            .map_or_else(|no_tree| no_tree.text.clone(), Tree::write)
    }

    fn verify(&self, answer: &Answer) -> Result<BigInt, String> {
        // A search pays 1 for each subtree that it ends in.
        let Tree(nodes) = answer.as_ref().map_err(|no_tree| no_tree.reason.clone())?;
        let gaps: i64 = self
            .gaps
            .iter()
            .flatten()
            .filter(|_| self.rule == Rule::Clrs)
            .map(|gap| gap.times(self.divisor()))
            .sum();
        Ok((nodes
            .iter()
            .map(|node| self.weight(node.first, node.last))
            .sum::<i64>()
            + gaps)
            .into())
    }

    fn is_trivial(&self, answer: &Answer) -> bool {
        answer.as_ref().is_ok_and(|Tree(nodes)| {
            nodes.iter().all(|node| node.root == node.first)
                || nodes.iter().all(|node| node.root == node.last)
        })
    }

    fn traced(&self, trace: &Trace) -> Answer {
        let mut roots = trace.moves.iter().map(|&(_, root)| root);
        Ok(Tree::by_roots(self.weights.len(), |first, _| {
            roots.next().unwrap_or(first)
        }))
    }

    fn decision(&self, cell: Cell, root: usize) -> String {
        match cell.row == cell.column {
            true => format!("key {root} is a leaf"),
            false => format!(
                "key {root} is the root of keys {} to {}",
                cell.row, cell.column
            ),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        let tree = self.traced(trace).ok()?;
        let nodes = tree.0.iter().sorted_by_key(|node| node.root);
        Some(Figure::BinaryTree(
            nodes
                .map(|node| Node::new(node.root, node.parent.map(|parent| parent - 1)))
                .collect(),
        ))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Answer, Option<i128>)> {
        let count = self.weights.len();
        let cost = |Tree(nodes): &Tree| {
            let depth = |key: usize| {
                nodes
                    .iter()
                    .find(|node| node.root == key)
                    .map_or(0, |node| node.depth as i64)
            };
            let gap_depth =
                |gap: usize| depth(gap).max(depth(gap + 1)) + i64::from(self.rule == Rule::Clrs);
            (1..=count)
                .map(|key| depth(key) * self.frequency(key))
                .chain((0..=count).map(|gap| gap_depth(gap) * self.gap(gap)))
                .sum::<i64>()
        };
        let trees = (0..count)
            .permutations(count)
            .filter_map(|ranks| self.tree_by(|_, root, _| ranks[root - 1]).ok())
            .unique_by(Tree::write);
        trees
            .map(|tree| (Ok(tree.clone()), Some(cost(&tree).into())))
            .collect()
    }
}
