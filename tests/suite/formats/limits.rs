//! Inputs past the stated limits.

use bs_ec::{ReadErrorKind, ReadOptions, parse_instance, parse_schedule, read_instance};

use super::Scratch;

#[test]
fn what_is_past_a_limit_is_refused_as_such() {
    let market = "%%MatrixMarket matrix coordinate real general\n";
    for (content, words) in [
        ("a,b,1e999999999\n".to_owned(), "127 bits"),
        ("a,b,1e-999999999\n".to_owned(), "--round"),
        (format!("a,b,{}\n", "7".repeat(3000)), "2000 digits"),
        (format!("{},b,1\n", "a".repeat(5000)), "4096 bytes"),
        (format!("a,b,1\n{}", "x".repeat(17 << 20)), "line 2: the line is longer than 16 MiB"),
        (format!("{market}1000000000000 1000000000000 1\n1 1 1\n"), "rows; the limit is"),
        (format!("{market}9 9 1000000000000\n"), "entries; the limit is"),
        ("p edge 1000000000000 0\n".to_owned(), "vertices; the limit is"),
        (format!("{{\"edges\": {}", "[".repeat(100_000)), "64 deep"),
    ] {
        let error = parse_instance(&content, &ReadOptions::new()).unwrap_err();
        assert!(
            error.kind() == ReadErrorKind::TooLarge && error.to_string().contains(words),
            "{words}: {error}"
        );
    }
    let deep = format!("{{\"batches\": [], \"certificate\": {}{}}}", "[".repeat(100), "]".repeat(100));
    assert_eq!(parse_schedule(deep).unwrap_err().kind(), ReadErrorKind::TooLarge);
}

#[test]
fn a_huge_file_is_refused_unread() {
    let scratch = Scratch::new();
    let path = scratch.path("huge.csv");
    std::fs::File::create(&path).unwrap().set_len(1 << 32).unwrap();
    let error = read_instance(&path, &ReadOptions::new()).unwrap_err();
    assert!(
        error.to_string().ends_with("huge.csv: the file has 4 GiB or more, which is past the limit"),
        "{error}"
    );
}

/// `bsec verify` with 500 MB of memory.
#[cfg(target_os = "linux")]
fn capped() -> assert_cmd::Command {
    let mut capped = assert_cmd::Command::new("sh");
    capped.args([
        "-c",
        "ulimit -v 500000; exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_bsec"),
        "verify",
        "--unweighted",
    ]);
    capped
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_memory_cap_a_large_claim_is_refused_and_does_not_abort() {
    let scratch = Scratch::new();
    let (code, _, errors) =
        super::run(capped().arg(scratch.file("wide.col", "p edge 40000000 0\n")).arg("-"));
    assert!(code == 2 && errors.contains("line 1: there is not enough memory"), "{errors}");
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_memory_cap_a_file_that_unpacks_past_it_is_refused() {
    let scratch = Scratch::new();
    let packed = super::packed::gzip("a,b,1\n".repeat(1 << 20)).repeat(1000);
    let (code, _, errors) = super::run(capped().arg(scratch.file("many.csv.gz", packed)).arg("-"));
    assert!(code == 2 && errors.contains("unpacking gzip: there is not enough memory"), "{errors}");
}
