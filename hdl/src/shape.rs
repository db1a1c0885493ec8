//! The widths of a group of buses, and the names by which each is reached.

use crate::Bus;
use rust_hdl_core::direction::Direction;
use rust_hdl_core::prelude::Block;

/// The widths of a group: a `usize` for one bus, a `Vec` for a row of like ones, or a struct of
/// those with `#[derive(Shape)]`. The group has the same form, with a block in place of each width.
///
/// ```
/// use bee_hdl::*;
///
/// #[derive(Shape)]
/// struct Outcome {
///     success: usize,
///     flips: Vec<usize>,
/// }
///
/// let found: Split<Outcome> = Wiring::unpack(Outcome { success: 1, flips: vec![9; 2] });
/// assert_eq!([found.x.width(), found.y.success.width(), found.y.flips[1].width()], [19, 1, 9]);
/// ```
pub trait Shape {
    /// A group of blocks `B` in this form.
    type Of<B: Block>: Block;

    /// A group whose blocks are each made from their width, in the order of the fields.
    fn build<B: Block>(&self, make: &mut dyn FnMut(usize) -> B) -> Self::Of<B>;

    /// Adds each width to `list`.
    fn list_widths(&self, list: &mut Vec<usize>);

    /// Adds each block of `group` to `list`.
    fn list<'a, B: Block>(group: &'a mut Self::Of<B>, list: &mut Vec<&'a mut B>);

    /// Each width, in the order of the fields.
    fn widths(&self) -> Vec<usize> {
        let mut list = Vec::new();
        self.list_widths(&mut list);
        list
    }

    /// The sum of the widths.
    fn bits(&self) -> usize {
        self.widths().iter().sum()
    }

    /// A bus of each width.
    fn buses<D: Direction>(&self) -> Buses<Self, D> {
        self.build(&mut Bus::new)
    }
}

/// Buses in the form of `S`. In a field `tag`, its `slot` is the signal `tag_slot`.
pub type Buses<S, D> = <S as Shape>::Of<Bus<D>>;

/// Each bus of a group, in order.
pub(crate) fn each<S: Shape, D: Direction>(group: &mut Buses<S, D>) -> Vec<&mut Bus<D>> {
    let mut list = Vec::new();
    S::list(group, &mut list);
    list
}

impl Shape for usize {
    type Of<B: Block> = B;

    fn build<B: Block>(&self, make: &mut dyn FnMut(usize) -> B) -> B {
        make(*self)
    }

    fn list_widths(&self, list: &mut Vec<usize>) {
        list.push(*self);
    }

    fn list<'a, B: Block>(group: &'a mut B, list: &mut Vec<&'a mut B>) {
        list.push(group);
    }
}

impl<S: Shape> Shape for Vec<S> {
    type Of<B: Block> = Vec<S::Of<B>>;

    fn build<B: Block>(&self, make: &mut dyn FnMut(usize) -> B) -> Self::Of<B> {
        self.iter().map(|shape| shape.build(make)).collect()
    }

    fn list_widths(&self, list: &mut Vec<usize>) {
        self.iter().for_each(|shape| shape.list_widths(list));
    }

    fn list<'a, B: Block>(group: &'a mut Self::Of<B>, list: &mut Vec<&'a mut B>) {
        group.iter_mut().for_each(|part| S::list(part, list));
    }
}

/// What a shape `S` may be given as: itself or, unless it is a struct, a list of widths.
pub trait Widths<S> {
    /// The shape.
    fn shape(self) -> S;
}

impl<S: Shape> Widths<S> for S {
    fn shape(self) -> S {
        self
    }
}

impl<L: AsRef<[usize]> + ?Sized> Widths<Vec<usize>> for &L {
    fn shape(self) -> Vec<usize> {
        self.as_ref().to_vec()
    }
}

impl<L: AsRef<[usize]> + ?Sized> Widths<usize> for &L {
    fn shape(self) -> usize {
        let &[width] = self.as_ref() else { panic!("one bus has one width") };
        width
    }
}
