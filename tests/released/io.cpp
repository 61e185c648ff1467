#include <cmath>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <outlast/analysis/importance.hpp>
#include <outlast/core/limit_error.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/io/bar_chart.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/chart_csv.hpp>
#include <outlast/io/file_error.hpp>
#include <outlast/io/graphviz.hpp>
#include <outlast/io/life_data.hpp>
#include <outlast/io/named.hpp>
#include <outlast/io/open_psa.hpp>
#include <outlast/io/plot_importance.hpp>
#include <outlast/io/plot_life_data.hpp>
#include <outlast/io/plot_lifetimes.hpp>
#include <outlast/io/plot_renewal.hpp>
#include <outlast/io/svg.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/structure/structure.hpp>

#include "expect.hpp"

namespace outlast {
class file_error;
class chart;
class bar_chart;
struct life_data_options;
struct open_psa_options;
struct fault_tree;
struct curve;
struct bar;
struct plot_options;
struct axis_options;
}  // namespace outlast

namespace released_io {

namespace ol = outlast;
using namespace released;

using values = std::vector<double>;
using path = std::filesystem::path;

static_assert(std::derived_from<ol::file_error, std::invalid_argument>);
static_assert(std::same_as<ol::named_lifetime, ol::named<ol::any_lifetime<double>>>);
static_assert(std::same_as<ol::named_lifetimes, ol::named_list<ol::any_lifetime<double>>>);
static_assert(std::copyable<ol::chart> && std::copyable<ol::bar_chart>);

path file_with(const char* name, const char* text) {
  path file = scratch_folder / name;
  std::ofstream(file) << text;
  return file;
}

std::string text_of(const path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

void life_data_files() {
  const path usual = file_with("usual.csv", "time,status\n1,F\n2,S\n");
  expect(ol::read_life_data(usual.string()) == ol::life_data({1}, {2}));
  const ol::life_data_options options{.time = "a",
                                      .status = "b",
                                      .censored = "",
                                      .count = "c",
                                      .lower = "",
                                      .upper = "",
                                      .entry = "",
                                      .only_named_columns = true,
                                      .delimiter = ';',
                                      .decimal_mark = ',',
                                      .file_size = 1000,
                                      .lines = 10,
                                      .columns = 10};
  expect(read_life_data(file_with("named.csv", "a;b;c\n1,5;F;2\n"), options) == ol::life_data().add_failure(1.5, 2));
  const auto [time, status, censored, count, lower, upper, entry, only_named, delimiter, mark, size, lines, columns] =
      ol::life_data_options{"a", "b", "c", "d", "e", "f", "g", true, ';', ','};
  expect(is<std::string>(time + status + censored + count + lower + upper + entry) == "abcdefg");
  expect(is<bool>(only_named) && is<char>(delimiter) == ';' && is<char>(mark) == ',');
  expect(is<std::size_t>(size) == 512'000'000 && is<std::size_t>(lines) == 32'000'000 &&
         is<std::size_t>(columns) == 16'384);
  expect_throw<ol::limit_error>([&] { return ol::read_life_data(usual, {.file_size = 1}); });
  expect_throw<ol::file_error>([] { return ol::read_life_data(scratch_folder / "missing.csv"); });
  expect(std::string(ol::file_error("unread").what()) == "unread");
}

void fault_trees() {
  const path file = file_with("tree.xml", R"(<opsa-mef><define-fault-tree name="tree">
    <define-gate name="top"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate>
    <define-basic-event name="a"><float value="0.5"/></define-basic-event>
    <define-basic-event name="b"><float value="0.2"/></define-basic-event>
    </define-fault-tree></opsa-mef>)");
  const ol::fault_tree tree = ol::read_open_psa(file);
  expect(!is<bool>(tree.depends_on_time()) && is<values>(tree.probabilities()) == is<values>(tree.probabilities(1)));
  expect_near(tree.top_event_probability(), 0.1);
  expect_near(tree.top_event_probability(1), 0.1);
  expect_near(cdf(tree.system(), 1), 0.1);
  const auto [top, logic, lives, unused] = ol::read_open_psa(
      file, {.top_event = "top", .limits = {.diagram_size = 1000}, .file_size = 1000, .nesting = 10, .elements = 100});
  expect(is<std::string>(top) == "top" && is<ol::structure>(logic).size() == 2);
  expect(is<std::vector<ol::any_lifetime<>>>(lives).size() == 2 && is<std::vector<std::string>>(unused).empty());
  expect(ol::fault_tree{top, logic, {ol::exponential{1}, ol::exponential{1}}, {}}.depends_on_time());
  expect(ol::fault_tree{.top_event = top, .structure = logic, .lives = lives, .unused_events = {}}.lives.size() == 2);
  const auto [event, limits, size, nesting, elements] = ol::open_psa_options{"top", {1000, 10}};
  expect(is<std::string>(event) == "top" && is<ol::structure_limits>(limits).listed_sets == 10);
  expect(is<std::size_t>(size) == 64'000'000 && is<std::size_t>(nesting) == 256 &&
         is<std::size_t>(elements) == 4'000'000);
}

void names() {
  const auto [name, value] = is<ol::named<double>>(ol::named{"a", 1.0});
  expect(is<std::string>(name) == "a" && is<double>(value) == 1);
  const ol::named_list<double> one = 1.0;
  const ol::named_list<double> listed = {{"a", 1}, {.name = "b", .value = 2}};
  const ol::named_list<double> from_vector = is<std::vector<ol::named<double>>>(listed.items());
  expect(one.items().size() == 1 && from_vector.items().at(1).value == 2);
  is<ol::named_list<double>>(ol::named_list(listed.items()));
}

void lifetime_charts() {
  const ol::exponential life{1};
  for (const auto plot : {ol::plot_survival, ol::plot_cdf, ol::plot_pdf, ol::plot_hazard, ol::plot_cumulative_hazard,
                          ol::plot_renewal_function, ol::plot_renewal_rate}) {
    expect(plot({{"a", life}, {"b", life}}, {.x = {.to = 1}}).curves().size() == 2);
  }
  for (const ol::chart& each : {plot_survival(life), plot_cdf(life), plot_pdf(life), plot_hazard(life),
                                plot_cumulative_hazard(life), plot_renewal_function(life), plot_renewal_rate(life)}) {
    expect(each.curves().size() == 1);
  }
  const ol::curve drawn = ol::plot_survival(std::vector<ol::named_lifetime>{{"a", life}}).curves().at(0);
  expect_near(drawn.y.back(), std::exp(-drawn.x.back()));
}

void data_charts() {
  const ol::life_data data({1, 2, 3, 4});
  expect(plot_kaplan_meier(data).curves().at(0).style == ol::curve_style::steps);
  expect(ol::plot_kaplan_meier(data, {.title = "a"}).options().title == "a");
  expect(ol::plot_kaplan_meier({{"a", data}, {"b", data}}, {}, 0.9).curves().at(0).name == "a");
  const auto position = ol::plotting_position::mean_rank;
  expect(!is<ol::chart>(plot_probability_paper<ol::exponential>(data)).curves().empty());
  expect(ol::plot_probability_paper<ol::exponential>(data, {.title = "a"}).options().title == "a");
  expect(!ol::plot_probability_paper<ol::exponential>(data, {}, position).curves().empty());
  expect(
      !ol::plot_probability_paper<ol::weibull>(data, {}, position, {0.9, ol::interval_method::wald}).curves().empty());
}

void settings() {
  const auto [title, x, y, width, height] = ol::plot_options{};
  expect(is<std::string>(title).empty() && is<int>(width) == 720 && is<int>(height) == 420);
  expect(is<ol::axis_options>(x).scale == ol::axis_scale::automatic && !is<ol::axis_options>(y).label);
  const auto [label, scale, from, to] = ol::axis_options{"t", ol::axis_scale::logarithmic, 1, 10};
  expect(is<std::optional<std::string>>(label) == "t" && scale == ol::axis_scale::logarithmic);
  expect(is<std::optional<double>>(from) == 1 && is<std::optional<double>>(to) == 10);
  const ol::plot_options options{.title = "a",
                                 .x = {.label = "t", .scale = ol::axis_scale::linear, .from = 0, .to = 1},
                                 .y = {},
                                 .width = 600,
                                 .height = 400};
  expect(options.height == ol::plot_options{"a", x, y, 600, 400}.height);
}

void written(const auto& picture) {
  write_svg(scratch_folder / "picture.svg", picture);
  expect(text_of(scratch_folder / "picture.svg") == is<std::string>(to_svg(picture)));
  write_csv(scratch_folder / "picture.csv", picture);
  expect(text_of(scratch_folder / "picture.csv") == is<std::string>(to_csv(picture)));
}

void own_charts() {
  ol::curve line;
  line.add(0, 1);
  line.add(1, 2);
  const auto& [name, x, y, style, band] = line;
  expect(is<std::string>(name).empty() && is<values>(x) == values{0, 1} && is<values>(y) == values{1, 2});
  expect(style == ol::curve_style::line && is<std::vector<ol::interval<>>>(band).empty());
  const ol::chart first = ol::plot_xy({line, {"a", x, y, ol::curve_style::points, {{0, 2}, {1, 3}}}}, {.title = "b"});
  const ol::chart second = ol::plot_xy({{.name = "c", .x = {0, 1}, .y = {2, 3}, .style = style, .band = {}}});
  const ol::chart both = overlay(first, second);
  expect(is<std::vector<ol::curve>>(both.curves()).size() == 3 && is<ol::plot_options>(both.options()).title == "b");
  written(both);
}

void bar_charts() {
  const ol::bar_chart picture = ol::plot_bars({{"a", 1}, {.name = "b", .value = 2}}, {.title = "c"});
  const auto [name, value] = is<std::vector<ol::bar>>(picture.bars()).at(0);
  expect(is<std::string>(name) == "a" && is<double>(value) == 1 &&
         is<ol::plot_options>(picture.options()).title == "c");
  written(plot_bars(picture.bars()));
  expect(ol::bar_chart("bars", {}, {{"a", 1}}).bars().size() == 1);
  const auto rows = ol::importance(ol::structure::from_paths({{0, 1}}), {0.5, 0.2});
  expect_near(plot_importance(rows).bars().at(0).value, 0.4 / 0.6);
  expect(ol::plot_importance(rows, {.title = "a"}).options().title == "a");
  using enum ol::importance_measure;
  for (const auto which :
       {birnbaum, structural, criticality, risk_achievement_worth, risk_reduction_worth, fussell_vesely}) {
    expect(ol::plot_importance(rows, {}, which).bars().size() == 2);
  }
}

void graphs() {
  const path file = scratch_folder / "graph.dot";
  ol::network net;
  net.link("in", "out");
  write_graphviz(file, net);
  expect(text_of(file) == is<std::string>(ol::to_graphviz(net)));
  const ol::structure s = ol::structure::from_network(net, "in", "out");
  ol::write_graphviz(file.string(), s);
  expect(text_of(file) == is<std::string>(to_graphviz(s)));
}

void use() {
  are_functions<ol::life_data>(ol::read_life_data);
  are_functions<ol::fault_tree>(ol::read_open_psa);
  are_functions<ol::chart>(ol::plot_survival, ol::plot_kaplan_meier, ol::plot_xy, ol::overlay);
  are_functions<ol::bar_chart>(ol::plot_bars, ol::plot_importance);
  life_data_files();
  fault_trees();
  names();
  lifetime_charts();
  data_charts();
  settings();
  own_charts();
  bar_charts();
  graphs();
}

}  // namespace released_io
