//! A panic gives the terminal back. The program has no way to be made to panic, so this test runs
//! itself in a pty and panics there.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::tui::terminal::Tty;

const NAME: &str = "tui::tests::terminal::a_panic_gives_the_terminal_back_before_it_is_reported";
const IS_CHILD: &str = "NERODE_TEST_PANICS";

#[test]
fn a_panic_gives_the_terminal_back_before_it_is_reported() {
    if std::env::var_os(IS_CHILD).is_some() {
        let _tty = Tty::open(&std::sync::mpsc::channel().0).unwrap();
        panic!("on purpose");
    }
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pty.master.get_termios();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["--exact", NAME, "--nocapture"]);
    command.env(IS_CHILD, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);
    let mut output = Vec::new();
    // Linux ends the stream with an error once the child has gone.
    drop(pty.master.try_clone_reader().unwrap().read_to_end(&mut output));
    assert!(!child.wait().unwrap().success());

    let output = String::from_utf8_lossy(&output);
    let place = |text| output.find(text).unwrap_or_else(|| panic!("no {text:?} in {output:?}"));
    let (entered, left) = (place("\x1b[?1049h"), place("\x1b[?1049l"));
    assert!(entered < left && left < place("on purpose"), "{output:?}");
    assert_eq!(pty.master.get_termios(), modes);
}
