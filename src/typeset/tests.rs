use std::collections::HashSet;

use insta::assert_snapshot;
use itertools::Itertools;

use super::{Passage, latex_text};
use crate::kinds::tests::support::stream;
use crate::model::RandomSource;

fn markdown(text: &str) -> Passage {
    Passage::Markdown(text.to_owned())
}

#[test]
fn formulas_in_prose_become_plain_and_prices_stay() {
    for (prose, plain) in [
        (
            r"Take $p_i \le q_{i+1}$ or $d_{ij}$.",
            "Take p[i] ≤ q[i+1] or d[i,j].",
        ),
        (
            r"$\frac{a+b}{c_i}$, $x^{2n}_{i+1}$",
            "(a + b)/c[i], x[i+1]^(2n)",
        ),
        (
            r"$\begin{pmatrix} 1 & 1 \\ 1 & 0 \end{pmatrix}^n$",
            "(1, 1; 1, 0)^n",
        ),
        (
            r"$a \not\in S$ and $\sqrt[3]{n+1}$",
            "a ∉ S and (n + 1)^(1/3)",
        ),
        (
            r"$\max(-1, \log n)$ and $\mine{x}$",
            r"max(-1, log n) and \mine{x}",
        ),
        (
            r"$a/\frac{b}{c}$, $\binom{n}{k-1}$",
            "a/(b/c), (n choose (k - 1))",
        ),
        ("It costs $5, or $6.", "It costs $5, or $6."),
        (r"Pay \$x for $n$ of them", "Pay $x for n of them"),
    ] {
        assert_eq!(markdown(prose).text(), plain);
    }
}

#[test]
fn a_text_with_no_markup_keeps_its_meaning() {
    for text in [
        "2*3*4 ways",
        "From $5-$6",
        "p[i](j) is a cost",
        "a_1 and b_2",
    ] {
        assert_eq!(markdown(text).html(), format!("<p>{text}</p>"));
    }
}

#[test]
fn passages_as_html_and_latex() {
    let passages = [
        markdown("**Every** *post* $i \\le n$:\n\n1. `c[i]`\n2. <b>Привет</b>, 你好"),
        markdown(
            r"$$f(i) = \begin{cases} \frac{1}{2} & \text{if } i = 0 \\ \sum_{k<i} a_k^2 \end{cases}$$",
        ),
        markdown(r"$\input{secret}$ and $\def\x{1}\x$"),
        Passage::Plain(
            "Split Ai to An after Ak+1, in O(n^2*W) and at most n - 1 steps.".to_owned(),
        ),
        Passage::Working("c[1,2] = c[0,1] + 1 = inf".to_owned()),
    ];
    let shown = |passage: &Passage| format!("{}\n{}", passage.html(), passage.latex());
    assert_snapshot!(passages.iter().map(shown).join("\n\n"));
    assert_eq!(passages[2].unread_formulas().len(), 2);
}

#[test]
fn no_text_can_become_a_command() {
    assert_eq!(
        latex_text(r"\input{x} 5% é 你"),
        r"\textbackslash{}input\{x\} 5\% \'{e} \han{你}"
    );
}

#[test]
fn no_jumble_of_markup_panics_or_gets_through() {
    let fragments = r"$ $$ { } ^ _ & \\ \ % # ~ * ** ` [ ] ( ) < > | x 1 é 你 ^^5c <script> &lt; \frac \sqrt \text
        \left \right \begin{cases} \end{cases} \begin{array} \end{array} \input \write18 \not \mathbb \hat
        \begin{alignat} \end{alignat} \operatorname \char \color \kern \hspace \big \limits \genfrac \substack \relax \bf ' - >".split_whitespace();
    let fragments = fragments
        .chain([" ", "\n", "\n\n", "\n- ", "\n> "])
        .collect_vec();
    let mut stream = stream("markup");
    let mut elements = HashSet::new();
    for round in 0..20_000 {
        let length = 1 + stream.below(9);
        let jumble = (0..length)
            .map(|_| fragments[stream.below(fragments.len() as u64) as usize])
            .join("");
        let passage = markdown(&if round % 2 == 0 {
            format!("${jumble}$")
        } else {
            jumble
        });
        let latex = passage.latex();
        assert!(
            [r"\input", r"\write", "^^"]
                .iter()
                .all(|harm| !latex.contains(harm)),
            "{latex}"
        );
        let braces = latex
            .replace(r"\\", "")
            .replace(r"\{", "")
            .replace(r"\}", "");
        assert_eq!(
            braces.matches('{').count(),
            braces.matches('}').count(),
            "{latex}"
        );
        let html = passage.html();
        let names = html
            .split('<')
            .skip(1)
            .filter_map(|tag| tag.split([' ', '>']).next());
        elements.extend(names.map(str::to_owned));
        drop(passage.text());
    }
    assert!(
        elements.contains("mfrac") && !elements.contains("script"),
        "{elements:?}"
    );
}
