//! Random values of random schemas go to Spec and back, and prost-reflect compares them.

use fastrand::Rng;
use protox::prost::Message;
use protox::prost_reflect::{DynamicMessage, MessageDescriptor};
use specc_import::{Converter, Counterpart, Unknown};
use specc_reflect::{Limits, Schema};

use crate::common::Project;
use crate::{random_schema, random_value};

const VALUES_OF_A_TYPE: usize = 8;

#[test]
fn values_come_back_equal() {
    let schemas = std::env::var("RANDOM_SCHEMAS").map_or(25, |count| count.parse().unwrap());
    let mut checked = 0;
    for seed in 0..schemas {
        let rng = &mut Rng::with_seed(seed);
        let files = random_schema::files(rng);
        let names = ["0.proto", "1.proto", "2.proto"];
        let project = Project::new(&names.into_iter().zip(&files).collect::<Vec<_>>());
        let context = format!("seed {seed}:\n{}", files.join("\n"));
        project.try_import().unwrap_or_else(|errors| panic!("{errors}\n{context}"));
        for (mut converter, message) in converters(&project, &project.schema()) {
            for _ in 0..VALUES_OF_A_TYPE {
                check(&mut converter, &message, rng, &context);
                checked += 1;
            }
        }
    }
    assert!(checked > schemas * 40, "{checked}");
}

/// One for each of the schema's own messages, with the message that it has found for itself.
fn converters(project: &Project, schema: &Schema) -> Vec<(Converter, MessageDescriptor)> {
    let pool = project.pool("2.proto");
    let counterpart = Counterpart { roots: project.request.roots.clone(), name: None };
    let mut converters = Vec::new();
    for definition in schema.definitions() {
        let name = definition.full_name();
        let is_own = !name.starts_with("google/") && !name.contains("Entry");
        if is_own && definition.kind() == specc_reflect::DefinitionKind::Message {
            let converter =
                Converter::new(&definition, &counterpart, Unknown::Refuse, Limits::default());
            let converter = converter.unwrap();
            let message = pool.get_message_by_name(converter.proto_name()).unwrap();
            converters.push((converter, message));
        }
    }
    converters
}

fn check(converter: &mut Converter, message: &MessageDescriptor, rng: &mut Rng, context: &str) {
    let decoded = |bytes: &[u8]| DynamicMessage::decode(message.clone(), bytes).unwrap();
    let mut there_and_back = |bytes: &[u8]| {
        let spec = converter.encode(bytes)?.into_owned();
        converter.decode(&spec).map(<[u8]>::to_vec)
    };
    let [first, second] = [(); 2].map(|()| random_value::message(message, 3, rng).encode_to_vec());
    // Two messages end to end are one, in which fields repeat and are out of order.
    for bytes in [first.clone(), [&first[..], &second].concat()] {
        let back = there_and_back(&bytes).unwrap_or_else(|error| panic!("{error}\n{context}"));
        // Encoding once more drops the difference between an empty list and none, as comparing should.
        let [ours, theirs] = [&back, &bytes].map(|bytes| decoded(&decoded(bytes).encode_to_vec()));
        assert!(ours == theirs, "{}:\n{ours}\n{theirs}\n{context}", message.full_name());
    }

    // Damaged data is refused, or else comes back as something that stays as it is.
    let mut damaged = first;
    if let Some(index) = rng.choice(0..damaged.len()) {
        damaged[index] = rng.u8(..);
        if let Ok(back) = there_and_back(&damaged) {
            assert_eq!(there_and_back(&back).unwrap(), back, "{context}");
        }
    }
}
