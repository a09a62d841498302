mod errors;
mod limits;
mod literals;
mod places;
mod print;
mod recovery;
mod shapes;

use cofj_java_facts::Name;

use crate::{Lowered, SourceMap, lower, lower_with_map};

/// Lowers a text both ways, which must agree.
fn lowered(text: &str, release: u8) -> (Lowered, SourceMap) {
    let (lowered, map) = lower_with_map(text, Name::new("Main"), release);
    assert_eq!(lowered, lower(text, Name::new("Main"), release));
    (lowered, map)
}

/// The number of the line that a range starts on.
fn line_of(text: &str, range: crate::TextRange) -> usize {
    text[..range.start().into()].matches('\n').count() + 1
}
