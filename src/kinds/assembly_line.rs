//! Assembly-line scheduling.
//!
//! `f[l,j] = station[l][j] + min(f[l,j-1], f[other,j-1] + transfer[other][j-1])`. O(n) time.

use super::prelude::*;
use crate::model::AssemblyLines;
use crate::notation::list::Member;

const MAX_STATIONS: usize = 200_000;
const TIMES: std::ops::RangeInclusive<i64> = 0..=1_000_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct AssemblyLine {
    /// The time to enter each of the two lines.
    entry: [i64; 2],
    /// The time to leave each at its end.
    exit: [i64; 2],
    /// For each line, the time at each of its n stations.
    stations: [Vec<i64>; 2],
    /// For each line, the time to cross to the other after each station but the last.
    transfers: [Vec<i64>; 2],
}

/// The line, 1 or 2, at each station.
type Route = Vec<i64>;

impl AssemblyLine {
    fn count(&self) -> usize {
        self.stations[0].len()
    }

    /// The time to reach and pass station `index` on `line`, from the line before; all count from
    /// 0.
    fn step(&self, before: Option<usize>, line: usize, index: usize) -> i64 {
        self.stations[line][index]
            + before.map_or(self.entry[line], |before| {
                if before == line {
                    0
                } else {
                    self.transfers[before][index - 1]
                }
            })
    }

    fn cheapest_next_step(&self) -> Route {
        let mut line = None;
        let mut next = |index| {
            line = (0..2).min_by_key(|&next| self.step(line, next, index));
            line.map_or(1, |line| line as i64 + 1)
        };
        (0..self.count()).map(&mut next).collect()
    }

    fn one_line(&self) -> Option<Route> {
        (1..=2)
            .map(|line| vec![line; self.count()])
            .min_by_key(|route| self.verify(route).ok())
    }

    /// The table in which a transfer costs what `charged` says: that of the line left, or of the
    /// line entered.
    fn table_by(&self, charged: fn(usize, usize) -> usize) -> Recurrence<'_> {
        let rule = move |f: &mut Step<'_>,
                         Cell {
                             row: line,
                             column: j,
                             ..
                         }| {
            let other = 3 - line;
            let time = self.stations[line - 1][j - 1];
            if j == 1 {
                return f.offer(line, f.number(self.entry[line - 1]) + time);
            }
            f.offer(line, f.at(line, j - 1) + time);
            f.offer(
                other,
                f.at(other, j - 1) + self.transfers[charged(other, line) - 1][j - 2] + time,
            );
        };
        let table = Recurrence::new(
            Shape::grid("f", Axis::new("l", 1..=2), Axis::new("j", 1..=self.count())),
            Combine::Min,
            rule,
        );
        table.in_order(Order::Columns).with_goal(Combine::Min, |f| {
            (1..=2).for_each(|line| f.offer(line, f.at(line, self.count()) + self.exit[line - 1]))
        })
    }

    fn drawn(&self, route: &[i64]) -> Option<Figure> {
        const MAX_DRAWN: usize = 9;
        (self.count() <= MAX_DRAWN).then(|| {
            Figure::Lines(AssemblyLines {
                entry: self.entry,
                exit: self.exit,
                stations: self.stations.clone(),
                transfers: self.transfers.clone(),
                route: route.iter().map(|&line| line as usize - 1).collect(),
            })
        })
    }

    fn table(&self) -> Recurrence<'_> {
        self.table_by(|left, _| left)
    }
}

