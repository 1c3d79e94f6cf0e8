#![no_main]

use specc_symatem::{Bits, Diff, Graph, Options, Packing, Symbol, Unpacking};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut options, mut unpacking) = (Options::default(), Unpacking::default());
    (options.limits, unpacking.limits) = (specc_fuzz::limits(), specc_fuzz::limits());
    let Ok(diff) = Diff::unpack(bytes, unpacking)
        .or_else(|_| Diff::from_json(&String::from_utf8_lossy(bytes)))
    else {
        return;
    };
    assert_eq!(Diff::unpack(&diff.pack(Packing::default()).unwrap(), unpacking).unwrap(), diff);
    assert!(Diff::from_json(&diff.to_json()).is_ok() && !diff.to_string().is_empty());

    let mut before = Graph::new();
    (0..3).for_each(|identity| {
        _ = before.insert(
            Symbol::new(4, identity),
            Bits::from_bytes(&b"0123456789abcdef"[..8 * identity as usize]),
        )
    });
    drop((
        before.clone().revert_with(&diff, options),
        Diff::squash_with(&[diff.clone(), diff.clone()], options.limits),
    ));
    let mut after = before.clone();
    if after.apply_with(&diff, options).is_err() {
        return assert_eq!(after, before);
    }
    for same in Diff::squash_with(&[diff], options.limits)
        .into_iter()
        .chain([Diff::between(&before, &after)])
    {
        let mut graph = before.clone();
        graph.apply(&same).unwrap();
        assert_eq!(graph, after);
    }
});
