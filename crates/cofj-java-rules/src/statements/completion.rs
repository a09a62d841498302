//! Whether a statement can complete normally (JLS 14.22), as typing needs to know it: for the shape
//! of a lambda (JLS 15.27.2), and for the scope of pattern bindings (JLS 6.3.2).

use cofj_java_facts::{Constant, Name};
use cofj_java_hir::{Expr, ExprId, Label, List, Stmt, StmtId, Switch};

use crate::Solver;
use crate::solver::Meaning;

/// The ways in which the statements so far are left, other than by completing.
#[derive(Default)]
pub(super) struct Exits {
    /// Each with its label.
    pub(super) breaks: Vec<Option<Name>>,
    continues: Vec<Option<Name>>,
    has_empty_return: bool,
    has_value_return: bool,
    is_broken: bool,
}

/// Removes the jumps to a statement, which are those since `start`, and returns whether there were any.
fn take(jumps: &mut Vec<Option<Name>>, start: usize, label: Option<Name>) -> bool {
    let before = jumps.len();
    let others: Vec<_> = jumps.drain(start..).filter(|&it| it != label).collect();
    jumps.extend(others);
    jumps.len() < before
}

impl<'a> Solver<'a> {
    /// Whether the block of a lambda is void-compatible, and whether it is value-compatible.
    pub(crate) fn shape_of_block(&mut self, block: StmtId) -> (bool, bool) {
        let mut exits = Exits::default();
        let completes = self.completes(block, &mut exits);
        (
            exits.is_broken || !exits.has_value_return,
            exits.is_broken || !completes && !exits.has_empty_return,
        )
    }

    fn is_always_true(&mut self, condition: ExprId) -> bool {
        let typed = self.exprs.get(condition);
        let value = if matches!(typed.meaning, Meaning::Untyped) {
            self.constant_value(condition)
        } else {
            typed.constant
        };
        value == Some(Constant::Boolean(true))
    }

    fn all_complete(&mut self, statements: List<Stmt>, exits: &mut Exits) -> bool {
        let mut completes = true;
        for &stmt in &self.hir[statements] {
            completes &= self.completes(stmt, exits);
        }
        completes
    }

    pub(super) fn completes(&mut self, stmt: StmtId, exits: &mut Exits) -> bool {
        let (breaks, continues) = (exits.breaks.len(), exits.continues.len());
        self.nested(|it| match it.hir[stmt] {
            Stmt::Missing(_) => {
                exits.is_broken = true;
                true
            }
            Stmt::Block(statements) => it.all_complete(statements, exits),
            Stmt::Labeled(label, body) => {
                let is_continued_do = matches!(it.hir[body], Stmt::Do { condition, .. } if !it.is_always_true(condition));
                let completes = it.completes(body, exits);
                completes | take(&mut exits.breaks, breaks, Some(label)) | (take(&mut exits.continues, continues, Some(label)) && is_continued_do)
            }
            Stmt::If { then, otherwise, .. } => it.completes(then, exits) | otherwise.is_none_or(|other| it.completes(other, exits)),
            Stmt::While { body, .. } | Stmt::Do { body, .. } | Stmt::For { body, .. } | Stmt::ForEach { body, .. } => {
                let reaches_end = it.completes(body, exits) | take(&mut exits.continues, continues, None);
                take(&mut exits.breaks, breaks, None)
                    | match it.hir[stmt] {
                        Stmt::Do { condition, .. } => reaches_end && !it.is_always_true(condition),
                        Stmt::While { condition, .. } | Stmt::For { condition: Some(condition), .. } => !it.is_always_true(condition),
                        other => matches!(other, Stmt::ForEach { .. }),
                    }
            }
            Stmt::Switch(switch) => it.switch_completes(switch, exits) | take(&mut exits.breaks, breaks, None),
            Stmt::Try { block, catches, finally, .. } => {
                let completes = it.completes(block, exits);
                let completes = it.hir[catches].iter().fold(completes, |any, &catch| it.completes(it.hir[catch].block, exits) || any);
                let inside = (breaks..exits.breaks.len(), continues..exits.continues.len());
                let finally_completes = finally.is_none_or(|finally| it.completes(finally, exits));
                if !finally_completes {
                    exits.breaks.drain(inside.0);
                    exits.continues.drain(inside.1);
                }
                completes && finally_completes
            }
            Stmt::Synchronized(_, block) => it.completes(block, exits),
            Stmt::Return(value) => {
                exits.has_value_return |= value.is_some();
                exits.has_empty_return |= value.is_none();
                false
            }
            Stmt::Break(label) => {
                exits.breaks.push(label);
                false
            }
            Stmt::Continue(label) => {
                exits.continues.push(label);
                false
            }
            Stmt::Throw(_) | Stmt::Yield(_) => false,
            Stmt::Empty | Stmt::Variables(_) | Stmt::Class(_) | Stmt::Expr(_) | Stmt::Assert(..) => true,
        })
    }

    fn switch_completes(&mut self, switch: Switch, exits: &mut Exits) -> bool {
        let (mut completes, mut is_exhaustive) = (false, false);
        for &case in &self.hir[switch.cases] {
            let case = &self.hir[case];
            completes = self.all_complete(case.body, exits) || case.is_rule && completes;
            // A switch with a pattern or `null` must be exhaustive, and has its own fault if it is not.
            is_exhaustive |= case.labels.iter().any(|label| match *label {
                Label::Expr(expr) => self.hir[expr] == Expr::Null,
                Label::Default | Label::Pattern(_) => true,
            });
        }
        completes || !is_exhaustive
    }
}
