//! The parent's side: starting a child, and asking it for calls.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, PipeReader, Read, Write};
use std::path::{Path, PathBuf, absolute};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::wire;
use crate::compare::variables::{Array, Call};
use crate::compare::{Error, Result};

/// A routine that prints for ever must not fill the memory. No printout compared is this long.
const MOST_PRINTED: usize = 1 << 22;

/// The program that is started, as a child process, to load a Fortran library.
#[derive(Clone, Debug)]
pub struct Host {
    program: PathBuf,
    arguments: Vec<OsString>,
}

impl Host {
    /// The `thiessen` command, at this path or found on `PATH`.
    pub fn thiessen(command: impl Into<PathBuf>) -> Self {
        Self::new(command, ["serve-library"])
    }

    /// Any other program, such as your own. It is given `arguments` and then the path of a library,
    /// which it must pass to [`serve`](super::serve).
    pub fn new(
        program: impl Into<PathBuf>,
        arguments: impl IntoIterator<Item: Into<OsString>>,
    ) -> Self {
        Self { program: program.into(), arguments: arguments.into_iter().map(Into::into).collect() }
    }
}

/// How a call ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It returned, after this long.
    Returned(Duration),
    /// It ended the program, with this status.
    Stopped(i32),
    /// It had not returned after this long.
    Hung(Duration),
    /// A signal ended it.
    Crashed(ExitStatus),
}

/// What came of a call.
pub struct Answer {
    /// How it ended.
    pub ending: Ending,
    /// All that it wrote to standard output and standard error.
    pub printed: String,
    /// If it returned, its named arguments and its result, as it left them.
    pub outputs: Vec<(&'static str, Array)>,
}

impl Answer {
    /// Whether the call came back.
    pub fn returned(&self) -> bool {
        matches!(self.ending, Ending::Returned(_))
    }

    /// The array of this name, if the call had one and returned.
    pub fn output(&self, name: &str) -> Option<&Array> {
        self.outputs.iter().find(|(known, _)| *known == name).map(|(_, array)| array)
    }

    /// The same for integers. There are none if there is no such array.
    pub fn integers(&self, name: &str) -> &[i32] {
        self.output(name).map_or(&[], Array::integers)
    }

    /// The routine that it called and that was nowhere to be found, as the system's loader says.
    pub fn missing_routine(&self) -> Option<String> {
        let symbol = self.printed.split_once("undefined symbol: ")?.1.split_whitespace().next()?;
        Some(symbol.trim_end_matches('_').to_uppercase())
    }

    /// What it did, to follow "it" or "theirs".
    pub fn describe(&self) -> String {
        if let Some(routine) = self.missing_routine() {
            return format!("calls {routine}, which is not defined");
        }
        let ending = match self.ending {
            Ending::Returned(_) => "returned".into(),
            Ending::Stopped(_) => "stopped the program".into(),
            Ending::Hung(limit) => format!("had not returned after {limit:.1?}"),
            Ending::Crashed(status) => format!("crashed ({status})"),
        };
        let start: String = self.printed.chars().take(300).collect();
        let words = start.split_whitespace().collect::<Vec<_>>().join(" ");
        if words.is_empty() { ending } else { format!("{ending}; it printed {words:?}") }
    }
}

/// A child process with a library loaded. Its hidden state is fresh, as at a program's start.
pub struct Process {
    child: Child,
    replies: BufReader<PipeReader>,
    /// The Fortran module that holds the routines, if one does.
    module: Option<String>,
}

impl Process {
    /// Starts a child for `library`, in `folder` if one is given.
    pub fn start(host: &Host, library: &Path, folder: Option<&Path>) -> Result<Self> {
        let spawn = || {
            let (replies, output) = io::pipe()?;
            // Paths must survive the change of folder, and the system would search for a library
            // that is given by a bare file name.
            let is_bare = host.program.components().count() == 1;
            let mut command =
                Command::new(if is_bare { host.program.clone() } else { absolute(&host.program)? });
            command.args(&host.arguments).arg(absolute(library)?);
            command.env_remove("THIESSEN_EXACT").env("GFORTRAN_UNBUFFERED_PRECONNECTED", "y");
            command.stdin(Stdio::piped()).stdout(output.try_clone()?).stderr(output);
            if let Some(folder) = folder {
                command.current_dir(folder);
            }
            Ok(Self { child: command.spawn()?, replies: BufReader::new(replies), module: None })
        };
        let mut process = spawn().map_err(Error::Child)?;
        let (printed, reply) = process.receive();
        let why = match &reply[..] {
            [status] if status == wire::DONE => return Ok(process),
            [_, why] => String::from_utf8_lossy(why).into_owned(),
            _ => format!("the process that loads it ended early. {}", printed.trim()),
        };
        Err(Error::Load { library: library.into(), why })
    }

