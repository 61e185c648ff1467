// The part of the compiled library that analyses systems.
#include <vector>

// Compiled elsewhere:
#include <outlast/distributions.hpp>
#include <outlast/measures.hpp>
#include <outlast/structure.hpp>
#include <outlast/systems.hpp>
// Compiled here:
#include <outlast/core/compile_here.hpp>
// The folder's own:
#include <outlast/analysis.hpp>
#include <outlast/analysis/detail/exponential_bounds.hpp>
#include <outlast/analysis/detail/set_bounds.hpp>

OUTLAST_COMPILE_BODY(reliability_bounds);
OUTLAST_COMPILE_BODY(unreliability_bounds);
OUTLAST_COMPILE_BODY(ifra_mean_bounds);
OUTLAST_COMPILE_BODY(ifra_deviation_bound);

template double outlast::ifr_survival_bound<>(const structure&, const std::vector<double>&, double);
