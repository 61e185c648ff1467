// An independent evaluation of a model, in 50 digits: Boost.Math for the leaves, and every state of the
// parts enumerated for a group. It shares no code with the library.
#pragma once

#include "support/models.hpp"

namespace testing {

struct true_values {
  double survival;
  double cdf;
  double pdf;
  double hazard;
  double cumulative_hazard;
  /// The relative change, per relative change of the time, of the smaller tail or the density.
  double condition;
  double hazard_condition;  ///< The same for h or H.
};

/// For models without standby.
true_values oracle(const expression& model, double t);

}  // namespace testing
