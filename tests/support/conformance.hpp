#pragma once

#include <functional>
#include <string>

#include <outlast/systems/any_lifetime.hpp>

namespace testing {

/// A life with every time multiplied by the argument.
using life_in_unit = std::function<outlast::any_lifetime<double>(double)>;

struct conformance_options {
  double tolerance = 1e-12;  ///< Of point values.
  double faintest = 1e-100;  ///< The smallest tail probability that the life must resolve.
  bool continuous = true;    ///< False for a life with jumps, or one that may never end.
};

/// Checks the laws that every lifetime obeys.
void check_conformance(const life_in_unit& make, const conformance_options& options = {});
void check_conformance(const std::string& text, const conformance_options& options = {});

}  // namespace testing
