//! Headless Chromium plays each lesson to its end.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::ports::cases;

const QUIET: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync";

/// Shows each page in a frame, so that one start of the browser serves all, and collects the drivers' reports.
const HOST: &str = r#"<!doctype html><pre id="reports"></pre><script>
addEventListener("message", (event) => document.getElementById("reports").append(JSON.stringify(event.data) + "\n"));
</script>"#;

#[test]
#[ignore = "needs Chromium"]
fn chromium_steps_to_the_ports_own_arrays() {
    let (folder, cases) = (tempfile::tempdir().unwrap(), cases());
    let mut host = HOST.to_owned();
    for (index, case) in cases.iter().enumerate() {
        let driven = format!("<script>{}</script></head>", include_str!("driver.js"));
        fs::write(
            folder.path().join(format!("{index}.html")),
            case.lesson.html().replacen("</head>", &driven, 1),
        )
        .unwrap();
        let width = [1200, 400][index % 2];
        host += &format!(
            r#"<iframe name="{}" src="{index}.html" width="{width}" height="700"></iframe>"#,
            case.name
        );
    }
    fs::write(folder.path().join("host.html"), host).unwrap();

    let shown = open(folder.path(), "host.html");
    let lines = shown
        .split_once(r#"<pre id="reports">"#)
        .and_then(|(_, rest)| rest.split_once("</pre>"))
        .unwrap()
        .0;
    let reports: Vec<Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for case in cases {
        let report = reports.iter().find(|report| report["page"] == case.name).expect(case.name);
        assert_eq!(report["errors"], json!([]), "{}", case.name);
        assert_eq!(report["steps"], case.lesson.step_count(), "{}", case.name);
        for (name, array) in case.arrays.as_object().unwrap() {
            let cells =
                |entry: &Value| if entry.is_array() { entry.clone() } else { json!([entry]) };
            let expected: Value = array.as_array().unwrap().iter().map(cells).collect();
            assert_eq!(report["arrays"][name], expected, "{name} of {}", case.name);
        }
    }
}

/// The document as it stands once its scripts have run.
fn open(folder: &Path, page: &str) -> String {
    let is_installed = |name: &&str| Command::new(name).arg("--version").output().is_ok();
    let browser = ["chromium", "chromium-browser", "google-chrome"].into_iter().find(is_installed);
    let mut command = Command::new(browser.expect("Chromium is on the PATH"));
    command.args(QUIET.split_whitespace()).args(["--virtual-time-budget=60000", "--dump-dom"]);
    // Chromium's sandbox refuses to start for root, who then owns the folder just made.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&fs::metadata(folder).unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    command.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    let run = command.arg(folder.join(page)).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}
