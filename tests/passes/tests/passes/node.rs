//! A value as a tree, which is written again by the format's rules: as encoders do, or in any of
//! the other ways that readers must take.

use fastrand::Rng;
use specc_runtime::__private::spec::WireId;
use specc_runtime::spec::{Any, AnyMessage, AnyReader, Kind, Wire};

pub enum Node {
    Leaf(Vec<u8>),
    Struct(Vec<Node>),
    List(Vec<Node>),
    Message(Vec<(u16, Node)>),
}

impl Node {
    pub fn of<W: Wire>(value: AnyReader<'_, W>) -> Self {
        match value.kind() {
            Kind::Struct => {
                Self::Struct(value.members().unwrap().into_iter().map(Self::of).collect())
            }
            Kind::List => {
                let list = value.get::<Vec<Any<W>>>().unwrap();
                Self::List(list.iter().map(|element| Self::of(element.unwrap())).collect())
            }
            Kind::Message => {
                let mut fields = Vec::new();
                for field in value.get::<AnyMessage<W>>().unwrap().iter() {
                    let (tag, value) = field.unwrap();
                    fields.push((tag, Self::of(value)));
                }
                Self::Message(fields)
            }
            _ => Self::Leaf(value.as_bytes().to_vec()),
        }
    }
}

/// What a [`Scribe`] may do that an encoder does not.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Liberty {
    None,
    /// Fields in any order, gaps, big tables and long lengths. The value is the same.
    Layout,
    /// Other values too: nil, numbers of other widths, and children that share bytes.
    Content,
}

pub struct Scribe<'r> {
    wire: WireId,
    liberty: Liberty,
    rng: &'r mut Rng,
    /// One choice in this many is unusual.
    rarity: u32,
    out: Vec<u8>,
}

pub fn varint(wire: WireId, number: u64) -> Vec<u8> {
    if wire == WireId::Spec {
        let count = (64 - number.leading_zeros()).div_ceil(7).max(1);
        let mut groups: Vec<_> =
            (0..count).rev().map(|at| (number >> (7 * at)) as u8 | 0x80).collect();
        groups[0] &= 0x7f;
        return groups;
    }
    let (len, marker) = match number {
        ..0xfd => return vec![number as u8],
        0xfd..=0xffff => (2, 0xfd),
        0x1_0000..=0xffff_ffff => (4, 0xfe),
        _ => (8, 0xff),
    };
    [&number.to_be_bytes()[8 - len..], &[marker]].concat()
}

/// The same number, in more bytes than it needs.
pub fn long_varint(wire: WireId, number: u64) -> Vec<u8> {
    if wire != WireId::Spec {
        return [&number.to_be_bytes()[..], &[0xff]].concat();
    }
    let mut groups = varint(wire, number);
    groups[0] |= 0x80;
    [&[0], &groups[..]].concat()
}

impl<'r> Scribe<'r> {
    pub fn write(node: &Node, wire: WireId, liberty: Liberty, rng: &'r mut Rng) -> Vec<u8> {
        let rarity = rng.choice([3, 30, 300]).unwrap();
        let mut scribe = Self { wire, liberty, rng, rarity, out: Vec::new() };
        scribe.node(node);
        scribe.out
    }

    fn takes(&mut self, liberty: Liberty) -> bool {
        let rarity = if liberty == Liberty::Content { 10 * self.rarity } else { self.rarity };
        self.liberty >= liberty && self.rng.u32(..rarity) == 0
    }

    /// The codes of a list, a message and a struct are ten apart.
    fn code(&self, on_spec: u8) -> u8 {
        if self.wire == WireId::Spec { on_spec } else { on_spec + 10 }
    }

    fn length(&mut self, len: usize) {
        let write = if self.takes(Liberty::Layout) { long_varint } else { varint };
        self.out.extend(write(self.wire, len as u64));
    }

    fn node(&mut self, node: &Node) {
        if self.takes(Liberty::Content) {
            return self.stranger();
        }
        let start = self.out.len();
        match node {
            Node::Leaf(bytes) => self.out.extend(bytes),
            Node::Struct(members) => {
                members.iter().for_each(|member| self.node(member));
                self.length(self.out.len() - start);
                self.out.push(self.code(80));
            }
            Node::List(elements) => {
                let ends: Vec<_> = elements.iter().map(|node| self.child(node, start)).collect();
                let is_big = self.is_big(start, ends.len());
                let table = ends.iter().flat_map(|&end| narrow(end, is_big, 4)).collect();
                self.end(start, table, self.code(60) + u8::from(is_big));
            }
            Node::Message(fields) => self.message(fields),
        }
    }

    fn message(&mut self, fields: &[(u16, Node)]) {
        let (start, mut order) = (self.out.len(), Vec::from_iter(fields));
        if !order.is_empty() && self.takes(Liberty::Layout) {
            let (from, to) = (self.rng.usize(..order.len()), self.rng.usize(..=order.len()));
            self.rng.shuffle(&mut order[from.min(to)..from.max(to)]);
        }
        let mut ends: Vec<_> =
            order.iter().map(|(tag, node)| (*tag, self.child(node, start))).collect();
        ends.sort_unstable();
        let is_big = self.is_big(start, ends.last().map_or(0, |&(tag, _)| tag.into()));
        let mut table = Vec::new();
        for (tag, end) in ends {
            table.extend(narrow(tag.into(), is_big, 2));
            table.extend(narrow(end, is_big, 4));
        }
        self.end(start, table, self.code(70) + u8::from(is_big));
    }

    /// Writes a child of the container that begins at `start`, and gives its offset.
    fn child(&mut self, node: &Node, start: usize) -> usize {
        let shared = self.out.len() - start;
        if self.takes(Liberty::Layout) {
            self.out.extend([0xee; 3]);
        }
        self.node(node);
        if self.takes(Liberty::Content) { shared } else { self.out.len() - start }
    }

    fn is_big(&mut self, start: usize, count_or_tag: usize) -> bool {
        count_or_tag > 255 || self.out.len() - start > 65_535 || self.takes(Liberty::Layout)
    }

    fn end(&mut self, start: usize, table: Vec<u8>, code: u8) {
        let data_len = self.out.len() - start;
        self.out.extend(&table);
        self.length(data_len);
        self.length(table.len());
        self.out.push(code);
    }

    /// Nil, or a number that may be read in another's place.
    fn stranger(&mut self) {
        if self.rng.bool() {
            return self.out.push(0);
        }
        let number = self.rng.u64(..) >> self.rng.u32(8..64);
        let write = if self.rng.bool() { long_varint } else { varint };
        self.out.extend(write(self.wire, number));
        self.out.push(self.rng.choice([10, 11, 12, 20, 21, 22]).unwrap());
    }
}

/// The last `big_len` bytes of `number`, or half as many.
fn narrow(number: usize, is_big: bool, big_len: usize) -> Vec<u8> {
    let len = if is_big { big_len } else { big_len / 2 };
    (number as u32).to_be_bytes()[4 - len..].to_vec()
}
