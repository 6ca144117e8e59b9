//! Rewrites a formula, typed in LaTeX, Unicode or as code, in one plain set of signs.
//!
//! Comments, spacing and sizing are dropped. Rows of cases come to stand between `⦃` and `⦄`, and a
//! new column or a `\quad` becomes a wide space. An unknown command stays as it is.

use unicode_normalization::UnicodeNormalization;

use super::markup::{Plain, after_arguments, after_fence, plain_form};

/// What each LaTeX command stands for. Words have spaces around them, to stay apart from names.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str)] = &[
    ("*", "cdot times ast"), ("/", "div"), (" mod ", "mod bmod"), ("..", "dots ldots cdots dotsc dotsb"),
    ("≤", "le leq leqq leqslant"), ("≥", "ge geq geqq geqslant"), ("≠", "ne neq"), ("<", "lt"), (">", "gt"),
    ("∈", "in"), ("∉", "notin"), ("∧", "land wedge"), ("∨", "lor vee"), ("¬", "neg lnot not"),
    ("∪", "cup"), ("∩", "cap"), ("∖", "setminus backslash"), ("∅", "emptyset varnothing"),
    ("∑", "sum"), ("∏", "prod"), ("⋁", "bigvee"), ("⋀", "bigwedge"), ("∃", "exists"), ("∀", "forall"),
    ("⌊", "lfloor"), ("⌋", "rfloor"), ("⌈", "lceil"), ("⌉", "rceil"), ("|", "vert lvert rvert"),
    (":", "mid colon"), ("=", "gets leftarrow coloneqq triangleq"), ("→", "to rightarrow"),
    ("[", "lbrack llbracket"), ("]", "rbrack rrbracket"), ("{", "lbrace"), ("}", "rbrace"),
    ("∞", "infty"), (" true ", "top"), (" false ", "bot"), (" frac ", "frac dfrac tfrac"),
    (" min ", "min"), (" max ", "max"), (" underset ", "underset"), (" log ", "log lg ln"), (" sqrt ", "sqrt"),
    (" l", "ell"), (" α", "alpha"), (" β", "beta"), (" γ", "gamma"), (" δ", "delta"), (" λ", "lambda"),
    (" π", "pi"), (" σ", "sigma"), (" Θ", "Theta theta"), (" Ω", "Omega"),
    ("  ", "quad qquad"), (" ", "space enspace thinspace"), ("\n", "newline cr"),
    ("", "displaystyle textstyle limits nolimits substack nonumber notag rm bf it middle"),
    ("", "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm"),
];

/// Commands that only style their argument.
const STYLES: &str = "text textbf textit texttt textrm textsf textsc textnormal mathrm mathbf mathit \
    mathtt mathsf mathcal mathbb mathbbm mathop boldsymbol boxed mbox hbox emph operatorname underbrace overbrace";

/// Commands whose argument is no content.
const SPACING: &str = "hspace vspace phantom label tag";

/// Typed spellings, the longer ones first.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("···", ".."), ("⋅⋅⋅", ".."), ("· · ·", ".."),
    (" <- ", " = "), ("<-", "< -"), (":=", "="), ("←", "="), ("≔", "="), ("===", "≡"), ("!==", "≠"), ("==", "≡"), ("<>", "≠"),
    ("=<", "≤"), ("⩽", "≤"), ("⩾", "≥"), ("&&", "∧"), ("**", "^"), ("×", "*"), ("·", "*"), ("⋅", "*"),
    ("∗", "*"), ("÷", "/"), ("%", " mod "), ("Σ", "∑"), ("∣", ":"), ("⋯", ".."), ("…", ".."), ("ø", "∅"),
    ("Ø", "∅"), ("\t", "  "), ("$$", "\n"), ("o.w.", "otherwise"), (" o/w", " otherwise"), ("s.t.", ":"), ("such that", ":"),
    ("subject to", "where"), (". . .", ".."), ("=/=", "≠"), ("/=", "≠"), ("\\/", "∨"), ("/\\ ", "∧"),
    ("′", "'"), ("^*", "'"), ("^{*}", "'"), ("^\\ast", "'"), ("^\\star", "'"), ("⎧", " "), ("⎨", " "), ("⎩", " "), ("⎪", " "),
    ("Math.", ""), ("math.", ""), ("float('inf')", "∞"), ("float(\"inf\")", "∞"), ("float('-inf')", "(-∞)"),
    ("INT_MAX", "∞"), ("INT_MIN", "(-∞)"), ("Integer.MAX_VALUE", "∞"), ("Integer.MIN_VALUE", "(-∞)"),
];

