//! Runs a property on random tapes, with proptest to shrink the one that fails.

use proptest::collection::vec;
use proptest::num::u8::ANY;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::random::Tape;

/// Multiplies the number of cases of every property.
pub const SCALE: &str = "COFJ_PROPERTY_SCALE";
/// Replaces the fixed seed.
pub const SEED: &str = "COFJ_PROPERTY_SEED";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name)
        .map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} is no number")))
}

/// Panics if `property` panics on one of that many tapes. They are the same in every run.
pub fn for_all(cases: u64, property: impl Fn(&mut Tape<'_>)) {
    let (cases, seed) = (cases * setting(SCALE, 1), setting(SEED, 0));
    let mut runner = TestRunner::new(Config {
        cases: cases.try_into().expect("too many cases"),
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 2000,
        ..Config::default()
    });
    let result = runner.run(&vec(ANY, Tape::LENGTH / 2..=Tape::LENGTH), |bytes| {
        property(&mut Tape::new(&bytes));
        Ok(())
    });
    match result {
        Ok(()) => println!("{cases} cases passed"),
        Err(proptest::test_runner::TestError::Fail(reason, _)) => {
            panic!("with {SEED}={seed}, shrunk: {reason}")
        }
        Err(error) => panic!("{error}"),
    }
}
