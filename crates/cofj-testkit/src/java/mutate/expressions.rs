//! Changes to one expression in a method or constructor.

use super::any_type;
use super::members::change_param_list;
use crate::java::model::{
    Class, Expr, FIELDS, Id, Lambda, METHODS, Model, OBJECT, Receiver, VARIABLES, Variable,
};
use crate::random::Tape;

/// The outermost expressions of a class, each with the parameters that it sees.
fn roots(class: &mut Class) -> Vec<(&mut Expr, &[Variable])> {
    let mut roots = Vec::new();
    for method in &mut class.methods {
        roots.extend(method.body.as_mut().map(|body| (body, &method.params[..])));
    }
    if let Some(constructor) = &mut class.constructor {
        let values = constructor.assignments.iter_mut().map(|assignment| &mut assignment.value);
        let exprs = constructor.super_args.iter_mut().flatten().chain(values);
        roots.extend(exprs.map(|expr| (expr, &constructor.params[..])));
    }
    roots
}

/// Visits an expression and all those in it, each with the variables in scope.
fn walk(expr: &mut Expr, scope: &[Variable], visit: &mut dyn FnMut(&mut Expr, &[Variable])) {
    match expr {
        Expr::Field(Receiver::Value(inner), _) | Expr::Cast(_, inner) | Expr::Parens(inner) => {
            walk(inner, scope, visit);
        }
        Expr::Call(receiver, _, args) => {
            if let Receiver::Value(inner) = receiver {
                walk(inner, scope, visit);
            }
            args.iter_mut().for_each(|arg| walk(arg, scope, visit));
        }
        Expr::New(_, args) => args.iter_mut().for_each(|arg| walk(arg, scope, visit)),
        Expr::Lambda(lambda) => walk(&mut lambda.body, &[scope, &lambda.params].concat(), visit),
        Expr::Null | Expr::This | Expr::Name(_) | Expr::Field(..) => {}
    }
    visit(expr, scope);
}

/// Edits one of the expressions in a class that are `wanted`.
fn edit_one(
    tape: &mut Tape<'_>,
    class: &mut Class,
    wanted: fn(&Expr) -> bool,
    mut edit: impl FnMut(&mut Tape<'_>, &mut Expr, &[Variable]),
) -> Option<()> {
    let mut walk_all = |visit: &mut dyn FnMut(&mut Expr, &[Variable])| {
        roots(class).into_iter().for_each(|(root, params)| walk(root, params, visit));
    };
    let mut count = 0;
    walk_all(&mut |expr, _| count += usize::from(wanted(expr)));
    let chosen = tape.choose(0..count)?;
    let mut seen = 0;
    walk_all(&mut |expr, scope| {
        if wanted(expr) {
            if seen == chosen {
                edit(tape, expr, scope);
            }
            seen += 1;
        }
    });
    Some(())
}

pub(super) fn any_atom(tape: &mut Tape<'_>, scope: &[Variable]) -> Expr {
    let variables = scope.iter().map(|variable| Expr::Name(variable.name));
    tape.choose(variables.chain([Expr::This, Expr::New(OBJECT, Vec::new())])).unwrap_or(Expr::This)
}

pub(super) fn change_args(tape: &mut Tape<'_>, args: &mut Vec<Expr>) {
    match tape.below(3) {
        0 if !args.is_empty() => args[0] = Expr::New(OBJECT, Vec::new()),
        1 if !args.is_empty() => _ = args.pop(),
        _ => args.push(Expr::Null),
    }
}

pub(super) fn change(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let ty = any_type(tape, model, id);
    let nulls = |count| vec![Expr::Null; count];
    let creation = Expr::New(ty, nulls(model.constructor(ty).1.len()));
    // A member that the type has, which the class may well have no right to use.
    let value = Receiver::Value(Box::new(Expr::Cast(ty, Box::new(Expr::Null))));
    let fields = FIELDS.iter().filter(|name| model.field(ty, name).is_some());
    let methods = METHODS.iter().filter_map(|name| model.method(ty, name));
    let fields = fields.map(|name| Expr::Field(value.clone(), name));
    let calls = methods.map(|(_, it)| Expr::Call(value.clone(), it.name, nulls(it.params.len())));
    let selection = tape.choose(fields.chain(calls));
    edit_one(
        tape,
        &mut model.classes[id],
        |_| true,
        |tape, expr, scope| {
            let old = Box::new(expr.clone());
            match (tape.below(16), &mut *expr) {
                (0..=6, Expr::Name(name)) => *name = tape.pick(&VARIABLES),
                (0..=6, Expr::Field(_, name)) => *name = tape.pick(&FIELDS),
                (0..=2, Expr::Call(_, name, _)) => *name = tape.pick(&METHODS),
                (3..=7, Expr::Call(_, _, args) | Expr::New(_, args)) => change_args(tape, args),
                (0..=4, Expr::Cast(target, _)) => *target = ty,
                (5..=7, Expr::Cast(_, operand)) => **operand = creation.clone(),
                (0..=2 | 8, _) => *expr = creation.clone(),
                (3 | 9, _) => *expr = any_atom(tape, scope),
                (4 | 10, _) => *expr = Expr::Cast(ty, old),
                (5, _) => *expr = Expr::Call(Receiver::Value(old), tape.pick(&METHODS), Vec::new()),
                (11, _) => *expr = Expr::Field(Receiver::Value(old), tape.pick(&FIELDS)),
                (12, _) => {
                    let params = Vec::from_iter(tape.one_in(2).then(|| Variable::plain(ty, "w")));
                    *expr = Expr::Lambda(Lambda { is_typed: false, params, body: old });
                }
                _ => *expr = selection.clone().unwrap_or(Expr::Name("w")),
            }
        },
    )
}

pub(super) fn change_lambda(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let ty = any_type(tape, model, id);
    let is_lambda = |expr: &Expr| matches!(expr, Expr::Lambda(_));
    edit_one(tape, &mut model.classes[id], is_lambda, |tape, expr, scope| {
        let Expr::Lambda(lambda) = expr else { return };
        match (tape.below(8), lambda.params.first_mut(), scope.last()) {
            (0 | 1, Some(param), Some(outer)) => param.name = outer.name,
            (0..=3, Some(param), _) => {
                param.ty = ty;
                lambda.is_typed = true;
            }
            (4, ..) => *lambda.body = any_atom(tape, scope),
            (5, ..) => *expr = Expr::Cast(ty, Box::new(expr.clone())),
            _ => {
                if change_param_list(tape, &mut lambda.params, Some(ty)).is_none() {
                    lambda.params.push(Variable::plain(ty, "w"));
                }
            }
        }
    })
}

/// Calls a method through `super`, preferring one that has no body there.
pub(super) fn call_super(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &model.classes[id];
    let above = if class.is_interface { id } else { class.superclass? };
    let methods = METHODS.iter().filter_map(|name| model.method(above, name));
    let (_, method) = methods.min_by_key(|(_, method)| method.body.is_some())?;
    if (method.body.is_some() || class.is_interface) && !tape.one_in(4) {
        return None;
    }
    let call = Expr::Call(Receiver::Super, method.name, vec![Expr::Null; method.params.len()]);
    *tape.choose(roots(&mut model.classes[id]))?.0 = call;
    Some(())
}
