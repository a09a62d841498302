//! Writes class files, so that a test can have ones that no compiler would write.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use cofj_classfile::{ClassPath, ClassRoot, Roots};

pub(crate) const PUBLIC: u16 = 0x0001;
pub(crate) const VARARGS: u16 = 0x0080;

pub(crate) fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// A count, and that many items.
#[derive(Default)]
struct List(u16, Vec<u8>);

impl List {
    fn push(&mut self, item: &[u8]) -> u16 {
        self.0 += 1;
        self.1.extend(item);
        self.0
    }

    fn bytes(&self) -> Vec<u8> {
        [&words(&[self.0]), &self.1[..]].concat()
    }
}

/// A public class.
#[derive(Default)]
pub(crate) struct File {
    name: String,
    superclass: String,
    pool: List,
    texts: BTreeMap<String, u16>,
    methods: List,
    attributes: List,
}

impl File {
    pub(crate) fn new(name: &str) -> File {
        File { name: name.into(), ..File::default() }.extends("java/lang/Object")
    }

    pub(crate) fn extends(self, superclass: &str) -> File {
        File { superclass: superclass.into(), ..self }
    }

    pub(crate) fn text(&mut self, text: &str) -> u16 {
        let entry = || [&[1], &words(&[text.len() as u16])[..], text.as_bytes()].concat();
        *self.texts.entry(text.into()).or_insert_with(|| self.pool.push(&entry()))
    }

    fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.pool.push(&[&[7], &words(&[name])[..]].concat())
    }

    pub(crate) fn attribute(mut self, name: &str, content: &[u8]) -> File {
        let (name, length) = (words(&[self.text(name)]), (content.len() as u32).to_be_bytes());
        self.attributes.push(&[&name, &length[..], content].concat());
        self
    }

    pub(crate) fn signature(mut self, signature: &str) -> File {
        let signature = self.text(signature);
        self.attribute("Signature", &words(&[signature]))
    }

    /// Makes it an inner class.
    pub(crate) fn inside(mut self, outer: &str, name: &str) -> File {
        let entry = [1, self.class(&self.name.clone()), self.class(outer), self.text(name), PUBLIC];
        self.attribute("InnerClasses", &words(&entry))
    }

    pub(crate) fn method(mut self, flags: u16, name: &str, signature: &str) -> File {
        let head = [flags, self.text(name), self.text("()V")];
        let attributes = [1, self.text("Signature"), 0, 2, self.text(signature)];
        self.methods.push(&[words(&head), words(&attributes)].concat());
        self
    }

    /// Its name and its bytes.
    pub(crate) fn finish(mut self) -> (String, Vec<u8>) {
        let [this, superclass] =
            [self.name.clone(), self.superclass.clone()].map(|it| self.class(&it));
        let head = words(&[0xCAFE, 0xBABE, 0, 61, self.pool.0 + 1]);
        let middle = words(&[PUBLIC, this, superclass, 0, 0]);
        (
            self.name,
            [head, self.pool.1, middle, self.methods.bytes(), self.attributes.bytes()].concat(),
        )
    }
}

/// Classes of the unnamed package.
struct Memory(BTreeMap<String, Vec<u8>>);

impl ClassRoot for Memory {
    fn packages(&self, _: &str) -> io::Result<Vec<String>> {
        Ok(vec![String::new()])
    }

    fn classes(&self, _: &str, package: &str) -> io::Result<Vec<String>> {
        Ok(self.0.keys().filter(|_| package.is_empty()).cloned().collect())
    }

    fn read(&self, _: &str, _: &str, class: &str) -> io::Result<Vec<u8>> {
        Ok(self.0[class].clone())
    }

    fn location(&self) -> String {
        "lib".into()
    }
}

pub(crate) fn path_of(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> ClassPath {
    let root = Arc::new(Memory(files.into_iter().collect()));
    ClassPath::new(Roots { class_path: vec![root], ..Roots::default() })
}
