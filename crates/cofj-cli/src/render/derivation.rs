//! Typings and derivations, as text and as JSON.

use std::io::{self, Write};

use cofj_calculus::{Member, Requirement};
use cofj_check::{Explanation, Step, Typing};
use serde_json::{Map, Value, json};

use super::inert;

/// The rule and what it is applied to, cut to about this many characters.
pub(super) fn title(step: &Step, width: usize) -> (&'static str, String) {
    let chars: Vec<char> = inert(&step.subject).chars().collect();
    if chars.len() <= width {
        return (step.rule, chars.into_iter().collect());
    }
    let (start, end) = (&chars[..width / 2 - 2], &chars[chars.len() - width / 2 + 2..]);
    (step.rule, format!("{} … {}", String::from_iter(start), String::from_iter(end)))
}

pub(super) const FAILS: &str = "fails: no class table can meet this";

pub(crate) fn write_text(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    for (step, number) in explanation.steps.iter().zip(1..) {
        let (rule, subject) = title(step, 80);
        let premises: Vec<_> =
            step.premises.iter().map(|premise| (premise + 1).to_string()).collect();
        let from = if premises.is_empty() {
            String::new()
        } else {
            format!("  (from {})", premises.join(", "))
        };
        writeln!(out, "{}{number}. {rule}: {subject}{from}", if number > 1 { "\n" } else { "" })?;
        let typing = step.typing.to_string();
        typing
            .lines()
            .chain(step.typing.has_error.then_some(FAILS))
            .try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    Ok(())
}

pub(crate) fn json(explanation: &Explanation) -> Value {
    let step = |it: &Step| {
        json!({
            "rule": it.rule,
            "subject": it.subject,
            "premises": it.premises,
            "fails": it.typing.has_error,
            "typing": typing_json(&it.typing),
        })
    };
    json!({ "steps": explanation.steps.iter().map(step).collect::<Value>() })
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

pub(crate) fn typing_json(typing: &Typing) -> Value {
    let context = typing.context.iter().map(|(name, ty)| (name.to_string(), ty.to_string().into()));
    json!({
        "type": typing.ty.as_ref().map(ToString::to_string),
        "context": context.collect::<Map<_, _>>(),
        "classes": texts(&typing.requirements.mentioned),
        "requirements": typing.requirements.class.iter().map(requirement_json).collect::<Value>(),
        "constraints": texts(&typing.requirements.constraints),
    })
}

fn requirement_json(it: &Requirement) -> Value {
    let (kind, name) = match &it.member {
        Member::Extends => ("extends", None),
        Member::Constructor => ("constructor", None),
        Member::Field(name) => ("field", Some(name)),
        Member::Method(name) => ("method", Some(name)),
        Member::OptionalMethod(name) => ("optional-method", Some(name)),
        Member::Extensible => ("extensible", None),
        Member::NoField(name) => ("no-field", Some(name)),
        Member::BuiltIn => ("built-in", None),
        Member::Java(ask) => ask.describe(),
    };
    json!({
        "text": it.to_string(),
        "kind": kind,
        "receiver": it.receiver.to_string(),
        "name": name.map(ToString::to_string),
        "signature": texts(&it.signature),
        "condition": it.condition.conjuncts(),
    })
}
