//! The recursion tree of a small case, which shows why a table pays.

use crate::judge::Exercise;
use crate::model::{Figure, Instance, Node};
use crate::table::CallTree;
use crate::text::prose::count;

#[derive(Debug, Clone)]
pub(crate) struct RecursionTree {
    /// A repeated call is marked.
    nodes: Vec<Node>,
    /// The input, if it is not the student's own.
    input: Option<String>,
}

impl RecursionTree {
    /// That of a cell of the instance, or else of a small input on which calls do repeat.
    pub(crate) fn find(instance: Option<&Instance>, exercise: Option<&Exercise>) -> Option<Self> {
        let own = instance.and_then(call_tree).map(|tree| (tree, None));
        let examples = exercise.into_iter().flat_map(|exercise| {
            let tree = |(input, instance)| Some((call_tree(&instance)?, Some(input)));
            exercise.small_instances().filter_map(tree)
        });
        let mut trees = own.into_iter().chain(examples).peekable();
        let first = trees.peek()?.clone();
        let (tree, input) = trees.find(|(tree, _)| tree.repeats() > 0).unwrap_or(first);
        let nodes = tree.calls.into_iter().map(|call| Node {
            is_marked: call.is_repeat,
            ..Node::new(call.name, call.caller)
        });
        Some(Self {
            nodes: nodes.collect(),
            input,
        })
    }

    pub(crate) fn figure(&self) -> Figure {
        Figure::Tree(self.nodes.clone())
    }

    /// A line for each call, indented under its caller, with a note beside each repeated one.
    pub(crate) fn outline(&self, note: &str) -> String {
        let line = |node: &Node| {
            let callers = std::iter::successors(node.parent, |&caller| self.nodes[caller].parent);
            let note = if node.is_marked {
                format!("  ({note})")
            } else {
                String::new()
            };
            format!("{}{}{note}\n", "  ".repeat(callers.count()), node.label)
        };
        self.nodes.iter().map(line).collect()
    }

    /// `marked` says how a repeated call stands out.
    pub(crate) fn caption(&self, marked: &str) -> String {
        let root = self.nodes.first().map_or("", |node| &node.label);
        let root = if root == "answer" { "the answer" } else { root };
        let on = self.input.as_ref().map(|input| format!(" on `{input}`"));
        let calls = count(self.nodes.len(), "call");
        let outcome = match self.nodes.iter().filter(|node| node.is_marked).count() {
            0 => "None of them is made twice.".to_owned(),
            1 => format!("The one {marked} is a repeat."),
            repeats => format!("The {repeats} {marked} are repeats."),
        };
        format!(
            "Without a table, {root}{} takes these {calls}. {outcome}",
            on.unwrap_or_default()
        )
    }
}

fn call_tree(instance: &Instance) -> Option<CallTree> {
    instance.input().call_graph()?.tree()
}
