//! `cofj requirements` and `cofj explain`.

use anyhow::{Context, ensure};
use cofj_check::{Code, Diagnostic, Fragment, MAX_EXPLAINED, Options, Severity, Span};
use cofj_hir::source_map;

use crate::args::{
    ExplainArgs, ExplainFormat, Format, FragmentArgs, RequirementsArgs, RequirementsFormat,
};
use crate::inputs::Loaded;
use crate::render::{Report, derivation, svg, write_json};
use crate::{Status, output, report_trouble};

pub(crate) fn requirements(args: &RequirementsArgs) -> anyhow::Result<Status> {
    let loaded = load(&args.fragment)?;
    let is_json = args.format == RequirementsFormat::Json;
    let (fragment, faults) = select(&loaded, &args.fragment)?;
    let Some(fragment) = fragment.filter(|_| faults.is_empty()) else {
        return refuse(&loaded, faults, is_json);
    };
    let typing = cofj_check::requirements(loaded.project.db(), loaded.program, &fragment);
    if typing.has_error {
        report_trouble(
            "no class table can meet this fragment's requirements; `cofj explain` shows where they fail",
        );
        return Ok(Status::Errors);
    }
    output(|out| {
        if is_json {
            write_json(&derivation::typing_json(&typing), out)
        } else {
            write!(out, "{typing}")
        }
    })?;
    Ok(Status::Success)
}

/// A fragment with a type error is explained too, since that shows where the error arises.
pub(crate) fn explain(args: &ExplainArgs) -> anyhow::Result<Status> {
    let loaded = load(&args.fragment)?;
    let (fragment, faults) = select(&loaded, &args.fragment)?;
    let Some(fragment) = fragment.filter(|_| !faults.iter().any(|it| is_unreadable(it))) else {
        return refuse(&loaded, faults, args.format == ExplainFormat::Json);
    };
    ensure!(
        !fragment.has_java(loaded.project.db()),
        "only FJ can be explained; `cofj requirements` takes Java, and `--lang fj` reads FJ that was saved as .java"
    );
    let explanation = cofj_check::explain(loaded.project.db(), loaded.program, &fragment).with_context(|| {
        format!("this has more than {MAX_EXPLAINED} expressions, too many to explain; pick a part with `--item`")
    })?;
    output(|out| match args.format {
        ExplainFormat::Text => derivation::write_text(&explanation, out),
        ExplainFormat::Json => write_json(&derivation::json(&explanation), out),
        ExplainFormat::Svg => svg::write(&explanation, out),
    })?;
    let report = Report::new(&loaded.project, faults);
    _ = report.write(Format::Full, &mut anstream::stderr());
    Ok(report.summary.status())
}

fn load(args: &FragmentArgs) -> anyhow::Result<Loaded> {
    let options = Options { is_open: true, ..Options::default() };
    Loaded::new(&args.paths, args.expression.as_deref(), args.lang, options)
}

fn is_unreadable(diagnostic: &Diagnostic) -> bool {
    matches!(
        diagnostic.code,
        Code::SyntaxError | Code::InvalidEncoding | Code::LimitExceeded | Code::Unsupported
    )
}

/// The fragment, unless faults hide it, and the faults that it has whatever surrounds it.
fn select<'l>(
    loaded: &'l Loaded,
    args: &FragmentArgs,
) -> anyhow::Result<(Option<Fragment<'l>>, Vec<&'l Diagnostic>)> {
    let (db, program) = (loaded.project.db(), loaded.program);
    let mut faults: Vec<_> =
        loaded.project.diagnostics().filter(|it| it.severity != Severity::Warning).collect();
    let fragment = match (&args.expression, &args.item) {
        (Some(_), _) => loaded.expression().map(Fragment::Expression),
        (None, Some(item)) => {
            Fragment::item(db, program, item).with_context(|| match item.split_once('.') {
                Some((class, method)) => format!(
                    "the inputs declare no class `{class}` with a method `{method}` of its own"
                ),
                None => format!("the inputs declare no class `{item}`"),
            })
        }
        (None, None) => Ok(Fragment::Files(program.files(db))),
    };
    let fragment = match fragment {
        Err(_) if faults.iter().any(|it| is_unreadable(it)) => return Ok((None, faults)),
        found => found?,
    };
    let item = match fragment {
        Fragment::Method(site) => {
            site.method_source(db).map(|it| Span::new(db, site.piece, it.range))
        }
        Fragment::Class(piece) => Some(Span::new(db, piece, source_map(db, piece).class.range)),
        Fragment::Expression(_) | Fragment::Files(_) => None,
    };
    if let Some(item) = item {
        // An item that merely disagrees with the other inputs still has its requirements.
        let has_error = cofj_check::requirements(db, program, &fragment).has_error;
        let is_inside =
            |it: &Diagnostic| it.span.file == item.file && item.range.contains_range(it.span.range);
        faults.retain(|it| is_inside(it) && (has_error || is_unreadable(it)));
    } else if args.expression.is_some() {
        faults.retain(|it| it.code != Code::UnknownVariable);
    }
    Ok((Some(fragment), faults))
}

fn refuse(loaded: &Loaded, faults: Vec<&Diagnostic>, is_json: bool) -> anyhow::Result<Status> {
    let report = Report::new(&loaded.project, faults);
    output(|out| report.write(if is_json { Format::Json } else { Format::Full }, out))?;
    Ok(report.summary.status())
}
