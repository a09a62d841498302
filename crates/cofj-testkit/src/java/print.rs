//! Writes a model as Java, with each member and statement on lines of its own.

use super::model::{
    Breaks, Class, Constructor, Expr, Id, Import, Lambda, Method, Model, Modifiers, Receiver, Unit,
    Variable,
};
use crate::SourceFile;

impl Model {
    /// The files, sorted by their paths, which are distinct.
    pub fn files(&self) -> Vec<SourceFile> {
        let mut files = Vec::<SourceFile>::new();
        for (index, unit) in self.units.iter().enumerate() {
            let Some(first) = self.classes_in(index).next() else { continue };
            let folders = first.package.split_terminator('.');
            let mut stem = String::from_iter(folders.flat_map(|it| [it, "/"]).chain([unit.stem]));
            while files.iter().any(|(path, _)| path.strip_suffix(".java") == Some(&stem)) {
                stem.push('2');
            }
            let mut printer = Printer { model: self, unit, text: String::new(), breaks: 0 };
            printer.preamble(first.package);
            // In the model, supertypes come first; by name, they come anywhere.
            let mut classes = Vec::from_iter(self.classes_in(index));
            classes.sort_by_key(|class| class.name);
            classes.into_iter().for_each(|class| printer.class(class));
            files.push((stem + ".java", printer.text));
        }
        files.sort();
        files
    }
}

struct Printer<'m> {
    model: &'m Model,
    unit: &'m Unit,
    text: String,
    breaks: Breaks,
}

