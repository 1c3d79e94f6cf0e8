//! Analysis of schemas in memory, which goes on past errors.

use specc_diagnostics::DiagnosticKind;
use specc_front::{Analysis, Include, Inputs, Memory, Target, analyze};
use specc_ir::{
    Bounds, Definition, FixedSizes, Float, Kind, Obligations, Presence, Recursion, SpecWire, Value,
};

fn analysis(files: &[(&str, &str)]) -> Analysis {
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(".", ""));
    analyze(&inputs, &files.iter().copied().collect::<Memory>())
}

fn valid(text: &str) -> Analysis {
    let analysis = analysis(&[("m/a.spec", text)]);
    assert!(!analysis.diagnostics.has_errors(), "{}", analysis.diagnostics);
    analysis
}

fn kinds(analysis: &Analysis) -> Vec<DiagnosticKind> {
    analysis.diagnostics.iter().map(|diagnostic| diagnostic.kind).collect()
}

fn names(analysis: &Analysis) -> Vec<&str> {
    let declared = analysis.ir.definitions.iter().filter(|definition| definition.module.is_some());
    declared.map(|definition| definition.name.as_str()).collect()
}

fn named<'a>(analysis: &'a Analysis, name: &str) -> &'a Definition {
    &analysis.ir[analysis.ir.named(name)[0]]
}

#[test]
fn every_reference_is_kept() {
    let order = "import ( \"money\" )\ntype Order message { unit money.Unit 1 @default(EURO) }";
    let analysis =
        analysis(&[("shop/a.spec", order), ("money/a.spec", "enum Unit byte { EURO = 1 }")]);
    assert_eq!(kinds(&analysis), []);
    let mut found = Vec::new();
    for reference in &analysis.references {
        let target = match reference.target {
            Target::Module(id) => &analysis.ir[id].path,
            Target::Definition(id) => &analysis.ir[id].name,
            Target::Member(id, index) => {
                &analysis.ir[id].enumeration().unwrap().members[index].name
            }
        };
        found.push((&order[reference.span.range()], target.as_str()));
    }
    assert_eq!(
        found,
        [("\"money\"", "money"), ("money", "money"), ("Unit", "Unit"), ("EURO", "EURO")]
    );
}

#[test]
fn a_syntax_error_spoils_one_definition() {
    let cases = [
        ("m/a.spec", "type A message {}\ntype B mesage {}\ntype C message { a A 1  b B 2 }"),
        ("m/a.spec", "type A message {}\ntype C message { b B 1 }\n/* type B message {}"),
        ("m/a.layout", "entity A {}\nentity B ? {}\nentity C { a A  b B }"),
        (
            "m/definitions.json",
            r#"{ "a0000000-0000-4000-8000-000000000001": { "name": "A", "type": "Int32" },
                 "a0000000-0000-4000-8000-000000000002": { "name" "B" },
                 "a0000000-0000-4000-8000-000000000003": { "name": "C", "type": "A" } }"#,
        ),
        (
            "m/definitions.json",
            r#"{ "K": { "a0000000-0000-4000-8000-000000000001": { "name": "A", "type": "Int32" },
                 "a0000000-0000-4000-8000-000000000002": { "name": "B", "layout": { "X": "A" },
                 "a0000000-0000-4000-8000-000000000003": { "name": "C", "type": "B" } } }"#,
        ),
    ];
    for file in cases {
        let analysis = analysis(&[file]);
        assert_eq!(
            (kinds(&analysis), names(&analysis)),
            (vec![DiagnosticKind::Syntax], vec!["A", "C"]),
            "{file:?}"
        );
        assert!(analysis.checked().is_err());
    }
}

