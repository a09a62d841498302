//! A method against those that it overrides or hides (JLS 8.4.8, 9.4.1, 9.6.4.4).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Listing, Method, Name, Ty, Unknown};
use cofj_java_hir::{AnnotationId, At, MethodId};
use cofj_java_types::{Member, Members, Notation, Types};
use smallvec::SmallVec;

use crate::scope::{ClassScope, Env, Within};
use crate::{Fault, Solver};

/// The methods above a class that have the name and the arity of one of its own.
#[derive(Default)]
pub(super) struct Above<'a> {
    /// Those that it overrides or hides, the nearest first.
    overridden: Members<'a>,
    others: SmallVec<[&'a Method<'a>; 4]>,
    /// Whether it may override one that is not known.
    is_in_doubt: bool,
}

impl Above<'_> {
    pub(super) fn overrides_nothing(&self) -> bool {
        self.overridden.is_empty() && !self.is_in_doubt
    }
}

/// The order of the levels of access.
pub(super) fn access_rank(flags: Flags) -> usize {
    let levels = [Flags::PRIVATE, Flags::empty(), Flags::PROTECTED];
    levels.iter().position(|&it| it == flags & Flags::ACCESS).unwrap_or(levels.len())
}

pub(super) fn access_name(flags: Flags) -> &'static str {
    ["private", "package-private", "protected", "public"][access_rank(flags)]
}

/// Whether the parameters of two methods differ, whatever is put in for their type variables.
pub(super) fn are_plainly_distinct(a: &Method<'_>, b: &Method<'_>) -> bool {
    a.params.len() != b.params.len()
        || a.params.iter().zip(b.params).any(|pair| match pair {
            (Ty::Prim(_), _) | (_, Ty::Prim(_)) => {
                pair.0 != pair.1 && *pair.0 != Ty::ERROR && *pair.1 != Ty::ERROR
            }
            (Ty::Class(a, _), Ty::Class(b, _)) => a != b,
            _ => false,
        })
}

impl<'a> Solver<'a> {
    /// The answer of a test, or `None` if it holds only because something is unknown.
    pub(super) fn surely(&mut self, test: impl FnOnce(&mut Types<'a>) -> bool) -> Option<bool> {
        let guesses = self.types.guesses;
        let holds = test(&mut self.types);
        (!holds || self.types.guesses == guesses).then_some(holds)
    }

    /// Whether a method of `heir` could override or hide this one of a class above it.
    pub(super) fn is_overridable_in(&mut self, method: &Method<'a>, heir: ClassId) -> bool {
        match method.flags & Flags::ACCESS {
            Flags::PRIVATE => false,
            _ if method.flags.is_static() && self.types.flags(method.owner).is_interface() => false,
            Flags::PUBLIC => true,
            _ if self.types.flags(heir).is_interface() => false,
            Flags::PROTECTED => true,
            _ => self.package_of(method.owner) == self.package_of(heir),
        }
    }

    pub(super) fn methods_above(
        &mut self,
        class: &ClassScope<'a>,
        method: &'a Method<'a>,
    ) -> Above<'a> {
        let ancestry = self.types.ancestry(class.id);
        let mut above =
            Above { is_in_doubt: ancestry.gap.is_some() || ancestry.is_broken, ..Above::default() };
        let (own, mut is_chain) = (Member::declared(method), true);
        for pair in ancestry.classes.windows(2) {
            let (below, owner) = (pair[0], pair[1]);
            is_chain = is_chain && self.types.header(below).supertypes.len() == 1;
            for other in self.types.declared_methods(owner, method.name) {
                if other.flags.contains(Flags::BROKEN) {
                    above.is_in_doubt = true;
                } else if method.params.len() == other.params.len()
                    && self.is_overridable_in(other, class.id)
                {
                    if are_plainly_distinct(method, other) {
                        above.others.push(other);
                        continue;
                    }
                    let other = self.types.member(class.ty, other);
                    let is_plain = |it: &Ty<'a>| matches!(it, Ty::Prim(_) | Ty::Class(_, []));
                    let is_repeated = method.params == other.method.params
                        && method.params.iter().all(is_plain)
                        && !method.is_generic();
                    match self.surely(|types| is_repeated || types.is_subsignature(&own, &other)) {
                        Some(true) => above.overridden.push(other),
                        Some(false) => above.others.push(other.method),
                        None => above.is_in_doubt = true,
                    }
                }
            }
            // That method has been compared with all that is further up, in the same terms.
            if is_chain
                && above.overridden.last().is_some_and(|it| it.method.owner == owner)
                && self.types.header(owner).params.is_empty()
                && self.package_of(owner) == self.hir.package
            {
                break;
            }
        }
        above
    }

