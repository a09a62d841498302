//! Which declaration each name in the text stands for: definition and references.

use cofj_base::{File, Span, TextRange, TextSize};
use cofj_calculus::hierarchy::Goal;
use cofj_calculus::{Hierarchy, Name, Type};
use cofj_check::{Site, expression_types};
use cofj_hir::{Class, Expr, Piece, items, pieces, source_map};
use cofj_syntax::{SyntaxKind, tokenize};

use super::Analysis;

/// A declaration. A member is named by the class that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Symbol<'db> {
    Class(Name),
    Field { owner: Name, name: Name },
    Method { owner: Name, name: Name },
    Parameter { site: Site<'db>, name: Name },
}

impl Symbol<'_> {
    pub(super) fn name(&self) -> &Name {
        match self {
            Symbol::Class(name)
            | Symbol::Field { name, .. }
            | Symbol::Method { name, .. }
            | Symbol::Parameter { name, .. } => name,
        }
    }
}

pub(super) struct Occurrence<'db> {
    /// Relative to the piece.
    pub(super) range: TextRange,
    pub(super) symbol: Symbol<'db>,
    pub(super) is_declaration: bool,
}

struct Collector<'db> {
    analysis: Analysis<'db>,
    hierarchy: Hierarchy<'db>,
    found: Vec<Occurrence<'db>>,
}

impl<'db> Collector<'db> {
    fn add(&mut self, range: TextRange, symbol: Symbol<'db>, is_declaration: bool) {
        self.found.push(Occurrence { range, symbol, is_declaration });
    }

    fn mention(&mut self, range: TextRange, ty: &Type) {
        if let Type::Class(name) = ty {
            self.add(range, Symbol::Class(name.clone()), false);
        }
    }

    fn header(&mut self, piece: Piece<'db>, class: &Class<'db>) {
        let (facts, source) = (&class.facts, &source_map(self.analysis.db, piece).class);
        let field = |name: &Name| Symbol::Field { owner: facts.name.clone(), name: name.clone() };
        self.add(source.name, Symbol::Class(facts.name.clone()), true);
        source.superclass.into_iter().for_each(|range| self.mention(range, &facts.superclass));
        for (it, at) in facts.fields().iter().zip(&source.fields) {
            self.mention(at.ty, &it.ty);
            self.add(at.name, field(&it.name), true);
        }
        class
            .constructor_mentions()
            .zip(&source.constructor_mentions)
            .for_each(|(ty, &at)| self.mention(at, ty));

        // A canonical constructor repeats the names of its class and its fields, so those belong
        // to the class and the fields.
        let Some(constructor) = &source.constructor else { return };
        let text = &piece.source(self.analysis.db).0.text()[constructor.range];
        for (_, range) in tokenize(text).filter(|(kind, _)| *kind == SyntaxKind::Ident) {
            let (name, range) = (Name::new(&text[range]), range + constructor.range.start());
            if range == constructor.name && name == facts.name {
                self.add(range, Symbol::Class(name), false);
            } else if facts.field(&name).is_some() && !source.constructor_mentions.contains(&range)
            {
                self.add(range, field(&name), false);
            }
        }
    }

    fn method(&mut self, site: Site<'db>) -> Option<()> {
        let Analysis { db, program } = self.analysis;
        let (method, source) = (site.method(db)?, site.method_source(db)?);
        let def = method.def(db);
        if let Some(class) = site.class(db) {
            let symbol =
                Symbol::Method { owner: class.facts.name.clone(), name: method.name(db).clone() };
            self.add(source.head.name, symbol, true);
        }
        def.signature
            .iter()
            .enumerate()
            .for_each(|(index, ty)| self.mention(source.signature_type(index), ty));
        for (name, at) in def.params.iter().zip(&source.params) {
            self.add(at.name, Symbol::Parameter { site, name: name.clone() }, true);
        }
        let types = expression_types(db, program, site);
        for (id, expr) in def.body.exprs.iter() {
            let mut owner = |receiver, goal| {
                Some(self.hierarchy.search(types.get(receiver)?, &goal).ok()?.name.clone())
            };
            let symbol = match expr {
                Expr::Var(name) => def
                    .params
                    .contains(name)
                    .then(|| Symbol::Parameter { site, name: name.clone() }),
                Expr::Field { receiver, name } => owner(*receiver, Goal::Field(name.clone()))
                    .map(|owner| Symbol::Field { owner, name: name.clone() }),
                Expr::Call { receiver, name, .. } => owner(*receiver, Goal::Method(name.clone()))
                    .map(|owner| Symbol::Method { owner, name: name.clone() }),
                _ => expr.class().cloned().map(Symbol::Class),
            };
            symbol.into_iter().for_each(|symbol| self.add(source.exprs[id].name, symbol, false));
        }
        Some(())
    }
}

