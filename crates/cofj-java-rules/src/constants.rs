//! Constant expressions (JLS 15.29).

use cofj_java_facts::{ClassId, Constant, Field, Name, Prim, Text, Ty, Unknown};
use cofj_java_hir::{BinaryOp, Expr, ExprId, UnaryOp};
use cofj_java_types::{FieldLookup, promote};

use crate::Solver;
use crate::names::{Qualifier, Variable};

/// Whether it is `String`, which is missing if there is no JDK.
pub(crate) fn is_string(ty: Ty<'_>) -> bool {
    matches!(ty, Ty::Class(ClassId::STRING, _) | Ty::Unknown(Unknown::Missing(ClassId::STRING)))
}

fn prim_of(value: Constant) -> Option<Prim> {
    if let Ty::Prim(prim) = value.ty() { Some(prim) } else { None }
}

pub(crate) fn integer(value: Constant) -> Option<i64> {
    Some(match value {
        Constant::Byte(it) => it.into(),
        Constant::Short(it) => it.into(),
        Constant::Char(it) => it.into(),
        Constant::Int(it) => it.into(),
        Constant::Long(it) => it,
        _ => return None,
    })
}

fn real(value: Constant) -> Option<f64> {
    match value {
        Constant::Float(bits) => Some(f32::from_bits(bits).into()),
        Constant::Double(bits) => Some(f64::from_bits(bits)),
        _ => integer(value).map(|it| it as f64),
    }
}

fn from_integer(value: i64, to: Prim) -> Option<Constant> {
    Some(match to {
        Prim::Boolean => return None,
        Prim::Byte => Constant::Byte(value as i8),
        Prim::Short => Constant::Short(value as i16),
        Prim::Char => Constant::Char(value as u16),
        Prim::Int => Constant::Int(value as i32),
        Prim::Long => Constant::Long(value),
        Prim::Float => Constant::Float((value as f32).to_bits()),
        Prim::Double => Constant::Double((value as f64).to_bits()),
    })
}

fn from_real(value: f64, to: Prim) -> Option<Constant> {
    match to {
        Prim::Float => Some(Constant::Float((value as f32).to_bits())),
        Prim::Double => Some(Constant::Double(value.to_bits())),
        Prim::Long => Some(Constant::Long(value as i64)),
        _ => from_integer((value as i32).into(), to),
    }
}

/// The value after a cast, or an assignment, to a type.
pub(crate) fn assigned(value: Constant, to: Ty<'_>) -> Option<Constant> {
    match (value, to) {
        (Constant::Unknown, _) => Some(value),
        (Constant::String(_), _) => is_string(to).then_some(value),
        (Constant::Boolean(_), _) => (to == Ty::BOOLEAN).then_some(value),
        (Constant::Float(_) | Constant::Double(_), Ty::Prim(to)) => from_real(real(value)?, to),
        (_, Ty::Prim(to)) => from_integer(integer(value)?, to),
        _ => None,
    }
}

/// String conversion (JLS 5.1.11).
fn text(value: Constant) -> Text {
    fn decimal(plain: String, scientific: String, magnitude: f64) -> String {
        let with_point =
            |it: &str| if it.contains('.') { it.to_owned() } else { format!("{it}.0") };
        match scientific.split_once('e') {
            Some((digits, exponent)) if magnitude != 0.0 && !(1e-3..1e7).contains(&magnitude) => {
                format!("{}E{exponent}", with_point(digits))
            }
            Some(_) => with_point(&plain),
            None => plain.replace("inf", "Infinity"),
        }
    }
    Text::new(&match value {
        Constant::String(text) => return text,
        Constant::Char(unit) => return Text::from_utf16([unit]),
        Constant::Boolean(it) => it.to_string(),
        Constant::Float(bits) => {
            let it = f32::from_bits(bits);
            decimal(it.to_string(), format!("{it:e}"), it.abs().into())
        }
        Constant::Double(bits) => {
            let it = f64::from_bits(bits);
            decimal(it.to_string(), format!("{it:e}"), it.abs())
        }
        _ => integer(value).unwrap_or_default().to_string(),
    })
}

pub(crate) fn unary(op: UnaryOp, value: Constant) -> Option<Constant> {
    let Some(prim) = prim_of(value) else { return (value == Constant::Unknown).then_some(value) };
    let promoted = promote(prim, prim);
    match (op, value) {
        (UnaryOp::Not, Constant::Boolean(it)) => Some(Constant::Boolean(!it)),
        (UnaryOp::Plus, _) => assigned(value, Ty::Prim(promoted)),
        (UnaryOp::Minus, Constant::Float(_) | Constant::Double(_)) => {
            from_real(-real(value)?, prim)
        }
        (UnaryOp::Minus, _) => from_integer(integer(value)?.wrapping_neg(), promoted),
        (UnaryOp::Complement, _) => from_integer(!integer(value)?, promoted),
        _ => None,
    }
}

