//! A derivation as a tree of boxes, with the root on top like the paper's figure 4b.

use std::io::{self, Write};

use cofj_check::{Explanation, Step};

use super::derivation::{FAILS, title};

/// The advance of a monospaced character at the font size below, rounded up.
const CHARACTER: f32 = 8.0;
const LINE: f32 = 17.0;
const PADDING: f32 = 8.0;
const GAP: f32 = 16.0;
const ROW_GAP: f32 = 30.0;
const MOST_LINES: usize = 24;

const STYLE: &str = "text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1f2328}\
    rect.step{fill:#f6f8fa;stroke:#8c959f}path{fill:none;stroke:#57606a}\
    .rule,.type{font-weight:bold}.type{fill:#0550ae}.context{fill:#953800}.requirements{fill:#116329}\
    .classes,.more{fill:#57606a}.constraints{fill:#6639ba}.fails{fill:#cf222e}";

/// A step's box.
struct Node {
    /// Each with its style class.
    lines: Vec<(&'static str, String)>,
    width: f32,
    /// The width of the box and all below it.
    span: f32,
    left: f32,
    row: usize,
}

impl Node {
    fn new(step: &Step) -> Node {
        let (rule, subject) = title(step, 60);
        let mut lines = vec![("rule", rule.to_owned()), ("subject", subject)];
        for (section, items) in step.typing.needs().sections() {
            match section {
                "type" => lines.push((section, format!(": {}", items.concat()))),
                "classes" => lines.push((section, format!("classes {}", items.join(", ")))),
                _ => lines.extend(items.into_iter().map(|item| (section, item))),
            }
        }
        if lines.len() > MOST_LINES {
            let hidden = lines.split_off(MOST_LINES - 1).len();
            lines.push(("more", format!("and {hidden} more")));
        }
        lines.extend(step.typing.has_error.then(|| ("fails", FAILS.to_owned())));
        let columns = |text: &str| unicode_width::UnicodeWidthStr::width(text);
        let width = lines.iter().map(|(_, text)| columns(text)).max().unwrap_or(0) as f32
            * CHARACTER
            + 2.0 * PADDING;
        Node { lines, width, span: width, left: GAP, row: 0 }
    }

    fn height(&self) -> f32 {
        self.lines.len() as f32 * LINE + 2.0 * PADDING
    }

    fn middle(&self) -> f32 {
        self.left + self.span / 2.0
    }
}

pub(crate) fn write(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    let steps = &explanation.steps;
    let mut nodes: Vec<_> = steps.iter().map(Node::new).collect();
    let below = |nodes: &[Node], step: &Step| {
        step.premises.iter().map(|&it| nodes[it].span + GAP).sum::<f32>() - GAP
    };
    for (index, step) in steps.iter().enumerate() {
        nodes[index].span = nodes[index].width.max(below(&nodes, step));
    }
    let mut heights: Vec<f32> = Vec::new();
    for (index, step) in steps.iter().enumerate().rev() {
        let (row, mut left) = (nodes[index].row, nodes[index].middle() - below(&nodes, step) / 2.0);
        heights.resize(heights.len().max(row + 1), 0.0);
        heights[row] = heights[row].max(nodes[index].height());
        for &premise in &step.premises {
            (nodes[premise].row, nodes[premise].left) = (row + 1, left);
            left += nodes[premise].span + GAP;
        }
    }
    let top = |row: usize| GAP + heights[..row].iter().map(|height| height + ROW_GAP).sum::<f32>();
    let (width, height) = (
        nodes.last().map_or(0.0, |root| root.span) + 2.0 * GAP,
        top(heights.len()) - ROW_GAP + GAP,
    );

    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(
        out,
        "<title>A co-contextual derivation, read from the bottom up</title>\n<style>{STYLE}</style>"
    )?;
    writeln!(out, r##"<rect width="100%" height="100%" fill="#fff"/>"##)?;
    for (node, step) in nodes.iter().zip(steps) {
        let (x, y) = (node.middle() - node.width / 2.0, top(node.row));
        for premise in step.premises.iter().map(|&it| &nodes[it]) {
            let (from, to) = (top(premise.row), y + node.height());
            let (bend, middle) = (from - ROW_GAP / 2.0, node.middle());
            writeln!(
                out,
                r#"<path d="M{} {from}V{bend}H{middle}V{to}m-4 6l4-6l4 6"/>"#,
                premise.middle()
            )?;
        }
        writeln!(
            out,
            r#"<rect class="step" x="{x}" y="{y}" width="{}" height="{}" rx="4"/>"#,
            node.width,
            node.height()
        )?;
        for ((class, text), line) in node.lines.iter().zip(1_u8..) {
            let baseline = y + PADDING + f32::from(line) * LINE - 4.0;
            writeln!(
                out,
                r#"<text class="{class}" x="{}" y="{baseline}">{}</text>"#,
                x + PADDING,
                escape(text)
            )?;
        }
    }
    writeln!(out, "</svg>")
}

fn escape(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
