//! Bytes that are written out from the rules of the wire format.

use std::io::Read;

use specc_import::{DelimitedReader, Unknown, write_delimited};
use specc_reflect::{Limit, Limits};

use crate::common::{Pair, project_of};

fn proto3(fields: &str) -> Pair {
    project_of("proto3", fields).pair("M")
}

#[test]
fn each_scalar_has_its_encoding() {
    let mut pair = proto3(
        "int32 a = 1; sint32 b = 2; sfixed64 c = 3; fixed32 d = 4; float e = 5; bool f = 6; string g = 7; uint64 h = 70000;",
    );
    pair.agree(&[0x08, 0x96, 0x01], r#"{"a":150}"#);
    pair.agree(&[0x08, 0xfe, 255, 255, 255, 255, 255, 255, 255, 255, 1], r#"{"a":-2}"#);
    pair.agree(&[0x10, 255, 255, 255, 255, 0x0f], r#"{"b":-2147483648}"#);
    pair.agree(&[0x19, 0xfd, 255, 255, 255, 255, 255, 255, 255], r#"{"c":-3}"#);
    pair.agree(&[0x25, 1, 2, 0, 0, 0x2d, 0, 0, 0, 0x80], r#"{"d":513,"e":-0.0}"#);
    pair.agree(b"\x30\x01\x3a\x02hi\x80\x97\x22\x07", r#"{"f":true,"g":"hi","h":7}"#);
    // Some writers give a negative int32 five bytes, and any bool but 0 is true.
    assert_eq!(pair.json(&[0x08, 255, 255, 255, 255, 0x0f, 0x30, 2]), r#"{"a":-1,"f":true}"#);
    assert_eq!(
        pair.converter.encode(&[0x08, 0, 0x3a, 0]).unwrap(),
        pair.codec.from_json("{}").unwrap()
    );
}

#[test]
fn presence_survives() {
    let mut pair = proto3(
        "optional int32 a = 1; M m = 2; google.protobuf.BoolValue w = 3; google.protobuf.Timestamp t = 4; oneof o { int32 y = 6; string x = 5; }",
    );
    pair.agree(&[], "{}");
    let zeros = r#"{"a":0,"m":{},"w":false,"t":"1970-01-01T00:00:00Z","o":{"y":0}}"#;
    pair.agree(&[0x08, 0, 0x12, 0, 0x1a, 0, 0x22, 0, 0x30, 0], zeros);
    pair.agree(&[0x22, 4, 0x08, 60, 0x10, 1], r#"{"t":"1970-01-01T00:01:00.000000001Z"}"#);
}

#[test]
fn what_comes_twice_is_merged_or_replaced() {
    let mut pair = proto3(
        "int32 a = 1; M m = 2; repeated int32 r = 3; map<int32, M> k = 4; oneof o { M x = 5; int32 y = 6; } map<bool, int32> b = 7;",
    );
    assert_eq!(
        pair.json(&[0x08, 1, 0x18, 5, 0x08, 2, 0x1a, 2, 6, 7, 0x1a, 0]),
        r#"{"a":2,"r":[5,6,7]}"#
    );
    assert_eq!(
        pair.json(&[0x12, 4, 0x08, 1, 0x18, 1, 0x12, 2, 0x18, 2]),
        r#"{"m":{"a":1,"r":[1,2]}}"#
    );
    let cases = [0x2a, 2, 0x08, 9, 0x30, 1, 0x2a, 2, 0x18, 1, 0x2a, 2, 0x18, 2];
    assert_eq!(pair.json(&cases), r#"{"o":{"x":{"r":[1,2]}}}"#);
    let entries = [0x22, 6, 0x08, 5, 0x12, 2, 0x08, 1, 0x22, 0, 0x22, 6, 0x12, 2, 0x18, 3, 0x08, 5];
    assert_eq!(pair.json(&entries), r#"{"k":{"0":{},"5":{"r":[3]}}}"#);
    let flags = [0x3a, 4, 0x08, 1, 0x10, 1, 0x3a, 2, 0x10, 2, 0x3a, 4, 0x08, 1, 0x10, 3];
    assert_eq!(pair.json(&flags), r#"{"b":[{"value":2},{"key":true,"value":3}]}"#);
    assert!(
        pair.proto(r#"{"b":[{},{"value":1}]}"#).unwrap_err().contains("two entries have one key")
    );
}

#[test]
fn proto2_has_groups_and_required_fields() {
    let fields = "required int32 a = 1; repeated group G = 2 { optional int32 b = 3 [default = 7]; } repeated int32 u = 4; extensions 9;";
    let mut pair = project_of("proto2", fields).pair("M");
    let bytes = [0x08, 0, 0x13, 0x18, 7, 0x14, 0x13, 0x14, 0x20, 1, 0x20, 2];
    pair.agree(&bytes, r#"{"a":0,"g":[{"b":7},{}],"u":[1,2]}"#);
    assert!(pair.json(&[0x20, 1]).starts_with("M.a at byte 0: "));
    assert_eq!(pair.json(&[0x08, 0, 0x48, 1]), "M at byte 2: the field 9 is an extension of `p.M`");
    assert_eq!(pair.json(&[0x08, 0, 0x13, 0x1c]), "M at byte 3: the group 2 ends as 3");
    assert_eq!(pair.json(&[0x08, 0, 0x13]), "M at byte 2: the data ends inside a group");
}

#[test]
fn damage_has_its_path_and_offset() {
    let mut pair = proto3(
        "string s = 1; repeated M r = 2; repeated fixed32 f = 3; google.protobuf.Timestamp t = 4; map<string, M> k = 5; map<string, M> secret = 6 [debug_redact = true];",
    );
    let cases: [(&[u8], &str); 11] = [
        (&[0x12, 0, 0x12, 4, 0x0a, 2, b'a', 0xff], "M.r[1].s at byte 7: a string is not UTF-8"),
        (&[0x0a, 5, b'a'], "M at byte 1: the data ends inside a value of 5 bytes, after 1 of them"),
        (&[0x12, 1, 0x0a, 0x0a, 0], "M.r[0] at byte 3: the data ends inside a varint"),
        (&[0x08, 1], "M.s at byte 0: expected bytes with a length, found a varint"),
        (
            &[0x1a, 5, 0, 0, 0, 0, 0],
            "M.f[1] at byte 6: the data ends inside a value of 4 bytes, after 1 of them",
        ),
        (
            &[0x22, 6, 0x10, 0x80, 0x94, 0xeb, 0xdc, 3],
            "M.t at byte 3: a timestamp has 1000000000 nanoseconds, and not 0 to 999999999",
        ),
        (&[0x2a, 6, 0x0a, 1, b'k', 0x12, 1, 0x0f], "M.k[\"k\"] at byte 7: there is no wire type 7"),
        (&[0x32, 6, 0x0a, 1, b'k', 0x12, 1, 0x0f], "M.secret at byte 7: there is no wire type 7"),
        (&[0x00], "M at byte 0: no field can have the number 0"),
        (&[0x0c], "M at byte 0: a group ends that has not begun"),
        (&[0xff; 11], "M at byte 0: a varint has more than 64 bits"),
    ];
    for (bytes, error) in cases {
        assert_eq!(pair.json(bytes), error);
    }
}

#[test]
fn unknown_data_is_refused_unless_it_is_ignored() {
    let project = project_of("proto3", "int32 a = 1; google.protobuf.Int32Value w = 2;");
    let mut pair = project.pair("M");
    let (extra, inside) = ([0x4b, 0x08, 9, 0x4c, 0x08, 1], [0x12, 2, 0x10, 1]);
    assert_eq!(pair.json(&extra), "M at byte 0: `p.M` has no field 9");
    assert_eq!(pair.json(&inside), "M.w at byte 2: this type has no field 2");
    let newer = r##"{"a":1,"#9":{"bool":true}}"##;
    assert!(
        pair.proto(newer).unwrap_err().ends_with("the data has the tag 9, which the schema lacks")
    );

    pair.converter = project.try_converter("M", None, Unknown::Ignore).unwrap();
    assert_eq!(pair.json(&extra), r#"{"a":1}"#);
    assert_eq!(pair.json(&inside), r#"{"w":0}"#);
    assert_eq!(pair.proto(newer).unwrap(), [0x08, 1]);
}

#[test]
fn deep_nesting_meets_the_depth_limit() {
    let mut pair = project_of("proto2", "optional M m = 1;").pair("M");
    let nested = |levels| {
        let mut bytes = Vec::new();
        for _ in 1..levels {
            let mut outer = vec![0x0a];
            write_delimited(&bytes, &mut outer).unwrap();
            bytes = outer;
        }
        bytes
    };
    let deepest = nested(Limits::default().depth);
    let spec = pair.converter.encode(&deepest).unwrap().into_owned();
    assert_eq!(pair.converter.decode(&spec).unwrap(), deepest);
    for bytes in [nested(Limits::default().depth + 1), nested(5000), vec![0x13; 1_000_000]] {
        assert_eq!(pair.converter.encode(&bytes).unwrap_err().limit(), Some(Limit::Depth));
    }
}

#[test]
fn delimited_messages_come_one_at_a_time() {
    let stream = [&[0, 0xac, 2][..], &[7; 300], &[3, 1]].concat();
    let mut written = Vec::new();
    write_delimited(&[], &mut written).unwrap();
    write_delimited(&[7; 300], &mut written).unwrap();
    assert_eq!(written, stream[..303]);

    let mut reader = DelimitedReader::new(&stream[..], Limits::default());
    assert_eq!(reader.read_bytes().unwrap(), Some(&[][..]));
    assert_eq!(reader.read_bytes().unwrap(), Some(&[7; 300][..]));
    assert!(
        reader.read_bytes().unwrap_err().to_string().contains("after 1 of a message's 3 bytes")
    );
    assert_eq!(reader.offset(), 303);

    let endless = std::io::BufReader::new([255, 255, 255, 127].chain(std::io::repeat(0)));
    let error = DelimitedReader::new(endless, Limits::default()).read_bytes().unwrap_err();
    assert!(error.to_string().contains("more than the frame limit"), "{error}");
}
