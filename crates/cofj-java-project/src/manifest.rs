//! The main section of a jar's `META-INF/MANIFEST.MF`.

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Manifest {
    /// URLs, relative to the jar's folder.
    pub(crate) class_path: Vec<String>,
    pub(crate) is_multi_release: bool,
    pub(crate) module_name: Option<String>,
}

impl Manifest {
    pub(crate) fn parse(file: &[u8]) -> Manifest {
        // A long line is continued after a space, even in the middle of a character.
        let mut lines: Vec<Vec<u8>> = Vec::new();
        let end = if file.contains(&b'\n') { b'\n' } else { b'\r' };
        for line in file.split(|&byte| byte == end) {
            match (line.strip_suffix(b"\r").unwrap_or(line), lines.last_mut()) {
                ([], _) => break,
                ([b' ', more @ ..], Some(last)) => last.extend(more),
                (line, _) => lines.push(line.to_vec()),
            }
        }
        let mut manifest = Manifest::default();
        for line in &lines {
            let line = String::from_utf8_lossy(line);
            let Some((name, value)) = line.split_once(':') else { continue };
            let value = value.trim();
            match name.to_ascii_lowercase().as_str() {
                "class-path" => {
                    manifest.class_path = value.split_whitespace().map(String::from).collect();
                }
                "multi-release" => manifest.is_multi_release = value.eq_ignore_ascii_case("true"),
                "automatic-module-name" => manifest.module_name = Some(value.into()),
                _ => {}
            }
        }
        manifest
    }
}
