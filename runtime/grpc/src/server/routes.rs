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

/// The names in `path`, as `room.say`, if `service` has a method there.
pub fn methods_in<'p>(
    path: &'p str,
    service: &str,
    routes: fn(&str) -> Route,
) -> Result<&'p str, Status> {
    match path.strip_prefix('/').and_then(|rest| rest.split_once('/')) {
        Some((named, methods)) if named == service && exists(methods, routes) => Ok(methods),
        _ => Err(Status::unimplemented(format!("the server has no method {path}"))),
    }
}

fn exists(methods: &str, mut routes: fn(&str) -> Route) -> bool {
    let mut names = methods.split('.');
    while let Some(name) = names.next() {
        match routes(name) {
            Route::Unknown => return false,
            Route::Method => return names.next().is_none(),
            Route::Step(next) => routes = next,
        }
    }
    false
}
