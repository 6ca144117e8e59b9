//! A made-up class in which everyone writes another recurrence for LCS.

use std::fs;
use std::path::Path;

use itertools::iproduct;

/// Right ones. Each is given with a piece of it, and what is one mend away in its place.
const RECURRENCES: [(&str, [[&str; 2]; 3]); 4] = [
    (
        "T[I,J] = 0 if I = 0 or J = 0
         T[I,J] = T[I-1,J-1] + 1 if x[I] = y[J]
         T[I,J] = max(T[I-1,J], T[I,J-1]) otherwise
         answer = T[m,n]",
        [["max", "min"], ["+ 1", "+ 2"], ["= 0 if", "= 1 if"]],
    ),
    (
        "T[m+1,J] = 0
         T[I,n+1] = 0
         T[I,J] = 1 + T[I+1,J+1] if x[I] = y[J]
         T[I,J] = max(T[I,J+1], T[I+1,J]) if x[I] != y[J]
         answer = T[1,1]",
        [["T[1,1]", "T[m,n]"], ["max", "min"], ["T[I,n+1] = 0", ""]],
    ),
    (
        "T(0,J) = T(I,0) = 0
         T(I,J) = max{T(I-1,J), T(I,J-1), T(I-1,J-1) + [x_I = y_J]}
         answer = T(m,n)",
        [
            ["T(m,n)", "T(m-1,n)"],
            ["T(I-1,J-1)", "T(I,J-1)"],
            ["max", "min"],
        ],
    ),
    (
        "T[I][J] = 0 if I < 0 or J < 0
         T[I][J] = T[I-1][J-1] + 1 if x[I] == y[J]
         T[I][J] = max(T[I][J-1], T[I-1][J]) otherwise
         answer = T[m-1][n-1]",
        [["I < 0", "I <= 0"], ["max", "min"], ["+ 1", "+ 0"]],
    ),
];

/// Writes `set.toml` and 500 sheets. Every third is one mend away, and the others are right.
pub(crate) fn write(folder: &Path) {
    let problem = "{ id = 'p', kind = 'lcs', ask = { recurrence = 2 } }";
    fs::write(
        "set.toml",
        format!("schema = 2\nid = 'bench'\nproblem = [{problem}]"),
    )
    .unwrap();
    fs::create_dir(folder).unwrap();
    let tables = ["c", "L", "dp", "OPT", "best"];
    let all = iproduct!(tables, "iapsu".chars(), "jbqtv".chars(), RECURRENCES);
    for (number, (table, row, column, (right, slips))) in all.enumerate() {
        let [piece, slip] = slips[number / 12 % 3];
        let text = match number % 3 {
            0 => right.replace(piece, slip),
            _ => right.to_owned(),
        };
        let text = text
            .replace('I', &row.to_string())
            .replace('J', &column.to_string());
        let sheet = format!("p.recurrence = '''\n{}\n'''", text.replace('T', table));
        fs::write(folder.join(format!("s{number}.toml")), sheet).unwrap();
    }
}
