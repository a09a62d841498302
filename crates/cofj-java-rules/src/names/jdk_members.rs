//! The names that a missing supertype is likely to bring into scope.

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
