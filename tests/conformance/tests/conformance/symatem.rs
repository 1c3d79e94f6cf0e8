use serde_json::Value;
use specc_symatem::{
    Bits, Diff, Graph, JsonStyle, Options, Packing, Result, Symbol, Triple, Unpacking,
};

use crate::common::{bytes, items, rows, text};

fn symbol(id: &Value) -> Symbol {
    let (namespace, identity) = text(id).split_once(':').unwrap();
    Symbol::new(namespace.parse().unwrap(), identity.parse().unwrap())
}

fn graph(listed: &Value) -> Result<Graph> {
    let mut graph = Graph::new();
    for entry in items(&listed["symbols"]) {
        let mut bits = Bits::from_bytes(&bytes(&entry["data"]));
        bits.resize(entry["bits"].as_u64().unwrap());
        graph.insert(symbol(&entry["id"]), bits);
    }
    for triple in items(&listed["triples"]) {
        graph.link(Triple::new(symbol(&triple[0]), symbol(&triple[1]), symbol(&triple[2])))?;
    }
    Ok(graph)
}

#[test]
#[ignore = "needs ../shared"]
fn every_diff_applies_reverts_and_is_rewritten() -> Result<()> {
    let (rows, mut strict) = (rows("symatem/diffs.jsonl"), Options::default());
    strict.strict = true;
    assert_eq!(rows.len(), 245);
    for row in rows {
        println!("{}: {}", row["name"], text(&row["diff"]));
        let (before, diff, after) =
            (graph(&row["before"])?, Diff::from_json(text(&row["diff"]))?, graph(&row["after"])?);
        let from_lines = Diff::from_json(&diff.json(JsonStyle::Lines).to_string())?;
        let from_binary = Diff::unpack(&diff.pack(Packing::default())?, Unpacking::default())?;
        [&diff, &from_lines, &from_binary]
            .iter()
            .for_each(|diff| assert_eq!(diff.to_json(), text(&row["diff"])));

        for diff in
            [&diff, &Diff::squash(std::slice::from_ref(&diff))?, &Diff::between(&before, &after)]
        {
            let mut graph = before.clone();
            graph.apply_with(diff, strict)?;
            assert_eq!(graph, after);
            graph.revert_with(diff, strict)?;
            assert_eq!(graph, before);
        }
        assert_eq!(Graph::from_diff(&Diff::squash(&[Diff::of(&before), diff])?)?, after);
    }
    Ok(())
}
