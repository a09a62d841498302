//! Gives equal keys the same small number, for the life of the process.

use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

const SHARDS: usize = 32;

/// A collection in parts with a lock each, so that threads seldom wait for each other.
pub(crate) struct Sharded<T>([Mutex<T>; SHARDS]);

impl<T: Default> Default for Sharded<T> {
    fn default() -> Self {
        Sharded(std::array::from_fn(|_| Mutex::default()))
    }
}

impl<T> Sharded<T> {
    pub(crate) fn lock(&self, key: impl Hash) -> MutexGuard<'_, T> {
        // A hash table uses the lowest and the highest bits, so the shard goes by the middle ones.
        let shard = (FxBuildHasher.hash_one(key) >> 32) as usize % SHARDS;
        self.0[shard].lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Going from a number to its key takes no lock.
pub(crate) struct Interner<K> {
    numbers: Sharded<FxHashMap<K, u32>>,
    keys: boxcar::Vec<K>,
}

impl<K: Copy + Eq + Hash> Interner<K> {
    /// The given keys get the numbers from 0 up.
    pub(crate) fn with(keys: impl IntoIterator<Item = K>) -> Interner<K> {
        let interner = Interner { numbers: Sharded::default(), keys: boxcar::Vec::new() };
        for key in keys {
            let number = interner.keys.push(key) as u32;
            let earlier = interner.numbers.lock(key).insert(key, number);
            debug_assert!(earlier.is_none(), "a predefined key is listed twice");
        }
        interner
    }

    /// `keep` makes a lasting copy of the key, and is called only for a new one.
    pub(crate) fn number<Q>(&self, key: &Q, keep: impl FnOnce() -> K) -> u32
    where
        K: std::borrow::Borrow<Q>,
        Q: Eq + Hash + ?Sized,
    {
        let mut numbers = self.numbers.lock(key);
        numbers.get(key).copied().unwrap_or_else(|| {
            let key = keep();
            let number = self.keys.push(key) as u32;
            numbers.insert(key, number);
            number
        })
    }

    pub(crate) fn key(&self, number: u32) -> K {
        self.keys[number as usize]
    }
}
