//! The kinds of problem, one file or folder each, and their registry.

mod engine;
mod shared;

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub use engine::judgement::Verdict;
pub(crate) use engine::*;

/// Declares each kind's module and lists it, in the order of the manual.
macro_rules! registry {
    ($($module:ident::$kind:ident,)*) => {
        $(mod $module;)*

        static KINDS: LazyLock<Vec<&'static dyn AnyKind>> = LazyLock::new(|| vec![$(register::<$module::$kind>()),*]);

        /// Calls a function that is generic over the kind once for each.
        #[cfg(test)]
        macro_rules! for_each_kind {
            ($function:ident) => { $($function::<crate::kinds::$module::$kind>();)* };
            ($function:ident, $argument:expr) => { $($function::<crate::kinds::$module::$kind>($argument);)* };
        }
        #[cfg(test)]
        use for_each_kind;
    };
}

registry! {
    matrix_chain::MatrixChain,
    lcs::Lcs,
    fibonacci::Fibonacci,
    max_subarray::MaxSubarray,
}

pub(crate) fn all() -> &'static [&'static dyn AnyKind] {
    &KINDS
}

/// The kind with this name, or else advice on what to write.
pub(crate) fn named(name: &str) -> Result<&'static dyn AnyKind, String> {
    let names = || all().iter().map(|kind| kind.about().name).collect::<Vec<_>>();
    let found = all().iter().find(|kind| kind.about().name == name);
    found.copied().ok_or_else(|| crate::notation::prose::suggest(name, &names()))
}
