//! Code generated from the reference schemas. It must build with no warning.

#![cfg(has_vectors)]
#![deny(warnings, clippy::pedantic)]

macro_rules! generated {
    ($($visibility:vis $module:ident = $name:literal;)+) => {$(
        $visibility mod $module {
            specc_runtime::include_generated!($name);
        }
    )+};
}

generated! {
    pub go = "go";
    pub durable = "durable";
    pub layout = "layout";
    durable_2019 = "2019-05-12";
    durable_2020 = "2020-08-29";
    durable_2022 = "2022-10-26";
    durable_2023 = "2023-10-09";
}
