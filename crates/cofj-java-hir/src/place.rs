//! Places in a file, named by its nodes and not by offsets.

use crate::{
    AnnotationId, CaseId, CatchId, ClassDeclId, ExprId, ImportId, MethodId, PatternId, StmtId,
    TypeId, TypeParamId, VarId,
};

macro_rules! nodes {
    ($($variant:ident($id:ty),)*) => {
        /// Any part of a file that has a place.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Node {
            Package,
            Module,
            /// A module's directive, by its index.
            Directive(u32),
            /// An annotation's `name = value`, by its index.
            Element(AnnotationId, u32),
            /// A case's label, by its index.
            Label(CaseId, u32),
            $($variant($id),)*
        }

        $(
            impl From<$id> for Node {
                fn from(id: $id) -> Node {
                    Node::$variant(id)
                }
            }
        )*
    };
}

nodes! {
    Import(ImportId),
    Class(ClassDeclId),
    Method(MethodId),
    TypeParam(TypeParamId),
    Var(VarId),
    Type(TypeId),
    Annotation(AnnotationId),
    Expr(ExprId),
    Stmt(StmtId),
    Pattern(PatternId),
    Case(CaseId),
    Catch(CatchId),
}

/// Where a fault is shown. Its range always starts on the line that javac gives for that node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum At {
    /// A node: the name of a declaration, the head of a compound statement, and all of anything else.
    Whole(Node),
    /// The name that a node declares or uses, or its operator.
    Name(Node),
    /// The closing brace of a block, a switch, a method or a class.
    End(Node),
}

impl At {
    pub fn name(node: impl Into<Node>) -> At {
        At::Name(node.into())
    }

    pub fn end(node: impl Into<Node>) -> At {
        At::End(node.into())
    }

    pub fn node(self) -> Node {
        let (At::Whole(node) | At::Name(node) | At::End(node)) = self;
        node
    }
}

impl<N: Into<Node>> From<N> for At {
    fn from(node: N) -> At {
        At::Whole(node.into())
    }
}
