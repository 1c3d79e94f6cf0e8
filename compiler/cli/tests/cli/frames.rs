use std::io::{Read, Write};

use specc_test_support::Tree;

use crate::{SHOP, command, piped, saved_ways, specc};

const LINES: &str = "{ \"id\": 1 }\n\n{ \"note\": \"é\" }\n";
const COMPACT: &str = "{\"id\":1}\n{\"note\":\"é\"}\n";
const ENCODE: &str = "encode -s shop -t Order --frames";
const DECODE: &str = "decode -s shop -t Order --frames";

fn tree() -> Tree {
    Tree::new(&[("shop/a.spec", SHOP), ("out", "before")])
}

/// The frames of [`LINES`]. The second starts at byte 12.
fn log() -> Vec<u8> {
    hex::decode(concat!("00000008", "0115010002020346", "0000000b", "c3a9000233020005050346"))
        .unwrap()
}

#[test]
fn lines_become_frames_however_they_were_saved() {
    let tree = tree();
    let more =
        [LINES.into(), LINES.replace('\n', "\r").into(), LINES.replace('\n', "\n\u{feff}").into()];
    for saved in saved_ways(LINES).into_iter().chain(more) {
        assert_eq!(piped(&tree, ENCODE, saved).bytes(), log());
    }
    assert_eq!(piped(&tree, DECODE, log()).text(), COMPACT);
    assert_eq!(piped(&tree, &format!("{DECODE} --select id"), log()).text(), "1\n0\n");
    assert!(specc(&tree, ENCODE).bytes().is_empty() && specc(&tree, DECODE).bytes().is_empty());
    for form in ["udxf-text", "udxf-json", "udxf-binary"] {
        let udxf = piped(&tree, &format!("{DECODE} --to {form}"), log()).bytes();
        assert_eq!(piped(&tree, &format!("{ENCODE} --from {form}"), udxf).bytes(), log());
    }
    piped(&tree, "inspect -s shop -t Order --frames", log())
        .ends(0, "frame 2 starts at byte 12, and its value has 11 bytes");
}

#[test]
fn an_error_names_its_line() {
    let tree = tree();
    for saved in saved_ways(&LINES.replace("\"é\"", "5")) {
        piped(&tree, &format!("{ENCODE} -o out"), saved)
            .ends(1, "expected a string at line 3 column 11");
    }
    assert_eq!(tree.read("out"), b"before");
    piped(&tree, ENCODE, b"{}\r\n{\"note\":\"caf\xe9\"}")
        .ends(1, "line 2, column 13 is Windows-1252");
    piped(&tree, &format!("{ENCODE} --max-frame 8"), LINES)
        .ends(1, "line 3: the frame has 11 bytes");
}

#[test]
fn an_error_names_its_frame_after_those_before_it() {
    let (tree, mut damaged) = (tree(), log());
    damaged[16] = 0xff;
    for (input, words) in [
        (&damaged[..], "frame 2, which starts at byte 12: Order.note at byte 0"),
        (&log()[..20], "frame 2, which starts at byte 12: the input ends inside a frame"),
        (&[&log()[..12], &[0xff; 4]].concat(), "raise the limit with `--max-frame`"),
    ] {
        let run = piped(&tree, DECODE, input);
        assert_eq!(run.stdout, b"{\"id\":1}\n");
        run.ends(1, words);
    }
    piped(&tree, &format!("{DECODE} --max-frame 10"), log()).ends(1, "frame limit of 10");
    piped(&tree, &format!("{DECODE} --max-frame 11"), log()).bytes();
}

#[test]
fn a_missing_or_needless_flag_is_named() {
    let tree = tree();
    for arguments in
        ["decode -s shop -t Order", "decode -s shop -t Order --select id", "decode", "inspect"]
    {
        for input in [&log()[..], &log()[..12], &log()[..20]] {
            piped(&tree, arguments, input).ends(1, "looks like frames, which `--frames` reads");
        }
    }
    piped(&tree, "encode -s shop -t Order", LINES).ends(1, "looks like JSON Lines");
    piped(&tree, ENCODE, "[{}, {}]").ends(1, "`jq -c '.[]'`");
    piped(&tree, "decode -s shop -t Order", LINES).ends(1, "which `specc encode` reads");
    piped(&tree, "decode -s shop -t Order", b"\xff\xfeF\0\r\0\n\0").ends(1, "PowerShell");
    piped(&tree, DECODE, &log()[4..12]).ends(1, "leave out `--frames`");
    piped(&tree, ENCODE, "{\n\"id\": 1\n}").ends(1, "each value is on one line");
}

#[test]
fn each_value_is_passed_on_while_the_pipe_is_still_open() {
    let (tree, frame, line) = (tree(), &log()[..12], &b"{\"id\":1}\n"[..]);
    for (arguments, given, expected) in [(ENCODE, line, frame), (DECODE, frame, line)] {
        let mut child = command(&tree, arguments).spawn().unwrap();
        for _ in 0..2 {
            child.stdin.as_mut().unwrap().write_all(given).unwrap();
            let mut got = vec![0; expected.len()];
            child.stdout.as_mut().unwrap().read_exact(&mut got).unwrap();
            assert_eq!(got, expected);
        }
        assert!(child.wait().unwrap().success());
    }
}
