//! The converter for one type.

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::PathBuf;

use specc_diagnostics::{Diagnostics, Sink};
use specc_ir::{DefinitionId, Kind, Presence, Rules, Schema, Type};
use specc_reflect::{Codec, Definition, Error, Framing, Result};
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::{Input, finish_root};
use specc_runtime::{ErrorKind, Limits, WriteBuffer};

use super::model::{Record, RecordId, Unknown};
use super::spec_leaf::SpecCodec;
use super::to_proto::ToProto;
use super::to_spec::{Stacks, ToSpec};
use super::{counterpart, pairing};

/// Protocol Buffers' own limit, which its readers enforce.
const LARGEST_MESSAGE: usize = i32::MAX as usize;

/// Where the `.proto` message of a Spec message is.
#[derive(Clone, Debug, Default)]
pub struct Counterpart {
    /// The import roots of the `.proto` files.
    pub roots: Vec<PathBuf>,
    /// Its full name. With none, it is the message that an import would have made this type of.
    pub name: Option<String>,
}

/// Converts the values of one message, and keeps its buffers from one to the next.
pub struct Converter {
    records: Vec<Record>,
    codec: SpecCodec,
    unknown: Unknown,
    limits: Limits,
    reflected: Codec,
    demands: Demands,
    stacks: Stacks,
    spec: WriteBuffer,
    proto: Vec<u8>,
}

impl Converter {
    pub fn new(
        definition: &Definition,
        counterpart: &Counterpart,
        unknown: Unknown,
        limits: Limits,
    ) -> std::result::Result<Self, Diagnostics> {
        let (schema, root) = definition.in_ir();
        let id = schema.underlying(&Type::Named(root)).as_named().unwrap_or(root);
        let Kind::Message { wire, .. } = schema[id].kind else {
            let (name, kind) = (&schema[id].name, schema[id].kind.described());
            let message = format!("`{name}` is {kind}, and Protocol Buffers data is a message");
            return Err(Diagnostics::error(message, Some("name a message with `-t`".to_owned())));
        };
        let (protos, message) =
            counterpart::find(schema, id, &counterpart.roots, counterpart.name.as_deref())?;
        let mut sink = Sink::default();
        let records = pairing::pair(schema, &protos, (id, message), &mut sink);
        if sink.has_errors() {
            return Err(sink.finish(&protos.sources));
        }
        let reflected = Codec::of(definition, Framing::Usual);
        Ok(Self {
            records,
            codec: SpecCodec::of(wire),
            unknown,
            limits,
            reflected: reflected
                .map_err(|error| Diagnostics::error(error, None))?
                .with_limits(limits),
            demands: Demands::of(schema, root),
            stacks: Stacks::default(),
            spec: WriteBuffer::with_limits(limits),
            proto: Vec::new(),
        })
    }

    /// The full name of the `.proto` message.
    pub fn proto_name(&self) -> &str {
        self.records[0].proto.full_name()
    }

    /// The Spec bytes of a Protocol Buffers message. The offset of an error is in `input`.
    pub fn encode(&mut self, input: &[u8]) -> Result<Cow<'_, [u8]>> {
        self.spec.reset();
        let Self { records, codec, unknown, limits, stacks, spec: buffer, .. } = self;
        let (codec, unknown, budget) = (*codec, *unknown, Budget::new(*limits));
        let end = ToSpec { records, codec, unknown, budget, input, stacks, buffer }.root()?;
        let bytes = finish_root(buffer, end)?;
        match self.demands {
            Demands::None => Ok(bytes.into()),
            _ => checked(bytes, &self.reflected, self.demands).map_err(Error::without_position),
        }
    }

    /// The Protocol Buffers bytes of a Spec message.
    pub fn decode(&mut self, input: &[u8]) -> Result<&[u8]> {
        let input = checked(input, &self.reflected, self.demands)?;
        let Self { records, codec, unknown, limits, proto: out, .. } = self;
        let (codec, unknown, budget) = (*codec, *unknown, Budget::new(*limits));
        out.clear();
        let mut writer = ToProto { records, codec, unknown, budget, found: Vec::new(), out };
        writer.message(RecordId(0), Some(Input::new(&input)))?;
        if self.proto.len() > LARGEST_MESSAGE {
            let message = format_args!("a Protocol Buffers message cannot have 2 GiB or more");
            return Err(specc_runtime::Error::new(ErrorKind::Unsupported, 0, message).into());
        }
        Ok(&self.proto)
    }
}

/// Verifies Spec bytes, and adds the defaults that they lack.
fn checked<'b>(bytes: &'b [u8], codec: &Codec, demands: Demands) -> Result<Cow<'b, [u8]>> {
    if demands == Demands::Defaults {
        return Ok(codec.encode(&codec.decode(bytes)?)?.into());
    }
    codec.verify(bytes).map(|()| bytes.into())
}

/// What the annotations of a type, and of all that it holds, ask for. Reflection sees to that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demands {
    None,
    Rules,
    Defaults,
}

impl Demands {
    fn of(schema: &Schema, root: DefinitionId) -> Self {
        let (mut seen, mut waiting, mut most) = (HashSet::from([root]), vec![root], Self::None);
        while let Some(id) = waiting.pop() {
            let definition = &schema[id];
            if definition.rules().is_some_and(Rules::has_bounds) {
                most = most.max(Self::Rules);
            }
            for field in definition.fields() {
                most = most.max(match field.presence {
                    Presence::Default(_) => Self::Defaults,
                    Presence::Implicit if !field.rules.has_bounds() => Self::None,
                    Presence::Implicit | Presence::Required => Self::Rules,
                });
            }
            waiting
                .extend(definition.types().flat_map(Type::mentions).filter(|id| seen.insert(*id)));
        }
        most
    }
}