    /// Looks for routines in this Fortran module from now on.
    pub fn within(mut self, module: Option<&str>) -> Self {
        self.module = module.map(str::to_owned);
        self
    }

    /// The name that gfortran gives a routine, which may be in a module.
    pub fn symbol(module: Option<&str>, routine: &str) -> String {
        let name = routine.to_lowercase();
        match module {
            Some(module) => format!("__{}_MOD_{name}", module.to_lowercase()),
            None => format!("{name}_"),
        }
    }

    /// Whether the library has the routine of this Fortran name.
    pub fn has(&mut self, routine: &str) -> bool {
        let (_, reply) = self.ask(routine, wire::LOOK_UP, Duration::ZERO, &[]);
        reply.first().is_some_and(|status| status == wire::DONE)
    }

    /// Makes a call. Unless it returns, the process is over.
    pub fn call(&mut self, call: &Call, limit: Duration) -> Result<Answer> {
        let kind = match call.result.as_ref().map(|(_, array)| array) {
            None => wire::SUBROUTINE,
            Some(Array::Integers(_)) => wire::INTEGER_FUNCTION,
            Some(Array::Singles(_)) => wire::SINGLE_FUNCTION,
            Some(Array::Doubles(_)) => wire::DOUBLE_FUNCTION,
        };
        let arguments: Vec<_> = call.arguments.iter().map(|(_, array)| array.bytes()).collect();
        let (printed, reply) = self.ask(&call.routine, kind, limit, &arguments);
        let mut outputs = Vec::new();
        let ending = match &reply[..] {
            [status, result, taken, arguments @ ..] if status == wire::DONE => {
                let pairs = call.arguments.iter().zip(arguments);
                for ((name, given), bytes) in pairs.chain(call.result.iter().zip([result])) {
                    outputs.extend(name.map(|name| (name, given.refilled(bytes))));
                }
                Ending::Returned(wire::decode_time(taken))
            }
            [status] if status == wire::OUT_OF_TIME => Ending::Hung(limit),
            [status] if status == wire::MISSING => {
                return Err(Error::Child(io::Error::other(format!("it has no {}", call.routine))));
            }
            _ => {
                drop(self.child.stdin.take());
                let status = self.child.wait().map_err(Error::Child)?;
                status.code().map_or(Ending::Crashed(status), Ending::Stopped)
            }
        };
        Ok(Answer { ending, printed, outputs })
    }

    fn ask(
        &mut self,
        routine: &str,
        kind: &[u8],
        limit: Duration,
        arguments: &[&[u8]],
    ) -> (String, Vec<Vec<u8>>) {
        let symbol = Self::symbol(self.module.as_deref(), routine);
        let limit = wire::encode_time(limit);
        let request = wire::encode(&[&[symbol.as_bytes(), kind, &limit], arguments].concat());
        if let Some(requests) = &mut self.child.stdin {
            // A child that has died shows itself by not replying.
            let _ = requests.write_all(&request);
        }
        self.receive()
    }

    /// What the child prints, and then its reply. That is empty if the child has ended.
    fn receive(&mut self) -> (String, Vec<Vec<u8>>) {
        let (mut printed, mut reply) = (Vec::new(), Vec::new());
        let last = wire::MARK[wire::MARK.len() - 1];
        while let Ok(1..) = (&mut self.replies).take(1 << 16).read_until(last, &mut printed) {
            let end = printed.len().saturating_sub(wire::MARK.len());
            if printed.ends_with(wire::MARK) {
                printed.truncate(end);
                reply = wire::decode(&mut self.replies).unwrap_or_default();
                break;
            }
            if end > MOST_PRINTED {
                printed.drain(MOST_PRINTED..end);
            }
        }
        (String::from_utf8_lossy(&printed).into_owned(), reply)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
