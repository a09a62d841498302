//! Signatures (JVMS 4.7.9.1) as types. A descriptor is read as a signature without generics.

use bumpalo::Bump;
use cofj_java_facts::{Bound, ClassId, Name, Prim, Ty, TypeParam};
use smallvec::SmallVec;

use crate::ClassPath;
use crate::damage::Result;

const MALFORMED: &str = "it has a malformed signature";
/// An array alone may have 255 dimensions.
const MAX_DEPTH: usize = 300;
const MAX_PARAMS: usize = 1000;

/// A type parameter of a class, and that class.
pub(crate) type Variable = (Name, ClassId);
type Types<'t> = SmallVec<[Ty<'t>; 4]>;

/// The names of the type parameters that a signature starts with. A bound may name a later one, so
/// they are needed before any type is read.
pub(crate) fn param_names(signature: &str) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    let Some(mut rest) = signature.strip_prefix('<') else { return Ok(names) };
    while !rest.starts_with('>') {
        if names.len() == MAX_PARAMS {
            return Err("it has too many type parameters");
        }
        let (name, bounds) = rest.split_at(rest.find(':').ok_or(MALFORMED)?);
        names.push(Name::new(name));
        rest = bounds;
        while rest.starts_with(':') {
            rest = skip_type(rest.trim_start_matches([':', '['])).ok_or(MALFORMED)?;
        }
    }
    Ok(names)
}

fn skip_type(text: &str) -> Option<&str> {
    if !text.starts_with(['L', 'T']) {
        return text.get(1..);
    }
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        byte == b';' && depth == 0
    })?;
    text.get(end + 1..)
}

pub(crate) struct MethodSignature<'t> {
    pub(crate) type_params: Vec<TypeParam<'t>>,
    pub(crate) params: Types<'t>,
    pub(crate) result: Ty<'t>,
    pub(crate) throws: Types<'t>,
}

/// Reads one signature.
pub(crate) struct Parser<'t> {
    rest: &'t str,
    arena: &'t Bump,
    path: &'t ClassPath,
    /// Those of the class, at their indices.
    variables: &'t [Variable],
    method_variables: Vec<Name>,
}

