//! Every public item of the two libraries at their release, used as a program may use it.
//!
//! The check is that this compiles: each function at its exact type, each field, each trait, each
//! closed enum in a full `match`, and each closed struct in a literal. A release adds its items here.

#![allow(clippy::type_complexity, reason = "the types are the point")]

use bee_hw::{
    Beat, Bench, Core, Pin, Port, Scope, Stalls, Storage, Tally, Timing, TracedWord, Transfers, Waveform,
};
use bee_model::golden::{self, Attempt, Decoded, Message, Pass, Place, Syndrome, WordTrace};
use bee_model::runs::{self, Counts, Crossing, Estimate, Limits, Point, Shard, Source};
use bee_model::tune::{Search, Settings};
use bee_model::{
    Algorithm, Channel, Code, Decoder, Design, DesignError, Encoder, Field, GRADES, Link, Modulation,
    Parameters, Structure, WeightRow, Weights, fast,
};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::str::FromStr;

type Checked<T> = Result<T, DesignError>;

macro_rules! items {
    ($($item:expr => $type:ty;)*) => { $(const _: $type = $item;)* };
}

macro_rules! fields {
    ($($owner:ty { $($field:ident: $type:ty),* })*) => {
        $($(const _: fn(&mut $owner) -> &mut $type = |owner| &mut owner.$field;)*)*
    };
}

macro_rules! traits {
    ($([$($bounds:tt)*]: $($type:ty),*;)*) => {
        $(const _: () = {
            const fn has<T: $($bounds)*>() {}
            $(has::<$type>();)*
        };)*
    };
}

