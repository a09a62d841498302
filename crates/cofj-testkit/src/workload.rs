//! The programs of the paper's section 7.1, and shapes that tempt a linker to go quadratic.
//!
//! Each text is both FJ and Java. Programs come as a class a file, named `Class.fj`.

use std::fmt::{self, Write};

use crate::SourceFile;

/// What each method adds to its own field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// The result of the superclass's method.
    Super,
    /// The result of the method of the class at the same place in the previous hierarchy.
    Prev,
    PrevSuper,
}

/// Which classes use the same names for their members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Unique,
    /// Those at the same place in different hierarchies.
    Mirrored,
    /// Those of one hierarchy.
    Override,
    /// All of them.
    MirOver,
}

/// One of the paper's twelve programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Synthesized {
    pub scheme: Scheme,
    pub naming: Naming,
}

/// The paper's number of hierarchies, which with their height makes 1,243 classes.
pub const HIERARCHIES: usize = 40;
pub const HEIGHT: u32 = 5;

const NATURALS: [(&str, &str); 3] = [
    (
        "Nat",
        "class Nat extends Object {\n  Nat() { super(); }\n  Nat succ() { return new Succ(this); }\n  Nat plus(Nat other) { return other; }\n}\n",
    ),
    (
        "Zero",
        "class Zero extends Nat {\n  Zero() { super(); }\n  Nat plus(Nat other) { return other; }\n}\n",
    ),
    (
        "Succ",
        "class Succ extends Nat {\n  Nat pred;\n  Succ(Nat pred) { super(); this.pred = pred; }\n  Nat plus(Nat other) { return this.pred.plus(other.succ()); }\n}\n",
    ),
];

fn file(class: impl fmt::Display, text: String) -> SourceFile {
    (format!("{class}.fj"), text)
}

fn naturals() -> impl Iterator<Item = SourceFile> {
    NATURALS.into_iter().map(|(class, text)| file(class, text.to_owned()))
}

impl Synthesized {
    pub const PREV_SUPER_UNIQUE: Synthesized =
        Synthesized { scheme: Scheme::PrevSuper, naming: Naming::Unique };

    pub fn all() -> impl Iterator<Item = Synthesized> {
        [Scheme::Super, Scheme::Prev, Scheme::PrevSuper].into_iter().flat_map(|scheme| {
            let namings = [Naming::Unique, Naming::Mirrored, Naming::Override, Naming::MirOver];
            namings.map(|naming| Synthesized { scheme, naming })
        })
    }

    /// The three classes of the naturals, and that many full binary trees of classes.
    pub fn files(self, hierarchies: usize, height: u32) -> Vec<SourceFile> {
        let places =
            (1..=hierarchies).flat_map(|root| (1..1 << height).map(move |place| (root, place)));
        naturals().chain(places.map(|(root, place)| self.class(root, place))).collect()
    }

    /// The class at `place` in a hierarchy, where the subclasses of `n` are `2n` and `2n + 1`.
    fn class(self, root: usize, place: usize) -> SourceFile {
        let name = format!("C{root}_{place}");
        let superclass =
            if place == 1 { "Object".to_owned() } else { format!("C{root}_{}", place / 2) };
        let has_prev = self.scheme != Scheme::Super && root > 1;
        let overrides = matches!(self.naming, Naming::Override | Naming::MirOver);
        let fields = |place: usize, suffix: &str| {
            let prev =
                has_prev.then(|| (format!("C{}_{place}", root - 1), format!("prev{suffix}")));
            [("Nat".to_owned(), format!("count{suffix}"))].into_iter().chain(prev)
        };
        let suffix = self.suffix(root, place);
        let own: Vec<_> = fields(place, &suffix).collect();
        // A hidden field's parameter cannot have the field's name.
        let ancestors = (1..=place.ilog2()).rev().map(|levels| place >> levels);
        let inherited = ancestors.flat_map(|above| {
            fields(above, &if overrides { format!("Of{above}") } else { self.suffix(root, above) })
        });
        let inherited: Vec<_> = inherited.collect();

        let mut sum = format!("this.count{suffix}");
        if has_prev {
            _ = write!(sum, ".plus(this.prev{suffix}.total{}())", self.suffix(root - 1, place));
        }
        if self.scheme != Scheme::Prev && place > 1 {
            // FJ has no `super.m()`. A cast selects the same signature.
            let receiver =
                if overrides { format!("(({superclass}) this)") } else { "this".to_owned() };
            _ = write!(sum, ".plus({receiver}.total{}())", self.suffix(root, place / 2));
        }

        let mut text = format!("class {name} extends {superclass} {{\n");
        own.iter().for_each(|(ty, field)| _ = writeln!(text, "  {ty} {field};"));
        let params: Vec<_> =
            inherited.iter().chain(&own).map(|(ty, name)| format!("{ty} {name}")).collect();
        let passed: Vec<_> = inherited.iter().map(|(_, name)| name.as_str()).collect();
        _ = writeln!(text, "  {name}({}) {{\n    super({});", params.join(", "), passed.join(", "));
        own.iter().for_each(|(_, field)| _ = writeln!(text, "    this.{field} = {field};"));
        _ = writeln!(text, "  }}\n  Nat total{suffix}() {{ return {sum}; }}\n}}");
        file(name, text)
    }

