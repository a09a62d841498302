//! One pass over a class file (JVMS 4.1), which keeps what source code can see and parses no
//! signature.

use cofj_java_facts::{AnnotationRules, ClassId, Flags, Name, Outline};

use crate::annotations::Annotations;
use crate::bytes::Bytes;
use crate::damage::Result;
use crate::pool::Pool;
use crate::signature;

const ACC_BRIDGE: u16 = 0x0040;
const ACC_SYNTHETIC: u16 = 0x1000;

/// What the bits of the access flags mean (JVMS 4.1, 4.5, 4.6 and 4.7.6).
type Meanings = &'static [(u16, Flags)];
const OF_ALL: Meanings = &[
    (0x0001, Flags::PUBLIC),
    (0x0002, Flags::PRIVATE),
    (0x0004, Flags::PROTECTED),
    (0x0008, Flags::STATIC),
    (0x0010, Flags::FINAL),
];
const OF_CLASS: Meanings = &[
    (0x0200, Flags::INTERFACE.union(Flags::ABSTRACT)),
    (0x0400, Flags::ABSTRACT),
    (0x2000, Flags::ANNOTATION),
    (0x4000, Flags::ENUM),
];
const OF_FIELD: Meanings =
    &[(0x0040, Flags::VOLATILE), (0x0080, Flags::TRANSIENT), (0x4000, Flags::ENUM)];
const OF_METHOD: Meanings = &[
    (0x0020, Flags::SYNCHRONIZED),
    (0x0080, Flags::VARARGS),
    (0x0100, Flags::NATIVE),
    (0x0400, Flags::ABSTRACT),
    (0x0800, Flags::STRICTFP),
];

/// An inner class is read after the classes around it, so this bounds a recursion.
const MAX_NESTING: usize = 200;

fn flags(bits: u16, meanings: Meanings) -> Flags {
    OF_ALL.iter().chain(meanings).filter(|(bit, _)| bits & bit != 0).map(|it| it.1).collect()
}

/// A class as its file has it. Texts are indices into the pool.
pub(crate) struct Definition {
    pub(crate) pool: Pool,
    pub(crate) outline: Outline,
    /// The superclass and then the interfaces.
    pub(crate) parents: Vec<ClassId>,
    pub(crate) signature: Option<u16>,
    pub(crate) type_params: Vec<Name>,
    pub(crate) permits: Vec<ClassId>,
    pub(crate) components: Vec<Name>,
    pub(crate) rules: AnnotationRules,
    pub(crate) member_classes: Vec<Name>,
    pub(crate) fields: Vec<Member>,
    pub(crate) methods: Vec<Member>,
}

#[derive(Default)]
pub(crate) struct Member {
    pub(crate) name: Name,
    pub(crate) flags: Flags,
    pub(crate) descriptor: u16,
    pub(crate) signature: Option<u16>,
    pub(crate) constant: Option<u16>,
    pub(crate) exceptions: Vec<u16>,
}

impl Definition {
    /// A top-level class with no supertype and no member.
    pub(crate) fn empty(id: ClassId, flags: Flags) -> Definition {
        Definition {
            pool: Pool::default(),
            outline: Outline { flags, name: id.binary_name(), outer: None, own_params: 0 },
            parents: Vec::new(),
            signature: None,
            type_params: Vec::new(),
            permits: Vec::new(),
            components: Vec::new(),
            rules: AnnotationRules::default(),
            member_classes: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
        }
    }

    /// Reads the file of the class `id`. A local or anonymous class has [`Flags::LOCAL`].
    pub(crate) fn read(id: ClassId, file: &[u8]) -> Result<Definition> {
        let file = &mut Bytes(file);
        let pool = Pool::read(file)?;
        let mut class = Definition::empty(id, flags(file.u16()?, OF_CLASS));
        class.outline.flags -= Flags::STATIC | Flags::PRIVATE | Flags::PROTECTED;
        let this = file.u16()?;
        if pool.class(this)? != id {
            return Err("it holds another class than its name and folder say");
        }
        match file.u16()? {
            0 if id == ClassId::OBJECT => {}
            superclass => class.parents.push(pool.class(superclass)?),
        }
        class.parents.extend(file.list(|file| pool.class(file.u16()?))?);
        class.fields = members(&pool, file, OF_FIELD, ACC_SYNTHETIC)?;
        class.methods = members(&pool, file, OF_METHOD, ACC_SYNTHETIC | ACC_BRIDGE)?;
        class.attributes(&pool, &pool.class_name(this)?, file)?;
        if let Some(signature) = class.signature {
            class.type_params = signature::param_names(&pool.text(signature)?)?;
            class.outline.own_params = class.type_params.len() as u16;
        }
        class.add_implied_flags();
        Ok(Definition { pool, ..class })
    }