pub(super) fn plain(source: &str) -> Plain<'_> {
    let mut rewriter = Rewriter {
        has_rows: source.contains("\\\\") || source.contains("\\begin"),
        ..Rewriter::default()
    };
    Plain::rewritten(source, |rest, plain| rewriter.step(rest, plain))
}

/// Whether `name` follows a backslash in a formula that we read.
pub(crate) fn is_command(name: &str) -> bool {
    meaning(name).is_some() || lists(STYLES, name) || lists("left right begin end", name)
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

fn meaning(name: &str) -> Option<&'static str> {
    let found = COMMANDS.iter().find(|(_, names)| lists(names, name));
    found.map(|&(meaning, _)| meaning)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brace {
    Content,
    /// It only groups, as around a style's argument.
    Silent,
    /// It is silent, and so is the label after it.
    Labelled,
}

#[derive(Default)]
struct Rewriter {
    /// Whether `&` starts a column.
    has_rows: bool,
    braces: Vec<Brace>,
    /// For each open `\left`, whether it is the brace of the rows after it.
    lefts: Vec<bool>,
    /// For each open environment, whether its rows are cases, and not whole definitions.
    environments: Vec<bool>,
}

impl Rewriter {
    /// Writes what the start of `text` stands for, and returns what is left.
    fn step<'a>(&mut self, text: &'a str, plain: &mut String) -> &'a str {
        if is_comment(text) {
            return &text[text.find('\n').unwrap_or(text.len())..];
        }
        // Outside of cases, `align` has empty columns.
        if let Some(rest) = text
            .strip_prefix("&&")
            .filter(|_| self.environments.last() == Some(&false))
        {
            plain.push_str("  ");
            return rest;
        }
        if let Some((sign, rest)) = spelt(text, plain) {
            plain.push_str(sign);
            return rest;
        }
        if let Some(rest) = quotation(text, plain).or_else(|| script(text, plain)) {
            return rest;
        }
        let mut rest = text.chars();
        match rest.next().unwrap_or_default() {
            '\\' => return self.command(rest.as_str(), plain),
            '`' => return after_fence(rest.as_str()),
            '&' if self.has_rows || rest.as_str().starts_with('=') => plain.push_str("  "),
            '&' => plain.push('∧'),
            '~' if self.has_rows => plain.push(' '),
            '|' if text.starts_with("||") => plain.push_str("| "),
            ';' if self.has_rows && rest.as_str().trim_start_matches(' ').starts_with('&') => {}
            '{' if self.only_groups(rest.as_str(), plain) => self.braces.push(Brace::Silent),
            '{' => {
                self.braces.push(Brace::Content);
                plain.push('{');
            }
            '}' => return self.close(rest.as_str(), plain),
            letter if letter.is_alphabetic() => plain.extend(letter.nfkc()),
            other => plain.extend(plain_form(other)),
        }
        rest.as_str()
    }

    /// Whether the brace before `inside` is one that LaTeX does not draw, and no argument's.
    fn only_groups(&self, inside: &str, plain: &str) -> bool {
        const LEADING: &str = "displaystyle textstyle rm bf it min max";
        let before = plain.trim_end();
        let command = inside
            .trim_start()
            .strip_prefix('\\')
            .map(|rest| split_command(rest).0);
        let is_argument = plain.ends_with('}')
            || ["_", "^", "frac", "underset", "∈", "∪", "∖"]
                .iter()
                .any(|end| before.ends_with(end));
        let has_operands = before.ends_with("min") || before.ends_with("max");
        match command {
            _ if is_argument => false,
            Some("begin" | "big" | "Big" | "bigg" | "Bigg") => true,
            _ if has_operands => false,
            Some(name) if lists(LEADING, name) || lists(STYLES, name) => true,
            _ => {
                self.environments.last() == Some(&true)
                    && plain.ends_with("  ")
                    && !before.ends_with(['⦃', ';'])
            }
        }
    }

    /// `after` follows a closing brace.
    fn close<'a>(&mut self, after: &'a str, plain: &mut String) -> &'a str {
        let brace = self.braces.pop().unwrap_or(Brace::Content);
        let after = match after.trim_start().strip_prefix(['_', '^']) {
            Some(label) if brace == Brace::Labelled && label.starts_with('{') => {
                after_one_argument(label)
            }
            _ => after,
        };
        match brace {
            Brace::Content => plain.push('}'),
            _ if after.starts_with(' ') => {}
            _ => push_apart(" ", plain),
        }
        after
    }

    /// `text` follows a backslash.
    fn command<'a>(&mut self, text: &'a str, plain: &mut String) -> &'a str {
        let (name, after) = split_command(text);
        if let Some(meaning) = meaning(name) {
            push_apart(meaning, plain);
            return after
                .strip_prefix(' ')
                .filter(|_| meaning.ends_with(' '))
                .unwrap_or(after);
        }
        let argument = after.trim_start_matches(['*', ' ']).strip_prefix('{');
        match (name, argument) {
            ("", _) => self.escaped(text, plain),
            ("left", _) => self.left(after, plain),
            ("right", _) => self.right(after),
            ("begin", Some(argument)) => self.begin(argument, plain),
            ("end", Some(_)) => {
                plain.push(if self.environments.pop() == Some(true) {
                    '⦄'
                } else {
                    '\n'
                });
                after.split_once('}').map_or("", |(_, rest)| rest)
            }
            (_, Some(argument)) if lists(STYLES, name) => {
                self.braces.push(if name.ends_with("brace") {
                    Brace::Labelled
                } else {
                    Brace::Silent
                });
                push_apart(" ", plain);
                argument.trim_start_matches(' ')
            }
            (_, Some(_)) if lists(SPACING, name) => {
                plain.push_str("  ");
                after_arguments(after)
            }
            _ => {
                plain.push('\\');
                text
            }
        }
    }

    /// `text` follows a backslash, and starts with no letter.
    fn escaped<'a>(&self, text: &'a str, plain: &mut String) -> &'a str {
        let mut rest = text.chars();
        match rest.next() {
            Some('\\') => {
                plain.push(if self.environments.contains(&true) {
                    ';'
                } else {
                    '\n'
                });
                return after_row_spacing(rest.as_str());
            }
            Some('(' | ')' | '!') => {}
            Some('[' | ']' | '\n') => plain.push('\n'),
            Some(sign @ ('{' | '}' | '_' | '|')) => plain.push(sign),
            Some('%') => plain.push_str(" mod "),
            Some('&') => plain.push('∧'),
            Some(' ') if rest.as_str().starts_with('{') && !self.has_rows => plain.push('∖'),
            Some(',' | ';' | ':' | ' ') => {
                push_apart(" ", plain);
                return rest.as_str().trim_start_matches(' ');
            }
            _ => {
                plain.push('\\');
                return text;
            }
        }
        rest.as_str()
    }

    /// The brace before an array is drawn by the rows themselves.
    fn left<'a>(&mut self, after: &'a str, plain: &mut String) -> &'a str {
        let after = after.trim_start();
        let opened = ["\\{", "\\lbrace"]
            .iter()
            .find_map(|brace| after.strip_prefix(brace));
        let rows = opened.and_then(|rest| rest.trim_start().strip_prefix("\\begin{"));
        self.lefts.push(rows.is_some());
        match rows {
            Some(rows) => self.open_rows(rows, true, plain),
            None => after.strip_prefix('.').unwrap_or(after),
        }
    }

    fn right<'a>(&mut self, after: &'a str) -> &'a str {
        let after = after.trim_start();
        let closes_rows = self.lefts.pop() == Some(true);
        let dropped = &[".", "\\}", "\\rbrace"][..if closes_rows { 3 } else { 1 }];
        dropped
            .iter()
            .find_map(|sign| after.strip_prefix(sign))
            .unwrap_or(after)
    }

    fn begin<'a>(&mut self, argument: &'a str, plain: &mut String) -> &'a str {
        let name = argument.split('}').next().unwrap_or_default();
        let before = plain.trim_end();
        let follows_choice = before.ends_with("min") || before.ends_with("max");
        self.open_rows(argument, name.contains("cases") || follows_choice, plain)
    }

    /// `argument` starts with the environment's name. Rows with nothing before them are definitions.
    fn open_rows<'a>(&mut self, argument: &'a str, is_braced: bool, plain: &mut String) -> &'a str {
        let (name, rest) = argument.split_once('}').unwrap_or_default();
        let line = plain.rsplit('\n').next().unwrap_or_default();
        let goes_on = plain.trim_end().ends_with(['=', '+', '⦃', ';']) || !line.trim().is_empty();
        let are_cases = is_braced && goes_on;
        self.environments.push(are_cases);
        plain.push(if are_cases { '⦃' } else { '\n' });
        match name.starts_with("array") || name.starts_with("alignat") {
            true => after_one_argument(rest),
            false => rest,
        }
    }
}

