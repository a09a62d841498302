//! Class facts (section 6): the clauses that a declaration adds to the paper's class table.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Name, Type};

/// `C.f: T`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldFact {
    pub name: Name,
    pub ty: Type,
}

/// `C.m: T̄ → T'`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodFact {
    pub name: Name,
    /// The parameter types and then the result type, or `None` if a syntax error hides how many
    /// parameters there are.
    pub signature: Option<Arc<[Type]>>,
}

/// All that one class declares, in the order of its text. Of two members with the same name, the
/// first counts.
///
/// There is no constructor clause. Uses always see the canonical constructor, which follows from
/// the fields of the class and its superclasses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassFacts {
    pub name: Name,
    pub superclass: Type,
    fields: Box<[FieldFact]>,
    methods: Box<[MethodFact]>,
    /// Only for a class that is too large to scan.
    index: Option<Box<MemberIndex>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct MemberIndex {
    fields: FxHashMap<Name, usize>,
    methods: FxHashMap<Name, usize>,
}

impl ClassFacts {
    pub fn new(
        name: Name,
        superclass: Type,
        fields: Vec<FieldFact>,
        methods: Vec<MethodFact>,
    ) -> ClassFacts {
        const LONGEST_SCAN: usize = 16;
        let index = (fields.len().max(methods.len()) > LONGEST_SCAN).then(|| {
            // In reverse, so that the first of a name overwrites the others.
            let fields = fields.iter().enumerate().rev().map(|(i, it)| (it.name.clone(), i));
            let methods = methods.iter().enumerate().rev().map(|(i, it)| (it.name.clone(), i));
            Box::new(MemberIndex { fields: fields.collect(), methods: methods.collect() })
        });
        ClassFacts { name, superclass, fields: fields.into(), methods: methods.into(), index }
    }

    /// Every field declaration, duplicates included.
    pub fn fields(&self) -> &[FieldFact] {
        &self.fields
    }

    /// Every method declaration, duplicates included.
    pub fn methods(&self) -> &[MethodFact] {
        &self.methods
    }

    #[inline]
    pub fn field_index(&self, name: &Name) -> Option<usize> {
        match &self.index {
            Some(index) => index.fields.get(name).copied(),
            None => self.fields.iter().position(|field| field.name == *name),
        }
    }

    #[inline]
    pub fn method_index(&self, name: &Name) -> Option<usize> {
        match &self.index {
            Some(index) => index.methods.get(name).copied(),
            None => self.methods.iter().position(|method| method.name == *name),
        }
    }

    #[inline]
    pub fn field(&self, name: &Name) -> Option<&FieldFact> {
        self.field_index(name).map(|index| &self.fields[index])
    }

    #[inline]
    pub fn method(&self, name: &Name) -> Option<&MethodFact> {
        self.method_index(name).map(|index| &self.methods[index])
    }

    /// The fields that count, with their indices in [`ClassFacts::fields`].
    pub fn distinct_fields(&self) -> impl DoubleEndedIterator<Item = (usize, &FieldFact)> {
        self.fields.iter().enumerate().filter(|(i, it)| self.field_index(&it.name) == Some(*i))
    }

    /// The methods that count, with their indices in [`ClassFacts::methods`].
    pub fn distinct_methods(&self) -> impl Iterator<Item = (usize, &MethodFact)> {
        self.methods.iter().enumerate().filter(|(i, it)| self.method_index(&it.name) == Some(*i))
    }
}

/// The facts of some part of a program.
pub trait Facts {
    fn class(&self, name: &Name) -> Option<&ClassFacts>;

    /// Every class, in an order that depends on nothing but the program.
    fn classes(&self) -> Vec<&ClassFacts>;
}

/// The facts of at most one class.
impl Facts for Option<&ClassFacts> {
    fn class(&self, name: &Name) -> Option<&ClassFacts> {
        self.filter(|class| class.name == *name)
    }

    fn classes(&self) -> Vec<&ClassFacts> {
        Vec::from_iter(*self)
    }
}

impl Facts for Vec<ClassFacts> {
    fn class(&self, name: &Name) -> Option<&ClassFacts> {
        self.iter().find(|class| class.name == *name)
    }

    fn classes(&self) -> Vec<&ClassFacts> {
        self.iter().collect()
    }
}