impl Printer<'_> {
    fn put(&mut self, pieces: &[&str]) {
        self.text.extend(pieces.iter().copied());
    }

    /// A place for a line break, which otherwise holds `filler`.
    fn gap(&mut self, filler: &str) {
        self.breaks = self.breaks.rotate_right(1);
        self.put(&[if self.breaks & 1 == 1 { "\n      " } else { filler }]);
    }

    fn separated<T>(&mut self, items: &[T], print: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.put(&[","]);
                self.gap(" ");
            }
            print(self, item);
        }
    }

    fn preamble(&mut self, package: &str) {
        if !package.is_empty() {
            self.put(&["package ", package, ";\n"]);
        }
        for &import in &self.unit.imports {
            let (package, name) = match import {
                Import::Single(id) => (self.model.classes[id].package, self.model.classes[id].name),
                Import::OnDemand(package) => (package, "*"),
            };
            self.put(&["import ", package, ".", name, ";\n"]);
        }
    }

    fn ty(&mut self, id: Id) {
        let class = &self.model.classes[id];
        if self.unit.qualified.contains(&id) && !class.package.is_empty() {
            self.put(&[class.package, "."]);
        }
        self.put(&[class.name]);
    }

    fn modifiers(&mut self, modifiers: &Modifiers) {
        let (annotations, keywords): (Vec<&str>, _) =
            modifiers.0.iter().partition(|word| word.starts_with('@'));
        for annotation in annotations {
            self.put(&[annotation]);
            self.gap(" ");
        }
        keywords.into_iter().for_each(|keyword| self.put(&[keyword, " "]));
    }

    fn class(&mut self, class: &Class) {
        self.breaks = class.breaks;
        self.modifiers(&class.modifiers);
        self.put(&[if class.is_interface { "interface " } else { "class " }, class.name]);
        self.supertypes("extends ", class.superclass.as_slice());
        self.supertypes(
            if class.is_interface { "extends " } else { "implements " },
            &class.interfaces,
        );
        self.put(&[" {\n"]);
        for field in &class.fields {
            self.put(&["  "]);
            self.variable(field);
            self.put(&[";\n"]);
        }
        class.constructor.iter().for_each(|constructor| self.constructor(class, constructor));
        class.methods.iter().for_each(|method| self.method(method));
        self.put(&["}\n"]);
    }

    fn supertypes(&mut self, keyword: &str, supertypes: &[Id]) {
        if !supertypes.is_empty() {
            self.gap(" ");
            self.put(&[keyword]);
            self.separated(supertypes, |printer, &id| printer.ty(id));
        }
    }

    fn variable(&mut self, variable: &Variable) {
        self.modifiers(&variable.modifiers);
        self.ty(variable.ty);
        self.put(&[" ", variable.name]);
    }

    fn params(&mut self, params: &[Variable]) {
        self.put(&["("]);
        self.separated(params, Self::variable);
        self.put(&[")"]);
    }

    fn constructor(&mut self, class: &Class, constructor: &Constructor) {
        self.breaks = constructor.breaks;
        self.put(&["  "]);
        self.modifiers(&constructor.modifiers);
        self.put(&[class.name]);
        self.params(&constructor.params);
        self.put(&[" {\n"]);
        if let Some(args) = &constructor.super_args {
            self.put(&["    super"]);
            self.args(args);
            self.put(&[";\n"]);
        }
        for assignment in &constructor.assignments {
            self.put(&["    ", if assignment.through_this { "this." } else { "" }]);
            self.put(&[assignment.field, " ="]);
            self.gap(" ");
            self.expr(&assignment.value);
            self.put(&[";\n"]);
        }
        self.put(&["  }\n"]);
    }

    fn method(&mut self, method: &Method) {
        self.breaks = method.breaks;
        self.put(&["  "]);
        self.modifiers(&method.modifiers);
        self.ty(method.result);
        self.gap(" ");
        self.put(&[method.name]);
        self.params(&method.params);
        let Some(body) = &method.body else { return self.put(&[";\n"]) };
        self.put(&[" {"]);
        self.gap(" ");
        self.put(&["return "]);
        self.expr(body);
        self.put(&["; }\n"]);
    }

    fn args(&mut self, args: &[Expr]) {
        self.put(&["("]);
        if !args.is_empty() {
            self.gap("");
        }
        self.separated(args, Self::expr);
        self.put(&[")"]);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Null => self.put(&["null"]),
            Expr::This => self.put(&["this"]),
            Expr::Name(name) => self.put(&[name]),
            Expr::Field(receiver, name) => self.selection(receiver, name),
            Expr::Call(receiver, name, args) => {
                self.selection(receiver, name);
                self.args(args);
            }
            Expr::New(id, args) => {
                self.put(&["new "]);
                self.ty(*id);
                self.args(args);
            }
            Expr::Cast(id, operand) => {
                self.put(&["("]);
                self.ty(*id);
                self.put(&[")"]);
                self.gap(" ");
                self.expr(operand);
            }
            Expr::Parens(inner) => self.parenthesized(inner),
            Expr::Lambda(lambda) => self.lambda(lambda),
        }
    }

    fn parenthesized(&mut self, expr: &Expr) {
        self.put(&["("]);
        self.expr(expr);
        self.put(&[")"]);
    }

    fn selection(&mut self, receiver: &Receiver, name: &str) {
        match receiver {
            Receiver::Implicit => return self.put(&[name]),
            Receiver::Super => self.put(&["super"]),
            Receiver::Value(value) => match **value {
                Expr::Cast(..) | Expr::Lambda(_) => self.parenthesized(value),
                _ => self.expr(value),
            },
        }
        self.gap("");
        self.put(&[".", name]);
    }

    fn lambda(&mut self, lambda: &Lambda) {
        match &lambda.params[..] {
            params if lambda.is_typed => self.params(params),
            [only] if only.name != "y" => self.put(&[only.name]),
            // One name keeps its parentheses, so that both spellings of a lone parameter occur.
            params => {
                self.put(&["("]);
                self.separated(params, |printer, param| printer.put(&[param.name]));
                self.put(&[")"]);
            }
        }
        self.put(&[" ->"]);
        self.gap(" ");
        self.expr(&lambda.body);
    }
}
