//! What a page holds, read without a browser.

use serde_json::{Value, json};
use thiessen::lessons::{self, Error, MAX_POINTS};

use crate::ports::cases;
use crate::support::inputs;

pub fn data_of(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_changes_add_up_to_the_ports_arrays() {
    for case in cases() {
        let data = data_of(&case.lesson.html());
        let steps = data["steps"].as_array().unwrap();
        for (name, expected) in case.arrays.as_object().unwrap() {
            let mut array = Vec::new();
            for change in
                steps.iter().map(|step| &step["arrays"][name]).filter(|change| !change.is_null())
            {
                array.resize(change["length"].as_u64().unwrap() as usize, Value::Null);
                for pair in change["set"].as_array().unwrap() {
                    array[pair[0].as_u64().unwrap() as usize] = pair[1].clone();
                }
            }
            assert_eq!(&json!(array), expected, "{name} of {}", case.name);
        }
        for routine in case.routines.split(' ') {
            assert!(
                steps.iter().any(|step| step["routine"] == routine),
                "{routine} of {}",
                case.name
            );
        }
        assert!(
            steps.iter().all(|step| step["why"].as_str().unwrap().ends_with('.')),
            "{}",
            case.name
        );
    }
}

#[test]
fn each_step_names_a_section_and_a_function_that_exists() {
    for case in cases() {
        let data = data_of(&case.lesson.html());
        for step in data["steps"].as_array().unwrap() {
            let source = &data["sources"][step["routine"].as_str().unwrap()];
            let [section, function, file] = ["section", "function", "file"]
                .map(|part| source[part].as_str().unwrap_or_else(|| panic!("{step}")));
            let name = function.rsplit("::").next().unwrap();
            let code = std::fs::read_to_string(file).unwrap();
            let is_there = ["(", "<"].iter().any(|next| code.contains(&format!("fn {name}{next}")));
            assert!(is_there && !section.is_empty(), "{function} in {file}");
        }
    }
}

#[test]
fn near_is_shown_with_each_waiting_nodes_nearest() {
    // Nodes 4 and 5 begin nearest to node 2, and node 5 then moves to node 4.
    let points = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [6.0, 1.0], [7.0, 3.0]];
    let data = data_of(&lessons::tripack(&points).unwrap().html());
    let steps = data["steps"].as_array().unwrap().iter();
    let changes: Vec<_> = steps.filter_map(|step| step["arrays"]["NEAR"].get("set")).collect();
    assert_eq!(changes[0], &json!([[0, 0], [1, 4], [2, 0], [3, 2], [4, 2]]));
    assert_eq!(changes[1], &json!([[1, 0], [3, 5], [4, 4]]));
}

#[test]
fn a_files_name_stays_text() {
    let name = "</script><!-- {{title}} <img src=x>";
    let page = lessons::sloan(&inputs::uniform(4, 1)).unwrap().with_source(name, &[]).html();
    assert!(!page.contains("<img") && !page.contains("<!--"));
    assert_eq!(data_of(&page)["source"], name);
}

#[test]
fn hard_points_give_a_lesson_or_an_error() {
    let tsai = |points: &[[f64; 2]]| lessons::tsai(points, &Default::default());
    let all = [
        lessons::sloan,
        lessons::toms624,
        lessons::tripack,
        lessons::divide_and_conquer,
        lessons::tribuild,
        tsai,
    ];
    for record in all {
        assert!(matches!(
            record(&inputs::uniform(MAX_POINTS + 1, 1)),
            Err(Error::TooManyPoints(201))
        ));
        assert!(matches!(record(&[[0.0; 2]; 2]), Err(Error::Unfit(_))));
        assert!(matches!(record(&[[0.0, 0.0], [1.0, 0.0], [f64::NAN, 1.0]]), Err(Error::Unfit(_))));
        assert!(record(&inputs::grid(4, 1)).is_err());
        assert!(record(&inputs::shuffled(&inputs::circle(12), 1)).unwrap().step_count() > 12);
        for points in [
            inputs::grid(4, 4),
            inputs::turned_grid(5, 17.0),
            [inputs::uniform(5, 1), inputs::uniform(5, 1)].concat(),
        ] {
            match record(&points) {
                Ok(lesson) => assert!(lesson.step_count() > points.len()),
                Err(error) => assert!(matches!(error, Error::Port(_))),
            }
        }
    }
}
