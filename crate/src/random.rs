//! SplitMix64. Exercises are made from its output, so it must give the same numbers in every release.

pub(crate) struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.next() % limit.max(1)
    }

    /// A request that rounds up to a block of `size`.
    pub fn request_for(&mut self, size: u64) -> u64 {
        size - self.below(size / 2)
    }

    pub fn absorb(&mut self, number: u64) {
        self.0 = Self(self.0 ^ number).next();
    }

    pub fn absorb_text(&mut self, text: &str) {
        text.bytes().for_each(|byte| self.absorb(byte.into()));
        self.absorb(text.len() as u64);
    }
}
