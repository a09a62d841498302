//! Prints the calculus in the paper's notation.

use std::fmt::{self, Display, Formatter};

use crate::{Condition, Constraint, Member, Requirement, Requirements, Type, Var};

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Display for Var {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "U{}", self.0 + 1)
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Type::Class(name) => name.fmt(f),
            Type::Var(var) => var.fmt(f),
            Type::Error => f.write_str("?"),
        }
    }
}

impl Condition {
    /// The conjuncts, each as text.
    pub fn conjuncts(&self) -> Vec<String> {
        let mut conjuncts = Vec::new();
        for (var, clause) in self.clauses() {
            let sets =
                [("=", "∈", &clause.same_ground_alternatives), ("≠", "∉", &clause.not_ground)];
            for (one, many, classes) in sets {
                match classes.len() {
                    0 => {}
                    1 => conjuncts.push(format!("{var} {one} {}", joined(classes, ""))),
                    _ => conjuncts.push(format!("{var} {many} {{{}}}", joined(classes, ", "))),
                }
            }
            conjuncts.extend(clause.same_var.iter().map(|other| format!("{other} = {var}")));
            conjuncts.extend(clause.not_var.iter().map(|other| format!("{other} ≠ {var}")));
        }
        conjuncts
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.conjuncts().join(", "))
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Constraint::Equal(a, b) => write!(f, "{a} = {b}"),
            Constraint::NotEqual(a, b) => write!(f, "{a} ≠ {b}"),
            Constraint::Subtype(a, b) => write!(f, "{a} <: {b}"),
            Constraint::NotSubtype(a, b) => write!(f, "{a} ≮: {b}"),
            Constraint::EqualIf(a, b, condition) => write!(f, "{a} = {b} if {condition}"),
            Constraint::Refuted(condition) => write!(f, "not ({condition})"),
            Constraint::Cast(from, to) => write!(f, "{from} casts to {to}"),
        }
    }
}

impl Display for Requirement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let receiver = &self.receiver;
        let types = joined(&self.signature, ", ");
        let arrow = || {
            let (params, result) = self.signature.split_at(self.signature.len().saturating_sub(1));
            format!("({}) → {}", joined(params, ", "), joined(result, ""))
        };
        match &self.member {
            Member::Extends => write!(f, "{receiver}.extends: {types}"),
            Member::Constructor => write!(f, "{receiver}.init({types})"),
            Member::Field(name) => write!(f, "{receiver}.{name}: {types}"),
            Member::Method(name) => write!(f, "{receiver}.{name}: {}", arrow()),
            Member::OptionalMethod(name) => write!(f, "({receiver}.{name}: {})opt", arrow()),
            Member::Extensible => write!(f, "{receiver} can be extended"),
            Member::NoField(name) => write!(f, "{receiver} has no field {name}"),
            Member::BuiltIn => write!(f, "{types} is the built-in {receiver}"),
        }?;
        if !self.condition.is_irrefutable() {
            write!(f, " if {}", self.condition)?;
        }
        Ok(())
    }
}

/// One requirement or constraint a line, without the mentioned classes.
impl Display for Requirements {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.class.iter().try_for_each(|requirement| writeln!(f, "{requirement}"))?;
        self.constraints.iter().try_for_each(|constraint| writeln!(f, "{constraint}"))
    }
}
