//! What the engine exports. `worker.js` is the other side.

use std::cell::RefCell;

use wasm_minimal_protocol::{initiate_protocol, wasm_func};

use super::engine::Engine;
use crate::error::Error;

initiate_protocol!();

thread_local! {
    static ENGINE: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

#[wasm_func]
fn load(sources: &[u8]) -> Result<Vec<u8>, Error> {
    let sources = serde_json::from_slice(sources).map_err(Error::new)?;
    ENGINE.set(Some(Engine::load(&sources)?));
    Ok(b"null".into())
}

#[wasm_func]
fn answer(request: &[u8], sheet: &[u8]) -> Result<Vec<u8>, Error> {
    let request = serde_json::from_slice(request).map_err(Error::new)?;
    ENGINE.with_borrow(|engine| {
        let engine = engine
            .as_ref()
            .ok_or_else(|| Error::new("no set is loaded"))?;
        Ok(engine.answer(request, sheet)?.to_string().into())
    })
}
