package sets.redblack;

import logic.*;
import numbers.Nat;

final class Red extends Node {
  Red(RedBlackTree left, Nat key, RedBlackTree right) {
    super(left, key, right);
  }

  @Override
  protected Red withLeft(RedBlackTree child) { return new Red(child, key, right); }

  @Override
  protected Red withRight(RedBlackTree child) { return new Red(left, key, child); }

  @Override
  Black blacken() { return new Black(left, key, right); }

  @Override
  Object ifRed(Rotation rotation, Branch otherwise) { return rotation.apply(this); }

  @Override
  Bool isBalanced() { return super.isBalanced().and(left.isBlack()).and(right.isBlack()); }

  @Override
  Nat blackHeight() { return left.blackHeight(); }
}
