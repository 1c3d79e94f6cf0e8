//! The description of schemas.

use serde_json::{Value, json};
use specc_reflect::{Codec, Definition, ErrorKind, Schema, View};

use crate::PARTS;

const SHOP: &str = r#"
import ( cash "money" )
const ( Most = 3 )
// An id.
type Id string @len(1..=Most) @redact
type Pay union { cash cash.Amount 1  none nil 2 @deprecated("no") }
type Order message {
    id    Id                    1 @required
    sizes array<byte>           2
    more  *map<Id, cash.Amount> 3
    ratio float32               4 @default(0.5) @range(..=1.5)
}
service Orders { watch(Order) (<-Order, Pay->) Order; }"#;

fn schema() -> Schema {
    Schema::from_sources([
        ("shop/a.spec", SHOP),
        ("money/a.spec", "type Amount value { cents int64 }"),
        ("parts/definitions.json", PARTS),
        ("geo/a.layout", "entity Point { y Integer  x Integer }"),
    ])
    .unwrap()
}

fn described(full_name: &str) -> Value {
    let whole: Value = serde_json::from_str(&schema().describe()).unwrap();
    assert_eq!(whole["version"], 1);
    let mut definitions = whole["definitions"].as_array().unwrap().iter();
    definitions.find(|definition| definition["full_name"] == full_name).unwrap().clone()
}

#[test]
fn a_type_displays_as_its_schema_spells_it() {
    let order = schema().find("Order").unwrap();
    let types: Vec<_> = order.fields().map(|field| field.ty().to_string()).collect();
    assert_eq!(types, ["Id", "array<byte>", "*map<Id, cash.Amount>", "float32"]);
    assert_eq!(schema().find("Parts.Holes").unwrap().base().unwrap().to_string(), "Disc[]");
}

#[test]
fn spec_is_described_whole() {
    assert_eq!(
        described("shop.Id"),
        json!({
            "name": "Id", "full_name": "shop.Id", "module": "shop", "kind": "named",
            "format": "spec", "wire": "spec", "docs": "An id.",
            "annotations": {"len": {"min": 1, "max": 3}, "redact": true},
            "base": {"text": "string", "kind": "string"},
        })
    );
    let (order, pay) = (described("shop.Order"), described("shop.Pay"));
    assert_eq!(order["fields"][0]["annotations"], json!({"required": true}));
    assert_eq!(order["fields"][1]["type"]["element"]["kind"], "uint8");
    assert_eq!(order["fields"][2]["type"]["element"]["value"]["name"], "money.Amount");
    assert_eq!(order["fields"][3]["annotations"], json!({"default": 0.5, "range": {"max": 1.5}}));
    assert_eq!((&pay["kind"], &pay["fields"][1]["tag"]), (&json!("union"), &json!(2)));
    assert_eq!(pay["fields"][1]["annotations"], json!({"deprecated": "no"}));
    assert_eq!(described("shop.Most")["value"], 3);
    assert_eq!(
        described("shop.Orders")["methods"],
        json!([{
            "name": "watch", "input": "shop.Order", "client_stream": "shop.Order",
            "server_stream": "shop.Pay", "output": "shop.Order", "oneway": false,
            "docs": "", "annotations": {},
        }])
    );
}

#[test]
fn ids_and_fingerprints_are_described() {
    let (point, disc) = (described("geo.Point"), described("Disc"));
    assert_eq!(point["fingerprint"], "a2e15ce451c1fa7a48ef257095982f11f6e69f82");
    assert_eq!(point["fields"][0]["name"], "x");
    assert_eq!(disc["id"], "a0000000-0000-4000-8000-000000000001");
    assert_eq!(disc["fields"][0]["type"]["name"], "Float32");
    assert_eq!(described("Float32")["base"]["kind"], "float32");
    assert_eq!(described("Disc[]")["base"]["element"]["name"], "Disc");
}

#[test]
fn every_full_name_finds_its_definition() {
    let schema = schema();
    for definition in schema.definitions() {
        assert_eq!(schema.find(&definition.full_name()).unwrap(), definition);
    }
}

#[test]
fn a_name_that_is_not_one_type_says_so() {
    let text = "type A message {}";
    let twins = Schema::from_sources([("x/v1/a.spec", text), ("y/v1/a.spec", text)]).unwrap();
    let error = twins.find("v1.A").unwrap_err();
    assert_eq!(
        (error.kind(), error.help()),
        (ErrorKind::Ambiguous, Some("write one of: x/v1.A, y/v1.A"))
    );
    let error = schema().find("Orders").unwrap().from_json("{}").unwrap_err();
    assert_eq!(error.to_string(), "`Orders` is a service, and not a type");
}

const fn shared<T: Clone + Send + Sync>() {}
const _: () = shared::<(Schema, Definition, Codec, View<'_>, specc_reflect::Value)>();
