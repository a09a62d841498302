//! The classes that a body declares (JLS 14.3, 15.9.5). No other body can name them.

use cofj_java_facts::{ClassId, Field, Flags, Header, Listing, Method, Name, Outline, Parents, Ty};

use crate::Types;

/// Its parts are filled in one after the other, as the door's are for any other class.
#[derive(Clone, Copy)]
pub struct LocalClass<'a> {
    pub parents: Option<Parents<'a>>,
    pub header: &'a Header<'a>,
    pub classes: &'a [(Name, ClassId)],
    pub fields: &'a [Field<'a>],
    /// Those of one name stand together.
    pub methods: &'a [Method<'a>],
}

impl<'a> LocalClass<'a> {
    pub(crate) fn member_class(&self, name: Name) -> Option<ClassId> {
        self.classes.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    pub(crate) fn methods_named(&self, name: Name) -> &'a [Method<'a>] {
        let mut groups = self.methods.chunk_by(|a, b| a.name == b.name);
        groups.find(|group| group[0].name == name).unwrap_or_default()
    }

    pub(crate) fn names(&self, listing: Listing) -> Vec<Name> {
        let methods = self.methods.iter().filter(|it| it.name != Name::INIT);
        let fields = self.fields.iter();
        let mut names: Vec<Name> = match listing {
            Listing::Methods => methods.map(|it| it.name).collect(),
            Listing::AbstractOrDefault => methods
                .filter(|it| it.flags.intersects(Flags::ABSTRACT | Flags::DEFAULT))
                .map(|it| it.name)
                .collect(),
            Listing::Fields => fields.map(|it| it.name).collect(),
            Listing::EnumConstants => {
                fields.filter(|it| it.flags.contains(Flags::ENUM)).map(|it| it.name).collect()
            }
            Listing::Classes => self.classes.iter().map(|it| it.0).collect(),
        };
        names.dedup();
        names
    }
}

impl<'a> Types<'a> {
    /// A new local class, of which only the outline is known.
    pub fn declare_local(&mut self, outline: Outline) -> ClassId {
        let supertypes = &[Ty::OBJECT];
        let header =
            self.alloc(Header { outline, params: &[], supertypes, permits: &[], components: &[] });
        self.locals.push(LocalClass {
            parents: None,
            header,
            classes: &[],
            fields: &[],
            methods: &[],
        });
        ClassId::local(self.locals.len() - 1)
    }

    /// `None` if the class is not local.
    pub fn local_mut(&mut self, class: ClassId) -> Option<&mut LocalClass<'a>> {
        self.locals.get_mut(class.as_local()?)
    }
}
