//! The commands. Each is a module with its `Arguments`, whose doc comment and `after_help`
//! examples are its help, and a function `run`.

mod ber;
mod channel;
mod completions;
mod decode;
mod encode;
mod floor;
mod generate;
mod merge;
mod plot;
mod presets;
mod reach;
mod receive;
mod self_test;
mod sim;
mod synth;
mod transmit;
mod tune;
mod vectors;
mod verify;
mod weights;

/// Declares each command's variant and its dispatch.
macro_rules! commands {
    ($($variant:ident => $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($variant(Box<$module::Arguments>),)*
        }

        impl Command {
            pub fn run(&self) -> anyhow::Result<std::process::ExitCode> {
                match self {
                    $(Self::$variant(arguments) => $module::run(arguments),)*
                }
            }
        }
    };
}

// In the order of `bee --help`.
commands! {
    Generate => generate,
    Sim => sim,
    Verify => verify,
    Vectors => vectors,
    Encode => encode,
    Channel => channel,
    Decode => decode,
    Transmit => transmit,
    Receive => receive,
    Ber => ber,
    Floor => floor,
    Merge => merge,
    Plot => plot,
    Reach => reach,
    Weights => weights,
    Synth => synth,
    Tune => tune,
    SelfTest => self_test,
    Presets => presets,
    Completions => completions,
}
