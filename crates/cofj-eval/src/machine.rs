//! The stack machine, and the reduction rules of Igarashi, Pierce and Wadler that it takes.

use std::cell::Cell;
use std::rc::Rc;

use cofj_base::{Code, Db, Diagnostic};
use cofj_calculus::hierarchy::Goal;
use cofj_calculus::{Hierarchy, Name};
use cofj_check::{Part, Program, Site, hierarchy, program_table};
use rustc_hash::FxHashMap;

use crate::code::{Instruction, Routine};
use crate::value::{Repr, Value};
use crate::{MAX_CALL_DEPTH, MAX_LIVE_VALUES, Reduction, Tracer};

pub(crate) struct Machine<'db, 't> {
    db: &'db dyn Db,
    program: Program,
    hierarchy: Hierarchy<'db>,
    /// `mbody(m, C)`, by class and method name.
    routines: FxHashMap<(Name, &'db Name), Rc<Routine<'db>>>,
    /// Each frame's `this` and arguments, and then its intermediate values.
    stack: Vec<Value>,
    callers: Vec<Frame<'db>>,
    live: Rc<Cell<usize>>,
    steps: u64,
    max_steps: u64,
    tracer: Option<Tracer<'t>>,
}

struct Frame<'db> {
    routine: Rc<Routine<'db>>,
    next: usize,
    /// Where its `this` is on the stack.
    base: usize,
}

/// Why evaluation cannot go on.
struct Stuck {
    code: Code,
    message: String,
    help: Option<&'static str>,
}

impl Stuck {
    fn limit(message: String, help: impl Into<Option<&'static str>>) -> Stuck {
        Stuck { code: Code::LimitExceeded, message, help: help.into() }
    }

    /// By type soundness, this takes a program with errors.
    fn ill_typed() -> Stuck {
        Stuck {
            code: Code::TypeMismatch,
            message: "this expression is not well typed".to_owned(),
            help: None,
        }
    }
}

impl<'db, 't> Machine<'db, 't> {
    pub(crate) fn new(
        db: &'db dyn Db,
        program: Program,
        max_steps: u64,
        tracer: Option<Tracer<'t>>,
    ) -> Self {
        let (hierarchy, routines, live) =
            (hierarchy(db, program), FxHashMap::default(), Rc::default());
        Machine {
            db,
            program,
            hierarchy,
            routines,
            stack: Vec::new(),
            callers: Vec::new(),
            live,
            steps: 0,
            max_steps,
            tracer,
        }
    }

    pub(crate) fn run(mut self, main: Site<'db>) -> Result<Value, Box<Diagnostic>> {
        let routine = Rc::new(Routine::new(self.db, self.program, main, &mut self.hierarchy));
        let mut frame = Frame { routine, next: 0, base: 0 };
        loop {
            let routine = frame.routine.clone();
            let Some((at, instruction)) = routine.instructions.get(frame.next) else {
                let result = self.pop();
                self.stack.truncate(frame.base);
                let Some(caller) = self.callers.pop() else { return Ok(result) };
                self.stack.push(result);
                frame = caller;
                continue;
            };
            frame.next += 1;
            if let Err(Stuck { code, message, help }) = self.execute(instruction, &mut frame) {
                let diagnostic = Diagnostic::new(code, routine.span(self.db, *at), message);
                return Err(Box::new(Diagnostic { help: help.map(str::to_owned), ..diagnostic }));
            }
        }
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().expect("each part of an expression has left its value")
    }

