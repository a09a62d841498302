//! Compilation units (JLS 7.3): the package, imports, a module, and the top-level classes.

use cofj_java_facts::Name;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::java::Element;

use super::classes::{Owner, is_class};
use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Directive, DirectiveKind, Import, ImportKind, ModuleDecl, Node};

impl<'a> Lowering<'a> {
    pub(super) fn file(&mut self, file_stem: Name) {
        let parts = self.parts(self.tree.root());
        let (mut is_first, mut has_declarations) = (true, false);
        for part in parts.iter() {
            match part.kind {
                K::Package => self.package(part, is_first),
                K::Import => {
                    if has_declarations {
                        self.refuse(part.range, "an import must come before the file's classes");
                    }
                    self.import(part);
                }
                K::Module if self.hir.module.is_none() => self.module(part),
                // It may have been meant as an import.
                _ if part.has_error && !has_declarations && !is_class(part.kind) => {
                    self.hir.has_broken_imports |= part.kind != K::Method;
                }
                _ => {}
            }
            has_declarations |= is_class(part.kind) || !part.has_error && is_stray(part);
            is_first &= part.kind == K::Error;
        }
        self.top_level_classes(parts, file_stem);
    }

    /// A method or a field outside every class makes a compact source file. But one that follows a
    /// class, and is followed by a `}`, has been shut out of that class by a brace too many.
    fn top_level_classes(&mut self, parts: Parts<'a>, file_stem: Name) {
        let is_brace = |it: &&Element| it.kind == K::Error && self.parts(it).at(K::RBrace);
        let last_brace = parts.iter().rposition(|it| is_brace(&it)).unwrap_or(0);
        let first_class = parts.iter().position(|it| is_class(it.kind)).unwrap_or(parts.0.len());
        let is_member = |(index, it): (usize, &Element)| {
            let is_whole = |it: &Element| {
                !it.has_error || it.kind == K::Method && self.parts(it).find(K::Block).is_some()
            };
            matches!(it.kind, K::Method | K::Field)
                && is_whole(it)
                && !(first_class..last_brace).contains(&index)
        };
        let start = self.pending.len();
        if let Some((_, first)) = parts.iter().enumerate().find(|&it| is_member(it)) {
            let class = self.implicit_class(parts, first, file_stem);
            self.pending.push(class.into_raw());
        } else {
            for (index, part) in parts.iter().enumerate().filter(|it| is_class(it.1.kind)) {
                let mut rest = Parts(parts.0.get(index + 1..=last_brace).unwrap_or_default());
                let shut_out = rest.eat_while(|kind| !is_class(kind));
                let class = self.class_with(part, Owner::Package, shut_out);
                self.pending.push(class.into_raw());
            }
        }
        self.hir.top_level = self.finish_list(start);
    }

    fn package(&mut self, node: &'a Element, is_first: bool) {
        let parts = self.parts(node);
        let keyword = parts.find(K::PackageKw).unwrap_or(node).range;
        self.hir.has_broken_imports |= node.has_error || !is_first;
        if !is_first {
            self.refuse(keyword, "the package declaration must come first in its file");
        }
        if self.hir.package == Name::EMPTY {
            let name = parts.find(K::QualifiedName).unwrap_or(node);
            self.hir.package = self.dotted_name(name);
            self.hir.package_annotations = self.annotations(parts);
            let place = Place::at(node.range, keyword).named(name.range, keyword.start());
            self.record(Node::Package, place);
        }
    }

    fn dotted_name(&self, node: &Element) -> Name {
        self.parts(node).all(K::Ident).fold(Name::EMPTY, |name, it| name.dot(self.name(it)))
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
        let path = self.path(name);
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
        let name = parts.bump().unwrap_or(node);
        let subject = self.path(name);
        let others = self.list(parts.nodes(), Self::path);
        let place = Place::of(node.range).named(name.range, name.range.start());
        self.record(Node::Directive(index), place);
        Directive { kind, subject, others }
    }
}

/// Whether this is a member that is no class.
fn is_stray(part: &Element) -> bool {
    matches!(part.kind, K::Method | K::Field | K::Constructor | K::Initializer)
}
