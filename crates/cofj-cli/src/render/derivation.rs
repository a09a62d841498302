//! Typings and derivations, as text and as JSON.

use std::io::{self, Write};

use cofj_base::{Need, Needs};
use cofj_check::{Explanation, Step};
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
        let typing = step.typing.needs().to_string();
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
            "typing": needs_json(&it.typing.needs()),
        })
    };
    json!({ "steps": explanation.steps.iter().map(step).collect::<Value>() })
}

pub(crate) fn needs_json(needs: &Needs) -> Value {
    let context = needs.context.iter().map(|(name, ty)| (name.clone(), ty.as_str().into()));
    json!({
        "type": needs.ty,
        "context": context.collect::<Map<_, _>>(),
        "classes": needs.classes,
        "requirements": needs.requirements.iter().map(need_json).collect::<Value>(),
        "constraints": needs.constraints,
    })
}

fn need_json(it: &Need) -> Value {
    json!({
        "text": it.text,
        "kind": it.kind,
        "receiver": it.receiver,
        "name": it.name,
        "signature": it.signature,
        "condition": it.condition,
    })
}
