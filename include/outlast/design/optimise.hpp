// The best values of several parameters, under bounds and constraints. The optimum is a local one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>
#include <outlast/numeric/optimisation/sqp.hpp>

namespace outlast {

using design_function = std::function<double(const std::vector<double>&)>;

struct constraint {
  enum class relation : unsigned char { equal_to, no_more_than, no_less_than };
  design_function function;
  relation must_be;
  double limit;
};

[[nodiscard]] inline constraint equal_to(design_function function, double limit) {
  return {std::move(function), constraint::relation::equal_to, limit};
}
[[nodiscard]] inline constraint no_more_than(design_function function, double limit) {
  return {std::move(function), constraint::relation::no_more_than, limit};
}
[[nodiscard]] inline constraint no_less_than(design_function function, double limit) {
  return {std::move(function), constraint::relation::no_less_than, limit};
}

struct design_problem {
  std::vector<double> start;    ///< It need not meet the constraints, but the functions must be defined there.
  std::vector<double> lower{};  ///< Empty, or a bound for each parameter; infinite for none.
  std::vector<double> upper{};
  std::vector<constraint> constraints{};
};

struct optimum {
  std::vector<double> parameters;
  double value;
  std::vector<double> residuals;      ///< Each constraint's function minus its limit.
  std::vector<double> shadow_prices;  ///< The change in `value` per unit rise of each limit.
  std::size_t iterations;
  std::size_t evaluations;
};

namespace detail {

class design_search {
 public:
  /// `sense` is 1 to minimise and -1 to maximise.
  design_search(std::string_view function, design_function objective, double sense, const design_problem& problem)
      : check_{function}, objective_(std::move(objective)), sense_(sense), constraints_(problem.constraints) {
    const std::size_t size =
        check_.require(!problem.start.empty(), "the number of parameters", "at least 1", problem.start.size());
    scaled_.lower = bounds("lower", problem.lower, size, -infinity<double>());
    scaled_.upper = bounds("upper", problem.upper, size, infinity<double>());
    for (std::size_t i = 0; i < size; ++i) {
      const double lower = scaled_.lower[i];
      const double upper = scaled_.upper[i];
      check_.require(lower <= upper && lower < infinity<double>() && upper > -infinity<double>(),
                     "upper[" + to_text(i) + "]", "at least its lower bound", upper);
      start_.push_back(std::clamp(check_.finite("start[" + to_text(i) + "]", problem.start[i]), lower, upper));
      scaled_.scale.push_back(start_[i] != 0 ? std::abs(start_[i]) : std::min(1.0, upper > lower ? upper - lower : 1));
    }
    for (const constraint& each : constraints_) {
      check_.finite("a constraint's limit", each.limit);
      if (!each.function) {
        check_.fail("a constraint must have a function");
      }
      is_equality_.push_back(each.must_be == constraint::relation::equal_to);
    }
    scaled_.functions = [this](const std::vector<double>& x) {
      const std::optional<Eigen::VectorXd> found = if_defined([&] { return values_at(x); });
      return found && found->allFinite() ? found : std::nullopt;
    };
  }

  optimum run() {
    const Eigen::VectorXd values = values_at(start_);
    for (Eigen::Index i = 0; i < values.size(); ++i) {
      question_checks{check_.function}.finite(
          i == 0 ? "the objective at the start" : "constraint " + to_text(i - 1) + " at the start", values[i]);
    }
    find_positive_parameters();
    sqp search(scaled_, is_equality_, start_, values);
    sqp::outcome outcome = search.run();
    std::size_t iterations = search.iterations;
    for (int round = 0; round < 4 && outcome != sqp::outcome::unbounded && rescale(search.parameters()); ++round) {
      sqp finer(scaled_, is_equality_, search.parameters(), search.values());
      const sqp::outcome again = finer.run();
      iterations += finer.iterations;
      if (again != sqp::outcome::converged && outcome == sqp::outcome::converged) {
        break;  // the parameter's best value is 0, where no scale shows anything
      }
      search = std::move(finer);
      outcome = again;
    }
    if (outcome != sqp::outcome::converged) {
      fail(outcome, search.parameters());
    }
    optimum result{search.parameters(), sense_ * search.values()[0], {}, {}, iterations, evaluations_};
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      const auto row = static_cast<Eigen::Index>(i);
      result.residuals.push_back(sign_of(constraints_[i]) * search.values()[row + 1]);
      result.shadow_prices.push_back(0 - sense_ * sign_of(constraints_[i]) * search.multipliers()[row]);
    }
    return result;
  }

