fn main() -> std::process::ExitCode {
    nerode::run(std::env::args_os())
}
