//! Little input that asks for much time or memory.

use specc_symatem::{Bits, Diff, ErrorKind, Graph, Limits, Options, Symbol, Unpacking};

const SYMBOL: Symbol = Symbol::new(4, 0);

fn graph_of(bytes: &[u8]) -> Graph {
    let mut graph = Graph::new();
    graph.insert(SYMBOL, Bits::from_bytes(bytes));
    graph
}

/// A diff of one symbol, whose stores are one byte each.
fn diff(slots: &str, restores: &str, new: u8, old: u8) -> Diff {
    let [new, old] = [new, old].map(|byte| byte.rotate_left(4));
    Diff::from_json(&format!(
        r#"{{"symbols":[-5,0,{slots}],"dataSource":{{"data":"{new:02X}"}},
            "dataRestore":{{"data":"{old:02X}","replaceOperations":[{restores}]}}}}"#
    ))
    .unwrap()
}

/// When each edit walks all that came before it, this takes minutes.
#[test]
fn many_edits_of_one_symbol_are_squashed() {
    let before: Vec<u8> = (0..30_000u32).map(|index| (index * 7) as u8).collect();
    let (mut after, mut diffs, mut random) = (before.clone(), Vec::new(), 1u32);
    for _ in 0..20_000 {
        random = random.wrapping_mul(747_796_405).wrapping_add(1);
        let (at, new) = ((random >> 8) as usize % after.len(), (random >> 20) as u8);
        let (bit, old) = (8 * at, after[at]);
        let saved = format!("-5,0,[0,{bit},8]");
        diffs.push(match random >> 30 {
            0 => {
                after.insert(at, new);
                diff(&format!("[null,null,[{bit},0,8],null,[{bit},8]]"), "", new, old)
            }
            1 => {
                after.remove(at);
                diff(&format!("[null,null,null,null,[{bit},-8]]"), &saved, new, old)
            }
            2 => {
                after[at] = after[at / 2];
                diff(
                    &format!("[null,null,null,[-5,0,[{bit},{},8]]]", 8 * (at / 2)),
                    &saved,
                    new,
                    old,
                )
            }
            _ => {
                after[at] = new;
                diff(&format!("[null,null,[{bit},0,8]]"), &saved, new, old)
            }
        });
    }
    let (squashed, mut graph) = (Diff::squash(&diffs).unwrap(), graph_of(&before));
    let mut strict = Options::default();
    strict.strict = true;
    graph.apply_with(&squashed, strict).unwrap();
    assert!(graph == graph_of(&after));
    graph.revert_with(&squashed, strict).unwrap();
    assert!(graph == graph_of(&before));
}

#[test]
fn ranges_that_cover_many_pieces_again_and_again_stop_at_the_size_limit() {
    let mut diffs = Vec::new();
    for byte in 0..500 {
        diffs.push(diff(&format!("[null,null,[{},0,8]]", 16 * byte), "", 1, 0));
    }
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 20;
    assert!(Diff::squash_with(&diffs, limits).is_ok());
    diffs.extend(vec![diff("[null,null,null,[-5,1,[0,0,8000]]]", "", 0, 0); 100]);
    assert_eq!(Diff::squash_with(&diffs, limits).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_symbol_stays_below_a_gibibyte() {
    let last_byte = (8u64 << 30) - 8;
    let created = diff(&format!("[true,null,[{last_byte},0,8]]"), "", 1, 0);
    let deleted = diff("[false]", &format!("-5,0,[0,{last_byte},8]"), 0, 1);
    let grown = diff(&format!("[null,null,null,null,[0,{last_byte}]]"), "", 0, 0);
    for refused in [
        Graph::new().apply(&created),
        Graph::new().revert(&deleted),
        graph_of(&[1]).apply(&grown),
        Diff::squash(&[created]).map(drop),
    ] {
        let error = refused.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains("4:0 would grow to 1073741824 bytes"), "{error}");
    }
}

#[test]
fn memory_that_the_system_refuses_is_an_error() {
    let mut options = Options::default();
    options.limits.expanded_bytes = usize::MAX;
    let petabyte = diff(&format!("[true,null,[{},0,8]]", (1u64 << 53) - 8), "", 1, 0);
    assert_eq!(Graph::new().apply_with(&petabyte, options).unwrap_err().kind(), ErrorKind::System);
}

#[test]
fn long_runs_of_zeros_inside_a_new_symbol_are_not_stored() {
    let graph = Graph::from_diff(&diff("[true,null,[0,0,8,8000000,0,8]]", "", 1, 0)).unwrap();
    let json = r#"{"symbols":[-5,0,[true,null,[0,0,64,8000000,64,8]]],"dataSource":{"data":"100000000000000010"},"dataRestore":{}}"#;
    assert_eq!(Diff::of(&graph).to_json(), json);
    assert!(Graph::from_diff(&Diff::of(&graph)).unwrap() == graph);
}

#[test]
fn zstd_blocks_and_frames_that_hold_nothing_are_passed() {
    let body = &Diff::default().pack(Default::default()).unwrap()[6..];
    let frame_of = |size: usize| [0x28, 0xb5, 0x2f, 0xfd, 0x20, size as u8];
    let last_block = [(body.len() << 3 | 1) as u8, (body.len() >> 5) as u8, 0];
    let file = [
        &b"\x89SYM\x01\x01"[..],
        &frame_of(body.len()),
        &[0; 3].repeat(300_000),
        &last_block,
        body,
        &[&frame_of(0)[..], &[1, 0, 0]].concat().repeat(100_000),
    ]
    .concat();
    assert_eq!(Diff::unpack(&file, Unpacking::default()).unwrap(), Diff::default());
}
