//! The bodies of methods, and the order in which a class and its objects are initialized
//! (JLS 8.6 to 8.8, 12.5, 16.5 to 16.9).

use std::mem::{replace, take};
use std::ops::Range;

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Ty};
use cofj_java_hir::{
    At, ClassDeclId, ClassKind, Expr, ExprId, Member, MethodId, MethodKind, Stmt, StmtId, VarId,
};

use super::assignments::Assignments;
use super::exceptions::Thrower;
use super::statements::{Reach, Target};
use super::variables::{Enclosure, Variable};
use super::{Flow, listed};
use crate::signatures::field_flags;
use crate::{Fault, Place};

/// A constructor that has been walked up to and with its `this(..)` or `super(..)`.
struct Constructor<'a> {
    method: MethodId,
    /// Its `this(..)`.
    delegation: Option<ExprId>,
    rest: &'a [StmtId],
    reach: Reach,
    state: Assignments,
}

impl<'a> Flow<'_, 'a> {
    pub(super) fn method(&mut self, method: MethodId) {
        let decl = &self.hir[method];
        let Some(block) = decl.block.filter(|_| !decl.has_broken_block) else { return };
        let thrown = self.thrown.len();
        self.hir[decl.params].iter().for_each(|&param| self.declare(param));
        self.body(|it| {
            it.statement(block);
            let result = decl.result.filter(|&ty| it.hir[ty] != cofj_java_hir::TypeRef::Missing);
            if let Some(result) = result.filter(|&ty| !it.solver.written_type(ty).is_void())
                && it.is_surely_reached()
            {
                let message =
                    format!("`{}` can reach its end without returning a value", decl.name);
                let fault = Fault::new(Code::MissingReturn, At::end(block), message)
                    .related(Place::Here(result.into()), "it must return this");
                it.report(fault.help("end every path with `return` or `throw`"));
            }
        });
        self.check_thrown_by(method, thrown);
    }

    fn check_thrown_by(&mut self, method: MethodId, first: usize) {
        if self.thrown.len() > first {
            let allowed = self.declared_exceptions(method);
            self.check_thrown(first, &allowed, Thrower::Method(method));
        }
    }

    fn declared_exceptions(&self, method: MethodId) -> Vec<Ty<'a>> {
        let decl = &self.hir[method];
        if decl.modifiers.flags.contains(Flags::BROKEN) {
            return vec![Ty::ERROR];
        }
        let ty = |&it| if self.is_faulty(it) { Ty::ERROR } else { self.solver.written_type(it) };
        self.hir[decl.throws].iter().map(ty).collect()
    }

    pub(super) fn local_class(&mut self, class: ClassDeclId) {
        if !self.is_probe {
            let first = replace(&mut self.variables.first_field, self.variables.tracked.len());
            self.whole_class(class);
            self.variables.first_field = first;
        }
    }

    /// The initializers of an anonymous class run at once. So the fields around it may still be
    /// blank, and its `new` throws what they throw (JLS 15.9.5.1).
    pub(super) fn whole_class(&mut self, class: ClassDeclId) {
        let (state, log) = (self.state.clone(), self.variables.first_assignments.len());
        self.enclosed(Enclosure::Class(class), |it| {
            it.initialization(class);
            if it.is_probe {
                return;
            }
            let first = replace(&mut it.variables.first_field, it.variables.tracked.len());
            for &member in &it.hir[class].members {
                it.state = state.clone();
                match member {
                    Member::Method(id) if it.hir[id].kind == MethodKind::Method => it.method(id),
                    Member::Class(member) => it.nested(|it| it.whole_class(member)),
                    _ => {}
                }
            }
            it.variables.first_field = first;
        });
        self.variables.first_assignments.truncate(log);
        self.state = state;
    }

    /// The fields, initializers and constructors of a class.
    pub(super) fn initialization(&mut self, class: ClassDeclId) {
        let Some(id) = self.solver.scopes.get(&class).map(|it| it.id) else { return };
        let (around, thrown) = (self.state.clone(), self.thrown.len());

        let fields = self.track_fields(class, id, true);
        self.initializers(class, true);
        self.check_thrown(thrown, &[], Thrower::StaticInitializer);
        self.never_assigned(class, fields.clone(), "assign it in a `static` block");
        self.release(fields.start);

        self.state = around;
        let fields = self.track_fields(class, id, false);
        let constructors: Vec<_> = (self.hir[class].members.iter())
            .filter_map(|member| match *member {
                Member::Method(it) if self.hir[it].kind != MethodKind::Method => Some(it),
                _ => None,
            })
            .collect();
        match constructors.is_empty() {
            true => self.default_constructor(class, fields.clone()),
            false => self.constructors(class, &constructors, fields.clone()),
        }
        self.release(fields.start);
    }

    /// Gives a slot to each final field that has no initializer.
    fn track_fields(&mut self, class: ClassDeclId, id: ClassId, is_static: bool) -> Range<usize> {
        let (decl, first) = (&self.hir[class], self.variables.tracked.len());
        let components = if is_static { &[][..] } else { &self.hir[decl.components] };
        let fields = decl.members.iter().filter_map(|member| match *member {
            Member::Field(var) => Some(var),
            _ => None,
        });
        let is_blank_final = |&var: &VarId| {
            let flags = self.hir[var].modifiers.flags;
            flags.is_final() && flags.is_static() == is_static && self.hir[var].init.is_none()
        };
        let blank: Vec<_> =
            components.iter().copied().chain(fields.filter(is_blank_final)).collect();
        for var in blank {
            // Of two fields with one name, only the first can be assigned.
            if !self.is_broken(var) && !self.is_faulty(var) {
                self.track(Variable::Field(id, self.hir[var].name), var);
            }
        }
        first..self.variables.tracked.len()
    }

    fn initializers(&mut self, class: ClassDeclId, are_static: bool) {
        let decl = &self.hir[class];
        for &member in &decl.members {
            match member {
                Member::Field(var) | Member::EnumConstant(var) => {
                    let is_static = matches!(member, Member::EnumConstant(_))
                        || field_flags(decl.kind, &self.hir[var]).is_static();
                    if let Some(init) = self.hir[var].init.filter(|_| is_static == are_static) {
                        self.body(|it| it.value(init));
                    }
                }
                Member::Initializer { is_static, block } if is_static == are_static => {
                    self.body(|it| {
                        it.statement(block);
                        if it.reach == Reach::No && !it.has_stray_jump {
                            let message = "this initializer can never reach its end";
                            it.report(Fault::new(Code::UnreachableCode, block, message));
                        }
                    });
                }
                _ => {}
            }
        }
    }

    fn blank_fields(&self, fields: Range<usize>, state: &Assignments) -> Vec<VarId> {
        let blank = fields.filter(|&slot| state.may_be_blank.contains(slot));
        blank.map(|slot| self.variables.tracked[slot].declaration).collect()
    }

    /// For the fields that no constructor can assign.
    fn never_assigned(&mut self, class: ClassDeclId, fields: Range<usize>, help: &str) {
        if self.hir[class].modifiers.flags.contains(Flags::BROKEN) {
            return;
        }
        for var in self.blank_fields(fields, &self.state) {
            let message = format!("the final field `{}` may never get a value", self.hir[var].name);
            let fault = Fault::new(Code::FinalField, var, message);
            self.report(fault.help(format!("give it an initializer, or {help}")));
        }
    }

    fn default_constructor(&mut self, class: ClassDeclId, fields: Range<usize>) {
        let (decl, thrown) = (&self.hir[class], self.thrown.len());
        // A constructor may be among what could not be read.
        let is_broken = decl.modifiers.flags.contains(Flags::BROKEN);
        let allowed = if is_broken { &[Ty::ERROR][..] } else { &[] };
        self.throw_from(class.into());
        self.check_thrown(thrown, allowed, Thrower::DefaultConstructor);
        self.initializers(class, false);
        if decl.kind != ClassKind::Anonymous {
            self.check_thrown(thrown, allowed, Thrower::Initializer);
        }
        if decl.kind != ClassKind::Record {
            self.never_assigned(class, fields, "assign it in a constructor");
        }
    }

    /// The initializers run after each `super(..)`. They are walked once, from the join of those places.
    fn constructors(&mut self, class: ClassDeclId, methods: &[MethodId], fields: Range<usize>) {
        let (blank, name) = (take(&mut self.state), self.hir[class].name);
        let (mut started, mut before) = (Vec::new(), Assignments::default());
        for &method in methods {
            let decl = &self.hir[method];
            if let Some(block) = decl.block.filter(|_| !decl.has_broken_block && decl.name == name)
            {
                self.state = blank.clone();
                let constructor = self.prologue(method, block, fields.clone());
                if constructor.delegation.is_none() {
                    before.join(&constructor.state);
                }
                started.push(constructor);
            }
        }

        let first = self.thrown.len();
        self.state = before.clone();
        self.initializers(class, false);
        let (mut after, thrown) = (take(&mut self.state), self.thrown.split_off(first));
        after.may_be_assigned.subtract(&before.may_be_assigned);
        for mut constructor in started {
            if constructor.delegation.is_none() {
                constructor.state.pass_through(&after);
                if !thrown.is_empty() {
                    let allowed = self.declared_exceptions(constructor.method);
                    self.thrown.extend(&thrown);
                    self.check_thrown(first, &allowed, Thrower::Initializer);
                }
            }
            self.epilogue(constructor, fields.clone());
        }
    }

    fn prologue(
        &mut self,
        method: MethodId,
        block: StmtId,
        fields: Range<usize>,
    ) -> Constructor<'a> {
        let (hir, thrown) = (self.hir, self.thrown.len());
        let mut rest = if let Stmt::Block(all) = hir[block] { &hir[all] } else { &[][..] };
        let call = rest.iter().enumerate().find_map(|(index, &stmt)| {
            let Stmt::Expr(expr) = hir[stmt] else { return None };
            let Expr::ConstructorCall { is_super, outer, args, .. } = hir[expr] else {
                return None;
            };
            Some((index, expr, is_super, outer, args))
        });
        hir[hir[method].params].iter().for_each(|&param| self.declare(param));
        if hir[method].kind == MethodKind::CompactConstructor {
            fields.clone().for_each(|slot| self.declare(self.variables.tracked[slot].declaration));
        }
        let (mut delegation, mut reach) = (None, Reach::Yes);
        match call {
            None => self.throw_from(block.into()),
            Some((index, expr, is_super, outer, args)) => self.body(|it| {
                it.statements(&rest[..index], false);
                if it.reach == Reach::No {
                    it.unreachable(rest[index], rest[..index].last().copied());
                }
                it.call(expr, outer, args);
                (rest, reach) = (&rest[index + 1..], it.reach);
                delegation = Some(expr).filter(|_| !is_super);
            }),
        }
        if let Some(call) = delegation {
            for slot in fields {
                if self.state.may_be_assigned.contains(slot) {
                    let name = hir[self.variables.tracked[slot].declaration].name;
                    let message =
                        format!("`{name}` is final, and `this(..)` would assign it again");
                    self.report(Fault::new(Code::FinalField, call, message));
                }
                self.state.assign(slot);
            }
        }
        self.check_thrown_by(method, thrown);
        Constructor { method, delegation, rest, reach, state: take(&mut self.state) }
    }

    fn epilogue(&mut self, constructor: Constructor<'a>, fields: Range<usize>) {
        let Constructor { method, rest, reach, state, .. } = constructor;
        let (decl, thrown, jumps) = (&self.hir[method], self.thrown.len(), self.jumps.len());
        self.state = state;
        self.body(|it| {
            it.reach = reach;
            it.statements(rest, false);
            // The fields of a record are assigned after the end of its compact constructor.
            if decl.kind == MethodKind::CompactConstructor || it.is_faulty(method) {
                return;
            }
            // An assignment to a misspelt field may be meant for one that is still blank.
            let is_misspelt = |expr| match it.hir[expr] {
                Expr::Assign { target, .. } => {
                    it.is_faulty(target) && it.solver.type_of(target).is_unknown()
                }
                _ => false,
            };
            if decl.exprs.clone().any(is_misspelt) {
                return;
            }
            for jump in it.jumps.split_off(jumps) {
                if let Target::Return(stmt) = jump.target {
                    it.left_blank(stmt.into(), it.blank_fields(fields.clone(), &jump.state));
                }
            }
            let end = At::end(decl.block.map_or(method.into(), cofj_java_hir::Node::from));
            it.left_blank(end, it.blank_fields(fields, &it.state));
        });
        self.check_thrown_by(method, thrown);
    }

    fn left_blank(&mut self, at: At, blank: Vec<VarId>) {
        let Some(&first) = blank.first() else { return };
        let names: Vec<_> = blank.iter().map(|&it| self.hir[it].name).collect();
        let noun = if names.len() > 1 { "fields" } else { "field" };
        let message = format!(
            "the constructor can end here without assigning the final {noun} {}",
            listed(&names)
        );
        let fault = Fault::new(Code::FinalField, at, message);
        self.report(
            fault.related(Place::Here(first.into()), format!("`{}` is declared here", names[0])),
        );
    }
}