    fn suffix(self, root: usize, place: usize) -> String {
        match self.naming {
            Naming::Unique => format!("{root}_{place}"),
            Naming::Mirrored => format!("_{place}"),
            Naming::Override => format!("{root}"),
            Naming::MirOver => String::new(),
        }
    }
}

/// As in `prev-super/mir-over`.
impl fmt::Display for Synthesized {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = ["super", "prev", "prev-super"][self.scheme as usize];
        let naming = ["unique", "mirrored", "override", "mir-over"][self.naming as usize];
        write!(f, "{scheme}/{naming}")
    }
}

/// All classes in the one file `Program.fj`.
pub fn one_file(files: &[SourceFile]) -> Vec<SourceFile> {
    vec![file("Program", files.iter().map(|(_, text)| text.as_str()).collect())]
}

/// The same files, under names whose order has nothing to do with their dependencies.
pub fn scattered(files: Vec<SourceFile>) -> Vec<SourceFile> {
    let numbers = (0_u32..).map(|index| index.wrapping_mul(0x9e37_79b1));
    numbers
        .zip(files)
        .map(|(number, (path, text))| (format!("{number:08x}-{path}"), text))
        .collect()
}

/// Every class has the same method names, and a chain of calls whose receivers are all far away.
pub fn call_chains(classes: usize) -> Vec<SourceFile> {
    const CALLS: usize = 24;
    let left = |class: usize| (class * 7 + classes / 2 + 1) % classes;
    let right = |class: usize| (class * 13 + classes / 3 + 5) % classes;
    let class = |this: usize| {
        let (mut chain, mut ty) = ("start".to_owned(), left(this));
        for call in 0..CALLS {
            let goes_left = (this >> (call % 8)) & 1 == 0;
            chain += if goes_left { ".left()" } else { ".right()" };
            ty = if goes_left { left(ty) } else { right(ty) };
        }
        let (l, r) = (left(this), right(this));
        let members = format!(
            "  K{l} left() {{ return new K{l}(); }}\n  K{r} right() {{ return new K{r}(); }}\n  K{ty} walk(K{l} start) {{ return {chain}; }}\n"
        );
        file(format_args!("K{this}"), format!("class K{this} {{\n{members}}}\n"))
    };
    (0..classes).map(class).collect()
}

/// One class with that many methods, which call each other and the naturals.
pub fn wide_class(methods: usize) -> Vec<SourceFile> {
    let mut text = "class Wide {\n".to_owned();
    for this in 0..methods {
        let other = (this * 7 + 3) % methods;
        _ = writeln!(
            text,
            "  Nat add{this}(Nat n) {{ return this.add{other}(n.succ()).plus(n); }}"
        );
    }
    naturals().chain([file("Wide", text + "}\n")]).collect()
}

/// One chain of subclasses. Each has a method of its own, calls the topmost one, and is used as
/// the class halfway up.
pub fn deep_hierarchy(depth: usize) -> Vec<SourceFile> {
    let class = |this: usize| {
        let superclass = if this == 0 { "Object".to_owned() } else { format!("D{}", this - 1) };
        let (own, half) = (format!("Nat own{this}()"), this / 2);
        let members = format!(
            "  {own} {{ return this.own0().succ(); }}\n  D{half} half{this}() {{ return new D{this}(); }}\n"
        );
        file(
            format_args!("D{this}"),
            format!("class D{this} extends {superclass} {{\n{members}}}\n"),
        )
    };
    naturals().chain((0..depth).map(class)).collect()
}
