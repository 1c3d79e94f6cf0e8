//! Unions, named types, arrays, annotations and the generator's options, in generated code.

mod agreement;
mod arrays;
mod bytes;
mod common;
mod documents;
mod forms;
mod frozen;
mod limits;
mod options;
mod own_types;
mod reflection;
mod rules;
mod times;
mod unions;
mod writers;
