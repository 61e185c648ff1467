#pragma once

#include <outlast/core/real.hpp>

namespace outlast {

/// A computed value, and an estimate of its absolute error.
template <real Real = double>
struct estimate {
  Real value;
  Real error;
};

template <real Real = double>
struct interval {
  Real lower;
  Real upper;
};

}  // namespace outlast
