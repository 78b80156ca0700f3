//! The `bsec` command.

fn main() -> std::process::ExitCode {
    bs_ec::run_command()
}
