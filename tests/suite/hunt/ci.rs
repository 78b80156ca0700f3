//! `bsec hunt` on a CI server: folders of starts, shards and JUnit XML.

use std::{fs, path::Path};

use super::command::{hunt, report};

/// The suite's totals, the case's outcome with its type, and the case's output.
fn junit(path: &Path) -> ([String; 3], Option<[String; 2]>, String) {
    let text = fs::read_to_string(path).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let named = |names: &[&str]| document.descendants().find(|node| names.contains(&node.tag_name().name()));
    let totals =
        ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name).unwrap().into());
    let outcome = named(&["failure", "error"]);
    let outcome =
        outcome.map(|node| [node.tag_name().name(), node.attribute("type").unwrap()].map(String::from));
    (totals, outcome, named(&["system-out"]).unwrap().text().unwrap_or_default().into())
}

#[test]
fn the_junit_file_agrees_with_the_exit_code() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hunt.xml");
    for (arguments, code, totals, outcome, output) in [
        ("--algorithm tree --family tree --max-instances 50", 0, ["1", "0", "0"], None, "tried 50 instances"),
        (
            "--algorithm greedy --family degree-two --max-ratio 1",
            1,
            ["1", "1", "0"],
            Some(["failure", "optimality"]),
            "\nsource,target,weight\n",
        ),
        ("--algorithm star --family general", 2, ["1", "0", "1"], Some(["error", "error"]), ""),
        (
            "--algorithm tree --family tree --time-limit 0",
            3,
            ["1", "0", "1"],
            Some(["error", "undecided"]),
            "undecided",
        ),
    ] {
        hunt(arguments).arg("--junit").arg(&path).assert().code(code);
        let written = junit(&path);
        assert_eq!(written.0, totals, "{arguments}");
        assert_eq!(written.1, outcome.map(|outcome| outcome.map(String::from)), "{arguments}");
        assert!(written.2.contains(output), "{arguments}: {}", written.2);
    }
}

#[test]
fn shards_divide_the_starts_under_a_folder_which_junit_may_not_overwrite() {
    let folder = tempfile::tempdir().unwrap();
    let (easy, hard) = (folder.path().join("a.csv"), folder.path().join("deeper/b.csv"));
    fs::create_dir(hard.parent().unwrap()).unwrap();
    fs::write(&easy, "source,target,weight\na,b,3\n").unwrap();
    fs::write(&hard, "source,target,weight\na,b,3\nb,c,2\nc,d,2\nd,e,3\n").unwrap();
    let from_folder = || {
        let mut command = hunt("--algorithm greedy --family tree --max-ratio 1 --max-instances 1 --start");
        command.arg(folder.path());
        command
    };
    for (shard, code) in [("1/3", 0), ("2/3", 1), ("3/3", 2), ("4/3", 2)] {
        from_folder().args(["--shard", shard]).assert().code(code);
    }
    from_folder().args(["--shard", "1/3", "--junit"]).arg(&hard).assert().code(2);
    assert!(fs::read_to_string(&hard).unwrap().starts_with("source"));
}

#[test]
fn shards_of_one_seed_search_apart() {
    let worst = |shard: &str| {
        let arguments =
            "--algorithm greedy --family general --threads 1 --time-limit inf --max-instances 300";
        report(&mut hunt(&format!("{arguments}{shard}")), 0)["worst"].clone()
    };
    assert_eq!(worst(""), worst(" --shard 1/1"));
    assert_ne!(worst(" --shard 1/2"), worst(" --shard 2/2"));
}
