// A network of seven links: its paths and cuts, its reliability, and its life.
#include <cstdio>
#include <vector>

#include <outlast/outlast.hpp>

namespace ol = outlast;

namespace {

void print_sets(const char* title, const ol::structure& system, const std::vector<ol::component_set>& sets) {
  std::printf("%s", title);
  for (const ol::component_set& set : sets) {
    std::printf(" %s", ol::to_string(system, set).c_str());
  }
  std::printf("\n");
}

}  // namespace

int main() {
  ol::network net;
  net.link("source", "A", "1");
  net.link("A", "B", "2");
  net.link("B", "terminal", "3");
  net.link("C", "A", "4");
  net.link("A", "D", "5");
  net.link("D", "B", "6");
  net.link("source", "C", "7");
  const auto system = ol::structure::from_network(net, "source", "terminal");

  print_sets("Minimal paths:", system, ol::minimal_paths(system));
  print_sets("Minimal cuts: ", system, ol::minimal_cuts(system));
  std::printf("From the paths: %s\nFrom the cuts:  %s\n", ol::path_form(system).c_str(), ol::cut_form(system).c_str());

  const std::vector<double> reliabilities(system.size(), 0.9);
  const ol::interval bounds = ol::reliability_bounds(system, reliabilities).product;
  std::printf("\nWith links that work with probability 0.9\n");
  std::printf("  cut bound %.6g, exact %.7g, path bound %.6g\n", bounds.lower, ol::reliability(system, reliabilities),
              bounds.upper);

  const auto life = ol::coherent_system(system, ol::copies(7, ol::exponential{1}));
  std::printf("\nWith exponential links of mean 1\n");
  std::printf("  mean life %.12g, standard deviation %.12g\n", ol::mean(life), ol::standard_deviation(life));
}