#[test]
fn errors_of_every_stage_come_in_one_run() {
    let text = "type A message { ? }\ntype B message { a Missing 1  b bool }";
    let analysis = analysis(&[("m/a.spec", text)]);
    assert_eq!(
        kinds(&analysis),
        [DiagnosticKind::Syntax, DiagnosticKind::UnknownName, DiagnosticKind::MissingTag]
    );
    let place = analysis.diagnostics.iter().nth(1).unwrap().location.clone().unwrap();
    assert_eq!(&text[place.range], "Missing");
}

#[test]
fn the_new_words_are_still_names() {
    let analysis = valid(
        "type union message { array int32 1  union union 2  type array 3  required array 4 }
         type array value { optional int32  repeated string }
         type Alias union",
    );
    assert!(named(&analysis, "union").is_message());
    assert_eq!(named(&analysis, "array").fields().len(), 2);
    assert!(matches!(named(&analysis, "Alias").kind, Kind::NamedType { .. }));
}

#[test]
fn annotations_take_literals_constants_and_members() {
    let analysis = valid(
        r#"type M message {
            ratio float32 1 @range(-1..=TENTH) @default(0.1)
            share Share   2 @range(5..) @default(0x10) @deprecated(WHY)
            state State   3 @default(State.OPEN) @redact
        }
        const ( TENTH = 0.1  WHY = "old" )
        type Share Percent @range(..=50)
        type Percent uint8 @range(0..=100) @redact
        enum State string { OPEN = "open" @deprecated }"#,
    );
    let [ratio, share, state] = named(&analysis, "M").fields() else { panic!() };
    assert_eq!(ratio.rules.range.as_ref().unwrap().to_string(), "-1.0..=0.1");
    assert_eq!(ratio.presence, Presence::Default(Value::Float(Float::Single(0.1))));
    let all = share.rules.and(&analysis.ir.rules_of(&share.ty));
    assert_eq!(
        all.range,
        Some(Bounds { min: Some(Value::Integer(5)), max: Some(Value::Integer(50)) })
    );
    assert_eq!((all.is_redacted, share.deprecated.as_deref()), (true, Some("old")));
    assert_eq!(state.presence, Presence::Default(Value::String("open".into())));
}

#[test]
fn a_circle_through_a_union_is_cut_at_its_case() {
    let analysis = valid(
        "type Expr union { add Add 1  all list<Expr> 2 }
         type Add message { left Expr 1 @required  next Add 2 }
         type Outer message { add Add 1  maybe *Add 2  expr Expr 3 }",
    );
    let recursion = Recursion::of(&analysis.ir);
    let obligations = Obligations::of(&analysis.ir, &recursion);
    let (mut leading_back, mut always_written) = (Vec::new(), Vec::new());
    for (id, definition) in analysis.ir.iter() {
        for field in definition.fields() {
            if recursion.leads_back(id, &field.ty) {
                leading_back.push(field.name.as_str());
            } else if obligations.is_always_written(&field.ty) {
                always_written.push(format!("{}.{}", definition.name, field.name));
            }
        }
    }
    assert_eq!((leading_back, always_written), (vec!["add", "next"], vec!["Outer.add".to_owned()]));
}

#[test]
fn an_element_is_the_sum_of_its_parts() {
    let analysis = valid(
        "type M message { all array<Mark> 1 }
         type Mark value { id ID  level Level  seen bool  at float64 }
         type ID uuid
         enum Level int16 {}",
    );
    let element = specc_ir::Type::Named(analysis.ir.named("Mark")[0]);
    assert_eq!(FixedSizes::of(&analysis.ir).get(&element), Some(16 + 2 + 1 + 8));
}

#[test]
fn additions_and_plain_services_suit_either_syntax() {
    let cases = [
        ("type U union {}", SpecWire::Spec),
        ("type U union {}\nmessage M {}", SpecWire::Go),
        ("type U message {}\nservice S { get(U) U }", SpecWire::Spec),
        ("type U union {}\nservice S { get(a int32 1) U }", SpecWire::Go),
    ];
    for (text, wire) in cases {
        assert_eq!(named(&valid(text), "U").spec_wire(), Some(wire), "{text}");
    }
}
