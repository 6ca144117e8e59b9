//! Recurrences for kinds that are hard to try them on.

use super::{parts, verdicts};
use crate::support::{Course, page};

/// One bit comes of each input, and a run needs little of its table.
const STAMPS: &str = r#"
schema = 1
name = "stamps"
title = "Stamps"
statement = "Can exactly k of the stamps pay exactly T?"
size = 6
input.n = { type = "size" }
input.v = { type = "list", length = "n", min = 1, max = 9 }
input.k = { type = "integer", min = 1, max = "n" }
input.T = { type = "integer", min = 1, max = "5*n" }
value = { name = "can", asks = "whether they can" }

[key]
meaning = "P[i,c,t] is whether c of the first i pay t"
recurrence = """
P[i,c,t] = false if c < 0 or t < 0
P[i,c,t] = (c = 0 and t = 0) if i = 0
P[i,c,t] = P[i-1,c,t] or P[i-1,c-1,t-v[i]] otherwise
answer = P[n,k,T]
"""
running-time = "O(nkT)"
"#;

/// Its times are from `FIRST` to `LAST`.
const JOBS: &str = r#"
schema = 1
name = "jobs"
title = "Jobs"
statement = "Job i runs from s[i] to f[i], and pays v[i]. Jobs may not overlap."
size = 6
input.n = { type = "size" }
input.f = { type = "list", length = "n", min = FIRST, max = LAST, order = "increasing" }
input.s = { type = "list", length = "n", min = 0, max = "f[i] - 1" }
input.v = { type = "list", length = "n", min = 1, max = 20 }
value = { name = "pay", asks = "the most pay" }

[key]
meaning = "P[i] is the most pay from the first i jobs"
recurrence = """
P[0] = 0
P[i] = max(P[i-1], v[i] + P[max(0, max(j for j in 1..i-1 if f[j] <= s[i]))])
answer = P[n]
"""
running-time = "O(n^2)"
"#;

fn course(kind: &str) -> Course {
    let problem = "id = 'p', kind = 'own.toml', ask = { recurrence = 4, running-time = 1 }";
    let course = Course::with_problems(&[problem]);
    course.write("own.toml", kind);
    course
}

#[test]
fn a_yes_or_no_that_is_seldom_wrong_fails_under_every_secret() {
    let between_fewest_and_most = "p.recurrence = '''
        A[0,0] = 0; A[0,t] = inf; A[i,t] = min(A[i-1,t], 1 + A[i-1,t-v[i]])
        Z[0,0] = 0; Z[0,t] = -inf; Z[i,t] = max(Z[i-1,t], 1 + Z[i-1,t-v[i]])
        answer = A[n,T] <= k and k <= Z[n,T]'''";
    let course = course(STAMPS);
    for number in 0..5 {
        course.write("secret", format!("a secret that is long enough, {number}"));
        let parts = parts(
            &course,
            "--secret-file secret set.toml",
            between_fewest_and_most,
        );
        assert_eq!(parts[0]["verdict"], "wrong", "{number}");
    }
}

#[test]
fn a_rate_is_not_right_for_leaving_out_what_a_run_skips() {
    let sheet = "p.recurrence = '''
        P[i,0,t] = [t = 0]; P[i,c,t] = sum(P[j-1,c-1,t-v[j]] for j in 1..i if v[j] <= t)
        answer = P[n,k,T] > 0'''
        p.running-time = 'O(n^3)'";
    let parts = parts(&course(STAMPS), "set.toml", sheet);
    assert_eq!(verdicts(&parts), ["correct", "unreadable"]);
}

#[test]
fn a_long_chain_through_large_numbers_has_not_run_away() {
    let by_time = "p.recurrence = '''
        B[0] = 0; B[t] = max(B[t-1], max(v[i] + B[s[i]] for i in 1..n if f[i] = t))
        answer = B[f[n]]'''";
    for (first, last, verdict) in [
        ("1", "86400", "suboptimal"),
        ("900000", "1000000", "unreadable"),
    ] {
        let course = course(&JOBS.replace("FIRST", first).replace("LAST", last));
        assert_eq!(parts(&course, "set.toml", by_time)[0]["verdict"], verdict);
    }
}

#[test]
fn a_rate_that_counting_cannot_confirm_goes_to_staff() {
    let by_lengths = "R[i,j,0] = true; R[i,j,l] = R[i,j,l-1] and x[i+l-1] = y[j+l-1]
        answer = max(0, max(l for i in 1..m, j in 1..n, l in 1..min(m-i+1, n-j+1) if R[i,j,l]))";
    let by_halves =
        "K[c] = max(0, max(v[i] for i in 1..n if w[i] <= c), max(K[b] + K[c-b] for b in 1..c-1))
        answer = K[W]";
    for (kind, recurrence, rate) in [
        ("common-substring", by_lengths, "O(mn)"),
        ("common-substring", by_lengths, "O(m n^2)"),
        ("unbounded-knapsack", by_halves, "O(W^2 + nW)"),
    ] {
        let course = course(&page(&format!("problems/kinds/{kind}.toml")));
        let sheet = format!("p.recurrence = '''{recurrence}'''\np.running-time = '{rate}'");
        let parts = parts(&course, "set.toml", &sheet);
        assert_eq!(verdicts(&parts), ["correct", "unreadable"], "{rate}");
    }
}