impl BuiltIn for AssemblyLine {
    const ABOUT: About = About {
        name: "assembly-line",
        title: "Assembly-line scheduling",
        words: "route path factory through",
        structure: "The fastest way through a station is a fastest way through the station \
                    before, on the same line or, with a transfer, on the other.",
        example: "{ entry = [2, 4], exit = [3, 2], stations = [[7, 9, 3, 4], [8, 5, 6, 4]], \
                  transfers = [[2, 3, 1], [2, 1, 2]] }",
        limits: "200,000 stations, with times up to 10¹².",
        stdin: "n; the two entry and the two exit times; then a line for each station with its \
                time on lines 1 and 2 and, but for the last, \
                the times to leave lines 1 and 2 after it",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of stations",
        size: 6,
        sizes: 1..=MAX_STATIONS,
        numbers: Some(Numbers {
            means: "time",
            by_hand: 1..=9,
            for_programs: 0..=1_000_000_000,
            limits: TIMES,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
        ],
    };

    const PROGRAM_SIZE: usize = 10_000;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of stations"),
            Variable::list("e", "the time to enter each line", 2)
                .at_least(0)
                .keyed("entry"),
            Variable::list("x", "the time to exit each line", 2)
                .at_least(0)
                .keyed("exit"),
            Variable::grid("a", "the time at each station of each line", 2, "n")
                .at_least(0)
                .keyed("stations"),
            Variable::grid(
                "t",
                "the time to leave a line after a station",
                2,
                ("n", -1),
            )
            .at_least(0)
            .keyed("transfers"),
        ];
        Design::new(
            inputs,
            "the least total time",
            "f[l,1] = e[l] + a[l,1]\n\
             f[l,j] = a[l,j] + min(f[l,j-1], f[3-l,j-1] + t[3-l,j-1])\n\
             answer = min(f[1,n] + x[1], f[2,n] + x[2])",
            "O(n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("time", "the least total time").called("cost minute f"),
            Part::solution("route", "a fastest route"),
            Part::table(
                "table",
                "the table f, where f[l,j] is the least time to get through station j on line l",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "cheapest-next-step",
                "always taking the quickest next station",
                "a slow step now can lead to a faster stretch",
            )
            .exactly(
                "At each station it takes the line on which getting there and through it is \
                 quicker, line 1 on a tie.",
            )
            .finding(Self::cheapest_next_step)
            .trap(),
            Method::new(
                "never-switches",
                "staying on one line",
                "a transfer can pay for itself",
            )
            .exactly("It takes the faster of the two routes that stay on one line.")
            .finding(Self::one_line)
            .trap(),
            Method::new(
                "forgets-exit",
                "leaving out the exit times",
                "they count too, and can change which line is best",
            )
            .filling(|plant: &Self| {
                plant.table().with_goal(Combine::Min, |f| {
                    (1..=2).for_each(|line| f.offer(line, f.at(line, plant.count())))
                })
            })
            .tracing(),
            Method::new(
                "other-transfer",
                "charging the transfer time of the line entered",
                "it belongs to the line that is left",
            )
            .filling(|plant: &Self| plant.table_by(|_, entered| entered))
            .tracing(),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.count() > 0 && self.stations[1].len() == self.count(),
            "stations",
            "must be two lists of the same length, 1 or more",
        )?;
        Refusal::unless(
            self.transfers
                .iter()
                .all(|times| times.len() + 1 == self.count()),
            "transfers",
            "must be two lists, each one shorter than those of `stations`",
        )?;
        at_most("stations", self.count(), MAX_STATIONS, "stations")?;
        each_within("entry", &self.entry, TIMES).and(each_within("exit", &self.exit, TIMES))?;
        each_within("stations", self.stations.iter().flatten(), TIMES).and(each_within(
            "transfers",
            self.transfers.iter().flatten(),
            TIMES,
        ))
    }

    fn task(&self) -> String {
        "A product passes stations 1 to n, each on line 1 or line 2. Entering, each station and \
         the exit take time. Staying on a line is free; leaving it after a station takes that \
         line's transfer time. Find the fastest route."
            .into()
    }

    fn given(&self) -> Vec<String> {
        let line = |l: usize| {
            format!(
                "line {}: entry {}; stations {}; transfers from it {}; exit {}",
                l + 1,
                self.entry[l],
                commas(&self.stations[l]),
                commas(&self.transfers[l]),
                self.exit[l]
            )
        };
        vec![line(0), line(1)]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(self.drawn(&[]), [])
    }

    fn stdin(&self) -> String {
        let station = |index: usize| {
            spaced(
                self.stations
                    .iter()
                    .chain(&self.transfers)
                    .filter_map(|times| times.get(index)),
            )
        };
        lines(
            [
                self.count().to_string(),
                spaced(self.entry.iter().chain(&self.exit)),
            ]
            .into_iter()
            .chain((0..self.count()).map(station)),
        )
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let count = draw.size();
        // Transfers are drawn from the lower half of the range, so that some are worth making.
        let (least, most) = draw.range().into_inner();
        let times = draw.numbers(2 * count);
        let ends = draw.numbers(4);
        let transfers = [(); 2].map(|()| draw.numbers_in(count - 1, least..=least.midpoint(most)));
        let stations = [0, 1].map(|line| times.iter().copied().skip(line).step_by(2).collect());
        Self {
            entry: [ends[0], ends[1]],
            exit: [ends[2], ends[3]],
            stations,
            transfers,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table())
    }
}

