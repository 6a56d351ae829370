//! Taking the terminal over and giving it back, and what the outside world sends.

use std::{
    io::{self, BufWriter, Stdout},
    sync::mpsc::Sender,
};

use crossterm::{
    cursor,
    event::{
        self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
        Event,
    },
    execute, queue,
    terminal::{
        self, BeginSynchronizedUpdate, EndSynchronizedUpdate, EnterAlternateScreen,
        LeaveAlternateScreen,
    },
};
use ratatui::{Frame, Terminal, backend::CrosstermBackend};

pub(super) enum Signal {
    Input(Event),
    /// A job has ended.
    Wake,
    #[cfg(unix)]
    Suspend,
    /// The terminal is gone, or the system asks us to end.
    End,
    Panic,
}

/// The terminal in raw mode, until this is dropped.
pub(super) struct Tty(Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Tty {
    pub(super) fn open(signals: &Sender<Signal>) -> io::Result<Self> {
        #[cfg(unix)]
        forward_signals(signals.clone())?;
        restore_on_panic(signals.clone());
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        let tty = Self(Terminal::new(CrosstermBackend::new(out))?);
        take_over()?;
        let signals = signals.clone();
        std::thread::spawn(move || {
            while let Ok(event) = event::read() {
                if signals.send(Signal::Input(event)).is_err() {
                    return;
                }
            }
            drop(signals.send(Signal::End));
        });
        Ok(tty)
    }

    /// The terminal is asked to show the frame only once it is whole.
    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        queue!(self.0.backend_mut(), BeginSynchronizedUpdate)?;
        self.0.draw(draw)?;
        execute!(self.0.backend_mut(), EndSynchronizedUpdate)
    }

    /// Returns once the shell has brought the program back.
    #[cfg(unix)]
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        give_back();
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        take_over()?;
        // Resizing forgets the last frame, and unlike clearing it asks the terminal nothing.
        let size = self.0.size()?;
        self.0.resize(size.into())
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        // Else ratatui's own drop tries, and panics in reporting that a closed terminal failed.
        if self.0.show_cursor().is_err() {
            std::process::exit(0);
        }
        give_back();
    }
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // An old Windows console has no such mode, and pastes as typing.
    drop(execute!(io::stdout(), EnableBracketedPaste));
    Ok(())
}

/// Each part is tried whatever became of the others: there is no one left to tell.
fn give_back() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        drop(execute!(io::stdout(), EndSynchronizedUpdate, DisableBracketedPaste));
        drop(execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show));
        drop(terminal::disable_raw_mode());
    }
}

fn restore_on_panic(signals: Sender<Signal>) {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        give_back();
        report(panic);
        drop(signals.send(Signal::Panic));
    }));
}

#[cfg(unix)]
fn forward_signals(signals: Sender<Signal>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut caught =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::spawn(move || {
        for number in caught.forever() {
            drop(signals.send(if number == SIGTSTP { Signal::Suspend } else { Signal::End }));
        }
    });
    Ok(())
}
