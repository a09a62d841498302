//! Compilation units (JLS 7.3): the package, imports, a module, and the top-level classes.

use cofj_java_facts::Name;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::java::Element;

use super::classes::{Owner, is_class};
use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Directive, DirectiveKind, Import, ImportKind, ModuleDecl, Node, TypeRef};

impl<'a> Lowering<'a> {
    pub(super) fn file(&mut self, file_stem: Name) {
        let parts = self.parts(self.tree.root());
        self.check_layout(parts);
        let first_class = parts.iter().position(|it| is_class(it.kind)).unwrap_or(parts.0.len());
        for (index, part) in parts.iter().enumerate() {
            match part.kind {
                K::Package => self.package(part),
                K::Import => self.import(part),
                K::Module if self.hir.module.is_none() => self.module(part),
                // It may have been meant as an import.
                K::Field | K::Error => {
                    self.hir.has_broken_imports |= part.has_error && index < first_class
                }
                _ => {}
            }
        }
        self.top_level_classes(parts, first_class, file_stem);
    }

    /// A method or a field outside every class makes a compact source file. But one that follows a
    /// class, and is followed by a `}`, has been shut out of that class by a brace too many.
    fn top_level_classes(&mut self, parts: Parts<'a>, first_class: usize, file_stem: Name) {
        let is_brace = |it: &&Element| it.kind == K::Error && self.parts(it).at(K::RBrace);
        let last_brace = parts.iter().rposition(|it| is_brace(&it)).unwrap_or(0);
        let is_member = |(index, it): (usize, &Element)| {
            let is_whole = |it: &Element| {
                !it.has_error || it.kind == K::Method && self.parts(it).find(K::Block).is_some()
            };
            matches!(it.kind, K::Method | K::Field)
                && is_whole(it)
                && !(first_class..last_brace).contains(&index)
        };
        let start = self.pending.len();
        let is_garbled = self.tree.root().has_error && parts.find(K::Package).is_some();
        if let Some((_, first)) = parts.iter().enumerate().find(|&it| is_member(it) && !is_garbled)
        {
            if let Some(package) = parts.find(K::Package) {
                self.refuse(
                    package.range,
                    "a file with methods or fields outside a class has no package",
                )
                .help("remove this line, or put them in a class");
            }
            let class = self.implicit_class(parts, first, file_stem);
            self.pending.push(class.into_raw());
        } else {
            for (index, part) in parts.iter().enumerate().filter(|it| is_class(it.1.kind)) {
                let end = if is_garbled { parts.0.len() } else { last_brace + 1 };
                let mut rest = Parts(parts.0.get(index + 1..end).unwrap_or_default());
                let shut_out = rest.eat_while(|kind| !is_class(kind));
                let class = self.class_with(part, Owner::Package, shut_out);
                self.pending.push(class.into_raw());
            }
        }
        self.hir.top_level = self.finish_list(start);
    }

    fn package(&mut self, node: &'a Element) {
        let parts = self.parts(node);
        let keyword = parts.find(K::PackageKw).unwrap_or(node).range;
        self.hir.has_broken_imports |= node.has_error;
        if self.hir.package == Name::EMPTY {
            let name = parts.find(K::QualifiedName).unwrap_or(node);
            self.hir.package = self.dotted_name(name);
            self.hir.package_annotations = self.annotations(parts);
            let place = Place::at(node.range, keyword).named(name.range, keyword.start());
            self.record(Node::Package, place);
        }
    }

    fn dotted_name(&mut self, node: &Element) -> Name {
        let names: Vec<_> =
            self.parts(node).all(K::Ident).map(|it| self.name(it).as_str()).collect();
        Name::new(&names.join("."))
    }

    fn import(&mut self, node: &'a Element) {
        let parts = self.parts(node);
        self.hir.has_broken_imports |= node.has_error;
        let Some(name) = parts.find(K::QualifiedName).filter(|_| !node.has_error) else { return };
        let kind = match (parts.0[1].kind, parts.find(K::Star)) {
            (K::Ident, _) => ImportKind::Module,
            (K::Modifier, None) => ImportKind::Static,
            (K::Modifier, Some(_)) => ImportKind::StaticOnDemand,
            (_, None) => ImportKind::Single,
            (_, Some(_)) => ImportKind::OnDemand,
        };
        if kind == ImportKind::Module {
            self.uses(25, "module imports", parts.0[1].range);
        }
        let path = self.unchecked_type(name);
        if self.hir[path] == TypeRef::Missing {
            self.hir.has_broken_imports = true;
            return;
        }
        let id = self.hir.imports.alloc(Import { kind, path });
        let dot = parts.find(K::Dot).or_else(|| self.parts(name).all(K::Dot).last());
        let position = dot.unwrap_or(name).range.start();
        self.record(id, Place::of(node.range).named(name.range, position));
    }

    fn module(&mut self, node: &'a Element) {
        let parts = self.parts(node);
        let name = parts.find(K::QualifiedName).unwrap_or(node);
        let keyword = parts.all(K::Ident).last().unwrap_or(node).range;
        self.uses(9, "modules", keyword);
        let annotations = self.annotations(parts);
        let whole = parts.all(K::ModuleDirective).filter(|it| !it.has_error);
        let directives = whole.zip(0..).map(|(it, index)| self.directive(it, index)).collect();
        let is_open = parts.all(K::Ident).count() == 2;
        self.hir.module =
            Some(ModuleDecl { annotations, is_open, name: self.dotted_name(name), directives });
        let place = Place::declaring(node.range, name.range).showing(name.range, keyword.start());
        self.record(Node::Module, place);
    }

    fn directive(&mut self, node: &'a Element, index: u32) -> Directive {
        let mut parts = self.parts(node);
        let words = parts.eat_while(|kind| kind != K::QualifiedName);
        let has = |word| words.iter().any(|it| self.is_word(it, word));
        let kind = match () {
            () if has("exports") => DirectiveKind::Exports,
            () if has("opens") => DirectiveKind::Opens,
            () if has("uses") => DirectiveKind::Uses,
            () if has("provides") => DirectiveKind::Provides,
            () => DirectiveKind::Requires {
                is_transitive: has("transitive"),
                is_static: has("static"),
            },
        };
        for (index, word) in words.iter().enumerate().skip(2) {
            if words.0[1..index].iter().any(|it| self.tree.text(it) == self.tree.text(word)) {
                self.refuse_repetition(word.range);
            }
        }
        let name = parts.bump().unwrap_or(node);
        let subject = self.unchecked_type(name);
        let others = self.list(parts.nodes(), Self::unchecked_type);
        let place = Place::of(node.range).named(name.range, name.range.start());
        self.record(Node::Directive(index), place);
        Directive { kind, subject, others }
    }
}
