//! The serial line to a board, which may drop out, or carry bytes that nobody sent.

use crate::Failure;
use crate::synth::BAUD;
use anyhow::{Context, Result, bail};
use bee_hw::{Reading, Tally};
use serial2::{KeepSettings, SerialPort};
use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind};
use std::os::fd::AsFd;
use std::path::Path;
use std::time::Duration;
use std::{fmt, mem};

/// The silence after which a reply is given up.
const SILENCE: Duration = Duration::from_secs(2);
/// The bytes after which it is given up too, on a line that never falls silent.
const MOST_BYTES: usize = 4096;
/// The requests after which there is taken to be no board.
const GREETINGS: usize = 3;

/// Why a request brought no reading.
pub(super) enum Fault {
    Silent,
    Damaged,
    Lost(io::Error),
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Silent => formatter.write_str("a dropout: the board does not answer"),
            Self::Damaged => formatter.write_str("a reply was damaged by a stray, lost or changed byte"),
            Self::Lost(error) => write!(formatter, "a dropout: the port is lost ({error})"),
        }
    }
}

/// The serial line to a board.
pub struct Link<'a> {
    pub(super) path: &'a Path,
    /// None from when it is lost until it opens again.
    port: Option<SerialPort>,
    /// The bytes around good replies, since the count was last taken.
    stray: usize,
}

impl<'a> Link<'a> {
    /// Opens the port, and locks it against other programs.
    pub fn open(path: &'a Path) -> Result<Self> {
        let port = open(path).with_context(|| format!("cannot open {}", path.display()))?;
        Ok(Self { path, port: Some(port), stray: 0 })
    }

    /// The board's first reading, which says what it holds.
    pub fn greet(&mut self) -> Result<Reading> {
        let name = self.path.display();
        let mut fault = Fault::Silent;
        for _ in 0..GREETINGS {
            match self.ask() {
                Ok(reading) => return Ok(reading),
                Err(last) => fault = last,
            }
        }
        if matches!(fault, Fault::Silent)
            && self.send(&[Tally::REQUEST]).is_ok()
            && self
                .receive(SILENCE, |bytes| bytes.len() >= Tally::REPLY_BYTES)
                .is_ok_and(|bytes| bytes.len() == Tally::REPLY_BYTES)
        {
            bail!("the self-test on {name} is of an earlier bee: build it again with bee synth --self-test");
        }
        bail!(Failure(format!("no self-test answers on {name} ({fault}): is its bitstream loaded?")))
    }

    /// The stray bytes since this was last asked.
    pub(super) fn take_stray(&mut self) -> usize {
        mem::take(&mut self.stray)
    }

    pub(super) fn send(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.using(|port| port.write_all(bytes))
    }

    pub(super) fn ask(&mut self) -> Result<Reading, Fault> {
        // A reply that came too late is no stray, and the next one holds its counts too.
        let waiting = self.receive(Duration::ZERO, |_| false)?;
        self.stray += waiting.len().saturating_sub(readings(&waiting).count() * Reading::REPLY_BYTES);
        self.send(&[Reading::REQUEST])?;
        let bytes = self.receive(SILENCE, |bytes| readings(bytes).next().is_some())?;
        let whole = Vec::from_iter(readings(&bytes));
        let &last = whole.last().ok_or(if bytes.is_empty() { Fault::Silent } else { Fault::Damaged })?;
        self.stray += bytes.len().saturating_sub(whole.len() * Reading::REPLY_BYTES);
        Ok(last)
    }

    /// Reads until there are `enough` bytes, or a `silence`.
    fn receive(&mut self, silence: Duration, enough: impl Fn(&[u8]) -> bool) -> Result<Vec<u8>, Fault> {
        self.using(|port| {
            port.set_read_timeout(silence)?;
            let (mut bytes, mut piece) = (Vec::new(), [0; 256]);
            while bytes.len() < MOST_BYTES && !enough(&bytes) {
                match port.read(&mut piece) {
                    Ok(0) => return Err(io::Error::other("it has hung up")),
                    Ok(length) => bytes.extend(&piece[..length]),
                    Err(error) if error.kind() == ErrorKind::TimedOut => break,
                    Err(error) if error.kind() == ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
            Ok(bytes)
        })
    }

    /// A port that fails is closed, so that a device that is plugged in again gets its name back.
    fn using<T>(&mut self, work: impl FnOnce(&mut SerialPort) -> io::Result<T>) -> Result<T, Fault> {
        let mut port = self.port.take().map_or_else(|| open(self.path), Ok).map_err(Fault::Lost)?;
        let result = work(&mut port).map_err(Fault::Lost)?;
        self.port = Some(port);
        Ok(result)
    }
}

/// The whole replies among some bytes.
fn readings(bytes: &[u8]) -> impl Iterator<Item = Reading> {
    bytes.windows(Reading::REPLY_BYTES).filter_map(|reply| Reading::parse(reply.try_into().ok()?))
}

/// Opens a port raw, 8N1, and locks it, so that a second run cannot restart the board under the first.
fn open(path: &Path) -> io::Result<SerialPort> {
    let port = SerialPort::open(path, KeepSettings).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::PermissionDenied | ErrorKind::ResourceBusy => error,
        _ => io::Error::other(format!("it is no serial port ({error})")),
    })?;
    if let Err(TryLockError::WouldBlock) = File::from(port.as_fd().try_clone_to_owned()?).try_lock() {
        return Err(io::Error::other("another program is using it"));
    }
    let mut settings = port.get_configuration()?;
    settings.set_raw();
    settings.set_baud_rate(BAUD)?;
    port.set_configuration(&settings)?;
    port.discard_input_buffer()?;
    Ok(port)
}
