//! Judges a number, or yes or no.

use itertools::Itertools;

use super::context::Context;
use super::judgement::Judgement;
use super::own_table::OwnTable;
use super::reader::Answer;
use super::signature::signature;
use super::verdict::Verdict;
use crate::notation::number::Point;
use crate::notation::value::{Value, ValueType};
use crate::notation::{Cause, Unreadable};
use crate::text::prose::excerpt;

pub(super) fn judge(context: Context<'_>, value_type: ValueType, text: &str) -> Judgement {
    let value = match read(context, text) {
        Ok(value) => value,
        Err(fault) => return context.unreadable(&fault, text),
    };
    let shown = value.to_string();
    let own_value = || {
        context
            .own
            .and_then(OwnTable::answer)
            .map(|entry| value_type.of_entry(entry))
    };
    let has_decimals = context.instance.input().point() == Point::Exact;
    let is_right = value == *context.right_value()
        || (has_decimals && value.is_double_of(context.right_value()));
    let mut judgement = if is_right {
        Judgement::correct()
    } else if own_value().as_ref() == Some(&value) {
        let message = format!(
            "{} is what your table gives, but the table has a slip.",
            excerpt(&shown)
        );
        Judgement::wrong(message).with_credit(context.policy.carried)
    } else {
        Judgement::wrong(format!("The answer is not {}.", excerpt(&shown)))
    };
    // The other messages quote it.
    if is_right {
        judgement.note_reading(text, &shown);
    }
    let needs_diagnosis = match judgement.verdict {
        Verdict::Correct => false,
        // A slip already explains a carried value, which a wrong method may give by chance.
        Verdict::Partial => context.own.is_some_and(|own| own.is_diagnosed),
        _ => true,
    };
    if needs_diagnosis {
        context.diagnose_value(&mut judgement, &value);
    }
    judgement.signed(signature(&value))
}

/// The one value that the text commits to.
pub(super) fn read(context: Context<'_>, text: &str) -> Result<Value, Unreadable> {
    match context.read(text)?.into_iter().dedup().collect_array() {
        Some([Answer::Value(value)]) => Ok(value),
        _ => Err(Cause::SeveralAnswers.into()),
    }
}
