//! Numbers and lists of them, as little-endian bytes.

use super::{Error, Result, require};

const ENDS_EARLY: &str = "it ends too early";

/// The bytes so far.
pub(crate) struct Writer(pub(super) Vec<u8>);

/// The bytes that are left.
pub(crate) struct Reader<'a>(pub(super) &'a [u8]);

/// Something that has a form as bytes.
pub(crate) trait Value: Sized {
    /// The least that one takes. It bounds what a list's count can make a reader allocate.
    const FEWEST_BYTES: usize;

    fn write(&self, writer: &mut Writer);

    fn read(reader: &mut Reader<'_>) -> Result<Self>;
}

impl Writer {
    pub(crate) fn put(&mut self, value: &impl Value) {
        value.write(self);
    }

    /// Writes items as a `Vec` of them is written.
    pub(crate) fn put_list<T: Value>(&mut self, items: impl ExactSizeIterator<Item = T>) {
        self.0.reserve(items.len() * T::FEWEST_BYTES);
        self.put(&items.len());
        items.for_each(|item| self.put(&item));
    }
}

impl Reader<'_> {
    pub(crate) fn take<T: Value>(&mut self) -> Result<T> {
        T::read(self)
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Value for $number {
            const FEWEST_BYTES: usize = size_of::<$number>();

            #[inline]
            fn write(&self, writer: &mut Writer) {
                writer.0.extend_from_slice(&self.to_le_bytes());
            }

            #[inline]
            fn read(reader: &mut Reader<'_>) -> Result<Self> {
                let split = reader.0.split_first_chunk();
                let (bytes, rest) = split.ok_or_else(|| Error::invalid(ENDS_EARLY))?;
                reader.0 = rest;
                Ok(Self::from_le_bytes(*bytes))
            }
        }
    )*};
}

numbers!(u8, u32, u64, f64);

impl Value for usize {
    const FEWEST_BYTES: usize = u64::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        writer.put(&(*self as u64));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let number = usize::try_from(reader.take::<u64>()?);
        number.map_err(|_| Error::invalid("a number is too large for this machine"))
    }
}

impl Value for bool {
    const FEWEST_BYTES: usize = 1;

    fn write(&self, writer: &mut Writer) {
        writer.put(&u8::from(*self));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let byte: u8 = reader.take()?;
        require(byte <= 1, "a flag is neither 0 nor 1").map(|()| byte == 1)
    }
}

impl<T: Value + Copy + Default, const N: usize> Value for [T; N] {
    const FEWEST_BYTES: usize = N * T::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        self.iter().for_each(|item| writer.put(item));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let mut items = [T::default(); N];
        for item in &mut items {
            *item = reader.take()?;
        }
        Ok(items)
    }
}

impl<A: Value, B: Value> Value for (A, B) {
    const FEWEST_BYTES: usize = A::FEWEST_BYTES + B::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        writer.put(&self.0);
        writer.put(&self.1);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        Ok((reader.take()?, reader.take()?))
    }
}

impl<T: Value> Value for Vec<T> {
    const FEWEST_BYTES: usize = usize::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        writer.put(&self.len());
        self.iter().for_each(|item| writer.put(item));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let count: usize = reader.take()?;
        require(count <= reader.0.len() / T::FEWEST_BYTES, ENDS_EARLY)?;
        let mut items = Vec::with_capacity(count);
        for _ in 0..count {
            items.push(reader.take()?);
        }
        Ok(items)
    }
}
