//! The recorded calls of SSRFPACK and SRFPACK, each with the arrays that it was given.

use std::collections::HashMap;

type Arrays = HashMap<String, Vec<f64>>;

pub struct Call {
    pub case: String,
    pub routine: String,
    arguments: Vec<String>,
    before: Arrays,
    /// What the record says of each array afterwards, with its tolerance.
    after: HashMap<String, (Vec<f64>, f64)>,
}

impl Call {
    /// An array by its name, as it was before the call.
    pub fn array(&self, name: &str) -> &[f64] {
        &self.before[name]
    }

    /// The argument at a place, counting from 0, if it is a single number.
    pub fn scalar(&self, place: usize) -> f64 {
        let argument = &self.arguments[place];
        argument.parse().unwrap_or_else(|_| self.array(argument)[0])
    }

    /// What the call left in an array, and by how much a result may differ from that.
    pub fn result(&self, name: &str) -> Option<(&[f64], f64)> {
        self.after.get(name).map(|(values, tolerance)| (&values[..], *tolerance))
    }

    pub fn code(&self) -> f64 {
        self.result("IER").map_or(0.0, |(code, _)| code[0])
    }

    /// Whether `found` is the recorded result, and if not, says how they differ.
    pub fn agrees(&self, name: &str, found: &[f64]) -> bool {
        let (recorded, tolerance) = self.result(name).unwrap();
        let agrees = recorded.iter().zip(found).all(|(a, b)| (a - b).abs() <= tolerance);
        if !agrees {
            println!("{} {:?}: {name} is {found:?}, not {recorded:?}", self.case, self.arguments);
        }
        agrees
    }
}

/// The calls of a package in double precision, but for those of the cases about bad input.
pub fn calls(package: &str) -> Vec<Call> {
    let path =
        format!("{}/legacy-reference/records/{package}-r8.calls", env!("CARGO_MANIFEST_DIR"));
    let (mut calls, mut case, mut arrays) = (Vec::<Call>::new(), "", Arrays::new());
    let text = std::fs::read_to_string(path).unwrap();
    for line in text.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (name, tolerance, values) = match words[..] {
            ["want", name, ref values @ ..] => (name, 0.0, numbers(values)),
            ["close", name, share, ref values @ ..] => {
                let values = numbers(values);
                let largest = values.iter().fold(1.0, |most, value| value.abs().max(most));
                (name, share.parse::<f64>().unwrap() * largest, values)
            }
            ["case", name] => {
                (case, arrays) = (name, Arrays::new());
                continue;
            }
            ["int" | "real", name, ref values @ ..] => {
                arrays.insert(name.into(), numbers(values));
                continue;
            }
            ["call", _, "=", routine, ref arguments @ ..]
            | ["call", routine, ref arguments @ ..] => {
                calls.push(Call {
                    case: case.into(),
                    routine: routine.into(),
                    arguments: arguments.iter().map(|&word| word.into()).collect(),
                    before: arrays.clone(),
                    after: HashMap::new(),
                });
                continue;
            }
            _ => continue,
        };
        arrays.insert(name.into(), values.clone());
        calls.last_mut().unwrap().after.insert(name.into(), (values, tolerance));
    }
    calls.retain(|call| !call.case.contains("errors"));
    calls
}

/// `3*0` is three zeros.
fn numbers(words: &[&str]) -> Vec<f64> {
    let runs = words.iter().map(|word| word.split_once('*').unwrap_or(("1", word)));
    runs.flat_map(|(count, value)| vec![value.parse().unwrap(); count.parse().unwrap()]).collect()
}
