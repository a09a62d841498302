//! Names, and the words that not everything may be called (JLS 3.8, 3.9).

use cofj_java_facts::Name;
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::Lowering;

impl Lowering<'_> {
    #[inline]
    pub(super) fn is_word(&self, token: &Element, word: &str) -> bool {
        self.tree.text(token) == word
    }

    /// A name where `_` is not allowed. It is empty in place of that.
    #[inline]
    pub(super) fn name(&mut self, token: &Element) -> Name {
        let name = Name::new(&self.tree.text(token));
        if name == Name::UNDERSCORE && self.release > 8 { self.underscore(token) } else { name }
    }

    #[cold]
    fn underscore(&mut self, token: &Element) -> Name {
        let help = match self.release {
            ..22 => "it has been a keyword since Java 9",
            _ => {
                "it can only declare a local variable, a pattern, or the parameter of a lambda or a `catch`, and cannot be used"
            }
        };
        self.refuse(token.range, "`_` is not a name").help(help);
        Name::EMPTY
    }

    /// The name, or an empty one at the end of `node` if it is missing.
    #[inline]
    pub(super) fn name_in(&mut self, node: &Element, token: Option<&Element>) -> (Name, TextRange) {
        let missing = (Name::EMPTY, TextRange::empty(node.range.end()));
        token.map_or(missing, |it| (self.name(it), it.range))
    }

    /// Like [`Self::name_in`], for a variable that may be unnamed.
    #[inline]
    pub(super) fn local_name(
        &mut self,
        node: &Element,
        token: Option<&Element>,
    ) -> (Name, TextRange) {
        match token.filter(|it| self.release > 8 && self.is_word(it, "_")) {
            Some(token) => {
                self.uses(22, "unnamed variables", token.range);
                (Name::UNDERSCORE, token.range)
            }
            None => self.name_in(node, token),
        }
    }

    /// The release since which this word cannot name a type, if that is not after ours.
    #[inline]
    pub(super) fn restricted_since(&self, token: &Element) -> Option<u8> {
        let since = match &*self.tree.text(token) {
            "var" => 10,
            "yield" => 14,
            "record" => 16,
            "sealed" | "permits" => 17,
            _ => return None,
        };
        (since <= self.release).then_some(since)
    }

    /// The name of a class or a type parameter that is being declared.
    pub(super) fn type_name(
        &mut self,
        node: &Element,
        token: Option<&Element>,
    ) -> (Name, TextRange) {
        let (name, range) = self.name_in(node, token);
        if let Some(since) = token.and_then(|it| self.restricted_since(it)) {
            self.refuse(range, format!("a type cannot be named `{name}`"))
                .help(format!("Java has had its own use for this word since release {since}"));
        }
        (name, range)
    }
}
