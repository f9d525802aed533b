//! Subscripted variables.

use super::Core;
use super::memory::Memory;
use crate::dialect::Dialect;
use crate::{Cause, Halt};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// Elements that lie in one plain block. That is all of them on a PDP-8.
const NEAR: usize = 4096;
/// The others lie in pages of this many, made when first written.
const PAGE: usize = 16;

mod sealed {
    pub trait Sealed {}

    impl Sealed for i32 {}
    impl Sealed for &[i32] {}
    impl<const COUNT: usize> Sealed for [i32; COUNT] {}
}

/// One or more subscripts: an `i32`, or an array or slice of them.
pub trait Subscript: Copy + sealed::Sealed {
    /// Packs them into an index of so many bits, the first lowest.
    #[doc(hidden)]
    fn pack(self, bits: u32) -> usize;
}

impl Subscript for i32 {
    #[inline(always)]
    fn pack(self, bits: u32) -> usize {
        self as usize % (1 << bits)
    }
}

impl Subscript for &[i32] {
    #[inline]
    fn pack(self, bits: u32) -> usize {
        let each = bits / self.len().max(1) as u32;
        // Bits that no subscript fills take the sign of the last.
        let unused = self.last().map_or(0, |last| last >> 31);
        self.iter().rev().fold(unused, |index, word| index << each | word & ((1 << each) - 1)).pack(bits)
    }
}

impl<const COUNT: usize> Subscript for [i32; COUNT] {
    #[inline(always)]
    fn pack(self, bits: u32) -> usize {
        self.as_slice().pack(bits)
    }
}

/// The elements of a subscripted variable in the dialect of `N`. One that was never set is 0 or empty.
pub struct Array<N, T = N> {
    near: Box<[T; NEAR]>,
    /// Boxed, so that the slow path is not handed a pointer into the program's other variables.
    far: Box<Pages<T>>,
    dialect: PhantomData<fn() -> N>,
}

#[derive(Default)]
struct Pages<T> {
    pages: Vec<Option<Box<[T; PAGE]>>>,
    unset: T,
}

impl<T: Default> Pages<T> {
    #[inline]
    fn get(&self, index: usize) -> &T {
        match self.pages.get(index / PAGE) {
            Some(Some(page)) => &page[index % PAGE],
            _ => &self.unset,
        }
    }

    /// The bytes that writing to `index` would add.
    fn cost(&self, index: usize) -> usize {
        match self.pages.get(index / PAGE) {
            Some(Some(_)) => 0,
            _ => size_of::<[T; PAGE]>() + (index / PAGE + 1).saturating_sub(self.pages.len()) * size_of::<usize>(),
        }
    }

    #[inline(never)]
    fn get_mut(&mut self, index: usize) -> &mut T {
        if self.pages.len() <= index / PAGE {
            self.pages.resize_with(index / PAGE + 1, || None);
        }
        &mut self.pages[index / PAGE].get_or_insert_default()[index % PAGE]
    }

    #[inline(never)]
    fn claim(&mut self, index: usize, memory: &mut Memory) -> Result<&mut T, Cause> {
        memory.resize(0, self.cost(index))?;
        Ok(self.get_mut(index))
    }
}

impl<N, T: Default> Default for Array<N, T> {
    #[inline(never)]
    fn default() -> Self {
        let elements: Box<[T]> = std::iter::repeat_with(T::default).take(NEAR).collect();
        let near = elements.try_into().unwrap_or_else(|_| unreachable!("exactly NEAR elements were made"));
        Self { near, far: Box::default(), dialect: PhantomData }
    }
}

impl<N: Dialect, T: Default> Array<N, T> {
    /// The bytes of a new array.
    pub(crate) const BYTES: usize = size_of::<[T; NEAR]>();

    /// An element to write to, counted against the bound on a run's variables.
    #[inline(always)]
    pub fn element(&mut self, subscript: impl Subscript, m: &mut Core) -> Result<&mut T, Halt> {
        let index = subscript.pack(N::PROFILE.index_bits);
        match self.near.get_mut(index) {
            Some(element) => Ok(element),
            None => self.far.claim(index, &mut m.memory).map_err(Halt::from),
        }
    }
}

impl<N: Dialect, T: Default, S: Subscript> Index<S> for Array<N, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, subscript: S) -> &T {
        let index = subscript.pack(N::PROFILE.index_bits);
        self.near.get(index).unwrap_or_else(|| self.far.get(index))
    }
}

impl<N: Dialect, T: Default, S: Subscript> IndexMut<S> for Array<N, T> {
    #[inline(always)]
    fn index_mut(&mut self, subscript: S) -> &mut T {
        let index = subscript.pack(N::PROFILE.index_bits);
        match self.near.get_mut(index) {
            Some(element) => element,
            None => self.far.get_mut(index),
        }
    }
}
