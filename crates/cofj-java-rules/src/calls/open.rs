//! Questions about a missing class. Each is answered with a class variable, as in the paper.

use cofj_java_facts::{Name, Ty, Unknown};

use super::Call;
use crate::Solver;

impl<'a> Solver<'a> {
    /// The type of a field that `site` may have through something unknown.
    pub(crate) fn unknown_field(&mut self, site: Ty<'a>, _name: Name) -> Ty<'a> {
        self.class_variable(site)
    }

    /// The result of a method that `site` may have through something unknown.
    pub(crate) fn unknown_call(&mut self, site: Ty<'a>, _name: Name, _call: Call<'a>) -> Ty<'a> {
        self.class_variable(site)
    }

    fn class_variable(&mut self, site: Ty<'a>) -> Ty<'a> {
        match self.member_gap(site) {
            None | Some(Unknown::Error) => Ty::ERROR,
            Some(gap) => {
                self.types.assume(gap);
                self.class_variables += 1;
                Ty::Unknown(Unknown::Variable(self.class_variables))
            }
        }
    }
}
