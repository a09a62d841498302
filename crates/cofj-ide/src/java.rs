//! The editor's features for Java. Only its syntax is checked, so no question has an answer.

use cofj_base::{File, Span, TextSize};

use crate::{Completion, Hover, Outline, Signature};

const NO_RENAMING: &str = "names in Java files cannot be renamed";

pub(crate) struct Analysis;

impl Analysis {
    pub(crate) fn hover(self, _: File, _: TextSize) -> Option<Hover> {
        None
    }

    pub(crate) fn definition(self, _: File, _: TextSize) -> Option<Span> {
        None
    }

    pub(crate) fn references(self, _: File, _: TextSize, _: bool) -> Vec<Span> {
        Vec::new()
    }

    pub(crate) fn prepare_rename(self, _: File, _: TextSize) -> Result<Span, String> {
        Err(NO_RENAMING.to_owned())
    }

    pub(crate) fn rename(self, _: File, _: TextSize, _: &str) -> Result<Vec<Span>, String> {
        Err(NO_RENAMING.to_owned())
    }

    pub(crate) fn completions(self, _: File, _: TextSize) -> (Vec<Completion>, bool) {
        (Vec::new(), true)
    }

    pub(crate) fn signature_help(self, _: File, _: TextSize) -> Option<(Signature, usize)> {
        None
    }

    pub(crate) fn outline(self, _: File) -> Vec<Outline> {
        Vec::new()
    }

    pub(crate) fn search(self, _: &str) -> impl Iterator<Item = (String, Outline)> {
        std::iter::empty()
    }
}
