#include <outlast/outlast.hpp>

double mean_elsewhere(const outlast::any_lifetime<double>& life) { return outlast::mean(life); }
