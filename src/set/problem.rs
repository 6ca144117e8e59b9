//! One problem of a set.

use std::sync::Arc;

use super::points::Points;
use super::program::ProgramSpec;
use crate::generate::Variants;
use crate::judge::{DesignPart, Examiner, Exercise, Policy};
use crate::model::{Instance, Kind, Part, PartId, Practice, Style};
use crate::typeset::Passage;

pub(crate) struct Problem {
    /// Its place in the set.
    pub(crate) index: usize,
    pub(crate) id: String,
    pub(crate) title: Option<String>,
    pub(crate) text: Option<Passage>,
    /// Its kind's task under its rules, or the instructor's own statement of that.
    pub(super) task: Vec<Passage>,
    /// A problem with only written parts may have none.
    pub(crate) kind: Option<Arc<Kind>>,
    /// The kind's parts in its order, then the design parts, and then the written ones.
    pub(crate) asks: Vec<Ask>,
    pub(crate) policy: Policy,
    pub(crate) origin: Origin,
    /// It is there if a design part is asked, or the kind is spoken of in general.
    pub(crate) examiner: Option<Arc<Examiner>>,
}

/// One part, with its points.
#[derive(Clone)]
pub(crate) struct Ask {
    /// Its key in `ask` and on a sheet.
    pub(crate) name: String,
    pub(crate) subject: Subject,
    pub(crate) points: Points,
    /// The instructor's own words for it, which a written part always has.
    pub(super) prompt: Option<Passage>,
}

#[derive(Clone)]
pub(crate) enum Subject {
    /// A part of the kind, about the student's instance.
    Instance(PartId, Part),
    Design(DesignPart),
    /// A question of the instructor's, which staff mark.
    Written,
}

impl Ask {
    pub(crate) fn part(&self) -> Option<&Part> {
        match &self.subject {
            Subject::Instance(_, part) => Some(part),
            Subject::Design(_) | Subject::Written => None,
        }
    }

    pub(crate) fn part_id(&self) -> Option<PartId> {
        match self.subject {
            Subject::Instance(id, _) => Some(id),
            Subject::Design(_) | Subject::Written => None,
        }
    }

    pub(crate) fn design_part(&self) -> Option<DesignPart> {
        match self.subject {
            Subject::Design(part) => Some(part),
            Subject::Instance(..) | Subject::Written => None,
        }
    }

    pub(crate) fn style(&self) -> Style {
        match &self.subject {
            Subject::Instance(_, part) => part.style,
            Subject::Design(DesignPart::RunningTime) => Style::Value,
            Subject::Design(_) | Subject::Written => Style::Lines,
        }
    }
}

/// Where a problem's instances come from.
pub(crate) enum Origin {
    Fixed(Instance),
    Variants(Arc<Variants>),
    Program(Box<ProgramSpec>),
    /// It has none.
    General,
}

impl Problem {
    pub(crate) fn program(&self) -> Option<&ProgramSpec> {
        match &self.origin {
            Origin::Program(spec) => Some(spec),
            Origin::Fixed(_) | Origin::Variants(_) | Origin::General => None,
        }
    }

    pub(super) fn exercise(&self) -> Option<&Exercise> {
        self.examiner.as_ref().map(|examiner| &examiner.exercise)
    }

    /// What a right program may print for an instance.
    pub(crate) fn printed_answers(&self, instance: &Instance) -> String {
        let line = |id| match instance.key(id) {
            key if key == "[]" => "\n".to_owned(),
            key => key.trim_end_matches('\n').replace('\n', " / ") + "\n",
        };
        self.parts().into_iter().map(line).collect()
    }

    /// It is there if its kind's key is withheld.
    pub(crate) fn practice(&self) -> Option<&Practice> {
        self.kind.as_ref()?.practice()
    }

    /// Empty if it has no kind.
    pub(crate) fn kind_name(&self) -> &str {
        self.kind.as_ref().map_or("", |kind| &kind.about.name)
    }

    /// Where it stands among the asked parts.
    pub(crate) fn place_of(&self, part: DesignPart) -> Option<usize> {
        self.asks
            .iter()
            .position(|ask| ask.design_part() == Some(part))
    }

    /// Where the recurrence stands, if the part at this place is right or wrong only beside it, as
    /// words about a table and its running time are.
    pub(crate) fn recurrence_behind(&self, place: usize) -> Option<usize> {
        let depends = matches!(
            self.asks[place].subject,
            Subject::Written | Subject::Design(DesignPart::RunningTime)
        );
        self.place_of(DesignPart::Recurrence).filter(|_| depends)
    }

    /// Those that are about its instance.
    pub(crate) fn parts(&self) -> Vec<PartId> {
        self.asks.iter().filter_map(Ask::part_id).collect()
    }

    pub(crate) fn points(&self) -> Points {
        self.asks.iter().map(|ask| ask.points).sum()
    }
}
