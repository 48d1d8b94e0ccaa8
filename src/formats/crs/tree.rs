//! The syntax that every dialect of well-known text for reference systems shares.

/// No real definition is nested half as deep.
const DEEPEST: usize = 24;

/// `KEYWORD["value", 1, CHILD[…], …]`.
#[derive(Debug)]
pub(super) struct Node<'a> {
    pub keyword: &'a str,
    /// The strings, numbers and bare words, without their quotes.
    pub values: Vec<&'a str>,
    pub children: Vec<Node<'a>>,
    /// The whole node as it was written.
    pub text: &'a str,
}

impl<'a> Node<'a> {
    /// The nodes of `text`. ESRI puts the system of the heights after the other, with a comma between.
    pub fn parse_all(mut text: &'a str) -> Option<Vec<Self>> {
        let mut nodes = Vec::new();
        loop {
            text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == '\0');
            if text.is_empty() {
                return Some(nodes);
            }
            nodes.push(Self::parse(&mut text, 0)?);
        }
    }

    /// Takes one node off the front of `rest`.
    fn parse(rest: &mut &'a str, depth: usize) -> Option<Self> {
        let start = *rest;
        let keyword = take_word(rest);
        *rest = rest.strip_prefix(['[', '(']).filter(|_| depth < DEEPEST)?;
        let (mut values, mut children) = (Vec::new(), Vec::new());
        loop {
            *rest = rest.trim_start();
            let item = *rest;
            if item.starts_with('"') {
                values.push(take_string(rest)?);
            } else {
                let word = take_word(rest);
                if rest.starts_with(['[', '(']) {
                    *rest = item;
                    children.push(Self::parse(rest, depth + 1)?);
                } else {
                    values.push(word);
                }
            }
            *rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix([']', ')']) {
                *rest = after;
                let text = &start[..start.len() - after.len()];
                return Some(Self { keyword, values, children, text });
            }
            *rest = rest.strip_prefix(',')?;
        }
    }

    pub fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.keyword.eq_ignore_ascii_case(keyword))
    }

    pub fn all(&self, keywords: &[&str]) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(keywords))
    }

    pub fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The first value, without any character that could upset a terminal or a quoted string.
    pub fn name(&self) -> String {
        let name = self.values.first().unwrap_or(&"");
        name.chars().filter(|&c| !c.is_control() && c != '"').take(120).collect()
    }

    pub fn number(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    pub fn epsg(&self) -> Option<u32> {
        let mut ids = self.all(&["ID", "AUTHORITY"]);
        ids.find(|id| id.name().eq_ignore_ascii_case("EPSG"))?.values.get(1)?.parse().ok()
    }
}

fn take_word<'a>(rest: &mut &'a str) -> &'a str {
    let end = rest.find(['[', ']', '(', ')', ',', '"']).unwrap_or(rest.len());
    let word;
    (word, *rest) = rest.split_at(end);
    word.trim()
}

/// A quote inside a string is doubled.
fn take_string<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let mut end = 0;
    while rest[end..].starts_with('"') {
        end += rest[end + 1..].find('"')? + 2;
    }
    let string = &rest[1..end - 1];
    *rest = &rest[end..];
    Some(string)
}
