//! The `chaincheck` command.

fn main() -> std::process::ExitCode {
    chaincheck::run_command_line()
}
