//! The data sets, as plain Rust. Formats with no schema use these types as they are.

use fastrand::Rng;

macro_rules! plain {
    ($($item:item)+) => {$(
        #[derive(Clone, Debug, PartialEq, bitcode::Encode, bitcode::Decode, serde::Serialize, serde::Deserialize)]
        #[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize, bilrost::Message)]
        $item
    )+};
}

plain! {
    pub struct Entry {
        #[bilrost(encoding(plainbytes))] pub address: [u8; 4],
        pub identity: String, pub user: String, pub date: String, pub request: String,
        pub code: u16, pub size: u64,
    }
    pub struct Charm { #[bilrost(encoding(varint))] pub effect: u8, pub level: u32, pub motto: Option<String> }
    pub struct Item { pub kind: String, pub count: u32, pub charms: Vec<Charm> }
    pub struct Player {
        pub name: String, pub id: u64,
        #[bilrost(encoding(varint))] pub mode: u8,
        pub health: f32, pub flying: bool,
        #[bilrost(encoding(packed))] pub position: [f32; 3],
        #[bilrost(encoding(packed))] pub home: Option<[f32; 3]>,
        pub score: i64, pub items: Vec<Item>,
    }
    pub struct Ping { pub sequence: u64, pub route: String, pub load: f32 }

    pub struct Stack { #[bilrost(encoding(varint))] pub slot: u8, pub count: u16, pub name: String }
    pub struct Profile {
        pub name: String, pub level: u32,
        #[bilrost(encoding(packed))] pub recipes: Vec<String>,
        #[bilrost(encoding(packed))] pub visited: Vec<String>,
        #[bilrost(encoding(packed))] pub chest: Vec<Stack>,
    }

    pub struct Motion {
        #[bilrost(encoding(varint))] pub level: i8,
        pub bearing: u16, pub x: f32, pub y: f32, pub speed: i16,
    }
    pub struct Intent { pub bearing: u16, pub braking: bool, pub speed: i16 }
    pub struct Vehicle {
        pub id: u32,
        #[bilrost(encoding(varint))] pub fuel: u8,
        #[bilrost(encoding(varint))] pub build: Option<u8>,
        pub route: Option<u16>, pub motion: Motion, pub intent: Intent,
        #[bilrost(encoding(packed))] pub seats: Vec<bool>,
        #[bilrost(encoding(packed))] pub axles: Vec<u16>,
    }
    pub struct Snapshot { pub tick: u32, #[bilrost(encoding(packed))] pub vehicles: Vec<Vehicle> }
}

pub const SOUGHT: usize = 5000;

pub struct Data {
    pub log: Vec<Entry>,
    pub save: Vec<Player>,
    pub ping: Ping,
    pub mesh: Vec<[[f32; 3]; 4]>,
    pub profiles: Vec<Profile>,
    pub traffic: Vec<Snapshot>,
}

/// What a full read gives: a sum over every field.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sum(u64);

impl Sum {
    #[inline]
    pub fn number(&mut self, number: impl Into<u64>) -> &mut Self {
        self.0 = self.0.wrapping_add(number.into());
        self
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.number(text.len() as u64)
    }

    #[inline]
    pub fn floats<const N: usize>(&mut self, floats: [f32; N]) -> &mut Self {
        self.number(floats.into_iter().fold(0, |all, float| all ^ float.to_bits()))
    }
}

pub fn sum_of_log(log: &[Entry]) -> Sum {
    let mut sum = Sum::default();
    for entry in log {
        sum.number(u32::from_le_bytes(entry.address))
            .text(&entry.identity)
            .text(&entry.user)
            .text(&entry.date);
        sum.text(&entry.request).number(entry.code).number(entry.size);
    }
    sum
}

pub fn sum_of_save(save: &[Player]) -> Sum {
    let mut sum = Sum::default();
    for player in save {
        sum.text(&player.name)
            .number(player.id)
            .number(player.mode)
            .floats([player.health])
            .number(player.flying);
        sum.floats(player.position)
            .floats(player.home.unwrap_or_default())
            .number(player.score as u64);
        for item in &player.items {
            sum.text(&item.kind).number(item.count);
            item.charms.iter().for_each(|charm| {
                _ = sum
                    .number(charm.effect)
                    .number(charm.level)
                    .text(charm.motto.as_deref().unwrap_or(""))
            });
        }
    }
    sum
}

pub fn sum_of_ping(sequence: u64, route: &str, load: f32) -> Sum {
    *Sum::default().number(sequence).text(route).floats([load])
}

fn pick(rng: &mut Rng, words: &str) -> String {
    rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap().to_owned()
}

fn vector(rng: &mut Rng) -> [f32; 3] {
    [(); 3].map(|()| rng.f32() * 200.0 - 100.0)
}

fn entry(rng: &mut Rng) -> Entry {
    let (day, month, time) = (
        rng.u8(1..29),
        pick(rng, "Jan Mar Jun Sep Dec"),
        [24, 60, 60].map(|most| format!("{:02}", rng.u8(..most))).join(":"),
    );
    let path = pick(
        rng,
        "/ /index.html /login /favicon.ico /css/site.css /img/logo-wide.png /api/v2/orders",
    );
    Entry {
        address: rng.u32(..).to_le_bytes(),
        identity: "-".to_owned(),
        user: pick(rng, "- guest admin backup crawler monitor"),
        date: format!("{day}/{month}/{}:{time} +0{}00", rng.u16(2000..2026), rng.u8(..10)),
        request: format!(
            "{} {path} HTTP/{}",
            pick(rng, "GET GET POST PUT DELETE"),
            pick(rng, "1.0 1.1 2")
        ),
        code: rng.choice([200, 200, 204, 301, 404, 500]).unwrap(),
        size: rng.u64(..100_000_000),
    }
}

fn player(rng: &mut Rng) -> Player {
    let charm = |rng: &mut Rng| Charm {
        effect: rng.u8(..3),
        level: rng.u32(..6),
        motto: rng.bool().then(|| pick(rng, "steadfast unbeugsam 勝利への道 ever-sharp")),
    };
    let item = |rng: &mut Rng| Item {
        kind: pick(rng, "sword torch rope iron_pickaxe healing_potion épée lantern"),
        count: rng.u32(1..300),
        charms: (0..rng.usize(..3)).map(|_| charm(rng)).collect(),
    };
    Player {
        name: format!("{}{}", pick(rng, "wanderer_ knight Jäger 旅人 builder_"), rng.u16(..)),
        id: rng.u64(..),
        mode: rng.u8(..3),
        health: rng.f32() * 20.0,
        flying: rng.bool(),
        position: vector(rng),
        home: rng.bool().then(|| vector(rng)),
        score: rng.i64(-5000..500_000),
        items: (0..rng.usize(..9)).map(|_| item(rng)).collect(),
    }
}

fn profile(rng: &mut Rng) -> Profile {
    let thing = |rng: &mut Rng| {
        pick(rng, "pie rope anvil barley lantern oak_door fish_stew copper_wire glass_bottle")
    };
    let town = |rng: &mut Rng| pick(rng, "Ash Eastmere Dunwold Saltmarsh Kirkby Highbridge Tromsø");
    let stack =
        |rng: &mut Rng| Stack { slot: rng.u8(..36), count: rng.u16(1..200), name: thing(rng) };
    Profile {
        name: format!("settler{}", rng.u16(..)),
        level: rng.u32(..100),
        recipes: (0..rng.usize(..60)).map(|_| thing(rng)).collect(),
        visited: (0..rng.usize(..20)).map(|_| town(rng)).collect(),
        chest: (0..rng.usize(..36)).map(|_| stack(rng)).collect(),
    }
}

/// A quarter of the vehicles are seen from afar, and only their motion is known.
fn vehicle(rng: &mut Rng) -> Vehicle {
    let build = (rng.u8(..4) > 0).then(|| rng.choice([0, 0, 0, 1, 1, 2, 3]).unwrap());
    let (seats, axles) = build.map_or((0, 0), |build| [(5, 2), (8, 2), (30, 3), (2, 5)][build]);
    let ([x, y, _], speed) = (vector(rng), |rng: &mut Rng| rng.i16(-50..1300));
    let level = rng.choice([0, 0, 0, 0, 1, -1]).unwrap();
    Vehicle {
        id: rng.u32(..20_000),
        fuel: if build.is_some() { rng.u8(..=100) } else { 0 },
        build: build.map(|build| build as u8),
        route: build.map(|_| rng.u16(..500)),
        motion: Motion { level, bearing: rng.u16(..), x, y, speed: speed(rng) },
        intent: Intent { bearing: rng.u16(..), braking: rng.u8(..5) == 0, speed: speed(rng) },
        seats: (0..seats).map(|_| rng.bool()).collect(),
        axles: (0..axles).map(|_| rng.u16(400..30_000)).collect(),
    }
}

fn snapshot(tick: u32, rng: &mut Rng) -> Snapshot {
    Snapshot { tick, vehicles: (0..rng.usize(10..50)).map(|_| vehicle(rng)).collect() }
}

impl Data {
    pub fn new() -> Self {
        let rng = &mut Rng::with_seed(1);
        Self {
            log: (0..10_000).map(|_| entry(rng)).collect(),
            save: (0..500).map(|_| player(rng)).collect(),
            ping: Ping { sequence: 1_234_567, route: "/health/eu-west1".to_owned(), load: 0.37 },
            mesh: (0..125_000).map(|_| [(); 4].map(|()| vector(rng))).collect(),
            profiles: (0..500).map(|_| profile(rng)).collect(),
            traffic: (0..1000).map(|tick| snapshot(tick, rng)).collect(),
        }
    }
}
