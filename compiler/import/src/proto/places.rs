//! Where each part of a descriptor stands in its file.

use std::collections::HashMap;
use std::ops::Range;

use protox::prost_reflect::prost_types::{DescriptorProto, FileDescriptorProto};

use super::path::{self, join};

type Place = (Vec<i32>, Range<usize>);

/// Sorted by path, and then by position.
#[derive(Default)]
pub struct Places(Vec<Place>);

impl Places {
    pub fn take_from(file: &mut FileDescriptorProto, text: &str) -> Self {
        let info = file.source_code_info.take().unwrap_or_default();
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(index, _)| index + 1));
        // protox counts columns in bytes.
        let offset = |line: i32, column: i32| line_starts[line as usize] + column as usize;
        let mut places = Vec::with_capacity(info.location.len());
        for location in info.location {
            let range = match location.span[..] {
                [line, start, end] => offset(line, start)..offset(line, end),
                [first, start, last, end] => offset(first, start)..offset(last, end),
                _ => continue,
            };
            places.push((location.path, range));
        }
        let (mut places, mut entries) = (Self(places), Vec::new());
        places.sort();
        places.find_map_entries(&file.message_type, &[path::file::MESSAGE], &mut entries);
        places.0.extend(entries);
        places.sort();
        places
    }

    fn sort(&mut self) {
        self.0.sort_by(|a, b| (&a.0, a.1.start).cmp(&(&b.0, b.1.start)));
    }

    /// Nobody wrote the entry of a map, so it stands where its field does.
    fn find_map_entries(&self, messages: &[DescriptorProto], at: &[i32], found: &mut Vec<Place>) {
        for (index, message) in (0..).zip(messages) {
            let fields: HashMap<_, _> =
                message.field.iter().map(|one| one.type_name()).zip(0..).collect();
            let nested_at = join(at, &[index, path::message::MESSAGE]);
            for (nested_index, nested) in (0..).zip(&message.nested_type) {
                if nested.options.as_ref().is_some_and(|options| options.map_entry())
                    && let Some(&field) = fields.get(nested.name())
                {
                    let range = self.of(&join(at, &[index, path::message::FIELD, field]));
                    found.push((join(&nested_at, &[nested_index]), range));
                }
            }
            self.find_map_entries(&message.nested_type, &nested_at, found);
        }
    }

    /// The statements that share `path`, as all the `reserved` of one message do.
    pub fn all<'p>(&'p self, path: &'p [i32]) -> impl Iterator<Item = Range<usize>> + 'p {
        let first = self.0.partition_point(|place| *place.0 < *path);
        self.0[first..].iter().take_while(move |place| place.0 == path).map(|place| place.1.clone())
    }

    pub fn get(&self, path: &[i32]) -> Option<Range<usize>> {
        self.all(path).next()
    }

    /// The place of `path`, or else of the nearest part around it that has one.
    pub fn of(&self, path: &[i32]) -> Range<usize> {
        (1..=path.len()).rev().find_map(|len| self.get(&path[..len])).unwrap_or(0..0)
    }
}
