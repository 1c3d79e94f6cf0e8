//! Changes of services.

use specc_evolve::{Lock, Services};

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{
    Case, SPEC, assert_says, assert_verdicts, assert_verdicts_in, load, parse, verdict_of,
};

const TYPES: &str = "options ( wire = \"spec\" )
    type Text message { text string 1 }
    type Twin message { text string 1  more bool 2 }
    type Count message { count int64 1 }
    type Other message { other bool 5 }
    type Strict message { text string 1 @required }
    subservice Room { say(Text) Text; }
    subservice Hall { say(Text) Text; }
    subservice Cell { knock(Text) Text; }";

fn whole(methods: &str) -> String {
    format!("{TYPES}\nservice S {{ {methods} }}")
}

const BREAKS: [Case<'static>; 19] = [
    ("a(Text) Text; b();", "a(Text) Text;", Data, "the method `S.b` was removed or renamed"),
    ("a(Text) Text;", "b(Text) Text;", Data, "UNIMPLEMENTED"),
    ("a(Text) Text;", "a(Count) Text;", Data, "the input of `S.a` changed"),
    ("a(Text) Text;", "a(Other) Text;", Data, "is another message"),
    ("a(Text) Text;", "a(Text) Count;", Data, "the result of `S.a` changed"),
    ("a() (Text->);", "a() (Count->);", Data, "the item from the server of `S.a` changed"),
    ("a() (<-Text);", "a() (<-Count);", Data, "the item from the client of `S.a` changed"),
    ("a(Text);", "a(Text) oneway;", Data, "from unary to oneway"),
    ("a(Text) Text;", "a(Text) (Text->);", Data, "changed its kind"),
    ("a() (<-Text);", "a(Text) (<-Text);", Data, "changed its kind"),
    ("a(Text) (Text->);", "a(Text) (Text->) Count;", Data, "changed its kind"),
    ("a(Text) Room;", "a(Text) Text;", Data, "changed its kind"),
    ("a(Text) Room;", "a(Text) Cell;", Data, "the method `Room.say` was removed"),
    ("a() Text;", "a(Strict) Text;", Data, "refuses the empty message"),
    ("a() Strict;", "a();", Data, "refuses the empty message"),
    ("a(Text) Text;", "a(Text);", Data, "the empty message has no `text`"),
    ("a(Text) Text;", "a() Text;", Data, "the empty message has no `text`"),
    ("a() Strict;", "a() Text;", Data, "old clients may refuse it"),
    ("a(Strict);", "a(Text);", Data, "old servers may refuse it"),
];

#[test]
fn a_change_that_breaks_a_call_fails_only_with_the_flag() {
    assert_verdicts_in(SPEC, whole, Services::Locked, &BREAKS);
    let warnings = BREAKS.map(|(old, new, _, words)| (old, new, Source, words));
    assert_verdicts_in(SPEC, whole, Services::Unlocked, &warnings);
}

#[test]
fn a_warning_names_the_call_whose_old_side_may_refuse_the_new() {
    let whole = |fields: &str| {
        format!(
            "options ( wire = \"spec\" )
            type Inner message {{ {fields} }}
            type Reply message {{ all list<Inner> 1 }}
            service S {{ a() Reply; }}"
        )
    };
    let words = "old clients may refuse the result of `S.a`";
    let risks = [
        ("x int32 1 @required", "x int32 1", Source, words),
        ("x int32 1 @required", "", Source, "was required, and is gone"),
        ("x string 1 @len(1..)", "", Source, "could not be zero, and is gone"),
        ("x int32 1 @range(..=5)", "x int32 1 @range(..=6)", Source, "allows more than it did"),
        ("x int32 1", "x int64 1", Source, words),
    ];
    assert_verdicts_in(SPEC, whole, Services::Locked, &risks);
    let harmless = [
        ("x int32 1", "x int32 1  y bool 2", Safe, ""),
        ("x int32 1  y bool 2", "x int32 1", Source, "was removed"),
        ("x int32 1", "x *int32 1", Source, "`None`"),
    ];
    assert_verdicts_in(SPEC, whole, Services::Locked, &harmless);
}

#[test]
fn a_change_that_calls_survive() {
    assert_verdicts_in(
        SPEC,
        whole,
        Services::Locked,
        &[
            ("a(Text) Text;", "b(); a(Text) Text;", Safe, ""),
            ("a(x int32 1) Text;", "a(x int32 1, y bool 2) Text;", Safe, ""),
            ("a(Text) Text;", "a(Twin) Text;", Source, "calls between old and new still work"),
            ("a() Text;", "a(Text) Text;", Source, "from nothing to `m.Text`"),
            ("a(Text) Room;", "a(Text) Hall;", Source, "the Rust type changes"),
        ],
    );
    let old = whole("a(Text) Text;");
    assert_verdicts(
        SPEC,
        &[
            (&old, &old.replace("Text", "Words"), Source, "`m.Text` is now `m.Words`"),
            (
                &old,
                &old.replace("service S", "service T"),
                Data,
                "the service `m.S` was removed or renamed",
            ),
        ],
    );
}

#[test]
fn services_are_recorded_only_with_the_flag_and_then_kept() {
    let text = "type Text message { text string 1 }  service S { a(Text) (Text->) Text; }";
    let schema = load(SPEC, &format!("options ( wire = \"spec\" ) {text}"));
    let mut lock = parse("version 1");
    let without = lock.updated(&schema.ir);
    assert!(without.contains("version 1\n") && !without.contains("m.S"), "{without}");
    assert!(!Lock::default().updated(&schema.ir).contains("m.S"));

    lock.set_services(Services::Locked);
    let with = lock.updated(&schema.ir);
    assert_says(&with, "version 2\n");
    assert_says(
        &with,
        "m.S service spec\nm.S method a input=m.Text from-server=m.Text result=m.Text\n",
    );

    let gone = load(SPEC, "type Text message { text string 1 }");
    let mut lock = parse(&parse(&with).updated(&gone.ir));
    lock.set_services(Services::Locked);
    assert_eq!(
        verdict_of(&lock, &gone).0,
        Data,
        "a run without the flag must not forget the service"
    );
}
