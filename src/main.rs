//! The `profit2pl` command.

fn main() -> std::process::ExitCode {
    profit2pl::command_line()
}
