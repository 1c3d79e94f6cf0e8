//! What hostile bytes may cost.

use specc_reflect::{Codec, Extent, Framing, JsonStyle, Limit, Limits, Value};

use crate::{find, round, spec};

#[test]
fn what_is_built_from_little_input_stops_at_the_limit() {
    let fields: String = (0..1000).map(|index| format!("f{index} int64\n")).collect();
    let wide = spec(&format!("type Wide value {{ {fields} }} type All list<Wide>"), "All");
    let nils = spec("type All list<*int64>", "All").encode(&vec![Value::Null; 200].into()).unwrap();
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 20;
    let codec = Codec::of(&wide, Framing::Usual).unwrap().with_limits(limits);

    codec.verify(&nils).unwrap();
    let errors = [
        codec.decode(&nils).err(),
        codec.to_json(&nils).err(),
        codec.to_udxf(&nils).err(),
        codec.encode(&vec![Value::Null; 1000].into()).err(),
    ];
    for error in errors {
        assert_eq!(error.unwrap().limit(), Some(Limit::ExpandedBytes));
    }
    codec.write_json(&nils, &mut std::io::sink(), JsonStyle::Compact, &|_| {}).unwrap();
    assert_eq!(wide.decode(&nils).unwrap().get("[199].f999"), Some(&Value::Integer(0)));
}

#[test]
fn the_default_depth_fits_a_small_stack_however_wide_the_type() {
    let fields: String = (2..2000).map(|tag| format!("f{tag} string {tag}\n")).collect();
    let node = spec(&format!("type Node message {{ next map<string, Node> 1\n{fields} }}"), "Node");
    let nested = |count| format!("{}{{}}{}", r#"{"next":{"a":"#.repeat(count), "}}".repeat(count));
    let work = move || {
        let codec = Codec::of(&node, Framing::Usual).unwrap();
        let bytes = codec.from_json(&nested(63)).unwrap();
        assert_eq!(codec.to_json(&bytes).unwrap(), nested(63));
        assert_eq!(codec.encode(&codec.decode(&bytes).unwrap()).unwrap(), bytes);
        assert_eq!(codec.from_udxf(&codec.to_udxf(&bytes).unwrap()).unwrap(), bytes);
        codec.inspect(&bytes, &mut std::io::sink(), Extent::Full).unwrap();
        codec.read(&bytes).unwrap().select(&".next[*]".repeat(63)).unwrap().to_json().unwrap();
        assert_eq!(codec.from_json(&nested(100_000)).unwrap_err().limit(), Some(Limit::Depth));

        let (empty, path) = (codec.from_json("{}").unwrap(), ".next[*]".repeat(100_000));
        assert_eq!(codec.check_path(&path).unwrap_err().kind(), specc_reflect::ErrorKind::Syntax);
        codec.read(&empty).unwrap().select(&".next[*]".repeat(500)).unwrap();
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn every_member_of_a_large_enum_is_found() {
    let members: String =
        (0..8000).map(|index| format!("M{index} = {}\n", 9 - 3 * index)).collect();
    let all = spec(&format!("enum E int32 {{ {members} }} type All list<E>"), "All");
    let names: Vec<_> = (0..8000).map(|index| format!(r#""M{index}""#)).collect();
    let json = format!(r#"[{},{{"unrecognized":1}}]"#, names.join(","));
    assert!(round(&all, &json) == json);
}

#[test]
fn a_long_text_is_streamed_and_a_late_fault_writes_none_of_it() {
    let note = find("a.layout", "entity Note { a String  z Boolean }", "Note");
    let json = format!(r#"{{"a":"{}","z":true}}"#, "é".repeat(200_000));
    let (codec, mut bytes) =
        (Codec::of(&note, Framing::Usual).unwrap(), note.from_json(&json).unwrap());
    let (mut out, pieces) = (Vec::new(), std::cell::Cell::new(0));
    codec
        .write_json(&bytes, &mut out, JsonStyle::Compact, &|_| pieces.set(pieces.get() + 1))
        .unwrap();
    assert!(out == json.as_bytes() && pieces.get() > 3);

    *bytes.last_mut().unwrap() = 2;
    out.clear();
    let error = codec.write_json(&bytes, &mut out, JsonStyle::Compact, &|_| {}).unwrap_err();
    assert_eq!((error.path(), out.len()), ("Note.z", 0));
}
