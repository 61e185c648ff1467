// Fits every family to a file of life data, and ranks them.
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>

#include <outlast/data/fit.hpp>
#include <outlast/io/life_data.hpp>

namespace ol = outlast;

namespace {

void print_row(const std::string& name, double value, const ol::interval<>& range) {
  std::printf("  %-10s %12.6g   (%.6g, %.6g)\n", name.c_str(), value, range.lower, range.upper);
}

void print_ranking(const ol::life_data& data) {
  const ol::family_ranking ranking = ol::rank_families(data);
  std::printf("%.0f units, of which %.0f failed. The intervals are 95%% likelihood-ratio intervals.\n", data.units(),
              data.failures());
  for (const ol::fitted_model& fit : ranking.fits) {
    std::printf("\n%s: log-likelihood %.6f, AICc %.3f, BIC %.3f\n", fit.family.c_str(), fit.log_likelihood, fit.aicc,
                fit.bic);
    for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
      print_row(fit.parameter_names[i], fit.parameters[i], fit.parameter_interval(i));
    }
    print_row("B10", ol::rated_life(fit.life), fit.quantile_interval(0.1));
  }
  for (const std::string& refusal : ranking.refusals) {
    std::printf("\n%s\n", refusal.c_str());
  }
}

}  // namespace

int main(int argc, char** argv) {
  const bool help = argc == 2 && std::string(argv[1]) == "--help";
  if (help || argc != 2) {
    static_cast<void>(std::fputs(
        "usage: fit_life_data FILE\nFILE is CSV with the columns time[,status][,count] or lower,upper[,count].\n",
        help ? stdout : stderr));
    return help ? EXIT_SUCCESS : EXIT_FAILURE;
  }
  try {
    print_ranking(ol::read_life_data(argv[1]));
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
    return EXIT_FAILURE;
  }
}
