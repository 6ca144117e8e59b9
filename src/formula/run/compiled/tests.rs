//! Holds compiled code to the evaluator.

use itertools::iproduct;

use crate::formula::tests::{BUDGET, Writer, input, read};
use crate::formula::{Budget, Reading};

/// Says whether the compiled code found the answer by itself.
fn assert_alike(text: &str, budget: Budget) -> bool {
    let (recurrence, input) = (read(text), input());
    let program = recurrence.program(Reading::default());
    program.assert_answer_is_that_of_a_run(&input, budget);
    program
        .code()
        .is_some_and(|code| code.run(&input, budget, usize::MAX).is_ok())
}

#[test]
fn random_recurrences_have_the_same_answer_in_the_same_steps() {
    let mut writer = Writer::seeded(2);
    let budget = Budget {
        steps: 20_000,
        ..BUDGET
    };
    let finished = (0..10_000).filter(|_| assert_alike(&writer.recurrence(), budget));
    assert!(finished.count() > 500);
}

#[test]
fn both_stop_at_the_same_budget() {
    let texts = [
        "T[0] = 0; T[i] = max(T[k] + a[i-k] for k in 0..i-1 if i - k <= n); answer = T[6]",
        "T[3] = true; T[u] = any(T[v] for (u,v) in E); answer = T[1]",
        "T[i,j] = 1 if i*j = 0; T[i,j] = T[i-1,j] + [x[i] = x[j]] * T[i,j-1]; answer = T[m,m]",
    ];
    for text in texts {
        let budgets = iproduct!(0..2_000, [2, 5, 9]).map(|(steps, chain)| Budget { steps, chain });
        let finished = budgets.filter(|&budget| assert_alike(text, budget)).count();
        assert!((1..6_000).contains(&finished), "{text}");
    }
}

#[test]
fn it_takes_long_chains_and_leaves_long_numbers_and_sparse_tables_to_the_evaluator() {
    for (text, is_compiled) in [
        (
            "T[0] = 0; T[i] = 1 + min(T[i-1] for k in 1..2); answer = T[50000]",
            true,
        ),
        (
            "T[i] = 0 if i < -900; T[i] = max(T[i-1], T[i-7] + 1); answer = T[900]",
            true,
        ),
        ("T[0] = 1; T[i] = 2*T[i-1]; answer = T[59]", true),
        ("T[0] = 1; T[i] = 2*T[i-1]; answer = T[60]", false),
        ("T[0] = 1; T[i] = 2*T[i-1]; answer = T[70]", false),
        ("T[0] = 0; T[i] = T[i//2] + 1; answer = T[10^15]", false),
        (
            "T[i] = T[i+1] if i < 500; T[i] = T[0]; answer = T[0]",
            false,
        ),
    ] {
        assert_eq!(assert_alike(text, BUDGET), is_compiled, "{text}");
    }
}
