//! `cargo xtask fuzz`: the property tests, with more cases and a new seed.

use std::process::Command;
use std::time::SystemTime;

use anyhow::ensure;
use cofj_testkit::property::{SCALE, SEED};
use cofj_testkit::test_data::project_root;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many times the usual number of cases
    #[arg(long, default_value_t = 200)]
    scale: u64,
    /// The seed of an earlier run, to repeat it [default: the time]
    #[arg(long)]
    seed: Option<u64>,
    /// Only the properties whose name starts with `property_` and this
    #[arg(default_value = "")]
    name: String,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let seed = args.seed.unwrap_or(SystemTime::UNIX_EPOCH.elapsed()?.as_secs());
    println!("seed {seed}");
    let status = Command::new(env!("CARGO"))
        .args(["test", "--profile", "fuzz", "--tests", "--no-fail-fast", "--", "--show-output"])
        .arg(format!("property_{}", args.name))
        .envs([(SCALE, args.scale.to_string()), (SEED, seed.to_string())])
        .current_dir(project_root())
        .status()?;
    ensure!(status.success(), "the build or a property fails; to see it again, pass --seed {seed}");
    Ok(())
}