    fn execute(
        &mut self,
        instruction: &Instruction<'db>,
        frame: &mut Frame<'db>,
    ) -> Result<(), Stuck> {
        let too_large = || Stuck::limit(format!("this number is larger than {}", i64::MAX), None);
        let value = match *instruction {
            Instruction::Variable(index) => {
                self.stack.get(frame.base + index).ok_or_else(Stuck::ill_typed)?.clone()
            }
            Instruction::Literal(number) => Value(Repr::Int(number.ok_or_else(too_large)?)),
            Instruction::New(class, count) => {
                let fields = self.stack.split_off(self.stack.len() - count).into();
                Value::object(class.clone(), fields, &self.live)
            }
            // R-Field: `new C(v̄).fᵢ → vᵢ`
            Instruction::Field(index, name) => {
                let receiver = self.pop();
                let value = receiver.fields().get(index).ok_or_else(Stuck::ill_typed)?.clone();
                self.reduce("R-Field", |_| {
                    (format!("{}.{name}", receiver.brief()), value.brief())
                })?;
                value
            }
            // R-Cast: `(D) new C(v̄) → new C(v̄)` if `C <: D`
            Instruction::Cast(target) => {
                let value = self.pop();
                if self.hierarchy.is_subclass(&value.class(), target) != Ok(true) {
                    let message = format!("cannot cast `{}` to `{target}`", value.brief());
                    return Err(Stuck { code: Code::FailedCast, message, help: None });
                }
                self.reduce("R-Cast", |_| {
                    (format!("({target}) {}", value.brief()), value.brief())
                })?;
                value
            }
            Instruction::Add => {
                let (Repr::Int(right), Repr::Int(left)) = (self.pop().0, self.pop().0) else {
                    return Err(Stuck::ill_typed());
                };
                let sum = left.checked_add(right).ok_or_else(too_large)?;
                self.reduce("R-Add", |_| (format!("{left} + {right}"), sum.to_string()))?;
                Value(Repr::Int(sum))
            }
            Instruction::Call(name, count) => return self.invoke(name, count, frame),
            Instruction::Invalid => return Err(Stuck::ill_typed()),
        };
        self.stack.push(value);
        if self.live.get() + self.stack.len() > MAX_LIVE_VALUES {
            let message =
                format!("evaluation needs more than {MAX_LIVE_VALUES} objects and fields at once");
            return Err(Stuck::limit(message, None));
        }
        Ok(())
    }

    /// R-Invk: `new C(v̄).m(ū) → e[ū/x̄, new C(v̄)/this]` where `mbody(m, C) = x̄.e`
    fn invoke(
        &mut self,
        name: &'db Name,
        count: usize,
        frame: &mut Frame<'db>,
    ) -> Result<(), Stuck> {
        let (db, base) = (self.db, self.stack.len() - count - 1);
        let routine = self.routine(self.stack[base].class(), name).ok_or_else(Stuck::ill_typed)?;
        self.reduce("R-Invk", |stack| {
            let args: Vec<_> = stack[base + 1..].iter().map(Value::brief).collect();
            let redex = format!("{}.{name}({})", stack[base].brief(), args.join(", "));
            (redex, format!("the body of {}.{name}", routine.site.piece.name(db)))
        })?;
        // A call in tail position replaces its caller, as it does when terms are rewritten.
        if frame.next == frame.routine.instructions.len() {
            self.stack.drain(frame.base..base);
            (frame.routine, frame.next) = (routine, 0);
        } else if self.callers.len() < MAX_CALL_DEPTH {
            self.callers.push(std::mem::replace(frame, Frame { routine, next: 0, base }));
        } else {
            let message = format!("calls are nested more than {MAX_CALL_DEPTH} deep");
            return Err(Stuck::limit(message, "the recursion may be endless"));
        }
        Ok(())
    }

    fn routine(&mut self, class: Name, method: &'db Name) -> Option<Rc<Routine<'db>>> {
        let key = (class, method);
        if let Some(routine) = self.routines.get(&key) {
            return Some(routine.clone());
        }
        let owner = self.hierarchy.search(&key.0, &Goal::Method(method.clone())).ok()?;
        let piece = program_table(self.db, self.program).get(&owner.name)?.piece;
        let site = Site { piece, part: Part::Method(owner.method_index(method)?) };
        let routine = Rc::new(Routine::new(self.db, self.program, site, &mut self.hierarchy));
        Some(self.routines.entry(key).or_insert(routine).clone())
    }

    /// Counts a step. `describe` gives its redex and result from the stack, if anyone listens.
    fn reduce(
        &mut self,
        rule: &'static str,
        describe: impl FnOnce(&[Value]) -> (String, String),
    ) -> Result<(), Stuck> {
        if self.steps == self.max_steps {
            let help = "the recursion may be endless; if it is not, raise `--max-steps`";
            return Err(Stuck::limit(
                format!("evaluation has not ended after {} steps", self.steps),
                help,
            ));
        }
        self.steps += 1;
        if let Some(tracer) = &mut self.tracer {
            let (redex, result) = describe(&self.stack);
            if !tracer(Reduction { rule, redex: &redex, result: &result }) {
                self.tracer = None;
            }
        }
        Ok(())
    }
}
