//! No value that breaks a rule gets through anything, and generated code agrees with reflection.

use specc_language_tests::WIRES;
use specc_reflect::{Codec, Framing, Schema};
use specc_runtime::{Decode, Encode, ErrorKind, Merge, Result, WriteBuffer};

use crate::documents::Documents;

const DOCUMENTS: usize = 240;

/// Reflection over the schema as it is, and over the same without its annotations.
fn codecs(wire: &str, name: &str) -> [Codec; 2] {
    let text = std::fs::read_to_string(format!("{WIRES}/{wire}/kinds.spec")).unwrap();
    let bare: Vec<_> = text.lines().map(|line| line.split(" @").next().unwrap()).collect();
    [text.clone(), bare.join("\n")].map(|text| {
        let schema = Schema::from_sources([("m/m.spec", text)]).unwrap();
        Codec::new(&schema, Some(name), Framing::Usual).unwrap()
    })
}

/// The path and the message of an error.
type Verdict = Option<(String, String)>;

fn verdict<T>(result: &Result<T>) -> Verdict {
    result.as_ref().err().map(|error| (error.path(), error.message().to_owned()))
}

fn reflected(codec: &Codec, bytes: &[u8]) -> Verdict {
    codec.verify(bytes).err().map(|error| (error.path().to_owned(), error.cause().to_owned()))
}

/// Reflection's JSON has the fields that are present, so it is compared once it has been decoded.
fn assert_same_value<T>(codec: &Codec, bytes: &[u8], value: &T)
where
    T: Encode + serde::Serialize + serde::de::DeserializeOwned,
{
    let encoded = value.encode_to_vec().unwrap();
    let json = serde_json::to_string(value).unwrap();
    assert_eq!(codec.to_json(&encoded).unwrap(), json);
    assert_eq!(codec.to_json(&codec.from_json(&json).unwrap()).unwrap(), json);
    let read: T = serde_json::from_str(&codec.to_json(bytes).unwrap()).unwrap();
    assert_eq!(serde_json::to_string(&read).unwrap(), json);
}

