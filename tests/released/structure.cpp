#include <array>
#include <concepts>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <outlast/core/limit_error.hpp>
#include <outlast/structure/component_set.hpp>
#include <outlast/structure/limits.hpp>
#include <outlast/structure/logic.hpp>
#include <outlast/structure/network.hpp>
#include <outlast/structure/print.hpp>
#include <outlast/structure/probability.hpp>
#include <outlast/structure/sets.hpp>
#include <outlast/structure/signature.hpp>
#include <outlast/structure/structure.hpp>

#include "expect.hpp"

namespace outlast {
class structure;
class logic;
class network;
class node_name;
struct structure_limits;
struct weighted_cut;
}  // namespace outlast

namespace released_structure {

namespace ol = outlast;
using namespace released;

using sets = std::vector<ol::component_set>;

static_assert(std::same_as<ol::component_set, std::vector<std::size_t>>);
static_assert(std::copyable<ol::structure> && std::copyable<ol::logic> && std::semiregular<ol::network>);
static_assert(ol::logic_input<int> && ol::logic_input<std::vector<ol::logic>> && !ol::logic_input<double>);
static_assert(ol::real_range<std::array<float, 2>> && !ol::real_range<std::vector<int>>);

/// A pump in series with two valves in parallel.
ol::structure plant() { return ol::structure::from_paths({{0, 1}, {0, 2}}, {"pump", "left", "right"}); }

void members() {
  const ol::structure s = plant();
  expect(is<std::size_t>(s.size()) == 3 && is<bool>(s.has_names()) && is<std::string>(s.name(1)) == "left");
  expect(is<std::size_t>(s.index_of("right")) == 2 && s.index_of(std::string_view("pump")) == 0);
  expect(is<bool>(s.works({true, false, true})) && !s.works(std::vector<bool>{false, true, true}));
  expect(is<ol::structure>(s.dual()).works({true, false, false}));
  expect(is<ol::component_set>(s.irrelevant_components()).empty() && is<std::size_t>(s.diagram_size()) > 0);
  const auto [diagram_size, listed_sets] = is<ol::structure_limits>(s.limits());
  expect(is<std::size_t>(diagram_size) == 16'000'000 && is<std::size_t>(listed_sets) == 1'000'000);
  expect_prints(s);
}

void from_sets() {
  const auto from = ol::structure::from_paths;
  expect(from({{0}, {1}}, {}, {1000, 10}).limits().listed_sets == 10);
  for (const auto make : {ol::structure::from_paths, ol::structure::from_cuts}) {
    expect(make({{0, 1}}, {"a", "b"}, {.diagram_size = 1000, .listed_sets = 10}).size() == 2);
  }
  expect(!ol::structure::from_paths({{0}}).has_names() && ol::structure::from_cuts({{0, 1}}).works({true, false}));
  expect(ol::structure::from_cuts(sets{{0}, {1}}, {"a", "b"}).name(0) == "a");
  expect_throw<ol::limit_error>(
      [] { return minimal_cuts(ol::structure::from_cuts({{0}, {1}}, {}, {.listed_sets = 1})); });
}

void from_logic() {
  const ol::logic number = 0;
  const ol::logic literal = "a";
  const ol::logic text = std::string("b");
  expect(ol::structure::from_logic(0).size() == 1 && ol::structure::from_logic("a").has_names());
  const ol::structure s = ol::structure::from_logic(is<ol::logic>(all_of(number, is<ol::logic>(ol::any_of(1, 2U)))));
  expect(minimal_paths(s) == minimal_paths(plant()));
  expect(ol::structure::from_logic(any_of(literal, text), {"b", "a"}).index_of("a") == 1);
  const auto vote = is<ol::logic>(ol::at_least(2, std::vector<std::string>{"a", "b"}, "c"));
  expect_near(count_minimal_cuts(ol::structure::from_logic(vote, {}, {.diagram_size = 1000})), 3);
  expect(ol::structure::from_logic(at_least(1, std::vector{literal, text})).size() == 2);
}

void from_network() {
  const ol::node_name source = "in";
  const ol::node_name middle = 1;
  const ol::node_name terminal = std::string("out");
  expect(is<std::string>(middle.text()) == "1");
  ol::network net;
  expect(is<std::size_t>(net.link(source, middle)) == 0 && net.link("in", 1, "spare") == 1);
  expect(is<std::size_t>(net.arc(1, 2)) == 2 && net.arc(1, 2, "bypass") == 3);
  net.perfect_link(2, 3);
  net.perfect_arc(3, terminal);
  expect(is<std::size_t>(net.failing_node(3)) == 4);
  expect_near(reliability(ol::structure::from_network(net, "in", "out"), std::vector(5, 0.5)), 0.75 * 0.75 * 0.5);
  expect(ol::structure::from_network(net, source, 3, {.diagram_size = 1000}).name(1) == "spare");
}

void probabilities() {
  const ol::structure s = plant();
  expect_near(ol::reliability(s, {0.9, 0.5, 0.5}), 0.675);
  expect_near(ol::unreliability(s, {0.1, 0.5, 0.5}), 0.325);
  expect_near(unreliability(s, std::array{0.1, 0.5, 0.5}), 0.325);
  expect_near(is<std::vector<double>>(signature(s)).at(1), 2.0 / 3);
  const auto [components, probability] = leading_cuts(s, {0.1, 0.5, 0.5}, 1).at(0);
  expect(is<ol::component_set>(components) == ol::component_set{1, 2});
  expect_near(probability, 0.25);
  expect_prints(ol::weighted_cut{{1, 2}, 0.25});
  expect_prints(ol::weighted_cut{.components = {1, 2}, .probability = 0.25});
}

void minimal_sets() {
  const ol::structure s = plant();
  expect(ol::minimal_cuts(s) == sets{{0}, {1, 2}} && minimal_cuts(s, 1) == sets{{0}});
  expect(ol::minimal_paths(s).size() == 2 && minimal_paths(s, 1).empty());
  const std::function count = ol::count_minimal_cuts;
  expect(count(s) == 2 && count_minimal_paths(s) == 2);
  expect(to_string(s, {1, 2}) == "{left, right}" && !path_form(s).empty() && !cut_form(s).empty());
}

void use() {
  are_functions<ol::structure>(ol::structure::from_paths, ol::structure::from_cuts, ol::structure::from_logic,
                               ol::structure::from_network);
  are_functions<sets>(ol::minimal_cuts, ol::minimal_paths);
  are_functions<double>(ol::count_minimal_cuts, ol::count_minimal_paths);
  are_functions<std::vector<ol::weighted_cut>>(ol::leading_cuts);
  are_functions<std::string>(ol::to_string, ol::path_form, ol::cut_form);
  are_functions<std::vector<double>>(ol::signature);
  members();
  from_sets();
  from_logic();
  from_network();
  probabilities();
  minimal_sets();
}

}  // namespace released_structure