 private:
  static double sign_of(const constraint& each) { return each.must_be == constraint::relation::no_less_than ? -1 : 1; }

  [[nodiscard]] std::vector<double> bounds(const std::string& name, const std::vector<double>& given, std::size_t size,
                                           double none) const {
    check_.require(given.empty() || given.size() == size, "the length of " + name, "0 or that of start", given.size());
    return given.empty() ? std::vector<double>(size, none) : given;
  }

  Eigen::VectorXd values_at(const std::vector<double>& x) {
    ++evaluations_;
    Eigen::VectorXd values(constraints_.size() + 1);
    values[0] = sense_ * objective_(x);
    for (std::size_t i = 0; i < constraints_.size(); ++i) {
      values[static_cast<Eigen::Index>(i) + 1] =
          sign_of(constraints_[i]) * (constraints_[i].function(x) - constraints_[i].limit);
    }
    return values;
  }

  /// A positive parameter at whose 0 the model is undefined, as a rate is, is searched in its logarithm.
  void find_positive_parameters() {
    for (std::size_t i = 0; i < start_.size(); ++i) {
      std::vector<double> at_zero = start_;
      at_zero[i] = 0;
      if (start_[i] > smallest<double>() && scaled_.lower[i] <= 0 && !scaled_.functions(at_zero)) {
        scaled_.lower[i] = smallest<double>();
      }
    }
  }

  /// Any other that has shrunk far below its scale needs one of its own size to be found to its digits.
  bool rescale(const std::vector<double>& x) {
    bool changed = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] != 0 && scaled_.lower[i] <= 0 && std::abs(x[i]) < scaled_.scale[i] / 30) {
        scaled_.scale[i] = std::abs(x[i]);
        changed = true;
      }
    }
    return changed;
  }

  [[noreturn]] void fail(sqp::outcome outcome, const std::vector<double>& best) const {
    using reason = design_error::reason;
    switch (outcome) {
      case sqp::outcome::infeasible:
        throw design_error(check_.function, reason::infeasible, "no point was found that meets the constraints", best);
      case sqp::outcome::unbounded:
        throw design_error(check_.function, reason::unbounded,
                           "the problem is unbounded: the objective keeps improving as a parameter runs off", best);
      case sqp::outcome::flat:
        throw design_error(check_.function, reason::not_converged,
                           "the search did not converge: the objective is level here, and shows no way", best);
      default:
        throw design_error(check_.function, reason::not_converged,
                           "the search did not converge: the functions may not be smooth", best);
    }
  }

  parameter_checks check_;
  design_function objective_;
  double sense_;
  std::vector<constraint> constraints_;
  std::vector<bool> is_equality_;
  std::vector<double> start_;
  scaled_problem scaled_;
  std::size_t evaluations_ = 0;
};

}  // namespace detail

[[nodiscard]] inline optimum minimise(design_function objective, const design_problem& problem) {
  return detail::design_search("minimise", std::move(objective), 1, problem).run();
}

[[nodiscard]] inline optimum maximise(design_function objective, const design_problem& problem) {
  return detail::design_search("maximise", std::move(objective), -1, problem).run();
}

/// Minimises `measure(build(parameters))`.
template <class Build, measure_of<Build, std::vector<double>> Measure>
[[nodiscard]] optimum minimise(const Build& build, const Measure& measure, const design_problem& problem) {
  return outlast::minimise([&](const std::vector<double>& x) { return measure(build(x)); }, problem);
}

/// Maximises `measure(build(parameters))`.
template <class Build, measure_of<Build, std::vector<double>> Measure>
[[nodiscard]] optimum maximise(const Build& build, const Measure& measure, const design_problem& problem) {
  return outlast::maximise([&](const std::vector<double>& x) { return measure(build(x)); }, problem);
}

}  // namespace outlast
