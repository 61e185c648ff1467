// A family's log-likelihood for one set of data, in two coordinates that suit Newton's method.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <Eigen/Core>
#include <Eigen/Eigenvalues>

#include <outlast/data/life_data.hpp>
#include <outlast/model/any_lifetime.hpp>

namespace outlast::detail {

using coordinates = Eigen::Vector2d;

struct curvature {
  double value = 0;
  coordinates gradient = coordinates::Zero();
  Eigen::Matrix2d hessian = Eigen::Matrix2d::Zero();
};

struct family_description {
  std::string_view name;
  std::vector<std::string> parameters;
  std::vector<bool>
      is_positive;  ///< Such a parameter is handled in its logarithm, as the times of a positive life are.
  bool positive_life;
};

/// A family with one parameter leaves the second coordinate at its start.
class likelihood {
 public:
  explicit likelihood(family_description described) : family(std::move(described)) {}
  likelihood(const likelihood&) = delete;
  likelihood& operator=(const likelihood&) = delete;
  virtual ~likelihood() = default;

  family_description family;

  [[nodiscard]] virtual coordinates start() const = 0;
  /// Minus infinity or NaN outside the family.
  [[nodiscard]] virtual double value(const coordinates& at) const = 0;
  [[nodiscard]] virtual curvature derivatives(const coordinates& at) const = 0;
  /// The parameters, or the logarithms of positive ones.
  [[nodiscard]] virtual coordinates parameters(const coordinates& at) const = 0;
  [[nodiscard]] virtual any_lifetime<double> life(const coordinates& at) const = 0;
  /// The quantile, or its logarithm for a positive life.
  [[nodiscard]] virtual double quantile(const coordinates& at, double p) const = 0;
  /// A number that rises with F(t) and whose estimate is nearly normal, and the way from it to ln R(t).
  [[nodiscard]] virtual double deviate(const coordinates& at, double t) const = 0;
  [[nodiscard]] virtual double log_survival(double deviate) const = 0;

  [[nodiscard]] bool has_one_parameter() const { return family.parameters.size() == 1; }

  [[noreturn]] void no_estimate(const std::string& why) const {
    question_checks{"fit"}.fail("no finite " + std::string(family.name) + " estimate exists: " + why);
  }

  /// The cases in which the likelihood has no peak that can be told from the data alone.
  void check_that_a_peak_can_exist(const life_data& data) const {
    double latest_alive = -infinity<double>();
    double earliest_dead = infinity<double>();
    bool exposed = false;
    for (const observation& each : data.observations()) {
      latest_alive = std::max(latest_alive, each.lower);
      earliest_dead = std::min(earliest_dead, each.upper);
      exposed = exposed || each.lower > std::max(each.entry, family.positive_life ? 0 : -infinity<double>());
      if (family.positive_life && each.upper == 0 && !(each.is_exact() && has_one_parameter())) {
        no_estimate("a failure at time 0 has a density of 0 or infinity in this family");
      }
    }
    if (data.failures() == 0) {
      no_estimate("there are no failures, so a longer life always fits better");
    }
    if (!exposed) {
      no_estimate("no unit is known to have lasted any time, so a shorter life always fits better");
    }
    if (!has_one_parameter() && latest_alive <= earliest_dead) {
      no_estimate("every unit could have failed at " + to_text(earliest_dead) +
                  ", so a narrower life always fits better");
    }
  }
};

/// The maximum, and a matrix that takes the unit circle to one standard error around it.
struct likelihood_peak {
  coordinates at;
  double value;
  Eigen::Matrix2d spread;
};

/// Newton's method, with the Hessian's eigenvalues made negative where the likelihood is not concave.
inline likelihood_peak find_peak(const likelihood& model) {
  coordinates at = model.start();
  curvature here = model.derivatives(at);
  for (int round = 0; round < 300 && is_finite(here.value) && here.hessian.allFinite(); ++round) {
    if (model.has_one_parameter()) {
      here.gradient[1] = here.hessian(0, 1) = here.hessian(1, 0) = 0;
      here.hessian(1, 1) = here.hessian(0, 0);
    }
    const auto axes = Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d>().computeDirect(-here.hessian);
    const Eigen::Array2d bends = axes.eigenvalues().array().abs().max(1e-15 * axes.eigenvalues().cwiseAbs().maxCoeff());
    Eigen::Matrix2d spread = axes.eigenvectors() * bends.rsqrt().matrix().asDiagonal();
    if (model.has_one_parameter()) {
      spread = coordinates(spread.norm() / std::numbers::sqrt2, 0).asDiagonal();
    }
    const coordinates step = spread * spread.transpose() * here.gradient;
    const double gain = here.gradient.dot(step);
    // A likelihood that levels off towards a limit has a small gain too, but its steps stay long.
    if (gain < 1e-13 * (1 + std::abs(here.value)) && step.norm() < 1e-6 * (1 + at.norm()) &&
        axes.eigenvalues().minCoeff() > 0) {
      return {at + step, here.value + gain / 2, spread};
    }
    double length = std::min(1.0, 4 * (1 + at.norm()) / step.norm());
    const auto rises = [&](const curvature& there) {
      return there.value >= here.value + 1e-4 * length * gain - 1e-13 * std::abs(here.value);
    };
    curvature there = model.derivatives(at + length * step);
    for (; !rises(there) && length > 1e-12; there = model.derivatives(at + length * step)) {
      length /= 2;
    }
    if (!rises(there)) {
      break;
    }
    at += length * step;
    here = there;
  }
  model.no_estimate(
      "the likelihood keeps rising towards the edge of the family, as it does when the share that has failed does not "
      "grow with age");
}

}  // namespace outlast::detail
