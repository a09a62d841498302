//! Turns a piece's syntax tree into declarations and, apart from them, their ranges.

mod body;
mod constructor;
mod doubts;

use std::sync::Arc;

use cofj_base::{Db, Source};
use cofj_calculus::{ClassFacts, Constructor, FieldFact, MethodFact, Name, Type};
use cofj_syntax::{SyntaxKind, TextRange, Token, ast};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::doubts::{Gaps, meant_classes, meant_members};
use crate::{
    ClassSource, Defect, DefectKind, MethodDef, MethodKind, MethodSource, Piece, SourceMap,
    TypedName,
};

/// [`Items`](crate::Items) before salsa has given the methods their identities.
pub(crate) struct LoweredPiece {
    pub(crate) class: Option<LoweredClass>,
    pub(crate) main: Option<MethodDef>,
    pub(crate) is_refused: bool,
}

pub(crate) struct LoweredClass {
    pub(crate) facts: ClassFacts,
    pub(crate) constructor: Option<Constructor>,
    pub(crate) other_mentions: Vec<Type>,
    pub(crate) methods: Vec<MethodDef>,
}

pub(crate) fn piece<'db>(db: &'db dyn Db, piece: Piece<'db>) -> (LoweredPiece, SourceMap) {
    let (source, is_last) = piece.source(db);
    let parse = cofj_syntax::parse_piece(source.text(), *is_last);
    let mut map = SourceMap { errors: parse.errors().to_vec(), ..SourceMap::default() };
    let has_errors = !map.errors.is_empty();
    let mut gaps = Gaps::default();
    if has_errors {
        (gaps, map.meant_classes) = (Gaps::new(parse.file()), meant_classes(source.text()));
    }
    let mut lowering = Lowering { has_errors, gaps, type_params: Vec::new(), defects: Vec::new() };
    let class = parse.file().classes().next().and_then(|it| lowering.class(it, &mut map.class));
    let main = parse.file().main().map(|main| {
        map.main.range = main.syntax().range();
        let body = lowering.body(main.expr(), &mut map.main);
        MethodDef { kind: MethodKind::Main, params: Box::new([]), signature: Arc::default(), body }
    });
    map.defects = lowering.defects;
    (LoweredPiece { class, main, is_refused: matches!(source, Source::Refused(_)) }, map)
}

struct Lowering<'t> {
    has_errors: bool,
    gaps: Gaps,
    /// Type parameters were refused where they are declared, and are no second fault where used.
    type_params: Vec<&'t str>,
    defects: Vec<Defect>,
}

