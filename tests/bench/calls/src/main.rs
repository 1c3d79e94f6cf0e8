//! The benchmark of gRPC calls, beside tonic with prost. It prints Markdown tables.
//!
//! With no argument it runs both parts, `rates` and `load`. `specc ROW` or `prost ROW` runs one row
//! of the rates for a profiler.

mod load;
mod ours;
mod rates;
mod stack;
mod theirs;

#[allow(clippy::all, unused)]
mod generated {
    specc_runtime::include_generated!();

    pub mod proto {
        tonic::include_proto!("proto");
    }
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            rates::print();
            load::print();
        }
        ["rates"] => rates::print(),
        ["load"] => load::print(),
        [contender, row] => rates::run_alone(contender, row.parse().expect("a row's number")),
        _ => panic!("the arguments are `rates`, `load`, `specc ROW` or `prost ROW`"),
    }
}
