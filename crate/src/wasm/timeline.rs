//! What a figure needs: reading a script, running it, and looking at any step.

use super::Thrown;
use super::json::to_json;
use crate::script::{Options, Reader, Settings, read_size};
use crate::timeline::{Detail, Moment, Run};
use crate::{Config, Located, Timeline};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// A script on its way to becoming a timeline: first read, then run.
#[wasm_bindgen]
pub struct Loader {
    reader: Option<Reader>,
    run: Option<Run>,
}

/// The share of the time that reading takes.
const READING: f64 = 0.75;

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new(text: String, overrides: &str, default_memory: f64) -> Result<Loader, Thrown> {
        let default_memory = Some(default_memory as u64).filter(|memory| *memory > 0);
        Ok(Self { reader: Some(Reader::new(text, &Options { overrides, default_memory })?), run: None })
    }

    pub fn advance(&mut self, amount: usize) -> Result<f64, Thrown> {
        if let Some(reader) = &mut self.reader {
            let progress = reader.advance(amount)?;
            if let Some(reader) = self.reader.take_if(|_| progress == 1.0) {
                self.run = Some(Run::new(reader.finish()?)?);
            }
            return Ok(READING * progress);
        }
        let progress = self.run.as_mut().map_or(Ok(1.0), |run| run.advance(amount))?;
        Ok(READING + (1.0 - READING) * progress)
    }

    /// Call it once `advance` has returned 1.
    pub fn finish(&mut self) -> Result<Option<RawTimeline>, Thrown> {
        Ok(self.run.take().map(Run::finish).transpose()?.map(RawTimeline))
    }
}

#[wasm_bindgen]
pub struct RawTimeline(pub(super) Timeline);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Summary<'a> {
    steps: usize,
    config: Config,
    span: u64,
    usable: u64,
    /// The smallest block that the run hands out.
    finest: u64,
    stated: &'a Settings,
    states_memory: bool,
    uses_suffixes: bool,
    notices: &'a [Located],
}

/// A negative `changes` means the whole step.
fn moment(step: usize, changes: i32) -> Moment {
    Moment { step, changes: changes.try_into().ok() }
}

#[wasm_bindgen]
impl RawTimeline {
    pub fn summary(&self) -> String {
        let script = self.0.script();
        let config = script.config;
        to_json(&Summary {
            steps: script.ops.len(),
            config,
            span: config.span(),
            usable: config.usable(),
            finest: self
                .0
                .steps()
                .iter()
                .map(|step| step.block.size)
                .filter(|size| *size > 0)
                .min()
                .unwrap_or(config.span()),
            stated: &script.settings,
            states_memory: script.states_memory,
            uses_suffixes: script.uses_suffixes,
            notices: &script.notices,
        })
    }

    pub fn report(&self, step: usize) -> String {
        to_json(&self.0.report(step))
    }

    pub fn usage(&self, step: usize) -> String {
        to_json(&self.0.usage(step))
    }

    pub fn explain(&mut self, step: usize) -> String {
        to_json(&self.0.explain(step))
    }

    /// A negative `focus` means none.
    pub fn outline(&mut self, step: usize, changes: i32, root: u32, columns: usize, finest: f64, focus: f64) -> String {
        let detail =
            Detail { root: root.into(), columns, finest: finest as u64, focus: (focus >= 0.0).then_some(focus as u64) };
        to_json(&self.0.outline(moment(step, changes), detail))
    }

    pub fn longest(&mut self, step: usize, changes: i32, start: u32, end: u32) -> String {
        to_json(&self.0.longest(moment(step, changes), start.into()..end.into()))
    }

    pub fn lists(&mut self, step: usize, changes: i32, shown: usize) -> String {
        to_json(&self.0.free_lists(moment(step, changes), shown))
    }

    pub fn header(&mut self, step: usize, changes: i32, offset: f64) -> String {
        to_json(&self.0.header(moment(step, changes), offset as u64))
    }

    /// The array index of the live block with this name, or -1.
    pub fn find(&mut self, step: usize, name: &str) -> f64 {
        self.0.blocks(step).iter().find(|block| block.name == Some(name)).map_or(-1.0, |block| block.index as f64)
    }

    #[wasm_bindgen(js_name = unusedName)]
    pub fn unused_name(&self) -> String {
        self.0.script().unused_name()
    }
}

#[wasm_bindgen(js_name = readSize)]
pub fn read_size_js(text: &str) -> Result<f64, Thrown> {
    Ok(read_size(text)? as f64)
}
