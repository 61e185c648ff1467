// The part of the compiled library that searches for designs.
#include <functional>
#include <ostream>

#include <outlast/design/detail/allocator.hpp>
#include <outlast/design/detail/design_search.hpp>
#include <outlast/design/detail/print.hpp>
#include <outlast/design/detail/target_search.hpp>

OUTLAST_COMPILE_BODY(allocate_redundancy);
OUTLAST_COMPILE_BODY(cost_reliability_front);

namespace outlast {

template optimum minimise<>(design_function, const design_problem&);
template optimum maximise<>(design_function, const design_problem&);
template double detail::search_for_target<>(std::function<double(double)>, double, double);

template std::ostream& operator<< <>(std::ostream&, const optimum&);
template std::ostream& operator<< <>(std::ostream&, const allocation&);
template std::ostream& operator<< <>(std::ostream&, const sensitivity_result&);

}  // namespace outlast