impl<'t> Lowering<'t> {
    fn class(&mut self, class: ast::Class<'t>, source: &mut ClassSource) -> Option<LoweredClass> {
        let token = class.name()?;
        let name = Name::new(token.text);
        if name == Name::OBJECT {
            self.defects.push(Defect {
                kind: DefectKind::Object,
                name,
                range: token.range,
                first: None,
            });
            return None;
        }
        (source.range, source.name) = (class.syntax().range(), token.range);
        if self.has_errors {
            self.type_params.extend(class.type_params());
            source.meant_members = meant_members(class);
        }
        let superclass = match class.extends().map(|extends| extends.ty()) {
            _ if self.has_errors && class.has_broken_header() && class.extends().is_none() => {
                Type::Error
            }
            None => Type::OBJECT,
            Some(ty) => {
                source.superclass = ty.map(|ty| ty.syntax().range());
                self.ty(ty)
            }
        };

        // These lists are kept, and those of the right size need not be copied for that.
        let members: SmallVec<[_; 16]> = class.members().collect();
        let count =
            |is_of_kind: fn(&&ast::Member<'t>) -> bool| members.iter().filter(is_of_kind).count();
        let mut fields = Vec::with_capacity(count(|it| matches!(it, ast::Member::Field(_))));
        let mut facts = Vec::with_capacity(count(|it| matches!(it, ast::Member::Method(_))));
        let mut methods = Vec::with_capacity(facts.capacity());
        let mut constructors = SmallVec::<[_; 1]>::new();
        for &member in &members {
            match member {
                ast::Member::Field(field) => {
                    for (name, ty, at) in
                        field.names().filter_map(|it| self.typed_name(field.ty(), Some(it)))
                    {
                        fields.push(FieldFact { name, ty });
                        source.fields.push(at);
                    }
                }
                ast::Member::Method(method) => {
                    let Some((fact, def, at)) = self.method(method) else { continue };
                    facts.push(fact);
                    methods.push(def);
                    source.methods.push(at);
                }
                ast::Member::Constructor(constructor) => constructors.push(constructor),
            }
        }
        let field_names = fields.iter().zip(&source.fields).map(|(it, at)| (&it.name, at.name));
        let has_duplicate_field = duplicates(&mut self.defects, DefectKind::Field, field_names);
        let method_names =
            facts.iter().zip(&source.methods).map(|(it, at)| (&it.name, at.head.name));
        duplicates(&mut self.defects, DefectKind::Method, method_names);
        let (constructor, other_mentions) =
            self.constructors(token.text, &constructors, has_duplicate_field, source);
        self.type_params.clear();
        Some(LoweredClass {
            facts: ClassFacts::new(name, superclass, fields, facts),
            constructor,
            other_mentions,
            methods,
        })
    }

    fn method(&mut self, method: ast::Method<'t>) -> Option<(MethodFact, MethodDef, MethodSource)> {
        let param_list = method.param_list()?;
        let outer_type_params = self.type_params.len();
        if self.has_errors {
            self.type_params.extend(method.type_params());
        }
        let (name, result, head) = self.typed_name(method.result(), method.name())?;
        let mut source =
            MethodSource { range: method.syntax().range(), head, ..MethodSource::default() };
        let params = self.params(param_list, &mut source.params);
        let signature: Arc<[_]> = params.iter().map(|(_, ty)| ty.clone()).chain([result]).collect();
        let params = params.iter().map(|(name, _)| name.clone()).collect();
        let body = self.body(method.returned(), &mut source);
        self.type_params.truncate(outer_type_params);

        let is_whole = !self.has_errors || param_list.is_whole();
        let kind = if is_whole { MethodKind::Whole } else { MethodKind::Partial };
        let fact = MethodFact { name, signature: is_whole.then(|| signature.clone()) };
        Some((fact, MethodDef { kind, params, signature, body }, source))
    }

    fn params(
        &mut self,
        list: ast::ParamList<'t>,
        source: &mut Vec<TypedName>,
    ) -> Vec<(Name, Type)> {
        let written: SmallVec<[_; 16]> = list.params().collect();
        let mut params = Vec::with_capacity(written.len());
        source.reserve(written.len());
        for (name, ty, at) in written.iter().filter_map(|it| self.typed_name(it.ty(), it.name())) {
            params.push((name, ty));
            source.push(at);
        }
        let names = params.iter().zip(&*source).map(|((name, _), at)| (name, at.name));
        duplicates(&mut self.defects, DefectKind::Parameter, names);
        params
    }

    fn typed_name(
        &self,
        ty: Option<ast::TypeRef<'t>>,
        name: Option<Token<'t>>,
    ) -> Option<(Name, Type, TypedName)> {
        let name = name?;
        let at =
            TypedName { ty: ty.map_or(name.range, |ty| ty.syntax().range()), name: name.range };
        Some((Name::new(name.text), self.ty(ty), at))
    }

    fn ty(&self, ty: Option<ast::TypeRef<'t>>) -> Type {
        match ty.and_then(ast::TypeRef::name) {
            Some(token) if token.kind == SyntaxKind::IntKw => Type::INT,
            Some(token) if !self.type_params.contains(&token.text) => Type::class(token.text),
            _ => Type::Error,
        }
    }
}

/// Records a defect for each name after its first declaration, and says whether there was one.
fn duplicates<'n>(
    defects: &mut Vec<Defect>,
    kind: DefectKind,
    names: impl ExactSizeIterator<Item = (&'n Name, TextRange)> + Clone,
) -> bool {
    const LONGEST_SCAN: usize = 16;
    let is_distinct = || {
        let mut numbered = names.clone().enumerate();
        numbered.all(|(index, (name, _))| names.clone().take(index).all(|it| it.0 != name))
    };
    if names.len() <= LONGEST_SCAN && is_distinct() {
        return false;
    }
    let before = defects.len();
    let mut seen = FxHashMap::with_capacity_and_hasher(names.len(), Default::default());
    for (name, range) in names {
        let first = *seen.entry(name).or_insert(range);
        if first != range {
            defects.push(Defect { kind, name: name.clone(), range, first: Some(first) });
        }
    }
    defects.len() > before
}
