//! The checker as a whole. These are one test binary so that it is linked once.

mod fixture;
mod flat_cost;
mod incremental;
mod limits;
mod programs;
mod properties;
