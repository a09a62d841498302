//! What is in scope at a place (JLS 6.3).
//!
//! An [`Env`] is a few pointers into lists that only grow at their heads. So an operand can keep
//! the one that it stands in, and be typed there later.

use cofj_java_facts::{ClassId, Name, Ty};
use cofj_java_hir::{ClassDeclId, MethodId, VarId};

use crate::Solver;

#[derive(Clone, Copy, Default)]
pub(crate) struct Env<'a> {
    /// The innermost class.
    pub(crate) class: Option<&'a ClassScope<'a>>,
    /// What has been declared inside the present member of that class, the latest first.
    locals: Option<&'a Local<'a>>,
    pub(crate) within: Within,
    /// Whether this is a static context (JLS 8.1.3).
    pub(crate) is_static: bool,
    pub(crate) method: Option<MethodId>,
    /// Whether this is a `permits` clause, the one part of a header that may name private members.
    pub(crate) is_in_permits: bool,
}

/// The part of a class that code stands in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Within {
    /// Its header, where its type parameters are in scope and its members are not.
    #[default]
    Header,
    /// Its body, outside any code.
    Body,
    /// A field's initializer, or an initializer block.
    Initializer,
    Method,
    /// A constructor, up to and with its `this(..)` or `super(..)`: an early construction context.
    Prologue,
    /// The rest of a constructor.
    Constructor,
}

#[derive(Clone, Copy)]
pub(crate) struct ClassScope<'a> {
    pub(crate) id: ClassId,
    pub(crate) decl: ClassDeclId,
    /// The type of `this`.
    pub(crate) ty: Ty<'a>,
    /// Whether it has no access to the instance, type variables and locals around it.
    pub(crate) is_static: bool,
    /// Where it is declared.
    pub(crate) outer: Env<'a>,
}

#[derive(Clone, Copy)]
struct Local<'a> {
    entry: Entry<'a>,
    earlier: Option<&'a Local<'a>>,
}

/// Something that a method declares, or that stands around a statement.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entry<'a> {
    Variable(Name, VarId),
    TypeVariable(Name, Ty<'a>),
    Class(Name, ClassId),
    /// The body of a method with this result, or of a constructor with `void`.
    Body(Ty<'a>),
    /// The body of a lambda, with the index of its list of results.
    Lambda(usize),
    /// Likewise.
    SwitchExpression(usize),
    SwitchStatement,
    Loop,
    /// With whether it labels a loop.
    Label(Name, bool),
}

impl<'a> Env<'a> {
    pub(crate) fn of(class: &'a ClassScope<'a>, within: Within, is_static: bool) -> Env<'a> {
        Env {
            class: Some(class),
            locals: None,
            within,
            is_static,
            method: None,
            is_in_permits: false,
        }
    }

    /// The entries of the present member, from the innermost out.
    #[inline]
    pub(crate) fn entries(self) -> impl Iterator<Item = &'a Entry<'a>> {
        std::iter::successors(self.locals, |local| local.earlier).map(|local| &local.entry)
    }

    /// This place, then that of its class's declaration, and so on outward. Each comes with whether
    /// a static class lies between it and here.
    #[inline]
    pub(crate) fn levels(self) -> impl Iterator<Item = (Env<'a>, bool)> {
        std::iter::successors(Some((self, false)), |&(env, is_cut_off)| {
            let class = env.class?;
            Some((class.outer, is_cut_off || env.is_static || class.is_static))
        })
    }

    /// The classes around this place, from the innermost out.
    pub(crate) fn classes(self) -> impl Iterator<Item = &'a ClassScope<'a>> {
        std::iter::successors(self.class, |class| class.outer.class)
    }

    /// The class whose members are in scope at this level.
    #[inline]
    pub(crate) fn class_with_members(self) -> Option<&'a ClassScope<'a>> {
        self.class.filter(|_| self.within != Within::Header)
    }

    /// The same place, as it is once `super(..)` has run.
    pub(crate) fn past_prologue(self) -> Env<'a> {
        Env { within: Within::Constructor, ..self }
    }

    pub(crate) fn is_in_lambda(self) -> bool {
        self.entries().any(|entry| matches!(entry, Entry::Lambda(_)))
    }
}

impl<'a> Solver<'a> {
    #[inline]
    pub(crate) fn enter(&mut self, entry: Entry<'a>) {
        self.env.locals = Some(self.types.alloc(Local { entry, earlier: self.env.locals }));
    }

    #[inline]
    pub(crate) fn in_env<T>(&mut self, env: Env<'a>, solve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.env, env);
        let result = solve(self);
        self.env = outer;
        result
    }

    /// Runs `solve`, and forgets what it has entered.
    #[inline]
    pub(crate) fn scoped<T>(&mut self, solve: impl FnOnce(&mut Self) -> T) -> T {
        let locals = self.env.locals;
        let result = solve(self);
        self.env.locals = locals;
        result
    }

    /// The scope of a class that has been entered, or that no body declares.
    pub(crate) fn class_scope(&mut self, decl: ClassDeclId) -> &'a ClassScope<'a> {
        if let Some(scope) = self.scopes.get(&decl) {
            return scope;
        }
        let class = &self.hir[decl];
        let outer = class.member_of.map(|outer| self.nested(|it| it.class_scope(outer)));
        let outer = outer.map_or_else(Env::default, |outer| Env::of(outer, Within::Body, false));
        self.enter_class(decl, class.id.unwrap_or(ClassId::OBJECT), outer)
    }

    pub(crate) fn enter_class(
        &mut self,
        decl: ClassDeclId,
        id: ClassId,
        outer: Env<'a>,
    ) -> &'a ClassScope<'a> {
        let is_static = crate::signatures::flags_of(self.hir, decl).is_static();
        let around = outer.class.filter(|_| !is_static && !outer.is_static);
        let mut args = around.map_or(Vec::new(), |it| it.ty.args().to_vec());
        for _ in &self.hir[self.hir[decl].type_params] {
            args.push(Ty::Var(id, args.len() as u16));
        }
        let ty = Ty::Class(id, self.types.list(&args));
        let scope = self.types.alloc(ClassScope { id, decl, ty, is_static, outer });
        self.scopes.insert(decl, scope);
        scope
    }

    /// The class that code stands in, which is `Object` outside any.
    pub(crate) fn this_class(&self) -> ClassId {
        self.env.class.map_or(ClassId::OBJECT, |class| class.id)
    }
}
