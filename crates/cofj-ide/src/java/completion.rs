//! Members and signatures at the cursor in Java.

use cofj_calculus::java::{Modifiers, Via};
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::TextRange;
use cofj_syntax::SyntaxKind::{self, *};
use rustc_hash::FxHashSet;

use super::simple;
use crate::{Analysis, Completion, Cursor, Signature, SymbolKind};

impl<'db> Analysis<'db> {
    /// The members of a class that code in `user` may be able to use, the class's own first.
    pub(crate) fn java_members(self, user: &'db ClassFacts, class: &Name) -> Vec<Completion> {
        let mut hierarchy = self.hierarchy();
        let Ok(Some(class)) = hierarchy.java().class(class) else { return Vec::new() };
        let (lineage, own) = (hierarchy.java().lineage(class), hierarchy.java().lineage(user));
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        for (class, java) in lineage.into_iter().filter_map(|it| Some((it, it.java.as_ref()?))) {
            let is_offered = |modifiers: Modifiers| match modifiers & Modifiers::ACCESS {
                Modifiers::PUBLIC => true,
                Modifiers::PRIVATE => class.name == user.name,
                Modifiers::PROTECTED if own.iter().any(|it| it.name == class.name) => true,
                _ => user.name.is_in(&java.scope.package),
            };
            let fields =
                class.distinct_fields().filter(|it| is_offered(java.fields[it.0].modifiers));
            let fields = fields.map(|(_, it)| {
                (&it.name, SymbolKind::Field, format!("{} {}", simple(&it.ty), it.name))
            });
            let methods = class.distinct_methods().filter(|(index, it)| {
                it.name != Name::INIT && is_offered(java.methods[*index].modifiers)
            });
            let methods = methods.filter_map(|(index, it)| {
                Some((
                    &it.name,
                    SymbolKind::Method,
                    self.method_signature(&class.name, index)?.label,
                ))
            });
            let new = fields.chain(methods).filter(|&(name, kind, _)| seen.insert((name, kind)));
            found.extend(new.map(|(name, kind, detail)| Completion {
                name: name.to_string(),
                kind,
                detail,
            }));
        }
        found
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
