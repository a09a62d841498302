//! Members and signatures at the cursor in Java.

use cofj_calculus::java::{Modifiers, Via};
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::TextRange;
use cofj_syntax::SyntaxKind::{self, *};

use crate::{Analysis, Completion, Cursor, Signature, SymbolKind};

impl<'db> Analysis<'db> {
    /// The members of a class that code in `user` may be able to use, the class's own first.
    pub(crate) fn java_members(self, user: &'db ClassFacts, class: &Name) -> Vec<Completion> {
        let mut hierarchy = self.hierarchy();
        let Ok(Some(class)) = hierarchy.java().class(class) else { return Vec::new() };
        let (lineage, own) = (hierarchy.java().lineage(class), hierarchy.java().lineage(user));
        self.members(lineage, |class, kind, index| {
            let Some(java) = &class.java else { return false };
            let traits = match kind {
                SymbolKind::Field => java.fields[index],
                _ if class.methods()[index].name == Name::INIT => return false,
                _ => java.methods[index],
            };
            match traits.modifiers & Modifiers::ACCESS {
                Modifiers::PUBLIC => true,
                Modifiers::PRIVATE => class.name == user.name,
                Modifiers::PROTECTED if own.iter().any(|it| it.name == class.name) => true,
                _ => user.name.is_in(&java.scope.package),
            }
        })
    }

    /// What is called by a `(` after these tokens.
    pub(crate) fn java_callee(
        self,
        cursor: Cursor<'db>,
        user: &'db ClassFacts,
        tokens: &[(SyntaxKind, TextRange)],
    ) -> Option<Signature> {
        let text = cursor.piece.source(self.db).0.text();
        let mut hierarchy = self.hierarchy();
        let mut constructor =
            |ty: &Type| self.java_constructor(&hierarchy.java().resolve_in_header(user, ty).ok()?);
        let method = |receiver: &Name, name: TextRange| {
            let name = Name::new(&text[name]);
            let via =
                if matches!(tokens, [.., (SuperKw, _), _, _]) { Via::Super } else { Via::Object };
            let method = self.java_method(user, receiver, &name, via)?;
            self.method_signature(&method.class.name, method.index)
        };
        let name_start =
            tokens.iter().rposition(|it| !matches!(it.0, Ident | Dot)).map_or(0, |at| at + 1);
        match *tokens {
            [.., (Ident, last)] if matches!(tokens[..name_start], [.., (NewKw, _)]) => {
                let written: String = tokens[name_start..].iter().map(|it| &text[it.1]).collect();
                let imports = &cursor.piece.surroundings(self.db).as_ref()?.imports;
                let is_simple = written == text[last];
                constructor(&if is_simple {
                    imports.meaning(&written).ok()?
                } else {
                    Type::class(&written)
                })
            }
            [.., (SuperKw, _)] => constructor(&user.superclass),
            [.., (Dot, dot), (Ident, name)] => method(&self.receiver_of(cursor.piece, dot)?, name),
            [.., (Ident, name)] => method(&user.name, name),
            _ => None,
        }
    }
}