pub(crate) fn binary(op: BinaryOp, left: Constant, right: Constant) -> Option<Constant> {
    use BinaryOp::*;
    match (left, right, op) {
        (Constant::Unknown, ..) | (_, Constant::Unknown, _) => Some(Constant::Unknown),
        (Constant::String(_), _, Add) | (_, Constant::String(_), Add) => {
            Some(Constant::String(text(left).join(text(right))))
        }
        (Constant::String(a), Constant::String(b), Equal | NotEqual) => {
            Some(Constant::Boolean((a == b) == (op == Equal)))
        }
        (Constant::Boolean(a), Constant::Boolean(b), _) => Some(Constant::Boolean(match op {
            And | BitAnd => a && b,
            Or | BitOr => a || b,
            BitXor | NotEqual => a != b,
            Equal => a == b,
            _ => return None,
        })),
        (_, _, ShiftLeft | ShiftRight | UnsignedShiftRight) => {
            let (value, prim) = (integer(left)?, promote(prim_of(left)?, Prim::Int));
            let by = integer(right)? & if prim == Prim::Long { 63 } else { 31 };
            let unsigned = if prim == Prim::Long { value as u64 } else { (value as u32).into() };
            from_integer(
                match op {
                    ShiftLeft => value << by,
                    ShiftRight => value >> by,
                    _ => (unsigned >> by) as i64,
                },
                prim,
            )
        }
        _ => {
            let prim = promote(prim_of(left)?, prim_of(right)?);
            let (left, right) = (assigned(left, Ty::Prim(prim))?, assigned(right, Ty::Prim(prim))?);
            match prim {
                Prim::Float | Prim::Double => real_binary(op, real(left)?, real(right)?, prim),
                _ => integer_binary(op, integer(left)?, integer(right)?, prim),
            }
        }
    }
}

fn compare<T: PartialOrd>(op: BinaryOp, a: T, b: T) -> Option<Constant> {
    Some(Constant::Boolean(match op {
        BinaryOp::Less => a < b,
        BinaryOp::Greater => a > b,
        BinaryOp::LessOrEqual => a <= b,
        BinaryOp::GreaterOrEqual => a >= b,
        BinaryOp::Equal => a == b,
        BinaryOp::NotEqual => a != b,
        _ => return None,
    }))
}

fn integer_binary(op: BinaryOp, a: i64, b: i64, prim: Prim) -> Option<Constant> {
    let value = match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Subtract => a.wrapping_sub(b),
        BinaryOp::Multiply => a.wrapping_mul(b),
        BinaryOp::Divide if b != 0 => a.wrapping_div(b),
        BinaryOp::Remainder if b != 0 => a.wrapping_rem(b),
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitOr => a | b,
        BinaryOp::BitXor => a ^ b,
        _ => return compare(op, a, b),
    };
    from_integer(value, prim)
}

/// A `double` has enough digits that rounding its result to a `float` gives the `float` result.
fn real_binary(op: BinaryOp, a: f64, b: f64, prim: Prim) -> Option<Constant> {
    let value = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a / b,
        BinaryOp::Remainder => a % b,
        _ => return compare(op, a, b),
    };
    from_real(value, prim)
}

impl<'a> Solver<'a> {
    /// The value of an expression that has not been typed, if it is constant. It reports nothing.
    pub(crate) fn constant_value(&mut self, expr: ExprId) -> Option<Constant> {
        self.nested(|it| match it.hir[expr] {
            Expr::Literal(value) => Some(value),
            Expr::Paren(inner) => it.constant_value(inner),
            Expr::Unary(op, operand) => unary(op, it.constant_value(operand)?),
            Expr::Binary(op, left, right) => {
                binary(op, it.constant_value(left)?, it.constant_value(right)?)
            }
            Expr::Cast(ty, operand) => {
                let value = it.constant_value(operand)?;
                assigned(value, it.quietly(|it| it.resolve_type(ty)))
            }
            Expr::Conditional { condition, then, otherwise } => {
                let condition = it.constant_value(condition)?;
                let (then, otherwise) = (it.constant_value(then)?, it.constant_value(otherwise)?);
                if [condition, then, otherwise].contains(&Constant::Unknown) {
                    return Some(Constant::Unknown);
                }
                let condition = condition == Constant::Boolean(true);
                let ty = it.conditional_type(&[
                    (then.ty(), Some(then)),
                    (otherwise.ty(), Some(otherwise)),
                ]);
                assigned(if condition { then } else { otherwise }, ty)
            }
            Expr::Name(name) => match it.find_variable(name) {
                Variable::Local(var, _) => it.vars.get(var).1,
                Variable::Field(field, ..) | Variable::Imported(field) => {
                    it.constant_or_doubt(field)
                }
                Variable::Perhaps(_) => Some(Constant::Unknown),
                _ => None,
            },
            Expr::Select { receiver, name } => {
                // A package here is a class that no known package has.
                let site = match it.quietly(|it| it.static_qualifier(receiver))? {
                    Qualifier::Type(site) => site,
                    Qualifier::Package(_) => Ty::ERROR,
                };
                match it.field_of(site, name).1 {
                    FieldLookup::Found(field) => it.constant_or_doubt(field),
                    _ => it.member_gap(site).map(|_| Constant::Unknown),
                }
            }
            Expr::Missing(_) => Some(Constant::Unknown),
            _ => None,
        })
    }

    fn constant_or_doubt(&mut self, field: &Field<'a>) -> Option<Constant> {
        let is_in_doubt = |it: &mut Self| {
            field.flags.is_final() && it.types.is_constant_in_doubt(field.owner, field.name)
        };
        self.field_constant(field).or_else(|| is_in_doubt(self).then_some(Constant::Unknown))
    }

    /// The type or package that an expression names, if it names no variable.
    pub(crate) fn static_qualifier(&mut self, expr: ExprId) -> Option<Qualifier<'a>> {
        let (qualifier, name): (_, Name) = match self.hir[expr] {
            Expr::Name(name) => match self.find_variable(name) {
                Variable::Local(..) | Variable::Field(..) | Variable::Imported(_) => return None,
                _ => (None, name),
            },
            Expr::Select { receiver, name } => {
                (Some(self.nested(|it| it.static_qualifier(receiver))?), name)
            }
            _ => return None,
        };
        Some(self.select_type(qualifier, name, expr.into(), true))
    }
}
