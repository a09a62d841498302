//! The machinery that the grammar drives: a token cursor, node markers and error reporting.

use rowan::TextRange;

use crate::SyntaxKind::{self, *};
use crate::tree::Reduction;
use crate::{Parse, SyntaxError, lexer};

pub(crate) struct Parser<'t> {
    text: &'t str,
    is_last: bool,
    tokens: Vec<(SyntaxKind, TextRange)>,
    /// The kind and index of each token that is not trivia.
    significant: Vec<(SyntaxKind, u32)>,
    cursor: Cursor,
    reductions: Vec<Reduction>,
    errors: Vec<SyntaxError>,
    /// Set by an unexpected token. What else is unexpected in that member is the same fault.
    recovering: bool,
    /// The name of the class being parsed, which tells a constructor from a half-typed member.
    pub(crate) class_name: &'t str,
    /// The depth of the deepest expression so far.
    pub(crate) deepest: usize,
}

#[derive(Clone, Copy, Default)]
struct Cursor {
    /// The next significant token.
    position: usize,
    /// How many tokens are in the tree, trivia included.
    consumed: u32,
    /// How many nodes and tokens still wait for a parent.
    orphans: u32,
}

/// The start of a node. Finishing it again wraps the first node in another.
#[derive(Clone, Copy)]
pub(crate) struct Marker(u32);

/// A state that the parser can return to.
pub(crate) struct Checkpoint {
    cursor: Cursor,
    reductions: usize,
    errors: usize,
}

impl<'t> Parser<'t> {
    pub(crate) fn new(text: &'t str, is_last: bool) -> Parser<'t> {
        let mut tokens = Vec::with_capacity(text.len() / 2);
        let mut significant = Vec::with_capacity(text.len() / 3);
        let mut errors = Vec::from_iter(lexer::encoding_error(text));
        for (kind, range) in lexer::tokenize(text) {
            match kind {
                Whitespace | Comment => {}
                BadTrivia => errors.push(lexer::bad_trivia_error(text, range)),
                _ => significant.push((kind, tokens.len() as u32)),
            }
            tokens.push((kind, range));
        }
        Parser {
            text,
            is_last,
            reductions: Vec::with_capacity(significant.len()),
            tokens,
            significant,
            cursor: Cursor::default(),
            errors,
            recovering: false,
            class_name: "",
            deepest: 0,
        }
    }

    pub(crate) fn into_parse(mut self) -> Parse {
        self.errors.sort_by_key(|error| error.range.start());
        Parse::build(self.text, &self.tokens, &self.reductions, self.errors, self.deepest > 32)
    }

    pub(crate) fn is_last(&self) -> bool {
        self.is_last
    }

    #[inline]
    pub(crate) fn nth(&self, n: usize) -> SyntaxKind {
        self.significant.get(self.cursor.position + n).map_or(Eof, |&(kind, _)| kind)
    }

    #[inline]
    pub(crate) fn current(&self) -> SyntaxKind {
        self.nth(0)
    }

    #[inline]
    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.current() == kind
    }

    fn range_of(&self, position: usize) -> Option<TextRange> {
        self.significant.get(position).map(|&(_, index)| self.tokens[index as usize].1)
    }

    fn previous_range(&self) -> TextRange {
        self.cursor.position.checked_sub(1).and_then(|it| self.range_of(it)).unwrap_or_default()
    }

    /// The range of the current token, or the end of the last one.
    pub(crate) fn range(&self) -> TextRange {
        let end = || TextRange::empty(self.previous_range().end());
        self.range_of(self.cursor.position).unwrap_or_else(end)
    }

