//! Preview APIs (JLS 1.5), which need `--enable-preview`.

use cofj_codes::Code;
use cofj_java_facts::{Flags, Name, Package};
use cofj_java_hir::At;

use crate::{Fault, Solver};

impl Solver<'_> {
    /// Checks a use of the class or member that has these flags.
    #[inline]
    pub(crate) fn check_preview(&mut self, flags: Flags, name: Name, at: impl Into<At>) {
        if flags.contains(Flags::PREVIEW) {
            self.use_preview(name, at.into());
        }
    }

    #[cold]
    fn use_preview(&mut self, name: Name, at: At) {
        if !self.settings.is_preview_enabled && !self.takes_part_in_previews() {
            let message = format!("`{name}` is a preview API, which a later release may change");
            self.report(|_| {
                Fault::new(Code::PreviewApi, at, message).help("pass `--enable-preview`")
            });
        }
    }

    /// Some of the JDK's own modules need no flag. They are those that can mark a preview API.
    pub(crate) fn takes_part_in_previews(&mut self) -> bool {
        self.types.package(Name::new("jdk.internal.javac")) == Package::Visible
    }
}
