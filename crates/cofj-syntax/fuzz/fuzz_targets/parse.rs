//! Any text parses without a panic, prints as itself, and has its errors inside it.

#![no_main]

use std::ops::Range;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parse = cofj_syntax::parse(text);
    assert_eq!(parse.root().to_string(), text);
    assert!(
        parse.errors().iter().all(|error| text.get(Range::<usize>::from(error.range)).is_some())
    );
    assert!(parse.file().classes().count() <= cofj_syntax::split(text).len());
    assert_eq!(cofj_syntax::parse_java(text).root().to_string(), text);
});
