//! The `dpgrade` command.

fn main() -> std::process::ExitCode {
    dpgrade::main()
}
