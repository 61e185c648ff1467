// Why a system fails.
#pragma once

#include <outlast/analysis/failure_causes.hpp>