macro_rules! on_each_wire {
    ($($wire:ident)+) => {$(
        mod $wire {
            use specc_language_tests::$wire::*;

            use super::*;

            fn get_user(user: UserReader<'_>) -> Result<()> {
                (user.id()?, user.email()?, user.age()?, user.retries()?);
                Ok(())
            }

            fn get_badge(badge: BadgeReader<'_>) -> Result<()> {
                badge.level().and(badge.owner()).map(drop)
            }

            fn get_thing(thing: ThingReader<'_>) -> Result<()> {
                match thing {
                    ThingReader::Not(inner) => get_thing(inner.get()?),
                    ThingReader::Pair(pair) => get_thing(pair.left()?).and(get_thing(pair.right()?)),
                    ThingReader::Badge(badge) => get_badge(badge),
                    ThingReader::Counts(counts) => counts.iter().try_for_each(|entry| entry.map(drop)),
                    ThingReader::User(user) => get_user(user),
                    _ => Ok(()),
                }
            }

            /// Calls every getter that leads to a rule.
            fn get_all(team: TeamReader<'_>) -> Result<()> {
                let settings = team.profile()?.settings()?;
                (team.size()?, team.tags()?, team.bits()?, settings.greeting()?, settings.volume()?);
                team.members()?.iter().try_for_each(|user| get_user(user?))?;
                team.ages()?.iter().try_for_each(|entry| entry.map(drop))?;
                team.hues()?.iter().try_for_each(|entry| entry.map(drop))?;
                team.pins()?.iter().try_for_each(|pin| pin.map(drop))?;
                team.secrets()?.iter().try_for_each(|age| age.map(drop))?;
                team.lead()?.map_or(Ok(()), get_user)?;
                get_badge(team.badge()?).and(get_thing(team.thing()?))
            }

            fn merged(old: TeamReader<'_>) -> Result<Team> {
                let mut buffer = WriteBuffer::new();
                let mut new = TeamWriter::new(&mut buffer);
                new.merge(old);
                Ok(Team::decode(new.end()?).expect("what a writer gives is valid"))
            }

            #[test]
            fn no_decoder_or_getter_gives_what_breaks_a_rule() {
                let [ruled, bare] = codecs(stringify!($wire), "Team");
                let (mut documents, mut reused, mut broken) = (Documents::new(1), Team::default(), 0);
                for _ in 0..DOCUMENTS {
                    let (json, is_broken) = documents.next();
                    let bytes = bare.from_json(&json).unwrap();
                    let (reader, decoded) = (TeamReader::new(&bytes).unwrap(), Team::decode(&bytes));
                    let expected = verdict(&decoded);
                    assert_eq!(expected.is_some(), is_broken, "{json}");
                    assert_eq!(verdict(&reader.verify()), expected);
                    assert_eq!(verdict(&reused.decode_into(&bytes)), expected);
                    assert_eq!(verdict(&merged(reader)), expected);
                    assert_eq!(reflected(&ruled, &bytes), expected);
                    assert_eq!(get_all(reader).is_err(), is_broken, "{json}");
                    assert_eq!(ruled.from_json(&json).is_err(), is_broken, "{json}");
                    let from_json = serde_json::from_str::<Team>(&json);
                    assert_eq!(from_json.as_ref().ok(), decoded.as_ref().ok(), "{json}");
                    match decoded {
                        Ok(team) => {
                            assert_eq!([&reused, &merged(reader).unwrap()], [&team; 2]);
                            assert_same_value(&ruled, &bytes, &team);
                            let json = serde_json::to_string(&team).unwrap();
                            assert_eq!(ruled.from_json(&json).unwrap(), team.encode_to_vec().unwrap());
                        }
                        Err(error) => {
                            assert_eq!(error.kind(), ErrorKind::Invalid);
                            assert_eq!(ruled.verify(&bytes).unwrap_err().offset(), Some(error.offset()));
                            broken += 1;
                        }
                    }
                }
                assert!((DOCUMENTS / 4..DOCUMENTS * 3 / 4).contains(&broken), "{broken}");
            }

            #[test]
            fn damaged_bytes_get_the_same_verdict_everywhere() {
                let [ruled, bare] = codecs(stringify!($wire), "Team");
                let (mut documents, mut rng) = (Documents::new(2), fastrand::Rng::with_seed(2));
                let mut reused = Team::default();
                for _ in 0..DOCUMENTS / 3 {
                    let whole = bare.from_json(&documents.next().0).unwrap();
                    for _ in 0..12 {
                        let (mut bytes, at) = (whole.clone(), rng.usize(..whole.len()));
                        bytes[at] = [0, 1, bytes[at] ^ 1, bytes[at].wrapping_add(10)][rng.usize(..4)];
                        let (decoded, shown) = (Team::decode(&bytes), hex::encode(&bytes));
                        match TeamReader::new(&bytes) {
                            Ok(reader) => assert_eq!(verdict(&reader.verify()), verdict(&decoded)),
                            Err(_) => assert!(decoded.is_err(), "{shown}"),
                        }
                        assert_eq!(ruled.verify(&bytes).is_ok(), decoded.is_ok(), "{shown}");
                        assert_eq!(reused.decode_into(&bytes).is_ok(), decoded.is_ok(), "{shown}");
                        if let Ok(team) = decoded {
                            assert_eq!(reused, team, "{shown}");
                            get_all(TeamReader::new(&bytes).unwrap()).unwrap();
                            assert_same_value(&ruled, &bytes, &team);
                        }
                    }
                }
            }

            /// Each breaks one rule of a valid team, at the path that it comes with.
            const BREAKS: [(&str, fn(&mut Team)); 14] = [
                ("size", |team| team.size = 0),
                ("tags", |team| team.tags.0.clear()),
                ("tags", |team| team.tags.0.resize(4, String::new())),
                ("members[0].email", |team| team.members = vec![User::default()]),
                ("ages[1]", |team| team.ages = [(UserID::default(), Adult(Age(17)))].into()),
                ("pins[0]", |team| team.pins.insert(0, Pin(0))),
                ("badge.level", |team| team.badge.level = 10),
                ("profile.settings.volume", |team| team.profile.settings.volume = Ratio(f32::NAN)),
                ("profile.settings.greeting", |team| team.profile.settings.greeting += "123456789"),
                ("thing.not.number", |team| team.thing = Thing::Not(Box::new(Thing::Number(6)))),
                ("thing.counts[0]", |team| team.thing = Thing::Counts([Default::default()].into())),
                ("thing.samples", |team| team.thing = Thing::Samples(Samples::default())),
                ("lead.email", |team| team.lead = Some(User::default())),
                ("secrets[0]", |team| team.secrets.insert(0, Age(151))),
            ];

            /// Writes `team` with the setters alone.
            fn streamed(team: &Team) -> Result<Vec<u8>> {
                use specc_runtime::spec::Fill;

                let mut buffer = WriteBuffer::strict();
                let mut writer = TeamWriter::new(&mut buffer);
                writer.size(team.size).badge(&team.badge).bits(&team.bits);
                writer.members().extend(&team.members);
                writer.tags().extend(team.tags.0.iter().map(String::as_str));
                let mut ages = writer.ages();
                team.ages.iter().for_each(|(&id, &age)| _ = ages.insert(id, age));
                ages.end();
                writer.pins().extend(team.pins.iter().copied());
                writer.secrets().extend(team.secrets.iter().copied());
                writer.profile().fill(&team.profile);
                writer.thing().fill(&team.thing);
                if let Some(lead) = &team.lead {
                    writer.lead().id(lead.id).email(&lead.email.0);
                }
                writer.end().map(<[u8]>::to_vec)
            }

            #[test]
            fn no_encoder_takes_what_breaks_a_rule() {
                let mut documents = Documents::new(3);
                let valid = std::iter::repeat_with(|| documents.next()).filter(|(_, is_broken)| !is_broken);
                for ((json, _), (path, apply)) in valid.zip(BREAKS.iter().cycle()).take(DOCUMENTS / 2) {
                    let mut team: Team = serde_json::from_str(&json).unwrap();
                    Team::decode(&streamed(&team).unwrap()).unwrap();
                    apply(&mut team);
                    let error = team.encode_to_vec().unwrap_err();
                    assert_eq!((error.kind(), error.path()), (ErrorKind::Invalid, format!("Team.{path}")));
                    assert_eq!(verdict(&streamed(&team)), verdict::<()>(&Err(error.clone())));
                    let said = serde_json::to_string(&team).unwrap_err().to_string();
                    assert_eq!(said, format!("{path}: {}", error.message()));
                    assert!(postcard::to_allocvec(&team).is_err());
                }
            }
        }
    )+};
}

on_each_wire!(spec go baseproto);
