//! `--from protobuf` and `--to protobuf`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use specc_import::{Converter, Counterpart, DelimitedReader, Unknown, write_delimited};
use specc_reflect::{Error, ErrorKind, Limits};

use crate::data::Typed;
use crate::failure::{Failure, Result};
use crate::form::Form;
use crate::hints::looks_like_json;
use crate::origin::Origin;
use crate::{progress, values};

#[derive(Args)]
pub struct Protos {
    /// For `protobuf`, an import root of the .proto files
    #[arg(long = "proto", value_name = "DIR")]
    proto_roots: Vec<PathBuf>,
    /// The .proto message, such as shop.v1.Order [default: the one that TYPE was imported from]
    #[arg(long, value_name = "NAME", requires = "proto_roots")]
    proto_type: Option<String>,
}

impl Protos {
    /// `flag` is the one that has chosen `form`.
    pub fn check_usage(&self, form: Form, flag: &str) -> Result {
        Err(Failure::Usage(match (form == Form::Protobuf, self.proto_roots.is_empty()) {
            (true, true) => {
                format!(
                    "`{flag} protobuf` needs the import root of the .proto files: `--proto DIR`"
                )
            }
            (false, false) => format!("`--proto` is only for `{flag} protobuf`"),
            _ => return Ok(()),
        }))
    }

    pub fn converter(&self, typed: &Typed<'_>, ignores_unknown: bool) -> Result<Converter> {
        let Some(definition) = typed.codec.definition() else {
            let message = "Protocol Buffers data needs a type: name it with `-s INPUT -t TYPE`";
            return Err(Failure::Usage(message.to_owned()));
        };
        let counterpart =
            Counterpart { roots: self.proto_roots.clone(), name: self.proto_type.clone() };
        let unknown = if ignores_unknown { Unknown::Ignore } else { Unknown::Refuse };
        Ok(Converter::new(&definition, &counterpart, unknown, typed.limits)?)
    }
}

pub fn encode(mut converter: Converter, typed: &Typed<'_>, whole: Origin<'_>) -> Result {
    let limits = typed.limits;
    if typed.flags.frames {
        return whole.output.stream(|out| {
            values::each_delimited(whole, limits, out, &mut |message, origin, out| {
                let bytes = converter.encode(message).map_err(|error| refusal(error, origin))?;
                values::write_frame(&bytes, limits, origin, out)
            })
        });
    }
    let message = whole.input.bytes()?;
    let error = match progress::showing(None, |_| converter.encode(&message)) {
        Ok(bytes) => return whole.output.binary(&bytes),
        Err(error) => error,
    };
    if looks_like_json(&message) {
        let hint = "the input looks like JSON, which is read without `--from` and `--proto`";
        return Err(whole.refusal(error, Some(hint.to_owned())));
    }
    if looks_delimited(&message, &mut converter, limits) {
        let hint = "the input looks like length-delimited messages, which `--frames` reads";
        return Err(whole.refusal(error, Some(hint.to_owned())));
    }
    Err(refusal(error, whole))
}

pub fn decode(mut converter: Converter, typed: &Typed<'_>, whole: Origin<'_>) -> Result {
    let mut convert = |bytes: &[u8], origin: Origin<'_>, out: &mut dyn Write| {
        let message = converter.decode(bytes).map_err(|error| match typed.codec.verify(bytes) {
            Ok(()) => refusal(error, origin),
            Err(damage) => typed.undecodable(damage, bytes, origin),
        })?;
        let written =
            if typed.flags.frames { write_delimited(message, out) } else { out.write_all(message) };
        written.map_err(|error| origin.output.failure(error))
    };
    if typed.flags.frames {
        return whole
            .output
            .stream(|out| values::each_frame(whole, typed.limits, out, &mut convert));
    }
    let bytes = whole.input.bytes()?;
    whole.output.stream(|out| progress::showing(None, |_| convert(&bytes, whole, out)))
}

fn refusal(error: Error, origin: Origin<'_>) -> Failure {
    let hint = match error.kind() {
        ErrorKind::UnknownType => Some("pass `--ignore-unknown` to leave such data out"),
        ErrorKind::InvalidUtf8 => Some("what is not text needs a field of the type `bytes`"),
        _ => None,
    };
    origin.refusal(error, hint.map(str::to_owned))
}

fn looks_delimited(input: &[u8], converter: &mut Converter, limits: Limits) -> bool {
    let (mut messages, mut has_content) = (DelimitedReader::new(input, limits), false);
    loop {
        match messages.read_bytes() {
            Ok(None) => return has_content,
            Ok(Some(message)) if has_content || converter.encode(message).is_ok() => {
                has_content |= !message.is_empty();
            }
            Ok(Some(_)) | Err(_) => return false,
        }
    }
}
