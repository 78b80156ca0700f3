use super::Case;
use crate::support::corpus;

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_published_and_traffic_optima_are_confirmed() {
    let table = std::fs::read_to_string(corpus("expected.csv")).unwrap();
    let rows = table.lines().filter(|line| line.starts_with("published/") || line.starts_with("traffic/"));
    let rows: Vec<Vec<&str>> = rows.map(|line| line.split(',').collect()).collect();
    assert!(!rows.is_empty());
    for cells in rows {
        let case = Case::of_file(corpus(cells[0]).canonicalize().unwrap());
        assert_eq!(case.confirm(&case.certify("auto")), Ok(cells[3].parse().unwrap()), "{}", cells[0]);
    }
}
