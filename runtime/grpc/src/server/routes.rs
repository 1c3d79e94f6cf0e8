//! Finding out whether a path exists, before anything of its call is read or run.

#![allow(missing_docs)]

use crate::status::Status;

/// What a name is in a service.
pub enum Route {
    Unknown,
    Method,
    /// A method that leads to a subservice, and that one's routes.
    Step(fn(&str) -> Route),
}

/// The methods of a generated service.
pub trait Routes {
    fn route(name: &str) -> Route;
}

/// The names in `path`, as `room.say`, and how many they are, if `service` has a method there.
pub fn methods_in<'p>(
    path: &'p str,
    service: &str,
    routes: fn(&str) -> Route,
) -> Result<(&'p str, usize), Status> {
    let found = || {
        let methods = path.strip_prefix('/')?.strip_prefix(service)?.strip_prefix('/')?;
        Some((methods, count_of_names(methods, routes)?))
    };
    found().ok_or_else(|| Status::unimplemented(format!("the server has no method {path}")))
}

pub fn names(methods: &str) -> impl Iterator<Item = &str> {
    // For a short text, an array is searched more quickly than a `char`.
    methods.split(['.'])
}

fn count_of_names(methods: &str, mut routes: fn(&str) -> Route) -> Option<usize> {
    let mut names = names(methods).zip(1..);
    while let Some((name, count)) = names.next() {
        match routes(name) {
            Route::Unknown => return None,
            Route::Method => return names.next().is_none().then_some(count),
            Route::Step(next) => routes = next,
        }
    }
    None
}
