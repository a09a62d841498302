//! The project's automation. Run it as `cargo xtask`.

mod generate;
mod reference;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write the programs of the paper's section 7.1
    Generate(generate::Args),
    /// Write docs/diagnostics.md from the declarations of the codes
    Docs,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Generate(args) => generate::run(&args),
        Task::Docs => reference::write(),
    }
}
