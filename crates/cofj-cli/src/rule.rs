//! `cofj rule`.

use std::io::{self, Write};

use cofj_base::Code;

use crate::{Status, output};

pub(crate) fn run(code: Option<Code>) -> anyhow::Result<Status> {
    output(|out| match code {
        Some(code) => explain(code, out),
        None => Code::ALL.iter().try_for_each(|code| {
            writeln!(out, "{code:<24} {:<7}  {}", code.severity().name(), code.summary())
        }),
    })?;
    Ok(Status::Success)
}

fn explain(code: Code, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{code} ({}): {}\n\n{}",
        code.severity().name(),
        code.summary(),
        code.explanation()
    )?;
    let Some(example) = code.example() else { return Ok(()) };
    for (title, program) in [("Example", example.faulty), ("Mended", example.mended)] {
        writeln!(out, "\n{title}:\n")?;
        program.lines().try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    Ok(())
}