/// The name that `text` starts with, and the rest.
fn split_command(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count())
}

/// `//` before a number or a bracket is floor division.
fn is_comment(text: &str) -> bool {
    let divides = |rest: &str| {
        rest.trim_start_matches(' ')
            .starts_with(|c: char| c == '(' || c.is_ascii_digit())
    };
    text.starts_with('#') || text.strip_prefix("//").is_some_and(|rest| !divides(rest))
}

/// A sign that has a spelling of its own, and what follows it.
fn spelt<'a>(text: &'a str, plain: &str) -> Option<(&'static str, &'a str)> {
    // In `|x||y|` a bar is open.
    let has_open_bar = || {
        plain
            .chars()
            .rev()
            .take_while(|&c| c != '\n')
            .filter(|&c| c == '|')
            .count()
            % 2
            == 1
    };
    if let Some(rest) = text.strip_prefix("||").filter(|_| !has_open_bar()) {
        return Some(("∨", rest));
    }
    let found = SPELLINGS.iter().find(|(typed, _)| text.starts_with(typed));
    found.map(|&(typed, sign)| (sign, &text[typed.len()..]))
}

/// Several spaces would start a column.
fn push_apart(meaning: &str, plain: &mut String) {
    let is_apart = plain.ends_with([' ', '_', '^']) && !meaning.starts_with("  ");
    plain.push_str(if is_apart {
        meaning.trim_start_matches(' ')
    } else {
        meaning
    });
}

