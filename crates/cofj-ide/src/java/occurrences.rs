//! Which declaration each name in a Java class stands for. Names in code that is outside the core
//! are not found.

use cofj_calculus::java::Via;
use cofj_calculus::{ClassFacts, Hierarchy, Name, Type};
use cofj_check::{Site, expression_types, program_table};
use cofj_hir::java::{ImportKind, JavaExpr};
use cofj_hir::{Expr, Piece, TextRange, TextSize, items, source_map};
use rustc_hash::FxHashSet;

use crate::Analysis;
use crate::occurrences::{Occurrence, Symbol, parameters};

struct Collector<'db> {
    analysis: Analysis<'db>,
    hierarchy: Hierarchy<'db>,
    piece: Piece<'db>,
    class: &'db ClassFacts,
    found: Vec<Occurrence<'db>>,
}

impl<'db> Collector<'db> {
    fn add(&mut self, range: TextRange, symbol: Symbol<'db>, is_declaration: bool) {
        self.found.push(Occurrence { range, symbol, is_declaration });
    }

    /// Of a qualified name, only the last part is the class's.
    fn mention(&mut self, range: TextRange, ty: &Type) {
        let Ok(name) = self.hierarchy.java().resolve_in_header(self.class, ty) else { return };
        let text = &self.piece.source(self.analysis.db).0.text()[range];
        let last = text
            .rsplit(|c: char| matches!(c, '.' | '/') || c.is_whitespace())
            .next()
            .unwrap_or(text);
        self.add(
            TextRange::new(range.end() - TextSize::of(last), range.end()),
            Symbol::Class(name),
            false,
        );
    }

    fn header(&mut self) {
        let (db, class) = (self.analysis.db, self.class);
        let map = source_map(db, self.piece);
        self.add(map.class.name, Symbol::Class(class.name.clone()), true);
        let imports =
            items(db, self.piece).class.iter().flat_map(|it| &it.imports).flat_map(|it| &it.list);
        for (import, &at) in
            imports.zip(&map.java.imports).filter(|it| it.0.kind == ImportKind::Single)
        {
            self.mention(at, &Type::Class(import.name.clone()));
        }
        let supertypes = class.java.iter().flat_map(|java| &java.supertypes);
        supertypes.zip(&map.java.supertypes).for_each(|(it, &at)| self.mention(at, &it.ty));
        for (field, at) in class.fields().iter().zip(&map.class.fields) {
            self.mention(at.ty, &field.ty);
            self.add(
                at.name,
                Symbol::Field { owner: class.name.clone(), name: field.name.clone() },
                true,
            );
        }
    }

    fn method(&mut self, site: Site<'db>) -> Option<()> {
        let Analysis { db, program } = self.analysis;
        let (method, source) = (site.method(db)?, site.method_source(db)?);
        let (def, this) = (method.def(db), self.class.name.clone());
        match method.name(db).clone() {
            name if name == Name::INIT => {
                self.add(source.head.name, Symbol::Class(this.clone()), false)
            }
            name => self.add(source.head.name, Symbol::Method { owner: this.clone(), name }, true),
        }
        def.signature
            .iter()
            .enumerate()
            .for_each(|(index, ty)| self.mention(source.signature_type(index), ty));
        self.found.extend(parameters(site, def, source));
        let types = expression_types(db, program, site);
        for (id, expr) in def.body.exprs.iter() {
            let at = source.exprs[id];
            let symbol = match expr {
                Expr::Var(name) if *name != Name::THIS => {
                    Some(Symbol::Parameter { site, name: name.clone() })
                }
                Expr::Field { receiver, name } => {
                    types.get(*receiver).and_then(|it| self.field(it, name))
                }
                Expr::Java(JavaExpr::Name(name, _) | JavaExpr::Assign(name, _)) => {
                    self.field(&this, name)
                }
                Expr::Call { receiver, name, .. } => {
                    let is_super = def.body.exprs[*receiver] == Expr::Java(JavaExpr::Super);
                    let via = if is_super { Via::Super } else { Via::Object };
                    types.get(*receiver).and_then(|it| self.call(it, name, via))
                }
                Expr::Java(JavaExpr::Call(callee, _)) => self.call(&this, &callee.0, Via::Object),
                Expr::Java(JavaExpr::Lambda(params, _)) => {
                    self.lambda(site, at.range, params);
                    None
                }
                Expr::New { class, .. } | Expr::Cast { class, .. } => {
                    self.mention(at.name, class);
                    None
                }
                _ => None,
            };
            symbol.into_iter().for_each(|symbol| self.add(at.name, symbol, false));
        }
        Some(())
    }

    fn lambda(&mut self, site: Site<'db>, range: TextRange, params: &[(Name, Option<Type>)]) {
        let all = &source_map(self.analysis.db, self.piece).java.lambda_params;
        let first = all.partition_point(|it| it.name.start() < range.start());
        for ((name, ty), at) in params.iter().zip(&all[first..]) {
            ty.iter().for_each(|ty| self.mention(at.ty, ty));
            self.add(at.name, Symbol::Parameter { site, name: name.clone() }, true);
        }
    }

    fn field(&mut self, receiver: &Name, name: &Name) -> Option<Symbol<'db>> {
        let classes = self.hierarchy.java();
        let owner = classes.find_field(classes.class(receiver).ok()??, name).ok()?.class;
        Some(Symbol::Field { owner: owner.name.clone(), name: name.clone() })
    }

    fn call(&self, receiver: &Name, name: &Name, via: Via) -> Option<Symbol<'db>> {
        let owner = self.analysis.java_method(self.class, receiver, name, via)?.class;
        Some(Symbol::Method { owner: owner.name.clone(), name: name.clone() })
    }
}

impl<'db> Analysis<'db> {
    pub(crate) fn java_occurrences(
        self,
        piece: Piece<'db>,
        class: &'db ClassFacts,
    ) -> Vec<Occurrence<'db>> {
        let mut collector = Collector {
            analysis: self,
            hierarchy: self.hierarchy(),
            piece,
            class,
            found: Vec::new(),
        };
        collector.header();
        Site::all(self.db, piece).for_each(|site| _ = collector.method(site));
        collector.found.sort_by_key(|it| it.range.start());
        collector.found.dedup_by_key(|it| it.range);
        collector.found
    }

    /// The classes whose methods of this name override each other, or meet in a common subtype.
    pub(crate) fn java_family(self, owner: &Name, name: &Name) -> FxHashSet<Name> {
        let mut hierarchy = self.hierarchy();
        let classes =
            program_table(self.db, self.program).iter().filter(|it| it.facts.java.is_some());
        let lineages = classes.map(|class| hierarchy.java().lineage(&class.facts));
        let declares = |class: &&ClassFacts| class.method(name).is_some();
        let mut groups: Vec<Vec<_>> =
            lineages.map(|it| it.into_iter().filter(declares).collect()).collect();
        let mut family = FxHashSet::from_iter([owner.clone()]);
        loop {
            let is_related =
                |group: &mut Vec<&ClassFacts>| group.iter().any(|it| family.contains(&it.name));
            let related: Vec<_> = groups.extract_if(.., is_related).flatten().collect();
            if related.is_empty() {
                return family;
            }
            family.extend(related.into_iter().map(|it| it.name.clone()));
        }
    }
}
