//! Pages in the browser, served to this machine alone.

mod guard;
pub(crate) mod review;
mod server;
pub(crate) mod sheet;

pub(crate) use server::Server;
