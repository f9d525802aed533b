//! The graph of lines, as Graphviz DOT.

use crate::analysis::{Edge, Facts};
use crate::script::{Script, is_command};
use focal_syntax::LineNumber;

fn node(line: LineNumber) -> String {
    match line {
        LineNumber::ZERO => "start".to_owned(),
        _ if is_command(line) => format!("command_{}_{}", line.group, line.step),
        _ => format!("\"{line}\""),
    }
}

fn label(text: &str) -> String {
    const WIDEST: usize = 60;
    let shown = text.chars().take(WIDEST).map(|c| if c.is_control() { ' ' } else { c }).collect::<String>();
    let escaped = shown.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    if text.chars().count() > WIDEST { escaped + "..." } else { escaped }
}

/// A box for each line: grey if nothing written leads to it, and yellow if it needs the interpreter.
pub fn dot(script: &Script, facts: &Facts) -> String {
    let mut dot = String::from("digraph focal {\n    node [shape=box, fontname=monospace];\n");
    if facts.reach.is_certain(LineNumber::ZERO) {
        dot += "    start [shape=oval];\n";
    }
    for (&number, line) in &script.lines {
        let look = match number {
            _ if facts.dynamics.lines.contains_key(&number) => ", style=filled, fillcolor=lightyellow",
            _ if !facts.reach.is_certain(number) => ", color=gray, fontcolor=gray",
            _ => "",
        };
        let prefix = if is_command(number) { "*".to_owned() } else { format!("{number} ") };
        dot += &format!("    {} [label=\"{prefix}{}\"{look}];\n", node(number), label(&line.source.text));
    }
    for &(from, to, edge) in &facts.reach.edges {
        let look = match edge {
            Edge::Next => "",
            Edge::Jump => " [color=blue]",
            Edge::Call => " [style=dashed, label=DO]",
        };
        dot += &format!("    {} -> {}{look};\n", node(from), node(to));
    }
    for &from in &facts.reach.computed {
        dot += &format!("    {} -> \"any line\" [style=dotted];\n", node(from));
    }
    dot + "}\n"
}
