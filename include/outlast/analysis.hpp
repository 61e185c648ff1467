// Why a system fails.
#pragma once

#include <outlast/analysis/failure_causes.hpp>
#include <outlast/analysis/importance.hpp>
#include <outlast/analysis/structure_bounds.hpp>