#[rustfmt::skip]
items! {
    GRADES => usize;
    Channel::EBN0_DB => RangeInclusive<f64>;
    Channel::new => fn(&Design, f64, u64) -> Channel;
    Channel::transmit => fn(&mut Channel, &[bool]) -> Vec<f64>;
    |channel| Box::new(channel.distribution()) => fn(&Channel) -> Box<dyn Fn(f64) -> f64>;
    Code::new => fn(usize, usize, usize) -> Checked<Code>;
    [Code::n, Code::k, Code::t, Code::cyclic_length] => [fn(&Code) -> usize; 4];
    Code::extended => fn(&Code) -> bool;
    Code::field => fn(&Code) -> &Field;
    Code::locator => fn(&Code, usize) -> u16;
    Code::column => fn(&Code, usize) -> &[u16];
    Code::encode => fn(&Code, &[bool]) -> Vec<bool>;
    Decoder::new => fn(&'static Design) -> Checked<Decoder<'static>>;
    Decoder::push => fn(&mut Decoder<'static>, &[f64]) -> Option<Decoded>;
    Decoder::finish => fn(&mut Decoder<'static>) -> Vec<Decoded>;
    Design::new => fn(Parameters) -> Checked<Design>;
    Design::with_weights => fn(Parameters, Weights) -> Checked<Design>;
    Design::parameters => fn(&Design) -> &Parameters;
    Design::code => fn(&Design) -> &Code;
    Design::weights => fn(&Design) -> &Weights;
    [Design::side, Design::frame_bits, Design::information_bits, Design::total_iterations] => [fn(&Design) -> usize; 4];
    [Design::soft_iterations, Design::weight_rows, Design::reliability_bits] => [fn(&Design) -> usize; 3];
    [Design::rate, Design::threshold_db, Design::hard_limit_db, Design::soft_limit_db] => [fn(&Design) -> f64; 4];
    Design::information_shape => fn(&Design) -> (usize, usize);
    Design::information::<f32> => fn(&Design, &[f32]) -> Vec<f32>;
    Design::quantise => fn(&Design, f64) -> i8;
    Design::weight_steps => fn(&Design) -> Vec<WeightRow<i32>>;
    DesignError::new => fn(&'static str, &'static str, u8) -> DesignError;
    Encoder::new => fn(&'static Design) -> Encoder<'static>;
    Encoder::encode => fn(&mut Encoder<'static>, &[bool]) -> Vec<bool>;
    Encoder::terminate => fn(Encoder<'static>) -> Vec<Vec<bool>>;
    Field::DEGREES => RangeInclusive<usize>;
    Field::new => fn(usize) -> Option<Field>;
    [Field::degree, Field::order] => [fn(&Field) -> usize; 2];
    Field::alpha => fn(&Field, usize) -> u16;
    Field::log => fn(&Field, u16) -> Option<usize>;
    Field::mul => fn(&Field, u16, u16) -> u16;
    Field::pow => fn(&Field, u16, usize) -> u16;
    Field::inverse => fn(&Field, u16) -> u16;
    Link::launch_power => fn(&Link) -> f64;
    Link::spans => fn(&Link, &Design, f64) -> f64;
    Parameters::PRESETS => &[(&str, Structure, [usize; 3])];
    Parameters::preset => fn(&str) -> Option<Parameters>;
    Structure::name => fn(Structure) -> &'static str;
    Algorithm::name => fn(Algorithm) -> &'static str;
    Modulation::name => fn(Modulation) -> &'static str;
    [Algorithm::has_hardware, Algorithm::combines] => [fn(Algorithm) -> bool; 2];
    Modulation::bits_per_dimension => fn(Modulation) -> usize;
    Modulation::default_llr_step => fn(Modulation) -> f64;
    WeightRow::ungraded => fn(f64, f64, f64) -> WeightRow;
    WeightRow { agree: [0; 3], disagree: [0; 3], fail: 0, limits: [0; 3] } => WeightRow<i32>;
    Weights::new => fn(Vec<WeightRow>) -> Weights;

    fast::WordDecoder::new => fn(&Code) -> fast::WordDecoder;
    fast::WordDecoder::correct => fn(&fast::WordDecoder, &mut [u64]) -> Option<usize>;
    fast::Simulator::new => fn(&Design, f64) -> Option<fast::Simulator>;
    fast::Simulator::start => fn(&mut fast::Simulator, u64);
    fast::Simulator::send => fn(&mut fast::Simulator) -> Option<u64>;
    fast::Simulator::wrong_bits => fn(&fast::Simulator) -> Vec<fast::WrongBit>;

    golden::bounded_distance => fn(&Code, &Syndrome) -> Option<Vec<usize>>;
    golden::Decoder::new => fn(&'static Design) -> Checked<golden::Decoder<'static>>;
    golden::Decoder::push => fn(&mut golden::Decoder<'static>, &[f64]) -> Option<Decoded>;
    golden::Decoder::finish => fn(&mut golden::Decoder<'static>) -> Vec<Decoded>;
    golden::Decoder::push_traced => fn(&mut golden::Decoder<'static>, &[f64], &mut dyn FnMut(Pass)) -> Option<Decoded>;
    golden::Decoder::finish_traced => fn(&mut golden::Decoder<'static>, &mut dyn FnMut(Pass)) -> Vec<Decoded>;
    Syndrome::of => fn(&Code, &[bool]) -> Syndrome;
    Syndrome::is_zero => fn(&Syndrome) -> bool;
    |place| match place {
        Place::HalfIteration(half) => half,
        Place::Pair { oldest, iteration, pair } => oldest + iteration + pair,
    } => fn(Place) -> usize;

    runs::crossing => fn(&Design, &[Point], f64) -> Option<Crossing>;
    runs::next_probe => fn(&Design, &[Point], f64) -> Option<f64>;
    runs::simulate => fn(&Design, &mut Point, Limits, usize, &mut dyn FnMut(&Point) -> bool);
    Limits { min_frame_errors: 0u64, max_frames: 0u64 } => Limits;
    Limits::reached => fn(Limits, &Counts) -> bool;
    Limits::for_probe => fn(Limits, &Design, &[Point], f64) -> Limits;
    Counts::is_possible => fn(&Counts, &Design) -> bool;
    Point::new => fn(f64, Source) -> Point;
    Point::merge => fn(&mut Point, &Point) -> Result<(), [Source; 2]>;
    Point::estimate => fn(&Point, &Design) -> Estimate;
    Source { seed: 0u64, shard: Shard::WHOLE } => Source;
    Source::overlaps => fn(Source, Source) -> bool;

    Search::new => fn(&'static Design, Settings) -> Checked<Search<'static>>;
    Search::rounds => fn(&Search<'static>) -> u64;
    Search::ebn0_db => fn(&Search<'static>) -> f64;
    Search::weights => fn(&Search<'static>) -> Weights;
    Search::round => fn(&mut Search<'static>, usize, &(dyn Fn() -> bool + Sync)) -> Option<f64>;

    Beat { data: Vec::<u64>::new(), last: false, user: false } => Beat;
    Beat::frame => fn(&[i8], usize, usize) -> Vec<Beat>;
    Beat::bits => fn(&Beat, usize) -> Vec<bool>;
    Stalls { source: 0f64, sink: 0f64 } => Stalls;
    Bench::new => fn(&Core, u64) -> Bench;
    Bench::without_data => fn(&Core) -> Bench;
    Bench::send => fn(&mut Bench, Vec<Beat>);
    Bench::queued => fn(&Bench) -> usize;
    Bench::cycles => fn(&Bench) -> u64;
    Bench::simulator => fn(&Bench) -> &bee_hw::Simulator;
    Bench::reset => fn(&mut Bench);
    Bench::clock => fn(&mut Bench) -> Transfers;
    [Core::decoder, Core::encoder, Core::pin_harness] => [fn(&Design) -> Checked<Core>; 3];
    Core::self_test => fn(&Design, usize, usize) -> Checked<Core>;
    Core::ports => fn(&Core) -> Vec<Port>;
    Core::storage => fn(&Core) -> Storage;
    Core::verilog => fn(&Core, &str) -> Checked<String>;
    Timing::of => fn(&Design) -> Timing;
    Tally::REQUEST => u8;
    Tally::start => fn(&Design, f64, u32) -> Vec<u8>;
    Tally::parse => fn(&Design, &[u8; Tally::REPLY_BYTES]) -> Option<Tally>;
    bee_hw::Simulator::new => fn(&Core) -> bee_hw::Simulator;
    bee_hw::Simulator::pin => fn(&bee_hw::Simulator, &str) -> Option<Pin>;
    bee_hw::Simulator::set => fn(&mut bee_hw::Simulator, Pin, &[u64]);
    bee_hw::Simulator::get => fn(&bee_hw::Simulator, Pin) -> &[u64];
    [bee_hw::Simulator::settle, bee_hw::Simulator::tick] => [fn(&mut bee_hw::Simulator); 2];
    |design, words| TracedWord::read(design, |_| words) => fn(&Design, &[u64]) -> Vec<TracedWord>;
    Scope::new => fn(Vec<String>, usize) -> Scope;
    Core::pipeline => fn(&Core) -> Scope;
    Waveform::new => fn(Vec<u8>, &Core, &str, &Scope) -> std::io::Result<Waveform<Vec<u8>>>;
    Waveform::signals => fn(&Waveform<Vec<u8>>) -> &[(String, usize)];
    Waveform::sample => fn(&mut Waveform<Vec<u8>>, u64, &bee_hw::Simulator) -> std::io::Result<()>;
}

#[rustfmt::skip]
fields! {
    DesignError { parameter: &'static str, reason: String, nearest: String }
    Parameters { structure: Structure, code: [usize; 3], decoder: Algorithm, iterations: usize, tail: usize }
    Parameters { window: usize, llr_bits: usize, llr_step: f64, float: bool, early_stop: bool }
    Parameters { test_bits: usize, modulation: Modulation, lanes: usize, engines: usize }
    Link { symbol_rate_gbd: f64, channels: u32, nonlinearity: f64, dispersion: f64, attenuation: f64 }
    Link { wavelength_nm: f64, noise_figure_db: f64, span_km: f64 }
    Weights { rows: Vec<WeightRow>, design_ebn0_db: Option<f64> }
    fast::WrongBit { row: usize, column: usize, half_steps: i32 }
    Decoded { bits: Vec<bool>, parity_ok: bool, half_iterations: usize }
    Message { bits: Vec<bool>, grade: u8 }
    Syndrome { odd: Vec<u16>, parity: bool }
    Attempt { flips: Option<Vec<usize>>, score: Option<f64> }
    WordTrace { input: Vec<bool>, syndrome: Syndrome, erased: Vec<usize>, attempts: Vec<Attempt> }
    WordTrace { winner: usize, message: Message }
    Pass { place: Place, words: Vec<WordTrace> }
    Crossing { ebn0_db: f64, low_db: f64, high_db: f64 }
    Estimate { bits: u64, ber: f64, fer: f64, low: f64, high: f64, upper_bound: bool }
    Counts { frames: u64, frame_errors: u64, bit_errors: u64, bursts: u64, burst_squares: f64, largest_burst: u64 }
    Point { ebn0_db: f64, counts: Counts, seconds: f64, sources: Vec<Source> }
    Settings { seed: u64, ebn0_db: Option<f64>, fresh: bool }
    Bench { stalls: Stalls }
    Transfers { took: bool, gave: Option<Beat> }
    Tally { frames: u64, frame_errors: u64, bit_errors: u64 }
    Port { name: String, width: usize, is_input: bool }
    Timing { beats: usize, passes: usize, turnaround: usize, frames_held: usize }
    Storage { register_bits: usize, ram_bits: usize }
    TracedWord { frame: u16, pass: usize, word: usize, bits: Vec<bool>, grade: u8 }
    Scope { paths: Vec<String>, depth: usize, widest: usize }
}

#[rustfmt::skip]
traits! {
    [Copy + Eq + Hash + Debug + Display + Serialize + DeserializeOwned]: Structure, Algorithm, Modulation;
    [Clone + Debug + Send + Sync]: Channel, Encoder<'static>, Scope;
    [Clone + Debug + PartialEq + Send + Sync]: Design, Parameters, Link, Weights, Attempt, WordTrace, Pass, Point;
    [Clone + Debug + Eq + Send + Sync]: Code, Field, DesignError, Decoded, Message, Syndrome, Beat, Transfers, Port, TracedWord;
    [Copy + Debug]: Pin;
    [Copy + Debug + PartialEq]: WeightRow, Crossing, Estimate, Counts, Settings, Stalls;
    [Copy + Debug + Eq]: fast::WrongBit, Place, Limits, Shard, Source, Tally, Timing, Storage;
    [Default]: Parameters, Link, Weights, WeightRow, Counts, Settings, Stalls, Tally, Storage;
    [Serialize]: Parameters, Link, Crossing, Counts;
    [DeserializeOwned]: Parameters, WeightRow, Counts;
    [Display + FromStr<Err = String>]: Shard, Source;
    [std::error::Error]: DesignError;
    [Send]: Decoder<'static>, golden::Decoder<'static>, fast::Simulator, fast::WordDecoder, Search<'static>, Core, Bench;
}

#[test]
fn the_closed_choices_keep_their_variants_and_names() {
    let structures = Structure::ALL.iter().map(|structure| match structure {
        Structure::Product | Structure::Staircase => structure.name(),
    });
    let algorithms = Algorithm::ALL.iter().map(|algorithm| match algorithm {
        Algorithm::Ibdd | Algorithm::IbddCr | Algorithm::Bee | Algorithm::Graded => algorithm.name(),
        Algorithm::IdealIbdd | Algorithm::IbddSr | Algorithm::Anchor | Algorithm::ChasePyndiah => {
            algorithm.name()
        }
    });
    let modulations = Modulation::ALL.iter().map(|modulation| match modulation {
        Modulation::Bpsk | Modulation::Qam4 | Modulation::Qam16 | Modulation::Qam64 | Modulation::Qam256 => {
            modulation.name()
        }
    });
    assert_eq!(
        structures.chain(algorithms).chain(modulations).collect::<Vec<_>>().join(" "),
        "product staircase ibdd ibdd-cr bee graded ideal-ibdd ibdd-sr anchor chase-pyndiah bpsk qam4 qam16 qam64 qam256"
    );
}

#[test]
fn parameters_keep_their_step_and_their_late_start() {
    let mut parameters = Parameters::preset("scc-small").unwrap();
    parameters.modulation = Modulation::Qam256;
    let design = Design::new(parameters.clone()).unwrap();
    assert_eq!(
        (design.parameters(), design.llr_step(), design.spec().early_start),
        (&parameters, 0.75, false)
    );
}
