//! The project's automation. Run it as `cargo xtask`.

mod bench;
mod corpus;
mod fuzz;
mod generate;
mod javac;
mod reference;
mod warm_javac;

use clap::Parser;

/// Edits are timed in this process, so it has the binary's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write the programs of the paper's section 7.1
    Generate(generate::Args),
    /// Measure cofj beside javac and ecj
    Bench(bench::Args),
    /// Run the property tests for long
    Fuzz(fuzz::Args),
    /// Compare verdicts with javac on random programs
    Javac(javac::Args),
    /// Parse the JDK's sources, and check java.base
    Corpus(corpus::Args),
    /// Write docs/diagnostics.md from the declarations of the codes
    Docs,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Generate(args) => generate::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Javac(args) => javac::run(&args),
        Task::Corpus(args) => corpus::run(&args),
        Task::Docs => reference::write(),
    }
}
