//! Keeps the manual true.

use std::{fs, path::Path};

use crate::support::{bsec, project};

/// Whether the output is what a page shows, where "…" stands for any text.
fn shows(shown: &str, output: &str) -> bool {
    match shown.split_once('…') {
        None => shown == output,
        Some((start, rest)) => output.strip_prefix(start).is_some_and(|output| {
            (0..=output.len()).any(|skipped| output.get(skipped..).is_some_and(|output| shows(rest, output)))
        }),
    }
}

#[test]
fn the_readme_s_commands_print_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("examples")).unwrap();
    fs::copy(project("examples/switch.csv"), folder.path().join("examples/switch.csv")).unwrap();
    let readme = fs::read_to_string(project("README.md")).unwrap();
    let blocks = readme.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let steps: Vec<&str> = blocks.flat_map(|block| block.split("$ bsec ").skip(1)).collect();
    assert!(steps.len() >= 4);
    for (command, shown) in steps.iter().map(|step| step.split_once('\n').unwrap()) {
        let run = bsec().current_dir(&folder).args(command.split(' ')).assert().success();
        let output = String::from_utf8_lossy(&run.get_output().stdout);
        assert!(shows(shown, &output), "bsec {command} printed:\n{output}");
    }
}

#[test]
fn the_certificate_on_show_proves_its_path() {
    let page = fs::read_to_string(project("models/certificates.md")).unwrap();
    let certificate = page.split_once("```json").unwrap().1.split_once("```").unwrap().0;
    let schedule = format!(r#"{{"batches": [[0, 2], [1, 3]], "certificate": {certificate}}}"#);
    bsec()
        .args(["verify", "models/path.csv", "-", "--require-optimal"])
        .write_stdin(schedule)
        .assert()
        .code(0);
}

fn files(folder: &Path, extension: &str) -> Vec<std::path::PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let within = |path: std::path::PathBuf| if path.is_dir() { files(&path, extension) } else { vec![path] };
    entries.flat_map(within).filter(|path| path.extension().is_some_and(|end| end == extension)).collect()
}

#[test]
fn every_link_leads_to_a_file() {
    let pages = [vec![project("README.md")], files(&project("docs"), "md"), files(&project("models"), "md")];
    for page in pages.concat() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}

#[test]
fn the_checkers_use_no_solver_and_no_floating_point() {
    for file in files(&project("src/check"), "rs") {
        let text = fs::read_to_string(&file).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<String>();
        for banned in ["f32", "f64", "algorithms::", "exact::", "oracle::", "formats::", "solve::", "Levels"]
        {
            assert!(!code.contains(banned), "{} has {banned}", file.display());
        }
    }
}
