//! Puts a lesson and its player into one HTML file.

use serde_json::{Value, json};

use super::lesson::{Lesson, Source};

const PAGE: &str = include_str!("player/page.html");
const STYLE: &str = include_str!("player/style.css");
const SCRIPT: &str = concat!(
    include_str!("player/timeline.js"),
    include_str!("player/cameras.js"),
    include_str!("player/picture.js"),
    include_str!("player/arrays.js"),
    include_str!("player/controls.js"),
);

impl Lesson {
    /// The whole page.
    pub fn html(&self) -> String {
        let arrays = self.course.arrays.iter();
        let arrays = arrays.map(|(name, holds, about)| json!({ "name": name, "holds": format!("{holds:?}"), "about": about }));
        let sources = self.course.sources.iter().map(|&Source(routine, section, function, file)| {
            (routine, json!({ "section": section, "function": function, "file": format!("src/{file}") }))
        });
        let data = json!({
            "source": self.source,
            "rows": self.rows,
            "sphere": self.on_sphere,
            "points": self.points,
            "given": self.given,
            "numbered": self.numbered,
            "arrays": arrays.collect::<Value>(),
            "sources": sources.collect::<Value>(),
            "steps": self.steps,
        });
        // The data go in last and with no `<`, so that nothing in them is taken for a placeholder or a tag.
        PAGE.replace("{{title}}", self.course.title)
            .replace("{{paper}}", self.course.paper)
            .replace("/*{{style}}*/", STYLE)
            .replace("/*{{script}}*/", SCRIPT)
            .replace("{{lesson}}", &data.to_string().replace('<', "\\u003c"))
    }
}
