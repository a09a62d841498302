//! The little that is known of Java's library without its source.

use crate::Name;

/// Whether `java.lang` has a public class of this name in every version from 17 to 25.
#[rustfmt::skip]
pub(super) fn has_class(name: &str) -> bool {
    matches!(
        name,
        "AbstractMethodError" | "Appendable" | "ArithmeticException"
        | "ArrayIndexOutOfBoundsException" | "ArrayStoreException" | "AssertionError"
        | "AutoCloseable" | "Boolean" | "BootstrapMethodError" | "Byte" | "CharSequence"
        | "Character" | "Class" | "ClassCastException" | "ClassCircularityError"
        | "ClassFormatError" | "ClassLoader" | "ClassNotFoundException" | "ClassValue"
        | "CloneNotSupportedException" | "Cloneable" | "Comparable" | "Deprecated" | "Double"
        | "Enum" | "EnumConstantNotPresentException" | "Error" | "Exception"
        | "ExceptionInInitializerError" | "Float" | "FunctionalInterface" | "IllegalAccessError"
        | "IllegalAccessException" | "IllegalArgumentException" | "IllegalCallerException"
        | "IllegalMonitorStateException" | "IllegalStateException"
        | "IllegalThreadStateException" | "IncompatibleClassChangeError"
        | "IndexOutOfBoundsException" | "InheritableThreadLocal" | "InstantiationError"
        | "InstantiationException" | "Integer" | "InternalError" | "InterruptedException"
        | "Iterable" | "LayerInstantiationException" | "LinkageError" | "Long" | "Math" | "Module"
        | "ModuleLayer" | "NegativeArraySizeException" | "NoClassDefFoundError"
        | "NoSuchFieldError" | "NoSuchFieldException" | "NoSuchMethodError"
        | "NoSuchMethodException" | "NullPointerException" | "Number" | "NumberFormatException"
        | "Object" | "OutOfMemoryError" | "Override" | "Package" | "Process" | "ProcessBuilder"
        | "ProcessHandle" | "Readable" | "Record" | "ReflectiveOperationException" | "Runnable"
        | "Runtime" | "RuntimeException" | "RuntimePermission" | "SafeVarargs"
        | "SecurityException" | "SecurityManager" | "Short" | "StackOverflowError"
        | "StackTraceElement" | "StackWalker" | "StrictMath" | "String" | "StringBuffer"
        | "StringBuilder" | "StringIndexOutOfBoundsException" | "SuppressWarnings" | "System"
        | "Thread" | "ThreadDeath" | "ThreadGroup" | "ThreadLocal" | "Throwable"
        | "TypeNotPresentException" | "UnknownError" | "UnsatisfiedLinkError"
        | "UnsupportedClassVersionError" | "UnsupportedOperationException" | "VerifyError"
        | "VirtualMachineError" | "Void"
    )
}

/// Whether `Object` has a method of this name.
pub fn is_object_method(name: &Name) -> bool {
    matches!(
        name.as_bytes(),
        b"clone"
            | b"equals"
            | b"finalize"
            | b"getClass"
            | b"hashCode"
            | b"notify"
            | b"notifyAll"
            | b"toString"
            | b"wait"
    )
}

/// Whether a class can inherit a member class of this name from the `java.*` packages of
/// `java.base`, as of Java 17.
#[rustfmt::skip]
pub(super) fn has_member_class(name: &str) -> bool {
    matches!(
        name,
        "AbortPolicy" | "AccessMode" | "ArbitrarilyJumpableGenerator"
        | "AsynchronousCompletionTask" | "Attribute" | "BasicReason" | "Builder"
        | "CallbackHandlerProtection" | "CallerRunsPolicy" | "Capability" | "CertPathRep"
        | "CertificateRep" | "Characteristics" | "ConditionObject" | "Config" | "Control"
        | "Decoder" | "DiscardOldestPolicy" | "DiscardPolicy" | "DoubleMapMultiConsumer"
        | "Encoder" | "Entry" | "EnumDesc" | "Exports" | "Field" | "Filter" | "FilterInfo"
        | "ForkJoinWorkerThreadFactory" | "GetField" | "Info" | "Instantiation"
        | "IntMapMultiConsumer" | "JumpableGenerator" | "KeySetView" | "Kind" | "LeapableGenerator"
        | "LoadStoreParameter" | "LongMapMultiConsumer" | "ManagedBlocker" | "MapMode" | "Modifier"
        | "Name" | "NextBytes" | "OfDouble" | "OfField" | "OfInt" | "OfLong" | "OfMethod"
        | "OfPrimitive" | "Opens" | "Option" | "Parameters" | "PasswordProtection"
        | "PrivateKeyEntry" | "ProtectionParameter" | "Provides" | "PutField" | "ReadLock"
        | "Reason" | "Requires" | "Reseed" | "SecretKeyEntry" | "Service" | "SimpleEntry"
        | "SimpleImmutableEntry" | "SinkChannel" | "SourceChannel" | "SplittableGenerator"
        | "State" | "Status" | "StreamableGenerator" | "Style" | "TrustedCertificateEntry" | "Type"
        | "UncaughtExceptionHandler" | "VarHandleDesc" | "Version" | "WriteLock"
    )
}
