//! The design flags, which every command shares: `--config`, and one for each key of a design.

use bee_formats::design::{Choices, KEYS};
use bee_model::Modulation;
use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgMatches, Command};
use std::ffi::OsStr;
use std::path::PathBuf;

/// Values stay text here, so that flags and design files go through one parser.
#[derive(Clone)]
pub struct DesignFlags(Choices);

impl DesignFlags {
    /// These choices with another `--modulation`, or with none.
    pub fn with_modulation(&self, modulation: Option<Modulation>) -> Choices {
        let choices = self.0.clone();
        match modulation {
            Some(modulation) => choices.set("modulation", modulation).expect("it is a key"),
            None => choices.unset("modulation"),
        }
    }
}

impl std::ops::Deref for DesignFlags {
    type Target = Choices;

    fn deref(&self) -> &Choices {
        &self.0
    }
}

impl clap::Args for DesignFlags {
    fn augment_args(command: Command) -> Command {
        let flags = KEYS.iter().map(|key| {
            let flag =
                Arg::new(key.name).long(key.name.replace('_', "-")).value_name(key.value).help(key.help);
            let flag = flag.value_parser(Names((key.names)()));
            if key.is_switch() { flag.num_args(0..=1).default_missing_value("true") } else { flag }
        });
        let config =
            Arg::new("config").long("config").value_name("FILE").value_parser(clap::value_parser!(PathBuf));
        let config =
            config.help("A TOML or JSON design file, which overrides the preset; flags override both");
        command.next_help_heading("Design").arg(config).args(flags)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for DesignFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut choices =
            matches.get_one::<PathBuf>("config").into_iter().fold(Choices::default(), Choices::file);
        for (key, text) in
            KEYS.iter().filter_map(|key| Some((key.name, matches.get_one::<String>(key.name)?)))
        {
            choices =
                choices.set_at(&format!("--{}", key.replace('_', "-")), key, text).expect("it is a key");
        }
        Ok(Self(choices))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// Lists names for the help and for completions, and leaves checking them to the library.
#[derive(Clone)]
struct Names(Vec<&'static str>);

impl TypedValueParser for Names {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, text: &OsStr) -> Result<String, clap::Error> {
        Ok(text.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().map(PossibleValue::new)) as _)
    }
}