impl<'t> Parser<'t> {
    pub(crate) fn new(
        text: &'t str,
        arena: &'t Bump,
        path: &'t ClassPath,
        variables: &'t [Variable],
    ) -> Parser<'t> {
        Parser { rest: text, arena, path, variables, method_variables: Vec::new() }
    }

    /// A class's own type parameters, which are the last of the variables, and its supertypes.
    pub(crate) fn class(mut self) -> Result<(Vec<TypeParam<'t>>, Types<'t>)> {
        let params = self.type_params()?;
        let outer = self.variables.len().saturating_sub(params.len());
        refuse_cycles(&params, |ty| match ty {
            Ty::Var(_, index) => usize::from(index).checked_sub(outer),
            _ => None,
        })?;
        let mut supertypes = Types::new();
        while !self.rest.is_empty() {
            supertypes.push(self.reference(0)?);
        }
        Ok((params, supertypes))
    }

    pub(crate) fn field(mut self) -> Result<Ty<'t>> {
        let ty = self.ty(0)?;
        self.end(ty)
    }

    pub(crate) fn method(mut self) -> Result<MethodSignature<'t>> {
        self.method_variables = param_names(self.rest)?;
        let type_params = self.type_params()?;
        refuse_cycles(&type_params, |ty| match ty {
            Ty::MethodVar(index) => Some(index.into()),
            _ => None,
        })?;
        let (mut params, mut throws) = (Types::new(), Types::new());
        self.expect('(')?;
        while !self.eat(')') {
            params.push(self.ty(0)?);
        }
        let result = if self.eat('V') { Ty::Void } else { self.ty(0)? };
        while self.eat('^') {
            throws.push(self.reference(0)?);
        }
        self.end(MethodSignature { type_params, params, result, throws })
    }

    fn eat(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: char) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(MALFORMED) }
    }

    fn end<T>(&self, result: T) -> Result<T> {
        if self.rest.is_empty() { Ok(result) } else { Err(MALFORMED) }
    }

    fn identifier(&mut self) -> Result<&'t str> {
        let end = self.rest.bytes().position(|it| matches!(it, b';' | b'<' | b'>' | b'.' | b':'));
        let (name, rest) = self.rest.split_at(end.filter(|&end| end > 0).ok_or(MALFORMED)?);
        self.rest = rest;
        Ok(name)
    }

    fn type_params(&mut self) -> Result<Vec<TypeParam<'t>>> {
        let mut params = Vec::new();
        if !self.eat('<') {
            return Ok(params);
        }
        while !self.eat('>') {
            let name = Name::new(self.identifier()?);
            self.expect(':')?;
            // The class is left out where all bounds are interfaces.
            self.eat(':');
            let mut bounds = Types::from_elem(self.reference(0)?, 1);
            while self.eat(':') {
                bounds.push(self.class_type(0)?);
            }
            let bound = match bounds[..] {
                [bound] => bound,
                _ => Ty::Intersection(self.arena.alloc_slice_copy(&bounds)),
            };
            params.push(TypeParam { name, bound });
        }
        Ok(params)
    }

    fn ty(&mut self, depth: usize) -> Result<Ty<'t>> {
        match b"ZBSCIJFD".iter().position(|letter| self.rest.as_bytes().first() == Some(letter)) {
            Some(index) => {
                self.rest = &self.rest[1..];
                Ok(Ty::Prim(Prim::ALL[index]))
            }
            None => self.reference(depth),
        }
    }

    fn reference(&mut self, depth: usize) -> Result<Ty<'t>> {
        if depth > MAX_DEPTH {
            Err("it has a type that is nested too deeply")
        } else if self.eat('[') {
            Ok(Ty::Array(self.arena.alloc(self.ty(depth + 1)?)))
        } else if self.eat('T') {
            let name = Name::new(self.identifier()?);
            self.expect(';')?;
            Ok(self.variable(name))
        } else {
            self.class_type(depth)
        }
    }

    /// Compilers of other languages name variables that are not in scope, and javac lets them. Such
    /// a variable is taken for `Object`.
    fn variable(&self, name: Name) -> Ty<'t> {
        if let Some(index) = self.method_variables.iter().position(|&it| it == name) {
            return Ty::MethodVar(index as u16);
        }
        let index = self.variables.iter().rposition(|&(it, _)| it == name);
        index.map_or(Ty::OBJECT, |index| Ty::Var(self.variables[index].1, index as u16))
    }

    fn class_type(&mut self, depth: usize) -> Result<Ty<'t>> {
        self.expect('L')?;
        let mut name = std::borrow::Cow::from(self.identifier()?);
        let mut args = Types::new();
        loop {
            if self.eat('<') {
                while !self.eat('>') {
                    args.push(self.argument(depth + 1)?);
                }
            }
            if !self.eat('.') {
                break;
            }
            name.to_mut().extend(["$", self.identifier()?]);
        }
        self.expect(';')?;
        let id = ClassId::from_internal_name(&name);
        // The count differs if the type is partly raw, or was compiled against another version.
        if args.is_empty() || self.path.class(id).is_some_and(|it| it.arity() != args.len()) {
            return Ok(Ty::raw(id));
        }
        Ok(Ty::Class(id, self.arena.alloc_slice_copy(&args)))
    }

    fn argument(&mut self, depth: usize) -> Result<Ty<'t>> {
        let bound = if self.eat('*') {
            return Ok(Ty::ANY);
        } else if self.eat('+') {
            Bound::Extends
        } else if self.eat('-') {
            Bound::Super
        } else {
            // Scala writes primitive types here.
            return self.ty(depth).map(|ty| match ty {
                Ty::Prim(_) => Ty::OBJECT,
                ty => ty,
            });
        };
        Ok(Ty::Wildcard(bound, self.arena.alloc(self.reference(depth)?)))
    }
}

/// `index_of` says which of the parameters a type is.
fn refuse_cycles(
    params: &[TypeParam<'_>],
    index_of: impl Fn(Ty<'_>) -> Option<usize>,
) -> Result<()> {
    let next = |&index: &usize| index_of(*params.get(index)?.bound.conjuncts().first()?);
    let is_endless = |start| std::iter::successors(Some(start), next).nth(params.len()).is_some();
    match (0..params.len()).any(is_endless) {
        true => Err("it has a type parameter that is its own bound"),
        false => Ok(()),
    }
}
