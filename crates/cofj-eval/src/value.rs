//! Values: integers, and objects that may share their parts.

use std::cell::Cell;
use std::rc::Rc;

use cofj_calculus::Name;

/// A value `v ::= n | new C(v̄)`.
#[derive(Clone)]
pub struct Value(pub(crate) Repr);

#[derive(Clone)]
pub(crate) enum Repr {
    Int(i64),
    Object(Rc<Object>),
}

pub(crate) struct Object {
    class: Name,
    /// The inherited ones first, hidden or not.
    fields: Box<[Value]>,
    /// How many objects and fields of this evaluation exist.
    live: Rc<Cell<usize>>,
}

impl Drop for Object {
    /// A long list would overflow the stack if each object dropped the next.
    fn drop(&mut self) {
        let mut pending = Vec::from(std::mem::take(&mut self.fields));
        self.live.set(self.live.get() - 1 - pending.len());
        while let Some(Value(value)) = pending.pop() {
            if let Repr::Object(object) = value
                && let Some(mut last_owner) = Rc::into_inner(object)
            {
                let fields = std::mem::take(&mut last_owner.fields);
                self.live.set(self.live.get() - fields.len());
                pending.extend(fields);
            }
        }
    }
}

impl Value {
    pub(crate) fn object(class: Name, fields: Box<[Value]>, live: &Rc<Cell<usize>>) -> Value {
        live.set(live.get() + 1 + fields.len());
        Value(Repr::Object(Rc::new(Object { class, fields, live: live.clone() })))
    }

    pub fn class(&self) -> Name {
        match &self.0 {
            Repr::Int(_) => Name::INT,
            Repr::Object(object) => object.class.clone(),
        }
    }

    pub(crate) fn fields(&self) -> &[Value] {
        match &self.0 {
            Repr::Int(_) => &[],
            Repr::Object(object) => &object.fields,
        }
    }

    /// The value as an FJ expression, or else its start if it has more than `limit` bytes. Shared
    /// parts are written each time, so a small value can have a huge text.
    pub fn text(&self, limit: usize) -> Result<String, String> {
        let mut text = String::new();
        let mut open = vec![std::slice::from_ref(self).iter()];
        while let Some(siblings) = open.last_mut() {
            let Some(value) = siblings.next() else {
                open.pop();
                text.extend(open.last().map(|_| ')'));
                continue;
            };
            if text.len() > limit {
                return Err(text);
            }
            if !text.is_empty() && !text.ends_with('(') {
                text += ", ";
            }
            match &value.0 {
                Repr::Int(number) => text += &number.to_string(),
                Repr::Object(object) => {
                    text.extend(["new ", object.class.as_str(), "("]);
                    open.push(object.fields.iter());
                }
            }
        }
        if text.len() > limit { Err(text) } else { Ok(text) }
    }

    /// The text, cut to fit in a message.
    pub(crate) fn brief(&self) -> String {
        self.text(48).unwrap_or_else(|start| start + "...")
    }
}
