// Any bytes are either a fault tree whose probability is that of its truth table, or a clear refusal.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <outlast/io/detail/open_psa/read.hpp>

#include "check.hpp"

namespace {

double by_enumeration(const outlast::structure& logic, const std::vector<double>& q) {
  double sum = 0;
  for (std::size_t failed = 0; failed < std::size_t{1} << q.size(); ++failed) {
    std::vector<bool> working(q.size());
    double chance = 1;
    for (std::size_t i = 0; i < q.size(); ++i) {
      working[i] = (failed >> i & 1U) == 0;
      chance *= working[i] ? 1 - q[i] : q[i];
    }
    sum += logic.works(working) ? 0 : chance;
  }
  return sum;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const outlast::detail::file_place place{"read_open_psa", "input"};
  std::optional<outlast::fault_tree> tree;
  try {
    tree = outlast::detail::parse_open_psa(outlast::detail::decode_text({bytes, bytes + size}, place), place,
                                           {.top_event = size % 4 == 0 ? "t" : "", .nesting = 16});
  } catch (const outlast::file_error& error) {
    fuzzing::check_refusal(error, "outlast::read_open_psa: input");
    return 0;
  } catch (const outlast::limit_error& error) {
    fuzzing::check_refusal(error, "outlast::read_open_psa: input");
    return 0;
  }
  const std::vector<double> q = tree->probabilities(100);
  const double top = tree->top_event_probability(100);
  fuzzing::require(top >= 0 && top <= 1 + 1e-12, "the top event has a probability");
  fuzzing::require(q.size() > 6 || std::abs(top - by_enumeration(tree->structure, q)) <= 1e-12 * top + 1e-300,
                   "that probability is the truth table's");
  return 0;
}
