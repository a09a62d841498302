//! Small changes that may or may not break a program.

use super::generate::{CLASSES, FIELDS, METHODS, PARAMS};
use super::model::Name;
use super::{Class, Constructor, Expr, Features, Model, Tape};

fn class_name(tape: &mut Tape<'_>, model: &Model, features: Features) -> Name {
    let declared = model.classes.iter().map(|class| class.name);
    let names = declared
        .clone()
        .chain(declared)
        .chain(["Object", "Gone"])
        .chain(features.int.then_some("Int"));
    tape.choose(names).unwrap_or("Gone")
}

/// Changes one thing, and leaves the syntax valid.
pub fn mutate(tape: &mut Tape<'_>, model: &mut Model, features: Features) {
    let other = class_name(tape, model, features);
    let Some(index) = tape.choose(0..model.classes.len()) else { return };
    let class = &mut model.classes[index];
    match tape.below(24) {
        0 | 1 => class.superclass = other,
        2 => class.name = other,
        3 => {
            let twin = Class {
                name: if tape.one_in(2) { other } else { tape.pick(&CLASSES) },
                ..class.clone()
            };
            model.classes.insert(tape.below(index + 2), twin);
        }
        4 => drop(model.classes.remove(index)),
        5 => class.fields.push((other, tape.pick(&FIELDS))),
        6 => drop(class.fields.pop()),
        7 => class.fields.iter_mut().take(1).for_each(|field| field.0 = other),
        8 | 9 => {
            use Constructor::*;
            class.constructor =
                tape.pick(&[Misnamed, ExtraParameter, Retyped(other), Unassigned, Twice]);
        }
        10..=15 => mutate_method(tape, class, other),
        _ => {
            let bodies =
                class.methods.iter_mut().map(|method| &mut method.body).chain(&mut model.main);
            if let Some(body) = tape.choose(bodies) {
                mutate_expr(tape, body, other);
            }
        }
    }
}

fn mutate_method(tape: &mut Tape<'_>, class: &mut Class, other: Name) {
    let Some(index) = tape.choose(0..class.methods.len()) else { return };
    let method = &mut class.methods[index];
    match tape.below(6) {
        0 => method.result = other,
        1 => method.name = tape.pick(&METHODS),
        2 => method.params.push((other, tape.pick(&PARAMS))),
        3 => drop(method.params.pop()),
        4 => method.params.iter_mut().take(1).for_each(|param| param.0 = other),
        _ => drop(class.methods.remove(index)),
    }
}

fn mutate_expr(tape: &mut Tape<'_>, expr: &mut Expr, other: Name) {
    if !tape.one_in(3)
        && let Some(part) = tape.choose(expr.parts_mut())
    {
        return mutate_expr(tape, part, other);
    }
    let inner = Box::new(expr.clone());
    match (tape.below(8), &mut *expr) {
        (0 | 1, Expr::Call(_, _, args) | Expr::New(_, args)) => match args.pop() {
            Some(last) if tape.one_in(2) => args.extend([last.clone(), last]),
            Some(_) => {}
            None => args.push(Expr::New("Object", Vec::new())),
        },
        (2, Expr::New(class, _) | Expr::Cast(class, _)) => *class = other,
        (2 | 3, Expr::Call(_, name, _)) => *name = tape.pick(&METHODS),
        (0 | 4, _) => *expr = Expr::Var(tape.pick(&["x", "y", "this", "f"])),
        (1 | 5, _) => *expr = Expr::Cast(other, inner),
        (2, _) => *expr = Expr::Field(inner, tape.pick(&FIELDS)),
        (3, _) => *expr = Expr::Call(inner, tape.pick(&METHODS), Vec::new()),
        (6, _) if other == "Int" => *expr = Expr::Sum(inner, Expr::Literal(1).into()),
        _ => *expr = Expr::New(other, Vec::new()),
    }
}

/// Inserts, deletes or cuts off some text, as typing does.
pub fn mutate_text(tape: &mut Tape<'_>, text: &mut String) {
    const INSERTED: &[&str] = &[
        "{",
        "}",
        "(",
        ")",
        ";",
        ",",
        ".",
        "+",
        "=",
        "<",
        ">",
        "[]",
        "\"",
        "'",
        "/*",
        "*/",
        "//",
        " -- ",
        "\n",
        "\r",
        " class ",
        "\nclass A ",
        " extends ",
        " return ",
        " new ",
        " this",
        " super",
        " public ",
        " null",
        " if ",
        " int ",
        " A ",
        "x",
        "1",
        "é",
        "\u{a0}",
        "\u{201c}",
        "\u{fffd}",
        "\u{1b}",
    ];
    let at = text.floor_char_boundary(tape.below(text.len() + 1));
    match tape.below(64) {
        0..30 => text.insert_str(at, tape.pick(INSERTED)),
        30..58 => text.replace_range(at..text.ceil_char_boundary(at + 1 + tape.below(12)), ""),
        58..63 => text.truncate(at),
        _ => *text = text.replacen("return ", &format!("return {}", "(".repeat(4100)), 1),
    }
}