    fn attributes(&mut self, pool: &Pool, this: &str, file: &mut Bytes<'_>) -> Result<()> {
        let mut annotations = Annotations::default();
        let mut more = Flags::empty();
        pool.attributes(file, |name, mut content| {
            match name {
                b"Signature" => self.signature = Some(content.u16()?),
                b"InnerClasses" => content.each(|entry| self.inner_class(pool, this, entry))?,
                b"Deprecated" => more |= Flags::DEPRECATED,
                b"PermittedSubclasses" => {
                    more |= Flags::SEALED;
                    self.permits = content.list(|it| pool.class(it.u16()?))?;
                }
                b"Record" => {
                    more |= Flags::RECORD;
                    self.components = content.list(|component| {
                        let (name, _descriptor) = (component.u16()?, component.u16()?);
                        pool.attributes(component, |_, _| Ok(()))?;
                        pool.name(name)
                    })?;
                }
                b"RuntimeVisibleAnnotations" | b"RuntimeInvisibleAnnotations" => {
                    annotations.read(pool, content)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        self.outline.flags |= more | annotations.flags;
        self.rules = annotations.rules;
        Ok(())
    }

    /// One entry of `InnerClasses` (JVMS 4.7.6), which lists every nested class that the file names.
    fn inner_class(&mut self, pool: &Pool, this: &str, entry: &mut Bytes<'_>) -> Result<()> {
        let (inner, outer, name, bits) = (entry.u16()?, entry.u16()?, entry.u16()?, entry.u16()?);
        let inner = pool.class_name(inner)?;
        if !inner.starts_with(this) {
            return Ok(());
        }
        if outer == 0 || name == 0 {
            if inner == this {
                self.outline.flags |= Flags::LOCAL;
            }
            return Ok(());
        }
        let (outer, name) = (pool.class_name(outer)?, pool.text(name)?);
        // As for javac, a member has the binary name of JLS 13.1. So no class encloses itself.
        if inner.strip_prefix(&*outer).and_then(|it| it.strip_prefix('$')) != Some(&name) {
            return Ok(());
        }
        if inner == this {
            if this.matches('$').count() > MAX_NESTING {
                return Err("its class is nested too deeply");
            }
            self.outline.flags = flags(bits, OF_CLASS);
            self.outline.name = Name::new(&name);
            self.outline.outer = Some(ClassId::from_internal_name(&outer));
        } else if outer == this && bits & ACC_SYNTHETIC == 0 {
            self.member_classes.push(Name::new(&name));
        }
        Ok(())
    }

    fn add_implied_flags(&mut self) {
        let flags = &mut self.outline.flags;
        if self.outline.outer.is_some()
            && flags.intersects(Flags::INTERFACE | Flags::ENUM | Flags::RECORD)
        {
            *flags |= Flags::STATIC;
        }
        if flags.contains(Flags::ENUM) {
            // They are the bodies of its constants, which are anonymous.
            self.permits.clear();
        }
        if flags.is_interface() {
            for method in &mut self.methods {
                if !method.flags.intersects(Flags::ABSTRACT | Flags::STATIC | Flags::PRIVATE) {
                    method.flags |= Flags::DEFAULT;
                }
            }
        }
    }
}

/// The fields or the methods, without those that have a `hidden` flag.
fn members(
    pool: &Pool,
    file: &mut Bytes<'_>,
    meanings: Meanings,
    hidden: u16,
) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    file.each(|file| {
        let (bits, name, descriptor) = (file.u16()?, file.u16()?, file.u16()?);
        let mut is_hidden = bits & hidden != 0 || pool.raw(name)? == b"<clinit>";
        let mut member = Member { flags: flags(bits, meanings), descriptor, ..Member::default() };
        let mut annotations = Annotations::default();
        pool.attributes(file, |name, mut content| {
            match name {
                b"Signature" => member.signature = Some(content.u16()?),
                b"Exceptions" => member.exceptions = content.list(Bytes::u16)?,
                b"ConstantValue" => member.constant = Some(content.u16()?),
                b"AnnotationDefault" => member.flags |= Flags::HAS_DEFAULT_VALUE,
                b"Deprecated" => member.flags |= Flags::DEPRECATED,
                b"Synthetic" | b"Bridge" => is_hidden = true,
                b"RuntimeVisibleAnnotations" | b"RuntimeInvisibleAnnotations" => {
                    annotations.read(pool, content)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        if !is_hidden {
            let flags = member.flags | annotations.flags;
            members.push(Member { name: pool.name(name)?, flags, ..member });
        }
        Ok(())
    })?;
    Ok(members)
}
