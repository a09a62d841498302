//! How the signatures of two methods relate (JLS 8.4.2, 8.4.4, 8.4.5), and which of several
//! abstract methods stands for them all (JLS 15.12.2.5, 9.9).

use cofj_java_facts::{Method, Ty};

use crate::{Member, TyList, Types};

impl<'a> Types<'a> {
    /// Variables that can stand for the type parameters of both methods, if those are the same.
    pub fn shared_type_params(&mut self, a: &Member<'a>, b: &Member<'a>) -> Option<&'a [Ty<'a>]> {
        let (of_a, of_b) = (a.type_params(), b.type_params());
        if of_a.len() != of_b.len() {
            return None;
        }
        let vars = self.declare_variables(of_a, a.class_args);
        let mut pairs = of_a.iter().zip(of_b);
        let are_same = pairs.all(|(x, y)| {
            let (x, y) = (self.in_member(a, x.bound, vars), self.in_member(b, y.bound, vars));
            self.is_same(x, y)
        });
        are_same.then_some(vars)
    }

    /// Whether the type parameters and the types of the parameters are the same.
    pub fn has_same_signature(&mut self, a: &Member<'a>, b: &Member<'a>) -> bool {
        a.method.params.len() == b.method.params.len()
            && self.shared_type_params(a, b).is_some_and(|vars| {
                a.method.params.iter().zip(b.method.params).all(|(&x, &y)| {
                    let (x, y) = (self.in_member(a, x, vars), self.in_member(b, y, vars));
                    self.is_same(x, y)
                })
            })
    }

    /// Whether the signature of `a` is that of `b`, or its erasure.
    pub fn is_subsignature(&mut self, a: &Member<'a>, b: &Member<'a>) -> bool {
        if self.has_same_signature(a, b) {
            return true;
        }
        if !a.type_params().is_empty() || a.method.params.len() != b.method.params.len() {
            return false;
        }
        let vars = self.declare_variables(b.type_params(), b.class_args);
        a.method.params.iter().zip(b.method.params).all(|(&x, &y)| {
            let (x, y) = (self.in_member(a, x, &[]), self.in_member(b, y, vars));
            let erased = self.erase(y);
            self.is_same(x, erased)
        })
    }

    pub fn is_override_equivalent(&mut self, a: &Member<'a>, b: &Member<'a>) -> bool {
        self.is_subsignature(a, b) || self.is_subsignature(b, a)
    }

    /// Whether the declared parameters of two methods erase to the same types.
    pub fn has_same_erasure(&mut self, a: &Method<'a>, b: &Method<'a>) -> bool {
        a.params.len() == b.params.len()
            && a.params.iter().zip(b.params).all(|(&x, &y)| {
                let erased = self.erase_in(x, a.type_params);
                !erased.mentions_unknown() && erased == self.erase_in(y, b.type_params)
            })
    }

    /// A type from the signature of `b`, in terms of the type parameters of `a`, or erased if they
    /// have none in common. Also returns variables for those of `a`.
    fn adapted(&mut self, a: &Member<'a>, b: &Member<'a>, ty: Ty<'a>) -> (Ty<'a>, &'a [Ty<'a>]) {
        if let Some(vars) = self.shared_type_params(a, b) {
            return (self.in_member(b, ty, vars), vars);
        }
        let of_b = self.declare_variables(b.type_params(), b.class_args);
        let ty = self.in_member(b, ty, of_b);
        (self.erase(ty), self.declare_variables(a.type_params(), a.class_args))
    }

    /// Whether the result of `a` can stand for that of `b`. With `is_strict`, it is a subtype.
    pub fn is_return_substitutable(
        &mut self,
        a: &Member<'a>,
        b: &Member<'a>,
        is_strict: bool,
    ) -> bool {
        let (wanted, vars) = self.adapted(a, b, b.method.result);
        let found = self.in_member(a, a.method.result, vars);
        if !found.is_reference() || !wanted.is_reference() {
            return self.is_same(found, wanted);
        }
        if is_strict {
            return self.is_subtype(found, wanted);
        }
        let used_unchecked = self.used_unchecked;
        let fits = self.is_subtype_unchecked(found, wanted)
            || !self.has_same_signature(a, b) && {
                let erased = self.erase(wanted);
                self.is_subtype(found, erased)
            };
        self.used_unchecked = used_unchecked;
        fits
    }

    /// Of methods that are override-equivalent, one that can stand for all. It throws only what
    /// each of them may throw.
    pub fn merge_abstract(&mut self, methods: &[Member<'a>]) -> Option<Member<'a>> {
        if let [only] = methods {
            return Some(*only);
        }
        let preferred = [true, false].into_iter().find_map(|is_strict| {
            // Any would do, and javac takes the last.
            methods.iter().rfind(|&a| {
                methods.iter().all(|b| {
                    a.is(b)
                        || self.is_subsignature(a, b)
                            && self.is_return_substitutable(a, b, is_strict)
                })
            })
        })?;
        if methods.iter().all(|it| it.method.throws.is_empty()) {
            return Some(*preferred);
        }
        let clauses: Vec<TyList<'a>> =
            methods.iter().map(|it| self.thrown_as(it, preferred)).collect();
        let mut throws = TyList::new();
        for &thrown in clauses.iter().flatten() {
            let mut allows = |clause: &TyList<'a>| {
                clause.iter().any(|&it| it == thrown || self.is_subtype(thrown, it))
            };
            if !throws.contains(&thrown) && clauses.iter().all(&mut allows) {
                throws.push(thrown);
            }
        }
        let merged = self.specialized(preferred);
        Some(Member::declared(self.alloc(Method { throws: self.list(&throws), ..merged })))
    }

    fn thrown_as(&mut self, member: &Member<'a>, preferred: &Member<'a>) -> TyList<'a> {
        let is_erased = member.type_params().len() != preferred.type_params().len();
        let thrown = member.method.throws.iter().map(|&ty| {
            let ty = self.in_member(member, ty, &[]);
            if is_erased { self.erase_in(ty, member.method.type_params) } else { ty }
        });
        thrown.collect()
    }

    /// The method with the arguments of its class put in.
    pub fn specialized(&mut self, member: &Member<'a>) -> Method<'a> {
        let method = *member.method;
        let mut type_params = member.type_params().to_vec();
        for param in &mut type_params {
            param.bound = self.in_member(member, param.bound, &[]);
        }
        Method {
            type_params: self.list(&type_params),
            params: self.map_list(method.params, |types, ty| types.in_member(member, ty, &[])),
            result: self.in_member(member, method.result, &[]),
            throws: self.map_list(method.throws, |types, ty| types.in_member(member, ty, &[])),
            ..method
        }
    }
}
