//! The signs that a formula can hold, with their commands in LaTeX and amssymb.

use super::math::{Math, Sign};

#[rustfmt::skip]
const SYMBOLS: &[Sign] = &[
    Sign("/", "/"), Sign(".", "."), Sign("!", "!"), Sign("α", r"\alpha"), Sign("β", r"\beta"),
    Sign("γ", r"\gamma"), Sign("δ", r"\delta"), Sign("ϵ", r"\epsilon"), Sign("ε", r"\varepsilon"),
    Sign("ζ", r"\zeta"), Sign("η", r"\eta"), Sign("θ", r"\theta"), Sign("ϑ", r"\vartheta"),
    Sign("ι", r"\iota"), Sign("κ", r"\kappa"), Sign("λ", r"\lambda"), Sign("μ", r"\mu"),
    Sign("ν", r"\nu"), Sign("ξ", r"\xi"), Sign("π", r"\pi"), Sign("ρ", r"\rho"),
    Sign("σ", r"\sigma"), Sign("τ", r"\tau"), Sign("υ", r"\upsilon"), Sign("ϕ", r"\phi"),
    Sign("φ", r"\varphi"), Sign("χ", r"\chi"), Sign("ψ", r"\psi"), Sign("ω", r"\omega"),
    Sign("Γ", r"\Gamma"), Sign("Δ", r"\Delta"), Sign("Θ", r"\Theta"), Sign("Λ", r"\Lambda"),
    Sign("Ξ", r"\Xi"), Sign("Π", r"\Pi"), Sign("Σ", r"\Sigma"), Sign("Υ", r"\Upsilon"),
    Sign("Φ", r"\Phi"), Sign("Ψ", r"\Psi"), Sign("Ω", r"\Omega"), Sign("∞", r"\infty"),
    Sign("∅", r"\emptyset"), Sign("⌀", r"\varnothing"), Sign("ℓ", r"\ell"), Sign("∂", r"\partial"),
    Sign("∀", r"\forall"), Sign("∃", r"\exists"), Sign("⊤", r"\top"), Sign("⊥", r"\bot"),
    Sign("…", r"\ldots"), Sign("⋯", r"\cdots"), Sign("⋮", r"\vdots"), Sign("⋱", r"\ddots"),
    Sign("′", r"\prime"), Sign("□", r"\square"), Sign("✓", r"\checkmark"), Sign("ı", r"\imath"),
    Sign("ȷ", r"\jmath"),
];

#[rustfmt::skip]
const OPERATORS: &[Sign] = &[
    Sign("+", "+"), Sign("=", "="), Sign("<", "<"), Sign(">", ">"), Sign(",", ","), Sign(";", ";"),
    Sign(":", ":"), Sign("−", "-"), Sign("≔", ":="), Sign("×", r"\times"), Sign("⋅", r"\cdot"),
    Sign("·", r"\cdot"), Sign("÷", r"\div"), Sign("±", r"\pm"), Sign("∓", r"\mp"),
    Sign("∗", r"\ast"), Sign("⋆", r"\star"), Sign("∘", r"\circ"), Sign("∙", r"\bullet"),
    Sign("⊕", r"\oplus"), Sign("⊗", r"\otimes"), Sign("∩", r"\cap"), Sign("∪", r"\cup"),
    Sign("∖", r"\setminus"), Sign("∧", r"\wedge"), Sign("∨", r"\vee"), Sign("¬", r"\neg"),
    Sign("≤", r"\le"), Sign("≥", r"\ge"), Sign("⩽", r"\leqslant"), Sign("⩾", r"\geqslant"),
    Sign("≠", r"\ne"), Sign("≈", r"\approx"), Sign("≡", r"\equiv"), Sign("∼", r"\sim"),
    Sign("≪", r"\ll"), Sign("≫", r"\gg"), Sign("≺", r"\prec"), Sign("≻", r"\succ"),
    Sign("⪯", r"\preceq"), Sign("⪰", r"\succeq"), Sign("∈", r"\in"), Sign("∉", r"\notin"),
    Sign("∋", r"\ni"), Sign("⊂", r"\subset"), Sign("⊃", r"\supset"), Sign("⊆", r"\subseteq"),
    Sign("⊇", r"\supseteq"), Sign("⊊", r"\subsetneq"), Sign("∣", r"\mid"), Sign("∤", r"\nmid"),
    Sign("∥", r"\parallel"), Sign("→", r"\to"), Sign("←", r"\gets"), Sign("↔", r"\leftrightarrow"),
    Sign("⇒", r"\Rightarrow"), Sign("⇐", r"\Leftarrow"), Sign("⇔", r"\Leftrightarrow"),
    Sign("⟶", r"\longrightarrow"), Sign("⟹", r"\Longrightarrow"),
    Sign("⟺", r"\Longleftrightarrow"), Sign("↦", r"\mapsto"), Sign("⇝", r"\rightsquigarrow"),
    Sign("↑", r"\uparrow"), Sign("↓", r"\downarrow"), Sign("↖", r"\nwarrow"),
    Sign("↗", r"\nearrow"), Sign("↘", r"\searrow"), Sign("↙", r"\swarrow"), Sign("∑", r"\sum"),
    Sign("∏", r"\prod"), Sign("∫", r"\int"), Sign("⋃", r"\bigcup"), Sign("⋂", r"\bigcap"),
    Sign("⋁", r"\bigvee"), Sign("⋀", r"\bigwedge"), Sign("⨁", r"\bigoplus"),
];

#[rustfmt::skip]
const BRACKETS: &[Sign] = &[
    Sign("(", "("), Sign(")", ")"), Sign("[", "["), Sign("]", "]"), Sign("|", "|"),
    Sign("{", r"\{"), Sign("}", r"\}"), Sign("‖", r"\|"), Sign("⌊", r"\lfloor"),
    Sign("⌋", r"\rfloor"), Sign("⌈", r"\lceil"), Sign("⌉", r"\rceil"), Sign("⟨", r"\langle"),
    Sign("⟩", r"\rangle"),
];

#[rustfmt::skip]
const ACCENTS: &[Sign] = &[
    Sign("^", r"\widehat"), Sign("‾", r"\overline"), Sign("¯", r"\overline"),
    Sign("~", r"\widetilde"), Sign("→", r"\vec"), Sign("˙", r"\dot"),
];

fn find(signs: &[Sign], wanted: char) -> Option<Sign> {
    let is_it = |Sign(sign, _): &&Sign| sign.chars().eq([wanted]);
    signs.iter().find(is_it).copied()
}

pub(super) fn bracket(c: char) -> Option<Sign> {
    find(BRACKETS, c)
}

pub(super) fn accent(c: char) -> Option<Sign> {
    find(ACCENTS, c)
}

/// One that is no known sign is set as text.
pub(super) fn character(c: char) -> Math {
    let c = match c {
        '-' => '−',
        '*' => '∗',
        '\'' => '′',
        c => c,
    };
    let operator = || find(OPERATORS, c).or_else(|| bracket(c)).map(Math::Sign);
    match c {
        'a'..='z' | 'A'..='Z' => Math::Name(c.into()),
        '0'..='9' => Math::Number(c.into()),
        _ => find(SYMBOLS, c)
            .map(Math::Symbol)
            .or_else(operator)
            .unwrap_or_else(|| Math::Text(c.into())),
    }
}
