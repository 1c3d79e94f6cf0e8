//! Importing `.proto` files, and converting their data.

mod changed;
mod common;
mod counterparts;
mod data;
mod python;
mod random_schema;
mod random_value;
mod refusals;
mod round_trips;
mod schemas;
mod service;
