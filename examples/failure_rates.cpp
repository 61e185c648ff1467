// Fixed probabilities, constant failure rates, and the units that handbooks use.
#include <cstdio>

#include <outlast/distributions.hpp>
#include <outlast/measures.hpp>
#include <outlast/systems.hpp>

namespace ol = outlast;

namespace {

void show(const char* question, double answer) { std::printf("  %-58s %.7g\n", question, answer); }

void block_diagrams() {
  using part = ol::fixed_probability<>;
  const auto chain = ol::series(part{0.8}, ol::parallel(part{0.98}, part{0.99}, part{0.9}), part{0.95});
  const auto twins = ol::parallel(ol::series(part{0.8}, part{0.9}), ol::series(part{0.95}, part{0.99}));
  std::printf("Parts with fixed probabilities of working\n");
  show("0.8, three in parallel and 0.95, in series", ol::survival(chain, 0));
  show("two series of two, in parallel", ol::survival(twins, 0));
}

void constant_rates() {
  constexpr double year = 365.25;
  const auto slow = ol::exponential_from_mean(750);
  std::printf("Mean life 750 days\n");
  show("failed by 600", ol::cdf(slow, 600));
  show("failed by 5000", ol::cdf(slow, 5000));
  show("failed between them", ol::failure_probability(slow, 600, 5000));
  show("alive at 6000", ol::survival(slow, 6000));
  show("failures among 300 in one year", ol::expected_failures(slow, 300, year));
  show("in three years", ol::expected_failures(slow, 300, 3 * year));

  const auto quick = ol::exponential_from_mean(100);
  std::printf("Mean life 100 days\n");
  show("alive after half a year", ol::survival(quick, year / 2));
  show("after a year", ol::survival(quick, year));

  const auto unit = ol::exponential_from_mean(360);
  std::printf("Mean life 360 days\n");
  show("failed by 100", ol::cdf(unit, 100));
  show("both of 2", ol::cdf(ol::parallel(ol::copies(2, unit)), 100));
  show("all of 5", ol::cdf(ol::parallel(ol::copies(5, unit)), 100));
  show("at least one of 2 failed in a year", ol::cdf(ol::series(ol::copies(2, unit)), year));
  show("of 5", ol::cdf(ol::series(ol::copies(5, unit)), year));
  show("cumulative hazard at 100", ol::cumulative_hazard(unit, 100));
  show("average failure rate on (0, 5)", ol::average_failure_rate(unit, 0, 5));
  show("its approximation F(5) / 5", ol::forward_difference_hazard(unit, 0, 5));
}

void falling_rate() {
  const ol::weibull board{0.5, 2000};
  const double early = ol::forward_difference_hazard(board, 10, 1);
  const double average = ol::average_failure_rate(board, 1000, 10000);
  std::printf("Weibull, shape 0.5 and scale 2000 h\n");
  show("share of survivors failing in the hour after 10 h", early);
  show("  in % per 1000 h", ol::to_percent_per_1000_hours(early));
  show("  in FIT", ol::to_fit(early));
  show("after 1000 h", ol::forward_difference_hazard(board, 1000, 1));
  show("after 10,000 h", ol::forward_difference_hazard(board, 10000, 1));
  show("exact hazard at 10 h", ol::hazard(board, 10));
  show("average failure rate on (1000, 10000), in % per 1000 h", ol::to_percent_per_1000_hours(average));
  show("  in FIT", ol::to_fit(average));
}

}  // namespace

int main() {
  block_diagrams();
  constant_rates();
  falling_rate();

  using rate = ol::exponential<>;
  const auto line = ol::series(rate{3.0 / 365}, rate{5.0 / 365}, rate{0.01 / 365}, rate{2.0 / 60}, rate{5.0 / 90});
  std::printf("Five rates in series\n");
  show("survives one day", ol::survival(line, 1));
}
