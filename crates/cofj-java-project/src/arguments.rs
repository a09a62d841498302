//! What javac's command line has and an ordinary parser of arguments does not.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::iter::Peekable;
use std::path::Path;
use std::str::Chars;

use crate::OpenError;
use crate::error::checked_size;

/// Replaces each `@FILE` by the arguments in it, and `-cp`, `-classpath` and `-sourcepath` by their
/// long forms.
///
/// `@@` stands for `@`. An argument stays as it is after `--`, or if it is the name of a file with
/// its `@`.
pub fn expand_arguments(
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<Vec<OsString>, OpenError> {
    let mut arguments = arguments.into_iter();
    let mut expanded = Vec::new();
    for argument in arguments.by_ref() {
        match argument.to_str().and_then(|it| it.strip_prefix('@')) {
            Some(name) if name.starts_with('@') => expanded.push(name.into()),
            Some(name) if !name.is_empty() && !Path::new(&argument).exists() => {
                let text = read(name).map_err(|error| OpenError::at(name.as_ref(), error))?;
                expanded.extend(split(&text).into_iter().map(OsString::from));
            }
            _ if argument == "--" => {
                expanded.push(argument);
                break;
            }
            _ => expanded.push(argument),
        }
    }
    for argument in expanded.iter_mut().take_while(|it| *it != "--") {
        match argument.to_str() {
            Some("-cp" | "-classpath") => *argument = "--class-path".into(),
            Some("-sourcepath") => *argument = "--source-path".into(),
            _ => {}
        }
    }
    expanded.extend(arguments);
    Ok(expanded)
}

/// It may be a pipe, whose size is not known before.
fn read(name: &str) -> io::Result<String> {
    let mut text = String::new();
    File::open(name)?.take(cofj_classfile::MAX_CLASS_SIZE as u64 + 1).read_to_string(&mut text)?;
    checked_size(text.len() as u64)?;
    Ok(text)
}

/// Arguments are parted by white space, and one that would start with `#` starts a comment.
fn split(text: &str) -> Vec<String> {
    let mut chars = text.trim_start_matches('\u{feff}').chars().peekable();
    let mut arguments = Vec::new();
    let mut current: Option<String> = None;
    while let Some(c) = chars.next() {
        match c {
            '#' if current.is_none() => while chars.next_if(|&c| !is_line_end(c)).is_some() {},
            '"' | '\'' => quoted(&mut chars, c, current.get_or_insert_default()),
            c if c.is_ascii_whitespace() => arguments.extend(current.take()),
            c => current.get_or_insert_default().push(c),
        }
    }
    arguments.extend(current);
    arguments
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Only between quotes does a backslash escape, or join two lines.
fn quoted(chars: &mut Peekable<Chars<'_>>, quote: char, argument: &mut String) {
    while let Some(c) = chars.next_if(|&c| !is_line_end(c)).filter(|&c| c != quote) {
        if c != '\\' {
            argument.push(c);
            continue;
        }
        match chars.next() {
            Some('\n' | '\r') => while chars.next_if(char::is_ascii_whitespace).is_some() {},
            Some('n') => argument.push('\n'),
            Some('r') => argument.push('\r'),
            Some('t') => argument.push('\t'),
            Some('f') => argument.push('\x0c'),
            other => argument.extend(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_comments_and_escapes() {
        let text = "a  'b c'd # not this\r\n\"e\\\\f\\\n   g\" h\\i#j '' 'open\nk";
        assert_eq!(split(text), ["a", "b cd", "e\\fg", "h\\i#j", "", "open", "k"]);
    }

    #[test]
    fn files_and_short_forms() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("args");
        std::fs::write(&file, "-cp lib @inner").unwrap();
        let expand = |all: &[&str]| expand_arguments(all.iter().map(OsString::from));

        let named = format!("@{}", file.display());
        assert_eq!(
            expand(&[&named, "@@x", "-classpath", "--", "-cp", "@y"]).unwrap(),
            ["--class-path", "lib", "@inner", "@x", "--class-path", "--", "-cp", "@y"]
        );
        let error = expand(&["@no-such-file"]).unwrap_err();
        assert!(error.to_string().starts_with("cannot read no-such-file: "));
    }
}
