use specc_symatem::{Bits, Diff, ErrorKind, Graph, Options, Symbol, Triple};

/// `4:0` has the bytes `01 23`, `4:1` and `4:2` have none, and one triple names `4:1`.
fn graph() -> Graph {
    let (mut graph, named) = (Graph::new(), Symbol::new(4, 1));
    [&[0x01, 0x23][..], &[], &[]].iter().zip(0..).for_each(|(bytes, identity)| {
        _ = graph.insert(Symbol::new(4, identity), Bits::from_bytes(bytes))
    });
    graph.link(Triple::new(Symbol::new(4, 2), named, named)).unwrap();
    graph
}

fn diff(symbols: &str, restores: &str) -> specc_symatem::Result<Diff> {
    Diff::from_json(&format!(
        r#"{{"symbols":[{symbols}],"dataSource":{{"data":"FF"}},"dataRestore":{{"data":"10","replaceOperations":[{restores}]}}}}"#
    ))
}

#[test]
fn a_diff_that_does_not_fit_changes_nothing() {
    let cases = [
        ("0,[true]", "", "exists"),
        ("9,[false]", "", "is missing"),
        ("0,[false]", "-5,0,[0,0,8]", "8 bits more than the diff implies"),
        ("2,[false,[-5,1,[-5,1]]]", "-5,2,[0,0,8]", "outside 4:2"),
        ("1,[false]", "", "keeps a triple"),
        ("2,[null,[-5,1,[-5,1,true]]]", "", "but is there"),
        ("2,[null,[-5,1,[-5,9,true]]]", "", "names 4:9, which is missing"),
        ("2,[null,[-5,1,[-5,2,false]]]", "", "but is not there"),
        ("0,[null,null,[9,0,8]]", "", "outside 4:0"),
        ("0,[null,null,[0,1,8]]", "", "outside the data source"),
        ("0,[null,null,null,[-5,1,[0,0,1]]]", "", "outside 4:1"),
        ("0,[null,null,null,null,[17,1]]", "", "outside 4:0"),
        ("0,[null,null,null,null,[9,-8]]", "", "outside 4:0"),
        ("0,[null,null,[0,0,8]]", "-5,0,[1,0,8]", "outside the restore store"),
        ("0,[null,null,[0,0,8],[-5,0,[7,0,1]]]", "", "the writes to 4:0 overlap"),
        ("0,[null,null,null,null,[0,4,3,-1]]", "", "the length changes of 4:0 overlap"),
        ("0,[null,null,null,null,[0,1099511627776]]", "", "size limit of 1073741824 bytes"),
    ];
    for (symbols, restores, why) in cases {
        let mut refused = graph();
        // A change that would succeed comes first.
        let error = refused
            .apply(&diff(&format!("-1,5,[true,null,[0,0,8]],-5,{symbols}"), restores).unwrap())
            .unwrap_err();
        assert!(error.to_string().contains(why), "{symbols}: {error}");
        assert_eq!(refused, graph());
    }
}

#[test]
fn only_strict_mode_compares_the_bits_that_go() {
    let mut strict = Options::default();
    strict.strict = true;
    let (right, wrong) = (
        diff("-5,0,[null,null,[0,0,8]]", "-5,0,[0,0,8]").unwrap(),
        diff("-5,0,[null,null,[8,0,8]]", "-5,0,[0,8,8]").unwrap(),
    );
    assert!(
        graph().apply_with(&right, strict).is_ok()
            && graph().apply(&wrong).is_ok()
            && graph().revert(&right).is_ok()
    );
    assert_eq!(graph().apply_with(&wrong, strict).unwrap_err().kind(), ErrorKind::Conflict);
    assert_eq!(graph().revert_with(&right, strict).unwrap_err().kind(), ErrorKind::Conflict);
}

#[test]
fn insertions_stop_at_the_size_limit() {
    let mut options = Options::default();
    options.limits.expanded_bytes = 100;
    let inserting = |bits: u64| {
        diff(&format!("-5,0,[null,null,null,null,[0,400]],1,[null,null,null,null,[0,{bits}]]"), "")
            .unwrap()
    };
    assert!(graph().apply_with(&inserting(400), options).is_ok());
    assert_eq!(graph().apply_with(&inserting(401), options).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Diff::squash(&[inserting(1 << 40)]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn diffs_that_do_not_follow_one_another_are_not_squashed() {
    for (symbols, why) in [
        ("-5,0,[true]", "diff 2: 4:0 is there"),
        ("-5,0,[false]", "diff 2: 4:0 is missing"),
        ("-5,0,[null,[-5,0,[-5,0,true]]]", "twice"),
    ] {
        let once = diff(symbols, "").unwrap();
        assert!(Diff::squash(&[once.clone(), once]).unwrap_err().to_string().contains(why));
    }
}

#[test]
fn readers_are_lenient_only_where_the_format_says() {
    let loose = r#"{"more":1,"symbols":[-5,2,[null,null,null],-5,1,[true,null,[0,0,4]]],"dataSource":{"data":"a"}}"#;
    let usual = r#"{"symbols":[-5,1,[true,null,[0,0,4]],2,[]],"dataSource":{"data":"A0"},"dataRestore":{}}"#;
    assert_eq!(Diff::from_json(loose).unwrap().to_json(), usual);
    let refused = [
        ("0,[true]", "must begin with a namespace marker"),
        ("-5,0,[null,[-5,1,[-5,2]]]", "4:0: slot 1: 4:1: 4:2: the flag is missing"),
        ("-5,0,[null,null,[0,0,0]]", "a length is zero"),
        ("-5,0,[null,null,[0,0]]", "groups of 3"),
        ("-5,0,[],0,[]", "repeated"),
        ("-5,4294967296,[]", "too large"),
    ];
    refused.iter().for_each(|(symbols, why)| {
        assert!(diff(symbols, "").unwrap_err().to_string().contains(why), "{why}")
    });
    assert!(
        Diff::from_json(r#"{"symbols":[],"dataSource":{"data":"0G"}}"#)
            .unwrap_err()
            .to_string()
            .contains("not a hex digit")
    );
    assert!(Diff::from_json(&"[".repeat(100_000)).is_err());
}