    /// `namesakes` are the class's own methods of that name, and `index` is this one's among them.
    pub(super) fn check_overriding(
        &mut self,
        class: &'a ClassScope<'a>,
        id: MethodId,
        namesakes: &'a [Method<'a>],
        index: usize,
    ) {
        let method = &namesakes[index];
        let (own, above) = (Member::declared(method), self.methods_above(class, method));
        if above.overridden.iter().all(|other| self.check_override(&own, other, id.into(), None))
            && self.check_name_clashes(id, namesakes, index, &above)
            && (above.overrides_nothing() || method.flags.is_static())
            && let Some(annotation) = self.override_annotation(class, id)
            && !self.is_accessor(class, method)
        {
            self.report(|it| it.overrides_nothing(class, method, annotation.into()));
        }
    }

    pub(super) fn override_annotation(
        &mut self,
        class: &'a ClassScope<'a>,
        method: MethodId,
    ) -> Option<AnnotationId> {
        self.hir[self.hir[method].modifiers.annotations].iter().copied().find(|&annotation| {
            let (written, env) = (self.hir[annotation].ty, Env::of(class, Within::Body, false));
            self.split_path(written).1 == ClassId::OVERRIDE.binary_name()
                && matches!(
                    self.in_env(env, |it| it.quietly(|it| it.resolve_type(written))),
                    Ty::Class(ClassId::OVERRIDE, _)
                        | Ty::Unknown(Unknown::Missing(ClassId::OVERRIDE))
                )
        })
    }

    /// Returns whether `lower` can override or hide `upper`. If it does so only because one class
    /// inherits both, `heir` says what that class is.
    pub(super) fn check_override(
        &mut self,
        lower: &Member<'a>,
        upper: &Member<'a>,
        at: At,
        heir: Option<&str>,
    ) -> bool {
        let Some((reason, help)) = self.obstacle(lower, upper) else { return true };
        let (low, up) = (lower.method, upper.method);
        let verb = match self.types.flags(up.owner).is_interface() {
            true if !self.types.flags(low.owner).is_interface() => "implement",
            _ if low.flags.is_static() && up.flags.is_static() => "hide",
            _ => "override",
        };
        let subject = match heir {
            Some(heir) => format!("in {heir}, {}", self.show_owned(lower)),
            None => format!("`{}`", self.show_method(low)),
        };
        let owner = self.show(Ty::raw(up.owner));
        let message = format!("{subject} cannot {verb} the method of `{owner}`, {reason}");
        self.report(|it| {
            let fault = Fault::new(Code::InvalidOverride, at, message)
                .related(it.place_of_method(up), "that method is declared here");
            match heir {
                Some(_) => fault,
                None => fault.help(help),
            }
        });
        false
    }

    /// Why one method cannot override or hide another, and a mend.
    pub(super) fn obstacle(
        &mut self,
        lower: &Member<'a>,
        upper: &Member<'a>,
    ) -> Option<(String, String)> {
        let (low, up) = (lower.method, upper.method);
        let plain = |reason: &str, help: &str| Some((reason.to_owned(), help.to_owned()));
        if up.flags.is_final() {
            return plain("which is final", "give this method another name");
        } else if low.flags.is_static() && !up.flags.is_static() {
            return plain("which is not static", "remove `static`, or choose another name");
        } else if up.flags.is_static() && !low.flags.is_static() {
            return plain("which is static", "add `static`, or choose another name");
        } else if low.flags.contains(Flags::DEFAULT) && up.owner == ClassId::OBJECT {
            return plain("which every class has already", "override it in the classes instead");
        }
        if access_rank(low.flags) < access_rank(up.flags) {
            let (own, needed) = (access_name(low.flags), access_name(up.flags));
            let help = match super::modifiers::keyword(up.flags & Flags::ACCESS) {
                Some(word) => format!("declare it `{word}`"),
                None => "remove `private`".to_owned(),
            };
            return Some((format!("since it is {own} and that is {needed}"), help));
        }
        let is_repeated = low.result == up.result
            && matches!(low.result, Ty::Void | Ty::Prim(_) | Ty::Class(_, []));
        if !is_repeated && !self.types.is_return_substitutable(lower, upper, false) {
            let [own, needed] = [lower, upper].map(|it| self.show_result(it));
            let reason = format!("since it returns `{own}` and that returns `{needed}`");
            return Some((reason, format!("give it the result type `{needed}`")));
        }
        let thrown = self.excess_exception(lower, upper)?;
        let thrown = self.show(thrown);
        let help = format!("catch `{thrown}` inside it, or add it to the other's `throws`");
        Some((format!("which does not throw `{thrown}`"), help))
    }

    /// A checked exception of `lower` that the erased `throws` of `upper` does not cover.
    fn excess_exception(&mut self, lower: &Member<'a>, upper: &Member<'a>) -> Option<Ty<'a>> {
        lower.method.throws.first()?;
        let [own, allowed] = [lower, upper].map(|it| {
            let vars = self.types.declare_variables(it.type_params(), it.class_args);
            self.types.map_list(it.method.throws, |types, ty| types.in_member(it, ty, vars))
        });
        let allowed = self.types.map_list(allowed, |types, ty| types.erase(ty));
        own.iter().copied().find(|&thrown| {
            !allowed.iter().any(|&it| self.types.is_subtype(thrown, it))
                && self.types.as_super(thrown, ClassId::THROWABLE).is_some()
                && self.types.is_checked_exception(thrown)
        })
    }

    /// A method stands at run time for itself and for all that it overrides, so none of those may
    /// have the erasure of a member that it does not override (JLS 8.4.8.3). Returns whether none has.
    fn check_name_clashes(
        &mut self,
        id: MethodId,
        namesakes: &'a [Method<'a>],
        index: usize,
        above: &Above<'a>,
    ) -> bool {
        let (method, here) = (&namesakes[index], self.hir.package);
        // Of two methods of this class that clash through a third, the first is blamed.
        let later = namesakes[index + 1..].iter().filter(|it| !it.flags.contains(Flags::BROKEN));
        for rival in above.others.iter().copied().chain(later) {
            let is_own = rival.owner == method.owner;
            let stood_for = (!is_own).then_some(method).into_iter();
            let clashing = (stood_for.chain(above.overridden.iter().map(|it| it.method)))
                .find(|it| self.types.has_same_erasure(it, rival));
            let Some(clashing) = clashing else { continue };
            let site = self.types.own_type(method.owner);
            let other = self.types.member(site, rival);
            let is_reported = match is_own {
                true => self.types.has_same_erasure(method, rival),
                false => (namesakes[..index].iter())
                    .any(|it| self.types.is_subsignature(&Member::declared(it), &other)),
            };
            if is_reported || !self.types.is_inherited(method.owner, rival.owner, rival.flags, here)
            {
                continue;
            }
            self.report(|it| {
                let (own, shown) = (it.show_method(method), it.show_owned(&other));
                let message = if std::ptr::eq(clashing, method) {
                    format!("`{own}` does not override {shown}, but has the same erasure")
                } else {
                    let upper = it.show_owned(&Member::declared(clashing));
                    format!("`{own}` overrides {upper}, which has the same erasure as {shown}")
                };
                Fault::new(Code::NameClash, id, message)
                    .related(it.place_of_method(rival), "that method is declared here")
                    .help(
                        "generic types are erased at run time, so give the two the same \
                         parameters or different names",
                    )
            });
            return false;
        }
        true
    }

    fn overrides_nothing(&mut self, class: &ClassScope<'a>, method: &Method<'a>, at: At) -> Fault {
        let shown = self.show_method(method);
        if method.flags.is_static() {
            let message = format!("`{shown}` is static, so it overrides nothing");
            return Fault::new(Code::InvalidOverride, at, message).help("remove `@Override`");
        }
        let message = format!("`{shown}` has `@Override`, but overrides no method");
        let fault = Fault::new(Code::InvalidOverride, at, message);
        let ancestors = &self.types.ancestry(class.id).classes[1..];
        let mut names: Vec<Name> = Vec::new();
        for &owner in ancestors {
            names.extend(self.types.declared_names(owner, Listing::Methods));
        }
        let texts = names.iter().map(|it| it.as_str());
        let near = match names.contains(&method.name) {
            true => Some(method.name),
            false => cofj_codes::near::among(method.name.as_str(), texts).map(Name::new),
        };
        let mut candidates: Vec<&Method<'a>> = Vec::new();
        for (name, &owner) in
            near.into_iter().flat_map(|name| ancestors.iter().map(move |it| (name, it)))
        {
            candidates.extend(self.types.declared_methods(owner, name));
        }
        let closest =
            candidates.into_iter().min_by_key(|it| it.params.len().abs_diff(method.params.len()));
        let Some(closest) = closest else { return fault.help("remove `@Override`") };
        let closest = self.types.member(class.ty, closest);
        let (shown, place) = (self.show_owned(&closest), self.place_of_method(closest.method));
        let help = match self.is_overridable_in(closest.method, class.id) {
            true => format!("did you mean to override {shown}?"),
            false => format!("{shown} cannot be overridden from here"),
        };
        fault.help(help).related(place, "the closest method is declared here")
    }

    /// Such as "`add(String)` of `List`".
    pub(super) fn show_owned(&mut self, member: &Member<'a>) -> String {
        let method = self.types.specialized(member);
        format!("`{}` of `{}`", self.show_method(&method), self.show(Ty::raw(method.owner)))
    }

    pub(super) fn show_result(&mut self, member: &Member<'a>) -> String {
        let method = self.types.specialized(member);
        self.types.show_in(method.result, Some(&method), Notation::Simple)
    }
}
