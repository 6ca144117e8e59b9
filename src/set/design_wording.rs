//! How the design parts are put to a student.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::judge::{DesignPart, Exercise};

/// It must not help with any kind.
const EXAMPLE: &str = "\
C[i,0] = 1
C[i,j] = 0                                if j > i
C[i,j] = sum(C[h,j-1] for h in 0..i-1)    otherwise
answer = C[n,k]";

/// Each input with its bounds, a line each. `follows_instance` says that the kind's own names stand
/// above it.
pub(super) fn legend(exercise: &Exercise, follows_instance: bool) -> Vec<String> {
    let entries = exercise.design.legend(&exercise.names);
    let width = entries
        .iter()
        .map(|(term, _)| term.width())
        .max()
        .unwrap_or(0);
    let own = exercise.design.signature().inputs;
    let lines = itertools::izip!(&entries, &own, &exercise.names.inputs).map(
        |((term, meaning), own, named)| {
            let alias = if follows_instance && own.name != named.name {
                format!(" ({} in the instance above)", own.name)
            } else {
                String::new()
            };
            format!("{term:width$}  {meaning}{alias}")
        },
    );
    let heading = ["", "In general, the inputs are:"]
        .map(str::to_owned)
        .into_iter()
        .filter(|_| follows_instance);
    heading.chain(lines).collect_vec()
}

/// What to give.
pub(super) fn demand(exercise: &Exercise, part: DesignPart, asks_recurrence: bool) -> String {
    match part {
        DesignPart::Recurrence => {
            let bound = exercise
                .bound
                .as_ref()
                .map(|(bound, _)| format!(" It may take {bound} time."));
            format!(
                "Give a recurrence that works for any input, and whose answer is {}. You choose \
                 the subproblem.{}",
                exercise.design.answer,
                bound.unwrap_or_default()
            )
        }
        DesignPart::RunningTime if asks_recurrence => {
            "Give the running time of your recurrence, if each cell is computed once.".to_owned()
        }
        DesignPart::RunningTime => {
            "Give the running time of the usual dynamic program for this problem.".to_owned()
        }
        DesignPart::Counterexample => format!(
            "Give an input on which this method is wrong. {}",
            exercise.in_own_names(exercise.procedure())
        ),
    }
}

/// How to write it, and an example to follow that.
pub(super) fn form(exercise: &Exercise, part: DesignPart) -> (String, String) {
    match part {
        DesignPart::Recurrence => {
            let how = "Write a definition on each line, with min, max, sum, any and all as you need \
                       them; LaTeX is read too. This one, for another problem, shows the form.";
            (how.to_owned(), EXAMPLE.to_owned())
        }
        DesignPart::RunningTime => {
            let how = "Write one tight rate in the inputs' names, in the form of O(u^4 log v).";
            (how.to_owned(), String::new())
        }
        DesignPart::Counterexample => {
            let sample = exercise.sample_input();
            let form = match sample {
                Some(_) => "in the form of this example",
                None => "as each name, = and its value, with ; between them",
            };
            let limits = exercise.design.limits(&exercise.names);
            let how = format!("Keep to the bounds above. Besides, {limits}. Write it {form}.");
            (how, sample.unwrap_or_default())
        }
    }
}
