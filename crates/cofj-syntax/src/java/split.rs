//! Finds the top-level classes of a Java file without parsing it, as [`split`](crate::split()) does
//! for FJ.

use memchr::{memchr2, memchr3};
use rowan::TextRange;

use crate::SyntaxKind::{self, *};
use crate::lexer::java::{java_token_at, unescape};
use crate::lexer::range;

/// The pieces of a file.
#[derive(Debug, PartialEq, Eq)]
pub struct Split {
    /// The package declaration and the imports, which start the first piece.
    pub prelude: TextRange,
    /// There is always one.
    pub pieces: Vec<Piece>,
    /// Whether there is something at the top that is not plainly a class.
    pub has_strays: bool,
}

/// The text from the end of one top-level class to the end of the next.
#[derive(Debug, PartialEq, Eq)]
pub struct Piece {
    pub range: TextRange,
    /// Empty if there is no class.
    pub name: String,
    pub is_public: bool,
}

pub fn split(text: &str) -> Split {
    let (plain, shifts) = unescape(text);
    let in_source = |at| shifts.in_source(at);
    let mut scanner = Scanner { text: &plain, at: 0, has_strays: false };
    let prelude = range(0, in_source(scanner.prelude()));
    let (mut pieces, mut start) = (Vec::new(), 0);
    while let Some((name, is_public)) = scanner.header() {
        scanner.body();
        let end = in_source(scanner.at);
        pieces.push(Piece { range: range(start, end), name: name.to_owned(), is_public });
        start = end;
    }
    match pieces.last_mut() {
        Some(last) => last.range = last.range.cover(range(start, text.len())),
        None => pieces.push(Piece {
            range: range(0, text.len()),
            name: String::new(),
            is_public: false,
        }),
    }
    Split { prelude, pieces, has_strays: scanner.has_strays }
}

#[derive(Clone, Copy)]
struct Scanner<'t> {
    text: &'t str,
    at: usize,
    has_strays: bool,
}

impl<'t> Scanner<'t> {
    fn next(&mut self) -> (SyntaxKind, &'t str) {
        while self.at < self.text.len() {
            let (kind, end) = java_token_at(self.text, self.at);
            let start = std::mem::replace(&mut self.at, end);
            if !kind.is_trivia() {
                return (kind, &self.text[start..end]);
            }
        }
        (Eof, "")
    }

    fn peek(&self) -> SyntaxKind {
        { *self }.next().0
    }

    fn eat(&mut self, kind: SyntaxKind) -> bool {
        let mut ahead = *self;
        let is_there = ahead.next().0 == kind;
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Passes the package declaration and the imports, and returns where they end.
    fn prelude(&mut self) -> usize {
        loop {
            let mut ahead = *self;
            match ahead.next().0 {
                Semicolon => {}
                At if ahead.peek() == Ident => {
                    ahead.annotation();
                    while ahead.eat(At) {
                        ahead.annotation();
                    }
                    if ahead.peek() != PackageKw {
                        return self.at;
                    }
                }
                PackageKw | ImportKw => {
                    ahead.eat(Modifier);
                    while ahead.eat(Ident) || ahead.eat(Dot) || ahead.eat(Star) {}
                }
                _ => return self.at,
            }
            *self = ahead;
        }
    }

    /// Passes what follows an `@`.
    fn annotation(&mut self) {
        while self.eat(Ident) && self.eat(Dot) {}
        let mut open = usize::from(self.eat(LParen));
        while open > 0 {
            match self.next().0 {
                LParen => open += 1,
                RParen => open -= 1,
                Eof => return,
                _ => {}
            }
        }
    }

    /// Goes past the name of the next class, and returns it and whether the class is public.
    fn header(&mut self) -> Option<(&'t str, bool)> {
        let mut is_public = false;
        loop {
            match self.next() {
                (Eof, _) => return None,
                (ClassKw | InterfaceKw | EnumKw, _) | (Ident, "record") if self.peek() == Ident => {
                    return Some((self.next().1, is_public));
                }
                (At, _) => self.annotation(),
                (Modifier, word) => is_public |= word == "public",
                (Semicolon | Minus | DefaultKw, _) | (Ident, "non" | "sealed") => {}
                (kind, _) => {
                    (self.has_strays, is_public) = (true, false);
                    if kind == LBrace {
                        self.at -= 1;
                        self.body();
                    }
                }
            }
        }
    }

    /// Goes past the `}` that closes the next `{` outside parentheses.
    fn body(&mut self) {
        let bytes = self.text.as_bytes();
        let (mut braces, mut parens) = (0_usize, 0_usize);
        let mut brace = 0;
        loop {
            if brace <= self.at {
                brace =
                    memchr2(b'{', b'}', &bytes[self.at..]).map_or(bytes.len(), |it| self.at + it);
            }
            // Before it, a comment or a quoted literal may start, or a parenthesis that counts.
            let before = &bytes[self.at..brace];
            let skipped = match braces {
                0 => before.iter().position(|byte| b"()/\"'".contains(byte)),
                _ => memchr3(b'/', b'"', b'\'', before),
            };
            let start = skipped.map_or(brace, |it| self.at + it);
            let Some(byte) = bytes.get(start) else { break };
            self.at = start + 1;
            match byte {
                b'{' => braces += 1,
                b'}' if braces <= 1 && parens == 0 => return,
                b'}' => braces = braces.saturating_sub(1),
                b'(' => parens += 1,
                b')' => parens = parens.saturating_sub(1),
                _ => self.at = java_token_at(self.text, start).1,
            }
        }
        self.at = bytes.len();
    }
}