    pub(crate) fn text(&self) -> &'t str {
        self.nth_text(0)
    }

    pub(crate) fn nth_text(&self, n: usize) -> &'t str {
        self.range_of(self.cursor.position + n).map_or("", |range| &self.text[range])
    }

    pub(crate) fn at_line_start(&self) -> bool {
        let gap = TextRange::new(self.previous_range().end(), self.range().start());
        self.text[gap].contains(['\n', '\r'])
    }

    #[inline]
    fn consume_through(&mut self, end: u32) {
        self.cursor.orphans += end - self.cursor.consumed;
        self.cursor.consumed = end;
    }

    #[inline]
    pub(crate) fn bump(&mut self) {
        if let Some(&(_, index)) = self.significant.get(self.cursor.position) {
            self.consume_through(index + 1);
            self.cursor.position += 1;
        }
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Starts a node at the current token, leaving the trivia before it to the parent.
    #[inline]
    pub(crate) fn start(&mut self) -> Marker {
        if let Some(&(_, index)) = self.significant.get(self.cursor.position) {
            self.consume_through(index);
        }
        Marker(self.cursor.orphans)
    }

    #[inline]
    pub(crate) fn finish(&mut self, Marker(first): Marker, kind: SyntaxKind) {
        let children = self.cursor.orphans - first;
        self.reductions.push(Reduction { kind, tokens: self.cursor.consumed, children });
        self.cursor.orphans = first + 1;
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let (reductions, errors) = (self.reductions.len(), self.errors.len());
        Checkpoint { cursor: self.cursor, reductions, errors }
    }

    pub(crate) fn rewind(&mut self, to: Checkpoint) {
        self.cursor = to.cursor;
        self.reductions.truncate(to.reductions);
        self.errors.truncate(to.errors);
    }

    /// Hides the remaining tokens, so that every rule returns at once. Rewind afterwards.
    pub(crate) fn abandon(&mut self) {
        self.cursor.position = self.significant.len();
    }

    /// Marks the start of a member or class, where a new error is a new fault.
    pub(crate) fn recovered(&mut self) {
        self.recovering = false;
    }

    /// Reports an error that leaves the parser sure of where it is.
    pub(crate) fn report(&mut self, error: SyntaxError) {
        if !self.recovering {
            self.errors.push(error);
        }
    }

    /// Reports an error after which the rest of the member is guesswork, and leaves an empty
    /// [`Error`] node to say so.
    pub(crate) fn fail(&mut self, error: SyntaxError) {
        self.report(error);
        self.recovering = true;
        self.finish(Marker(self.cursor.orphans), Error);
    }

    #[inline]
    pub(crate) fn expect(&mut self, kind: SyntaxKind, what: &str) -> bool {
        let found = self.eat(kind);
        if !found {
            self.missing(what);
        }
        found
    }

    /// Fails because `what` should have followed the last token.
    #[cold]
    pub(crate) fn missing(&mut self, what: &str) {
        let mut error = self.expected(what);
        if self.at_line_start() {
            error.range = TextRange::empty(self.previous_range().end());
        }
        // An unclosed comment has its own error, and has swallowed whatever is missing.
        self.recovering |= self.at(Eof) && self.ends_in_open_comment();
        self.fail(error);
    }

    fn ends_in_open_comment(&self) -> bool {
        let last = self.tokens.last();
        last.is_some_and(|&(kind, range)| kind == BadTrivia && self.text[range].starts_with('/'))
    }

    /// The error for the current token, which is not `what`.
    pub(crate) fn expected(&self, what: &str) -> SyntaxError {
        const LONGEST: usize = 40;
        let text = self.text();
        let found = match self.current() {
            Eof if self.is_last => "the end of the file".to_owned(),
            Eof => "the next class".to_owned(),
            Unknown => lexer::describe_character(text.chars().next().unwrap_or_default()),
            OtherLiteral => "a literal that FJ lacks".to_owned(),
            Modifier | Primitive | Reserved => format!("the reserved word `{text}`"),
            _ if text.chars().nth(LONGEST).is_some() => {
                format!("`{}...`", text.chars().take(LONGEST).collect::<String>())
            }
            _ => format!("`{text}`"),
        };
        SyntaxError::new(self.range(), format!("expected {what}, found {found}"))
    }
}
