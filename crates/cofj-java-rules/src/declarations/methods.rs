//! The head of a method or constructor: its name, its receiver and the number of its parameters
//! (JLS 7.3, 8.4, 8.4.1, 8.8, 8.8.7, 8.9.2, 8.9.3).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Method, Name, Prim, Ty};
use cofj_java_hir::{At, ClassKind, Expr, ExprId, List, Member, MethodId, MethodKind, Stmt, Var};

use crate::scope::ClassScope;
use crate::solver::Meaning;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    /// The name under which the door has a method.
    fn member_name(&self, method: MethodId) -> Name {
        let decl = &self.hir[method];
        if decl.kind == MethodKind::Method { decl.name } else { Name::INIT }
    }

    /// The declarations of a class's methods of one name, in the door's order.
    fn declarations_named(
        &self,
        class: &ClassScope<'a>,
        name: Name,
    ) -> impl Iterator<Item = MethodId> {
        self.hir[class.decl].members.iter().filter_map(move |member| match *member {
            Member::Method(it) if self.member_name(it) == name => Some(it),
            _ => None,
        })
    }

    /// The class's methods that have the name of this one, and its index among them.
    pub(super) fn namesakes(
        &mut self,
        class: &ClassScope<'a>,
        method: MethodId,
    ) -> Option<(&'a [Method<'a>], usize)> {
        let name = self.member_name(method);
        let all = self.types.declared_methods(class.id, name);
        let index = match all.len() {
            1 => 0,
            _ => self.declarations_named(class, name).position(|it| it == method)?,
        };
        (!all.get(index)?.flags.contains(Flags::BROKEN)).then_some((all, index))
    }

    /// It needs the types of the signature to be resolved, and its type parameters in scope.
    pub(super) fn check_method_head(&mut self, class: &'a ClassScope<'a>, id: MethodId) {
        let (decl, owner) = (&self.hir[id], &self.hir[class.decl]);
        let is_method = decl.kind == MethodKind::Method;
        if !is_method && decl.name != owner.name {
            return self.misnamed_constructor(class, id);
        }
        let has_right_modifiers = self.check_method_modifiers(owner.kind, id);
        let Some((namesakes, index)) = self.namesakes(class, id) else { return };
        let method = &namesakes[index];
        self.check_receiver(class, id);
        let hidden = match owner.kind {
            _ if is_method => usize::from(!method.flags.is_static()),
            ClassKind::Enum => 3,
            _ => 1 + usize::from(self.types.header(class.id).outline.inner_of().is_some()),
        };
        self.check_parameter_count(decl.params, hidden, id.into());
        if !self.check_distinct_method(id, method, &namesakes[..index]) || !has_right_modifiers {
            return;
        }
        match owner.kind {
            ClassKind::Record if !is_method => {
                self.check_record_constructor(class, id, method, self.explicit_call(id))
            }
            ClassKind::Enum if !self.check_enum_method(id, method) => {}
            ClassKind::Record if !self.check_accessor(class, id, method) => {}
            // The elements of an annotation interface have rules of their own.
            ClassKind::Annotation => {}
            _ if is_method => self.check_overriding(class, id, namesakes, index),
            _ => {}
        }
    }

    fn misnamed_constructor(&mut self, class: &ClassScope<'a>, id: MethodId) {
        let (decl, owner) = (&self.hir[id], self.hir[class.decl].name);
        if decl.modifiers.flags.contains(Flags::BROKEN) {
            return;
        }
        let message =
            format!("`{}` has no result type, and is not the name of its class", decl.name);
        let help = match owner {
            Name::EMPTY => "write its result type or `void`, since an anonymous class has no \
                            constructor"
                .to_owned(),
            _ => format!(
                "write its result type or `void`, or name it `{owner}` if it is a constructor"
            ),
        };
        self.report(|_| Fault::new(Code::InvalidConstructor, id, message).help(help));
    }

    /// The `this(..)` or `super(..)` of a constructor.
    fn explicit_call(&self, constructor: MethodId) -> Option<ExprId> {
        let Stmt::Block(statements) = self.hir[self.hir[constructor].block?] else { return None };
        self.hir[statements].iter().find_map(|&stmt| match self.hir[stmt] {
            Stmt::Expr(it) if matches!(self.hir[it], Expr::ConstructorCall { .. }) => Some(it),
            _ => None,
        })
    }

    /// Returns whether an enum may have this method or constructor.
    fn check_enum_method(&mut self, id: MethodId, method: &Method<'a>) -> bool {
        if let (Name::VALUES, []) | (Name::VALUE_OF, [Ty::STRING]) = (method.name, method.params) {
            let message = format!("every enum has a method `{}` already", self.show_method(method));
            self.error(Code::DuplicateMethod, id, message);
            return false;
        }
        if method.name == Name::INIT
            && let Some(call) = self.explicit_call(id)
            && let Expr::ConstructorCall { is_super: true, .. } = self.hir[call]
        {
            let message = "the constructor of an enum cannot call `super(..)`";
            self.report(|_| {
                Fault::new(Code::InvalidConstructor, call, message).help("remove the call")
            });
        }
        true
    }

    /// No chain of `this(..)` may come back to its start. The constructors must have been typed.
    pub(super) fn check_constructor_cycles(&mut self, class: &ClassScope<'a>) {
        let all: Vec<_> = self.declarations_named(class, Name::INIT).collect();
        let calls = all.iter().map(|&it| {
            let call = self.explicit_call(it)?;
            let Meaning::Method(callee) = self.exprs.get(call).meaning else { return None };
            (callee.owner == class.id).then_some((call, callee))
        });
        let calls: Vec<_> = calls.collect();
        if calls.iter().all(Option::is_none) {
            return;
        }
        let declared = self.types.declared_methods(class.id, Name::INIT);
        let next = |index: usize| {
            let callee = calls.get(index).copied()??.1;
            declared[..all.len().min(declared.len())].iter().position(|it| it == callee)
        };
        let mut reached_from = vec![None; all.len()];
        for start in 0..all.len() {
            let (mut place, mut last) = (Some(start), start);
            while let Some(index) = place.filter(|&it| reached_from[it].is_none()) {
                (reached_from[index], last, place) = (Some(start), index, next(index));
            }
            if let Some(index) = place.filter(|&it| reached_from[it] == Some(start))
                && let Some((call, _)) = calls[last]
            {
                let message = format!(
                    "the constructor `{}` calls itself through `this(..)`",
                    self.show_method(&declared[index])
                );
                self.report(|_| {
                    Fault::new(Code::InvalidConstructor, call, message)
                        .help("one of the constructors must do the work, with no `this(..)`")
                });
            }
        }
    }

    /// A method's receiver is its object, and that of an inner class's constructor is the enclosing one.
    fn check_receiver(&mut self, class: &'a ClassScope<'a>, id: MethodId) {
        let decl = &self.hir[id];
        let Some(receiver) = decl.receiver else { return };
        let (Some(written), qualifier) = (self.hir[receiver].ty, self.hir[receiver].name) else {
            return;
        };
        let ty = self.resolve_type(written);
        if self.hir[receiver].modifiers.flags.is_final() {
            self.error(Code::InvalidModifier, receiver, "the receiver cannot be `final`");
        }
        let owner = match decl.kind {
            MethodKind::Method if self.env.is_static => Err("a static method"),
            MethodKind::Method => Ok(class),
            _ => (class.outer.class.filter(|_| !class.is_static && !class.outer.is_static))
                .ok_or("the constructor of a class that is not inner"),
        };
        let (at, message): (At, _) = match owner {
            Err(what) => {
                (receiver.into(), format!("{what} has no receiver, so `this` is no parameter"))
            }
            Ok(owner) if !self.types.is_same(ty, owner.ty) => (
                written.into(),
                format!("the receiver must have the type `{}`", self.show(owner.ty)),
            ),
            Ok(owner) => match (self.hir[owner.decl].name, owner.id == class.id) {
                (name, is_own) if qualifier == name || is_own && qualifier == Name::EMPTY => return,
                (_, true) => (receiver.into(), "the receiver must be named `this`".to_owned()),
                (name, false) => {
                    (receiver.into(), format!("the receiver must be named `{name}.this`"))
                }
            },
        };
        self.error(Code::InvalidReceiver, at, message);
    }

    /// A class file has room for 255 parameters, with the `hidden` ones such as `this` (JVMS 4.3.3).
    pub(super) fn check_parameter_count(&mut self, params: List<Var>, hidden: usize, at: At) {
        const MOST: usize = 255;
        let is_wide = |it| matches!(self.vars.get(it).0, Ty::Prim(Prim::Long | Prim::Double));
        let width: usize = self.hir[params].iter().map(|&it| 1 + usize::from(is_wide(it))).sum();
        if width + hidden > MOST {
            let message = format!("Java allows no more than {MOST} parameters");
            self.report(|_| {
                Fault::new(Code::LimitExceeded, at, message)
                    .help("`this` counts as one, and each `long` and `double` as two")
            });
        }
    }

    /// A compact source file is a program, so it needs a method to start from (JLS 12.1.4).
    pub(super) fn check_launchable(&mut self, class: &ClassScope<'a>) {
        let candidates = self.types.declared_methods(class.id, Name::MAIN);
        let is_launchable = candidates.iter().any(|it| {
            let takes_words = match *it.params {
                [] | [Ty::Array(&Ty::STRING)] => true,
                [only] => only.mentions_unknown(),
                _ => false,
            };
            it.flags.contains(Flags::BROKEN)
                || takes_words && it.result.is_void() && !it.flags.is_private()
        });
        if is_launchable || self.types.flags(class.id).contains(Flags::BROKEN) {
            return;
        }
        let message = "a file with methods or fields outside a class needs a `main` method";
        let fault = Fault::new(Code::MissingMain, class.decl, message);
        self.report(|it| match candidates.first() {
            Some(main) => fault.related(
                it.place_of_method(main),
                "this must be `void`, not private, and take a `String[]` or nothing",
            ),
            None => fault.help("add `void main() {}`, or put them in a class"),
        });
    }
}
