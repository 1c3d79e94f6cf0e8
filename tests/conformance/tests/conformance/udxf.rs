use specc_udxf::{Encoding, Value};

use crate::common::{rows, text};

#[test]
#[ignore = "needs ../shared"]
fn the_examples_convert_both_ways() {
    for row in rows("udxf/examples.jsonl") {
        let from_text = Value::decode(text(&row["text"]).as_bytes(), Encoding::Text).unwrap();
        assert_eq!(
            serde_json::from_slice::<serde_json::Value>(&from_text.encode(Encoding::Json).unwrap())
                .unwrap(),
            row["json"]
        );
        let from_json = Value::decode(row["json"].to_string().as_bytes(), Encoding::Json).unwrap();
        let compact = text(&row["text"])
            .split_whitespace()
            .collect::<String>()
            .replace("{,", "{")
            .replace("[,", "[");
        assert_eq!(from_json.encode(Encoding::Text).unwrap(), compact.as_bytes());
    }
}
