//! Help, completions, bad usage and closed pipes.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{FIVE, run};

#[test]
fn bad_usage_exits_with_two() {
    for (words, message) in [
        ("", "Usage"),
        ("triangulate", "FILE"),
        ("triangulate - --method quick", "divide-conquer"),
        ("triangulate - --xyz", "--sphere"),
        ("triangulate - --sphere --plane", "--plane"),
        ("triangulate - --sphere --xyz --columns 1,2", "three columns"),
        ("triangulate - --columns 1", "two or three"),
        ("triangulate - --columns 0,1", "from 1"),
        ("triangulate - -o mesh.docx", ".vtk"),
        ("triangulate - --method stripack", "--sphere"),
        ("triangulate - --sphere --method sloan", "--plane"),
        ("voronoi - --box 1,1,0,0", "XMIN"),
        ("voronoi - --box 1,0,0,1", "XMIN"),
        ("voronoi - --radius earth", "--sphere"),
        ("check - -", "both"),
    ] {
        assert_eq!(run(words, FIVE).ends(2, message).output, "", "{words}");
    }
}

#[test]
fn help_has_examples() {
    for command in ["", "triangulate", "voronoi", "check"] {
        assert!(
            run(&format!("{command} --help"), "")
                .ends(0, "")
                .output
                .contains("Examples:\n  thiessen")
        );
    }
}

#[test]
fn the_manual_names_every_option() {
    let manual = include_str!("../../docs/command.md");
    for command in ["triangulate", "voronoi", "check"] {
        let help = run(&format!("{command} --help"), "").ends(0, "").output;
        let words = help.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "docs/command.md lacks {command} {option}");
        }
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}"), "").ends(0, "").output.contains("keep-hull"));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for command in ["triangulate", "voronoi"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command_line = Command::new(env!("CARGO_BIN_EXE_thiessen"));
        command_line
            .args([command, "-", "-q"])
            .stdin(Stdio::piped())
            .stdout(writer)
            .stderr(Stdio::piped());
        let mut child = command_line.spawn().unwrap();
        child.stdin.take().unwrap().write_all(FIVE.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), vec![]));
    }
}