impl<'db> Analysis<'db> {
    pub(super) fn occurrences(self, piece: Piece<'db>) -> Vec<Occurrence<'db>> {
        let mut collector =
            Collector { analysis: self, hierarchy: self.hierarchy(), found: Vec::new() };
        items(self.db, piece).class.iter().for_each(|class| collector.header(piece, class));
        Site::all(self.db, piece).for_each(|site| _ = collector.method(site));
        collector.found.sort_by_key(|it| it.range.start());
        collector.found
    }

    /// The name at or just before the offset.
    pub(super) fn symbol_at(self, file: File, offset: TextSize) -> Option<(Span, Symbol<'db>)> {
        let cursor = self.cursor(file, offset);
        let found = self
            .occurrences(cursor.piece)
            .into_iter()
            .find(|it| it.range.contains_inclusive(cursor.offset))?;
        Some((cursor.piece.span(self.db, found.range), found.symbol))
    }

    pub(super) fn declared_at(self, symbol: &Symbol<'db>) -> Option<Span> {
        let piece = match symbol {
            Symbol::Class(owner) | Symbol::Field { owner, .. } | Symbol::Method { owner, .. } => {
                self.declaration(owner)?.0
            }
            Symbol::Parameter { site, .. } => site.piece,
        };
        let found = self
            .occurrences(piece)
            .into_iter()
            .find(|it| it.is_declaration && it.symbol == *symbol)?;
        Some(piece.span(self.db, found.range))
    }

    /// Where the name at the offset is declared. A built-in class is declared nowhere.
    pub(crate) fn definition(self, file: File, offset: TextSize) -> Option<Span> {
        self.declared_at(&self.symbol_at(file, offset)?.1)
    }

    /// A method and those that override it are one thing, which is named after the topmost.
    pub(super) fn topmost(self, symbol: Symbol<'db>) -> Symbol<'db> {
        let Symbol::Method { owner, name } = symbol else { return symbol };
        let declaring =
            self.ancestors(&owner).into_iter().rfind(|class| class.method(&name).is_some());
        Symbol::Method { owner: declaring.map_or(owner, |class| class.name.clone()), name }
    }

    /// Every occurrence of the name at the offset, by path and position.
    pub(crate) fn references(
        self,
        file: File,
        offset: TextSize,
        with_declarations: bool,
    ) -> Vec<Span> {
        let Some((_, symbol)) = self.symbol_at(file, offset) else { return Vec::new() };
        let symbol = self.topmost(symbol);
        let name = symbol.name();
        let may_mention =
            |text: &str| text.contains(name.as_str()) || *name == Name::INT && text.contains("int");
        let files = if matches!(symbol, Symbol::Parameter { .. }) {
            vec![file]
        } else {
            self.program.files(self.db)
        };
        let pieces = files.into_iter().flat_map(|file| pieces(self.db, file));
        let mut spans = Vec::new();
        for &piece in pieces.filter(|piece| may_mention(piece.source(self.db).0.text())) {
            let named = self.occurrences(piece).into_iter().filter(|it| it.symbol.name() == name);
            let same = named.filter(|it| {
                (with_declarations || !it.is_declaration)
                    && self.topmost(it.symbol.clone()) == symbol
            });
            spans.extend(same.map(|it| piece.span(self.db, it.range)));
        }
        spans
    }
}
