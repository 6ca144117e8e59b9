//! What a kind, an instance, a part and a wrong method are.
//!
//! A [`Kind`] is plain data that can be built at run time. All of its code is behind three traits:
//! [`InputFormat`] reads and draws inputs, and an [`Input`] and its [`Solver`] answer for one of
//! them.

mod design;
mod draw;
mod drawing;
mod figure;
mod index;
mod input;
mod instance;
mod kind;
mod method;
mod options;
mod part;
mod predecessors;
mod refusal;
mod secrecy;
mod solver;
mod stream;

pub(crate) use design::{
    Bounds, Breach, Design, Length, Objection, Pattern, Recipe, Sizing, Variable,
};
pub(crate) use draw::{Draw, Size};
pub(crate) use drawing::{Drawing, Family, Numbers};
pub(crate) use figure::{AssemblyLines, Figure, Given, Network, Node};
pub(crate) use index::as_index;
pub(crate) use input::{Drawer, Field, Input, InputFormat, Proofreader};
pub(crate) use instance::{Blank, Instance, MAX_LISTED};
pub(crate) use kind::{About, Kind};
pub(crate) use method::{Attempt, Finding, Method, MethodId, OVERFLOW, Role, Standing};
pub(crate) use options::{Generation, OptimaWanted, Options, Purpose, Settings};
pub(crate) use part::{Form, Part, PartId, PartRole, Style, TableId};
pub(crate) use predecessors::Predecessors;
pub(crate) use refusal::{Refusal, Rejection, at_most, each_within, within};
pub(crate) use secrecy::{Practice, Secrecy, Trial, TrialRole};
pub(crate) use solver::{Aim, Optima, OwnTraceback, Solutions, Solver, Verified};
pub(crate) use stream::{RandomSource, Stream};
