//! What the commands that serve a page share.

use std::io::IsTerminal;
use std::process::{Command, Stdio};

use axum::Router;

use super::console::Console;
use super::status::Status;
use crate::error::Result;
use crate::web::Server;

#[derive(clap::Args)]
pub(super) struct BrowserArgs {
    /// The port on this machine [default: any free one]
    #[arg(long, default_value_t = 0, hide_default_value = true)]
    port: u16,

    /// Print the address without opening a browser
    #[arg(long)]
    no_open: bool,
}

impl BrowserArgs {
    /// `routes` is given what every path must start with.
    pub(super) fn serve(
        &self,
        routes: impl FnOnce(&str) -> Result<Router>,
        advice: &str,
        console: &Console,
    ) -> Result<Status> {
        let server = Server::bind(self.port)?;
        let routes = routes(&server.root())?;
        console.emit(&[server.address() + "\n"])?;
        console.note(format_args!(
            "Open this address in a browser. {advice}; Ctrl-C stops."
        ));
        if !self.no_open && std::io::stdout().is_terminal() {
            open(&server.address());
        }
        server.run(routes).map(|()| Status::Done)
    }
}

fn open(address: &str) {
    let opener = if cfg!(target_os = "macos") {
        "open"
    } else if cfg!(windows) {
        "explorer"
    } else {
        "xdg-open"
    };
    // The address is on the screen if this fails.
    let _ = Command::new(opener)
        .arg(address)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn();
}
