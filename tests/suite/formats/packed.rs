//! gzip and NumPy's `.npy`.

use std::io::Write;

use bs_ec::{ReadErrorKind, ReadOptions, parse_instance, read_instance};
use flate2::{Compression, write::GzEncoder};

use super::{Scratch, listed};

pub(super) fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub(super) fn npy(kind: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let kind = if kind.starts_with('[') { kind.to_owned() } else { format!("'{kind}'") };
    let header = format!("{{'descr': {kind}, 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x02\0", &(header.len() as u32).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn read(content: &[u8]) -> String {
    parse_instance(content, &ReadOptions::new())
        .map_or_else(|error| error.to_string(), |read| listed(&read.instance))
}

#[test]
fn gzip_is_unpacked_whole_or_refused() {
    let members = [gzip("a,b,1\n"), gzip("b,c,2\n")].concat();
    assert_eq!(read(&members), "a-b:1 b-c:2");
    assert_eq!(read(&gzip(npy("|u1", "(2, 2)", &[0, 3, 0, 0]))), "1-2:3");
    assert_eq!(read(&[&gzip("a,b,1\n")[..], &[0; 9000], &gzip("b,c,2\n"), &[0; 3]].concat()), "a-b:1 b-c:2");
    assert!(read(&[&members[..], b"\0\0c,d,3 is not packed\n"].concat()).contains("damaged"));
    assert!(read(&members[..members.len() - 5]).contains("cut short"));
    let mut wrong_checksum = gzip("a,b,1\n");
    let checksum = wrong_checksum.len() - 8;
    wrong_checksum[checksum] ^= 1;
    assert!(read(&wrong_checksum).contains("damaged"));
    assert!(read(&gzip(&members)).contains("twice"));
    assert!(read(&gzip("x".repeat(17 << 20))).contains("longer than 16 MiB"));

    let scratch = Scratch::new();
    scratch.file("pair.col.w", "5\n7\n");
    let pair =
        read_instance(scratch.file("pair.col.gz", gzip("p edge 2 1\ne 1 2\n")), &ReadOptions::new()).unwrap();
    assert!(pair.instance.edges().map(|edge| edge.weight).eq([5.into(), 7.into()]));
}

#[test]
fn a_float_in_an_array_is_its_shortest_decimal() {
    let singles = [0.1f32, -0.0, 0.0, 3e10].map(f32::to_le_bytes).concat();
    assert_eq!(read(&npy("<f4", "(2, 2)", &singles)), "1-1:0.1 2-2:30000000000");
    assert_eq!(read(&npy(">f8", "(1, 1)", &(0.1f64 + 0.2).to_be_bytes())), "1-1:0.30000000000000004");
    assert_eq!(read(&npy("<f2", "(1, 1)", &0x2e66u16.to_le_bytes())), "1-1:0.1");
    assert_eq!(read(&npy("<f4", "(1, 1)", &(275_591.0f32 + 0.125).to_le_bytes())), "1-1:275591.12");
    assert_eq!(read(&npy("<u8", "(1, 1)", &[255; 8])), format!("1-1:{}", u64::MAX));
    assert!(
        read(&npy("<f8", "(1, 1)", &f64::NAN.to_le_bytes())).contains("row 1, column 1: the weight \"NaN\"")
    );
    assert!(read(&npy("|i1", "(1, 1)", &[255])).contains("--abs"));
}

#[test]
fn records_are_edges() {
    let fields = "[('MB', '>i2'), ('', '|V1'), ('src', '<U2'), ('dst', '|S2')]";
    let record = [&[1, 4, 0][..], &u32::from('é').to_le_bytes(), &[0; 4], b"b\0"].concat();
    assert_eq!(read(&npy(fields, "(1,)", &record)), "é-b:260");
}

#[test]
fn an_array_s_header_is_not_trusted() {
    for shape in [
        "(100000, 100000)",
        "(99999999999999999999, 2)",
        "(99999999, 99999999, 99999999, 0)",
        "(30000, 30000)",
    ] {
        let error = parse_instance(npy("<f8", shape, &[]), &ReadOptions::new()).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::TooLarge, "{shape}: {error}");
    }
    for (content, cause) in [
        (npy("<f8", "(9000, 9000)", &[0; 8]), "cut short"),
        (npy("|u1", "(1, 1)", &[1, 2]), "one array to a file"),
        (npy("|O", "(1, 1)", &[1]), "pickled"),
        (npy("[('a', '|u1', (9, 9))]", "(1,)", &[1]), "records within records"),
        (npy("|u1", "()", &[1]), "0 dimensions"),
        (npy("|u1", "(-1, 1)", &[1]), "not a whole number"),
        (b"\x93NUMPY\x02\0\xff\xff\xff\xff{".to_vec(), "claims 4294967295 bytes"),
        (b"\x93NUMPY".to_vec(), "cut short"),
    ] {
        assert!(read(&content).contains(cause), "{cause}: {}", read(&content));
    }
    assert_eq!(read(&npy("|u1", "(0, 99999999)", &[])), "");
}
