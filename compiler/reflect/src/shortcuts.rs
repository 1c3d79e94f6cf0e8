//! The commonest methods of a codec, on a definition.

use crate::codec::Codec;
use crate::error::Result;
use crate::example::example;
use crate::framing::Framing;
use crate::handles::Definition;
use crate::value::Value;
use crate::view::View;

/// The data of a type, with the usual framing and limits. A [`Codec`] has others.
impl Definition {
    fn codec(&self) -> Result<Codec> {
        Codec::of(self, Framing::Usual)
    }

    /// Opens `bytes` lazily.
    #[doc = example!(
        r#"assert_eq!(order.read(&bytes)?.select("lines[0].price")?.as_i64(), Some(250));"#,
    )]
    pub fn read<'a>(&self, bytes: &'a [u8]) -> Result<View<'a>> {
        self.codec()?.read(bytes)
    }

    /// Checks all of `bytes`, as generated code does.
    #[doc = example!(
        "assert!(order.verify(&bytes).is_ok() && order.verify(&bytes[1..]).is_err());",
    )]
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        self.codec()?.verify(bytes)
    }

    /// Checks all of `bytes`, and makes an owned value.
    #[doc = example!(
        r#"assert_eq!(order.decode(&bytes)?.get("lines[0].item"), Some(&"tea".into()));"#,
    )]
    pub fn decode(&self, bytes: &[u8]) -> Result<Value> {
        self.codec()?.decode(bytes)
    }

    /// The bytes of `value`. Defaults are added, and a value that breaks a rule is refused.
    #[doc = example!(
        r#"let gift = order.encode(&Record::new().with("gift", true).into())?;"#,
        r##"assert_eq!(order.to_json(&gift)?, r#"{"gift":true}"#);"##,
    )]
    pub fn encode(&self, value: &Value) -> Result<Vec<u8>> {
        self.codec()?.encode(value)
    }

    /// Checks all of `bytes`, and makes JSON on one line.
    #[doc = example!(r##"assert!(order.to_json(&bytes)?.contains(r#""price":250"#));"##)]
    pub fn to_json(&self, bytes: &[u8]) -> Result<String> {
        self.codec()?.to_json(bytes)
    }

    /// The bytes of the value that `json` describes, as [`encode`](Self::encode) makes them.
    #[doc = example!(r#"assert_eq!(order.from_json("{}")?, [0, 0, 70]);"#)]
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>> {
        self.codec()?.from_json(json)
    }
}
