//! The facts of one class, each worked out when it is first asked for.

use std::sync::OnceLock;

use bumpalo::Bump;
use cofj_java_facts::{
    AnnotationRules, ClassId, Constant, Field, Flags, Header, Listing, Method, Name, Outline,
    Parents, Share, Ty, TypeParam,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::ClassPath;
use crate::damage::Result;
use crate::definition::{Definition, Member};
use crate::signature::{Parser, Variable};

/// A class that has been read, with the answers so far.
pub(crate) struct Loaded {
    id: ClassId,
    definition: Definition,
    /// The type parameters of the classes that it is an inner class of, and then its own.
    variables: Vec<Variable>,
    parents: Parents<'static>,
    header: OnceLock<Header<'static>>,
    classes: FxHashMap<Name, OnceLock<ClassId>>,
    fields: FxHashMap<Name, Named<(Field<'static>, Option<Constant>)>>,
    methods: FxHashMap<Name, Named<Box<[Method<'static>]>>>,
    listings: [OnceLock<Box<[Name]>>; 5],
}

/// The members of one name.
struct Named<T> {
    indices: SmallVec<[u16; 8]>,
    facts: OnceLock<T>,
}

fn by_name<T>(members: &[Member]) -> FxHashMap<Name, Named<T>> {
    let mut named = FxHashMap::with_capacity_and_hasher(members.len(), Default::default());
    for (index, member) in members.iter().enumerate() {
        let new = || Named { indices: SmallVec::new(), facts: OnceLock::new() };
        named.entry(member.name).or_insert_with(new).indices.push(index as u16);
    }
    named
}

impl Loaded {
    /// `outer` is the class that it is an inner class of.
    pub(crate) fn new(id: ClassId, definition: Definition, outer: Option<Class<'_>>) -> Loaded {
        let mut variables = outer.map_or_else(Vec::new, |outer| outer.loaded.variables.clone());
        variables.extend(definition.type_params.iter().map(|&name| (name, id)));
        let has_unknown = definition.outline.flags.contains(Flags::BROKEN);
        Loaded {
            id,
            variables,
            parents: Parents { classes: definition.parents.share(), has_unknown },
            header: OnceLock::new(),
            classes: definition.member_classes.iter().map(|&it| (it, OnceLock::new())).collect(),
            fields: by_name(&definition.fields),
            methods: by_name(&definition.methods),
            listings: Default::default(),
            definition,
        }
    }
}

/// A class on a [`ClassPath`]. Its methods answer the questions of the same names in
/// [`Door`](cofj_java_facts::Door).
#[derive(Clone, Copy)]
pub struct Class<'a> {
    pub(crate) path: &'a ClassPath,
    pub(crate) loaded: &'a Loaded,
}

impl<'a> Class<'a> {
    #[inline]
    pub fn outline(self) -> Outline {
        self.loaded.definition.outline
    }

    #[inline]
    pub fn parents(self) -> Parents<'static> {
        self.loaded.parents
    }

    #[inline]
    pub fn header(self) -> &'a Header<'static> {
        self.loaded.header.get_or_init(|| self.read_header())
    }

    pub fn member_class(self, name: Name) -> Option<ClassId> {
        Some(*self.loaded.classes.get(&name)?.get_or_init(|| self.loaded.id.member(name)))
    }

    pub fn field(self, name: Name) -> Option<&'a Field<'static>> {
        Some(&self.field_facts(name)?.0)
    }

    pub fn constant(self, field: Name) -> Option<Constant> {
        self.field_facts(field)?.1
    }

    pub fn methods(self, name: Name) -> &'a [Method<'static>] {
        let Some(named) = self.loaded.methods.get(&name) else { return &[] };
        named.facts.get_or_init(|| {
            let members = &self.loaded.definition.methods;
            named.indices.iter().map(|&it| self.read_method(&members[usize::from(it)])).collect()
        })
    }

    pub fn names(self, listing: Listing) -> &'a [Name] {
        let class = &self.loaded.definition;
        let having = |members: &[Member], flags: Option<Flags>| -> Vec<Name> {
            let members = members.iter().filter(|it| flags.is_none_or(|f| it.flags.intersects(f)));
            members.map(|member| member.name).collect()
        };
        self.loaded.listings[listing as usize].get_or_init(|| {
            let mut names = match listing {
                Listing::Methods => having(&class.methods, None),
                Listing::AbstractOrDefault => {
                    having(&class.methods, Some(Flags::ABSTRACT | Flags::DEFAULT))
                }
                Listing::Fields => having(&class.fields, None),
                Listing::EnumConstants => having(&class.fields, Some(Flags::ENUM)),
                Listing::Classes => class.member_classes.clone(),
            };
            let mut seen = FxHashSet::default();
            names.retain(|&name| name != Name::INIT && seen.insert(name));
            names.into()
        })
    }

    pub fn annotation_rules(self) -> AnnotationRules {
        let is_uncertain = self.outline().flags.contains(Flags::BROKEN);
        AnnotationRules { is_uncertain, ..self.loaded.definition.rules }
    }

    /// How many type arguments it takes, with those of enclosing classes.
    pub(crate) fn arity(self) -> usize {
        self.loaded.variables.len()
    }

    fn report(self, reason: &str) {
        self.path.report_class(self.loaded.id, reason);
    }

    /// Calls `read` with a parser of the text at `index`.
    fn parse<T>(self, index: u16, read: impl FnOnce(Parser<'_>) -> Result<T>) -> Result<T> {
        let text = self.loaded.definition.pool.text(index)?;
        read(Parser::new(&text, &Bump::new(), self.path, &self.loaded.variables))
    }

    fn read_header(self) -> Header<'static> {
        let (class, outline) = (&self.loaded.definition, self.outline());
        let (own, supertypes) = self.generic_header().unwrap_or_else(|reason| {
            self.report(reason);
            let unbounded = |&name| TypeParam { name, bound: Ty::ERROR };
            (class.type_params.iter().map(unbounded).collect(), &[Ty::ERROR])
        });
        let outer = outline.inner_of().and_then(|outer| self.path.class(outer));
        let params = [outer.map_or(&[][..], |outer| outer.header().params), &own].concat();
        let permits: Vec<_> = class.permits.iter().copied().map(Ty::raw).collect();
        Header {
            outline,
            params: params.share(),
            supertypes,
            permits: permits.share(),
            components: class.components.share(),
        }
    }

    /// Its own type parameters, and its supertypes.
    fn generic_header(self) -> Result<(Vec<TypeParam<'static>>, &'static [Ty<'static>])> {
        let class = &self.loaded.definition;
        if self.parents().has_unknown {
            return Ok((Vec::new(), &[Ty::ERROR]));
        }
        if self.is_own_ancestor() {
            return Err("its class is its own supertype");
        }
        let (params, written) = match class.signature {
            Some(signature) => self.parse(signature, |parser| {
                parser.class().map(|(params, supertypes)| (params.share(), supertypes.share()))
            })?,
            None => Default::default(),
        };
        // The signature only adds arguments, so that the header always agrees with the parents.
        let written: FxHashMap<_, _> = written.iter().map(|&ty| (ty.class(), ty)).collect();
        let with_args = |&id| written.get(&Some(id)).copied().unwrap_or(Ty::raw(id));
        Ok((params.to_vec(), class.parents.iter().map(with_args).collect::<Vec<_>>().share()))
    }

    /// Classes that were compiled at different times can form a cycle.
    fn is_own_ancestor(self) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = self.parents().classes.to_vec();
        while let Some(id) = pending.pop() {
            if seen.insert(id)
                && let Some(class) = self.path.class(id)
            {
                pending.extend(class.parents().classes);
            }
        }
        seen.contains(&self.loaded.id)
    }

    fn field_facts(self, name: Name) -> Option<&'a (Field<'static>, Option<Constant>)> {
        let named = self.loaded.fields.get(&name)?;
        Some(named.facts.get_or_init(|| {
            let member = &self.loaded.definition.fields[usize::from(named.indices[0])];
            let field = Field { owner: self.loaded.id, name, flags: member.flags, ty: Ty::ERROR };
            match self.type_and_value(member) {
                Ok((ty, value)) => (Field { ty, ..field }, value),
                Err(reason) => {
                    self.report(reason);
                    (Field { flags: field.flags | Flags::BROKEN, ..field }, None)
                }
            }
        }))
    }

    fn type_and_value(self, field: &Member) -> Result<(Ty<'static>, Option<Constant>)> {
        let pool = &self.loaded.definition.pool;
        let text = field.signature.unwrap_or(field.descriptor);
        let ty = self.parse(text, |parser| parser.field().map(|ty| ty.share()))?;
        match field.constant.filter(|_| field.flags.is_final()) {
            Some(index) => Ok((ty, pool.constant(index, pool.raw(field.descriptor)?)?)),
            None => Ok((ty, None)),
        }
    }

    fn read_method(self, member: &Member) -> Method<'static> {
        let broken = Method {
            owner: self.loaded.id,
            name: member.name,
            flags: (member.flags - Flags::VARARGS) | Flags::BROKEN,
            type_params: &[],
            params: &[],
            result: Ty::ERROR,
            throws: &[],
        };
        let read = self.parse(member.signature.unwrap_or(member.descriptor), |parser| {
            let mut signature = parser.method()?;
            if signature.throws.is_empty() {
                for &class in &member.exceptions {
                    signature.throws.push(Ty::raw(self.loaded.definition.pool.class(class)?));
                }
            }
            let params = self.written_params(member, &signature.params);
            if member.flags.contains(Flags::VARARGS) && !matches!(params, [.., Ty::Array(_)]) {
                return Err("it has a method of variable arity that takes no array");
            }
            Ok(Method {
                flags: member.flags,
                type_params: signature.type_params.share(),
                params: params.share(),
                result: signature.result.share(),
                throws: signature.throws.share(),
                ..broken
            })
        });
        read.inspect_err(|reason| self.report(reason)).unwrap_or(broken)
    }

    /// A constructor's descriptor starts with the enclosing instance, or with the name and ordinal
    /// of an enum constant. Its signature does not.
    fn written_params<'p, 't>(self, method: &Member, params: &'p [Ty<'t>]) -> &'p [Ty<'t>] {
        if method.name != Name::INIT || method.signature.is_some() {
            return params;
        }
        let outline = self.outline();
        match params {
            [_, rest @ ..] if outline.inner_of().is_some() => rest,
            [Ty::STRING, Ty::INT, rest @ ..] if outline.flags.contains(Flags::ENUM) => rest,
            _ => params,
        }
    }
}
