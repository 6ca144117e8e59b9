//! Gives each name its meaning, and turns the looser ways to write a range into `for` clauses.
//!
//! A name is, in this order: a variable, a table, an input, an input in another letter case, or a
//! list and its index written as one word. Its number of indices tells apart those that share it.

mod checks;
mod comments;
mod doubts;
mod fallbacks;
mod heads;
mod helpers;
mod lines;
mod names;
mod ranges;
mod resolver;
mod sets;
mod symbols;

use self::resolver::BaseNames;
use super::error::{Cause, Error};
use super::parse::parse;
use super::recurrence::Recurrence;
use super::signature::{Origin, Signature};

impl Recurrence {
    pub(crate) fn read(source: &str, signature: &Signature, origin: Origin) -> Result<Self, Error> {
        Self::read_as(source, signature, origin, BaseNames::Values)
    }

    /// It as one who means any index by the `m` of `c[m,0] = 0` has it, and the doubt which that
    /// raises. `None` if that changes nothing.
    pub(crate) fn with_free_base_cases(&self) -> Option<(Self, Error)> {
        let rival = Self::read_as(
            &self.source,
            &self.signature,
            self.origin,
            BaseNames::Indices,
        )
        .ok()?;
        let heads = self
            .definitions
            .iter()
            .zip(&rival.definitions)
            .flat_map(|(own, other)| own.head.iter().zip(&other.head));
        let freed = heads
            .filter(|(own, other)| own != other)
            .map(|(own, _)| own)
            .next()?;
        let doubt = Cause::InputInHead(freed.to_string()).at(&freed.span);
        Some((rival, doubt))
    }

    fn read_as(
        source: &str,
        signature: &Signature,
        origin: Origin,
        base_names: BaseNames,
    ) -> Result<Self, Error> {
        let mut parsed = parse(source, signature, origin)?;
        helpers::add_indices(&mut parsed.definitions, signature);
        sets::settle(&mut parsed, signature);
        let mut resolver = resolver::Resolver::new(&parsed.definitions, signature, origin, source)?;
        resolver.base_names = base_names;
        let answer = resolver.answer()?;
        let definitions = parsed
            .definitions
            .iter()
            .map(|definition| resolver.definition(definition));
        let definitions = definitions.collect::<Result<_, _>>()?;
        let given = signature
            .given
            .as_deref()
            .map(|(text, inputs)| Self::read(text, inputs, Origin::AsStated));
        let mut recurrence = Self {
            given: given.transpose()?.map(Into::into),
            definitions,
            tables: resolver.tables.into_iter().map(|(name, _)| name).collect(),
            answer,
            signature: signature.clone(),
            origin,
            source: source.to_owned(),
            doubts: [parsed.doubts, resolver.doubts].concat(),
        };
        recurrence.guard_lines_with_a_fallback();
        checks::refuse_contradictions(&recurrence)?;
        recurrence.doubts.extend(recurrence.oddities());
        recurrence
            .doubts
            .extend(recurrence.comment_that_may_divide());
        Ok(recurrence)
    }
}
