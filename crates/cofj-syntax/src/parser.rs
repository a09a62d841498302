//! The machinery that FJ's grammar drives: a token cursor, node markers and error reporting.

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
    /// How many more `}` than `{` are left to explain. If it is not negative, no brace is missing.
    pub(crate) spare_braces: isize,
    /// Inside a body that is known to have its `}`, nothing is taken for the next member.
    pub(crate) is_in_closed_body: bool,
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
    fn of_tokens(text: &'t str, is_last: bool, tokens: Vec<(SyntaxKind, TextRange)>) -> Parser<'t> {
        // Every token is written and the trivia overwritten, since a branch would be mispredicted.
        let (mut significant, mut count) = (vec![(Eof, 0); tokens.len()], 0);
        for (&(kind, _), index) in tokens.iter().zip(0..) {
            significant[count] = (kind, index);
            count += usize::from(!kind.is_trivia());
        }
        significant.truncate(count);
        Parser {
            text,
            is_last,
            tokens,
            significant,
            cursor: Cursor::default(),
            reductions: Vec::with_capacity(count),
            errors: Vec::new(),
            recovering: false,
            class_name: "",
            spare_braces: 0,
            is_in_closed_body: false,
            deepest: 0,
        }
    }

    pub(crate) fn new(text: &'t str, is_last: bool) -> Parser<'t> {
        let mut tokens = Vec::with_capacity(text.len() / 2);
        let (mut errors, mut spare_braces) = (Vec::from_iter(lexer::encoding_error(text)), 0);
        let mut start = 0;
        while start < text.len() {
            let (kind, end) = lexer::token_at(text, start);
            let range = lexer::range(std::mem::replace(&mut start, end), end);
            if kind == BadTrivia {
                errors.push(lexer::bad_trivia_error(text, range));
            }
            spare_braces += isize::from(kind == RBrace) - isize::from(kind == LBrace);
            tokens.push((kind, range));
        }
        Parser { errors, spare_braces, ..Parser::of_tokens(text, is_last, tokens) }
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

    /// Whether the token at this distance touches the next one.
    pub(crate) fn is_glued(&self, n: usize) -> bool {
        let at = self.cursor.position + n;
        matches!(self.significant.get(at..at + 2), Some([first, second]) if first.1 + 1 == second.1)
    }

    pub(crate) fn at_line_start(&self) -> bool {
        self.starts_line(0)
    }

    /// Whether there is a line break before the token at this distance.
    pub(crate) fn starts_line(&self, n: usize) -> bool {
        let position = self.cursor.position + n;
        let ends =
            position.checked_sub(1).and_then(|it| self.range_of(it)).zip(self.range_of(position));
        ends.is_some_and(|(before, at)| {
            self.text[TextRange::new(before.end(), at.start())].contains(['\n', '\r'])
        })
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

    /// Fails because `what` should have followed the last token.
    #[cold]
    pub(crate) fn missing(&mut self, what: &str) {
        let mut error = self.expected(what);
        if self.at_line_start() {
            error.range = TextRange::empty(self.previous_range().end());
        }
        self.recovering |= self.follows_unclosed_comment();
        self.fail(error);
    }

    /// An unclosed comment has its own error, and has swallowed whatever is missing.
    fn follows_unclosed_comment(&self) -> bool {
        let is_comment = |&(kind, range): &(_, TextRange)| {
            kind == BadTrivia && self.text[range].starts_with('/')
        };
        self.at(Eof) && self.tokens.last().is_some_and(is_comment)
    }

    /// The error for the current token, which is not `what`.
    pub(crate) fn expected(&self, what: &str) -> SyntaxError {
        let found = match self.current() {
            Eof if self.is_last => "the end of the file".to_owned(),
            Eof => "the next class".to_owned(),
            OtherLiteral => "a literal that FJ lacks".to_owned(),
            kind => lexer::describe_token(kind, self.text()),
        };
        SyntaxError::new(self.range(), format!("expected {what}, found {found}"))
    }
}
