//! The few annotations in a class file that typing depends on (JVMS 4.7.16).

use cofj_java_facts::{AnnotationRules, ClassId, Flags, Retention, Targets};

use crate::bytes::Bytes;
use crate::damage::Result;
use crate::pool::Pool;

const MAX_DEPTH: usize = 100;

/// What a declaration's annotations say.
#[derive(Default)]
pub(crate) struct Annotations {
    pub(crate) flags: Flags,
    pub(crate) rules: AnnotationRules,
}

/// An element's value, or one of an array of them: the tag and the index of its constant.
type Visit<'v> = dyn FnMut(u8, u16) -> Result<()> + 'v;

impl Annotations {
    /// Adds those of one attribute.
    pub(crate) fn read(&mut self, pool: &Pool, mut content: Bytes<'_>) -> Result<()> {
        content.each(|content| self.annotation(pool, content))
    }

    fn annotation(&mut self, pool: &Pool, content: &mut Bytes<'_>) -> Result<()> {
        let rules = &mut self.rules;
        match pool.raw(content.u16()?)? {
            b"Ljava/lang/annotation/Target;" => {
                let targets = rules.targets.insert(Targets::empty());
                elements(pool, content, b"value", 0, &mut |_, name| {
                    *targets |= Targets::from_name(&pool.text(name)?).unwrap_or(Targets::empty());
                    Ok(())
                })
            }
            b"Ljava/lang/annotation/Retention;" => {
                elements(pool, content, b"value", 0, &mut |_, name| {
                    rules.retention = match pool.raw(name)? {
                        b"SOURCE" => Retention::Source,
                        b"RUNTIME" => Retention::Runtime,
                        _ => Retention::Class,
                    };
                    Ok(())
                })
            }
            b"Ljava/lang/annotation/Repeatable;" => {
                elements(pool, content, b"value", 0, &mut |_, descriptor| {
                    let descriptor = pool.text(descriptor)?;
                    let name = descriptor.strip_prefix('L').and_then(|it| it.strip_suffix(';'));
                    rules.container = name.map(ClassId::from_internal_name);
                    Ok(())
                })
            }
            // The second is its name in JDK 14 and 15, and the third in `ct.sym`.
            b"Ljdk/internal/javac/PreviewFeature;"
            | b"Ljdk/internal/PreviewFeature;"
            | b"Ljdk/internal/PreviewFeature+Annotation;" => {
                // A reflective preview API may be used without `--enable-preview` (JLS 1.5).
                let mut is_reflective = false;
                elements(pool, content, b"reflective", 0, &mut |tag, value| {
                    is_reflective = tag == b'Z' && pool.int(value)? != 0;
                    Ok(())
                })?;
                self.flags.set(Flags::PREVIEW, !is_reflective);
                Ok(())
            }
            marker => {
                match marker {
                    b"Ljava/lang/annotation/Documented;" => rules.is_documented = true,
                    b"Ljava/lang/annotation/Inherited;" => rules.is_inherited = true,
                    b"Ljava/lang/Deprecated;" => self.flags |= Flags::DEPRECATED,
                    _ => {}
                }
                elements(pool, content, b"", 0, &mut ignore)
            }
        }
    }
}

fn ignore(_: u8, _: u16) -> Result<()> {
    Ok(())
}

/// Reads an annotation's elements, and visits the values of the `wanted` one.
fn elements(
    pool: &Pool,
    content: &mut Bytes<'_>,
    wanted: &[u8],
    depth: usize,
    visit: &mut Visit<'_>,
) -> Result<()> {
    content.each(|content| match pool.raw(content.u16()?)? == wanted {
        true => value(pool, content, depth, visit),
        false => value(pool, content, depth, &mut ignore),
    })
}

fn value(pool: &Pool, content: &mut Bytes<'_>, depth: usize, visit: &mut Visit<'_>) -> Result<()> {
    if depth > MAX_DEPTH {
        return Err("it has an annotation that is nested too deeply");
    }
    match content.u8()? {
        b'[' => content.each(|content| value(pool, content, depth + 1, visit)),
        b'@' => {
            let _class = content.u16()?;
            elements(pool, content, b"", depth + 1, &mut ignore)
        }
        b'e' => {
            let _class = content.u16()?;
            visit(b'e', content.u16()?)
        }
        tag if b"BCDFIJSZsc".contains(&tag) => visit(tag, content.u16()?),
        _ => Err("it has an annotation with a value of an unknown kind"),
    }
}
