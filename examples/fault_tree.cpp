// Solves an Open-PSA fault tree: its probability, its leading cuts and its most important events.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <outlast/analysis/importance.hpp>
#include <outlast/io/open_psa.hpp>

namespace ol = outlast;

namespace {

constexpr std::size_t shown = 10;

void print_importance(const ol::structure& system, const std::vector<double>& probabilities) {
  // Fussell-Vesely is costly on a large tree, so it is asked only of the events that are shown.
  const auto ranking = ol::importance(system, probabilities, {.fussell_vesely_of = ol::component_set{}});
  ol::component_set leaders(system.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  std::ranges::sort(leaders, {}, [&](std::size_t i) { return std::pair{-ranking[i].criticality, i}; });
  leaders.resize(std::min(shown, leaders.size()));

  const auto rows = ol::importance(system, probabilities, {.fussell_vesely_of = leaders});
  std::printf("\n%-20s %12s %12s %12s %14s %12s %12s\n", "Event", "probability", "Birnbaum", "criticality",
              "Fussell-Vesely", "RAW", "RRW");
  for (const std::size_t i : leaders) {
    std::printf("%-20s %12.6g %12.6g %12.6g %14.6g %12.6g %12.6g\n", rows[i].name.c_str(), probabilities[i],
                rows[i].birnbaum, rows[i].criticality, *rows[i].fussell_vesely, rows[i].risk_achievement_worth,
                rows[i].risk_reduction_worth);
  }
}

void print_analysis(const ol::fault_tree& tree, const std::vector<double>& probabilities) {
  const double probability = ol::unreliability(tree.structure, probabilities);
  std::printf("Top event %s: probability %.6g\n", tree.top_event.c_str(), probability);
  for (const std::string& name : tree.unused_events) {
    std::printf("Not under it: %s\n", name.c_str());
  }
  std::printf("\nLeading cuts, of %.0f\n", ol::count_minimal_cuts(tree.structure));
  for (const ol::weighted_cut& cut : ol::leading_cuts(tree.structure, probabilities, shown)) {
    std::printf("  %12.6g  %s\n", cut.probability, ol::to_string(tree.structure, cut.components).c_str());
  }
  if (probability > 0 && tree.structure.diagram_size() > 0) {
    print_importance(tree.structure, probabilities);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const bool help = arguments.size() == 1 && arguments[0] == "--help";
  char* rest = nullptr;
  const double mission = arguments.size() == 2 ? std::strtod(argv[2], &rest) : 0;
  if (help || arguments.empty() || arguments.size() > 2 || (rest != nullptr && (rest == argv[2] || *rest != '\0'))) {
    static_cast<void>(
        std::fputs("usage: fault_tree FILE [MISSION_TIME]\nFILE is a coherent fault tree in the Open-PSA format.\n",
                   help ? stdout : stderr));
    return help ? EXIT_SUCCESS : EXIT_FAILURE;
  }
  try {
    const ol::fault_tree tree = ol::read_open_psa(arguments[0]);
    print_analysis(tree, arguments.size() == 2 ? tree.probabilities(mission) : tree.probabilities());
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
    return EXIT_FAILURE;
  }
}
