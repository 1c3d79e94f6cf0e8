use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use specc_symatem::{Bits, Diff, Graph, JsonStyle, Options, Packing, Symbol, Triple, Unpacking};

fn symbol() -> impl Strategy<Value = Symbol> {
    (0..2u32, 0..3u32).prop_map(|(namespace, identity)| Symbol::new(namespace, identity))
}

fn noise(len: usize) -> Vec<u8> {
    std::iter::successors(Some(1u32), |state| Some(state.wrapping_mul(747_796_405).wrapping_add(1)))
        .map(|state| (state >> 24) as u8)
        .take(len)
        .collect()
}

fn from_bools(bools: &[bool]) -> Bits {
    let mut bits = Bits::from_bytes(
        &bools
            .chunks(8)
            .map(|byte| byte.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit)))
            .collect::<Vec<_>>(),
    );
    bits.resize(bools.len() as u64);
    bits
}

fn bools(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1)).collect()
}

/// Stretches of one text, so that two graphs have much in common, at any alignment.
fn data() -> impl Strategy<Value = Bits> {
    let stretch = prop_oneof![
        Just(0..400),
        Just(400..1100),
        (0..1100usize, 0..70usize).prop_map(|(start, len)| start..start + len)
    ];
    vec(stretch, 0..4).prop_map(|stretches| {
        from_bools(
            &stretches
                .into_iter()
                .flat_map(|stretch| bools(&noise(150))[stretch].to_vec())
                .collect::<Vec<_>>(),
        )
    })
}

fn graph() -> impl Strategy<Value = Graph> {
    (btree_map(symbol(), data(), 0..7), vec([symbol(), symbol(), symbol()], 0..12)).prop_map(
        |(symbols, triples)| {
            let mut graph = Graph::new();
            symbols.into_iter().for_each(|(symbol, bits)| _ = graph.insert(symbol, bits));
            triples.into_iter().for_each(|[entity, attribute, value]| {
                _ = graph.link(Triple::new(entity, attribute, value))
            });
            graph
        },
    )
}

#[track_caller]
fn leads(diff: &Diff, from: &Graph, to: &Graph) {
    let (mut graph, mut strict) = (from.clone(), Options::default());
    strict.strict = true;
    let diff = Diff::from_json(&diff.to_json()).unwrap();
    graph.apply_with(&diff, strict).unwrap();
    assert_eq!(graph, *to);
    graph.revert_with(&diff, strict).unwrap();
    assert_eq!(graph, *from);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_diff_leads_there_and_back_in_every_form(a in graph(), b in graph()) {
        let diff = Diff::between(&a, &b);
        leads(&diff, &a, &b);
        assert_eq!(Diff::from_json(&diff.json(JsonStyle::Lines).to_string()).unwrap(), diff);
        assert_eq!(Diff::unpack(&diff.pack(Packing::default()).unwrap(), Unpacking::default()).unwrap(), diff);
        assert!(Diff::between(&a, &a).is_empty());
    }

    #[test]
    fn a_squash_equals_its_parts(graphs in vec(graph(), 2..6)) {
        let diffs: Vec<_> = graphs.windows(2).map(|pair| Diff::between(&pair[0], &pair[1])).collect();
        leads(&Diff::squash(&diffs).unwrap(), &graphs[0], &graphs[graphs.len() - 1]);
    }

    #[test]
    fn a_refused_diff_leaves_the_graph_alone(a in graph(), b in graph(), triple in [symbol(), symbol(), symbol()], bits in data()) {
        let (diff, mut other) = (Diff::between(&a, &b), a);
        other.insert(triple[0], bits);
        let _ = other.link(Triple::new(triple[0], triple[1], triple[2]));
        for step in [Graph::apply, Graph::revert] {
            let mut graph = other.clone();
            assert!(step(&mut graph, &diff).is_ok() || graph == other);
        }
    }
}

#[test]
fn small_edits_of_a_large_symbol_give_a_small_diff() {
    let (symbol, old) = (Symbol::new(4, 0), bools(&noise(300_000)));
    let mut new = old.clone();
    new[2_000_000] ^= true;
    new.drain(1_000_003..1_000_020);
    new.splice(77..77, [true; 5]);
    let (mut before, mut after) = (Graph::new(), Graph::new());
    before.insert(symbol, from_bools(&old));
    after.insert(symbol, from_bools(&new));
    let diff = Diff::between(&before, &after);
    assert!(diff.to_json().len() < 300, "{}", diff.to_json().len());
    leads(&diff, &before, &after);

    let mut twice = before.clone();
    twice.insert(Symbol::new(4, 1), from_bools(&old));
    assert_eq!(
        Diff::between(&before, &twice).to_json(),
        r#"{"symbols":[-5,0,[],1,[true,null,null,[-5,0,[0,0,2400000]]]],"dataSource":{},"dataRestore":{}}"#
    );
}

#[test]
fn lines_and_the_description() {
    let diff = Diff::from_json(r#"{"symbols":[-5,0,[null,[-5,1,[-5,1,false]]],7,[true,null,[0,0,16]]],"dataSource":{"data":"8496"}}"#).unwrap();
    let lines = "{\"symbols\":[\n-5\n,0,[null,[-5,1,[-5,1,false]]]\n,7,[true,null,[0,0,16]]\n],\n\"dataSource\":{\"data\":\n\"8496\"\n},\n\"dataRestore\":{}}\n";
    assert_eq!(diff.json(JsonStyle::Lines).to_string(), lines);
    assert_eq!(
        diff.to_string(),
        "change 4:0\n  - (4:0, 4:1, 4:1)\ncreate 4:7\n  + bits 0..16: \"Hi\"\n"
    );
}

#[test]
fn zeros_at_the_end_of_a_new_symbol_are_not_stored() {
    let (mut graph, mut bits) = (Graph::new(), Bits::from_bytes(&[0x81]));
    bits.resize(100_000);
    graph.insert(Symbol::new(4, 0), bits);
    let json = r#"{"symbols":[-5,0,[true,null,[0,0,8,99999,8,1]]],"dataSource":{"data":"1800"},"dataRestore":{}}"#;
    assert_eq!(Diff::of(&graph).to_json(), json);
    leads(&Diff::of(&graph), &Graph::new(), &graph);
}
