//! The pages of the codes that only Java has, by topic. Their examples are Java.

pub(crate) mod annotations;
pub(crate) mod declarations;
pub(crate) mod expressions;
pub(crate) mod flow;
pub(crate) mod names;
pub(crate) mod packages;
pub(crate) mod statements;
pub(crate) mod support;
pub(crate) mod types;
