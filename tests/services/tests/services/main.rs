//! Generated clients and servers, over sockets on the loopback interface.

mod awkward;
mod deadlines;
mod demo_server;
mod evolution;
mod faults;
mod go_library;
mod harness;
mod interop;
mod kinds;
mod memory;
mod odd_servers;
mod optional;
mod raw;
mod transport;
mod wire;
