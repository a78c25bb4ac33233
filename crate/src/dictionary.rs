//! A hash map from short keys to numbers. The standard one would add 3 KB to what every figure downloads.

#[derive(Default)]
pub(crate) struct Dictionary {
    entries: Vec<(Box<[u8]>, u64)>,
    /// Open addressing, at most half full. A slot holds an entry's index plus one.
    slots: Vec<u32>,
}

impl Dictionary {
    /// The slot that holds `key`, or the empty one where it would go.
    fn slot(&self, key: &[u8]) -> usize {
        let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        let mut slot = key.iter().fold(1, mix) as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.entries.get((self.slots[slot] as usize).wrapping_sub(1)) {
                Some(entry) if *entry.0 != *key => slot += 1,
                _ => return slot,
            }
        }
    }

    pub fn get(&self, key: &[u8]) -> Option<u64> {
        self.entries.first()?;
        self.entries.get((self.slots[self.slot(key)] as usize).wrapping_sub(1)).map(|entry| entry.1)
    }

    /// The value of `key`, which starts as 0.
    pub fn entry(&mut self, key: &[u8]) -> &mut u64 {
        if 2 * self.entries.len() >= self.slots.len() {
            self.slots = vec![0; (2 * self.slots.len()).max(16)];
            for (number, entry) in (1..).zip(&self.entries) {
                let slot = self.slot(&entry.0);
                self.slots[slot] = number;
            }
        }
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            self.entries.push((key.into(), 0));
            self.slots[slot] = self.entries.len() as u32;
        }
        &mut self.entries[self.slots[slot] as usize - 1].1
    }
}
