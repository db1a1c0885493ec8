//! The encoder, the channel and the decoder. Every `unsafe` block passes on what the header asks of the caller.

use crate::boundary::{self, Output, create, free, guard, status};
use crate::design::{BeeDesign, borrow};
use anyhow::{Context, Result, ensure};
use bee_model::{Channel, Decoded, Decoder, Encoder};
use std::collections::VecDeque;

/// Encodes one stream.
pub struct BeeEncoder(Encoder);

/// Gaussian noise on a design's modulation.
pub struct BeeChannel {
    channel: Channel,
    frame_bits: usize,
}

/// Decodes one stream, and keeps the frames that have left it until they are pulled.
pub struct BeeDecoder {
    decoder: Decoder,
    ready: VecDeque<Decoded>,
}

impl BeeDecoder {
    unsafe fn borrow<'a>(decoder: *mut Self) -> Result<&'a mut Self> {
        unsafe { decoder.as_mut() }.context("decoder is NULL")
    }

    fn push(&mut self, llrs: &[f64]) -> Result<()> {
        self.ready.extend(self.decoder.push_all(llrs)?);
        Ok(())
    }
}

/// An encoder at the start of a stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_encoder_new(design: *const BeeDesign) -> *mut BeeEncoder {
    create(|| Ok(BeeEncoder(Encoder::new(unsafe { borrow(design) }?))))
}

/// Encodes `count` information bits, which are whole frames. `code` has `room` for their code bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_encode(
    encoder: *mut BeeEncoder,
    information: *const u8,
    count: usize,
    code: *mut u8,
    room: usize,
) -> i32 {
    status(|| unsafe {
        let encoder = &mut encoder.as_mut().context("encoder is NULL")?.0;
        let (information, design) = (boundary::bits(information, count, "information")?, encoder.design());
        let code = Output::new(code, room, count / design.information_bits() * design.frame_bits(), "code")?;
        code.fill(encoder.encode_all(&information)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_encoder_free(encoder: *mut BeeEncoder) {
    unsafe { free(encoder) }
}

/// A channel whose noise follows from `seed`, as that of `bee channel` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_channel_new(
    design: *const BeeDesign,
    ebn0_db: f64,
    seed: u64,
) -> *mut BeeChannel {
    create(|| {
        let (design, (least, most)) = (unsafe { borrow(design) }?, Channel::EBN0_DB.into_inner());
        ensure!(Channel::EBN0_DB.contains(&ebn0_db), "{ebn0_db} dB is outside {least} to {most}");
        Ok(BeeChannel { channel: Channel::new(design, ebn0_db, seed), frame_bits: design.frame_bits() })
    })
}

/// Gives an LLR for each of `count` code bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_channel_transmit(
    channel: *mut BeeChannel,
    code: *const u8,
    count: usize,
    llrs: *mut f64,
) -> i32 {
    status(|| unsafe {
        let BeeChannel { channel, frame_bits } = channel.as_mut().context("channel is NULL")?;
        let (code, llrs) = (boundary::bits(code, count, "code")?, Output::new(llrs, count, count, "llrs")?);
        llrs.fill(code.chunks(*frame_bits).flat_map(|frame| channel.transmit(frame)).collect::<Vec<_>>());
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_channel_free(channel: *mut BeeChannel) {
    unsafe { free(channel) }
}

/// A decoder at the start of a stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_new(design: *const BeeDesign) -> *mut BeeDecoder {
    create(|| Ok(BeeDecoder { decoder: Decoder::new(unsafe { borrow(design) }?)?, ready: VecDeque::new() }))
}

/// Takes `count` LLRs, which are whole frames. After a failure, the decoder is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_push(decoder: *mut BeeDecoder, llrs: *const f64, count: usize) -> i32 {
    status(|| unsafe { BeeDecoder::borrow(decoder)?.push(boundary::llrs(llrs, count)?) })
}

/// The same for the quantiser's codes, as a core takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_push_codes(
    decoder: *mut BeeDecoder,
    codes: *const i8,
    count: usize,
) -> i32 {
    status(|| {
        let (decoder, codes) =
            unsafe { (BeeDecoder::borrow(decoder)?, boundary::input(codes, count, "codes")?) };
        let design = decoder.decoder.design();
        let llr = |(index, &code): (usize, &i8)| {
            let llr = (f64::from(code) + 0.5) * design.llr_step();
            ensure!(
                design.quantise(llr) == code,
                "codes[{index}] is {code}, which needs over {} bits",
                design.spec().llr_bits
            );
            Ok(llr)
        };
        decoder.push(&codes.iter().enumerate().map(llr).collect::<Result<Vec<_>>>()?)
    })
}

/// Ends the stream, so that all its frames can be pulled. A new stream may follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_finish(decoder: *mut BeeDecoder) -> i32 {
    status(|| {
        let BeeDecoder { decoder, ready } = unsafe { BeeDecoder::borrow(decoder) }?;
        ready.extend(decoder.finish());
        Ok(())
    })
}

/// Gives all code bits of the oldest decoded frame, and in `ok` whether it passed its parity checks.
/// Returns 1, or 0 if no frame is ready.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_pull(
    decoder: *mut BeeDecoder,
    frame: *mut u8,
    room: usize,
    ok: *mut i32,
) -> i32 {
    guard(-1, || unsafe {
        let BeeDecoder { decoder, ready } = BeeDecoder::borrow(decoder)?;
        let (frame, ok) =
            (Output::new(frame, room, decoder.design().frame_bits(), "frame")?, Output::new(ok, 1, 1, "ok")?);
        let Some(decoded) = ready.pop_front() else { return Ok(0) };
        frame.fill(decoded.bits);
        ok.fill(vec![decoded.parity_ok]);
        Ok(1)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_decoder_free(decoder: *mut BeeDecoder) {
    unsafe { free(decoder) }
}
