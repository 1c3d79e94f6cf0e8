//! How `specc import`, and converting data from and to Protocol Buffers, grow with their input.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use prost::encode_length_delimiter;

use crate::child::{Cost, cargo, least, measure, repository};
use crate::race::shown;
use crate::targets::{print_head, print_row};

const MB: usize = 1_000_000;

const LOG: &str = "syntax = \"proto3\"; package log;
    message Entry { uint64 id = 1; string path = 2; repeated sint32 marks = 3;
        oneof by { string user = 4; } map<string, int32> counts = 5; Entry cause = 6; }
    message Log { repeated Entry entries = 1; }";
const ENTRY: &[u8] =
    b"\x08\xb9\x60\x12\x0b/index.html\x1a\x03\x01\x02\x03\x22\x03ada\x2a\x05\x0a\x01k\x10\x07\x32\x02\x08\x01";

pub fn run() {
    let directory = tempfile::tempdir().unwrap();
    measure(&mut cargo(&repository(), "build --release --package specc"));
    print_head();
    files(directory.path());

    fs::create_dir(directory.path().join("protos")).unwrap();
    fs::write(directory.path().join("protos/log.proto"), LOG).unwrap();
    measure(&mut specc(directory.path(), "import protos -o schemas"));
    data(directory.path(), "one value", "-t Log", &[0x0a]);
    data(directory.path(), "frames", "-t Entry --frames", &[]);
    depth(directory.path());
}

fn specc(directory: &Path, arguments: &str) -> Command {
    let mut command = Command::new(repository().join("target/release/specc"));
    command.args(arguments.split(' ')).current_dir(directory);
    command
}

fn growth(work: &str, base: &str, [small, large]: [Cost; 2]) {
    let work = format!("{work}: {}", shown(large.seconds));
    print_row(&work, base, large.seconds / small.seconds, 12.0);
}

/// Five files make a package, and each uses a type of a file before it.
fn proto_file(index: usize) -> String {
    let (package, used) = (index / 5, index / 2);
    let mut text =
        format!("syntax = \"proto3\";\npackage p{package}.v1;\noption go_package = \"p\";\n");
    if index > 0 {
        text += &format!("import \"f{used}.proto\";\n");
    }
    for message in 0..10 {
        text += &format!(
            "// A message.\nmessage M{index}x{message} {{\n  reserved 9;\n  // Its name.\n  string name = 1;
  repeated p{}.v1.M{used}x0 parts = 2;\n  oneof kind {{ int64 count = 3; E e = 4; }}
  enum E {{ NONE = 0; SOME = 1; }}\n}}\n",
            used / 5
        );
    }
    text
}

fn files(directory: &Path) {
    let counts = [200, 2000];
    for count in counts {
        fs::create_dir_all(directory.join(format!("{count}/protos"))).unwrap();
        for index in 0..count {
            fs::write(directory.join(format!("{count}/protos/f{index}.proto")), proto_file(index))
                .unwrap();
        }
    }
    let costs = least(5, |index| {
        let project = directory.join(counts[index].to_string());
        let _ = fs::remove_dir_all(project.join("schemas"));
        let mut import = specc(&project, "import protos -o schemas --lock schemas/specc.lock");
        measure(import.stderr(File::create(project.join("warnings")).unwrap()))
    });
    growth("importing 2,000 .proto files", "200", costs);
}

/// Each entry comes after `key` and its length.
fn data(directory: &Path, what: &str, flags: &str, key: &[u8]) {
    let record = [key, &[ENTRY.len() as u8], ENTRY].concat();
    let convert = |command: &str, arguments: String| {
        measure(&mut specc(
            directory,
            &format!("{command} protobuf --proto protos -s schemas {flags} {arguments}"),
        ))
    };
    for (index, size) in [10 * MB, 100 * MB].into_iter().enumerate() {
        let mut file = BufWriter::new(File::create(directory.join(format!("{index}.pb"))).unwrap());
        (0..size / record.len()).for_each(|_| file.write_all(&record).unwrap());
        file.flush().unwrap();
        convert("encode --from", format!("{index}.pb -o {index}.bin"));
    }
    convert("decode --to", "0.bin -o back.pb".to_owned());
    assert!(
        Command::new("cmp")
            .args(["0.pb", "back.pb"])
            .current_dir(directory)
            .status()
            .unwrap()
            .success()
    );

    for (way, command, extension) in [("from", "encode --from", "pb"), ("to", "decode --to", "bin")]
    {
        let costs = least(5, |index| convert(command, format!("{index}.{extension}")));
        growth(&format!("{what}, {way} 100 MB of Protocol Buffers"), "10 MB", costs);
        let most = if key.is_empty() { 1.1 } else { 12.0 };
        let work = format!("its peak memory: {:.0} MB", costs[1].peak_bytes / MB as f64);
        print_row(&work, "10 MB", costs[1].peak_bytes / costs[0].peak_bytes, most);
    }
}

fn depth(directory: &Path) {
    for (index, levels) in [100_000, 1_000_000].into_iter().enumerate() {
        let mut reversed = Vec::new();
        for _ in 0..levels {
            let mut head = vec![0x32];
            encode_length_delimiter(reversed.len(), &mut head).unwrap();
            reversed.extend(head.iter().rev());
        }
        reversed.reverse();
        fs::write(directory.join(format!("{index}.pb")), reversed).unwrap();
    }
    let costs = least(5, |index| {
        let arguments =
            format!("encode --from protobuf --proto protos -s schemas -t Entry {index}.pb");
        let (start, output) = (Instant::now(), specc(directory, &arguments).output().unwrap());
        assert!(String::from_utf8_lossy(&output.stderr).contains("the depth limit of 128"));
        Cost { seconds: start.elapsed().as_secs_f64(), peak_bytes: 0.0 }
    });
    growth("refusing 1,000,000 levels at the depth limit", "100,000", costs);
}
