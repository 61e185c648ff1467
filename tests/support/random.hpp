// Seeded random models, and random lives drawn from them.
#pragma once

#include <random>
#include <string>

#include "support/models.hpp"

namespace testing {

/// One time to failure, drawn by the definition of each combinator from the standard library's generators.
double simulate(const expression& model, std::mt19937_64& engine);

struct model_recipe {
  double least_shape = 0.05;
  double greatest_shape = 200;
  double decades = 2;  ///< The scales of the parts lie within this many decades of 1.
  bool standby = false;
  bool below_zero = true;
};

std::string random_model(std::mt19937_64& engine, int depth, const model_recipe& recipe = {});

/// Uniform in the logarithm, and the same with every standard library.
double log_uniform(std::mt19937_64& engine, double low, double high);

}  // namespace testing