/// The letters that LaTeX needs a command for.
#[rustfmt::skip]
const LETTERS: &[(&str, &str)] = &[
    ("|", "textbar vert mid"), ("^", "textasciicircum"), ("<", "textless"), (">", "textgreater"), ("*", "ast"),
];

/// What LaTeX between quotes stands for, as in `"\&"` or `"\texttt{A}"`.
fn quoted_letter(content: &str) -> Option<&str> {
    // Each quote may have a style of its own, as in `\texttt{"}A\texttt{"}`.
    let between = content
        .strip_prefix('}')
        .and_then(|rest| rest.strip_suffix('{')?.rsplit_once('\\'));
    let content = between
        .filter(|(_, style)| lists(STYLES, style))
        .map_or(content, |(inner, _)| inner);
    let (name, after) = split_command(content.strip_prefix('\\').unwrap_or_default());
    let styled = after
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .filter(|_| lists(STYLES, name));
    let content = styled.unwrap_or(content);
    let Some(command) = content.strip_prefix('\\') else {
        return Some(content);
    };
    let command = command.strip_suffix("{}").unwrap_or(command).trim_end();
    let named = LETTERS.iter().find(|(_, names)| lists(names, command));
    named
        .map(|&(letter, _)| letter)
        .or(Some(command).filter(|sign| lists("& # % _ $ { } | ^", sign)))
}

/// Copies a quoted string as it is. After a name, `'` is a prime.
fn quotation<'a>(text: &'a str, plain: &mut String) -> Option<&'a str> {
    let follows_name = plain.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    let closing: &[char] = match text.chars().next()? {
        '"' | '“' => &['"', '”'],
        '\'' | '‘' if !follows_name => &['\'', '’'],
        _ => return None,
    };
    let mut inside = text.chars();
    inside.next();
    let (content, rest) = inside.as_str().split_once(closing)?;
    let content = quoted_letter(content).unwrap_or(content);
    // It stays an unknown command, and is not taken for a string that equals no letter.
    if content.len() > 1 && content.starts_with('\\') {
        plain.push_str(content);
        plain.push('"');
        return Some(rest);
    }
    // The lexer would join two signs into one.
    let is_plain = content.chars().count() == 1 || content.chars().all(char::is_alphanumeric);
    is_plain.then(|| {
        plain.extend(["\"", content, "\""]);
        rest
    })
}

/// Writes a run of small characters, as in `xᵢ₋₁` and `n²`, as a subscript or a superscript.
fn script<'a>(text: &'a str, plain: &mut String) -> Option<&'a str> {
    const LOW: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    const HIGH: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿʳᵗ";
    let starts_with =
        |(_, small): &(&str, &str)| text.starts_with(|c: char| !c.is_ascii() && small.contains(c));
    let (opening, small) = [("_{", LOW), ("^{", HIGH)].into_iter().find(starts_with)?;
    let rest = text.trim_start_matches(|c| small.contains(c));
    plain.push_str(opening);
    plain.extend(
        text[..text.len() - rest.len()]
            .nfkc()
            .filter_map(plain_form),
    );
    plain.push('}');
    Some(rest)
}

/// Passes the `[2pt]` of `\\[2pt]`.
fn after_row_spacing(text: &str) -> &str {
    let spacing = text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_length = |length: &str| {
        ["pt", "ex", "em", "mm", "cm"]
            .iter()
            .any(|unit| length.ends_with(unit))
    };
    spacing
        .filter(|(length, _)| is_length(length))
        .map_or(text, |(_, rest)| rest)
}

/// Passes an array's columns, and leaves a brace that opens its first row.
fn after_one_argument(text: &str) -> &str {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == '}' && depth == 0
    };
    text.split_once(closes).map_or("", |(_, rest)| rest)
}
