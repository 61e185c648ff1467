// Estimates with their errors, and the quadrature of a user's function.
#pragma once

#include <outlast/numeric/estimate.hpp>
#include <outlast/numeric/integrate.hpp>
#include <outlast/numeric/print.hpp>
