// Fault trees in the Open-PSA Model Exchange Format.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/fixed_probability.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/io/file_error.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/model/any_lifetime.hpp>
#include <outlast/structure.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems/coherent_system.hpp>
#include <outlast/systems/retimed.hpp>

namespace outlast {

struct fault_tree;

namespace detail {

template <on_demand = void>
bool depends_on_time(const fault_tree& tree);

template <on_demand = void>
std::vector<double> event_probabilities(const fault_tree& tree, std::optional<double> mission_time);

template <on_demand = void>
double top_event_probability(const fault_tree& tree, std::optional<double> mission_time);

}  // namespace detail

/// A fault tree's top event is the failure of a structure whose components are its basic events.
struct fault_tree {
  std::string top_event;
  outlast::structure structure;
  std::vector<any_lifetime<double>> lives;  ///< One for each component.
  std::vector<std::string> unused_events;   ///< Defined in the file, but not under the top event.

  /// Whether any basic event follows a law of the mission time.
  [[nodiscard]] bool depends_on_time() const { return detail::depends_on_time(*this); }

  /// The probability of each basic event.
  [[nodiscard]] std::vector<double> probabilities(double mission_time) const {
    return detail::event_probabilities(*this, mission_time);
  }

  /// For a tree that does not depend on time.
  [[nodiscard]] std::vector<double> probabilities() const { return detail::event_probabilities(*this, std::nullopt); }

  [[nodiscard]] double top_event_probability(double mission_time) const {
    return detail::top_event_probability(*this, mission_time);
  }
  [[nodiscard]] double top_event_probability() const { return detail::top_event_probability(*this, std::nullopt); }

  /// The time to the top event.
  [[nodiscard]] lifetime auto system() const { return coherent_system(structure, lives); }
};

struct open_psa_options {
  std::string top_event{};  ///< The gate to solve. Needed only if the file has several top gates.
  structure_limits limits{};
  std::size_t file_size = 64'000'000;  ///< In bytes.
  std::size_t nesting = 256;  ///< The depth of XML elements, at most 2,000. Gates may refer to each other to any depth.
  std::size_t elements = 4'000'000;  ///< The number of XML elements.
};

/// Reads and solves a coherent fault tree. Whatever would change the answer and is not supported is a `file_error`.
[[nodiscard]] OUTLAST_DECLARE fault_tree read_open_psa(const std::filesystem::path& path,
                                                       const open_psa_options& options = {});
OUTLAST_ON_DEMAND(read_open_psa);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/open_psa/fault_tree.hpp>
#include <outlast/io/detail/open_psa/read.hpp>
#endif
