// The part of the compiled library that estimates from life data.
#include <outlast/data/detail/delta_method.hpp>
#include <outlast/data/detail/exponential_intervals.hpp>
#include <outlast/data/detail/families.hpp>
#include <outlast/data/detail/fit_intervals.hpp>
#include <outlast/data/detail/kernel_estimate.hpp>
#include <outlast/data/detail/life_table.hpp>
#include <outlast/data/detail/print_estimates.hpp>
#include <outlast/data/detail/probability_plot.hpp>
#include <outlast/data/detail/step_estimates.hpp>
#include <outlast/data/detail/turnbull.hpp>

OUTLAST_COMPILE_BODY(kaplan_meier);
OUTLAST_COMPILE_BODY(nelson_aalen);
OUTLAST_COMPILE_BODY(turnbull);
OUTLAST_COMPILE_BODY(silverman_bandwidth);
OUTLAST_COMPILE_BODY(kernel_estimate);

namespace outlast {

template life_table::life_table(const std::vector<double>&, const std::vector<double>&, std::vector<double>);
template exponential_intervals exact_exponential_intervals<>(double, double, terminated_by, double);
template exponential_intervals exact_exponential_intervals<>(const life_data&, terminated_by, double);

template std::ostream& operator<< <>(std::ostream&, const life_data&);
template std::ostream& operator<< <>(std::ostream&, const estimate_step&);
template std::ostream& operator<< <>(std::ostream&, const step_estimate&);
template std::ostream& operator<< <>(std::ostream&, const life_table&);
template std::ostream& operator<< <>(std::ostream&, const turnbull_estimate&);
template std::ostream& operator<< <>(std::ostream&, const exponential_intervals&);
template std::ostream& operator<< <>(std::ostream&, const probability_plot_data&);

}  // namespace outlast

namespace outlast::detail {

template class basic_fitted_model<>;
template interval<> delta_method_interval<>(const std::vector<const basic_fitted_model<>*>&,
                                            std::vector<any_lifetime<double>>, const system_measure&, measure_range,
                                            double);

template std::shared_ptr<const likelihood> likelihood_of<weibull<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<exponential<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<lognormal<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<loglogistic<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<gamma_life<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<normal<>>(const life_data&);
template std::shared_ptr<const likelihood> likelihood_of<logistic<>>(const life_data&);

template weibull<> distribution_in(const any_lifetime<double>&);
template exponential<> distribution_in(const any_lifetime<double>&);
template lognormal<> distribution_in(const any_lifetime<double>&);
template loglogistic<> distribution_in(const any_lifetime<double>&);
template gamma_life<> distribution_in(const any_lifetime<double>&);
template normal<> distribution_in(const any_lifetime<double>&);
template logistic<> distribution_in(const any_lifetime<double>&);

template fit_on_paper put_on_paper<weibull<>>(const life_data&, plotting_position);
template fit_on_paper put_on_paper<exponential<>>(const life_data&, plotting_position);
template fit_on_paper put_on_paper<lognormal<>>(const life_data&, plotting_position);
template fit_on_paper put_on_paper<loglogistic<>>(const life_data&, plotting_position);
template fit_on_paper put_on_paper<normal<>>(const life_data&, plotting_position);
template fit_on_paper put_on_paper<logistic<>>(const life_data&, plotting_position);

}  // namespace outlast::detail
