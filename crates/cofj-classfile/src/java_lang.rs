//! What is known of `java.lang` without a JDK.

use cofj_java_facts::{AnnotationRules, ClassId, Flags, Name, Retention, Targets};

use crate::definition::{Definition, Member};

/// The public top-level classes in Java SE 25, without preview APIs, sorted.
#[rustfmt::skip]
const CLASSES: &[&str] = &[
    "AbstractMethodError", "Appendable", "ArithmeticException", "ArrayIndexOutOfBoundsException",
    "ArrayStoreException", "AssertionError", "AutoCloseable", "Boolean", "BootstrapMethodError",
    "Byte", "CharSequence", "Character", "Class", "ClassCastException", "ClassCircularityError",
    "ClassFormatError", "ClassLoader", "ClassNotFoundException", "ClassValue",
    "CloneNotSupportedException", "Cloneable", "Comparable", "Deprecated", "Double", "Enum",
    "EnumConstantNotPresentException", "Error", "Exception", "ExceptionInInitializerError", "Float",
    "FunctionalInterface", "IO", "IllegalAccessError", "IllegalAccessException",
    "IllegalArgumentException", "IllegalCallerException", "IllegalMonitorStateException",
    "IllegalStateException", "IllegalThreadStateException", "IncompatibleClassChangeError",
    "IndexOutOfBoundsException", "InheritableThreadLocal", "InstantiationError",
    "InstantiationException", "Integer", "InternalError", "InterruptedException", "Iterable",
    "LayerInstantiationException", "LinkageError", "Long", "MatchException", "Math", "Module",
    "ModuleLayer", "NegativeArraySizeException", "NoClassDefFoundError", "NoSuchFieldError",
    "NoSuchFieldException", "NoSuchMethodError", "NoSuchMethodException", "NullPointerException",
    "Number", "NumberFormatException", "Object", "OutOfMemoryError", "Override", "Package",
    "Process", "ProcessBuilder", "ProcessHandle", "Readable", "Record",
    "ReflectiveOperationException", "Runnable", "Runtime", "RuntimeException", "RuntimePermission",
    "SafeVarargs", "ScopedValue", "SecurityException", "SecurityManager", "Short",
    "StackOverflowError", "StackTraceElement", "StackWalker", "StrictMath", "String",
    "StringBuffer", "StringBuilder", "StringIndexOutOfBoundsException", "SuppressWarnings",
    "System", "Thread", "ThreadDeath", "ThreadGroup", "ThreadLocal", "Throwable",
    "TypeNotPresentException", "UnknownError", "UnsatisfiedLinkError",
    "UnsupportedClassVersionError", "UnsupportedOperationException", "VerifyError",
    "VirtualMachineError", "Void", "WrongThreadException",
];

/// The names of the public top-level classes of `java.lang` in Java SE 25, sorted.
pub fn java_lang_names() -> impl Iterator<Item = &'static str> {
    CLASSES.iter().copied()
}

/// Whether it is one of [`java_lang_names`].
pub fn is_in_java_lang(name: Name) -> bool {
    CLASSES.binary_search(&name.as_str()).is_ok()
}

/// The classes that are there even without a JDK.
pub(crate) const BUILT_IN: [(ClassId, fn() -> Definition); 2] =
    [(ClassId::OBJECT, object), (ClassId::OVERRIDE, override_annotation)];

/// `@Override` (JLS 9.6.4.4), which code that needs only `Object` may still use.
fn override_annotation() -> Definition {
    let flags = Flags::PUBLIC | Flags::INTERFACE | Flags::ABSTRACT | Flags::ANNOTATION;
    let (targets, retention) = (Some(Targets::METHOD), Retention::Source);
    let rules = AnnotationRules { targets, retention, ..AnnotationRules::default() };
    Definition {
        parents: vec![ClassId::OBJECT],
        rules,
        ..Definition::empty(ClassId::OVERRIDE, flags)
    }
}

/// `Object`, with the members of JLS 4.3.2.
fn object() -> Definition {
    const FINAL: Flags = Flags::PUBLIC.union(Flags::FINAL);
    let methods = [
        (Flags::PUBLIC, "<init>", "()V"),
        (FINAL, "getClass", "()Ljava/lang/Class<*>;"),
        (Flags::PUBLIC, "hashCode", "()I"),
        (Flags::PUBLIC, "equals", "(Ljava/lang/Object;)Z"),
        (Flags::PROTECTED, "clone", "()Ljava/lang/Object;^Ljava/lang/CloneNotSupportedException;"),
        (Flags::PUBLIC, "toString", "()Ljava/lang/String;"),
        (FINAL, "notify", "()V"),
        (FINAL, "notifyAll", "()V"),
        (FINAL, "wait", "()V^Ljava/lang/InterruptedException;"),
        (FINAL, "wait", "(J)V^Ljava/lang/InterruptedException;"),
        (FINAL, "wait", "(JI)V^Ljava/lang/InterruptedException;"),
        (Flags::PROTECTED | Flags::DEPRECATED, "finalize", "()V^Ljava/lang/Throwable;"),
    ];
    let mut object = Definition::empty(ClassId::OBJECT, Flags::PUBLIC);
    for (flags, name, signature) in methods {
        let signature = Some(object.pool.push(signature));
        object.methods.push(Member {
            name: Name::new(name),
            flags,
            signature,
            ..Member::default()
        });
    }
    object
}
