//! The checker as a whole. These are one test binary so that it is linked once.

mod fixture;
mod incremental;
mod programs;
