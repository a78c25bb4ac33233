//! `BuddyHandle`. Its hot calls pass bare numbers, and a refused one is asked again for its reason.

use super::Thrown;
use super::json::to_json;
use crate::script::script_of;
use crate::{Block, Config, Heap, Keep, Policy, Snapshot};
use wasm_bindgen::prelude::*;

fn config(memory: f64, min_block: f64, policy: &str, keep: &str) -> Result<Config, Thrown> {
    let policy = Policy::from_name(policy).ok_or_else(|| message!("bad-setting.policy"))?;
    let keep = Keep::from_name(keep).ok_or_else(|| message!("bad-setting.keep"))?;
    Ok(Config { memory: memory as u64, min_block: min_block as u64, policy, keep })
}

/// A failed allocation would trap, so the room that a heap or its snapshot needs is tried first.
fn ensure_room(config: &Config) -> Result<(), Thrown> {
    const BYTES_PER_LEAF: u64 = 16;
    config.validate()?;
    let mut probe = Vec::<u8>::new();
    let bytes = config.span() / config.min_block * BYTES_PER_LEAF + (1 << 16);
    probe.try_reserve_exact(bytes as usize).map_err(|_| message!("out-of-memory"))?;
    std::hint::black_box(&probe);
    Ok(())
}

/// Snapshots on their way in. The array comes typed, because it can have 33 million nodes.
#[wasm_bindgen]
#[derive(Default)]
pub struct Snapshots(Vec<Snapshot>);

#[wasm_bindgen]
impl Snapshots {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// `fields` is the snapshot with an empty `longest`.
    pub fn add(&mut self, fields: JsValue, longest: Vec<u32>) -> Result<(), Thrown> {
        let fields: Snapshot = serde_wasm_bindgen::from_value(fields).map_err(|_| message!("bad-snapshot"))?;
        self.0.push(Snapshot { longest, ..fields });
        Ok(())
    }

    #[wasm_bindgen(js_name = addArray)]
    pub fn add_array(&mut self, longest: Vec<u32>) -> Result<(), Thrown> {
        self.0.push(Snapshot::from_array(longest)?);
        Ok(())
    }

    pub fn heap(&self) -> Result<RawHandle, Thrown> {
        let snapshot = self.0.first().ok_or_else(|| message!("bad-snapshot.empty"))?;
        ensure_room(&snapshot.config())?;
        Ok(RawHandle(Heap::from_snapshot(snapshot)?))
    }

    pub fn script(&self) -> Result<String, Thrown> {
        script_of(&self.0).map_err(|(index, error)| match self.0.len() {
            0 | 1 => error.into(),
            _ => error.message(0).with("snapshot", index as u64 + 1).into(),
        })
    }
}

#[wasm_bindgen]
pub struct RawHandle(pub(super) Heap);

#[wasm_bindgen]
impl RawHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(memory: f64, min_block: f64, policy: &str, keep: &str) -> Result<RawHandle, Thrown> {
        let config = config(memory, min_block, policy, keep)?;
        ensure_room(&config)?;
        Ok(Self(Heap::new(config)?))
    }

    /// The offset, or -1.
    pub fn alloc(&mut self, size: f64) -> f64 {
        self.0.alloc(size as u64).map_or(-1.0, |block| block.offset as f64)
    }

    /// Not exported as `free`, which is the name of wasm-bindgen's destructor.
    #[wasm_bindgen(js_name = tryFree)]
    pub fn free(&mut self, offset: f64) -> bool {
        self.0.free(offset as u64).is_ok()
    }

    #[wasm_bindgen(js_name = sizeOf)]
    pub fn size_of(&self, offset: f64) -> Result<f64, Thrown> {
        Ok(self.0.size_of(offset as u64)? as f64)
    }

    /// The fields with an empty `longest`, and then that array, typed.
    pub fn snapshot(&self) -> Result<Vec<JsValue>, Thrown> {
        ensure_room(self.0.config())?;
        let mut snapshot = self.0.snapshot();
        let longest = std::mem::take(&mut snapshot.longest);
        Ok(vec![to_json(&snapshot).into(), longest.into()])
    }
}

#[wasm_bindgen(js_name = buddyOf)]
pub fn buddy_of(offset: f64, size: f64) -> Result<f64, Thrown> {
    Ok(Block::new(offset as u64, size as u64)?.buddy().offset as f64)
}
