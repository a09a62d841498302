//! What may stand at the top level of a file, and in which order (JLS 7.3).

use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::java::Element;

use super::classes::is_class;
use super::{Lowering, Parts};

impl<'a> Lowering<'a> {
    pub(super) fn check_layout(&mut self, file: Parts<'a>) {
        let (mut is_first, mut has_declarations, mut has_module) = (true, false, false);
        let mut semicolon = None;
        for part in file.iter().filter(|it| it.kind != K::Error) {
            let is_whole = !part.has_error;
            match part.kind {
                _ if std::mem::take(&mut has_module) => {
                    self.refuse(part.range, "nothing can follow the declaration of a module");
                }
                K::Semicolon => _ = semicolon.get_or_insert(part.range),
                K::Package if !is_first => {
                    self.refuse(part.range, "the package declaration must come first in its file");
                    self.hir.has_broken_imports = true;
                }
                K::Import | K::Module if has_declarations => {
                    let what = if part.kind == K::Import { "an import" } else { "a module" };
                    self.refuse(part.range, format!("{what} must come before the file's classes"));
                }
                K::Constructor | K::Initializer if is_whole => {
                    let error = self.refuse(part.range, "this can only stand inside a class");
                    if part.kind == K::Constructor {
                        error.help(
                            "if it is a method, write its result type or `void` before its name",
                        );
                    }
                }
                // The specification allows these, but javac does not.
                K::Field if is_whole && let Some(mark) = self.comma_or_bracket(part) => {
                    self.refuse(
                        mark.range,
                        "outside a class, `=` or `;` must follow a field's first name",
                    );
                }
                _ => {}
            }
            if part.kind != K::Semicolon
                && let Some(at) = semicolon.take()
                && self.release >= 21
                && !has_declarations
                && self.refuses_semicolon(part)
            {
                self.refuse(at, "this `;` ends nothing").help("remove it");
            }
            has_module = part.kind == K::Module && is_whole;
            has_declarations |= is_class(part.kind) && self.parts(part).find(K::LBrace).is_some()
                || matches!(part.kind, K::Method | K::Field) && is_whole;
            is_first &= !is_whole && part.kind != K::Import && !has_declarations;
        }
    }

    /// What follows the first name of a field, if it is one of these.
    fn comma_or_bracket(&self, field: &Element) -> Option<&'a Element> {
        let mut parts = self.parts(field);
        parts.eat_while(|kind| kind != K::Variable);
        let next = self.parts(parts.bump()?).0.get(1).or(parts.bump())?;
        (!matches!(next.kind, K::Eq | K::Semicolon)).then_some(next)
    }

    /// A stray `;` is refused before an import or a module. javac looks for a module wherever the
    /// first declaration starts with a name, so it is refused before a record too.
    fn refuses_semicolon(&self, next: &Element) -> bool {
        let first = self.parts(next).iter().find(|it| it.kind != K::Modifiers);
        matches!(next.kind, K::Import | K::Module | K::Record)
            || first.is_some_and(|it| it.kind == K::TypeRef && self.parts(it).at(K::Ident))
    }
}
