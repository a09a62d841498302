//! The values of literals (JLS 3.10).

mod numbers;
mod quoted;

use cofj_java_facts::Constant;
use cofj_syntax::java::Element;
use cofj_syntax::{TextRange, TextSize};

use super::Lowering;
use crate::{Expr, List};

/// What is wrong with a literal.
struct Flaw {
    /// The bytes of the literal that are at fault, unless all of it is.
    part: Option<std::ops::Range<usize>>,
    message: String,
    help: Option<&'static str>,
}

impl Flaw {
    fn new(message: impl Into<String>, help: impl Into<Option<&'static str>>) -> Flaw {
        Flaw { part: None, message: message.into(), help: help.into() }
    }

    fn at(self, part: std::ops::Range<usize>) -> Flaw {
        Flaw { part: Some(part), ..self }
    }
}

impl Lowering<'_> {
    pub(super) fn is_decimal_integer(&self, token: &Element) -> bool {
        let text = self.tree.text(token);
        let digits = text.strip_suffix(['l', 'L']).unwrap_or(&text);
        (digits == "0" || digits.starts_with(|c| matches!(c, '1'..='9')))
            && digits.bytes().all(|it| it.is_ascii_digit() || it == b'_')
    }

    pub(super) fn literal(&mut self, token: &Element, is_negated: bool) -> Expr {
        // What is quoted reads its own escapes, so the tree need not replace them.
        let source = &self.text[token.range];
        let text =
            if source.starts_with(['"', '\'']) { source.into() } else { self.tree.text(token) };
        let value = match text.as_bytes() {
            [digit @ b'0'..=b'9'] if !is_negated => Ok(Constant::Int((digit - b'0').into())),
            [b'n', ..] => return Expr::Null,
            [first @ (b't' | b'f'), ..] => Ok(Constant::Boolean(*first == b't')),
            [b'"' | b'\'', ..] => {
                if self.release < 15 {
                    self.note_quoted(token);
                }
                quoted::value(source)
            }
            _ => numbers::value(&text, is_negated),
        };
        value.map(Expr::Literal).unwrap_or_else(|Flaw { part, message, help }| {
            let range = part.map_or(token.range, |it| part_of(token, it));
            self.refuse(range, message).help = help.map(String::from);
            Expr::Missing(List::default())
        })
    }

    fn note_quoted(&mut self, token: &Element) {
        if self.tree.text(token).starts_with("\"\"\"") {
            self.uses(15, "text blocks", token.range);
        } else if let Some(at) = quoted::space_escape(&self.text[token.range]) {
            self.uses(15, "`\\s` escapes", part_of(token, at..at + 2));
        }
    }
}

fn part_of(token: &Element, part: std::ops::Range<usize>) -> TextRange {
    let [start, end] = [part.start, part.end].map(|it| TextSize::new(it as u32));
    TextRange::new(start, end) + token.range.start()
}
