//! The data sets, as plain Rust. Formats with no schema use these types as they are.

use fastrand::Rng;

macro_rules! plain {
    ($($item:item)+) => {$(
        #[derive(Clone, Debug, PartialEq, bitcode::Encode, bitcode::Decode, serde::Serialize, serde::Deserialize)]
        #[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize)]
        $item
    )+};
}

plain! {
    pub struct Entry { pub address: [u8; 4], pub identity: String, pub user: String, pub date: String, pub request: String, pub code: u16, pub size: u64 }
    pub struct Charm { pub effect: u8, pub level: u32, pub motto: Option<String> }
    pub struct Item { pub kind: String, pub count: u32, pub charms: Vec<Charm> }
    pub struct Player {
        pub name: String, pub id: u64, pub mode: u8, pub health: f32, pub flying: bool,
        pub position: [f32; 3], pub home: Option<[f32; 3]>, pub score: i64, pub items: Vec<Item>,
    }
    pub struct Ping { pub sequence: u64, pub route: String, pub load: f32 }
}

pub const SOUGHT: usize = 5000;

pub struct Data {
    pub log: Vec<Entry>,
    pub save: Vec<Player>,
    pub ping: Ping,
    pub mesh: Vec<[[f32; 3]; 4]>,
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

impl Data {
    pub fn new() -> Self {
        let rng = &mut Rng::with_seed(1);
        Self {
            log: (0..10_000).map(|_| entry(rng)).collect(),
            save: (0..500).map(|_| player(rng)).collect(),
            ping: Ping { sequence: 1_234_567, route: "/health/eu-west1".to_owned(), load: 0.37 },
            mesh: (0..125_000).map(|_| [(); 4].map(|()| vector(rng))).collect(),
        }
    }
}