impl Search for AssemblyLine {
    type Solution = Route;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str =
        "line station l s start enter switch stay transfer move back to on at";
    const NOTATION: &'static str = "the line at each station, as in 1 2 2 1";
    const SHORTFALL: &'static str = "This route takes {value}, but a faster one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Route> {
        let signs = [list::LINKS, ":"].join(" ");
        let members = Style::new(Self::NOUNS, &signs).members(tokens)?;
        let digits = |member: &Member<'_>| list::digits_apart(vec![member.number], 2);
        let numbers = members.iter().flat_map(digits).collect_vec();
        // The textbook's S1,1 S2,2 names each station beside its line.
        if numbers.len() == 2 * self.count() && tokens.has("s station") {
            let every_other = |start: usize| numbers.iter().copied().skip(start).step_by(2);
            let stations = [1, 0]
                .into_iter()
                .find(|&start| every_other(start).eq(1..=self.count() as i64));
            return Ok(vec![
                every_other(1 - stations.ok_or(Cause::Ambiguous)?).collect(),
            ]);
        }
        // In a sentence one line may stand for several stations.
        if numbers.len() != self.count() && tokens.has("stay switch station at :") {
            return Err(Cause::Ambiguous.into());
        }
        let routes = list::alternatives(&members).into_iter();
        Ok(routes.map(|route| list::digits_apart(route, 2)).collect())
    }

    fn write(&self, route: &Route) -> String {
        list::write(route)
    }

    fn verify(&self, route: &Route) -> Result<BigInt, String> {
        if let Some(stranger) = route.iter().find(|line| !(1..=2).contains(*line)) {
            return Err(format!("there is no line {stranger}: they are 1 and 2"));
        }
        if route.len() != self.count() {
            return Err(format!(
                "there are {} stations, but the route names {}",
                self.count(),
                route.len()
            ));
        }
        let line = |index: usize| route[index] as usize - 1;
        let steps = (0..route.len())
            .map(|index| self.step(index.checked_sub(1).map(line), line(index), index));
        Ok((steps.sum::<i64>() + self.exit[line(route.len() - 1)]).into())
    }

    fn is_trivial(&self, route: &Route) -> bool {
        route.iter().all_equal()
    }

    fn traced(&self, trace: &Trace) -> Route {
        trace
            .moves
            .iter()
            .rev()
            .map(|(cell, _)| cell.row as i64)
            .collect()
    }

    fn decision(&self, cell: Cell, before: usize) -> String {
        let Cell {
            row: line,
            column: station,
            ..
        } = cell;
        let coming = match station {
            1 => "after entering".to_owned(),
            _ if before == line => "staying on it".to_owned(),
            _ => format!("after a transfer from line {before}"),
        };
        format!("station {station} on line {line}, {coming}")
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        self.drawn(&self.traced(trace))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Route, Option<i128>)> {
        let time = |lines: &[usize]| {
            let stations = lines
                .iter()
                .enumerate()
                .map(|(index, &line)| self.stations[line][index]);
            let transfers = lines
                .windows(2)
                .enumerate()
                .filter(|(_, pair)| pair[0] != pair[1])
                .map(|(index, pair)| self.transfers[pair[0]][index]);
            stations.chain(transfers).sum::<i64>()
                + self.entry[lines[0]]
                + self.exit[lines[lines.len() - 1]]
        };
        let routes = (0..self.count()).map(|_| 0..2).multi_cartesian_product();
        routes
            .map(|lines| {
                (
                    lines.iter().map(|&line| line as i64 + 1).collect(),
                    Some(time(&lines).into()),
                )
            })
            .chain([(vec![3], None)])
            .collect()
    }
}
